/**
 * Runs the payroll for one period, and totals the result.
 *
 * @module
 */

import { Money } from "../money/money.js";
import { Frequency } from "./frequency.js";
import type { Payable } from "./payable.js";
import type { Amounts, Payslip } from "./payslip.js";
import { Tax } from "./tax/brackets.js";

/**
 * The share of gross pay that goes to the pension unless a run says otherwise: {@value}.
 *
 * @category Running
 */
export const DEFAULT_PENSION_RATE = 0.05;

/**
 * The settings of {@link runPayroll}.
 *
 * @category Running
 */
export interface RunOptions {
  /**
   * How often the payroll runs.
   *
   * @defaultValue {@link Frequency.Monthly}
   */
  frequency?: Frequency;
  /**
   * The share of gross pay that goes to the pension, from 0 to 1.
   *
   * @defaultValue {@link DEFAULT_PENSION_RATE}
   */
  pensionRate?: number;
  /**
   * The tax brackets, lowest first.
   *
   * @defaultValue {@link Tax.STANDARD}
   */
  brackets?: readonly Tax.Bracket[];
}

/**
 * Works out one period's payslips.
 *
 * @remarks
 * Tax is worked out as if every period of the year paid the same. Nothing carries over from one
 * run to the next.
 *
 * @example A weekly run without a pension
 * ```ts
 * import { Employee, Frequency, Money } from "payroll";
 *
 * const staff = [new Employee("E-1004", Money.of(52_000))];
 * const payslips = runPayroll(staff, { frequency: Frequency.Weekly, pensionRate: 0 });
 * total(payslips).net.format(); // "$838.46"
 * ```
 *
 * @param payees who to pay, usually a {@link Roster}
 * @param options the settings that differ from the defaults
 * @returns a payslip for each payee, in the same order
 * @throws {RangeError} if the pension rate is not between 0 and 1
 * @see staff.Employee#grossPay(Frequency) how a salary becomes gross pay
 * @category Running
 * @since 1.0
 */
export function runPayroll(payees: Iterable<Payable>, options: RunOptions = {}): Payslip[] {
  const { frequency = Frequency.Monthly, pensionRate = DEFAULT_PENSION_RATE, brackets } = options;
  if (!(pensionRate >= 0 && pensionRate <= 1)) throw new RangeError(`Not a rate: ${pensionRate}`);

  return Array.from(payees, (payee) => {
    const gross = payee.grossPay(frequency);
    const pension = gross.times(pensionRate);
    const taxable = gross.minus(pension);
    const tax = Tax.due(taxable.times(frequency), brackets).times(1 / frequency);
    return { payeeId: payee.id, gross, pension, tax, net: taxable.minus(tax) };
  });
}

/**
 * Adds up payslips, column by column.
 *
 * @param payslips the payslips of one run or of several
 * @returns the totals, all {@linkcode Money.ZERO} if there are no payslips
 * @category Reporting
 * @beta
 * @since 2.1
 */
export function total(payslips: readonly Payslip[]): Amounts {
  const sum = (column: keyof Amounts) =>
    payslips.reduce((amount, payslip) => amount.plus(payslip[column]), Money.ZERO);
  return { gross: sum("gross"), pension: sum("pension"), tax: sum("tax"), net: sum("net") };
}
