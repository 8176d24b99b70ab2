/**
 * Reads TypeDoc's configuration into one object, with what it extends.
 * @module
 */
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Failure, reasonOf, type Report } from "../../support/diagnostic.ts";
import { toPosix } from "../../support/paths.ts";
import { readRequired } from "../decode.ts";
import { isFile, statOf } from "../disk.ts";
import { isObject, type JsonObject, parseJsonObject } from "../json.ts";

/** The names that TypeDoc looks for. */
export const TYPEDOC_FILES = ["typedoc", "typedoc.config"].flatMap((stem) =>
  ["json", "jsonc", "js", "cjs", "mjs"].map((extension) => `${stem}.${extension}`),
);

const PATH_KEYS = [
  "entryPoints",
  "exclude",
  "externalPattern",
  "projectDocuments",
  "out",
  "html",
  "markdown",
  "json",
  "readme",
  "tsconfig",
  "customCss",
  "favicon",
];

/** Gives the options with absolute paths, since each is relative to the file that it is written in. */
export async function readTypeDocConfig(
  file: string,
  report: Report,
  extending: readonly string[] = [],
): Promise<JsonObject> {
  if (extending.includes(file)) throw new Failure("usage", "the file extends itself", { place: { file } });
  const { extends: bases = [], ...own } = await contentOf(file, report);
  let inherited: JsonObject = {};
  for (const base of [bases].flat())
    inherited = merged(
      inherited,
      await readTypeDocConfig(locate(String(base), file), report, [...extending, file]),
    );
  return merged(inherited, withAbsolutePaths(own, dirname(file)));
}

/** The configuration that a package of a monorepo has of its own, if any. */
export async function readPackageConfig(folder: string, report: Report): Promise<JsonObject> {
  const file = [...TYPEDOC_FILES, "package.json"].map((name) => join(folder, name)).find(isFile);
  return file ? readTypeDocConfig(file, report) : {};
}

async function contentOf(file: string, report: Report): Promise<JsonObject> {
  if (!/\.[cm]?js$/.test(file)) {
    const content = parseJsonObject(readRequired(file, report), file);
    const isShared = /^(?:package|tsconfig.*)\.json$/.test(basename(file));
    return isObject(content.typedocOptions) ? content.typedocOptions : isShared ? {} : content;
  }
  let exported: unknown;
  try {
    // The time makes watch mode load an edited module anew.
    const url = `${pathToFileURL(file).href}?${statOf(file)?.mtimeMs}`;
    delete createRequire(file).cache[file];
    exported = await ((await import(url)) as { default?: unknown }).default;
  } catch (cause) {
    throw new Failure("usage", `cannot load the file: ${reasonOf(cause)}`, { place: { file }, cause });
  }
  if (isObject(exported)) return exported;
  throw new Failure("usage", "the file must have an object of options as its default export", {
    place: { file },
  });
}

function locate(base: string, file: string): string {
  try {
    return createRequire(file).resolve(base);
  } catch {
    if (isFile(resolve(dirname(file), base))) return resolve(dirname(file), base);
    throw new Failure("usage", `cannot find ${base}, which the file extends`, { place: { file } });
  }
}

/** Groups of switches are merged key by key, and any other option is replaced. */
function merged(base: JsonObject, own: JsonObject): JsonObject {
  const both = Object.entries(own).map(([key, value]) => [
    key,
    isObject(value) && isObject(base[key]) ? { ...base[key], ...value } : value,
  ]);
  return { ...base, ...Object.fromEntries(both) };
}

export function withAbsolutePaths(options: JsonObject, folder: string): JsonObject {
  const absolute = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(absolute);
    if (typeof value !== "string" || /^(?:\*\*\/|https?:|none$)/.test(value)) return value;
    return value.startsWith("!") ? `!${absolute(value.slice(1)) as string}` : toPosix(resolve(folder, value));
  };
  const outputs = [options.outputs]
    .flat()
    .filter(isObject)
    .map(({ name, path }) => [String(name), path]);
  const { outputs: _, ...all } = { ...options, ...Object.fromEntries(outputs) } as JsonObject;
  return Object.fromEntries(
    Object.entries(all).map(([key, value]) => [key, PATH_KEYS.includes(key) ? absolute(value) : value]),
  );
}
