import type { Money } from "../money/money.js";
import { Employee } from "./employee.js";

/**
 * An employee who leads a team. A manager earns a
 * {@index "team allowance" extra pay for each direct report} on top of the salary, so
 * {@linkplain Employee#raiseSalary(number) a raise} lifts both.
 *
 * @author Payroll team
 * @version 2.1
 * @since 1.0
 */
export class Manager extends Employee {
  /** The share of the salary that each direct report adds. */
  static readonly ALLOWANCE_RATE = 0.02;

  /** The employees who report directly to this manager. */
  readonly reports: readonly Employee[];

  /**
   * Hires a manager.
   *
   * @param id the staff number
   * @param salary the starting annual salary, without the allowance
   * @param reports the direct reports
   */
  constructor(id: string, salary: Money, reports: Iterable<Employee> = []) {
    super(id, salary);
    this.reports = [...reports];
  }

  /**
   * Walks the whole team, depth first.
   *
   * @returns an iterator over direct and indirect reports
   * @yields each report, and then that report's own team
   * @beta
   * @since 2.1
   */
  *team(): Generator<Employee> {
    for (const report of this.reports) {
      yield report;
      if (report instanceof Manager) yield* report.team();
    }
  }

  /** {@inheritDoc} Each direct report adds {@value #ALLOWANCE_RATE} times the salary. */
  protected override annualPay(): Money {
    const allowance = this.salary.times(Manager.ALLOWANCE_RATE * this.reports.length);
    return super.annualPay().plus(allowance);
  }
}
