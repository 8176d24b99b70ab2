import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { folder } from "../support/folder.ts";
import { quickCommand } from "../support/generate.ts";
import { installed } from "../support/packages.ts";

const said = ({ diagnostics }) =>
  diagnostics.map(({ code, line, message }) => `${code} ${line ?? ""} ${message}`);

test("an entry point that gives nothing is a warning, unless that is its purpose", async () => {
  const names = ["index", "empty", "register", "styles", "secret", "globals"];
  const run = await document(
    {
      "package.json": {
        name: "p",
        exports: Object.fromEntries(
          names.map((name) => [name === "index" ? "." : `./${name}`, `./src/${name}.ts`]),
        ),
      },
      "src/index.ts": "export const a = 1;",
      "src/empty.ts": "const forgotten = 1;\nexport {};",
      "src/register.ts": "console.log(1);\nexport {};",
      "src/styles.ts": 'import "./look.css";',
      "src/secret.ts": "/** @internal */\nexport const b = 1;",
      "src/globals.ts": "declare global { var c: 1 }\nexport {};",
    },
    { inputs: [], expected: ["entry-point"] },
  );
  expect(said(run)).toEqual([expect.stringContaining("the entry point p/empty exports nothing")]);
});

test("an export from a missing file of the project is a warning", async () => {
  const run = await document(
    {
      "tsconfig.json": { compilerOptions: { paths: { "~/*": ["./src/*"] } } },
      "src/a.ts": `export * from "./generated/all";
        export { one } from "./generated/one.js";
        import { two } from "~/two";
        export { two };
        export { default as Button } from "./Button.vue";
        export * from "not-installed";
        export { three } from "./script.js";
        import { unused } from "./gone.js";`,
      "src/Button.vue": "<template />",
      "src/script.js": "",
    },
    { expected: ["missing-file"] },
  );
  expect(said(run)).toEqual([
    "missing-file 1 cannot find ./generated/all, so what it exports is not documented",
    "missing-file 2 cannot find ./generated/one.js, so what it exports is not documented",
    "missing-file 3 cannot find ~/two, so what it exports is not documented",
  ]);
});

const repeat = (make) => Array.from({ length: 6 }, (_, index) => make(index)).join("\n");

test("many comments that are not shown are one warning, and an opt-in code lists each", async () => {
  const files = {
    "src/a.ts": `export interface Lamp {\n${repeat((n) => `/** Says ${n}. */\n/** Part ${n}. */ part${n}: 1;`)}\n}`,
  };
  expect(said(await document(files, { expected: ["lost-comments"] }))).toEqual([
    "lost-comments 2 6 of 12 doc comments are not shown on any page, at src/a.ts:2, src/a.ts:4, src/a.ts:6 and 3 more; -Xdoclint:lost-comment lists them all",
  ]);
  const { diagnostics } = await document(files, {
    doclint: ["lost-comment", "-lost-comments"],
    expected: ["lost-comment"],
  });
  expect(diagnostics.map(({ line }) => line)).toEqual([2, 4, 6, 8, 10, 12]);
});

test("comments on what is hidden, local, unexported or repeated are not lost", async () => {
  const run = await document(
    {
      "src/a.ts": `/** Copyright 2020 Lamps. @license MIT */
        /** Not exported. */ function helper() {}
        export const pattern = "src/**/*.ts";
        // /** Commented out. */ export const old = 1;
        /** Lights. */ export function light(on: true): void;
        /** Lights. */ export function light(): void;
        export function light() { /** Local. */ const wick = 1; }
        /** @internal */ export class Secret { /** Within. */ open() {} }
        export class Lamp { /** Private. */ private oil = 1; /** @type {number} */ level = 1; }
        export const timer = setTimeout(/** An argument. */ () => {}, 1);
        export type Handler = (event: { /** Shown. */ at: 1 }) => void;`,
    },
    { doclint: ["lost-comment"] },
  );
  expect(run.diagnostics).toEqual([]);
  expect(run.site.text).toContain("event.at: 1 Shown.");
});

const NEEDS_PACKAGES = {
  "src/a.ts": `import { make } from "@parts/maker/tools";
    import { here } from "present";
    import type { Readable } from "node:stream";
    export const made = make();
    export const found = here;
    export declare const stream: Readable;`,
  "src/b.ts": 'import { log } from "only-in-bodies";\nexport function run(): void { log(); }',
  ...installed("present", "export declare const here: any;"),
};

test("packages that are not installed are one note, which -Werror does not count", async () => {
  expect(await quickCommand(folder(NEEDS_PACKAGES), ["-Werror", "--check", "src"])).toMatchObject({
    status: 0,
    stderr:
      "note: what is inferred from @parts/maker and @types/node is shown as any, since they are not installed; install the dependencies, and run again\n",
  });
});

test("under Plug'n'Play the note has that cure, and without missing packages there is none", async () => {
  const { notes } = await document({ ...NEEDS_PACKAGES, ".pnp.cjs": "" });
  expect(notes).toEqual([expect.stringContaining("YARN_NODE_LINKER=node-modules")]);
  expect(await document("export const a = JSON.parse('1');")).not.toHaveProperty("notes");
});
