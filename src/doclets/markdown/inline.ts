/**
 * Rich text within a line.
 * @module
 */
import { typeText } from "../../model/entities.ts";
import type { Entity, Type } from "../../model/project.ts";
import { isBlock, nodesIn, plainText } from "../../model/rich-text.ts";
import type { Link, Markup, Piece, Text } from "../../model/text.ts";
import { joinStrings } from "../../support/collections.ts";
import { asProse, isCodeLink, linkText } from "../shared/links.ts";
import type { Page } from "./page.ts";
import {
  codeSpan,
  type Destination,
  escape,
  footnoteId,
  footnoteLabel,
  image,
  link,
  type Markdown,
  math,
} from "./syntax.ts";

/** Where a text is placed. */
export interface TextOptions {
  page: Page;
  /**
   * The comment's owner, when the text is shown on another page or in a summary. Its `#fragment` links then lead to
   * the owner's page.
   */
  awayFrom?: Entity | undefined;
  inLink?: boolean;
  /** Set within a list or a quote, where GitHub shows no alert. */
  isNested?: boolean;
}

const BREAK = "<br />";
const MARKS = new Map(Object.entries({ strong: "**", b: "**", em: "*", i: "*", del: "~~", s: "~~" }));
/** The elements that have no Markdown syntax, and that GitHub, VitePress and Docusaurus all show as HTML. */
const KEPT = new Set(["sub", "sup", "kbd", "ins", "mark", "q", "var", "samp"]);

/** Text as one line. Any blocks in it, as in a table's cell, are set apart by line breaks. */
export function inline(text: Text, options: TextOptions): Markdown {
  const parts: Markdown[] = [];
  let needsBreak = false;
  // Whether a character is escaped depends on its neighbours.
  const pieces = joinStrings(text);
  for (const [index, piece] of pieces.entries()) {
    const before = parts.at(-1) ?? "";
    let part = render(piece, options, before, pieces[index + 1]);
    if (part === "" || (needsBreak && part === " ")) continue;
    if ((needsBreak || isBlock(piece)) && parts.some((each) => each !== " ")) parts.push(BREAK);
    // Two spans of code would run into one.
    else if (before.endsWith("`") && part.startsWith("`")) part = `<span></span>${part}`;
    needsBreak = isBlock(piece);
    parts.push(part);
  }
  return parts.join("");
}

function render(piece: Piece, options: TextOptions, before: Markdown, next: Piece | undefined): Markdown {
  if (typeof piece === "string") return escape(piece);
  if (piece.kind === "term") return escape(piece.text);
  if (piece.kind === "code") return piece.text.split("\n").map(codeSpan).join(BREAK);
  if (piece.kind === "link") return reference(piece, options);

  const { tag, children } = piece;
  addAuthorAnchor(piece, options);
  if (piece.role === "checked") return "[x]";
  if (piece.role === "unchecked") return "[ ]";
  if (piece.role === "math") return math(plainText(children).slice(1, -1));
  if (piece.role === "footnote-mark") return footnoteMark(piece, options, next);
  if (tag === "br") return BREAK;
  if (tag === "img") return picture(piece, options);
  if (tag === "a")
    return linked(children, options.page.toTarget(piece) ?? destinationOf(piece, "href", options), options);
  if (tag === "code" && nodesIn(children).length === 0) return codeSpan(plainText(children));
  const content = inline(children, options);
  if (content.trim() === "") return content;
  if (MARKS.has(tag)) return emphasis(tag, content, before, next);
  return KEPT.has(tag) || tag === "code" ? `<${tag}>${content}</${tag}>` : content;
}

function footnoteMark({ children }: Markup, { page }: TextOptions, next: Piece | undefined): Markdown {
  const [mark] = nodesIn(children);
  const href = mark?.kind === "markup" ? mark.attributes?.href : undefined;
  if (page.flavour?.hasFootnotes === false)
    return `<sup>${link(escape(plainText(children)), { url: `#${footnoteId(href)}` })}</sup>`;
  // A bracket or a colon right after the label would make it a link or a note.
  return footnoteLabel(href) + (typeof next === "string" && /^[(:]/.test(next) ? "<span></span>" : "");
}

/** A type as code in which the names are links. Those are added to `linked`. */
export function linkedType(type: Type, page: Page, linked?: Set<string>): Markdown {
  const parts = type.map((token) => {
    const text = typeof token === "string" ? token : token.text;
    const isHere =
      typeof token === "string" || (token.target !== undefined && token.target === page.subject?.id);
    return { text, to: isHere ? undefined : page.toPointer(token) };
  });
  const whole = typeText(type);
  if (!parts.some(({ to }) => to)) return codeSpan(whole);
  for (const { text, to } of parts) if (to) linked?.add(text);
  if (parts.length === 1) return link(codeSpan(whole), parts[0]!.to);
  // Outside backticks, a framework may make quotes, dots and dashes typographic.
  const plain = (text: string): Markdown =>
    text
      .split(/((?:"[^"]*"|'[^']*'|["']|\.{3}|--+)+)/)
      .map((part, index) => (index % 2 === 1 ? codeSpan(part) : escape(part).replaceAll(">", "&gt;")))
      .join("");
  return `<code>${parts.map(({ text, to }) => link(plain(text), to)).join("")}</code>`;
}

/** Lets links find an element by the id that its author gave it. */
export function addAuthorAnchor({ attributes }: Markup, { page, awayFrom }: TextOptions): void {
  if (attributes?.id !== undefined && !awayFrom) page.addAnchor(attributes.id);
}

/**
 * Markdown reads `*` and `~~` as emphasis only with a word just inside or a space just outside. Elsewhere this writes
 * an HTML element.
 */
function emphasis(tag: string, content: Markdown, before: Markdown, next: Piece | undefined): Markdown {
  const opens = /^[\p{L}\p{N}]/u.test(content) ? !/[*~]$/.test(before) : /(?:^| )$/.test(before);
  const closes =
    /[\p{L}\p{N}]$/u.test(content) || (typeof next !== "object" && /^(?:[\s.,]|$)/.test(next ?? ""));
  const mark = MARKS.get(tag)!;
  return opens && closes && !/^[\s*~]|[\s*~]$/.test(content)
    ? mark + content + mark
    : `<${tag}>${content}</${tag}>`;
}

function destinationOf(markup: Markup, attribute: string, options: TextOptions): Destination | undefined {
  const { page, awayFrom } = options;
  return markup.local
    ? page.toLocal(markup.local, attribute === "src" && page.flavour !== undefined)
    : page.toUrl(markup.attributes?.[attribute] ?? "", awayFrom);
}

function linked(label: Text, to: Destination | undefined, options: TextOptions): Markdown {
  return to && !options.inLink
    ? link(inline(label, { ...options, inLink: true }), to)
    : inline(label, options);
}

/** A bundler fails on an image that it cannot find, so one that is neither copied nor on the web becomes a link. */
function picture(markup: Markup, options: TextOptions): Markdown {
  const alt = markup.attributes?.alt ?? "";
  const source = destinationOf(markup, "src", options);
  const isServed = source && (URL.canParse(source.url) || (options.page.flavour && !source.asHtml));
  const isShown = source && (markup.local ? options.page.site.isAsset(markup.local) : isServed);
  const theme = markup.role === "light" || markup.role === "dark" ? `#gh-${markup.role}-mode-only` : "";
  return isShown ? image(alt, source.url + theme) : linked([alt || (source?.url ?? "")], source, options);
}

function reference(piece: Link, options: TextOptions): Markdown {
  if (piece.style === "inherit") return "";
  const { page } = options;
  const to = page.toPointer(piece, piece.overload);
  if (piece.tentative && !to) return inline(asProse(piece), options);
  const label = piece.label ?? [linkText(piece, page.subject, page.site.catalog)];
  return linked(isCodeLink(piece) ? [{ kind: "markup", tag: "code", children: label }] : label, to, options);
}
