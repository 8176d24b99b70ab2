import type { Text } from "../../model/text.ts";
import { protect } from "../markers/protect.ts";
import type { Slots } from "../markers/slots.ts";
import { mayHoldEmoji } from "./emoji.ts";
import { lex } from "./lexer.ts";
import { type PlaceOfLine, toTree } from "./tree.ts";

/** Matches one paragraph that no Markdown rule applies to. Most comments are like that, and skip the parser. */
const PLAIN = /^(?:[A-Za-z\uFDD0][^\n\\`*_[<&|~]*(?:(?<! )\n(?=[A-Za-z\uFDD0])|$))+$/;

export function isPlain(text: string): boolean {
  return text.length < 2000 && PLAIN.test(text) && !mayHoldEmoji(text);
}

/** Parses Markdown into a tree whose strings still hold markers. Throws `PastLimit` if that would cost too much. */
export function parseMarkdown(text: string, slots: Slots, placeOfLine: PlaceOfLine): Text {
  if (isPlain(text)) return [{ kind: "markup", tag: "p", children: [text] }];
  // An author who writes blocks in HTML indents to show structure, and puts code in `<pre>`.
  const indentedCode = !slots.holdsHtml(/^<(?:p|[uod]l|table|div|blockquote)\b/i);
  const source = protect(text, slots);
  const tabbedLines = source.includes("\t") ? source.split("\n") : undefined;
  return toTree(lex(source, { indentedCode }), { slots, placeOfLine, tabbedLines });
}
