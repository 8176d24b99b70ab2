import { delimiter, resolve } from "node:path";
import { SOURCE_EXTENSION } from "../support/paths.ts";
import { OPTIONS } from "./table.ts";
import type { CommandOptions, PackageOptions, Settings } from "./types.ts";
import { isWebAddress } from "./validate.ts";

/** Options, and the directory that their paths start from. */
export interface Layer {
  options: CommandOptions;
  directory: string;
}

export const DEFAULTS = {
  inputs: [],
  outDir: "docs",
  visibility: "protected",
  doclet: ["html"],
} satisfies CommandOptions;

/** Merges the options. Those that were given override the configuration file, which overrides the defaults. */
export function mergeSettings(given: Layer, file: Layer | undefined): Settings {
  const cwd = given.directory;
  return {
    ...structuredClone(DEFAULTS),
    outDir: resolve(cwd, DEFAULTS.outDir),
    ...(file && withAbsolutePaths(file, cwd)),
    ...withAbsolutePaths(given, cwd),
    ...(given.options.serve !== undefined && { watch: true }),
    cwd,
  };
}

function withAbsolutePaths({ options, directory }: Layer, cwd: string): CommandOptions {
  const absolute = (path: string): string => resolve(directory, path);
  const anchored: Record<string, unknown> = { ...options };
  if (options.sourcepath) anchored.sourcepath = options.sourcepath.flatMap((paths) => paths.split(delimiter));
  for (const { key, path } of OPTIONS) {
    const value = anchored[key] as string | string[] | undefined;
    if (path && value !== undefined)
      anchored[key] = Array.isArray(value) ? value.map(absolute) : absolute(value);
  }

  // The options below may hold names or URLs as well as paths, and only the paths are made absolute.
  for (const key of ["doclet", "plugin"] as const) {
    const modules = options[key]?.map((name) =>
      /^\.|\.[cm]?[jt]s$/.test(name) && !name.startsWith("@") ? absolute(name) : name,
    );
    if (modules) anchored[key] = [...new Set(modules)];
  }
  if (options.locale?.toLowerCase().endsWith(".json")) anchored.locale = absolute(options.locale);
  const locate = (site: string): string => (isWebAddress(site) ? site : absolute(site));
  for (const key of ["link", "addScript"] as const)
    if (options[key]) anchored[key] = options[key].map(locate);
  if (options.linkoffline)
    anchored.linkoffline = options.linkoffline.map(([url, copy]) => [url, locate(copy)]);
  if (options.packages)
    anchored.packages = Object.fromEntries(
      Object.entries(options.packages).map(([folder, own]) => [
        absolute(folder),
        withAbsolutePaths({ options: own, directory: absolute(folder) }, ""),
      ]),
    );
  if (directory !== cwd) {
    const isName = (word: string): boolean =>
      options.sourcepath !== undefined && !/[/\\*]/.test(word) && !SOURCE_EXTENSION.test(word);
    if (options.inputs)
      anchored.inputs = options.inputs.map((input) => (isName(input) ? input : absolute(input)));
    for (const key of (["exclude", "hide"] as const).filter((each) => options[each]))
      anchored[key] = splitLists(options[key]).map((pattern) =>
        /[/\\]/.test(pattern) && !/^!?\*\*[/\\]/.test(pattern)
          ? pattern.replace(/(?<=^!?)[^!].*/s, absolute)
          : pattern,
      );
  }
  return anchored;
}

/** The settings for one package. What it leaves out adds to what the run does, and its other options replace the run's. */
export function withPackageOptions(settings: Settings, own: PackageOptions | undefined): Settings {
  const merged = { ...settings, ...own };
  for (const key of ["exclude", "hide", "hideCategory"] as const)
    if (own?.[key] && settings[key]) merged[key] = [...settings[key], ...own[key]];
  return merged;
}

/** Splits javadoc's `a:b` lists, but not a Windows path at its drive. */
export function splitLists(lists: readonly string[] = []): string[] {
  return lists.flatMap((list) => list.split(/(?<!(?:^|:)[a-z](?=:[\\/])):/i)).filter((name) => name !== "");
}
