import type { Money } from "../money/money.js";
import type { Frequency } from "./frequency.js";

/**
 * Anyone whom a pay run can pay. Implement it for payees who are not on a salary.
 *
 * @example An apprentice on a yearly grant
 * ```ts
 * import { Money } from "payroll";
 *
 * const apprentice: Payable = {
 *   id: "A-0007",
 *   grossPay: (frequency) => Money.of(18_000 / frequency),
 * };
 * ```
 *
 * @since 1.0
 */
export interface Payable {
  /** The id that appears on payslips. It never changes. */
  readonly id: string;

  /**
   * Works out the pay for one period, before any deduction.
   *
   * @param frequency how often the payee is paid
   * @returns the gross pay, never negative
   */
  grossPay(frequency: Frequency): Money;
}
