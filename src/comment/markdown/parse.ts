import type { Links } from "marked";
import type { Text } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";
import { protect } from "../markers/protect.ts";
import type { Slots } from "../markers/slots.ts";
import type { Passage } from "../passage.ts";
import { mayHoldEmoji } from "./emoji.ts";
import { lex } from "./lexer.ts";
import { toTree, type PlaceOfLine } from "./tree.ts";

/** Matches one paragraph that no Markdown rule applies to. Most comments are like that, and skip the parser. */
const PLAIN = /^(?:[A-Za-z\uFDD0][^\n\\`*_[<&|~]*(?:(?<! )\n(?=[A-Za-z\uFDD0])|$))+$/;

export function isPlain(text: string): boolean {
  return text.length < 2000 && PLAIN.test(text) && !mayHoldEmoji(text);
}

/** Parses Markdown into a tree whose strings still hold markers. Throws `PastLimit` if that would cost too much. */
export function parseMarkdown(text: string, slots: Slots, passage: Passage, placeOfLine: PlaceOfLine): Text {
  if (isPlain(text)) return [{ kind: "markup", tag: "p", children: [text] }];
  // An author who writes blocks in HTML indents to show structure, and puts code in `<pre>`.
  const indentedCode = passage.isFile ?? !slots.holdsHtml(/^<(?:p|[uod]l|table|div|blockquote)\b/i);
  const source = protect(text, slots);
  const tabbedLines = source.includes("\t") ? source.split("\n") : undefined;
  return toTree(
    lex(source, indentedCode, source.includes("]") && !passage.isFile ? definitionsIn(passage) : NO_LINKS),
    { slots, placeOfLine, tabbedLines },
  );
}

const DEFINITION =
  /^[ \t]*\[(?!\^)([^[\]\n]{1,200})\]:[ \t]*<?(?=\S{0,200}(?:[/#]|\w[.:]\w))([^\s<>]+)>?(?:[ \t]+["'(](.*)["')])?[ \t]*$/gm;
const NO_LINKS = Object.create(null) as Links;
const definitions = new WeakMap<Passage, Links>();

/** The definitions of links in a comment. Each serves the description and every tag, which are parsed one by one. */
function definitionsIn(passage: Passage): Links {
  return cached(definitions, passage, () => {
    const links = Object.create(null) as Links;
    for (const [, label, href, title] of passage.text.matchAll(DEFINITION))
      links[label!.toLowerCase().replace(/\s+/g, " ")] ??= { href: href!, title: title ?? null };
    return links;
  });
}
