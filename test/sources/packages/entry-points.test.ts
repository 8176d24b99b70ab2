import { expect, test } from "vitest";
import { modulesOf } from "../../../src/model/entities.ts";
import { findEntryPoints } from "../../../src/sources/packages/entry-points.ts";
import { relativePath } from "../../../src/support/paths.ts";
import { document } from "../../support/document.ts";
import { folder } from "../../support/folder.ts";
import { generate } from "../../support/generate.ts";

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
])("%s", (_, manifest, files, expected) => {
  const directory = folder(files);
  const found = findEntryPoints({ directory, manifest }, "p", (code) => expect.unreachable(code));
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
