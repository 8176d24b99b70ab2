import { join } from "node:path";
import { expect, test } from "vitest";
import { document } from "../../support/document.ts";
import { folder, readFiles } from "../../support/folder.ts";
import { generate } from "../../support/generate.ts";

const named = (...names) =>
  Object.fromEntries(
    names.map((path) => [path, `export const ${/(\w+)(?:\.d)?\.\w+$/.exec(path)[1]}Value = 1;`]),
  );

/** Each import line of a run without inputs, as `specifier name`. */
async function importsOf(files, options) {
  const { catalog } = await document(files, { inputs: [], ...options });
  return catalog.declarations
    .flatMap(({ name, imports = [{ from: "-" }] }) => imports.map(({ from }) => `${from} ${name}`))
    .join(", ");
}

test.each([
  [
    "a pattern's extension",
    { exports: { "./*.js": "./old/*.js", "./*.cjs": "./old/*.cjs", "./*.d.ts": "./old/*.d.ts" } },
    named("old/a.js", "old/a.d.ts", "old/b.cjs", "old/b.d.cts"),
    "p/a.js aValue, p/b.cjs bValue",
  ],
  [
    "a repeated star",
    { exports: { "./*": "./src/*/*.ts" } },
    named("src/a/a.ts", "src/a/b.ts"),
    "p/a aValue",
  ],
  [
    "a null, and a longer pattern",
    { exports: { "./*": "./dist/*.js", "./off/*": null, "./x/*": "./dist/y/*.js" } },
    named("src/a.ts", "src/off/b.ts", "src/x/c.ts", "src/y/d.ts"),
    "p/a aValue, p/x/d dValue, p/y/d dValue",
  ],
  [
    "what the build leaves out, unless it is imported",
    { exports: { "./*": "./dist/*.js" } },
    {
      "tsconfig.json": {
        compilerOptions: { rootDir: "src", outDir: "dist" },
        include: ["src"],
        exclude: ["src/off"],
      },
      "src/a.ts": 'import "./off/b.js"; export const aValue = 1;',
      ...named("src/off/b.ts", "src/off/c.ts"),
    },
    "p/a aValue, p/off/b bValue",
  ],
  [
    "what is not packed",
    { exports: { "./*": "./dist/*.js", "./dev": "./dev/e.ts" }, files: ["dist", "!dist/off", "!c.*"] },
    named("src/a.ts", "src/off/b.ts", "src/in/c.ts", "dev/e.ts"),
    "p/a aValue",
  ],
  [
    ".npmignore",
    { exports: { "./*": "./src/*.ts" } },
    { ".npmignore": "# Drafts\r\ndrafts/\r\n", ...named("src/a.ts", "src/drafts/b.ts") },
    "p/a aValue",
  ],
  [
    "a package.json that is rewritten for publishing",
    { exports: "./src/a.ts", files: ["dist"] },
    named("src/a.ts"),
    "p aValue",
  ],
  [
    "a match that only require finds",
    { exports: { "./*": { require: "./*/index.js", default: "./esm/*/index.js" } } },
    named("a/index.js", "esm/a/index.js"),
    "p/a indexValue",
  ],
  [
    "a range of compilers",
    { types: "a.d.ts", typesVersions: { "<4": { old: ["b.d.ts"] }, "*": { now: ["c.d.ts"] } } },
    named("a.d.ts", "b.d.ts", "c.d.ts"),
    "p aValue, p/now cValue",
  ],
  [
    "a hidden entry point",
    { exports: { ".": "./src/a.ts", "./in": "./src/in.ts" } },
    { ...named("src/a.ts"), "src/in.ts": '/** @internal @module */\nexport * from "./a.ts";' },
    "p aValue",
  ],
])("an import line heeds %s", async (_, manifest, files, expected) => {
  expect(await importsOf({ "package.json": { name: "p", ...manifest }, ...files })).toBe(expected);
});

test("an installed package offers what was built, and not all of its sources", async () => {
  const files = Object.entries({
    "package.json": { name: "p", exports: { "./*": "./dist/*.js" } },
    ...named("dist/a.js", "src/a.ts", "src/b.ts"),
  });
  const root = folder(Object.fromEntries(files.map(([path, text]) => [`node_modules/p/${path}`, text])));
  const { project } = await generate({ cwd: join(root, "node_modules/p"), check: true });
  expect(project.libraries[0].packages[0].modules.map(({ name, path }) => [name, path])).toEqual([
    ["p/a", "a.ts"],
  ]);
});

test.each([
  [
    "Deno, with an import map",
    {
      "deno.jsonc":
        '{ "name": "@d/p", /* The API. */ "exports": { ".": "./mod.ts" }, "imports": { "~/": "./lib/", "b": "./b.ts" } }',
      "mod.ts": 'export * from "~/a.ts"; export * from "b";',
      ...named("lib/a.ts", "b.ts", "c.ts"),
    },
    "@d/p bValue, @d/p aValue",
  ],
  [
    "JSR, beside a package.json",
    { "package.json": { private: true }, "jsr.json": { name: "@d/p", exports: "./a.ts" }, ...named("a.ts") },
    "@d/p aValue",
  ],
  [
    "a workspace of Deno",
    {
      "deno.json": { workspace: ["./a", "./b"] },
      "a/deno.json": { name: "@d/a", exports: "./a.ts" },
      "b/deno.json": { name: "@d/b", exports: "./b.ts" },
      ...named("a/a.ts"),
      "b/b.ts": 'export * from "@d/a"; export const bValue = 1;',
    },
    "@d/a aValue, @d/b aValue, @d/b bValue",
  ],
  [
    "Angular in Nx",
    {
      "package.json": { name: "root", private: true },
      "nx.json": {},
      "apps/shop/project.json": {},
      "libs/ui/project.json": {},
      "libs/ui/package.json": { name: "ui" },
      "libs/ui/ng-package.json": { lib: { entryFile: "src/a.ts" } },
      "libs/ui/testing/ng-package.json": {},
      ...named(
        "apps/shop/src/main.ts",
        "libs/ui/src/a.ts",
        "libs/ui/src/b.ts",
        "libs/ui/testing/src/public_api.ts",
      ),
    },
    "ui aValue, ui/testing public_apiValue",
  ],
  [
    "a package of types",
    { "package.json": { name: "@types/d__p", types: "a.d.ts" }, "a.d.ts": "export const a: 1;" },
    "@d/p a",
  ],
  [
    "an entry file that only references others",
    {
      "package.json": { name: "@types/host", types: "index.d.ts" },
      "index.d.ts": '/// <reference path="disk.d.ts" />',
      "disk.d.ts":
        'declare module "disk" { function read(): void }\ndeclare module "host:disk" { export * from "disk" }',
    },
    "- disk, disk read, host:disk read, - host:disk",
  ],
  [
    "Svelte",
    {
      "package.json": { name: "p", exports: { types: "./dist/index.d.ts", svelte: "./dist/index.js" } },
      "svelte.config.js": "",
      "src/lib/index.ts": 'export * from "$lib/a.js";',
      ...named("src/lib/a.ts", "src/routes/b.ts"),
    },
    "p aValue",
  ],
  [
    "nested workspaces of Yarn, and private as a string",
    {
      "package.json": { workspaces: ["*"], packageManager: "yarn@4.0.0" },
      "a/package.json": { name: "a", private: "true", exports: "./a.ts", workspaces: ["b"] },
      "a/b/package.json": { name: "b", exports: "./b.ts" },
      ...named("a/a.ts", "a/b/b.ts"),
    },
    "b bValue",
  ],
  [
    "pnpm, where no pattern undoes a negation",
    {
      "pnpm-workspace.yaml": "packages: ['!b', '*', b]",
      "a/package.json": { name: "a", exports: "./a.ts" },
      "b/package.json": { name: "b", exports: "./b.ts" },
      ...named("a/a.ts", "b/b.ts"),
    },
    "a aValue",
  ],
])("with no inputs: %s", async (_, files, expected) => {
  expect(await importsOf(files)).toBe(expected);
});

const PAIR = {
  "package.json": { name: "root", private: true, workspaces: ["*"] },
  "a/package.json": {
    name: "@farm/a",
    exports: "./dist/index.js",
    imports: { "#*": { types: "./dist/*.d.ts" } },
  },
  "a/src/index.ts": 'export * from "#hen";',
  "a/src/hen.ts": "export class Hen {} export const hatch = () => new Hen();",
  "b/package.json": { name: "@farm/b", exports: "./dist/index.js", imports: { "#hen": "./dist/own.js" } },
  "b/src/index.ts": 'import { hatch } from "@farm/a"; export const chick = hatch(); export * from "#hen";',
  ...named("b/src/own.ts", "c/src/index.ts"),
  "c/package.json": { name: "c", private: true, exports: "./src/index.ts" },
};

test("each package's #imports lead to its own sources, and the site is named after the scope", async () => {
  const { get, project } = await document(PAIR, { inputs: [] });
  expect(get("chick").type).toMatchObject([{ target: get("Hen").id }]);
  expect([project.name, get("ownValue").name]).toEqual(["@farm", "ownValue"]);
});

test("a private package stays out of a merge", async () => {
  const cwd = folder(PAIR);
  await generate({ cwd, outDir: "direct" });
  for (const name of "abc") await generate({ cwd: join(cwd, name), doclet: ["json"] });
  const { notes } = await generate({ cwd, outDir: "merged", inputs: ["*/docs/api.json"] });
  expect(notes).toEqual(["private packages are left out: c"]);
  expect(readFiles(join(cwd, "merged"))).toEqual(readFiles(join(cwd, "direct")));
});

test("when all of src is read, specs and stories stay out, and the warning names an index", async () => {
  const { catalog, diagnostics } = await document(
    {
      "package.json": { name: "p", main: "bundle/game.js" },
      ...named("src/engine/index.ts", "src/engine/deep/main.ts", "src/spec/a.ts", "src/stories/b.ts"),
      "src/engine/c-spec.ts": "export const c = 1;",
    },
    { inputs: [], expected: ["entry-point"] },
  );
  expect(catalog.declarations.map(({ name }) => name)).toEqual(["indexValue", "mainValue"]);
  expect(diagnostics[0].message).toContain("if src/engine/index.ts is the entry point, name it as an input");
});

test("a gap behind an entry point that is not documented is no warning", async () => {
  const files = {
    "package.json": { name: "p", exports: "./lib/index.ts" },
    "lib/index.ts": 'export * from "./gone.js";',
  };
  expect((await document({ ...files, ...named("src/a.ts") })).diagnostics).toEqual([]);
});

test("no output path starts with a dot, and addresses are escaped", async () => {
  const { files, site } = await document(
    {
      "README.md": "![Logo](.github/.logo.svg)",
      ".github/.logo.svg": "<svg/>",
      "src/.in/.a.ts": "/** A. */ export class A {}",
      ...named("src/b.ts"),
    },
    {
      inputs: ["src", "src/.in/.a.ts"],
      linksource: true,
      doclet: ["html", "markdown"],
      baseUrl: "https://example.org/a b",
    },
  );
  expect(files.filter((path) => /(?:^|\/)\./.test(path))).toEqual([".nojekyll"]);
  expect(site.files["sitemap.xml"]).toContain("https://example.org/a%20b/index.html");
  const { catalog } = await document({
    "package.json": { name: "p", repository: "https://github.com/acme/all/packages/p/README.md" },
    ...named("src/b.ts"),
  });
  expect(catalog.project.libraries[0].sourceUrl).toBe(
    "https://github.com/acme/all/blob/HEAD/packages/p/{path}#L{line}",
  );
});
