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
