import { expect, test } from "vitest";
import { document } from "../../support/document.ts";

const functions = (count) => Array.from({ length: count }, (_, n) => `export function f${n}() {}`).join("\n");
/** The first cells of a page's summary rows, without markup. */
const rowsOf = (html) =>
  Array.from(html.matchAll(/<(?:tr[^>]*><td[^>]*|li[^>]*)><code>(.*?)<\/(?:td|li)>/g), ([, cell]) =>
    cell.replace(/<[^>]*>/g, ""),
  );

test("a module of forty declarations is one page", async () => {
  const { files } = await document(functions(40));
  expect(files.filter((file) => file.startsWith("a/"))).toEqual(["a/module-summary.html"]);
});

test("in a larger one each has a page, and its anchors lead to its row", async () => {
  const { site, files } = await document(`
    ${functions(40)}
    export function pick(a: string): void;
    export function pick(a: number): void;
    export function pick() {}
    export type Size = { width: number };
    export const Size = 1;
    export function Button() {}
    export namespace Button { export type Props = {} }
    export interface Shape {}
    export const Shape = 1;
    export function shape() {}`);
  const summary = site.files["a/module-summary.html"];
  expect(summary).toMatch(
    /<a href="pick.html">.*<span id="pick"><\/span><span id="pick-1"><\/span><span id="pick-2">/,
  );
  for (const id of ["Size", "Size.width", "Size-constant", "Button", "Shape"])
    expect(summary).toContain(`<span id="${id}">`);
  expect(site.files["a/pick.html"]).toContain('id="pick-2"');
  expect(site.files["a/Size.html"]).toMatch(/id="Size.width"[^]*id="Size-constant"/);
  expect(site.files["a/Button.html"]).toMatch(/Function<\/span> Button[^]*id="Props"/);
  expect(site.files["a/Shape.html"]).toMatch(/Interface<\/span> Shape[^]*id="Shape"/);
  expect(files.filter((file) => /-[\da-f]{6}\.html/.test(file))).toEqual([
    expect.stringMatching(/^a\/shape-/),
  ]);
});

test("rows show keywords and types, with inherited members after a type's own and deprecated ones last", async () => {
  const { site } = await document(`
    export class Base<T> {
      /** Pours. */
      pour(): T { throw 1; }
    }
    export class Pot extends Base<string> {
      /** @deprecated */
      boil() {}
      protected stir?(): void;
      static stir(): { aVeryLongResultThatCannotFitInARow: number; andMoreOfIt: string } { throw 1; }
      warm() {}
    }`);
  const page = site.files["a/Pot.html"];
  expect(rowsOf(page)).toEqual([
    "protected stir?(): void",
    "static stir(): …",
    "warm(): void",
    "pour(): string from Base",
    "boil(): void deprecated",
  ]);
  expect(page).toMatch(/<tr data-inherited>.*Pours\./);
  expect(Array.from(page.matchAll(/class="detail" id="([^"]*)"/g), ([, id]) => id)).toEqual([
    "stir",
    "stir-static",
    "warm",
    "boil",
  ]);
});

test("the members of a large supertype are only named", async () => {
  const methods = Array.from({ length: 81 }, (_, n) => `m${n}(): void;`).join(" ");
  const { site } = await document(`
    export interface Big { ${methods} }
    export interface Small extends Big { near(): void }
    export interface Leaf extends Small {}`);
  const page = site.files["a/Leaf.html"];
  expect(rowsOf(page)).toEqual(["near(): void from Small"]);
  expect(page).toMatch(/id="section-inherited"[^]*Big.html#m80/);
});

test("the usual call comes before a text that many overloads share, and props are a table", async () => {
  const overloads = Array.from({ length: 12 }, (_, n) => `export function pipe(a: ${n}): void;`).join("\n");
  const { site } = await document(`
    /** @deprecated */
    export function pipe(old: string): void;
    ${overloads}
    /** Shared text. */
    export function pipe() {}
    export function Card(props: { /** Its title. */ title: string; wide?: boolean }) {}`);
  const page = site.files["a/module-summary.html"];
  expect(page).toMatch(/id="pipe"[^]*?<\/b>\(a: 0\)[^]*?Shared text[^]*id="pipe-1"/);
  expect(page).toMatch(/<table class="props">[^]*title.*<td>Its title\./);
});

test("a fragment still leads to a neighbour that has moved, and a tag such as @enum keeps the anchors", async () => {
  const { site } = await document(`
    ${functions(41)}
    /** See [the first](#f1). */
    export function last() {}
    /** @enum */
    export const Side = { Left: 1 } as const;`);
  expect(site.targetsOf("the first")).toEqual(["a/module-summary.html#f1"]);
  expect(site.pages["a/module-summary.html"].ids).toEqual(expect.arrayContaining(["Side", "Side.Left"]));
});
