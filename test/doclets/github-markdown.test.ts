import { describe, expect, test } from "vitest";
import { document } from "../support/document.ts";
import { folder } from "../support/folder.ts";
import { modulesLoaded } from "../support/loaded.ts";

const SOURCE = { "src/a.ts": "/** Fires. */\nexport function fire(): void {}" };
const README = [
  "> [!WARNING]\n> Hot.",
  "- [x] done\n- [ ] open",
  "Cone six[^1] is $a_1 < \\color{red}{b}$, not $\\nonsense{<b>}$.",
  "[^1]: Hot\n\n    indeed.",
  "$$\n\\begin{pmatrix} a \\\\ b \\end{pmatrix}\n$$",
  "```mermaid\ngraph LR\n  A --> B\n```",
  '```mermaid\npie\n  "a": 1\n```',
  "![Logo](https://example.org/a.png#gh-dark-mode-only)",
].join("\n\n");

describe("GitHub's Markdown in the output", () => {
  test("the site draws it, with no inline style and nothing remote", async () => {
    const { site } = await document({ ...SOURCE, "README.md": README });
    const { html, text } = site.pages["index.html"];
    expect(html).toContain('<div class="alert alert-warning" role="note"><p><strong>Warning</strong></p>');
    expect(html.match(/<input class="task"/g)).toHaveLength(2);
    expect(html).toContain('href="#footnote-1-1-mark"');
    expect(html.match(/<math/g)).toHaveLength(2);
    expect(html).toContain("math.css");
    expect(html).not.toMatch(/<style| style=/);
    expect(site.files["resource-files/math.css"]).toContain("color:#ff0000");
    expect(text).toContain("$\\nonsense{<b>}$");
    expect(text).toContain('pie "a": 1');
    expect(html.match(/class="only-dark"/g)).toHaveLength(2);
    const images = Object.entries(site.files).filter(([path]) => path.includes("/diagrams/"));
    expect(images).toHaveLength(2);
    for (const [, svg] of images) expect(svg).not.toMatch(/@import|googleapis| style=/);
  });

  test("a diagram with too many arrows is shown as written", async () => {
    const nodes = (name) => Array.from({ length: 20 }, (_, index) => name + index).join(" & ");
    const { files } = await document({
      ...SOURCE,
      "README.md": `~~~mermaid\ngraph LR\n${nodes("a")} --> ${nodes("b")}\n~~~`,
    });
    expect(files.filter((path) => path.includes("/diagrams/"))).toEqual([]);
  });

  test("the Markdown doclet writes it as GitHub reads it", async () => {
    const { site } = await document({ ...SOURCE, "README.md": README }, { doclet: ["markdown"] });
    for (const part of [
      "> [!WARNING]\n> Hot.",
      "- [x] done\n- [ ] open",
      "six[^footnote-1-1] is $`a_1 < \\color{red}{b}`$",
      "[^footnote-1-1]: Hot\n\n    indeed.",
      "```math\n\\begin{pmatrix} a \\\\ b \\end{pmatrix}\n```",
      "```mermaid\ngraph LR\n  A --> B\n```",
      "a.png#gh-dark-mode-only)",
    ])
      expect(site.files["index.md"]).toContain(part);
  });

  test("a run that uses none of it loads none of its packages", () => {
    const loaded = modulesLoaded(folder({ ...SOURCE, "README.md": "# A\n\n*Costs* $5 at 10:30:15." }), [
      "src",
    ]);
    expect(loaded.filter((name) => /gemoji|cjk|temml|mermaid/.test(name))).toEqual([]);
  });
});
