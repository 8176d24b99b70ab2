import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Highlighter } from "../../src/doclets/html/highlight.ts";
import { plainText } from "../../src/model/rich-text.ts";
import { LIMITS } from "../../src/support/limits.ts";
import { parse, parseFile, parseSource } from "../support/comment.ts";
import { command, folder } from "../support/folder.ts";
import { readSite } from "../support/site.ts";

test("past each limit, a run with little memory names the place and documents the rest", () => {
  const deep = LIMITS.typeDepth * 5;
  const cwd = folder({
    "src/doc-files/huge.zip": "",
    "src/huge.ts": "",
    "src/long.ts": `/** ${"word ".repeat(LIMITS.comment / 5 + 1)}last */ export class Long {}`,
    "src/markup.ts": `/** ${">".repeat(10_000)} quoted */ export class Quoted {}`,
    "src/nest.ts": `${"export namespace a {".repeat(deep)}export const b = 1;${"}".repeat(deep)}`,
    "src/value.ts": `export const nested = ${"[".repeat(10_000)}${"]".repeat(10_000)};`,
    "src/type.ts": `export type Deep = ${"Array<".repeat(deep)}1${">".repeat(deep)};`,
  });
  truncateSync(join(cwd, "src/huge.ts"), LIMITS.textFile + 1);
  truncateSync(join(cwd, "src/doc-files/huge.zip"), LIMITS.asset + 1);
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=256" };
  const { status, stdout } = command(cwd, ["--diagnostics", "json", "src"], { env });
  expect(JSON.parse(stdout).map(({ file, code, message }) => `${file} ${code}: ${message}`)).toEqual([
    expect.stringMatching(/^src\/doc-files\/huge.zip unreadable-file: .* limit of 64 MB/),
    expect.stringMatching(/^src\/huge.ts unreadable-file: .* limit of 16 MB/),
    expect.stringMatching(/^src\/long.ts limit: .* plain text/),
    expect.stringMatching(/^src\/markup.ts limit: .* 50 deep/),
    expect.stringMatching(/^src\/nest.ts limit: .* 32 deep/),
    expect.stringMatching(/^src\/type.ts limit: .* 100 deep/),
    expect.stringMatching(/^src\/value.ts limit: .* not inferred/),
  ]);
  expect(status).toBe(1);
  const { text } = readSite(join(cwd, "docs"));
  for (const words of ["word last", "> quoted", "Array<Array<"]) expect(text.includes(words)).toBe(true);
});

test.for([">", "- ", "<b>", "<div>", "<li><dd>", "<table><td>"])(
  "%j nested too deep keeps its text",
  (opener) => {
    const { body, diagnostics } = parse(`${opener.repeat(2000)} word`);
    expect(diagnostics.map(({ code }) => code)).toEqual(["limit"]);
    expect(plainText(body)).toContain("word");
  },
);

const SLOW_SHAPES = [
  ["", "*a ", "b*", "signs of emphasis"],
  ["", "_a ", "b_", "signs of emphasis"],
  ["", "**a ", "b**", "signs of emphasis"],
  ["", "~~a ", "b~~", "signs of emphasis"],
  ["", "*", "a*", "signs of emphasis"],
  ["", `${"*a ".repeat(2000)}b*\n\n`, "", "signs of emphasis"],
  ["", "[a](", "b)", "too much markup"],
  ["", "![a](", "b)", "too much markup"],
  ["", "\\[", "]", "too much markup"],
  ["", "`a``", "", "too much markup"],
  ["- a\n", "b\n", "", "lines in a list item"],
  ["- a\n", "  b\n", "", "lines in a list item"],
  ["- a\n", "\n  b\nc\n", "", "lines in a list item"],
  ["> - a\n", "b\n", "", "or a quote"],
  ["", "> a\nb\n", "", "too intricate"],
  ["", "> # a\nb\n", "", "too intricate"],
  ["", "a|b\n-|-|-\n", "", "too intricate"],
  [`${"|a".repeat(1000)}\n${"|-".repeat(1000)}\n`, "b\n", "", "empty table cells"],
];

test.for(SLOW_SHAPES.map((shape) => [shape.slice(0, 3).join("…").slice(0, 30), ...shape]))(
  "%j, which is slow to parse, is shown as written",
  ([, head, unit, tail, reason]) => {
    const text = `first\n${head}${unit.repeat(200_000 / unit.length)}${tail} last`;
    const { body, diagnostics } = parseFile("README.md", text);
    expect(diagnostics).toMatchObject([{ code: "limit", message: expect.stringContaining(reason) }]);
    expect(body).toEqual([{ kind: "markup", tag: "pre", children: [text] }]);
  },
);

test.for([
  ["a list", "", "- **a** [b](#c)\n  `d`\n"],
  ["a table", "a|b\n-|-\n", "*a*|`b`\n"],
  ["a quote", "", "> a\n"],
  ["a fence", "```\n", "  *a [b](\n"],
  ["paragraphs", "", "*a* `b` [c](#d)\n\n"],
  ["names in one paragraph", "", "a_b_c &amp; d\n"],
  ["definitions", "", "[a]: /b\n"],
])("6,000 lines of %s are within the limits", ([, head, unit]) => {
  expect(parseFile("README.md", head + unit.repeat(6000)).diagnostics).toEqual([]);
});

test("a paragraph of 1,000 linked pictures is within the limits", () => {
  const badge = "[![someone](https://example.org/avatars/someone.png)](https://example.org/someone)\n";
  expect(parseFile("README.md", badge.repeat(1000)).diagnostics).toEqual([]);
});

test.for(["{", "*", "[", "<", ">", "`", " ", "{@", "<!--", "![", "|", "\\", "<a b=", "{@link "])(
  "a long run of %j loses nothing around it",
  (unit) => {
    const text = `first ${unit.repeat(50_000 / unit.length)} last`;
    for (const { body } of [parseSource(`/** ${text} */`), parseFile("package.html", text)])
      expect(plainText(body)).toMatch(/^\s*first .*last\s*$/s);
  },
);

test("inline tags that nest too deep are shown as written", () => {
  const { body } = parse(`${"{@link A ".repeat(5000)}word${"}".repeat(5000)}`);
  expect(plainText(body)).toMatch(/^\s*\{@link A .*word\}+\s*$/);
});

test.for([
  ["much code", "a;\n".repeat(LIMITS.highlight / 3)],
  ["a long line", "a;".repeat(500)],
  ["a long run of blank lines", "\n".repeat(1000)],
  ["many tags", "<b>\n".repeat(LIMITS.highlightedTags + 1)],
])("%s is not highlighted", ([, rest]) => {
  const highlighter = new Highlighter();
  expect(highlighter.highlight("const a = 1;", "ts")).toContain("<span");
  expect(highlighter.highlight(`const a = 1;\n${rest}`, "ts").includes("<span")).toBe(false);
});
