/**
 * The entry point: everything that can be imported from `"payroll"`.
 *
 * @packageDocumentation
 */

export * from "./money/money.js";
export * from "./pay/frequency.js";
export * from "./pay/payable.js";
export * from "./pay/payslip.js";
export * from "./pay/run.js";
export * from "./pay/tax/brackets.js";
export * from "./staff/employee.js";
export * from "./staff/manager.js";
export * from "./staff/roster.js";
