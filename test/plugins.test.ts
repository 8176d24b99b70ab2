import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { withoutMembers } from "../src/plugins/object-types.ts";
import { LIMITS } from "../src/support/limits.ts";
import { document } from "./support/document.ts";
import { command, folder, REPOSITORY } from "./support/folder.ts";
import { outline } from "./support/outline.ts";

const MANUAL = readFileSync(join(REPOSITORY, "docs/plugins.md"), "utf8");
const recipe = (name) => new RegExp(`// tools/${name}\\.mjs\\n([^]*?)\`\`\``).exec(MANUAL)[1];
const ALL = ["html", "json", "markdown"];

const withPlugin = (code, source, options = {}) =>
  document(
    { "p.mjs": code, "package.json": { name: "p", exports: "./src/a.ts" }, "src/a.ts": source },
    { plugin: ["p.mjs"], doclet: ALL, ...options },
  );

test("what a plugin hides is as if it were tagged", async () => {
  const source = (tag) => `
    interface Inner { deep: 1 }
    export class Base<T> { ${tag} _$a(inner: Inner): void {} kept!: T }
    ${tag} export class _$Middle extends Base<string> { /** From the middle. */ middle!: string; ${tag} _$e = 1 }
    /** See {@link _$Middle} and {@link Base._$a}. */
    export class Last extends _$Middle { _$a(): void {} }
    export class Other extends Base<1> { ${tag} _$f = 1 }
    export type Shape = { ${tag} _$b: 1; /** Wide. */ width: number; ${tag} _$c?(): void };
    export interface Options { ${tag} _$d: 1; /** Big. */ size: 1 }
    export type Some = Partial<Options>;
    export function make(options: Partial<Options>) {}
    export const tools = { ${tag} _$g: 1, /** Cuts. */ cut: 2 };
    ${tag} export function _$h() {}
    export { _$h as alias };`;
  const hidden = await withPlugin(recipe("hide"), source(""));
  const tagged = await withPlugin("export default () => {};", source("/** @hidden */"));
  expect(outline(hidden)).toBe(outline(tagged).replace(/.*derived\) kept.*\n/, ""));
  expect(Object.entries(hidden.site.files).filter(([, text]) => /_\$[b-h]|Inner/.test(text))).toEqual([]);
  expect(hidden.site.pages["a/Last.html"].text).toContain("kept: string from Base");
});

test.each([
  ["{ a: 1; b: 2 }", "{ b: 2 }"],
  ["{ b: () => { a(): 1 }; readonly a?: { c: ';' }; a: 2 }", "{ b: () => {} }"],
  ["{ ab: 1 } | Map<{ a: 1 }, (a: 1) => 2>", "{ ab: 1 } | Map<{}, (a: 1) => 2>"],
])("the member a leaves %s", (type, rest) => {
  expect(withoutMembers([type], ["a"])).toEqual([rest]);
});

test("a new name is shown in types, links and search, and the import line stays true", async () => {
  const { site } = await withPlugin(
    `export default (_, { declarations, rename }) => {
      for (const each of declarations()) if (each.name.endsWith("Impl")) rename(each, each.name.slice(0, -4));
    };`,
    `export class CartImpl { addImpl() {} }
     /** Makes a {@link CartImpl}, with {@link CartImpl#addImpl}. */
     export function make(): CartImpl { return new CartImpl(); }`,
  );
  expect(site.text).toContain("function make(): Cart Makes a Cart, with Cart.add.");
  expect(site.targetsOf("Cart.add")).toEqual(["a/Cart.html#add"]);
  expect(site.text.match(/\S+ \S*Impl/g)).toEqual(["{ CartImpl"]);
  expect(site.files["resource-files/search-index.js"]).not.toContain("Impl");
});

test("parsed text has links and passes the allow-list, and a warning has its place", async () => {
  const { site, diagnostics } = await withPlugin(
    `export default async (_, { declarations, parse, warn }) => {
      const [a, b] = declarations();
      await new Promise((resolve) => setTimeout(resolve));
      a.comment = { place: a.place, tags: [], body: parse("Like {@link B}. <script>x()</script>") };
      b.comment = { place: b.place, tags: [], body: parse("Like {@link A}.") };
      warn("is old", b);
    };`,
    "export class A {}\nexport class B {}",
    { expected: ["plugin-warning", "removed-markup"] },
  );
  expect(site.pages["a/module-summary.html"].text).toContain("A Like B. B Like A.");
  expect(site.pages["a/A.html"].html).not.toContain("<script>x");
  expect(diagnostics.at(-1)).toMatchObject({ message: "p.mjs: is old", line: 2 });
});

test("the manual's other recipes work", async () => {
  const source = `/** By Acme.\n@issue 4711 */ export class A { /** From *Acme*. */ own() {} }\nexport class B extends A {}`;
  const issues = await withPlugin(recipe("issues"), source, { tag: ["issue"] });
  expect(issues.site.targetsOf("#4711")).toEqual(["https://example.org/issues/4711"]);
  const { site } = await withPlugin(recipe("replace"), source, { tag: ["issue"] });
  expect([site.text.includes("Acme"), site.text.includes("From Apex.")]).toEqual([false, true]);
  expect(site.pages["a/B.html"].text).toContain("own");
  const bare = await withPlugin(recipe("no-inherit"), source, { tag: ["issue"] });
  expect(bare.site.pages["a/B.html"].text).not.toContain("own");
});

test.each([
  ['() => { throw new Error("no"); }', "the plugin p.mjs failed: no"],
  ["(_, { hide }) => hide({})", "hide() takes one of declarations()"],
  ["() => { for (;;); }", "the plugin p.mjs did not finish within 0.2 seconds"],
  ["() => new Promise((resolve) => setTimeout(resolve, 2000))", "did not finish within"],
  [
    '(_, { declarations }) => { declarations()[0].comment = "Hi"; }',
    'members["A"].comment must be an object',
  ],
  ["(project, { declarations }) => { declarations()[0].owner = project; }", "it holds itself"],
  ["({ libraries }) => { libraries.push(libraries[0]); }", "two things have the id"],
])("%s is an error, and nothing is written", async (code, message) => {
  const { pluginTime } = LIMITS;
  LIMITS.pluginTime = 200;
  onTestFinished(() => void (LIMITS.pluginTime = pluginTime));
  const { diagnostics, cwd, exitCode } = await withPlugin(`export default ${code};`, "export class A {}", {
    expected: ["plugin"],
  });
  expect([exitCode, diagnostics[0].message]).toEqual([1, expect.stringContaining(message)]);
  expect(existsSync(join(cwd, "docs"))).toBe(false);
});

test("a plugin that is missing or stuck is named", () => {
  const cwd = folder({
    "src/a.ts": "export class A {}",
    "stuck.mjs": "export default () => new Promise(() => {});",
  });
  expect(command(cwd, ["--plugin", "gone", "src"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("there is no plugin gone"),
  });
  expect(command(cwd, ["--plugin", "stuck.mjs", "src"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("the plugin stuck.mjs never finished"),
  });
});
