import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../../src/index.ts";
import { document } from "../../support/document.ts";
import { command, folder, readFiles, REPOSITORY } from "../../support/folder.ts";

const SOURCE = { "src/a.ts": "/** A bell. */ export class Bell { /** Rings. */ ring(): void {} }" };
const withTemplates = (files) => document({ ...SOURCE, ...files }, { templates: "look" });

test("one page's template is replaced, and can use the built-in partials and its own", async () => {
  const { site } = await withTemplates({
    "look/type.hbs": "<h1>All about {{name}}</h1>{{> myNote}}{{#each details}}{{> members}}{{/each}}",
    "look/partials/myNote.hbs": "<p>It is a {{kind}}.</p>",
  });
  expect(site.pages["a/Bell.html"].text).toContain("All about Bell It is a Class. Method details ring");
  expect(site.pages["package-summary.html"].text).toContain("Bell A bell.");
});

test("one partial is replaced on every page, and all else stays", async () => {
  const { site } = await withTemplates({ "look/footer.hbs": "<footer>{{siteName}} at {{path}}</footer>" });
  const plain = await document(SOURCE);
  for (const [path, { html }] of Object.entries(site.pages)) {
    const footer = `<footer>API at ${path}</footer>`;
    expect(html).toContain(footer);
    expect(html.replace(footer, "")).toBe(plain.site.pages[path].html);
  }
});

test.each([
  ["Windows-1252", Buffer.from("<footer>Caf\xe9 \x80</footer>", "latin1")],
  ["UTF-16", Buffer.from("\ufeff<footer>Café €</footer>", "utf16le")],
  ["UTF-16 without a byte-order mark", Buffer.from("<footer>Café €</footer>", "utf16le")],
  [
    "UTF-8 with one damaged byte",
    Buffer.concat([Buffer.from("<footer>Café €</footer>{{! àéîõü "), Buffer.from("\xff }}", "latin1")]),
  ],
])("a template may be saved in %s", async (_, bytes) => {
  const { site } = await withTemplates({ "look/footer.hbs": bytes });
  expect(site.pages["index.html"].html).toContain("<footer>Café €</footer>");
});

test("a copy of the built-in templates gives the same pages", async () => {
  const { site } = await document(SOURCE, { templates: join(REPOSITORY, "templates") });
  expect(site.text).toBe((await document(SOURCE)).site.text);
});

test("every kind of page is the same from the lean templates and the strict ones", async () => {
  const options = {
    cwd: join(REPOSITORY, "sample-project"),
    inputs: ["src"],
    guides: ["guides"],
    use: true,
    linksource: true,
  };
  const [lean, strict] = [folder(), folder()];
  await generate({ ...options, outDir: lean });
  await generate({ ...options, outDir: strict, templates: folder({ "unused.hbs": "" }) });
  expect(Object.keys(readFiles(lean)).length).toBeGreaterThan(50);
  expect(readFiles(strict)).toEqual(readFiles(lean));
});

test("a partial that a built-in template includes can read the page's data", async () => {
  const { site } = await withTemplates({ "look/footer.hbs": "<p>The end of {{@root.path}}</p>" });
  expect(site.pages["a/Bell.html"].text).toContain("The end of a/Bell.html");
});

test.each([
  ["a syntax error", "type.hbs", "<h1>\n{{#if name}\n", /look\/type\.hbs:2:\d+: error: /],
  [
    "a block that is closed wrongly",
    "type.hbs",
    "\n{{#if name}}{{/each}}",
    /look\/type\.hbs:2:\d+: error: .*doesn't match/,
  ],
  [
    "a field that is not there",
    "partials/title.hbs",
    "\n\n{{nmae}}",
    /look\/partials\/title\.hbs:3:3: error: .*"nmae"/,
  ],
  ["a partial that is not there", "layout.hbs", "{{> lost}}", /look\/layout\.hbs.*error: .*lost/],
  [
    "a partial that includes itself",
    "footer.hbs",
    "{{> footer}}",
    /look\/footer\.hbs.*error: .*includes itself/,
  ],
])("%s names the file", (_, name, template, message) => {
  const { status, stderr } = command(folder({ ...SOURCE, [`look/${name}`]: template }), [
    "--templates",
    "look",
    "src",
  ]);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});

test("a folder that is not there is wrong usage", () => {
  const { status, stderr } = command(folder(SOURCE), ["--templates", "lost", "src"]);
  expect(stderr).toContain("lost");
  expect(status).toBe(2);
});

test("the manual names every template and every field of their data", () => {
  const read = (path) => readFileSync(join(REPOSITORY, path), "utf8");
  const templates = readdirSync(join(REPOSITORY, "templates"), { recursive: true }).filter((path) =>
    path.endsWith(".hbs"),
  );
  const fields = read("src/doclets/html/views.ts")
    .split("interface Views")[0]
    .replace(/\/\*[^]*?\*\//g, "")
    .match(/\w+(?=: )/g);
  const manual = read("docs/templates.md");
  const names = [...templates.map((path) => basename(path, ".hbs")), ...fields];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
