import { expect, test } from "vitest";
import { document } from "../../support/document.ts";
import { sidebarOf } from "../../support/site.ts";

const MODULE = "a/module-summary.html";
const headings = ({ html }) =>
  Array.from(
    html.matchAll(/<h([1-6])[^>]*>(.*?)<\/h\1>/g),
    ([, level, inner]) => `${level} ${inner.replace(/<[^>]*>/g, "")}`,
  );
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test("a page is written only when it has content, and the bar names no other", async () => {
  const { site } = await document("/** Rings. */ export function ring(): void {}");
  expect(Object.keys(site.pages).sort()).toEqual([
    MODULE,
    "help-doc.html",
    "index-all.html",
    "index.html",
    "package-summary.html",
  ]);
  expect(site.pages["index.html"].text).toContain("Overview Index Help");
  expect(site.files).not.toHaveProperty(["sitemap.xml"]);
});

test("a module of one declaration starts with its text; a larger one with tables", async () => {
  const { site } = await document({
    "src/a.ts": "/** Rings.\n# Volume\nLoud. */ export function ring(): void {}",
    "src/b.ts":
      "/** Opens. */ export function open(): void {}\n/** Shuts. */ export function close(): void {}",
  });
  expect(headings(site.pages[MODULE])).toEqual(["1 Module a", "2 ring", "3 Volume"]);
  expect(headings(site.pages["b/module-summary.html"])).toEqual([
    "1 Module b",
    "2 Functions",
    "2 Function details",
    "3 close",
    "3 open",
  ]);
  expect(site.pages["b/module-summary.html"].text).toContain("close(): void Shuts. open(): void Opens.");
});

test("it is plain which text belongs to which overload", async () => {
  const { site } = await document({
    "src/a.ts": `
      export function pour(litres: number): void;
      /** @deprecated Give litres. */
      export function pour(cups: string): void;
      /** Fills the kettle. */
      export function pour(amount: unknown): void {}`,
    "src/b.ts": `
      ${repeat(12, (index) => `export function pick(slot: ${index}): void;`)}
      /** Picks a slot. */
      export function pick(slot: number): void {}`,
  });
  const { text, html } = site.pages[MODULE];
  expect(text).toContain(
    "pour(litres: number): void function pour(cups: string): void Deprecated. Give litres. All signatures Fills the kettle.",
  );
  expect(html.match(/(?<=<div class="overload" data-deprecated><pre class="signature" id=")[^"]+/g)).toEqual([
    "pour-2",
  ]);
  expect(site.pages["b/module-summary.html"].text).toContain(
    "One of 12 signatures. The text holds for all of them. Picks a slot. Signatures function pick(slot: 0)",
  );
});

test("categories section a summary, and statuses show in summaries and details", async () => {
  const { site } = await document(`
    /** Boils. @category Heat @beta */ export function boil(): void {}
    /** Chills. @group Cold @experimental */ export function chill(): void {}
    /** Stirs. @deprecated Shake instead. */ export function stir(): void {}`);
  const page = site.pages[MODULE];
  expect(headings(page)).toEqual([
    "1 Module a",
    "2 Functions",
    "3 Cold",
    "3 Heat",
    "2 Function details",
    "3 stir deprecated",
    "3 chill experimental",
    "3 boil beta",
  ]);
  expect(page.text).toContain("stir(): void deprecated Stirs. Shake instead.");
  expect(page.text).toContain("boil(): void beta Boils.");
  expect(site.pages["deprecated-list.html"].text).toContain("stir a Shake instead.");
});

test("names without summaries are a list, not a table with an empty column", async () => {
  const { site } = await document("export const left = 1, right = 2;");
  expect(site.pages[MODULE].html).not.toContain("<table");
  expect(site.pages[MODULE].text).toContain("Constants left = 1 right = 2");
});

test("the tree nests subtypes, and the constants page gives values", async () => {
  const { site } = await document(`
    export interface Lit {}
    export class Lamp implements Lit { static readonly WATTS = 40; colour = "red"; }
    export class Torch extends Lamp {}
    export enum Mode { Dim = 1, Bright }
    export const BRAND = "<b>";`);
  expect(site.pages["overview-tree.html"].html.replace(/<(?!\/?ul)[^>]*>|\s/g, "")).toContain(
    "Classes<ul>LampimplementsLit<ul>Torch</ul></ul>Interfaces<ul>Lit</ul>",
  );
  const { text } = site.pages["constant-values.html"];
  expect(text).toContain('BRAND a "<b>" Lamp.WATTS a 40 Mode.Bright a 2 Mode.Dim a 1');
  expect(text).not.toContain("colour");
});

test("releases are listed newest first, under their version alone", async () => {
  const releases = ["1.9", "1.10", "2.0.0-rc.1", "2.0.0 with a remark", "v1.2", "2.0.0"];
  const { site } = await document(
    repeat(6, (index) => `/** @since ${releases[index]} */ export let v${index};`),
  );
  expect(headings(site.pages["new-list.html"]).slice(1)).toEqual([
    "2 2.0.0",
    "2 2.0.0-rc.1",
    "2 1.10",
    "2 1.9",
    "2 v1.2",
  ]);
});

test("a large project splits its index, and lists its package and a large release by module", async () => {
  const { site } = await document({
    "src/a.ts": repeat(800, (index) => `/** @since 1.0 */ export let ant${index}: 1;`),
    "src/b.ts": `${repeat(800, (index) => `/** @since 1.0 */ export let bee${index}: 1;`)}\nexport let _9: 1;`,
  });
  expect(
    Object.keys(site.pages)
      .filter((path) => path.startsWith("index-files/"))
      .sort(),
  ).toEqual(["index-files/index-A.html", "index-files/index-B.html", "index-files/index-other.html"]);
  expect(site.pages["index-all.html"].text).toMatch(/Index A B Other$/);
  expect(site.pages["index-files/index-B.html"].text).toContain("bee799 variable in b");
  expect(site.pages["new-list.html"].text).toContain("1.0 a 800 additions b 800 additions");
  expect(site.pages["package-summary.html"].text).toContain(
    "Modules a b Functions, constants and type aliases are listed",
  );
});

test("a long overview links to the tables below it", async () => {
  const { site } = await document({
    "src/a.ts": "export class A {}",
    "src/overview.md": "Much to say. ".repeat(400),
  });
  expect(site.targetsOf("Classes")).toContain("index.html#section-class");
});

test("read from entry points, the site is arranged by import path and has no pages for bare folders", async () => {
  const exports = {
    ".": "./src/index.ts",
    "./words": "./src/words/index.ts",
    "./words/de": "./src/words/de.ts",
  };
  const { site } = await document(
    {
      "package.json": { name: "kit", exports },
      "src/index.ts": "export const all = 1;",
      "src/words/index.ts": "export const words = 1;",
      "src/words/de.ts": "export const de = 1;",
    },
    { inputs: [], coverage: 0 },
  );
  expect(sidebarOf(site)).toEqual([{ kit: ["all"] }, { "kit/words": [{ de: ["de"] }, "words"] }]);
  expect(site.pages["index.html"].text).toContain("Entry points kit kit/words kit/words/de");
  expect(Object.keys(site.pages).filter((path) => path.endsWith("package-summary.html"))).toEqual([]);
});

test("a page does not grow with the rest of the project", async () => {
  const pageAmong = async (count) => {
    const others = Array.from({ length: count }, (_, index) => [
      `src/p${index}/b.ts`,
      `export class B${index} {}`,
    ]);
    const { site } = await document({ "src/a.ts": "export class A {}", ...Object.fromEntries(others) });
    return site.pages["a/A.html"].html;
  };
  expect(await pageAmong(30)).toBe(await pageAmong(1));
});

test("examples are highlighted, and code in an unknown language stays text", async () => {
  const { site } = await document(
    "/**\n * Runs.\n * ```ts\n * const a = 1;\n * ```\n * ```nonesuch\n * const <b>\n * ```\n */\nexport function run(): void {}",
  );
  expect(site.pages[MODULE].html).toContain(
    '<span class="hl-keyword">const</span> a = <span class="hl-number">1</span>',
  );
  expect(site.pages[MODULE].html).toContain("<code>const &lt;b&gt;");
});
