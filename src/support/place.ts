/** A position in a file. */
export interface Place {
  /** Relative to the library's folder, with `/`. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in UTF-16 units. */
  column: number;
}

export function placeKey({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** The place in a file that follows `before`, its text up to there. */
export function placeAfter(before: string, file: string): Place {
  const lines = before.split(/\r\n?|\n/);
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** The offset of each line of a text whose lines end in `\n`. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}
