import { expect, test } from "vitest";
import { argumentsOf, substitute } from "../../src/model/type-arguments.ts";

test.each([
  ["T[]", "A | B", "(A | B)[]"],
  ["T | null", "A | B", "A | B | null"],
  ["T | null", "() => A", "(() => A) | null"],
  ["T & U", "A | B", "(A | B) & U"],
  ["keyof T", "A & B", "keyof (A & B)"],
  ["T[]", '"a|b"', '"a|b"[]'],
  ["T[]", "Map<A | B, () => C>", "Map<A | B, () => C>[]"],
  ["[...T]", "A[]", "[...A[]]"],
  ['{ T: "T"; Two?: T }', "A", '{ T: "T"; Two?: A }'],
  ["U extends V ? T : never", "A", "U extends V ? A : never"],
  ["<T>(item: T) => T", "A", "<T>(item: T) => T"],
  ["U extends (infer T)[] ? T : never", "A", "U extends (infer T)[] ? T : never"],
])("%s with %s is %s", (type, argument, expected) => {
  expect(substitute([type], new Map([["T", [argument]]]))).toEqual([expected]);
});

test("a reference gives its arguments with their links, and defaults for the rest", () => {
  const pear = { text: "Pear", target: "pear" };
  const typeParameters = [{ name: "A" }, { name: "B" }, { name: "C", default: ["A[]"] }];
  const given = argumentsOf([{ text: "Box" }, '<"a, b", Map<1, ', pear, ">>"], { typeParameters });
  expect([...given.values()]).toEqual([['"a, b"'], ["Map<1, ", pear, ">"], ['"a, b"[]']]);
});
