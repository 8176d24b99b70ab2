import { describe, expect, test } from "vitest";
import { configText } from "../../src/options/print-config.ts";
import { readSettings } from "../../src/sources/config.ts";
import { document } from "../support/document.ts";
import { folder } from "../support/folder.ts";

/** The tsdoc-gen.json that a configuration comes to, without the two options that it always has. */
async function translated(files, config = "typedoc.json") {
  const texts = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === "string" ? content : JSON.stringify(content),
  ]);
  const notes = [];
  const settings = await readSettings({ cwd: folder(Object.fromEntries(texts)), config }, () => {}, notes);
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
    doclint: ["-unresolved-link", "-ambiguous-link", "missing"],
  });
});

test("what has no twin is named in one note", async () => {
  const { options, notes } = await translated({
    "typedoc.json": {
      sort: ["source-order"],
      hostedBaseUrl: 5,
      toString: 1,
      excludePrivate: false,
      plugin: ["./mine.js"],
    },
  });
  expect(options).toEqual({});
  expect(notes).toEqual([
    "these settings of typedoc.json have no twin here, and are not used: sort, hostedBaseUrl, toString, excludePrivate, the plugin ./mine.js",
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

  test("are its workspaces, less those that are not listed", async () => {
    expect((await translated(monorepo({}))).options).toEqual({ exclude: ["c"], visibility: "public" });
  });

  test("become inputs if one has entry points of its own", async () => {
    const { options, notes } = await translated(
      monorepo({ entryPoints: ["api.ts"], excludeProtected: false }),
    );
    expect(options).toEqual({ inputs: ["packages/a/src/index.ts", "packages/b/api.ts"] });
    expect(notes[0]).toContain("excludeProtected (the packages differ)");
  });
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
