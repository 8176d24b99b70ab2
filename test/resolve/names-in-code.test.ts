import { expect, test } from "vitest";
import { mainComments } from "../../src/model/entities.ts";
import { nodesOf } from "../../src/model/rich-text.ts";
import { document } from "../support/document.ts";

/** What is linked in a declaration's comment, as `text → declaration`. */
function linksIn({ get, catalog }, name) {
  const named = (id) => catalog.qualifiedName(catalog.get(id));
  return mainComments(get(name))
    .flatMap(nodesOf)
    .flatMap((node) =>
      node.kind === "link"
        ? [`${node.text} → ${named(node.target)}`]
        : (node.names ?? []).map(
            ({ at, target }) => `${/[\w$]+/.exec(node.text.slice(at))[0]} → ${named(target)}`,
          ),
    );
}

const comment = (...lines) => `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;

test("a code span links only when it certainly names one declaration", async () => {
  const result = await document({
    "src/cart.ts": `
      export class Cart { add() {} }
      export class Map {}
      export function mergeAll() {}
      export function total() {}
      export function maxItems() {}
      export interface Limits { maxItems: number }
      export class Twin {}`,
    "src/other.ts": "export class Twin {}",
    "src/pay.ts": `${comment(
      "Yes: `Cart`, `Cart.add()`, `Cart#add`, `new Cart()`, `mergeAll`, `total()`.",
      "No: `total`, `Map`, `Twin`, `maxItems`, `Cart.lose()`, `payCart`, `Limits`, `Cart + 1`, [`Cart`](https://example.org).",
      "# `Cart`",
    )}export function payCart<Limits>() {}`,
  });
  expect(linksIn(result, "payCart")).toEqual([
    "Cart → Cart",
    "Cart.add() → Cart.add",
    "Cart#add → Cart.add",
    "new Cart() → Cart",
    "mergeAll → mergeAll",
    "total() → total",
  ]);
});

test("a bare name means a member of the type around it, unless it may be an option", async () => {
  const result = await document(`
    export interface Options { maxAge: number }
    export class Store {
      maxAge = 1;
      lastKey = "";
      dropAll() {}
      ${comment("`dropAll`, `lastKey`, `maxAge` and `onDone`.")}
      sweep(onDone: () => void) {}
      onDone() {}
    }`);
  expect(linksIn(result, "Store.sweep")).toEqual(["dropAll → Store.dropAll", "lastKey → Store.lastKey"]);
});

test("an example links what it imports from the library, and not what it declares or quotes", async () => {
  const result = await document(
    {
      "package.json": JSON.stringify({ name: "kit", exports: "./src/index.ts" }),
      "src/index.ts": `
        export function map() {}
        export function useKit() {}
        export function makeId() {}
        export class Cart { static of() {} }
        ${comment(
          "@example",
          'import { map as each } from "kit";',
          'import { useKit } from "other";',
          'const makeId = () => "a < b && Cart.of()"; // Cart.of()',
          "each({ Cart: useKit() }, makeId(), Cart.of(), list.map());",
        )}
        export function run() {}`,
    },
    { inputs: [] },
  );
  expect(linksIn(result, "run")).toEqual(["each → map", "of → Cart.of"]);
  const page = result.site.files["index/module-summary.html"];
  expect(page).toMatch(/<a href="#map">each<\/a>/);
  expect(page).toMatch(/<a href="Cart.html#of">of<\/a>/);
});
