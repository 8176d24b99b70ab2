import { describe, expect, onTestFinished, test } from "vitest";
import { configText } from "../../src/options/print-config.ts";
import { RunState } from "../../src/run/state.ts";
import { readSettings } from "../../src/sources/config.ts";
import { document } from "../support/document.ts";
import { folder } from "../support/folder.ts";
import { installed } from "../support/packages.ts";

/** The tsdoc-gen.json that a configuration comes to, without the two options that it always has. */
async function translated(files, config = "typedoc.json") {
  const texts = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === "string" ? content : JSON.stringify(content),
  ]);
  const run = new RunState({});
  onTestFinished(() => run.releaseCompiler());
  const { notes } = run;
  const settings = await readSettings({ cwd: folder(Object.fromEntries(texts)), config }, run);
  const { author: _, version: __, ...options } = JSON.parse(configText(settings));
  return { options, notes };
}

test("what people set is translated, with paths from the file that holds them", async () => {
  const { options, notes } = await translated(
    {
      "package.json": { version: "2.0.0" },
      "lib/index.ts": "",
      "base.json": { excludeProtected: true, customCss: "look.css", validation: { invalidLink: false } },
      "tools/typedoc.json": {
        extends: "../base.json",
        entryPoints: ["../lib"],
        exclude: ["**/*.gen.ts"],
        out: "../site",
        name: "A & B",
        includeVersion: true,
        readme: "none",
        excludeNotDocumented: true,
        categoryOrder: ["Core", "*"],
        navigationLinks: { Chat: "https://example.org/chat" },
        sourceLinkTemplate: "https://example.org/{gitRevision}/{path}#L{line}",
        gitRevision: "v2",
        externalSymbolLinkMappings: {
          "@types/ui": { View: "https://example.org/view", "*": "https://example.org/ui" },
        },
        modifierTags: ["@beta", "@fast"],
        excludeTags: ["@todo"],
        validation: { notDocumented: true },
        sort: ["kind", "source-order"],
        lang: "de",
        customJs: "own.js",
        visibilityFilters: { inherited: true, protected: false, "@fast": true },
        plugin: ["typedoc-plugin-markdown", "typedoc-plugin-mdn-links"],
      },
    },
    "tools/typedoc.json",
  );
  expect(notes).toEqual([]);
  expect(options).toEqual({
    inputs: ["lib/index.ts"],
    hide: ["**/*.gen.ts"],
    noReadme: true,
    visibility: "public",
    onlyDocumented: true,
    tag: ["fast:badge", "todo:X"],
    linkName: [
      ["ui!View", "https://example.org/view"],
      ["ui", "https://example.org/ui"],
    ],
    sourceUrl: "https://example.org/v2/{path}#L{line}",
    outDir: "site",
    doclet: ["markdown"],
    doctitle: "A &amp; B 2.0.0",
    categoryOrder: ["Core", "*"],
    navLink: [["Chat", "https://example.org/chat"]],
    addStylesheet: ["look.css"],
    addScript: ["tools/own.js"],
    memberOrder: "source",
    locale: "de",
    readerFilter: ["protected:off", "fast"],
    doclint: ["-unresolved-link", "-ambiguous-link", "missing"],
  });
});

test("what has no twin is named in one note", async () => {
  const { options, notes } = await translated({
    "typedoc.json": {
      sort: ["required-first"],
      hostedBaseUrl: 5,
      toString: 1,
      excludePrivate: false,
      titleLink: "/",
      plugin: ["./mine.js", "typedoc-gitlab-wiki-theme"],
    },
  });
  expect(options).toEqual({ doclet: ["markdown"] });
  expect(notes).toEqual([
    "these settings of typedoc.json have no twin here, and are not used: sort, hostedBaseUrl, toString, excludePrivate, titleLink, the plugin ./mine.js, the plugin typedoc-gitlab-wiki-theme",
  ]);
});

test.each([
  ["typedoc.config.mjs", 'export default { out: "site" };'],
  ["typedoc.cjs", "module.exports = { out: `${__dirname}/site` };"],
  ["tsconfig.json", { typedocOptions: { out: "site" } }],
  ["docs.json", { entryPoints: [], out: "site" }],
])("%s is TypeDoc's too", async (name, content) => {
  expect((await translated({ [name]: content }, name)).options).toEqual({ outDir: "site" });
});

test.each([
  ["typedoc-vitepress-theme", "vitepress"],
  ["typedoc-docusaurus-theme", "docusaurus"],
  ["starlight-typedoc", "starlight"],
  ["typedoc-github-wiki-theme", "github-wiki"],
])("%s picks its doclet", async (name, doclet) => {
  const { options, notes } = await translated({
    "typedoc.json": { plugin: ["typedoc-plugin-markdown", name] },
  });
  expect([options, notes]).toEqual([{ doclet: [doclet] }, []]);
});

test("a file that extends itself or a missing one is an error with its place", async () => {
  await expect(translated({ "typedoc.json": { extends: "./typedoc.json" } })).rejects.toThrow(
    "extends itself",
  );
  await expect(translated({ "typedoc.json": { extends: "./gone.json" } })).rejects.toMatchObject({
    place: { file: expect.stringMatching(/typedoc\.json$/) },
  });
});

describe("the packages of a monorepo", () => {
  const monorepo = (own) => ({
    "package.json": { workspaces: ["packages/*"] },
    "typedoc.json": {
      entryPointStrategy: "packages",
      entryPoints: ["packages/a", "packages/b"],
      packageOptions: { entryPoints: ["src/index.ts"], excludeProtected: true },
    },
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`packages/${name}/package.json`, { name }])),
    "packages/b/typedoc.json": own,
  });

  test("are those that are listed, each with its own options", async () => {
    const own = {
      entryPoints: ["api.ts"],
      excludeProtected: false,
      readme: "none",
      excludeTags: ["@todo"],
      cname: "a.org",
    };
    const { options, notes } = await translated(monorepo(own));
    expect(options).toEqual({
      tag: ["todo:X"],
      packages: {
        "packages/a": { inputs: ["src/index.ts"], visibility: "public" },
        "packages/b": { inputs: ["api.ts"], noReadme: true },
      },
    });
    expect(notes).toEqual([expect.stringMatching(/not used: cname$/)]);
  });

  test("are libraries, private or not, and the printed settings give the same site", async () => {
    const files = {
      ...monorepo({ entryPoints: ["api.ts"], excludeNotDocumented: true, readme: "intro.md" }),
      "packages/a/package.json": { name: "a", private: true, exports: "./src/index.ts" },
      "packages/a/src/index.ts": "export class Axe { protected edge = 1 }",
      "packages/b/api.ts":
        'import { Axe } from "a";\n/** Sharp. */ export const best = new Axe();\nexport const bare = 1;',
      "packages/b/intro.md": "All about b.",
      "packages/c/src/index.ts": "export const unlisted = 1;",
    };
    const options = { inputs: undefined, doclet: ["html", "typedoc-redirects"] };
    const { site, get } = await document(files, { ...options, config: "typedoc.json" });
    expect(get("best").type).toMatchObject([{ target: get("Axe").id }]);
    expect(site.text).toContain("All about b.");
    expect(site.text).not.toMatch(/edge|bare|unlisted/);
    expect(Object.keys(site.files)).toEqual(expect.arrayContaining(["modules/a.html", "classes/a.Axe.html"]));
    const saved = { ...(await translated(files)).options, author: true, version: true };
    expect((await document({ ...files, "tsdoc-gen.json": saved }, options)).site.files).toEqual(site.files);
  });
});

test("settings in package.json and tsconfig.json, and in what that extends, replace those of the file", async () => {
  const { options } = await translated({
    "typedoc.json": { out: "first", name: "Kept", exclude: ["a.ts"] },
    "package.json": { typedocOptions: { out: "second", excludeProtected: true } },
    "tools/base.json": { typedocOptions: { exclude: ["b.ts"] } },
    "tsconfig.json": { extends: "./tools/base.json", typedocOptions: { out: "third" } },
  });
  expect(options).toEqual({ outDir: "third", doctitle: "Kept", hide: ["b.ts"], visibility: "public" });
});

test("globs match folders and dot names, and only what the compiler's configuration includes", async () => {
  const { options, notes } = await translated({
    "typedoc.json": { entryPoints: ["src/*", "tools/*.ts", "gone/*"], projectDocuments: ["none/*.md"] },
    "tsconfig.json": { include: ["src", "src/.a/index.ts", "tools/in.ts"] },
    "src/.a/index.ts": "",
    "src/b/index.ts": 'import "../../tools/used.ts";',
    "src/c/other.ts": "",
    ...Object.fromEntries(["in", "out", "used"].map((name) => [`tools/${name}.ts`, ""])),
  });
  expect(options).toMatchInlineSnapshot(`
    {
      "exclude": [
        "tools/out.ts",
      ],
      "inputs": [
        "src/.a/index.ts",
        "src/b/index.ts",
        "tools/*.ts",
      ],
    }
  `);
  expect(notes).toEqual(["the entry point gone/* matches no source file"]);
});

test.each([
  [{ gitRevision: "v1" }, "https://github.com/acme/tea/blob/v1/lib/a.ts#L1"],
  [
    { sourceLinkTemplate: "https://a.org/{gitRevision:short}/{path}", gitRevision: "0123456789" },
    "https://a.org/01234567/lib/a.ts",
  ],
  [{ sourceLinkTemplate: "https://a.org/{path}", disableGit: true }, "https://a.org/a.ts"],
  [{ sourceLinkTemplate: "https://a.org/{path}", disableGit: true, basePath: "." }, "https://a.org/lib/a.ts"],
])("source links are TypeDoc's: %j", async (settings, url) => {
  const { site } = await document(
    {
      "package.json": { name: "tea", repository: "acme/tea" },
      "typedoc.json": { entryPoints: ["lib/a.ts"], ...settings },
      "lib/a.ts": "/** Tea. */ export const a = 1;",
    },
    { config: "typedoc.json", inputs: undefined },
  );
  expect(site.targetsOf("Source")).toEqual([url]);
});

test("the typedoc condition, categories, externals, dot names and children decide what is published", async () => {
  const { site, project } = await document(
    {
      "package.json": { name: "tea", exports: { typedoc: "./src/docs.ts", default: "./src/index.ts" } },
      "typedoc.json": {
        exclude: ["**/*.gen.ts"],
        excludeExternals: true,
        excludeCategories: ["Back room"],
        notRenderedTags: ["@category", "@since"],
        projectDocuments: ["notes/top.md"],
        basePath: "notes",
      },
      ...installed("pots", "export declare class SecretPot {} export declare class Pot { lid: string }"),
      "notes/top.md": "---\nchildren:\n  Zed: ./more/z.mdx\n  Ay: ./more/a.md\n---\nTop.",
      "notes/more/z.mdx": "Last letter.",
      "notes/more/a.md": "First letter.",
      "src/index.ts": 'export * from "./docs.ts"; export const secretA = 1;',
      "src/.made/b.gen.ts": "export const secretB = 1;",
      "src/docs.ts": `import { Pot } from "pots"; export * from "./.made/b.gen.ts"; export { SecretPot } from "pots";
        /** @category Back room */ export function secretC(): void;
        /** Other. */ export function secretC(a: 1): void;
        export function secretC() {}
        /** See [the top](top.md). @category Brewing @since secret */
        export class Teapot extends Pot { /** @category Back room */ secretD = 1 }`,
    },
    { config: "typedoc.json", inputs: undefined },
  );
  expect(site.text).not.toMatch(/secret/i);
  for (const text of ["Brewing", "class Teapot extends Pot", 'import { Teapot } from "tea"'])
    expect(site.text).toContain(text);
  expect(project.libraries[0].guides.map(({ path, title }) => `${path} ${title}`)).toEqual([
    "top top",
    "top/z Zed",
    "top/a Ay",
  ]);
  expect(site.targetsOf("the top")).toEqual(["guides/top.html"]);
});

test("without --config a typedoc.json is only mentioned", async () => {
  const { notes, files } = await document({
    "typedoc.json": '{ "out": "site" }',
    "src/a.ts": "export const a = 1;",
  });
  expect(files).toContain("index.html");
  expect(notes).toEqual(["typedoc.json is not read unless you name it, with --config typedoc.json"]);
});

test("what TypeDoc's settings exclude is not published", async () => {
  const { site } = await document(
    {
      "typedoc.json": JSON.stringify({
        entryPoints: ["src/index.ts"],
        exclude: ["**/inner/**"],
        excludeTags: ["@remarks"],
      }),
      "src/index.ts": 'export * from "./inner/a.ts";\n/** Open. @remarks Secret. */ export const open = 1;',
      "src/inner/a.ts": "export const secret = 1; export class Secret {}",
    },
    { config: "typedoc.json", inputs: undefined },
  );
  expect(site.text).toContain("Open.");
  expect(site.text).not.toMatch(/secret/i);
});
