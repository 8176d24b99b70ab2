import { isObject } from "../support/collections.ts";
import { Failure, reasonOf } from "../support/diagnostic.ts";
import { placeAfter } from "../support/place.ts";
import { readText, type Decoding } from "./decode.ts";
import { isFile } from "./disk.ts";

export type JsonObject = Record<string, unknown>;

/** Parses a JSON object that may have comments and trailing commas, as tsconfig.json may. */
export function parseJsonObject(text: string, file: string): JsonObject {
  let value: unknown;
  try {
    value = parseLoosely(text);
  } catch (error) {
    const [, reason, position] = /^(.*?)(?:(?: in JSON)? at position (\d+).*)?$/s.exec(reasonOf(error))!;
    const place = position === undefined ? { file } : placeAfter(text.slice(0, Number(position)), file);
    throw new Failure("usage", `the file is not valid JSON: ${reason}`, { place });
  }
  if (!isObject(value)) throw new Failure("usage", "the file must hold a JSON object", { place: { file } });
  return value;
}

function parseLoosely(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // Blanking keeps the positions of errors true.
    const blank = (match: string): string => (match.startsWith('"') ? match : match.replace(/[^\n]/g, " "));
    return JSON.parse(
      text
        .replace(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, blank)
        .replace(/"(?:[^"\\\n]|\\.)*"?|,(?=\s*[}\]])/g, blank),
    );
  }
}

/** The object in a file of another tool's, if the file exists. One that cannot be read is reported, and counts as empty. */
export function readJsonObject(file: string, { report }: Decoding): JsonObject | undefined {
  if (!isFile(file)) return undefined;
  try {
    return parseJsonObject(readText(file, { report }) ?? "{}", file);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    report("unreadable-file", error.message, error.place);
    return {};
  }
}

/** The strings in a value that is one string or a list. */
export function strings(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}
