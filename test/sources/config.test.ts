import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { KEYS } from "../../src/options/table.ts";
import { folder, readFiles, REPOSITORY } from "../support/folder.ts";
import { generate, quickCommand } from "../support/generate.ts";

const SOURCE = { "lib/oven.ts": "export class Oven {}" };

test("package.json holds options, and flags win", async () => {
  const options = { inputs: "lib", outDir: "site", windowtitle: "From the file", quiet: true };
  const cwd = folder({ ...SOURCE, "package.json": { name: "bakery", "tsdoc-gen": options } });
  expect(await quickCommand(cwd, ["-windowtitle", "From the flag"])).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(readFiles(join(cwd, "site"))["index.html"]).toMatch(/<title>[^<]*From the flag/);
});

test("tsdoc-gen.json comes before package.json, and may have comments", async () => {
  const cwd = folder({
    ...SOURCE,
    "package.json": { "tsdoc-gen": { nonsense: 1 } },
    "tsdoc-gen.json": '{\n "$schema": "x", // for editors\n "inputs": ["lib"], "doclet": "json",\n}',
  });
  expect(await generate({ cwd })).toMatchObject({ exitCode: 0, files: ["api.json"] });
});

test("the paths of a named file start at it, and the default output stays in the current directory", async () => {
  const cwd = folder({
    ...SOURCE,
    "lib/old/stove.ts": "export class Stove {}",
    "config/front.md": "Bread, daily.",
    "config/docs.json": { inputs: ["../lib"], exclude: ["../lib/old"], overview: "front.md" },
  });
  expect(await quickCommand(cwd, ["--config", "config/docs.json"])).toMatchObject({ status: 0, stderr: "" });
  expect(readFiles(join(cwd, "docs"))["index.html"]).toContain("Bread, daily.");
  expect(existsSync(join(cwd, "docs/old"))).toBe(false);
});

test("each path of a list with colons starts at the named file", async () => {
  const cwd = folder({
    ...SOURCE,
    "lib/stove.ts": "export class Stove {}",
    "lib/grill.ts": "export class Grill {}",
    "config/api/docs.json": { inputs: "../../lib", exclude: "../../lib/stove.ts:../../lib/grill.ts" },
  });
  const { files } = await generate({ cwd, config: "config/api/docs.json" });
  expect(files.filter((path) => /Oven|Stove|Grill/.test(path))).toEqual(["oven/Oven.html"]);
});

test.each([
  [{ "tsdoc-gen.json": { outdir: "x" } }, {}, 'unknown option "outdir"; did you mean "outDir"?'],
  [{ "tsdoc-gen.json": { d: "x" } }, {}, 'did you mean "outDir"?'],
  [{ "tsdoc-gen.json": { serve: 80 } }, {}, '"serve" works only on the command line'],
  [{ "tsdoc-gen.json": { group: ["a", "b"] } }, {}, '"group" must be a list of pairs of strings'],
  [{ "tsdoc-gen.json": "[]" }, {}, "must hold a JSON object"],
  [{ "tsdoc-gen.json": "" }, {}, "not valid JSON"],
  [{ "package.json": { "tsdoc-gen": { visibility: "all" } } }, {}, "one of public, protected"],
  [{ "package.json": { "tsdoc-gen": "lib" } }, {}, "must hold an object of options"],
  [{ "other/package.json": {} }, { config: "other/package.json" }, "must hold an object of options"],
])("%j is refused, and named", async (files, options, message) => {
  const cwd = folder({ ...SOURCE, ...files });
  expect(await generate({ cwd, inputs: ["lib"], ...options })).toMatchObject({
    exitCode: 2,
    diagnostics: [{ file: join(cwd, Object.keys(files)[0]), message: expect.stringContaining(message) }],
  });
});

test("a syntax error has its place, and a missing file is named", async () => {
  const cwd = folder({ "tsdoc-gen.json": '{\n  "use": true\n  "author": true\n}' });
  expect((await generate({ cwd })).diagnostics).toMatchObject([{ code: "usage", line: 3, column: 3 }]);
  const { diagnostics } = await generate({ cwd, config: "none/package.json" });
  expect(diagnostics).toMatchObject([{ code: "usage", file: join(cwd, "none/package.json") }]);
});

test("the schema describes each key of the file, and no other", () => {
  const { properties, additionalProperties } = JSON.parse(
    readFileSync(join(REPOSITORY, "dist/schema.json"), "utf8"),
  );
  const keys = KEYS.filter(({ commandOnly }) => !commandOnly).map(({ key }) => key);
  expect(new Set(Object.keys(properties))).toEqual(new Set(["$schema", "inputs", ...keys]));
  expect(additionalProperties).toBe(false);
  expect(properties).toMatchObject({
    visibility: { enum: ["public", "protected", "package", "private"] },
    coverage: { type: "number", minimum: 0, maximum: 100 },
    use: { type: "boolean", description: "List where each type is used" },
  });
});
