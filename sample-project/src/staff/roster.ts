import type { Payable } from "../pay/payable.js";
import type { Employee } from "./employee.js";

/**
 * The payees of one organisation, in the order they joined. Ids are unique within a roster:
 *
 * {@snippet lang=ts :
 * import { Employee, Money } from "payroll";
 *
 * const roster = new Roster<Employee>();
 * roster.add(new Employee("E-1002", Money.of(60_000)));
 * roster.find("E-1002")?.raiseSalary(3);
 * }
 *
 * @typeParam T - the kind of payee that the roster holds
 * @since 1.0
 */
export class Roster<T extends Payable = Employee> implements Iterable<T> {
  readonly #payees = new Map<string, T>();

  /**
   * Puts a payee on the roster.
   *
   * @param payee who to add
   * @returns this roster, for chaining
   * @throws {@link DuplicateIdError} if the payee's id is taken
   */
  add(payee: T): this {
    if (this.#payees.has(payee.id)) throw new DuplicateIdError(payee.id);
    this.#payees.set(payee.id, payee);
    return this;
  }

  /**
   * Looks up a payee.
   *
   * @param id the {@linkplain Payable#id id} to look for
   * @returns the payee, or `undefined` if there is none
   */
  find(id: string): T | undefined {
    return this.#payees.get(id);
  }

  /** {@return an iterator over the payees, earliest first} */
  [Symbol.iterator](): Iterator<T> {
    return this.#payees.values();
  }
}

/**
 * Thrown when two payees on one {@link Roster} would share an id.
 *
 * @since 2.0
 */
export class DuplicateIdError extends Error {
  /**
   * Makes an error that names the id.
   *
   * @param id the id that is taken
   */
  constructor(id: string) {
    super(`${id} is already on the roster`);
    this.name = "DuplicateIdError";
  }
}
