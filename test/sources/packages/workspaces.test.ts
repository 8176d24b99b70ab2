import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagesAt } from "../../../src/sources/packages/workspaces.ts";
import { document } from "../../support/document.ts";
import { folder, readFiles } from "../../support/folder.ts";
import { generate } from "../../support/generate.ts";
import { filesLoaded } from "../../support/loaded.ts";

const ROOT = { name: "orchard", private: true, repository: "acme/orchard" };

const PACKAGES = {
  "README.md": "# Orchard\n\nStart with {@link Tree}.\n\n![Map](map.svg) [Rules](RULES.md)",
  "map.svg": "<svg/>",
  "packages/trees/package.json": { name: "@orchard/trees", version: "1.0.0", exports: "./dist/index.js" },
  "packages/trees/README.md": "Trees of all kinds.",
  "packages/trees/src/doc-files/ring.txt": "Rings",
  "packages/trees/src/index.ts": `
    /** A woody plant. */
    export class Tree {
      /** Adds a ring.
       * @param years how long */
      grow(years: number): void {}
    }
    export function plant() { return new Tree(); }`,
  "packages/apples/package.json": {
    name: "@orchard/apples",
    version: "2.0.0",
    main: "dist/index.js",
    dependencies: { "@orchard/trees": "*" },
  },
  "packages/apples/tsconfig.json": { compilerOptions: { paths: { "~/*": ["./src/*"] } } },
  "packages/apples/src/index.ts": 'export * from "~/apple";\nexport { plant } from "@orchard/trees";',
  "packages/apples/src/apple.ts": `
    import { plant, Tree } from "@orchard/trees";
    /** Must {@link Tree#grow grow up} first. */
    export class AppleTree extends Tree { grow(years: number): void {} }
    export const seedling = plant();`,
  "packages/website/package.json": { name: "website", private: true },
  "packages/website/src/page.ts": "export class Page {}",
};
const NPM = { ...PACKAGES, "package.json": { ...ROOT, workspaces: ["packages/*"] } };
const namesIn = ({ libraries }) => libraries.map(({ name }) => name);

test("one site has the published packages, each with its own tsconfig, and links between them", async () => {
  const { project, site, get, catalog } = await document(NPM, { inputs: [] });
  expect(namesIn(project)).toEqual(["@orchard/apples", "@orchard/trees"]);
  expect(get("AppleTree").supertypes).toEqual([get("Tree").id]);
  expect(get("seedling").type).toMatchObject([{ target: get("Tree").id }]);
  expect(site.targetsOf("grow up")).toEqual([expect.stringMatching(/trees\/.*Tree\.html#grow$/)]);
  const [, applePage] = Object.entries(site.pages).find(([path]) => path.endsWith("/AppleTree.html"));
  expect(applePage.text).toContain("Adds a ring.");
  expect(site.pages["index.html"].text).toContain("Start with Tree.");
  expect(site.targetsOf("Rules")).toEqual(["https://github.com/acme/orchard/blob/HEAD/RULES.md"]);
  expect(catalog.libraryOf(get("Tree")).sourceUrl).toBe(
    "https://github.com/acme/orchard/blob/HEAD/packages/trees/{path}#L{line}",
  );
  const scripts = Object.entries(site.files).filter(([path]) => /search.*\.js$/.test(path));
  expect(scripts.filter(([, text]) => text.includes("seedling") && text.includes("woody"))).toHaveLength(1);
});

test.each([
  [
    "yarn",
    { "package.json": { ...ROOT, workspaces: { packages: ["packages/**"] } } },
    {},
    ["@orchard/apples", "@orchard/trees"],
  ],
  [
    "pnpm",
    { "package.json": ROOT, "pnpm-workspace.yaml": "packages:\n  - packages/*\n  - '!**/apples'" },
    {},
    ["@orchard/trees"],
  ],
  ["-exclude with a name", NPM, { exclude: ["@orchard/apples"] }, ["@orchard/trees"]],
  ["-exclude", NPM, { exclude: ["packages/trees"] }, ["@orchard/apples"]],
  [
    "a library at the root",
    {
      "package.json": { name: "root", main: "index.js", workspaces: ["packages/website"] },
      "index.js": "export const a = 1;",
    },
    {},
    ["root"],
  ],
  ["only private packages", { "package.json": { workspaces: ["packages/website"] } }, {}, ["website"]],
])("finds the packages: %s", async (_, files, options, names) => {
  const { project } = await generate({ cwd: folder({ ...PACKAGES, ...files }), check: true, ...options });
  expect(namesIn(project)).toEqual(names);
});

test.each([
  ["installed", true, {}],
  ["not installed", false, { use: true, linksource: true, sourceUrl: "https://example.org/{path}#{line}" }],
])("merging api.json files gives the same site as the direct run: %s", async (_, isInstalled, options) => {
  const cwd = folder(NPM);
  if (isInstalled) {
    mkdirSync(join(cwd, "node_modules/@orchard"), { recursive: true });
    symlinkSync(join(cwd, "packages/trees"), join(cwd, "node_modules/@orchard/trees"), "junction");
  }
  const results = [await generate({ cwd, outDir: "direct", ...options })];
  for (const name of ["trees", "apples"])
    results.push(await generate({ cwd: join(cwd, "packages", name), doclet: ["json"], ...options }));
  results.push(await generate({ cwd, outDir: "merged", inputs: ["packages/*/docs/api.json"], ...options }));
  expect(results.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  expect(readFiles(join(cwd, "merged"))).toEqual(readFiles(join(cwd, "direct")));
});

test("a merge resolves the links that one package alone could not", async () => {
  const cwd = folder({ ...NPM, "packages/trees/README.md": "Such as an {@link AppleTree}." });
  await generate({ cwd, outDir: "direct" });
  for (const name of ["trees", "apples"])
    await generate({ cwd: join(cwd, "packages", name), doclet: ["json"] });
  await generate({ cwd, outDir: "merged", inputs: ["packages/*/docs/api.json"] });
  const merged = readFiles(join(cwd, "merged"));
  expect(merged["index.html"]).toContain("AppleTree.html");
  expect(merged).toEqual(readFiles(join(cwd, "direct")));
});

test("a merge does not load the compiler, and refuses what it cannot use", async () => {
  const cwd = folder({
    ...NPM,
    "newer.json": { formatVersion: 9 },
    "hollow.json": { formatVersion: 1, libraries: [], assets: [] },
  });
  await generate({ cwd, doclet: ["json"], outDir: "all" });
  await generate({ cwd: join(cwd, "packages/trees"), doclet: ["json"] });
  const loaded = filesLoaded(cwd, ["all/api.json"]);
  expect(loaded).toContain("dist/templates.cjs");
  expect(loaded).not.toMatch(/node_modules\/typescript\/|dist\/chunks\/client\.js/);

  const messageOf = async (...inputs) => (await generate({ cwd, inputs })).diagnostics[0].message;
  expect(await messageOf("all/api.json", "packages/trees/docs/api.json")).toContain(
    "also holds the package @orchard/trees",
  );
  expect(await messageOf("package.json")).toContain("not an api.json");
  expect(await messageOf("newer.json")).toContain("needs a newer tsdoc-gen");
  expect(await messageOf("hollow.json")).toContain("damaged");
  expect(await messageOf("*/none.json")).toBe("there is no file */none.json");
});

test.each([
  [{ "packages/website/package.json": { name: "@orchard/trees" } }, "two packages are named @orchard/trees"],
  [{ "pnpm-workspace.yaml": "packages: [" }, "not valid YAML"],
])("a broken monorepo is wrong usage: %j", async (files, message) => {
  const result = await generate({ cwd: folder({ ...NPM, ...files }) });
  expect(result).toMatchObject({ exitCode: 2, diagnostics: [{ message: expect.stringContaining(message) }] });
});

const member = (name, source, more = {}) => ({
  [`packages/${name}/package.json`]: { name, exports: "./dist/index.js" },
  [`packages/${name}/src/index.ts`]: source,
  ...more,
});

const PASSING_ON = {
  "package.json": { private: true, workspaces: ["packages/*"] },
  ...member("clay", 'export { Kiln, fire } from "./kiln.js";', {
    "packages/clay/src/kiln.ts": "/** Fires. */ export class Kiln {}\nexport function fire() {}",
  }),
  ...member("kit", 'export * from "clay";\nexport function fire() {}'),
  ...member(
    "shop",
    'import type { Kiln } from "kit";\nexport { Kiln as Oven } from "kit";\nexport declare const kiln: Kiln;',
  ),
};

test("a name that a sibling re-exports is listed there, and has that import line", async () => {
  const { site, all } = await document(PASSING_ON, { inputs: [] });
  expect(all("Kiln")[0].imports.map(({ from, name }) => `${from} ${name}`)).toEqual([
    "clay Kiln",
    "kit Kiln",
    "shop Oven",
  ]);
  expect(all("fire").map(({ imports }) => imports.length)).toEqual([1, 1]);
  expect(site.pages["kit/index/module-summary.html"].text).toMatch(/Re-exports .*Kiln .*Fires\./);
  const links = site.pages["shop/index/module-summary.html"].links.filter(
    ({ label }) => label === "Kiln" || label === "Oven",
  );
  expect(new Set(links.map(({ to }) => to))).toEqual(new Set(["clay/index/Kiln.html"]));
});

test("inputs inside several packages keep what they re-export", async () => {
  const { get, site } = await document(PASSING_ON, {
    inputs: ["packages/clay/src/index.ts", "packages/kit/src/index.ts"],
  });
  expect(get("Kiln").comment).toBeDefined();
  expect(site.text).toContain('import { Kiln } from "kit" import { Kiln } from "clay"');
});

test.each([
  [["packages/*", "!packages/k*", "packages/kit"], "clay kit shop"],
  [["/packages/*/", "!./packages/kit"], "clay shop"],
  [["!packages/kit", "packages/*"], "clay shop"],
  [["**", "!**/shop/**"], "clay kit"],
])("the workspace patterns %j give %s", (workspaces, expected) => {
  const root = folder({
    ...PASSING_ON,
    "package.json": { workspaces },
    "bower_components/old/package.json": { name: "old" },
  });
  expect(
    packagesAt(root, { report: expect.unreachable })
      .map(({ manifest }) => manifest.name)
      .join(" "),
  ).toBe(expected);
});
