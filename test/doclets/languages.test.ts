import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { parse } from "parse5";
import { expect, test } from "vitest";
import { firstSentence } from "../../src/model/first-sentence.ts";
import { document } from "../support/document.ts";
import { folder, readFiles, REPOSITORY, writeFiles } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { GREEK, labelsOf, UNLETTERED } from "../support/labels.ts";

const ENGLISH = labelsOf("en");

test.each(["de", "ja", "zh"])("%s has every label, with the same places for values", (language) => {
  const placesIn = (labels) =>
    Object.entries(labels).map(([label, words]) => [
      label,
      String(words)
        .match(/\{\d\}/g)
        ?.sort()
        .join(),
    ]);
  expect(placesIn(labelsOf(language))).toEqual(placesIn(ENGLISH));
});

test("the table has each label that the sources ask for, and no other", () => {
  const sources = ["src", "templates"]
    .flatMap((name) => Object.entries(readFiles(join(REPOSITORY, name))))
    .filter(([path]) => /\.(?:ts|hbs)$/.test(path));
  const all = sources.map(([, text]) => text).join("\n");
  const asked = Array.from(all.matchAll(/(?:[{(]t |\bt\(\s*)"([^"]*)"/g), ([, label]) => label);
  expect(asked.filter((label) => !(label in ENGLISH))).toEqual([]);
  const words = all.toLowerCase();
  expect(Object.keys(ENGLISH).filter((label) => !words.includes(label.toLowerCase()))).toEqual([]);
});

/** The Latin words that a reader of a page meets outside code. */
function latinWords(node, found = new Set()) {
  if (["code", "pre", "script", "kbd"].includes(node.nodeName)) return found;
  const shown = node.attrs?.filter(
    ({ name }) =>
      /^(?:aria-label|title|placeholder|alt)$/.test(name) ||
      (name === "content" && node.attrs[0].value === "description"),
  );
  for (const { value } of [node, ...(shown ?? [])])
    for (const word of value?.match(/[a-z]{2,}/gi) ?? []) found.add(word);
  for (const child of node.childNodes ?? []) latinWords(child, found);
  return found;
}

test.each(["html", "markdown", "vitepress", "docusaurus", "starlight", "github-wiki"])(
  "no label of the %s pages bypasses the table",
  async (doclet) => {
    const cwd = folder({ ...GREEK, "el.json": UNLETTERED });
    const options = { cwd, guides: ["οδηγοί"], locale: "el.json" };
    await generate({ ...options, doclet: ["json"], outDir: "old" });
    writeFiles(cwd, { "src/α.ts": GREEK["src/α.ts"].replace("export const σταθερά", "export const νέα") });
    const more = {
      use: true,
      coverage: 0,
      linksource: true,
      baseUrl: "https://example.org/",
      compare: "old/api.json",
    };
    const { diagnostics } = await generate({ ...options, ...more, doclet: [doclet], docsRoot: "." });
    expect(diagnostics).toEqual([]);
    const words = new Set();
    for (const [path, text] of Object.entries(readFiles(join(cwd, "docs")))) {
      if (path.endsWith(".html")) latinWords(parse(text), words);
      const body = text.replace(
        /^---\n[^]*?\n---\n|\\?\{#.*\}$|^[ >]*(?::{3,} ?\w*|\[!\w+\])|\[\^[\w-]+\]/gm,
        "",
      );
      if (path.endsWith(".md")) latinWords(parse(new MarkdownIt({ html: true }).render(body)), words);
    }
    // These are keywords, a file's extension and a proper name.
    expect([...words].filter((word) => !["constructor", "protected", "ts", "GitHub"].includes(word))).toEqual(
      [],
    );
  },
);

test("a language sets lang, and a file may leave labels out", async () => {
  const { site } = await document("export class A {}", { locale: "ja_JP" });
  expect(site.pages["a/A.html"].html).toContain('<html lang="ja"');
  expect(site.pages["a/A.html"].text).toContain("クラス A");
  const own = await document(
    {
      "src/a.ts": "export class A {}",
      "fr.json": { "en|lang": "fr", Help: "<i>Aide</i>", Search: '"Cherche"' },
    },
    { locale: "fr.json" },
  );
  expect(own.site.pages["a/A.html"].text).toContain("Overview Types Tree Index <i>Aide</i>");
  expect(own.site.pages["a/A.html"].html).toContain('placeholder="&quot;Cherche&quot;"');
});

test.each([
  ["fr", "must be en, de, ja or zh"],
  ["bad.json", 'the label "Help" must be a string'],
  ["gone.json", "there is no file of labels gone.json"],
])("-locale %s is refused", async (locale, message) => {
  const { diagnostics } = await document(
    { "src/a.ts": "export class A {}", "bad.json": { Help: 1 } },
    { locale, expected: ["usage"] },
  );
  expect(diagnostics[0].message).toContain(message);
});

test.each([
  ["給与を計算します。税は含みません。", "給与を計算します。"],
  ["「はい。」と答えます｡次です。", "「はい。」と答えます｡"],
  ["वेतन गिनता है। कर नहीं।", "वेतन गिनता है।"],
])("the first sentence of %s", (text, first) => {
  expect(firstSentence([text])).toEqual([first]);
});
