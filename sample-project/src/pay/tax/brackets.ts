import { Money } from "../../money/money.js";

/**
 * Tax brackets, and the tax due under them.
 *
 * @example
 * ```ts
 * import { Money } from "payroll";
 *
 * Tax.due(Money.of(60_000)).format(); // "$11,600.00"
 * ```
 *
 * @author Compliance team
 * @since 2.0
 */
export namespace Tax {
  /** A slice of annual income with one rate. It ends where the next bracket starts. */
  export interface Bracket {
    /** The income above which the rate applies. */
    readonly from: Money;
    /** The {@index "marginal rate" the tax on the next unit earned}, from 0 to 1. */
    readonly rate: number;
  }

  /**
   * The brackets that apply unless others are given.
   *
   * | Annual income    | Rate |
   * | ---------------- | ---: |
   * | Up to 12,000     |   0% |
   * | 12,000 to 50,000 |  20% |
   * | Over 50,000      |  40% |
   */
  export const STANDARD: readonly Bracket[] = [
    { from: Money.of(12_000), rate: 0.2 },
    { from: Money.of(50_000), rate: 0.4 },
  ];

  /**
   * Works out the tax on a year's income.
   *
   * @param income the taxable annual income
   * @param brackets the brackets, lowest first
   * @returns the tax for the whole year
   */
  export function due(income: Money, brackets: readonly Bracket[] = STANDARD): Money {
    let tax = Money.ZERO;
    let untaxed = income;
    for (const { from, rate } of [...brackets].reverse()) {
      if (untaxed.cents <= from.cents) continue;
      tax = tax.plus(untaxed.minus(from).times(rate));
      untaxed = from;
    }
    return tax;
  }
}
