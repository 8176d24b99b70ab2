/**
 * The short names by which a package imports its own files, other than those of tsconfig.json.
 * @module
 */
import { dirname, join, posix, resolve } from "node:path";
import { isObject } from "../../support/collections.ts";
import { formatLetterOf, SOURCE_EXTENSION, toPosix } from "../../support/paths.ts";
import { SILENTLY } from "../decode.ts";
import { isDirectory, upward } from "../disk.ts";
import { readJsonObject } from "../json.ts";
import { isSvelte, layoutOf, sourceStems, SVELTE_SOURCES } from "./built-paths.ts";
import { isInstalled, type NpmPackage, readDenoJson, stringField } from "./manifest.ts";
import type { Toolchain } from "./toolchain.ts";

/** Svelte's `$lib` and Deno's import maps, as the compiler's `paths`. `root` is the folder of the monorepo. */
export function aliasesOf(own: NpmPackage, root: string | undefined): Record<string, string[]> {
  const imports = [root ?? [], own.directory].flat().flatMap(importMapOf);
  if (isSvelte(own)) imports.push(["$lib", join(own.directory, SVELTE_SOURCES)]);
  return Object.fromEntries(
    imports.flatMap(([name, path]) => [
      ...(name.endsWith("/") ? [] : [[name, [toPosix(path)]]]),
      [`${name.replace(/\/$/, "")}/*`, [`${toPosix(path)}/*`]],
    ]),
  ) as Record<string, string[]>;
}

/** The entries of an import map that lead to something on the disk. */
function importMapOf(directory: string): [name: string, path: string][] {
  const config = readDenoJson(directory, SILENTLY);
  const named = stringField(config, "importMap");
  const file = resolve(directory, named ?? "deno.json");
  const { imports } = (named === undefined ? config : readJsonObject(file, SILENTLY)) ?? {};
  return Object.entries(isObject(imports) ? imports : {}).flatMap(([name, target]): [string, string][] => {
    if (typeof target !== "string") return [];
    if (/^\.{0,2}\//.test(target)) return [[name, resolve(dirname(file), target)]];
    const [, registry, scope = "", bare, below = ""] =
      /^(npm|jsr):\/?(?:@([^/]+)\/)?([^@/]+)[^/]*(.*)/.exec(target) ?? [];
    const installed = registry === "jsr" ? `@jsr/${scope}__${bare}` : scope ? `@${scope}/${bare}` : bare;
    // Under its own name the compiler finds a package by itself, and heeds its `exports`.
    if (installed === undefined || installed === name) return [];
    const folder = [...upward(directory)]
      .map((each) => join(each, "node_modules", installed))
      .find(isDirectory);
    return folder ? [[name, resolve(folder + below)]] : [];
  });
}

/** A package.json in which `#imports` lead to the sources first, so that the package need not be built. */
export function manifestForSources(
  own: NpmPackage,
  toolchain: Toolchain,
): [file: string, text: string] | undefined {
  const { directory, manifest } = own;
  if (!isObject(manifest?.imports) || isInstalled(directory)) return undefined;
  const layout = layoutOf(own, toolchain);
  let isChanged = false;
  const traced = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.flatMap(traced);
    if (isObject(value))
      return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, traced(inner)]));
    if (typeof value !== "string" || !/^\.\/(?!src\/)/.test(value)) return value;
    const isBuilt = ["dist", "build", "out", "lib", ...layout.outDirs].some((folder) =>
      value.startsWith(`./${folder}/`),
    );
    // The compiler itself turns the extension of JavaScript into that of its source.
    const extensions = SOURCE_EXTENSION.test(value) ? [`.${formatLetterOf(value)}js`, ".js"] : [""];
    const sources = (isBuilt ? sourceStems(value, layout) : [])
      .filter(
        (stem) => stem.includes("/") && isDirectory(join(directory, posix.dirname(`${stem.split("*")[0]}x`))),
      )
      .flatMap((stem) => extensions.map((extension) => `./${stem}${extension}`));
    isChanged ||= sources.length > 0;
    return [...new Set([...sources, value])];
  };
  const imports = traced(manifest.imports);
  return isChanged ? [join(directory, "package.json"), JSON.stringify({ ...manifest, imports })] : undefined;
}
