/**
 * What a package says of itself, as a package.json, in whichever file its tools keep that.
 * @module
 */
import { join, sep } from "node:path";
import type { Decoding } from "../decode.ts";
import { readJsonObject, type JsonObject } from "../json.ts";

/** A folder and its manifest, if it has one. */
export interface NpmPackage {
  directory: string;
  manifest: JsonObject | undefined;
}

export const DENO_FILES = ["deno.json", "deno.jsonc", "jsr.json", "jsr.jsonc"];

/** The package.json of a directory. One that cannot be read is reported, and counts as empty. */
export function readPackageJson(directory: string, decoding: Decoding): JsonObject | undefined {
  return readJsonObject(join(directory, "package.json"), decoding);
}

/** The configuration of Deno and of JSR, as one object. */
export function readDenoJson(directory: string, decoding: Decoding): JsonObject | undefined {
  const found = DENO_FILES.flatMap((name) => readJsonObject(join(directory, name), decoding) ?? []);
  return found.length > 0 ? (Object.assign({}, ...found) as JsonObject) : undefined;
}

/** Deno's name and exports count where package.json names no entry point. */
export function readPackage(directory: string, decoding: Decoding): NpmPackage {
  const manifest = readPackageJson(directory, decoding);
  const deno = namesEntryPoint(manifest) ? undefined : readDenoJson(directory, decoding);
  if (!deno || (manifest && deno.exports === undefined)) return { directory, manifest };
  const { name = manifest?.name, version = manifest?.version, exports } = deno;
  // Beside a manifest for JSR, a private package.json only keeps the package off npm.
  return { directory, manifest: { ...manifest, name, version, exports, private: deno.publish === false } };
}

export function namesEntryPoint(manifest: JsonObject | undefined): boolean {
  return ["exports", "main", "types"].some((key) => manifest?.[key] !== undefined);
}

/** npm refuses to publish for any value that is true in a condition, such as the string "true". */
export function isPrivate(manifest: JsonObject | undefined): boolean {
  return Boolean(manifest?.private);
}

export function isInstalled(directory: string): boolean {
  return directory.split(sep).includes("node_modules");
}

export function stringField(object: JsonObject | undefined, key: string): string | undefined {
  const value = object?.[key];
  return typeof value === "string" && value.trim() !== "" ? value.trim() : undefined;
}
