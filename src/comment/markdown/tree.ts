/**
 * Turns marked's tokens into the model's text.
 * @module
 */
import type { MarkedToken, Token, Tokens } from "marked";
import { githubSlug } from "../../model/anchors.ts";
import { isAlert } from "../../model/rich-text.ts";
import type { CodeBlock, Markup, Text } from "../../model/text.ts";
import { addPiece } from "../../support/collections.ts";
import type { Place } from "../../support/place.ts";
import { capitalize } from "../../support/words.ts";
import type { Slots } from "../markers/slots.ts";
import { checkDepth } from "../past-limit.ts";
import { decodeReferences } from "./character-references.ts";
import type { ContainerToken } from "./containers.ts";
import { mayHoldEmoji, withEmoji } from "./emoji.ts";
import { Footnotes, type FootnoteToken } from "./footnotes.ts";
import { restoreTabs } from "./tabs.ts";

/** Finds where `code` starts on a line of the text. Lines count from 0. */
export type PlaceOfLine = (line: number, code: string) => Place;

/** The text that the tokens were made from. */
export interface MarkdownSource {
  slots: Slots;
  placeOfLine: PlaceOfLine;
  /** The lines of the text, if it has a tab. */
  tabbedLines: readonly string[] | undefined;
}

type KnownToken = MarkedToken | FootnoteToken | ContainerToken;

interface Position {
  source: MarkdownSource;
  footnotes: Footnotes;
  /** The line on which the token starts. */
  line: number;
  /** The number of elements around the token. */
  depth: number;
}

export function toTree(tokens: readonly Token[], source: MarkdownSource): Text {
  const footnotes = new Footnotes(() => source.placeOfLine(0, "").line);
  return convertAll(tokens, { source, footnotes, line: 0, depth: 0 }).concat(footnotes.list());
}

function convertAll(tokens: readonly Token[], at: Position): Text {
  checkDepth(at.depth);
  const text: Text = [];
  const next = { ...at };
  for (const token of tokens) {
    // Strings are joined, so that an address with an escape in it is still found as one.
    for (const piece of convert(token as KnownToken, next)) addPiece(text, piece);
    // Tokens have no positions, but each keeps the lines that it was made from.
    if (token.raw.includes("\n")) next.line += token.raw.split("\n").length - 1;
  }
  return text;
}

function convert(token: KnownToken, at: Position): Text {
  const inside = (tokens: readonly Token[]): Text => convertAll(tokens, { ...at, depth: at.depth + 1 });
  switch (token.type) {
    case "paragraph":
      return [element("p", trimmed(inside(token.tokens)))];
    case "heading":
      return [element(`h${token.depth}`, inside(token.tokens), emojiAnchor(token, at.source.slots))];
    case "blockquote":
      return [quote(token, inside(token.tokens))];
    case "container":
      return [
        container(
          token.name,
          inside(token.title),
          convertAll(token.tokens, { ...at, line: at.line + 1, depth: at.depth + 1 }),
        ),
      ];
    case "em":
    case "strong":
      return [element(token.type, inside(token.tokens))];
    case "del":
      return [element("s", inside(token.tokens))];
    case "list": {
      const start = token.ordered && token.start !== 1 ? { start: String(token.start) } : undefined;
      return [element(token.ordered ? "ol" : "ul", inside(token.items), start)];
    }
    case "list_item":
      return [element("li", inside(token.tokens))];
    case "checkbox": {
      const box = element("span", [token.checked ? "☑" : "☐"]);
      return [{ ...box, role: token.checked ? "checked" : "unchecked" }, " "];
    }
    case "footnote":
      at.footnotes.define(token.label, inside(token.tokens));
      return [];
    case "footnote-mark":
      return [at.footnotes.mark(token.label)];
    case "table":
      return [table(token, inside)];
    case "code":
      return [codeBlock(token, at)];
    case "codespan":
      return [element("code", [at.source.slots.addText(at.source.slots.restore(token.text))])];
    case "link":
      // Neither escapes nor character references apply between the angle brackets of an autolink.
      if (token.raw.startsWith("<")) return [element("a", [token.text], { href: token.href })];
      return [element("a", inside(token.tokens), { href: decodeReferences(token.href), ...title(token) })];
    case "image": {
      const alt = wordsOf(inside(token.tokens));
      return [element("img", [], { src: decodeReferences(token.href), alt, ...title(token) })];
    }
    case "hr":
    case "br":
      return [element(token.type, [])];
    case "text":
      // A text token has tokens of its own when it is the paragraph of an item in a tight list.
      if (token.tokens) return trimmed(convertAll(token.tokens, at));
      return [decodeReferences(withEmoji(token.raw.replace(/ ?\n[ \t]*/g, "\n")))];
    case "escape":
      return [token.text];
    case "space":
    case "def":
      return [];
    default:
      return [token.raw];
  }
}

function element(tag: string, children: Text, attributes?: Record<string, string>): Markup {
  return { kind: "markup", tag, ...(attributes && { attributes }), children };
}

const ALERT_MARK = /^\[!(\w+)\](?:[ \t]*(?:\n|$)|[ \t]+)/;

/** A quote that opens with `[!NOTE]` or the like is an alert, and gets a title in place of that mark. */
function quote({ text }: Tokens.Blockquote, children: Text): Markup {
  const role = ALERT_MARK.exec(text)?.[1]!.toLowerCase();
  const [first, ...rest] = children;
  if (!isAlert(role) || typeof first !== "object" || first.kind !== "markup")
    return element("blockquote", children);
  const [mark, ...line] = first.children;
  if (typeof mark !== "string") return element("blockquote", children);
  const words = mark.replace(ALERT_MARK, "");
  // Spaces after the mark have become a line break.
  const content = words === "" ? line.slice(Number(/^\S+ {2,}\n/.test(text))) : [words, ...line];
  return {
    ...element("blockquote", [boldLine([capitalize(role)]), { ...first, children: content }, ...rest]),
    role,
  };
}

function boldLine(words: Text): Markup {
  return element("p", [element("strong", words)]);
}

/** The alert that a `:::` block comes nearest to, where its name is not one's. */
const NEAREST_ALERT = new Map([
  ["info", "note"],
  ["danger", "caution"],
]);

/** The first child of a `:::` block is its title, if it is an alert or folds. Any other block keeps a title as its first line. */
function container(name: string, title: Text, children: Text): Markup {
  const role = NEAREST_ALERT.get(name) ?? name;
  const words = title.length > 0 ? title : [capitalize(name)];
  if (isAlert(role))
    return { ...element("blockquote", [boldLine(words), ...children]), role, container: name };
  if (name === "details")
    return { ...element("details", [element("summary", words), ...children]), container: name };
  return { ...element("div", title.length > 0 ? [boldLine(title), ...children] : children), container: name };
}

/** GitHub makes a heading's anchor from the codes of its emoji, which the tree no longer has. */
function emojiAnchor({ text }: Tokens.Heading, slots: Slots): Record<string, string> | undefined {
  if (!mayHoldEmoji(text)) return undefined;
  return { id: githubSlug(slots.restore(text).replace(/<[^<>]*>|\]\([^()]*\)/g, "")) };
}

/** marked keeps the spaces at the ends of a paragraph. */
function trimmed(text: Text): Text {
  return text.map((piece, index) => {
    if (typeof piece !== "string") return piece;
    const rest = index === 0 ? piece.replace(/^[ \t]+/, "") : piece;
    return index === text.length - 1 ? rest.replace(/(?<![ \t])[ \t]+$/, "") : rest;
  });
}

function title(token: Tokens.Link | Tokens.Image): Record<string, string> {
  return token.title ? { title: decodeReferences(token.title) } : {};
}

function wordsOf(text: Text): string {
  return text
    .map((piece) => {
      if (typeof piece === "string") return piece;
      return piece.kind === "markup" ? (piece.attributes?.alt ?? wordsOf(piece.children)) : "";
    })
    .join("");
}

function table({ header, rows }: Tokens.Table, inside: (tokens: readonly Token[]) => Text): Markup {
  const cell = ({ header: isHeader, tokens, align }: Tokens.TableCell): Markup =>
    element(isHeader ? "th" : "td", inside(tokens), align ? { align } : undefined);
  const row = (cells: Tokens.TableCell[]): Markup => element("tr", cells.map(cell));
  const body = rows.length > 0 ? [element("tbody", rows.map(row))] : [];
  return element("table", [element("thead", [row(header)]), ...body]);
}

function codeBlock(token: Tokens.Code, { source, line }: Position): CodeBlock {
  const { slots, placeOfLine, tabbedLines } = source;
  const first = token.codeBlockStyle === "indented" ? line : line + 1;
  const text = tabbedLines
    ? token.text
        .split("\n")
        .map((each, index) => restoreTabs(each, tabbedLines[first + index]))
        .join("\n")
    : token.text;
  const code = slots.restore(text).trimEnd();
  const [, language, meta] = /^([^\s{]*)\s*(.*)$/s.exec(slots.restore(token.lang ?? "").trim())!;
  return {
    kind: "code",
    ...(language && { language: language.toLowerCase() }),
    ...(meta && { meta }),
    text: code,
    place: placeOfLine(first, code),
  };
}
