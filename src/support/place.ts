/** A position in a file. */
export interface Place {
  /** Relative to the library's folder, with `/`. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in UTF-16 units. */
  column: number;
}

/** The place in a file that follows `before`, its text up to there. */
export function placeAfter(before: string, file: string): Place {
  const lines = before.split(/\r\n?|\n/);
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}
