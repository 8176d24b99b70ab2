import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, command, folder, readFiles, REPOSITORY } from "../support/folder.ts";
import { eventually, startNode } from "../support/processes.ts";

// A stored model spares these runs the compiler.
const STORED = join(REPOSITORY, "test/fixtures/api-v1/api.json");

function run(files, doclets, flags = []) {
  const cwd = folder(files);
  return { cwd, ...command(cwd, [...doclets.flatMap((name) => ["-doclet", name]), ...flags, STORED]) };
}

test("the manual's doclet works", () => {
  const manual = readFileSync(join(REPOSITORY, "docs/doclets.md"), "utf8");
  const [, code] = /```js\n(\/\/ tools\/cheatsheet\.mjs\n[^]*?)```/.exec(manual);
  const cwd = folder({
    "package.json": { name: "tins" },
    "tools/cheatsheet.mjs": code,
    "src/tin.ts": "/** Holds *beans*. Keeps well. */ export class Tin { open(): void {} }",
  });
  expect(command(cwd, ["-doclet", "./tools/cheatsheet.mjs", "src"])).toMatchObject({ status: 0, stderr: "" });
  expect(readFiles(join(cwd, "docs"))["cheatsheets/tins.txt"]).toBe(
    "tins at a glance\n\ntin.ts\n  class Tin: Holds beans.\n    method open: (no comment)\n",
  );
});

test("doclets of every form, by path and by package name, run beside the built-in ones", () => {
  const writing = (path) => `export default () => [{ path: "${path}", content: "yes" }];`;
  const { cwd, status, stderr } = run(
    {
      "array.mjs": writing("./deep/../array.txt"),
      "tools/promise.mjs": `export default async () => [{ path: "bytes.txt", content: new Uint8Array([104, 105]) }];`,
      "tools/stream.mjs": `export default async function* ({ libraries: [library] }, { find, parent, options }) {
        const facts = [parent(find(library.packages[0].id)).name, options.outDir];
        yield { path: "context.txt", content: await Promise.resolve(facts.join()) };
      }`,
      "node_modules/plain/package.json": { type: "module", main: "main.js" },
      "node_modules/plain/main.js": writing("plain.txt"),
      "node_modules/@team/modern/package.json": {
        exports: { ".": { import: "./a.mjs" }, "./b": { import: "./b.mjs" } },
      },
      "node_modules/@team/modern/a.mjs": writing("modern.txt"),
      "node_modules/@team/modern/b.mjs": writing("subpath.txt"),
    },
    "html markdown json json ./array.mjs tools/promise.mjs ./tools/stream.mjs plain @team/modern @team/modern/b".split(
      " ",
    ),
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const files = readFiles(join(cwd, "docs"));
  expect(files).toMatchObject({
    "array.txt": "yes",
    "bytes.txt": "hi",
    "context.txt": `@lending/desk,${join(cwd, "docs")}`,
    "plain.txt": "yes",
    "modern.txt": "yes",
    "subpath.txt": "yes",
  });
  expect(Object.keys(files)).toEqual(expect.arrayContaining(["index.html", "index.md", "api.json"]));
});

const yielding = (...paths) =>
  `export default () => ${JSON.stringify(paths.map((path) => ({ path, content: "x" })))};`;

test.each([
  ['export default () => { throw new Error("no ink"); };', 1, "the doclet own.mjs failed: no ink [doclet]"],
  [
    'export default async function* () { yield { path: "a", content: "" }; throw "late"; }',
    1,
    "failed: late",
  ],
  ['export default () => "text";', 1, "must return an iterable of { path, content }"],
  ["export default () => [null];", 1, "must give each file a string as its path"],
  ['export default () => [{ path: "a", content: 1 }];', 1, "a string or bytes as its content"],
  [yielding("../out.txt"), 1, "may not write ../out.txt"],
  [yielding("a/../../out.txt"), 1, "may not write a/../../out.txt"],
  ['export default () => [{ path: `${process.cwd()}/out.txt`, content: "" }];', 1, "may not write"],
  [yielding(""), 1, "a path must name a file"],
  [yielding("folder/"), 1, "a path must name a file"],
  [yielding(".tsdoc-gen-manifest.json"), 1, "which is tsdoc-gen's own"],
  [yielding("api.json"), 1, "writes api.json, which the run already has with other content"],
  [yielding("a", "a/b"), 1, "a cannot be both a file and the folder of a/b"],
  ["export default () => new Promise(() => {});", 1, "the doclet own.mjs never finished: it waits"],
  ["export default async function* () { await new Promise(() => {}); }", 1, "nothing can settle [doclet]"],
  ["await new Promise(() => {});", 1, "the doclet own.mjs never finished loading"],
  ["export const doclet = () => [];", 2, "must have a function as its default export"],
  ["export default (", 2, "cannot load the doclet own.mjs"],
])("nothing is written for %s", (code, expected, words) => {
  const { cwd, status, stderr } = run({ "own.mjs": code }, ["json", "./own.mjs"]);
  expect(stderr).toContain(words);
  expect(status).toBe(expected);
  expect(Object.keys(readFiles(cwd))).toEqual(["own.mjs"]);
});

test.each([
  ["markdwn", "there is no doclet markdwn; did you mean markdown?"],
  ["./gone.mjs", "there is no doclet gone.mjs"],
  ["path", "there is no doclet path"],
])("the doclet %s is not found", (name, words) => {
  expect(run({}, [name])).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test("-verbose shows where a doclet threw, and --check does not call it", () => {
  const files = { "own.mjs": 'export default () => {\n  throw new Error("no ink");\n};' };
  expect(run(files, ["./own.mjs"], ["-verbose"]).stderr).toContain("own.mjs:2:");
  const { cwd, status } = run(files, ["./own.mjs"], ["--check"]);
  expect([status, existsSync(join(cwd, "docs"))]).toEqual([0, false]);
});

test("a doclet's timer does not keep the command alive, and a slow reader still gets all the output", async () => {
  const cwd = folder({
    "own.mjs": `export default async function () {
      await new Promise((resolve) => setTimeout(resolve, 20));
      process.stdout.write("x".repeat(2 ** 21));
      let ticks = 0;
      setInterval(() => ++ticks === 3 && console.error("still running"), 100);
      return [{ path: "a.txt", content: "" }];
    }`,
  });
  const { child, exit, output } = startNode(cwd, [COMMAND, "-doclet", "./own.mjs", STORED]);
  const closed = once(child, "close");
  child.stdout.pause();
  await eventually(output).toContain("still running");
  child.stdout.resume();
  expect(await exit).toEqual([0, null]);
  await closed;
  expect(output().endsWith(`${"x".repeat(2 ** 21)}Wrote 1 file to docs; open docs/a.txt\n`)).toBe(true);
});
