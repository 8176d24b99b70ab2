import { indexAt } from "../model/collections.ts";
import type { Place } from "../model/text.ts";

/** The text of a comment or a file, with `\n` line ends, and the way back to where it was written. */
export interface Passage {
  text: string;
  placeAt(offset: number): Place;
}

const LINE_END = /\r\n|[\r\n]/;
/** Leading asterisks, unless they open bold text. */
const MARGIN = /^[ \t]*(?!\*\*[^\s*][^*]*\*\*)\*+/;

/** Strips a doc comment of its delimiters, leading asterisks and common indentation. */
export function unwrapComment(source: string, start: Place): Passage {
  let end = source.length - 1;
  while (source[end - 1] === "*" && end > 3) end--;
  const written = withPlainMargins(source.slice(0, end)).split(LINE_END);
  const margins = written.map(
    (line, index) => (index === 0 ? /^\/\*+[ \t]*/ : MARGIN).exec(line)?.[0].length ?? 0,
  );

  // Where most lines have no asterisk, one at the start of a line is Markdown's.
  const filled = written.slice(1).filter((line) => line.trim() !== "");
  const starred = filled.filter((line) => /^[ \t]*\*(?!\*+\S)/.test(line)).length;
  const aligned = new RegExp(`^[ \\t]{0,${start.column}}\\*`).test(filled[0] ?? "");
  if (!aligned && starred * 2 <= filled.length) margins.fill(0, 1);

  const hasMargin = (index: number): boolean => margins[index]! > 0;
  for (const withAsterisk of [true, false]) {
    const indices = [...written.keys()].filter((index) => index > 0 && hasMargin(index) === withAsterisk);
    widenMargins(written, margins, indices, withAsterisk);
  }
  // A comment cannot hold its own closing sign, so code in it has a backslash there.
  const unescaped = written.map((line) => line.replaceAll("*\\/", "*/"));
  return fromLines(unescaped, margins, start);
}

/** Some keyboards, and pasting from a page, put a no-break or an ideographic space where a space is meant. */
function withPlainMargins(source: string): string {
  if (!/[\u00a0\u3000]/.test(source)) return source;
  return source.replace(/^[ \t*/\u00a0\u3000]+/gm, (margin) => margin.replace(/[\u00a0\u3000]/g, " "));
}

/** Widens the margins of some lines by the indentation that they share. */
function widenMargins(lines: string[], margins: number[], indices: number[], withAsterisk: boolean): void {
  const indentOf = (index: number): number => lines[index]!.slice(margins[index]).search(/[^ \t]/);
  const indents = indices.map(indentOf);
  // A line that touches its asterisk is a slip, and says nothing of the others' indentation.
  const common = indents.reduce(
    (least, indent) => (indent < (withAsterisk ? 1 : 0) ? least : Math.min(least, indent)),
    Infinity,
  );
  for (const [at, index] of indices.entries()) {
    const indent = indents[at]!;
    margins[index] = indent < 0 ? lines[index]!.length : margins[index]! + Math.min(indent, common);
  }
}

/** Takes the text of a Markdown or HTML file as it is. */
export function wholePassage(text: string, start: Place): Passage {
  const lines = text.split(LINE_END);
  return fromLines(
    lines,
    lines.map(() => 0),
    start,
  );
}

function fromLines(written: string[], margins: number[], start: Place): Passage {
  const lines = written.map((line, index) => line.slice(margins[index]));
  const starts: number[] = [];
  let next = 0;
  for (const line of lines) {
    starts.push(next);
    next += line.length + 1;
  }
  return {
    // The two noncharacters mark slots while Markdown is parsed, so the input may not hold them. Nor may a page hold NUL.
    text: lines.join("\n").replace(/[\0\uFDD0\uFDD1]/g, "\uFFFD"),
    placeAt(offset) {
      const index = indexAt(starts, offset);
      const column = (index === 0 ? start.column : 1) + margins[index]! + offset - starts[index]!;
      return { file: start.file, line: start.line + index, column };
    },
  };
}
