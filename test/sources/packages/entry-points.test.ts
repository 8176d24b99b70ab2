import { afterAll, expect, test } from "vitest";
import { Session } from "../../../src/compiler/program/session.ts";
import { modulesOf } from "../../../src/model/entities.ts";
import { findEntryPoints } from "../../../src/sources/packages/entry-points.ts";
import { relativePath } from "../../../src/support/paths.ts";
import { document } from "../../support/document.ts";
import { folder } from "../../support/folder.ts";
import { generate } from "../../support/generate.ts";

const session = new Session(process.cwd());
afterAll(() => session.close());

const empty = (paths) => Object.fromEntries(paths.split(" ").map((path) => [path, ""]));

test.each([
  ["main, not yet built", { main: "dist/main.js" }, empty("src/main.ts src/index.ts"), { p: "src/main.ts" }],
  ["main without an extension", { main: "lib/core" }, empty("lib/core/index.js"), { p: "lib/core/index.js" }],
  [
    "a bundle named after its source",
    { module: "build/kit.esm.min.js" },
    empty("src/Kit.js"),
    { p: "src/Kit.js" },
  ],
  ["a bundle with another name", { main: "dist/p.umd.js" }, empty("src/index.ts"), { p: "src/index.ts" }],
  [
    "a source before its declarations",
    { types: "dist/types/a.d.ts" },
    empty("dist/types/a.d.ts src/a.tsx"),
    { p: "src/a.tsx" },
  ],
  [
    "declarations only",
    { main: "dist/a.js", types: "dist/a.d.ts" },
    empty("dist/a.js dist/a.d.ts"),
    { p: "dist/a.d.ts" },
  ],
  [
    "JavaScript before generated declarations",
    { types: "dist/a.d.ts" },
    empty("dist/a.d.ts src/a.js"),
    { p: "src/a.js" },
  ],
  [
    "written declarations before the JavaScript that a map names",
    { exports: { types: "./src/a.d.ts", default: "./dist/b.js" } },
    { ...empty("src/a.d.ts src/c.js"), "dist/b.js.map": { sources: ["../src/c.js"] } },
    { p: "src/a.d.ts" },
  ],
  [
    "a declaration map",
    { types: "out/a.d.ts" },
    { ...empty("out/a.d.ts code/b.ts"), "out/a.d.ts.map": { sources: ["../code/b.ts"] } },
    { p: "code/b.ts" },
  ],
  [
    "the compiler's folders",
    { exports: "./target/js/a.js" },
    { ...empty("code/a.ts"), "tsconfig.json": { compilerOptions: { rootDir: "code", outDir: "target/js" } } },
    { p: "code/a.ts" },
  ],
  [
    "nested conditions, and what is not code",
    {
      main: "dist/old.js",
      exports: {
        ".": { import: { types: "./dist/esm/index.d.mts" }, require: ["./dist/cjs/index.cjs"] },
        "./tools": { default: "./dist/esm/tools/index.js" },
        "./hidden": null,
        "./style.css": "./dist/style.css",
        "./package.json": "./package.json",
      },
    },
    empty("src/index.ts src/old.ts src/hidden.ts src/tools/index.ts"),
    { p: "src/index.ts", "p/tools": "src/tools/index.ts" },
  ],
  [
    "conditions for an old compiler or one platform come last",
    { exports: { "types@<=4.0": "./old.d.ts", browser: "./web.d.ts", types: "./new.d.ts" } },
    empty("old.d.ts web.d.ts new.d.ts"),
    { p: "new.d.ts" },
  ],
  [
    "patterns, less tests, internals and what is shut off",
    { exports: { "./*": "./dist/*.js", "./draft/*": null, "./lang/*.js": "./dist/i18n/*.js" } },
    empty("src/a.ts src/a.test.ts src/b/c.ts src/internal/d.ts src/draft/e.ts src/i18n/fi.ts"),
    {
      "p/a": "src/a.ts",
      "p/b/c": "src/b/c.ts",
      "p/i18n/fi": "src/i18n/fi.ts",
      "p/lang/fi.js": "src/i18n/fi.ts",
    },
  ],
  [
    "a pattern that takes the extension",
    { exports: { "./parts/*": "./dist/parts/*" } },
    empty("dist/parts/a.js dist/parts/a.d.ts"),
    { "p/parts/a.js": "dist/parts/a.d.ts" },
  ],
  [
    "a pattern that only allows deep imports",
    { exports: { ".": "./dist/index.js", "./*": "./*" } },
    empty("src/index.ts src/helper.ts build.js"),
    { p: "src/index.ts" },
  ],
  [
    "a build folder that is only permitted",
    { exports: { ".": "./dist/index.js", "./dist/*": "./dist/*", "./lib/lang/*": "./lib/lang/*.js" } },
    empty("src/index.ts src/helper.ts lib/lang/fi.js"),
    { p: "src/index.ts", "p/lib/lang/fi": "lib/lang/fi.js" },
  ],
  [
    "a condition for an old compiler",
    { exports: { "types@<5.0": "./old.d.ts", default: "./dist/a.js" } },
    empty("old.d.ts dist/a.js dist/a.d.ts"),
    { p: "dist/a.d.ts" },
  ],
  [
    "a condition for a current compiler",
    { exports: { "types@>=5.5": "./new.d.ts", types: "./old.d.ts" } },
    empty("old.d.ts new.d.ts"),
    { p: "new.d.ts" },
  ],
  [
    "import before require",
    { exports: { require: "./a.cjs", import: "./dist/a.mjs" } },
    empty("a.cjs a.d.cts dist/a.mjs dist/a.d.ts dist/a.d.mts"),
    { p: "dist/a.d.mts" },
  ],
  [
    "only for require in Node",
    { exports: { node: { require: "./b.cjs" }, deno: "./a.js" } },
    empty("a.js b.cjs"),
    { p: "b.cjs" },
  ],
  [
    "the conditions of tsconfig.json",
    { exports: { node: "./dist/disk.js", default: "./dist/web.js" } },
    { ...empty("src/disk.ts src/web.ts"), "tsconfig.json": { compilerOptions: { module: "nodenext" } } },
    { p: "src/disk.ts" },
  ],
  [
    "a custom condition that names the source",
    { exports: { own: "./src/start.ts", default: "./dist/all.js" } },
    empty("src/start.ts src/index.ts"),
    { p: "src/start.ts" },
  ],
  [
    "typesVersions",
    {
      main: "index.js",
      types: "index.d.ts",
      typesVersions: { "<4": { "*": ["old/*"] }, "*": { tools: ["new/kit.d.ts"], "*": ["new/*"] } },
    },
    empty("index.js index.d.ts old/index.d.ts new/index.d.ts new/kit.d.ts"),
    { p: "new/index.d.ts", "p/tools": "new/kit.d.ts" },
  ],
  [
    "publishConfig",
    {
      exports: { ".": "./src/start.ts", "./testing": "./src/testing.ts" },
      publishConfig: { exports: "./dist/all.js" },
    },
    empty("src/start.ts src/testing.ts"),
    { p: "src/start.ts" },
  ],
  [
    "folders from a base configuration",
    { exports: "./output/main.js" },
    {
      ...empty("code/main.ts"),
      "config/base.json": {
        compilerOptions: { rootDir: "${configDir}/code", outDir: "${configDir}/output" },
      },
      "tsconfig.json": { extends: "./config/base.json" },
    },
    { p: "code/main.ts" },
  ],
  [
    "a configuration in a subfolder",
    { exports: "./build/types/main.d.ts" },
    {
      ...empty("src/core/main.ts src/index.ts"),
      "src/core/tsconfig.json": { compilerOptions: { outDir: "../../build/types" } },
    },
    { p: "src/core/main.ts" },
  ],
])("%s", (_, manifest, files, expected) => {
  const directory = folder(files);
  const found = findEntryPoints({ directory, manifest }, "p", session.toolchain, (code) =>
    expect.unreachable(code),
  );
  expect(
    Object.fromEntries(found.map(({ specifier, file }) => [specifier, relativePath(directory, file)])),
  ).toEqual(expected);
});

const PACKAGE = {
  "package.json": {
    name: "@yard/boats",
    exports: { ".": "./dist/index.js", "./rigging": "./dist/rigging/index.js" },
  },
  "src/index.ts": 'export { Hull, Keel as Spine } from "./hull.js";',
  "src/hull.ts": "export class Hull {}\nexport interface Keel {}\nexport class Jig {}",
  "src/rigging/index.ts": "export function hoist(): void {}\nexport default class Mast {}",
  "src/unused.ts": "export class Shed {}",
};

test("with no inputs, the site has exactly the public API, with modules named by import path", async () => {
  const { project, catalog, site } = await document(PACKAGE, { inputs: [] });
  expect(modulesOf(project.libraries[0]).map(({ name }) => name)).toEqual([
    "@yard/boats",
    "@yard/boats/rigging",
  ]);
  expect(
    catalog.declarations
      .flatMap(({ imports }) => imports ?? [])
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["Hull", "Spine", "default", "hoist"]);
  expect(site.text).not.toMatch(/Jig|Shed/);
  expect(site.text).toContain('import { Hull } from "@yard/boats"');
  expect(site.text).toContain('import { hoist } from "@yard/boats/rigging"');
  expect(site.text).toContain('import Mast from "@yard/boats/rigging"');
});

test("with inputs, only what can be imported has an import line", async () => {
  const { site } = await document(PACKAGE);
  expect(site.pages["hull/Hull.html"].text).toContain('import { Hull } from "@yard/boats"');
  expect(site.pages["hull/Jig.html"].text).not.toContain("import");
});

test("a package of declarations alone is documented", async () => {
  const files = {
    "package.json": { name: "oars", types: "dist/index.d.ts" },
    "dist/index.d.ts": 'export * from "./oar.js";',
    "dist/oar.d.ts": "/** Moves a boat. */\nexport declare class Oar {}",
  };
  const { site } = await document(files, { inputs: [] });
  expect(site.text).toContain("Moves a boat.");
  expect(site.text).toContain('import { Oar } from "oars"');
});

test.each([
  ["no package.json", {}, []],
  ["no entry point", { "package.json": { name: "p" } }, []],
  ["an entry point that leads nowhere", { "package.json": { name: "p", main: "gone.js" } }, ["entry-point"]],
])("with %s, src is read", async (_, files, expected) => {
  const { get, diagnostics } = await document(
    { ...files, "src/a/b.ts": "export class Raft {}" },
    { inputs: [], expected },
  );
  expect(get("Raft")).toBeDefined();
  expect(diagnostics.map(({ code }) => code)).toEqual(expected);
});

test("with nothing to read, the run says so", async () => {
  const result = await generate({ cwd: folder({ "package.json": {} }) });
  expect(result).toMatchObject({
    exitCode: 2,
    diagnostics: [{ message: expect.stringContaining("nothing to read") }],
  });
});

test("a package that declares itself with `declare module` is documented whole", async () => {
  const files = {
    "package.json": { name: "hive", types: "types/main.d.ts" },
    "types/main.d.ts":
      '/// <reference path="./frames.d.ts" />\n/** Bees. */\ndeclare module "hive" { export function open(): Frame; }',
    "types/frames.d.ts": 'declare module "hive" { class Frame { weigh(): number } }',
  };
  for (const inputs of [[], ["types"]]) {
    const { site, all } = await document(files, { inputs });
    expect(all("Frame.weigh")).toHaveLength(1);
    expect(site.text).toMatch(/Bees\..*import \{ open \} from "hive"|import \{ open \} from "hive".*Bees\./s);
    expect(site.text).toContain('import { Frame } from "hive"');
  }
});

test.each([
  ["no exports", { main: "dist/index.js" }, false],
  ["a permit", { exports: { ".": "./dist/index.js", "./dist/*": "./dist/*" } }, false],
  ["exports", { exports: "./dist/index.js" }, true],
])(
  "with %s, a page says that a type cannot be imported only if that is true",
  async (_, manifest, isSealed) => {
    const { site } = await document(
      {
        "package.json": { name: "ferry", ...manifest },
        "src/index.ts": 'import type { Times } from "./times.js";\nexport declare const times: Times;',
        "src/times.ts": "interface Stop {}\nexport interface Times { first: Stop }",
      },
      { inputs: [] },
    );
    expect(site.pages["index/Times.html"].text.includes("cannot be imported")).toBe(isSealed);
    expect(site.pages["index/Stop.html"].text).toContain("cannot be imported");
  },
);

test.each([
  ["has comments", "/** Declared. */ ", "Declared."],
  ["has none", "", "Written."],
])("a .js input beside a .d.ts that %s is documented once", async (_, comment, shown) => {
  const { all, site } = await document(
    {
      "package.json": { name: "oar", types: "index.d.ts" },
      "index.js": 'export { row } from "./row.js";',
      "index.d.ts": 'export { row } from "./row.js";',
      "row.js": "/** Written. */ export function row() {}",
      "row.d.ts": `${comment}export declare function row(): void;`,
    },
    { inputs: ["index.js", "row.js"] },
  );
  expect(all("row")).toHaveLength(1);
  expect(site.text).toContain(shown);
  expect(site.text).toContain('import { row } from "oar"');
});
