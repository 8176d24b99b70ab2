import { join } from "node:path";
import { Failure } from "../../support/diagnostic.ts";
import { type Decoding, readText } from "../decode.ts";
import { isFile } from "../disk.ts";
import { type JsonObject, parseJsonObject } from "../json.ts";

/** The package.json of a directory. One that cannot be read is reported, and counts as empty. */
export function readPackageJson(directory: string, reading: Decoding): JsonObject | undefined {
  const file = join(directory, "package.json");
  if (!isFile(file)) return undefined;
  try {
    return parseJsonObject(readText(file, { report: reading.report }) ?? "{}", file);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    reading.report("unreadable-file", error.message, error.place);
    return {};
  }
}

export function stringField(object: JsonObject | undefined, key: string): string | undefined {
  const value = object?.[key];
  return typeof value === "string" && value.trim() !== "" ? value.trim() : undefined;
}
