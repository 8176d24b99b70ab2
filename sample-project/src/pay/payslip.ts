/**
 * The records that a pay run produces.
 *
 * @module
 */

import type { Money } from "../money/money.js";

/**
 * What one payee earned in one period, and where it went.
 *
 * @since 1.0
 */
export interface Payslip {
  /** The {@linkplain Payable#id id} of the payee. */
  readonly payeeId: string;
  /** The pay before deductions. */
  readonly gross: Money;
  /** The contribution to the pension scheme. */
  readonly pension: Money;
  /** The income tax withheld. */
  readonly tax: Money;
  /** What reaches the bank: {@link #gross} less {@link #pension} and {@link #tax}. */
  readonly net: Money;
}

/**
 * The amounts of a {@link Payslip}, without the payee.
 *
 * @since 2.1
 */
export type Amounts = Omit<Payslip, "payeeId">;
