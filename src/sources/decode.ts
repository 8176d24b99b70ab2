import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { reasonOf, type Report } from "../support/diagnostic.ts";
import { encodingLabel, isEncoding } from "../support/encoding.ts";
import { LIMITS } from "../support/limits.ts";
import { placeAfter } from "../support/place.ts";

/** How to read text, and where to say what went wrong. */
export interface Reading {
  /** The value of `-encoding`. */
  encoding?: string | undefined;
  report: Report;
}

export interface Decoded {
  text: string;
  /** Whether the bytes are UTF-8, so that the compiler reads the same text from them. */
  utf8: boolean;
}

/** The text of a file with `\n` line ends, or nothing once the trouble is reported. */
export function readText(file: string, reading: Reading): string | undefined {
  const text = readDecoded(file, reading)?.text;
  return text === undefined ? undefined : withNewlines(text);
}

export function withNewlines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

export function readDecoded(
  file: string,
  reading: Reading,
  limit: number = LIMITS.textFile,
): Decoded | undefined {
  try {
    const warnings: Parameters<Report>[] = [];
    const decoded = decode(readBytes(file, limit), file, {
      ...reading,
      report: (...warning) => warnings.push(warning),
    });
    if (looksBinary(decoded.text)) throw new Error("it is not a text file");
    for (const warning of warnings) reading.report(...warning);
    return decoded;
  } catch (error) {
    reading.report("unreadable-file", `cannot read the file: ${reasonOf(error)}`, { file });
    return undefined;
  }
}

/** Reads a regular file of a bounded size. A pipe or a device could block the run for ever. */
export function readBytes(file: string, limit: number): Buffer {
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

/** Goes by a byte-order mark, then an HTML `charset`, then `-encoding`, then the bytes themselves. */
export function decode(bytes: Buffer, file: string, { encoding, report }: Reading): Decoded {
  const label = markedEncoding(bytes) ?? declaredCharset(bytes, file) ?? encoding;
  const decoder = new TextDecoder(label === undefined ? "utf-8" : encodingLabel(label));
  if (decoder.encoding !== "utf-8") return { text: decodeAll(decoder, bytes), utf8: false };
  if (isUtf8(bytes)) return { text: decoder.decode(bytes), utf8: true };

  // One damaged byte must not turn the rest of a UTF-8 file into Windows-1252.
  const lenient = decoder.decode(bytes);
  const damaged = lenient.split("\uFFFD").length - 1;
  const mostlyUtf8 = label !== undefined || lenient.replace(/\p{ASCII}/gu, "").length > 3 * damaged;
  const message = mostlyUtf8
    ? "the file has bytes that are not UTF-8, which are shown as \uFFFD"
    : "the file is not UTF-8, and is read as Windows-1252; name another encoding with -encoding";
  report("encoding", message, placeAfter(lenient.slice(0, lenient.indexOf("\uFFFD")), file));
  return { text: mostlyUtf8 ? lenient : decodeAll(new TextDecoder("windows-1252"), bytes), utf8: false };
}

/** Without `stream`, some versions of Node take Windows-1252 for Latin-1, and lose the euro sign. */
function decodeAll(decoder: InstanceType<typeof TextDecoder>, bytes: Buffer): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function markedEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows in the NUL that goes with each ASCII character, always on the same side.
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0) || bytes.length % 2 === 1) return undefined;
  const zeros = (side: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > sample.length / 50) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function declaredCharset(bytes: Buffer, file: string): string | undefined {
  if (!/\.html?$/i.test(file)) return undefined;
  const head = bytes.toString("latin1", 0, 4096).replace(/<!--.*?-->/gs, "");
  const label = /<(?:meta\b[^<>]*charset|\?xml\b[^<>]*encoding)\s*=\s*["']?\s*([\w:.-]+)/i.exec(head)?.[1];
  if (label === undefined || !isEncoding(label) || /^utf-?16/i.test(label)) return undefined;
  // Editors save as UTF-8 and leave the old declaration. Text in a one-byte encoding is hardly ever valid UTF-8.
  return /^(?:iso-?8859|windows-125|latin|cp125|us-ascii)/i.test(label) && isUtf8(bytes) ? "utf-8" : label;
}

/** For other packages' files, whose faults are not the user's to mend. */
export const SILENTLY: Reading = { report: () => {} };
