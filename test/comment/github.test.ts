import { describe, expect, test } from "vitest";
import { firstSentence } from "../../src/model/first-sentence.ts";
import { nodesIn, plainText } from "../../src/model/rich-text.ts";
import { parse, parseFile, show } from "../support/comment.ts";

const read = (text) => parseFile("README.md", text).body;
const roles = (text) => nodesIn(read(text)).flatMap(({ role }) => role ?? []);

describe("Markdown as GitHub reads it", () => {
  test.each([
    ["> [!NOTE]\n> Hot.", "blockquote[p[strong[Note]]p[Hot.]]", ["note"]],
    ["> [!tip]  \n> **Hot**", "blockquote[p[strong[Tip]]p[strong[Hot]]]", ["tip"]],
    ["> [!CAUTION]\n>\n> - <b>a</b>", "blockquote[p[strong[Caution]]ul[li[b[a]]]]", ["caution"]],
    ["> [!OTHER]\n> a", "blockquote[p[[!OTHER]\na]]", []],
    ["> \\[!NOTE]\n> a", "blockquote[p[[!NOTE]\na]]", []],
    ["- [x] a\n- [ ] b", "ul[li[span[☑] a]li[span[☐] b]]", ["checked", "unchecked"]],
    ["- [x] a\n\n- b", "ul[li[p[span[☑] a]]li[p[b]]]", ["checked"]],
    [
      "Hot :fire::+1: at 10:30:15 `:fire:` :constructor: a::fire::b",
      "p[Hot 🔥👍 at 10:30:15 code[:fire:] :constructor: a::fire::b]",
      [],
    ],
    ["## :fire: Hot", "h2(id=fire-hot)[🔥 Hot]", []],
    ["**注意：**手袋 a ~b~", "p[strong[注意：]手袋 a ~b~]", []],
    ["Matches [^a-z].\n\n[^0-9]: digits", "p[Matches [^a-z].]p[[^0-9]: digits]", []],
    ["So $\\{a_1 * b_2\\} < c$.", "p[So span[$\\{a_1 * b_2\\} < c$].]", ["math"]],
    ["So $`a $ b`$", "p[So span[$a $ b$]]", ["math"]],
    ["$$\na \\\\\n- b\n$$", "block:math[a \\\\\n- b]", []],
    ["[a](https://a.org#gh-light-mode-only)", "p[a(href=https://a.org#gh-light-mode-only)[a]]", ["light"]],
    ["> $$\n> a\n> $$", "blockquote[block:math[a]]", []],
    ["A\n\n    $a$\n\nB", "p[A]block[$a$]p[B]", []],
    ["![a](https://a.org/a.png#gh-dark-mode-only)", "p[img(src=https://a.org/a.png alt=a)[]]", ["dark"]],
    [
      '<picture><source media="(prefers-color-scheme: dark)" srcset="d.png 2x, e.png"><img src="l.png"></picture>',
      "p[span[img(src=l.png)[]img(src=d.png)[]]]",
      ["light", "dark"],
    ],
  ])("%j", (text, tree, expected) => {
    expect(show(read(text))).toBe(tree);
    expect(roles(text)).toEqual(expected);
  });

  test.each([
    "$5 and $6",
    "$5-$6",
    "[$a step$]",
    "$ZodType or $ZodError",
    "${a}${b}",
    '"$" or "$"',
    "($) or ($)",
    "$$typeof and $$id",
    "a$ and b$",
    "$HOME/$USER",
  ])("%s is no formula", (text) => expect(show(read(text))).toBe(`p[${text}]`));

  test("a formula hides no tag", () => {
    expect(parse("Costs $a {@link B}$.\n$$\n@returns c $$").tags).toHaveLength(1);
  });

  test("footnotes are numbered by their marks, and may follow a paragraph at once", () => {
    expect(show(read("A[^b] c[^A][^b]\n[^a]: one\nmore\n[^b]: two\n\n    again\n\nEnd"))).toBe(
      "p[Asup[a(href=#footnote-1-1 id=footnote-1-1-mark)[1]] csup[a(href=#footnote-1-2 id=footnote-1-2-mark)[2]]" +
        "sup[a(href=#footnote-1-1)[1]]]p[End]ol[li(id=footnote-1-1)[p[two]p[again]]li(id=footnote-1-2)[p[one\nmore]]]",
    );
  });

  test("footnotes that have the text read again and again are past the limit", () => {
    const { diagnostics } = parseFile("README.md", `[^a]\n${"[^a]: x\n#y\n".repeat(50_000)}`);
    expect(diagnostics.map(({ code }) => code)).toEqual(["limit"]);
  });

  test("a source of a picture passes the allow-list, and HTML cannot claim a role", () => {
    const text =
      '<picture><source media="(prefers-color-scheme: dark)" srcset="javascript:a"><img src="l.png"></picture>';
    expect(show(read(text))).not.toContain("javascript");
    expect(roles('<span role="math" @role="math">a</span><span role="math">a</span>')).toEqual([]);
  });

  test("summaries leave out alerts, boxes and footnotes", () => {
    const summary = (text) => plainText(firstSentence(read(text)));
    expect(summary("> [!WARNING]\n> Hot.\n\nFires clay.[^1] More.\n\n[^1]: Slowly.")).toBe("Fires clay.");
    expect(summary("- [x] Fires clay.")).toBe("Fires clay.");
  });
});
