/**
 * Whether a value is the one that a comment states. Authors write values as they would read them, so the test is looser
 * than equality.
 * @module
 */
import { inspect, isDeepStrictEqual, types } from "node:util";
import { shortened } from "../../support/words.ts";

/** It gives nothing if the two cannot be compared. */
export function matches(actual: unknown, expected: unknown, depth = 0): boolean | undefined {
  if (actual === expected || Object.is(actual, expected)) return true;
  if (typeof actual === "number" && typeof expected === "number") return isRounded(actual, expected);
  if (typeof actual === "function" || typeof actual === "symbol" || types.isDate(actual) || depth > 50)
    return undefined;
  if (typeof actual !== "object" || actual === null) return false;
  // A primitive may stand for an object that prints as it, as a decimal or a URL does.
  if (typeof expected !== "object" || expected === null)
    return isPlain(actual) || expected === null || expected === undefined ? false : undefined;
  return Array.isArray(expected)
    ? matchesList(actual, expected, depth)
    : matchesObject(actual, expected, depth);
}

function matchesList(actual: object, expected: readonly unknown[], depth: number): boolean | undefined {
  const isList =
    Array.isArray(actual) || types.isTypedArray(actual) || types.isSet(actual) || types.isMap(actual);
  if (!isList) return isPlain(actual) && !(Symbol.iterator in actual) ? false : undefined;
  const items = [...(actual as Iterable<unknown>)];
  return (
    items.length === expected.length &&
    all(items.map((item, index) => matches(item, expected[index], depth + 1)))
  );
}

function matchesObject(actual: object, expected: object, depth: number): boolean | undefined {
  if (!isPlain(expected))
    return (
      isDeepStrictEqual(actual, expected) ||
      (types.isNativeError(actual) || types.isDate(expected) ? undefined : false)
    );
  if (Array.isArray(actual)) return false;
  // An instance may have more than its example shows, and some of that behind getters.
  const keys = new Set([
    ...Object.keys(expected),
    ...(isPlain(actual)
      ? Object.keys(actual).filter((key) => typeof Reflect.get(actual, key) !== "function")
      : []),
  ]);
  const result = all(
    [...keys].map((key) => matches(Reflect.get(actual, key), Reflect.get(expected, key), depth + 1)),
  );
  return result === false && !isPlain(actual) && [...keys].some((key) => !(key in actual))
    ? undefined
    : result;
}

function all(results: readonly (boolean | undefined)[]): boolean | undefined {
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}

function isPlain(value: object): boolean {
  return Array.isArray(value) || [null, Object.prototype].includes(Object.getPrototypeOf(value) as object);
}

/** `0.3` stands for `0.1 + 0.2`, and `3.14` for pi, but `2.5` not for `2.54`. */
function isRounded(actual: number, expected: number): boolean {
  const digits = String(expected).split(".")[1]?.length ?? 0;
  const isEndless = (String(actual).split(".")[1]?.length ?? 0) > 8;
  return isEndless && Math.abs(actual - expected) < (digits === 0 ? 1e-9 : 10 ** -digits);
}

export function show(value: unknown): string {
  const text = inspect(value, { depth: 5, breakLength: Infinity, compact: true });
  return shortened(text, 300);
}
