import { indexAt } from "../support/collections.ts";
import type { Slots } from "./markers/slots.ts";

/** Removes the indentation that all lines of some code share. */
export function dedent(code: string): string {
  const lines = code.split("\n");
  const common = lines.reduce(
    (least, line) => (line.trim() === "" ? least : Math.min(least, line.search(/\S/))),
    Infinity,
  );
  return lines.map((line) => line.slice(common)).join("\n");
}

/** The indentation of the line that starts at `offset`; nothing if other text is before it on its line. */
export function indentBefore(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" ? text.slice(start, offset) : undefined;
}

const LIST_ITEM = /^[ \t]*(?:[-*+]|\d+[.)])\s/;
const FENCE = /^([ \t]*)(`{3,}(?!.*`)|~{3,})/;

/**
 * Removes the indentation that authors give to the text of a tag, to HTML and to fences. Markdown would take it for
 * code.
 * @param indent the indentation that was cut from the first line, or undefined if the text starts beside its tag
 */
export function outdent(text: string, indent: string | undefined, slots: Slots): string {
  if (!/\n[ \t]/.test(text)) return text;
  const lines = evenOut(text, indent).split("\n");
  let fence: { sign: string; margin: RegExp } | undefined;
  let inList = false;
  return lines
    .map((line) => {
      const [, lead = "", sign] = FENCE.exec(line) ?? [];
      if (fence) {
        const { margin } = fence;
        if (sign?.startsWith(fence.sign) && line.trim() === sign) fence = undefined;
        return line.replace(margin, "");
      }
      if (LIST_ITEM.test(line)) inList = true;
      else if (/^\S/.test(line)) inList = false;
      // In a list, indentation tells which item a fence or a paragraph belongs to.
      if (sign) fence = { sign, margin: new RegExp(`^[ \\t]{0,${inList ? 0 : lead.length}}`) };
      if (inList) return line;
      // An indented line that starts like a formula is code, such as `$name$`.
      const startsWithTag = /^[ \t]+\uFDD0/.test(line) && !/^\s*\$/.test(slots.restore(line));
      return sign || startsWithTag ? line.trimStart() : line;
    })
    .join("\n");
}

/** Removes the indentation that the lines share. With a hanging indent, the first line does not count. */
function evenOut(text: string, indent: string | undefined): string {
  const second = text.indexOf("\n") + 1;
  const [first, rest] = [text.slice(0, second), text.slice(second)];
  const hangs = indent === undefined || /^[ \t]+\S/.test(rest);
  if (hangs && !LIST_ITEM.test(first) && !FENCE.test(first)) return first + dedent(rest);
  return indent ? dedent(indent + text).trimStart() : text;
}

/** Gives a test for the offsets in a Markdown file that are in indented code: after a blank line, and outside any list. */
export function indentedCodeIn(text: string): (offset: number) => boolean {
  const [starts, areCode]: [number[], boolean[]] = [[], []];
  let [offset, inList, mayStart] = [0, false, false];
  for (const line of text.split("\n")) {
    const isIndented = /^(?: {4}|\t)/.test(line);
    if (!isIndented && line.trim() !== "")
      inList = LIST_ITEM.test(line) || (inList && (!mayStart || /^\s/.test(line)));
    const isCode: boolean = isIndented && mayStart && !inList;
    starts.push(offset);
    areCode.push(isCode);
    mayStart = isCode || line.trim() === "";
    offset += line.length + 1;
  }
  return (at) => areCode[indexAt(starts, at)]!;
}
