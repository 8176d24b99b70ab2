import { expect, test } from "vitest";
import { document } from "../support/document.ts";

const FILES = {
  "lib/net.js": '/** Catches. */ export class Net {}\nexport * from "./_knot.js";',
  "lib/_knot.js": "export class Knot {}",
  "lib/types.ts": "export class Typed {}",
  "lib/deep/rod.js": "export class Rod {}",
  "lib/vendor/hook.js": "export class Hook {}",
  "INTRO.md": "Go fishing.",
};
const source = { include: ["lib", "INTRO.md"], exclude: ["lib/vendor"], excludePattern: "(^|/)_" };
const namesIn = ({ catalog }) => catalog.declarations.map(({ name }) => name);

test("JSDoc's sources, patterns and README are read, and the rest is named", async () => {
  const config = {
    source,
    opts: { recurse: true, template: "x" },
    plugins: ["plugins/markdown", "mine"],
    docdash: { sort: true },
  };
  const run = await document(
    { ...FILES, "tools/conf.json": config },
    { config: "tools/conf.json", inputs: undefined },
  );
  expect(namesIn(run)).toEqual(["Net", "Rod"]);
  expect(run.site.pages["index.html"].text).toContain("Go fishing.");
  expect(run.notes).toEqual([expect.stringMatching(/not used: the plugin mine, opts.template, docdash$/)]);
});

test("its patterns also apply to the command's inputs, and a module works too", async () => {
  const module = `module.exports = ${JSON.stringify({ source: { excludePattern: source.excludePattern } })};`;
  const run = await document({ ...FILES, "conf.cjs": module }, { config: "conf.cjs", inputs: ["lib"] });
  expect(namesIn(run)).toEqual(["Net"]);
});

test("a pattern that is no regular expression is an error in the file", async () => {
  const { diagnostics } = await document(
    { "jsdoc.json": { source: { includePattern: "(" } } },
    { config: "jsdoc.json", expected: ["usage"] },
  );
  expect(diagnostics).toMatchObject([
    {
      message: expect.stringContaining("source.includePattern"),
      file: expect.stringMatching(/jsdoc\.json$/),
    },
  ]);
});
