/**
 * Reads TypeDoc's configuration into one object, from all the files that TypeDoc would.
 * @module
 */
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { isObject } from "../../support/collections.ts";
import { Failure, type Report } from "../../support/diagnostic.ts";
import { toPosix } from "../../support/paths.ts";
import { loadConfigFile } from "../config-file.ts";
import { SILENTLY } from "../decode.ts";
import { isDirectory, isFile, upward } from "../disk.ts";
import { type JsonObject, readJsonObject, strings } from "../json.ts";

/** The names that TypeDoc looks for. */
export const TYPEDOC_FILES = ["", ".config/"].flatMap((folder) =>
  "json jsonc config.js config.cjs config.mjs js cjs mjs"
    .split(" ")
    .map((ending) => `${folder}typedoc.${ending}`),
);

const PATH_KEYS =
  "entryPoints exclude externalPattern projectDocuments out html markdown json readme tsconfig customCss customJs favicon basePath displayBasePath docsRoot".split(
    " ",
  );

/**
 * The options for a folder, with absolute paths. Those of package.json replace those of TypeDoc's own file, and those of
 * tsconfig.json replace both. `named` stands for the file of its kind, and `base` is what a monorepo gives each package.
 */
export async function readTypeDocConfig(
  folder: string,
  named: string | undefined,
  report: Report,
  base: JsonObject = {},
): Promise<JsonObject> {
  const isManifest = named !== undefined && basename(named) === "package.json";
  const isTsconfig =
    named !== undefined && !isManifest && (await loadConfigFile(named, report)).typedocOptions !== undefined;
  const isOwn =
    named !== undefined && !isManifest && !isTsconfig && !/^[jt]sconfig.*\.json$/.test(basename(named));
  const own = isOwn ? named : TYPEDOC_FILES.map((name) => join(folder, name)).find(isFile);
  let config = merged(base, own === undefined ? {} : await readOwnFile(own, report, []));

  const manifest = isManifest ? named : nearest(folder, "package.json");
  if (manifest)
    config = merged(
      config,
      withAbsolutePaths(optionsIn(readJsonObject(manifest, SILENTLY)), dirname(manifest)),
    );

  if (named !== undefined && !isOwn && !isManifest && named !== join(folder, "tsconfig.json"))
    config.tsconfig = toPosix(named);
  const tsconfig = tsconfigOf(config, folder);
  return tsconfig
    ? merged(config, withAbsolutePaths(tsconfigOptions(tsconfig, []), dirname(tsconfig)))
    : config;
}

/** The tsconfig.json that TypeDoc compiles a folder with. */
export function tsconfigOf({ tsconfig }: JsonObject, folder: string): string | undefined {
  const [start = folder] = strings(tsconfig);
  return isDirectory(start) ? nearest(start, "tsconfig.json") : [start].find(isFile);
}

function nearest(folder: string, name: string): string | undefined {
  return [...upward(folder)].map((each) => join(each, name)).find(isFile);
}

function optionsIn(content: JsonObject | undefined): JsonObject {
  return isObject(content?.typedocOptions) ? content.typedocOptions : {};
}

/** TypeDoc takes the paths in what a tsconfig.json extends from the folder of that which extends it. */
function tsconfigOptions(file: string, extending: readonly string[]): JsonObject {
  const content = extending.includes(file) ? {} : readJsonObject(file, SILENTLY);
  const bases = strings(content?.extends).flatMap((base) => locate(base, file) ?? []);
  return Object.assign(
    {},
    ...bases.map((base) => tsconfigOptions(base, [...extending, file])),
    optionsIn(content),
  ) as JsonObject;
}

async function readOwnFile(file: string, report: Report, extending: readonly string[]): Promise<JsonObject> {
  if (extending.includes(file)) throw new Failure("usage", "the file extends itself", { place: { file } });
  const { extends: bases, ...own } = await loadConfigFile(file, report);
  let inherited: JsonObject = {};
  for (const base of strings(bases)) {
    const found = locate(base, file);
    if (!found)
      throw new Failure("usage", `cannot find ${base}, which the file extends`, { place: { file } });
    inherited = merged(inherited, await readOwnFile(found, report, [...extending, file]));
  }
  return merged(inherited, withAbsolutePaths(own, dirname(file)));
}

function locate(base: string, file: string): string | undefined {
  try {
    return createRequire(file).resolve(base);
  } catch {
    return [resolve(dirname(file), base)].find(isFile);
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
    return /^!(?!\()/.test(value)
      ? `!${absolute(value.slice(1)) as string}`
      : toPosix(resolve(folder, value));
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
