/**
 * The tags whose text may be code without a fence: `@example` and `@default`.
 * @module
 */
import type { CodeBlock, Tag, Text } from "../model/text.ts";
import { type Excerpt, skip, textOf } from "./excerpt.ts";
import { dedent, indentBefore } from "./indentation.ts";
import { parsePhrase, parseText } from "./parse-text.ts";

const LONGEST_CAPTION = 2000;

/** An example is Markdown if it has a fence or `<pre>`, and code otherwise. Either may have a caption. */
export function readExample(excerpt: Excerpt): Pick<Tag, "subject" | "body"> {
  const written = textOf(excerpt);
  const isMarkdown = /^[ \t]*(?:```|~~~)|<pre\b|\{@(?:snippet|include)/im.test(written);
  const { from, to, next } = findCaption(written, isMarkdown);
  const subject = parsePhrase({ ...excerpt, start: excerpt.start + from, end: excerpt.start + to });
  const rest = skip(excerpt, next);
  const isProse = isMarkdown || /^(?:`[^`]+`\.?|\{@link[^{}]*\})?$/.test(textOf(rest).trimEnd());
  return { ...(subject.length > 0 && { subject }), body: isProse ? parseText(rest) : [codeBlock(rest)] };
}

/** A caption is in JSDoc's `<caption>`, or is the words beside the tag, as in TSDoc. */
function findCaption(written: string, isMarkdown: boolean): { from: number; to: number; next: number } {
  const head = written.slice(0, LONGEST_CAPTION);
  const [tagged, opening = "", caption = ""] = /^(\s*<caption>)(.*?)<\/caption>/is.exec(head) ?? [];
  if (tagged) return { from: opening.length, to: opening.length + caption.length, next: tagged.length };
  const [line = "", words = ""] = /^[ \t]*(?![`~<{])(\S[^\n]*)\n/.exec(head) ?? [];
  const isTitle =
    isMarkdown || (/^\p{Lu}[^=;(){}]*$/u.test(words) && written.slice(line.length).trim() !== "");
  const length = isTitle ? line.length : 0;
  return { from: 0, to: length, next: length };
}

/** A default is a value, and so code, unless it reads as prose or is already marked up. */
export function readDefault(excerpt: Excerpt): Text {
  const written = textOf(excerpt).trim();
  if (/`|\{@|<code/.test(written)) return parseText(excerpt);
  if (written.includes("\n"))
    return /^[[({].*[\])}]$/s.test(written) ? [codeBlock(skip(excerpt))] : parseText(excerpt);
  const isValue = /^(?:\S+|["'[({].*["'\])}]|new .*\)|[\d_ .*/+]+)$/.test(written) || /^\(.*=>/.test(written);
  return isValue && !written.includes("](")
    ? [{ kind: "markup", tag: "code", children: [written] }]
    : parseText(excerpt);
}

function codeBlock(excerpt: Excerpt): CodeBlock {
  const { passage, start } = excerpt;
  const indent = indentBefore(passage.text, start) ?? "";
  return { kind: "code", text: dedent(indent + textOf(excerpt).trimEnd()), place: passage.placeAt(start) };
}
