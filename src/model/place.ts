import type { Place } from "./text.ts";

/** The place in a file that follows `before`, its text up to there. */
export function placeAfter(before: string, file: string): Place {
  const lines = before.split(/\r\n?|\n/);
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}
