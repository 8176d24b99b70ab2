import { indexAt } from "../support/collections.ts";
import { lineStarts, type Place } from "../support/place.ts";

/** The text of a comment or a file, with `\n` line ends, and a map from its offsets to places in the source. */
export interface Passage {
  text: string;
  placeAt(offset: number): Place;
  /** Set for a whole file, whose indentation means what it does on GitHub. */
  isFile?: true;
}

const MOST_COUNTED_LINES = 30;
const LINE_END = /\r\n|[\r\n]/;
/** Matches the leading asterisks of a line, unless they open bold text. */
const MARGIN = /[ \t]*(?!\*\*[^\s*][^*]*\*\*)\*+/y;
const OPENING = /\/\*+[ \t]*/y;
const INDENT = /[ \t]*/y;

/** Strips a doc comment of its delimiters, leading asterisks and common indentation. */
export function unwrapComment(source: string, start: Place): Passage {
  let end = source.length - 1;
  while (source[end - 1] === "*" && end > 3) end--;
  const written = withPlainMargins(source.slice(0, end)).split(LINE_END);
  const margins = written.map((line, index) => lengthOf(index === 0 ? OPENING : MARGIN, line));

  // If most lines have no leading asterisk, the few that do are Markdown list items, and keep it.
  const isAligned = (line = ""): boolean =>
    line[line.search(/[^ \t]/)] === "*" && line.indexOf("*") <= start.column;
  if (!isAligned(written.find((line, index) => index > 0 && line.trim() !== ""))) {
    const filled = written.slice(1).filter((line) => line.trim() !== "");
    const starred = filled.filter((line) => /^[ \t]*\*(?!\*+\S)/.test(line)).length;
    // An asterisk before a tag is a margin all the same, and so are those below it.
    const firstTag = written.findIndex((line, index) => index > 0 && /^[ \t]*\* ?@[a-z]/.test(line));
    let starredFrom = firstTag < 0 ? written.length : firstTag;
    while (firstTag > 0 && written[starredFrom - 1]!.trim() === "*") starredFrom--;
    if (starred * 2 <= filled.length) margins.fill(0, 1, starredFrom);
  }
  clearBareFences(written, margins);

  // Lines with an asterisk and lines without each lose the indentation that they share.
  const indents = written.map((line, index) => lengthOf(INDENT, line, margins[index]));
  const isBlank = (index: number): boolean => margins[index]! + indents[index]! === written[index]!.length;
  let [withAsterisk, without] = [Infinity, Infinity];
  for (let index = 1; index < written.length; index++) {
    if (isBlank(index)) continue;
    if (margins[index] === 0) without = Math.min(without, indents[index]!);
    // A line with no space after its asterisk is a typo, and does not count towards the shared indentation.
    else if (indents[index]! > 0) withAsterisk = Math.min(withAsterisk, indents[index]!);
  }
  for (let index = 1; index < written.length; index++) {
    const shared = margins[index] === 0 ? without : withAsterisk;
    margins[index]! += isBlank(index) ? indents[index]! : Math.min(indents[index]!, shared);
  }
  // Authors put a backslash into the sign that would close the comment, and readers should not see it.
  const unescaped = source.includes("*\\/") ? written.map((line) => line.replaceAll("*\\/", "*/")) : written;
  return fromLines(unescaped, margins, start);
}

/** The code in a fence that has no leading asterisks keeps those that are a part of it. */
function clearBareFences(lines: readonly string[], margins: number[]): void {
  const isFence = (index: number): boolean =>
    margins[index] === 0 && /^[ \t]*(?:```|~~~)/.test(lines[index]!);
  let opening = 0;
  for (let index = 1; index < lines.length; index++) {
    if (!isFence(index)) continue;
    if (opening > 0) margins.fill(0, opening, index);
    opening = opening > 0 ? 0 : index;
  }
}

/** The length of a sticky pattern's match, without the cost of making one. */
function lengthOf(pattern: RegExp, line: string, from = 0): number {
  pattern.lastIndex = from;
  return pattern.test(line) ? pattern.lastIndex - from : 0;
}

/** Some keyboards, and pasting from a page, put a no-break or an ideographic space where a space is meant. */
function withPlainMargins(source: string): string {
  if (!/[\u00a0\u3000]/.test(source)) return source;
  return source.replace(/^[ \t*/\u00a0\u3000]+/gm, (margin) => margin.replace(/[\u00a0\u3000]/g, " "));
}

/** Takes the text of a Markdown or HTML file as it is. */
export function wholePassage(text: string, start: Place): Passage {
  const lines = text.split(LINE_END);
  const margins = lines.map(() => 0);
  return Object.assign(fromLines(lines, margins, start), { isFile: true as const });
}

function fromLines(written: string[], margins: number[], start: Place): Passage {
  const lines = written.map((line, index) => line.slice(margins[index]));
  // The two noncharacters mark slots while Markdown is parsed, so the input may not hold them. Nor may a page hold NUL.
  return new Lines(lines.join("\n").replace(/[\0\uFDD0\uFDD1]/g, "\uFFFD"), margins, start);
}

/** A large library keeps a hundred thousand of these, so only a long one has a table of its lines. */
class Lines implements Passage {
  readonly text: string;
  readonly #margins: readonly number[];
  readonly #start: Place;
  readonly #starts: readonly number[] | undefined;

  constructor(text: string, margins: readonly number[], start: Place) {
    this.text = text;
    this.#margins = margins;
    this.#start = start;
    this.#starts = margins.length > MOST_COUNTED_LINES ? lineStarts(text) : undefined;
  }

  placeAt(offset: number): Place {
    const { file, line, column } = this.#start;
    let index = this.#starts ? indexAt(this.#starts, offset) : 0;
    let from = this.#starts?.[index] ?? 0;
    for (let end; (end = this.text.indexOf("\n", from)) >= 0 && end < offset; index++) from = end + 1;
    return {
      file,
      line: line + index,
      column: (index === 0 ? column : 1) + this.#margins[index]! + offset - from,
    };
  }
}
