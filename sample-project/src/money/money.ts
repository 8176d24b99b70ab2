/**
 * An immutable amount of money, e.g. a salary or a deduction. It is held as whole cents, and a
 * result that falls between two cents is rounded by
 * {@index "commercial rounding" halves go away from zero}.
 *
 * @example Adding a raise
 * ```ts
 * const salary = Money.of(60_000);
 * salary.plus(salary.times(0.03)).format(); // "$61,800.00"
 * ```
 *
 * @see <a href="https://en.wikipedia.org/wiki/ISO_4217">ISO 4217 currency codes</a>
 * @author Ledger team
 * @since 1.0
 */
export class Money {
  /** The number of cents in one unit of currency: {@value}. */
  static readonly CENTS_PER_UNIT = 100;

  /** No money at all. */
  static readonly ZERO: Money = new Money(0);

  /** The amount in whole cents, negative for a debt. */
  readonly cents: number;

  private constructor(cents: number) {
    // Trimming to 15 digits keeps a half such as 1.005 * 100 from reading as 100.4999...
    this.cents = Math.sign(cents) * Math.round(Number(Math.abs(cents).toPrecision(15)));
  }

  /**
   * Makes an amount from units of currency, each worth {@value #CENTS_PER_UNIT} cents.
   *
   * @param units the amount, such as {@code 19.99}
   * @returns the amount, to the nearest cent
   * @throws RangeError if `units` is not finite
   */
  static of(units: number): Money {
    if (!Number.isFinite(units)) throw new RangeError(`Not an amount: ${units}`);
    return new Money(units * Money.CENTS_PER_UNIT);
  }

  /**
   * Adds an amount to this one.
   *
   * @param other the amount to add
   * @returns the sum
   * @category Arithmetic
   */
  plus(other: Money): Money {
    return new Money(this.cents + other.cents);
  }

  /**
   * Subtracts an amount from this one.
   *
   * @param other the amount to subtract
   * @returns the difference, negative if {@literal this < other}
   * @category Arithmetic
   */
  minus(other: Money): Money {
    return new Money(this.cents - other.cents);
  }

  /**
   * Multiplies this amount by a factor.
   *
   * @param factor a count or a rate
   * @returns the product, to the nearest cent
   * @category Arithmetic
   */
  times(factor: number): Money {
    return new Money(this.cents * factor);
  }

  /**
   * Writes this amount for people to read.
   *
   * @param options how to write it
   * @param options.currency an ISO 4217 code; `"USD"` if left out
   * @param options.locale a language tag; `"en-US"` if left out
   * @returns the amount with its currency symbol
   * @category Display
   */
  format(options: { currency?: string; locale?: string } = {}): string {
    const { currency = "USD", locale = "en-US" } = options;
    const units = this.cents / Money.CENTS_PER_UNIT;
    return units.toLocaleString(locale, { style: "currency", currency });
  }
}
