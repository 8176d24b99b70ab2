/**
 * Turns bytes into text.
 * @module
 */
import { isUtf8 } from "node:buffer";
import { type Place, placeAfter } from "./place.ts";

export interface Decoded {
  text: string;
  /** Whether the bytes are UTF-8, so that the compiler reads the same text from them. */
  utf8: boolean;
  /** Set when the bytes should have been UTF-8 and were not. */
  warning?: { message: string; place: Place };
}

export function withNewlines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Takes the encoding from a byte-order mark, else an HTML `charset`, else `encoding`, else the bytes themselves. */
export function decode(bytes: Buffer, file: string, encoding?: string): Decoded {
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
  return {
    text: mostlyUtf8 ? lenient : decodeAll(new TextDecoder("windows-1252"), bytes),
    utf8: false,
    warning: { message, place: placeAfter(lenient.slice(0, lenient.indexOf("\uFFFD")), file) },
  };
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

/** Java's names for encodings, such as `Cp1252` and `UTF8`, are mostly the web's too. */
function encodingLabel(name: string): string {
  return name
    .trim()
    .replace(/^iso8859_/i, "iso-8859-")
    .replace(/^(?:sjis|ms932|cp932)$/i, "shift_jis")
    .replace(/^mac-?roman$/i, "macintosh")
    .replace(/^euc_/i, "euc-");
}

export function isEncoding(name: string): boolean {
  try {
    return new TextDecoder(encodingLabel(name)).encoding !== "";
  } catch {
    return false;
  }
}
