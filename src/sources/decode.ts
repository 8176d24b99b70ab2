import { readFileSync, statSync } from "node:fs";
import { Failure, reasonOf, type Report } from "../support/diagnostic.ts";
import { decode, withNewlines, type Decoded } from "../support/encoding.ts";
import { LIMITS } from "../support/limits.ts";
import { seek } from "./sought.ts";

/** How to read text, and where to say what went wrong. */
export interface Decoding {
  /** The value of `-encoding`. */
  encoding?: string | undefined;
  report: Report;
}

/** The text of a file with `\n` line ends, or nothing once the trouble is reported. */
export function readText(file: string, decoding: Decoding): string | undefined {
  const text = readDecoded(file, decoding)?.text;
  return text === undefined ? undefined : withNewlines(text);
}

export function readDecoded(
  file: string,
  decoding: Decoding,
  limit: number = LIMITS.textFile,
): Decoded | undefined {
  try {
    const decoded = decode(readBytes(file, limit), file, decoding.encoding);
    if (looksBinary(decoded.text)) throw new Error("it is not a text file");
    if (decoded.warning) decoding.report("encoding", decoded.warning.message, decoded.warning.place);
    return decoded;
  } catch (error) {
    decoding.report("unreadable-file", `cannot read the file: ${reasonOf(error)}`, { file });
    return undefined;
  }
}

/** Reads a regular file of a bounded size. A pipe or a device could block the run for ever. */
export function readBytes(file: string, limit: number): Buffer {
  seek(file);
  const stats = statSync(file);
  if (!stats.isFile())
    throw new Error(stats.isDirectory() ? "it is a directory" : "it is not a regular file");
  if (stats.size > limit) throw new Error(`it is over the limit of ${limit / 1024 / 1024} MB`);
  return readFileSync(file);
}

/** One NUL may be in a string literal; a share of control characters means a video or an archive. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  if (!sample.includes("\0")) return false;
  const controls = sample.replace(/[\t\n\v\f\r]|\P{Cc}/gu, "").length;
  return controls > Math.max(1, sample.length / 50);
}

/** For other packages' files, whose faults are not the user's to mend. */
export const SILENTLY: Decoding = { report: () => {} };

/** The text of a file that the run cannot start without. */
export function readRequired(file: string, report: Report): string {
  const strictly: Report = (code, message, place) => {
    if (code === "unreadable-file") throw new Failure("usage", message, { place: { file } });
    report(code, message, place);
  };
  return readText(file, { report: strictly })!;
}
