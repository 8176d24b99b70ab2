import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, readFiles } from "../support/folder.ts";
import { generate, quickCommand } from "../support/generate.ts";

const MANIFEST = { "package.json": { name: "tins", type: "module" } };
const ADD = "export function add(count: number): number { return count; }";

const comment = (...lines) => `/**\n${lines.join("\n").replace(/^/gm, " * ")}\n */\n`;
const fence = (code, info = "ts") => `\`\`\`${info}\n${code}\n\`\`\``;

/** Each finding as the compiler's code and the text that its place points at. */
async function findings(files, options = { inputs: ["src"] }) {
  const cwd = folder({ ...MANIFEST, ...files });
  const { diagnostics } = await generate({ cwd, check: true, checkExamples: true, ...options });
  return diagnostics.map(({ file, line, column, message }) => {
    const rest = readFileSync(file, "utf8")
      .split("\n")
      [line - 1].slice(column - 1);
    return `${/TS\d+/.exec(message)?.[0] ?? message} ${rest.trim()}`;
  });
}

test("an error points into the original comment, however the code is written there", async () => {
  expect(
    await findings({
      "README.md": `# tins\n\n- Step\n\n  \`\`\`ts\n  import { add } from "tins";\n  add("readme");\n  \`\`\`\n`,
      "src/index.ts":
        comment("Adds.", "", fence('if (true) {\n  add("fenced");\n}'), "@example", 'add("bare");') + ADD,
      "src/b.ts": `/** @example add("same line") */ ${ADD}`,
      "src/c.ts": (comment("@example <caption>Two</caption>", "add(1);", 'add("crlf");') + ADD).replaceAll(
        "\n",
        "\r\n",
      ),
      "src/d.ts": comment('@example add("first");', 'add("second");') + ADD,
      "src/e.ts": comment(fence("add(1 2 3);\nmissing();"), fence("if (add(1)) {")) + ADD,
      "src/f.ts":
        comment("<pre>{@code", "not checked", "}</pre>", "{@snippet lang=ts :", 'add("snippet");', "}") + ADD,
    }),
  ).toEqual([
    'TS2345 "readme");',
    'TS2345 "same line") */ ' + ADD,
    'TS2345 "crlf");',
    'TS2345 "first");',
    'TS2345 "second");',
    "TS1005 2 3);",
    "TS1005 if (add(1)) {",
    'TS2345 "snippet");',
    'TS2345 "fenced");',
    'TS2345 "bare");',
  ]);
});

test("only scripts are checked, and JavaScript is too", async () => {
  const skipped = [fence("add(", "ts no-check"), fence("add(", "sh"), fence("add(", "")];
  expect(
    await findings({
      "src/index.ts":
        comment(...skipped, fence('const { add: plus } = require("tins");\nplus("js");', "javascript")) + ADD,
      "src/old.js": `${comment("@param {number} count", "@example", 'double("bare");')}export function double(count) {}`,
    }),
  ).toEqual(['TS2345 "js");', 'TS2345 "bare");']);
});

test("an example sees its module, earlier examples and, if it imports nothing, the package", async () => {
  const examples = [
    'const tin = new Tin();\ntype Size = 1;\nimport { add as plus } from "tins";',
    "const size: Size = 1;\nplus(size);\ntin.shut();",
    "add(Array.from([1]).length);",
    'import { Tin } from "./tin.ts";\nnew Tin().open();',
    'import "tins";\nadd(1);',
    "hidden();",
  ];
  expect(
    await findings({
      "src/index.ts": `${ADD}\nexport const Array = 1;`,
      "src/tin.ts": `${comment(...examples.map((code) => fence(code)))}export default class Tin { open() {} }
        function hidden() {}
        ${comment(fence("tin.open();"))}export const other = 1;`,
    }),
  ).toEqual([
    "TS2339 shut();",
    'TS2614 Tin } from "./tin.ts";',
    "TS2304 add(1);",
    "TS2304 hidden();",
    "TS2304 tin.open();",
  ]);
});

test("the package's entry points can be imported, and no other path of it", async () => {
  const code =
    'import { add } from "tins";\nimport { lid } from "tins/lids";\nimport { no } from "tins/none";\nadd(lid);';
  const files = {
    "package.json": { name: "tins", exports: { ".": "./src/main.ts", "./lids": "./src/lids.ts" } },
    "src/main.ts": comment(fence(code)) + ADD,
    "src/lids.ts": 'export const lid = "flat";',
  };
  expect(await findings(files, {})).toEqual(['TS2307 "tins/none";', "TS2345 lid);"]);
});

test("brevity, style and packages that are not installed are no errors", async () => {
  const examples = [
    "class Sketch {\n  constructor(size: number);\n  grow(by = 1): void;\n}",
    "function task(state) { this.next(state); }\nconst unused = 1;",
    "const counts = [];\ncounts.push(await Promise.resolve(add(1)));\nconsole.log(counts);",
    'import { draw } from "not-installed";\nimport { readFile } from "fs";\ndraw(readFile, process.argv);',
    'declare module "not-installed" { interface Options { size: number } }',
    "const add = 'its own';\nadd.trim();",
  ];
  const compilerOptions = { strict: true, noUnusedLocals: true, lib: ["es2022"] };
  const source = comment(...examples.map((code) => fence(code))) + ADD;
  expect(await findings({ "tsconfig.json": { compilerOptions }, "src/a.ts": source })).toEqual([]);
});

test("the command fails with the compiler's reason, runs nothing, and checks only when asked", async () => {
  const write = '(await import("node:fs")).writeFileSync("ran.txt", "");';
  const overloads =
    "export function add(a: number): void;\nexport function add(a: boolean): void;\nexport function add() {}";
  const files = { "src/a.ts": `${comment(fence(write), fence('add("1");'))}${overloads}\n${write}` };
  const cwd = folder(files);
  const { status, stderr } = await quickCommand(cwd, ["--check", "--check-examples", "src"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^src\/a\.ts:6:8: error: No overload matches this call\. .*'string'.* \[example-error\]\n/,
  );
  expect(readFiles(cwd)).toEqual(files);
  expect((await quickCommand(cwd, ["--check", "src"])).status).toBe(0);
});
