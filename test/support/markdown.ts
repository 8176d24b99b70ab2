import { posix } from "node:path";
import MarkdownIt from "markdown-it";
import { folder, readFiles, writeFiles } from "./folder.ts";
import { readSite } from "./site.ts";

const parser = new MarkdownIt({ html: true });

/** A page as GitHub shows it: each heading gets an id from its words, numbered if that is taken. */
function toHtml(markdown) {
  const tokens = parser.parse(markdown.replace(/^<a id=.*$/gm, ""), {});
  const taken = new Set();
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "heading_open") continue;
    const words = tokens[index + 1].children.filter(({ type }) => type !== "html_inline");
    const slug = words
      .map(({ content }) => content.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, ""))
      .join("")
      .replaceAll(" ", "-");
    let id = slug;
    for (let number = 1; taken.has(id); number++) id = `${slug}-${number}`;
    taken.add(id);
    token.attrSet("id", id);
  }
  for (const link of tokens.flatMap(({ children }) => children ?? []))
    if (link.type === "link_open")
      link.attrSet("href", link.attrGet("href").replace(/^(\..*)\.md(?=#|$)/, "$1.md.html"));
  return parser.renderer.render(tokens, parser.options, {});
}

/** Markdown output as a site, whose pages are named `*.md.html`. `sources` are the files as they were written. */
export function readMarkdown(directory) {
  const sources = readFiles(directory);
  const rendered = folder();
  for (const [path, text] of Object.entries(sources))
    writeFiles(
      rendered,
      posix.extname(path) === ".md" ? { [`${path}.html`]: toHtml(text) } : { [path]: text },
    );
  return { ...readSite(rendered), sources };
}
