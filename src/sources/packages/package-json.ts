import { join } from "node:path";
import type { Decoding } from "../decode.ts";
import { readJsonObject, type JsonObject } from "../json.ts";

/** The package.json of a directory. One that cannot be read is reported, and counts as empty. */
export function readPackageJson(directory: string, decoding: Decoding): JsonObject | undefined {
  return readJsonObject(join(directory, "package.json"), decoding);
}

export function stringField(object: JsonObject | undefined, key: string): string | undefined {
  const value = object?.[key];
  return typeof value === "string" && value.trim() !== "" ? value.trim() : undefined;
}
