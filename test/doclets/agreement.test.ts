// The HTML and Markdown doclets must say the same things, each in its own markup.
import { expect, test } from "vitest";
import { folder } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { readMarkdown } from "../support/markdown.ts";
import { readSite } from "../support/site.ts";

/** `words(page)` gives the text of a page in both formats, less the colons and commas that only one of them has. */
async function both(files, options = {}) {
  const cwd = folder(typeof files === "string" ? { "src/a.ts": files } : files);
  const run = async (doclet, read) => {
    const outDir = folder();
    const { diagnostics } = await generate({ cwd, inputs: ["src"], outDir, doclet: [doclet], ...options });
    expect(diagnostics).toEqual([]);
    const site = read(outDir);
    expect(site.faults).toEqual([]);
    return site;
  };
  const [html, markdown] = [await run("html", readSite), await run("markdown", readMarkdown)];
  const words = (page) =>
    [html.pages[`${page}.html`], markdown.pages[`${page}.md.html`]].map(({ text }) =>
      text.replace(/[:,]/g, ""),
    );
  return { html, markdown, words };
}

test("a type lists its implementers and subtypes at any depth, and bases that are documented elsewhere", async () => {
  const { words } = await both(`
    export interface Coded {}
    export interface Numbered extends Coded {}
    export class Fault extends Error implements Coded {}
    export class Timeout extends Fault {}`);
  for (const text of words("a/Coded")) {
    expect(text).toContain("Known subinterfaces Numbered Known implementers Fault Timeout");
    expect(text).not.toContain("Extended by");
  }
  for (const text of words("a/Fault")) expect(text).toContain("Known subclasses Timeout");
  for (const text of words("a/Timeout")) expect(text).toContain("All supertypes Fault Coded Error");
});

test.each([false, true])("a class implements a type alias, and does not extend it (use: %s)", async (use) => {
  const source = `
    export type Sized = { size: number };
    export class Box implements Sized { size = 1; }
    export interface Wide extends Sized {}
    export interface Tall extends Sized {}`;
  const { words } = await both(source, { use });
  for (const text of words("a/module-summary"))
    expect(text).toContain("Extended by Tall Wide Implemented by Box");
});

const LIBRARY = {
  "package.json": JSON.stringify({
    name: "kit",
    exports: { ".": "./src/index.ts", "./extra": "./src/more/extra.ts" },
  }),
  "src/index.ts": 'export { Saw } from "./tools/saw.ts"; export function cut(): void {}',
  "src/tools/saw.ts": "export class Saw {}",
  "src/more/extra.ts": "export class Glue {}",
};

test("a package that HTML leaves out keeps its Markdown page, but nothing lists it", async () => {
  const { html, markdown } = await both(LIBRARY, { inputs: undefined });
  expect(Object.keys(html.pages).join()).not.toContain("package-summary");
  expect(Object.keys(markdown.sources)).toContain("more/package-summary.md");
  expect(Object.values(markdown.sources).join()).not.toMatch(/\]\(\S*package-summary|# Package.*\n\nSource:/);
});

test("the overview of a library with one entry point lists its declarations", async () => {
  const manifest = JSON.stringify({ name: "kit", exports: "./src/index.ts" });
  const { words } = await both({ ...LIBRARY, "package.json": manifest }, { inputs: undefined });
  for (const text of words("index")) expect(text).toMatch(/Entry points.*Classes.*Saw.*Functions.*cut/);
});

test("a package's page tells namesakes apart, and does not list a module that is only one declaration", async () => {
  const { words } = await both({
    "src/lonely.ts": "export function solo(): void {}",
    "src/one.ts": "export function run(): void {} export const A = 1;",
    "src/two.ts": "export function run(): void {} export const B = 2;",
  });
  for (const text of words("package-summary")) {
    expect(text).toMatch(/run.*one.*run.*two.*Modules.*one two/);
    expect(text).not.toContain("lonely");
  }
});

test("a very large package lists its modules, and says what it leaves to them", async () => {
  const source = Array.from({ length: 1001 }, (_, index) => `export const c${index} = 1;`).join("\n");
  for (const text of (await both(source)).words("package-summary")) {
    expect(text).toContain("are listed on the page of each module");
    expect(text).not.toContain("c1000");
  }
});

test("a lone signature and its declaration have one text, in which each title comes once", async () => {
  const { words } = await both(`
    /**
     * Opens it.
     * @param path where it is
     */
    export function open(path: string) {
      return { /** Shuts it. */ close(): void {} };
    }
    /**
     * A point.
     * @property z the depth
     */
    export type Point = Pick<{ /** The width. */ x: number; y: number }, "x">;`);
  for (const text of words("a/module-summary")) {
    expect(text).toMatch(/Opens it\. Parameters path.*Returned properties close/);
    expect(text.match(/Properties/g)).toHaveLength(1);
  }
});

test("up to three ways to import a declaration are shown", async () => {
  const exports = Object.fromEntries(["a", "b", "c", "d"].map((name) => [`./${name}`, `./src/${name}.ts`]));
  const files = Object.fromEntries(
    ["b", "c", "d"].map((name) => [`src/${name}.ts`, 'export { Saw } from "./a.ts";']),
  );
  const { words } = await both(
    { ...files, "src/a.ts": "export class Saw {}", "package.json": JSON.stringify({ name: "kit", exports }) },
    { inputs: undefined },
  );
  for (const text of words("a/Saw")) expect(text.match(/import \{ Saw \}/g)).toHaveLength(3);
});

test("a re-export has one row, which gives the original name, and every comment is kept", async () => {
  const { words } = await both({
    "src/a.ts": "export type Id = string; export const Id = 1; export function old(): void {}",
    "src/b.ts": "export const b = 1;",
    "src/c.ts": "export const c = 1;",
    "src/all.ts": `
      export { Id, old as fresh } from "./a.ts";
      /** First star. More of b. */
      export * from "./b.ts";
      /** Second star. More of c. */
      export * from "./c.ts";`,
  });
  for (const text of words("all/module-summary")) {
    expect(text.match(/\bId\b/g)).toHaveLength(1);
    expect(text).toContain("fresh old in a");
    expect(text).toMatch(/More of b\..*More of c\./);
  }
});

test("a -doctitle without words leaves the site its default name", async () => {
  const doctitle = '<img src="https://example.org/logo.png" alt="">';
  const { html, markdown } = await both("export class Saw {}", { doctitle });
  expect(html.pages["a/Saw.html"].html).toContain("<title>Saw · API</title>");
  expect(markdown.sources["index.md"]).toMatch(/^# API\n/);
});
