import type { Money } from "../money/money.js";
import type { Frequency } from "../pay/frequency.js";
import type { Payable } from "../pay/payable.js";

/**
 * A member of staff on a fixed annual salary.
 *
 * @example Giving a raise
 * ```ts
 * import { Frequency, Money } from "payroll";
 *
 * const analyst = new Employee("E-1003", Money.of(48_000));
 * analyst.raiseSalary(5);
 * analyst.grossPay(Frequency.Monthly).format(); // "$4,200.00"
 * ```
 *
 * @see Manager
 * @see "Staff handbook, section 4: Pay and benefits"
 * @author Payroll team
 * @version 2.1
 * @since 1.0
 */
export class Employee implements Payable {
  readonly id: string;

  #salary: Money;

  /**
   * Hires an employee.
   *
   * @param id the staff number, such as `"E-1003"`
   * @param salary the starting annual salary
   * @throws RangeError if the salary is negative
   */
  constructor(id: string, salary: Money) {
    this.id = id;
    this.#salary = checkSalary(salary);
  }

  /**
   * The annual salary, before allowances and tax. For a raise, prefer
   * {@link #raiseSalary(number)} to setting it.
   *
   * @returns the current salary
   * @throws RangeError if set to a negative amount
   * @since 2.0
   */
  get salary(): Money {
    return this.#salary;
  }

  /** @param salary the new salary */
  set salary(salary: Money) {
    this.#salary = checkSalary(salary);
  }

  /**
   * {@return the annual salary}
   *
   * @deprecated Read {@link #salary} instead. This method goes away in 3.0.
   */
  getSalary(): Money {
    return this.salary;
  }

  /**
   * Raises the salary by a percentage.
   *
   * @param percent the size of the raise, where `5` means 5%
   * @returns the new salary
   * @see #raiseSalary(Money) a raise by a fixed amount
   */
  raiseSalary(percent: number): Money;
  /**
   * Raises the salary by a fixed amount.
   *
   * @param amount what to add to the annual salary
   * @returns the new salary
   * @since 2.0
   */
  raiseSalary(amount: Money): Money;
  raiseSalary(raise: number | Money): Money {
    const amount = typeof raise === "number" ? this.salary.times(raise / 100) : raise;
    this.salary = this.salary.plus(amount);
    return this.salary;
  }

  grossPay(frequency: Frequency): Money {
    return this.annualPay().times(1 / frequency);
  }

  /**
   * Adds up a year's earnings, starting from the salary.
   *
   * @returns the total that {@link #grossPay} divides into periods
   */
  protected annualPay(): Money {
    return this.salary;
  }
}

/**
 * Guards against a negative salary.
 *
 * @param salary the amount to check
 * @returns the same amount
 */
function checkSalary(salary: Money): Money {
  if (salary.cents < 0) throw new RangeError(`Negative salary: ${salary.format()}`);
  return salary;
}
