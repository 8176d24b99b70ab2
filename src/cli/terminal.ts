import { styleText } from "node:util";
import type { CommandOptions } from "../options/types.ts";
import { relativePath } from "../support/paths.ts";

/**
 * Makes text from the input harmless to a terminal: control characters and those that reorder text are shown as
 * escapes.
 */
export function printable(text: string): string {
  return text.replace(
    /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Does what `printable` does, and also keeps the text on one line. */
export function printableLine(text: string): string {
  return printable(text).replaceAll("\n", "\\n");
}

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== "dumb";
}

/** Colours text for standard error, where that is a terminal and the user has not asked for none. */
export function paint(style: "red" | "yellow" | "bold" | "dim", text: string): string {
  return isTerminal(process.stderr) && !process.env.NO_COLOR
    ? styleText(style, text, { validateStream: false })
    : text;
}

/** A path as the user would type it. */
export function shownPath(file: string, from = process.cwd()): string {
  const path = relativePath(from, file);
  return path.startsWith("../../../") ? file : path || ".";
}

/** Picks the stream for results. When diagnostics are printed as JSON, nothing else may go to standard output. */
export function outputFor({ diagnostics }: CommandOptions): NodeJS.WriteStream {
  return diagnostics === "json" ? process.stderr : process.stdout;
}
