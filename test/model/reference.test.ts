import { expect, test } from "vitest";
import { parseReference } from "../../src/model/reference.ts";

function show({ path, steps, parameters }) {
  const names = steps.map(({ sign, name, selector }) => sign + name + (selector ? `:${selector}` : ""));
  return [path && `in ${path}:`, ...names, parameters !== undefined && `(${parameters})`]
    .filter(Boolean)
    .join(" ");
}

test.for([
  ["pay.Run#start(int, String[])", "pay .Run #start (int, String[])"],
  ["#start()", "#start ()"],
  ['Run["steps"]', "Run #steps"],
  ["Run~Step", "Run ~Step"],
  ["Run.prototype.start", "Run #start"],
  ["Run.#secret", "Run .#secret"],
  ["Run.(start:static)", "Run .start:static"],
  ["Run.[Symbol.iterator]", "Run .[Symbol.iterator]"],
  ["Map<K, () => V>#get", "Map #get"],
  ["Run#event:done", "Run #done:event"],
  ["module:pay/run.start", "in pay/run: .start"],
  ["@scope/pay!Run", "in @scope/pay: Run"],
  ["./pay/", "in pay:"],
  ['start("a/b!")', 'start ("a/b!")'],
])("%s", ([written, expected]) => expect(show(parseReference(written))).toBe(expected));

test("a reference has a greatest length", () => {
  expect(parseReference("a".repeat(1000)).steps).toHaveLength(1);
  expect(parseReference("a".repeat(1001))).toBeUndefined();
});

test.for(["", "two words", "start(", "a..b", "Map<K"])("%j is no reference", (written) =>
  expect(parseReference(written)).toBeUndefined(),
);
