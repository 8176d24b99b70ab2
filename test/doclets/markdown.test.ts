import { join } from "node:path";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { Slugs } from "../../src/doclets/markdown/slugs.ts";
import { codeSpan, escape, paragraph, table } from "../../src/doclets/markdown/syntax.ts";
import { generate } from "../support/generate.ts";
import { folder, REPOSITORY } from "../support/folder.ts";
import { readMarkdown } from "../support/markdown.ts";

async function markdownOf(cwd, options = {}) {
  const outDir = folder();
  const { diagnostics } = await generate({ cwd, inputs: ["src"], outDir, doclet: ["markdown"], ...options });
  expect(diagnostics).toEqual([]);
  const site = readMarkdown(outDir);
  expect(site.faults).toEqual([]);
  return site;
}

const withoutFences = (markdown) => markdown.replace(/^[> ]*(`{3,}).*\n[^]*?^[> ]*\1$/gm, "");

test("the sample has linked signatures, tags, relations and the files for language models", async () => {
  const site = await markdownOf(join(REPOSITORY, "sample-project"), { baseUrl: "https://example.org/api" });
  const page = site.sources["staff/employee/Employee.md"];
  expect(page).toMatch(/^# Class Employee\n/);
  expect(page).toContain("```ts\nnew Employee(id: string, salary: Money)\n```");
  expect(page).toContain("**Types:** [`Money`](../../money/money/Money.md)");
  expect(page).toContain("- `salary` (`Money`) – the starting annual salary");
  expect(page).toContain("> **Deprecated.** Read [`salary`](#salary) instead.");
  expect(page).toContain("**Specified by:** [`Payable.grossPay`](../../pay/payable/Payable.md#grosspay)");
  expect(site.sources["staff/manager/Manager.md"]).toContain(
    "[`id`](../employee/Employee.md#id) in `Employee` | The id",
  );

  const pages = Object.keys(site.sources).filter((path) => path.endsWith(".md"));
  const { "llms.txt": index, "llms-full.txt": full } = site.sources;
  for (const path of pages) {
    expect(index).toContain(`](https://example.org/api/${path})`);
    expect(full).toContain(`\nSource: https://example.org/api/${path}\n`);
  }
  expect(index).toMatch(/^# payroll .*\n\n> Turns a staff roster into payslips\.\n/);
  expect(full).toContain("[`salary`](https://example.org/api/staff/employee/Employee.md#salary)");
  expect(withoutFences(full)).not.toMatch(/\]\((?!https:)/);
});

test("awkward text stays text, and awkward names get pages that every generator builds", async () => {
  const site = await markdownOf(join(REPOSITORY, "test/fixtures/awkward"));
  const { text, html } = site.pages["text/module-summary.md.html"];
  for (const words of [
    "Takes a List<T> where a < b, {braces}, {{ mustache }}, a | pipe, {{ code }} and Map<K, {v}>.",
    'import this from "prose" export default nothing :::tip not a box <<< @/package.json',
    "[[toc]] costs $5 or $6, at 10:30, key:value, &copy; and a*b*c, _under_ snake_case {.red}",
    "# no heading {#id} 1. no list <!--@include: ./index.md--> and a`b and a\\|b. Wow!Box",
    "Bold:text, inside, spaced , H2O, ab, line break, Array<Box>, {{ split }}",
    "tall wide twice left x | y z",
    '```ts import { inner } from "fence"; ```',
    "# counts ${#list} :::note Title <!--@include: ./index.md-->",
  ])
    expect(text).toContain(words);
  expect(html).toContain('<ol start="3">');
  expect(site.pages["index.md.html"].text).toContain("a | b x | y {{ cell }}");

  const pages = Object.entries(site.sources).filter(([path]) => path.endsWith(".md"));
  for (const [path, source] of pages) {
    expect(path).not.toMatch(/(?:^|\/)(?:_|\d+-|dist\/|Index\.md)|[[# ]/);
    expect(source).not.toMatch(/<!--|^:::|-vue$/m);
    expect(withoutFences(source)).not.toMatch(/\{\{|^(?:import|export) /m);
    const prose = withoutFences(source).replace(/(`+).+?\1/g, "");
    expect(prose).not.toMatch(/(?<!\\)\{|<(?!\/?(?:a|b|code|details|pre|span|sub|summary)\b|br \/>)/);
  }

  expect(site.targetsOf("Box.size")).toEqual(["text/Box.md.html#size-1", "text/Box.md.html#size"]);
  expect(site.targetsOf("Box.put(string, number)")).toEqual(["text/Box.md.html#putkey-times"]);
  expect(site.targetsOf("here")).toContain("index.md.html#2-steps--more-a_b");
  expect(site.targetsOf("front")).toEqual(["index.md.html"]);
  expect(site.targetsOf("nowhere")).toEqual([]);
  expect(site.targetsOf("notes")).toEqual(["doc-files/notes.md.txt"]);
  expect(site.sources["text/Box.md"]).toContain('<a id="max_size"></a>\n\n### MAX_SIZE');
  expect(site.sources["index.md"]).toContain('<a href="http://localhost:3000/app">Local</a>');
  expect(site.sources["llms.txt"]).toContain("- [Class Box](text/Box.md): Holds a value;");
});

test("members of a base that is not exported are shown, and linked, on the heir's page", async () => {
  const source = `
    class Base { /** Starts it. */ start(): void {} }
    /** Use {@link Engine#start}. */
    export class Engine extends Base {}`;
  const site = await markdownOf(folder({ "src/a.ts": source }), { bottom: "Made by <b>us</b>" });
  expect(site.sources["a/Engine.md"]).toMatch(
    /\(#start\)[^]*### start[^]*Starts it\.[^]*Made by \*\*us\*\*\n$/,
  );
});

describe("any text", () => {
  const parser = new MarkdownIt({ html: true });
  const signs = [..."\\`*_[]()<>{}|~&#!$:+-=.1a ".split(""), "import ", "amp;", "<!--"];
  const texts = fc.array(fc.constantFrom(...signs)).map((parts) => parts.join("").replace(/ +/g, " ").trim());
  const check = (holds) =>
    fc.assert(
      fc.property(texts.filter(Boolean), (text) => {
        holds(text);
      }),
      { seed: 1, numRuns: 2000 },
    );
  const shown = (text) => parser.utils.escapeHtml(text);

  test("survives as a paragraph", () => {
    check((text) => expect(parser.render(paragraph(escape(text)))).toBe(`<p>${shown(text)}</p>\n`));
  });

  test("survives in a table, as prose and as code", () => {
    check((text) => {
      const html = parser.render(table([[escape(text), codeSpan(text)]]));
      expect(html).toContain(`<th>${shown(text)}</th>\n<th><code>${shown(text)}</code></th>`);
    });
  });
});

test("no heading gets an anchor that is empty, or that VitePress gives to an earlier one", () => {
  const slugs = new Slugs();
  expect(["run", "run", "_size", "size", "$"].map((words) => slugs.add(words))).toEqual([
    { id: "run", suffix: "", explicit: false },
    { id: "run-1", suffix: "", explicit: false },
    { id: "_size", suffix: "", explicit: true },
    { id: "size-1", suffix: " (1)", explicit: false },
    { id: "-1", suffix: " (1)", explicit: true },
  ]);
});
