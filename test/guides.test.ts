import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { document } from "./support/document.ts";
import { folder, readFiles } from "./support/folder.ts";
import { generate } from "./support/generate.ts";
import { readSite, sidebarOf } from "./support/site.ts";

const KILN = { "src/kiln.ts": "/** Fires. */\nexport class Kiln { heat(degrees: number): void {} }" };
const withGuides = (files, options) => document({ ...KILN, ...files }, { guides: ["book"], ...options });
const faults = ({ diagnostics }) =>
  diagnostics.map(({ code, line, message }) => `${code} ${line} ${message}`);

describe("guides", () => {
  const BOOK = {
    "book/10-late.md": "Text.",
    "book/2-early.md": "# Early\n\n## Search results\n\nGlaze {@link Kiln#heat it} as a {@link Promise}.",
    "book/z.md":
      "---\ntitle: 1.10\nsidebar_position: 1\n---\n[on](2-early#Search-Results) [in](more/)\n\n@someone",
    "book/more/index.md": "---\norder: 2\n---\n# More\n\n![Pot](pot.svg) [source](../../src/kiln.ts)",
    "book/more/pot.svg": "<svg/>",
    "book/more/deep-end/a.md": '# A\n\n{@snippet file="a.txt"}',
    "book/more/deep-end/a.txt": "from a snippet",
    "book/.draft.md": "# Draft",
  };

  test("become pages in order, in the sidebar, the search and the sitemap", async () => {
    const { site } = await withGuides(BOOK, { baseUrl: "https://example.org/" });
    expect(sidebarOf(site)[0]).toEqual({
      Guides: ["1.10", { More: [{ "Deep end": ["A"] }] }, "Early", "10-late"],
    });
    expect(site.targetsOf("it")).toEqual(["kiln/Kiln.html#heat"]);
    expect(site.targetsOf("on")).toEqual(["guides/2-early.html#heading-search-results-1"]);
    expect(site.targetsOf("in")).toEqual(["guides/more/index.html"]);
    expect(site.targetsOf("source")).toEqual(["kiln/Kiln.html"]);
    expect(site.targetsOf("Next Early")).toEqual(["guides/2-early.html"]);
    expect(site.pages["guides/more/deep-end/a.html"].text).toContain("from a snippet");
    expect(site.files["resource-files/search-index.js"]).toMatch(
      /"Search results","","Early","guide".*"glaze it/,
    );
    expect(site.files["sitemap.xml"]).toContain("guides/z.html");
  });

  test("are pages of the Markdown doclet, and survive api.json", async () => {
    const { site, cwd } = await withGuides(BOOK, { doclet: ["html", "markdown", "json"] });
    expect(site.files["index.md"]).toContain(
      "## Guides\n\n- [1.10](./guides/z.md)\n- [More](./guides/more/index.md)",
    );
    expect(site.files["guides/z.md"]).toMatch(/\[on\]\(\.\/early-\w+\.md#search-results\)/);
    expect(site.files["llms.txt"]).toContain("[More](guides/more/index.md)");
    expect(site.files["llms-full.txt"]).toContain("from a snippet");
    await generate({ cwd, inputs: ["docs/api.json"], outDir: "again" });
    expect(readFiles(join(cwd, "again"))["guides/z.html"]).toBe(site.files["guides/z.html"]);
  });

  test("have their faults reported, each at its place", async () => {
    const result = await withGuides(
      {
        "book/a.md":
          '---\norder: first\n---\n[a](gone.md) [b](b.md#gone)\n[c](#gone) {@link Gone}\n\n```ts\nnew Kiln().heat("x");\n```',
        "book/b.md": "---\ntitle: a: b\n---\n",
        "src/index.ts": 'export * from "./kiln.ts";',
      },
      { checkExamples: true, expected: ["front-matter", "broken-link", "unresolved-link", "example-error"] },
    );
    expect(faults(result)).toEqual([
      "front-matter 2 order must be a number",
      "broken-link 4 cannot find gone.md",
      "broken-link 4 b.md has no heading or anchor #gone",
      "broken-link 5 there is no heading or anchor #gone",
      "unresolved-link 5 cannot find Gone",
      expect.stringMatching(/^example-error 8 /),
      expect.stringMatching(/^front-matter 2 the front matter is not valid YAML/),
    ]);
  });

  test.each([
    ["gone", "--guides: there is no gone"],
    ["src", "--guides: found no .md or .markdown file at src"],
  ])("%s is wrong usage", async (path, message) => {
    const result = await generate({ cwd: folder(KILN), inputs: ["src"], guides: [path] });
    expect(result).toMatchObject({ exitCode: 2, diagnostics: [{ message }] });
  });

  test("may share the output's folder, and are neither read again nor harmed", async () => {
    const cwd = folder({ ...KILN, "docs/a.md": "# A", "README.md": "[api](docs/index.html)" });
    const options = { cwd, inputs: ["src"], guides: ["docs"], doclet: ["html", "markdown"] };
    await generate(options);
    const first = readFiles(join(cwd, "docs"));
    expect((await generate(options)).diagnostics).toEqual([]);
    expect(readFiles(join(cwd, "docs"))).toEqual(first);

    const clashing = folder({ ...KILN, "docs/index.md": "# Mine" });
    expect((await generate({ ...options, cwd: clashing, force: true })).exitCode).toBe(1);
    expect(readFiles(join(clashing, "docs"))).toEqual({ "index.md": "# Mine" });
  });

  test("belong to their package in a monorepo", async () => {
    const member = (name) => ({
      [`packages/${name}/package.json`]: JSON.stringify({ name, exports: "./index.ts" }),
      [`packages/${name}/index.ts`]: `export function ${name}(): void {}`,
      [`packages/${name}/book/use.md`]: "# Use\n\n[up](../../../book/all.md)",
    });
    const { site, diagnostics } = await document(
      {
        "package.json": '{ "name": "all", "private": true, "workspaces": ["packages/*"] }',
        "book/all.md":
          '# All\n\n[down](../packages/b/book/use.md) `a()` {@link a} {@link Promise}\n\n```ts\nimport { b } from "b";\nb(1);\n```',
        ...member("a"),
        ...member("b"),
      },
      { inputs: [], guides: ["book", "packages/*/book"], checkExamples: true, expected: ["example-error"] },
    );
    expect(site.targetsOf("a()")).toEqual([expect.stringMatching(/^a\//)]);
    expect(site.targetsOf("up")).toEqual(["guides/all.html"]);
    expect(site.targetsOf("down")).toEqual(["b/guides/use.html"]);
    expect(diagnostics).toMatchObject([{ file: expect.stringMatching(/(?<!b.)book.all\.md$/), line: 7 }]);
  });
});

describe("relative links elsewhere", () => {
  const LINKING = {
    ...KILN,
    "README.md":
      "# API\n\n[top](#api) [notes](NOTES.md#b) [licence](/LICENSE) [secret](.env) [gone](gone.md)",
    "NOTES.md": "# Notes\n\n## B\n\n{@link Gone} ![x](gone.png) [back](README.md) [deeper](more/c.md)",
    "more/c.md": "C",
    LICENSE: "Free.",
    ".env": "zebra",
  };

  test("lead to pages and copies when no repository is known, without a new warning", async () => {
    const { site } = await document(LINKING);
    expect(site.targetsOf("top")).toEqual(["index.html#api"]);
    expect(site.targetsOf("notes")).toEqual(["guides/NOTES.html#b"]);
    expect(site.targetsOf("deeper")).toEqual(["guides/more/c.html"]);
    expect(site.targetsOf("back")).toEqual(["index.html"]);
    expect(site.targetsOf("licence")).toEqual(["resource-files/project/LICENSE"]);
    expect(JSON.stringify(site.files)).not.toContain("zebra");
    expect(JSON.stringify(sidebarOf(site))).not.toContain("Notes");
  });

  test("lead to the repository when it is known", async () => {
    const { site } = await document(LINKING, { sourceUrl: "https://example.org/{path}#L{line}" });
    expect(site.targetsOf("notes")).toEqual(["https://example.org/NOTES.md#b"]);
    expect(site.pages["guides/NOTES.html"]).toBeUndefined();
  });

  test("are reported on request", async () => {
    const result = await document(LINKING, { doclint: ["missing-target"], expected: ["missing-target"] });
    expect(faults(result)).toEqual([
      "missing-target 3 .env is no page, and cannot be copied into the site",
      "missing-target 3 cannot find gone.md",
    ]);
  });

  test("publish nothing from outside the project through a symbolic link", async () => {
    const cwd = folder({ ...KILN, "README.md": "[a](a.md)", "book/b.md": "B" });
    const outside = join(folder({ "secret.md": "zebra" }), "secret.md");
    for (const name of ["a.md", "book/c.md"]) symlinkSync(outside, join(cwd, name));
    const { diagnostics } = await generate({ cwd, inputs: ["src"], guides: ["book"] });
    expect(diagnostics.map(({ code }) => code)).toEqual(["outside-project"]);
    expect(readSite(join(cwd, "docs")).text).not.toContain("zebra");
  });

  test("name headings as GitHub does", async () => {
    const readme =
      "[a](#x-4) [b](#fire-hot) [c](#हिन्दी)\n\n" + "## X\n\n".repeat(5) + "## :fire: Hot\n\n## हिन्दी";
    await document({ ...KILN, "README.md": readme }, { doclint: ["missing-target"] });
  });
});
