/**
 * What an example's rewritten code calls, and the judgement of its claims.
 * @module
 */
import { format, types } from "node:util";
import type { Claim, PlannedExample } from "../../model/example-plan.ts";
import type { Place } from "../../support/place.ts";
import type { Ending } from "../messages.ts";
import { type Environment, Exit } from "./environment.ts";
import { matches, show } from "./matches.ts";

type Expected = (() => unknown) | undefined;

export class Probe {
  /** The statement at the top that is running. */
  place: Place;
  readonly #example: PlannedExample;
  readonly #environment: Environment;
  readonly #prints: unknown[][] = [];
  /** What was wrong each time that a claim was reached. */
  readonly #outcomes: (string | undefined)[][];

  constructor(example: PlannedExample, environment: Environment) {
    this.#example = example;
    this.#environment = environment;
    this.place = example.place;
    this.#outcomes = example.claims.map(() => []);
    environment.onPrint = (values) => this.#prints.push(values);
  }

  get isWaiting(): boolean {
    return this.#outcomes.some(({ length }) => length === 0);
  }

  /** A claim within a loop or a callback speaks of one of its turns, or of all, so it fails only if it has one. */
  get failures(): Ending["failures"] {
    return this.#outcomes.flatMap(([message, ...more], index) => {
      const { place, isVague } = this.#example.claims[index]!;
      return message && more.length === 0 && !isVague ? [{ place, message }] : [];
    });
  }

  at(statement: number): void {
    this.place = this.#example.statements[statement]!;
  }

  printed(): number {
    return this.#prints.length;
  }

  check<T>(index: number, printedBefore: number, value: T, expected: Expected[]): T {
    const claim = this.#example.claims[index]!;
    const prints = this.#prints.slice(printedBefore);
    const note = (judge: () => string | undefined): void => {
      let message: string | undefined;
      try {
        message = this.#environment.isUnsteady ? undefined : judge();
      } catch {
        // The stated value has a name that the example lacks, so it is prose.
      }
      this.#outcomes[index]!.push(message);
    };
    // What prints and gives nothing is meant by what it prints.
    if (prints.length > 0 && (claim.kind === "printed" || value === undefined || isPrinted(claim, prints)))
      note(() => judgePrints(claim, prints, expected));
    else if (
      claim.kind === "printed" &&
      (expected.length > 1 || typeof value === "object" || value === undefined)
    )
      note(() => undefined);
    else if (types.isPromise(value))
      value.then(
        (result) => note(() => judgeValue(claim, result, expected[0])),
        (error: unknown) => this.#environment.onFault({ error }),
      );
    else note(() => judgeValue(claim, value, expected[0]));
    return value;
  }

  async throws(index: number, work: () => Promise<unknown>): Promise<unknown> {
    try {
      const value = await work();
      this.#outcomes[index]!.push(`expected an error, but got ${show(value)}`);
      return value;
    } catch (error) {
      if (error instanceof Exit) throw error;
      return void this.#outcomes[index]!.push(undefined);
    }
  }
}

function judgeValue({ form, lines }: Claim, actual: unknown, stated: Expected): string | undefined {
  // After a call that gives nothing, a loose comment tells of its effect.
  if (!stated || (actual === undefined && form !== "arrow")) return undefined;
  // Authors often write a string's backslashes as they print.
  if (typeof actual === "string" && lines[0]!.slice(1, -1) === actual && /^["'`]/.test(lines[0]!))
    return undefined;
  const expected = stated();
  return matches(actual, expected) === false
    ? `expected ${show(expected)}, but got ${show(actual)}`
    : undefined;
}

const plain = (text: string): string => text.replace(/["'`\s]/g, "");

function isPrinted({ lines }: Claim, prints: readonly unknown[][]): boolean {
  return plain(prints.map((values) => format(...values)).join("")) === plain(lines.join(""));
}

function judgePrints(
  claim: Claim,
  prints: readonly unknown[][],
  expected: readonly Expected[],
): string | undefined {
  const { lines } = claim;
  const texts = prints.map((values) => format(...values));
  if (isPrinted(claim, prints)) return undefined;
  if (prints.length !== lines.length) {
    const isCertain = lines.length > 1 && expected.every(Boolean);
    return isCertain ? `expected ${lines.length} lines to be printed, but got ${show(texts)}` : undefined;
  }
  for (const [index, values] of prints.entries()) {
    const [line, text] = [lines[index]!, texts[index]!];
    if (plain(line) === plain(text)) continue;
    const stated = valueOf(expected[index]);
    // A label before the value is often left out of the comment.
    const candidates = values.length === 1 ? values : [text, values.at(-1)];
    if (stated && candidates.every((each) => matches(each, stated.value) === false))
      return `expected ${show(stated.value)} to be printed, but got ${show(candidates[0])}`;
    // Words are taken for the printed text only if there are as many of them.
    const isText =
      !stated &&
      typeof values[0] === "string" &&
      !/\.\.\.|…|[<(]/.test(line) &&
      line.trim().split(/\s+/).length === text.trim().split(/\s+/).length;
    if (isText) return `expected ${show(line)} to be printed, but got ${show(text)}`;
  }
  return undefined;
}

function valueOf(expected: Expected): { value: unknown } | undefined {
  try {
    return expected && { value: expected() };
  } catch {
    return undefined;
  }
}
