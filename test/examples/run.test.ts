import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, folder } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { release } from "../support/releases.ts";

const LIBRARY = `let count = 0;
export const next = (): number => ++count;
export const add = (a: number, b: number): number => a + b;
export const later = async <T>(value: T): Promise<T> => value;
export function refuse(): never { throw new RangeError("no"); }`;

/** Runs each example in a README's own section. Gives the messages by the example's index, and the counts. */
async function run(examples, files = {}, options = {}) {
  const blocks = examples.map((example) =>
    example.startsWith("```") ? example : `\`\`\`ts\n${example}\n\`\`\``,
  );
  const comments = blocks.map((block, index) => `/**\n${block}\n */\nexport const e${index} = 1;\n`);
  const cwd = folder(release("1.0.0", { "src/index.ts": `${LIBRARY}\n${comments.join("")}`, ...files }));
  const {
    diagnostics,
    examples: counts,
    exitCode,
  } = await generate({ cwd, check: true, runExamples: true, ...options });
  const lines = readFileSync(join(cwd, "src/index.ts"), "utf8").split("\n");
  return {
    counts,
    exitCode,
    cwd,
    failures: diagnostics.map(({ line, message }) => `${lines[line - 1]}: ${message}`),
  };
}

test("stated results are compared, in each form", async () => {
  const { failures, counts, exitCode } = await run([
    "add(1, 2); // => 4",
    "const sum = add(1, 2)\n//=> 5",
    "[add(1, 1)]; // [3]",
    "add(2, 2); // Returns: 5 (a note)",
    "({ a: add(1, 1) });\n// => {\n//   a: 3,\n// }",
    "later(1); // => 2",
    "console.log(add(1, 1)); // 3",
    'console.log("sum is", 2); // => sum is 3',
    "[1, 2].forEach((n) => console.log(n));\n// Output:\n// 1\n// 3",
    "setTimeout(() => {\nadd(0, 0); // => 1\n}, 20);",
    "add(1, 1); // throws",
    "add(0, 1);\nrefuse();",
    "```ts throws\nadd(9, 9);\n```",
  ]);
  expect(failures).toMatchInlineSnapshot(`
    [
      "add(1, 2); // => 4: expected 4, but got 3",
      "//=> 5: expected 5, but got 3",
      "[add(1, 1)]; // [3]: expected [ 3 ], but got [ 2 ]",
      "add(2, 2); // Returns: 5 (a note): expected 5, but got 4",
      "// => {: expected { a: 3 }, but got { a: 2 }",
      "later(1); // => 2: expected 2, but got 1",
      "console.log(add(1, 1)); // 3: expected 3 to be printed, but got 2",
      "console.log("sum is", 2); // => sum is 3: expected 'sum is 3' to be printed, but got 'sum is 2'",
      "// Output:: expected 3 to be printed, but got 2",
      "add(0, 0); // => 1: expected 1, but got 0",
      "add(1, 1); // throws: expected an error, but got 2",
      "refuse();: the example threw RangeError: no",
      "add(9, 9);: the example is marked throws, but did not throw",
    ]
  `);
  expect([counts, exitCode]).toEqual([{ passed: 0, failed: 13, skipped: 0 }, 1]);
});

test("what is right, prose, a date or chance never fails", async () => {
  const examples = [
    "await later([1, { a: 'x' }]); // => [1, { a: 'x' }]",
    "add(0.1, 0.2); // => 0.3",
    "Math.PI; // => 3.14",
    "// After 1 second:\nnext(); // => 5",
    "[1].map((n) => console.log(`a: ${n}`)); // 'a: 1'",
    "String.raw`a\\.b`; // => 'a\\.b'",
    "add(1, 2); // => the sum",
    "add(1, 2); // => 2014-09-01",
    "add(1, 2); // 4 would be wrong",
    "add(1, 2); // => 1 or 2",
    "[1, 2, 3]; // => [1, ...]",
    "new Date(2014, 8, 1); //=> 'Mon Sep 01 2014'",
    "Math.random(); // => 2",
    "Date.now(); // => 1",
    "const minute = 60_000; // 1",
    "const a = 1;\n// Returns 3\nadd(a, 2);",
    "for (const n of [1, 2]) {\nconsole.log(n); // => 2\n}",
    "refuse(); // throws a RangeError\nadd(1, 1); // => 2",
    "```ts throws\nrefuse();\n```",
    "```ts\nconst first = add(1, 1);\n```\n```ts\nfirst; // => 2\n```",
  ];
  const { failures, counts } = await run(examples);
  expect([failures, counts]).toEqual([[], { passed: examples.length + 1, failed: 0, skipped: 0 }]);
});

test("what cannot run is skipped, and fails only the check", async () => {
  const examples = [
    "add('1', 2); // => 9",
    "```ts no-run\nrefuse();\n```",
    "document.title;",
    'import "absent";',
  ];
  const { failures, counts } = await run(examples, {}, { checkExamples: true });
  expect(failures).toEqual([expect.stringContaining("TS2345")]);
  expect(counts).toEqual({ passed: 0, failed: 0, skipped: 4 });
});

test("an example harms no other, and leaves no process", { timeout: 60_000 }, async () => {
  const { failures, counts, cwd } = await run([
    "next(); // => 1",
    "while (true) {}",
    "process.exit(0);",
    "void Promise.reject(new Error('lost'));",
    "await new Promise(() => {});",
    "setInterval(() => refuse(), 30);",
    "Object.assign(Array.prototype, { join: () => '' });",
    `const { pid } = require("node:child_process").spawn(process.execPath, ["-e", "setInterval(() => {}, 99)"]);
require("node:fs").writeFileSync("pid", String(pid));`,
    "await new Promise((done) => setTimeout(done, 80));\n[next(), 2].join(); // => '1,2'",
  ]);
  expect(failures).toMatchInlineSnapshot(`
    [
      "while (true) {}: the example did not finish within 5 seconds",
      "process.exit(0);: the example called process.exit(0)",
      "void Promise.reject(new Error('lost'));: the example threw Error: lost",
      "await new Promise(() => {});: the example waits for a promise that nothing can settle",
    ]
  `);
  expect(counts).toEqual({ passed: 5, failed: 4, skipped: 0 });
  const stat = `/proc/${readFileSync(join(cwd, "pid"), "utf8")}/stat`;
  await expect.poll(() => !existsSync(stat) || readFileSync(stat, "utf8").includes(") Z ")).toBe(true);
});

test("a prelude gives names to every example", async () => {
  const files = { "prelude.ts": 'export * as L from "./src/index.ts"; export const two = 2;' };
  const { failures } = await run(["L.add(two, 1); // => 4"], files, {
    examplePrelude: "prelude.ts",
    checkExamples: true,
  });
  expect(failures).toEqual([expect.stringContaining("expected 4, but got 3")]);
});

test.each([
  ["CommonJS", { main: "index.js" }, { "index.js": "/** DOC */\nexports.add = (a, b) => a + b;" }],
  [
    "a build",
    { type: "module", exports: "./dist/index.js" },
    {
      "dist/index.js": "export const add = (a, b) => a + b;",
      "dist/index.d.ts": "/** DOC */\nexport declare function add(a: number, b: number): number;",
    },
  ],
  [
    "a build with its types apart",
    { type: "module", exports: { types: "./types/index.d.ts", import: "./lib/main.js" } },
    {
      "lib/main.js": "export const add = (a, b) => a + b;",
      "types/index.d.ts": "/** DOC */\nexport declare function add(a: number, b: number): number;",
    },
  ],
])("%s runs, and the command ends with the counts", (_, manifest, files) => {
  const documented = Object.entries(files).map(([name, text]) => [
    name,
    text.replace("DOC", "@example add(1, 2) // => 4"),
  ]);
  const cwd = folder({ "package.json": { name: "lib", ...manifest }, ...Object.fromEntries(documented) });
  const { stdout, stderr, status } = command(cwd, ["--check", "--run-examples"]);
  expect(stderr).toContain("expected 4, but got 3 [example-failed]");
  expect([stdout.split("\n").at(-2), status]).toEqual(["Examples: 0 passed, 1 failed, 0 skipped", 1]);
});
