import { join } from "node:path";
import { expect, test } from "vitest";
import { document } from "../../support/document.ts";
import { folder } from "../../support/folder.ts";
import { generate, quickCommand } from "../../support/generate.ts";
import { readSite } from "../../support/site.ts";

const PROJECT = {
  "package.json": { name: "kitchen", version: "1.2.0" },
  "src/heat/oven.ts": `export class Oven {
  /** Bakes. @deprecated Use a grill. */
  bake(): void {}
  /**
   * Warms up.
   * @safety Wear gloves.
   * @todo Check the seal.
   */
  warm(): void {}
}
`,
  "src/heat/gas/hob.ts": "export class Hob {}",
  "src/cold/fridge.ts": "export class Fridge {}",
  "one/tab.PNG": "a favicon",
  "one/pot.svg": "a logo",
  "one/look.css": "b { color: red }",
  "two/look.css": "b { color: blue }",
};
const OVEN = "heat/oven/Oven.html";

/** The site that the command writes with these flags. */
async function siteWith(...flags) {
  const cwd = folder(PROJECT);
  expect(await quickCommand(cwd, ["-Xdoclint:none", ...flags, "src"])).toMatchObject({
    status: 0,
    stderr: "",
  });
  const site = readSite(join(cwd, "docs"));
  expect(site.faults).toEqual([]);
  return site;
}

test("the titles default to the package's name and version, and Javadoc's idle flags change nothing", async () => {
  const site = await siteWith();
  expect(site.pages["index.html"].html).toContain("<title>kitchen 1.2.0</title>");
  expect(site.pages["index.html"].html).toContain("<h1>kitchen 1.2.0</h1>");
  expect((await siteWith("-notimestamp", "-docfilessubdirs", "-breakiterator", "-html5")).files).toEqual(
    site.files,
  );
});

test("-doctitle, -windowtitle, -header, -top and -bottom frame the pages", async () => {
  const { pages } = await siteWith(
    ...Object.entries({
      "-doctitle": "The <i>Kitchen</i>",
      "-windowtitle": "Pots & <pans>",
      "-header": "<b>Beside</b>",
      "-top": '<a href="{@docRoot}/help-doc.html">Above</a>',
      "-bottom": "Below<script>alert(1)</script>",
    }).flat(),
  );
  expect(pages["index.html"].html).toContain("<h1>The <i>Kitchen</i></h1>");
  const { html, text, links } = pages[OVEN];
  expect(html).toContain("<title>Oven · Pots &amp; &lt;pans&gt;</title>");
  expect(text).toMatch(/Above.*Beside.*Class Oven.*Below/);
  expect(links.find(({ label }) => label === "Above").to).toBe("help-doc.html");
  expect(html).not.toContain("<script>");
});

test("-group sorts packages under headings, and an exact name beats a pattern", async () => {
  const { pages } = await siteWith("-group", "Hot", "heat*", "-group", "Piped", "heat.gas");
  expect(pages["index.html"].text).toContain("Hot heat Piped heat/gas Other packages cold");
});

test("-tag gives a tag its heading, or hides it", async () => {
  const { text } = (await siteWith("-tag", "safety:a:Take care", "-tag", "todo:X")).pages[OVEN];
  expect(text).toContain("Take care Wear gloves.");
  expect(text).not.toContain("seal");
});

test("a declared tag also starts within a line", async () => {
  const source =
    "/** Bills. @owner finance */ export const a = 1; /** A @fast way @ticket 12 @fast */ export const b = 1;";
  const { site } = await document(
    { "src/a.ts": source },
    { tag: ["owner:X", "ticket:a:Ticket", "fast:badge"] },
  );
  expect(site.text).not.toMatch(/owner|finance|@ticket/);
  expect(site.text).toContain("A @fast way Ticket 12");
});

test("-nodeprecated, -noindex and -notree leave things out", async () => {
  const { files } = await siteWith("-nodeprecated", "-noindex", "-notree");
  expect(Object.values(files).join()).not.toMatch(/bake|deprecated-list|index-all|overview-tree/);
  expect(files[OVEN]).toContain("Warms up.");
});

test("--add-stylesheet loads each file after the built-in one", async () => {
  const { files, pages } = await siteWith(
    "--add-stylesheet",
    "one/look.css",
    "--add-stylesheet",
    "two/look.css",
  );
  const sheets = pages[OVEN].links.map(({ to }) => to).filter((to) => to.endsWith(".css"));
  expect(sheets[0]).toBe("resource-files/style.css");
  expect(sheets.slice(1).map((path) => files[path])).toEqual([
    PROJECT["one/look.css"],
    PROJECT["two/look.css"],
  ]);
});

test("--favicon and --logo are copied, and --nav-link adds links whose text stays text", async () => {
  const { files, pages } = await siteWith(
    ..."--favicon one/tab.PNG --logo one/pot.svg --nav-link <b>Blog https://example.org/?a&b".split(" "),
    ..."--nav-link Manual help-doc.html".split(" "),
  );
  const { links } = pages[OVEN];
  expect(links.map(({ to }) => files[to])).toEqual(expect.arrayContaining(["a favicon", "a logo"]));
  expect(links.find(({ label }) => label === "<b>Blog").to).toBe("https://example.org/?a&b");
  expect(links.find(({ label }) => label === "Manual").to).toBe("help-doc.html");
});

test.each([
  ["github:cook/kitchen", {}, ["GitHub https://github.com/cook/kitchen"]],
  [{ url: "cook/src", directory: "src/blob/x" }, {}, ["GitHub https://github.com/cook/src"]],
  ["https://gitlab.com/town/cook/kitchen.git", {}, ["GitLab https://gitlab.com/town/cook/kitchen"]],
  ["bitbucket:cook/kitchen", {}, ["Bitbucket https://bitbucket.org/cook/kitchen"]],
  [
    undefined,
    { sourceUrl: "https://git.example.org/a/b/src/v1/{path}" },
    ["Repository https://git.example.org/a/b"],
  ],
  [undefined, { sourceUrl: "https://example.org/a/b/src/{path}" }, []],
  ["cook/kitchen", { sourceUrl: "" }, []],
  [
    "cook/kitchen",
    { navLink: [["Code", "https://github.com/cook/kitchen/"]] },
    ["Code https://github.com/cook/kitchen/"],
  ],
])("the bar links to the repository %j with %j", async (repository, options, expected) => {
  const files = { "package.json": { name: "kitchen", repository }, "src/a.ts": "export class A {}" };
  const { links } = (await document(files, options)).site.pages["help-doc.html"];
  expect(links.filter(({ local }) => !local).map(({ label, to }) => `${label} ${to}`)).toEqual(expected);
});

test("--base-url adds a 404 page, whose every link works at any depth", async () => {
  const { pages, files } = await siteWith(
    ..."--base-url https://example.org/team/api --logo one/pot.svg --nav-link Manual help-doc.html".split(
      " ",
    ),
    "-bottom",
    '<a href="{@docRoot}/heat/oven/Oven.html">Top</a>',
  );
  const { links, html } = pages["404.html"];
  const served = Object.keys(files).map((path) => `/team/api/${path}`);
  expect(links.filter(({ to, anchor }) => !anchor && !served.includes(to))).toEqual([]);
  expect(links.map(({ to }) => to)).toContain(`/team/api/${OVEN}`);
  expect(html).not.toContain("canonical");
  expect(files["sitemap.xml"]).not.toContain("404");
});

test("a 404 page that the user has put in the output stays", async () => {
  const files = { "src/a.ts": "export class A {}", "docs/404.html": "Lost?" };
  const { site } = await document(files, { baseUrl: "https://example.org" });
  expect(site.files["404.html"]).toBe("Lost?");
});

test("a stylesheet that is not there is wrong usage", async () => {
  const cwd = folder({ "src/a.ts": "export class A {}" });
  const result = await generate({ cwd, inputs: ["src"], addStylesheet: ["lost.css"] });
  expect(result).toMatchObject({ exitCode: 2, files: [] });
  expect(JSON.stringify(result.diagnostics)).toContain("lost.css");
});

test("-linksource adds numbered, highlighted source pages that declarations link to", async () => {
  const { pages } = await siteWith("-linksource");
  const source = "src-html/heat/oven.ts.html";
  expect(pages[OVEN].links.filter(({ label }) => label === "Source").map(({ to }) => to)).toEqual(
    [1, 9, 3].map((line) => `${source}#line-${line}`),
  );
  expect(pages[source].ids.filter((id) => id.startsWith("line-"))).toHaveLength(10);
  expect(pages[source].html).toContain('<span class="hl-keyword">class</span>');
  expect(pages[source].text).toContain("warm(): void {}");
});

test("-use lists where a type is extended, held, accepted and returned", async () => {
  const source = `
    export class Pan {}
    export class Wok extends Pan {}
    export class Rack { top!: Pan; hang(pan: Pan): void {} take(): Pan { return this.top; } }`;
  const { site } = await document(source, { use: true });
  expect(site.pages["a/Pan.html"].text).toContain(
    "Uses Extended by Wok Held by Rack.top Accepted by Rack.hang Returned by Rack.take",
  );
  expect((await document(source)).site.text).not.toContain("Held by");
});

test("members may keep the order of the source, and a script may be linked", async () => {
  const source = "export class A { c = 1; /** @deprecated */ b = 1; a = 1 }";
  const { site } = await document(source, {
    memberOrder: "source",
    addScript: ["https://example.org/a.mjs"],
  });
  expect(site.pages["a/A.html"].ids.filter((id) => id.length === 1)).toEqual(["c", "b", "a"]);
  expect(site.pages["a/A.html"].html).toContain('<script src="https://example.org/a.mjs" type="module">');
});
