/**
 * The Markdown that GitHub, VitePress and Docusaurus all read alike. VitePress hands its pages to Vue, and Docusaurus
 * reads them as MDX, so much that is text on GitHub would be code there.
 * @module
 */

import { relativeUrl } from "../shared/addresses.ts";

/** Finished Markdown. A paragraph is always one line, so only its start can be taken for a block. */
export type Markdown = string;

const entity = (sign: string): string => `&#${sign.codePointAt(0)};`;
const squeeze = (text: string): string => text.replace(/[ \t\r\n\f\v\u2028\u2029]+/g, " ");

/**
 * These need a character reference, because a backslash hides neither `{{` from Vue nor `<!--` from VitePress. A
 * final `{` counts, since the next text may start with another.
 */
const NEEDS_ENTITY = /<|&(?=#?\w+;)|\{(?=\{|$)/;
/** `$` starts a formula on GitHub, `:` a directive in Docusaurus, and a last `!` would make an image of a link. */
const NEEDS_BACKSLASH = /[\\`*[\]{~$]|(?<![a-z\d])_|_(?![a-z\d])|:(?!\s|$|\/\/)|!$/;
const SIGN = new RegExp(`(${NEEDS_ENTITY.source})|${NEEDS_BACKSLASH.source}`, "gi");
const ENTITIES: Record<string, string> = { "<": "&lt;", "&": "&amp;", "{": entity("{") };

/** Plain text within a line. */
export function escape(text: string): Markdown {
  return squeeze(text).replace(SIGN, (sign, asEntity) => (asEntity ? ENTITIES[sign]! : `\\${sign}`));
}

/** Plain text within a block of HTML, which MDX reads as Markdown and the others do not. */
export function escapeInHtml(text: string): Markdown {
  return text.replace(/[^\p{L}\p{N} ,;()=/-]/gu, entity);
}

/** A line as a paragraph. MDX would run one that starts with `import` or `export`. */
export function paragraph(line: Markdown): Markdown {
  return line
    .trim()
    .replace(/^[#>+=-]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2")
    .replace(/^(?=(?:import|export)\b)./, entity);
}

export function heading(level: number, line: Markdown): Markdown {
  return `${"#".repeat(Math.min(6, level))} ${line.trim().replace(/#$/, "\\#")}`;
}

/** A run of backticks that is longer than any in the code. */
function ticksFor(code: string, fewest: number): string {
  return "`".repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest));
}

export function codeSpan(text: string): Markdown {
  const code = squeeze(text);
  if (code.trim() === "") return code;
  // Backticks do not hide these from VitePress, nor from the parser of a table.
  if (/\{\{|\{#|<!--|\\\|/.test(code)) return `<code>${escapeInHtml(code)}</code>`;
  const ticks = ticksFor(code, 1);
  const pad = /^`|`$|^ .* $/.test(code) ? " " : "";
  return ticks + pad + code + pad + ticks;
}

/** What VitePress or Docusaurus rewrites before parsing, and so within a fence too. */
const PREPROCESSED = /<!--\s*@include:|```\s*mdx-code-block|^#.*\{#|^[\s>]*:::/m;

/** `attributes` is what follows the language, and is for a framework. */
export function fence(text: string, language = "", attributes?: string): Markdown {
  const code = text.replace(/\r\n?/g, "\n");
  if (PREPROCESSED.test(code)) return `<pre><code>${escapeInHtml(code)}</code></pre>`;
  const name = attributes === undefined ? language : language.replace(/:(?:no-)?line-numbers(?:=\d+)?$/, "");
  const isInert = /^[\w+#-]+$/.test(name) && !/-vue$|^mdx-code-block$/.test(name);
  const kept = inertAttributes(attributes ?? "");
  const info = kept ? `${isInert ? language : "text"} ${kept}` : isInert ? language : "";
  const ticks = ticksFor(code, 3);
  return `${ticks}${info}\n${code}\n${ticks}`;
}

/** Titles, marked lines and switches pass. What could run as code does not, and nor do the words that are this tool's. */
function inertAttributes(written: string): string {
  if (/[<>`\n]|\{(?![\d, -]*\})/.test(written)) return "";
  return written
    .replace(/"[^"]*"|\[[^\]]*\]|(?<!\S)(live|no-check|no-run|throws)(?!\S)/g, (all, word) =>
      word ? "" : all,
    )
    .trim();
}

/** A `:::` block. It needs more colons than any within it. */
export function container(opening: string, blocks: readonly Markdown[]): Markdown {
  const content = stack(blocks);
  const colons = ":".repeat(
    Math.max(2, ...Array.from(content.matchAll(/^[ >]*(:{3,})/gm), ([, run]) => run!.length)) + 1,
  );
  return [colons + opening, content, colons].filter(Boolean).join("\n");
}

/** JSON is YAML too, and leaves no doubt about any string. */
export function frontMatter(data: object): Markdown {
  const lines = Object.entries(data).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${JSON.stringify(value)}`,
  );
  return ["---", ...lines, "---"].join("\n");
}

/** Without a leading `./`, Docusaurus also tries a path from the top, and a bundler takes it for a package's name. */
export function fileLink(from: string, to: string): string {
  return relativeUrl(from, to).replace(/^(?!\.\.\/)/, "./");
}

/** Where a link leads. */
export interface Destination {
  url: string;
  /**
   * Set when a site generator could not follow the link and would fail the build. It is then written as HTML, which
   * they do not check.
   */
  asHtml?: boolean;
}

function encodeUrl(url: string): string {
  return url
    .replace(/[\s"<>\\`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent)
    .replaceAll("(", "%28")
    .replaceAll(")", "%29")
    .replace(/&(?=#?\w+;)/g, "&amp;");
}

export function link(label: Markdown, to: Destination | undefined): Markdown {
  if (!to || label.trim() === "") return label;
  return to.asHtml ? `<a href="${encodeUrl(to.url)}">${label}</a>` : `[${label}](${encodeUrl(to.url)})`;
}

export function image(alt: string, url: string): Markdown {
  return url.startsWith("data:")
    ? `<img src="${encodeUrl(url)}" alt="${escapeInHtml(alt)}" />`
    : `![${escape(alt)}](${encodeUrl(url)})`;
}

/** Joins the blocks that are not empty, with a blank line between them. */
export function stack(blocks: readonly Markdown[]): Markdown {
  return blocks.filter((block) => block !== "").join("\n\n");
}

/** The `[^label]` of a footnote, from its id or from a link to that. */
export function footnoteLabel(id = ""): Markdown {
  return `[^${footnoteId(id)}]`;
}

export function footnoteId(id = ""): string {
  return id.replace(/[^\w-]/g, "");
}

/** A formula within a line. Of GitHub's two forms, this is the one that other readers of Markdown leave whole. */
export function math(tex: string): Markdown {
  return `$${codeSpan(tex)}$`;
}

/** Writes a quote. With `mark`, such as `[!NOTE]`, that stands on its first line. */
export function quote(blocks: readonly Markdown[], mark = ""): Markdown {
  const content = `${mark}\n${stack(blocks)}`.replace(/^\n|\n$/g, "");
  return content && `> ${content}`.replace(/\n(.?)/g, (_, first) => (first ? `\n> ${first}` : "\n>"));
}

/** Writes a list, each of whose items is a list of blocks. It is numbered if it has a `start`. */
export function list(items: readonly (readonly Markdown[])[], start?: number): Markdown {
  const written = items.map((blocks, index) => {
    const marker = start === undefined ? "- " : `${start + index}. `;
    const [first = "", ...rest] = blocks.filter((block) => block !== "");
    const hugsSublist = rest.length === 1 && rest[0]!.startsWith("- ") && !/^<|\n/.test(first);
    const content = [first, ...rest].join(hugsSublist ? "\n" : "\n\n");
    return (marker + content.replace(/\n(?!\n)/g, `\n${" ".repeat(marker.length)}`)).trimEnd();
  });
  return written.join(written.some((item) => item.includes("\n\n")) ? "\n\n" : "\n");
}

const RULES: Record<string, string> = { center: ":-:", right: "--:" };

/** A table whose first row is its head. */
export function table(rows: readonly (readonly Markdown[])[], aligns: readonly string[] = []): Markdown {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) return "";
  const line = (cell: (column: number) => string): string =>
    `| ${Array.from({ length: width }, (_, column) => cell(column)).join(" | ")} |`;
  const [head, ...body] = rows.map((row) =>
    line((column) => (row[column] ?? "").trim().replaceAll("|", "\\|")),
  );
  return [head, line((column) => RULES[aligns[column] ?? ""] ?? "---"), ...body].join("\n");
}

/** The extensions that both VitePress and Docusaurus treat as files to download, and not as pages. */
export const DOWNLOAD = /\.(?:png|jpe?g|gif|svg|webp|avif|pdf|txt|csv|json|xml|ya?ml|zip)$/;
