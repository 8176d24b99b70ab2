import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../src/index.ts";
import { command, folder, readFiles, REPOSITORY } from "../support/folder.ts";
import { readMarkdown } from "../support/markdown.ts";
import { readSite } from "../support/site.ts";

const STORED = join(REPOSITORY, "test/fixtures/api-v1/api.json");
const stored = () => JSON.parse(readFileSync(STORED, "utf8"));
/** As in any run, these decide what a stored model shows. */
const ALL = { author: true, version: true, use: true, coverage: 0 };

async function render(doclet) {
  const cwd = folder();
  const result = await generate({ cwd, inputs: [STORED], doclet: [doclet], ...ALL });
  expect(result.diagnostics).toEqual([]);
  return join(cwd, "docs");
}

test("a version 1 file loads whole", async () => {
  expect(JSON.parse(readFiles(await render("json"))["api.json"])).toMatchObject(stored());
});

test.each([
  ["html", readSite],
  ["markdown", readMarkdown],
])("a version 1 file of a monorepo renders as %s", async (doclet, read) => {
  const site = read(await render(doclet));
  expect(site.faults).toEqual([]);
  for (const words of [
    "Keeps track of a library's books.",
    "Can be lent for 21 days",
    "class Reference extends Book",
    "Lends it. Never overnight.",
    "The old name of a book.",
    "Return books on time.",
  ])
    expect(site.text).toContain(words);
  expect(site.targetsOf("Book")).toContainEqual(expect.stringMatching(/shelf.*\/Book\./));
  expect(Object.keys(site.files).filter((path) => /(?:seal|plan)\.svg$/.test(path))).toHaveLength(2);
});

test("api.json has a version, resolved links and the same bytes wherever the project is", () => {
  const files = {
    "package.json": { name: "tins" },
    "src/a.ts": "/** Opens a {@link Tin}. */ export function open(): void {}\nexport class Tin {}",
  };
  const [first, second] = [folder(files), folder(files)].map((cwd) => {
    expect(command(cwd, ["-doclet", "json", "-linksource", "src"]).status).toBe(0);
    return readFiles(join(cwd, "docs"))["api.json"];
  });
  expect(first).toBe(second);
  expect(first).toMatch(/^\{"formatVersion":1,/);
  const [open, tin] = JSON.parse(first).libraries[0].packages[0].modules[0].members;
  expect(open.place).toEqual({ file: "src/a.ts", line: 1, column: 45 });
  expect(open.summary[1]).toMatchObject({ kind: "link", target: tin.id });
});

test.each([
  ["needs a newer tsdoc-gen", { ...stored(), formatVersion: 2 }],
  ["is not an api.json", { name: "other" }],
  ["is damaged", { ...stored(), libraries: [{ id: "a" }] }],
  ["is not valid JSON", "{"],
])("a stored file is refused when it %s", async (words, content) => {
  const cwd = folder({ "api.json": content });
  expect(await generate({ cwd, inputs: ["api.json"] })).toMatchObject({
    exitCode: 2,
    files: [],
    diagnostics: [{ file: join(cwd, "api.json"), message: expect.stringContaining(words) }],
  });
});
