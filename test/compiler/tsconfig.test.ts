import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

const sources = (specifier) => ({
  "src/parts/wheel.ts": "export class Wheel {}",
  "src/cart.ts": `import { Wheel } from "${specifier}";\nexport const spare = () => new Wheel();`,
});
const RESOLVED = "function spare(): ‹Wheel›";

test("a video that tsconfig.json includes by its extension is no fault", async () => {
  const video = Buffer.from([0x47, 0, 1, 2, 0, 0, 3]);
  const run = await document({ ...sources("./parts/wheel"), "tsconfig.json": {}, "videos/clip.ts": video });
  expect(outline(run)).toContain(RESOLVED);
});

test("options that TypeScript 7 removed are translated, also through extends", async () => {
  const old = {
    target: "es5",
    module: "amd",
    moduleResolution: "node",
    outFile: "all.js",
    baseUrl: "../src",
    keyofStringsOnly: true,
  };
  const run = await document({
    ...sources("parts/wheel"),
    "config/base.json": { compilerOptions: old },
    "tsconfig.json": '{ /* kept */ "extends": "./config/base.json", }',
  });
  expect(outline(run)).toContain(RESOLVED);
});

test("a solution file leads to the project that holds the inputs", async () => {
  const run = await document({
    ...sources("~/wheel"),
    "tsconfig.json": { files: [], references: [{ path: "./tools" }, { path: "./tsconfig.lib.json" }] },
    "tools/tsconfig.json": {},
    "tsconfig.lib.json": {
      compilerOptions: { composite: true, paths: { "~/*": ["./src/parts/*"] } },
      include: ["src"],
    },
  });
  expect(outline(run)).toContain(RESOLVED);
});

test("--tsconfig wins over the nearest one", async () => {
  const files = {
    ...sources("#wheel"),
    "tsconfig.json": {},
    "docs.json": { compilerOptions: { paths: { "#wheel": ["./src/parts/wheel.ts"] } } },
  };
  expect(outline(await document(files, { tsconfig: "docs.json" }))).toContain(RESOLVED);
});

test("a base that is not installed is a warning, and type errors and missing packages are nothing", async () => {
  const run = await document(
    {
      "tsconfig.json": { extends: "@not/installed/tsconfig.json" },
      "src/a.ts": 'import type { Key } from "gone";\nexport const key: Key<1> = 1 as string;',
    },
    { expected: ["tsconfig"] },
  );
  expect(run.exitCode).toBe(0);
  expect(run.diagnostics).toHaveLength(1);
  expect(outline(run)).toContain("const key: Key<1>");
});

test("a Node module setting implies the node condition", async () => {
  const { get } = await document(
    {
      "package.json": {
        name: "p",
        type: "module",
        imports: { "#store": { node: "./src/disk.ts", default: "./src/web.ts" } },
      },
      "tsconfig.json": { compilerOptions: { module: "node20" } },
      "src/index.ts": 'export * from "#store";',
      "src/disk.ts": "export const disk = 1;",
      "src/web.ts": "export const web = 1;",
    },
    { inputs: ["src/index.ts"] },
  );
  expect([get("disk")?.name, get("web")]).toEqual(["disk", undefined]);
});

test("globals count in files that are included but not imported", async () => {
  const { get } = await document(
    {
      "tsconfig.json": { include: ["src"] },
      "src/index.ts": "export const both = [EDITION, YEAR] as const;",
      "src/globals.ts": "export {};\ndeclare global { const EDITION: string }",
      "src/script.ts": "declare const YEAR: number;",
    },
    { inputs: ["src/index.ts"] },
  );
  expect(get("both").type).toEqual(["readonly [string, number]"]);
});
