import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { compare } from "../model/collections.ts";
import { Failure, type Report } from "../model/diagnostic.ts";
import { isWithin, relativePath, RESOURCE_FOLDER, SOURCE_EXTENSION, toPosix } from "../model/paths.ts";
import type { Settings } from "../options/options.ts";
import { commonDirectory, isDirectory, isFile, realPath, statOf } from "./disk.ts";
import { filesBelow, isSourceFile, isSourceFolder, withoutBuilt } from "./tree.ts";

/** The files that the inputs stand for. */
export interface Inputs {
  files: string[];
  /** The directories that page paths start from. */
  roots: string[];
}

/** Most runs name a directory, and never pay for loading the glob library. */
export function glob(patterns: readonly string[], cwd: string, onlyFiles = true): string[] {
  const { globSync } = createRequire(import.meta.url)("tinyglobby") as typeof import("tinyglobby");
  const ignore = patterns.some((pattern) => pattern.includes("node_modules")) ? [] : ["**/node_modules"];
  const found = globSync(patterns.map(toPosix), {
    cwd,
    absolute: true,
    onlyFiles,
    expandDirectories: false,
    ignore,
  });
  return found.map((path) => resolve(path)).sort(compare);
}

export function isGlob(input: string): boolean {
  return /[*?{[]/.test(input);
}

const names = (lists: readonly string[] = []): string[] =>
  lists.flatMap((list) => list.split(/:(?![\\/])/)).filter((name) => name !== "");

/** Finds the source files that directories, files, globs and package names stand for. */
export function findInputs(settings: Settings, report: Report): Inputs {
  const { cwd, outDir, sourcepath } = settings;
  const missing = sourcepath?.find((root) => !isDirectory(root));
  if (missing) throw new Failure("usage", `-sourcepath: there is no directory ${relativePath(cwd, missing)}`);
  const packageFolders = (name: string): string[] =>
    /[/\\*]|^\.|\.$/.test(name)
      ? []
      : (sourcepath ?? [cwd]).map((root) => join(root, ...name.split("."))).filter(isDirectory);

  const files: string[] = [];
  const bases: string[] = [];
  const addFolder = (folder: string, deep: boolean, base = folder): void => {
    // At the top of a package, these hold what was built from the sources.
    const built =
      isFile(join(folder, "package.json")) && isDirectory(join(folder, "src"))
        ? ["dist", "build", "coverage"].map((name) => join(folder, name))
        : [];
    const enter = (directory: string): boolean =>
      deep && isSourceFolder(directory) && !built.includes(directory);
    for (const file of filesBelow(folder, { report, enter }))
      if (isSourceFile(file) && (!isWithin(outDir, file) || isWithin(outDir, folder))) files.push(file);
    bases.push(base);
  };

  const subpackages = names(settings.subpackages);
  for (const name of subpackages) {
    const folders = packageFolders(name.replaceAll("/", "."));
    if (folders.length === 0) throw new Failure("usage", `-subpackages: there is no package ${name}`);
    for (const folder of folders) addFolder(folder, true, cwd);
  }
  for (const input of settings.inputs.length + subpackages.length > 0
    ? settings.inputs
    : (sourcepath ?? [])) {
    const path = resolve(cwd, input);
    const folders = sourcepath || !statOf(path) ? packageFolders(input) : [];
    if (folders.length > 0) for (const folder of folders) addFolder(folder, false, cwd);
    else if (isDirectory(path)) addFolder(realPath(path), true);
    else {
      const matched = statOf(path) ? [sourceFile(path, input)] : globbed(input, settings);
      for (const file of matched) files.push(join(realPath(dirname(file)), basename(file)));
      bases.push(realPath(commonDirectory(matched.map(dirname))));
    }
  }

  const roots = sourcepath?.map(realPath) ?? [commonDirectory(bases)];
  const kept = exclude(withoutBuilt(withoutTwins(files)), roots, settings);
  const strays = kept.filter((file) => !roots.some((root) => isWithin(root, file)));
  return { files: kept, roots: strays.length > 0 ? [...roots, commonDirectory(strays.map(dirname))] : roots };
}

function sourceFile(path: string, input: string): string {
  if (!SOURCE_EXTENSION.test(path))
    throw new Failure("usage", `${input} is not a TypeScript or JavaScript file`);
  return path;
}

function globbed(input: string, { cwd, outDir }: Settings): string[] {
  if (!isGlob(input)) throw new Failure("usage", `there is no file, directory or package ${input}`);
  const isWanted = (file: string): boolean =>
    isSourceFile(file) && !isWithin(join(outDir, RESOURCE_FOLDER), file);
  const matched = glob([input], cwd).filter(isWanted);
  if (matched.length === 0) throw new Failure("usage", `no source file matches ${input}`);
  return matched;
}

/** Keeps one name for each file, its real one if that is among them. */
function withoutTwins(files: readonly string[]): string[] {
  const byRealPath = new Map<string, string>();
  for (const file of files.toSorted(compare)) {
    const real = realPath(file);
    if (file === real || !byRealPath.has(real)) byRealPath.set(real, file);
  }
  return [...byRealPath.values()].sort(compare);
}

/** Applies `-exclude`: each word may be a package with those below it, a path or a glob. */
export function exclude(
  files: readonly string[],
  roots: readonly string[],
  { exclude: lists, cwd }: Settings,
): string[] {
  const excluded = names(lists).flatMap((word) => {
    if (!isGlob(word))
      return [
        resolve(cwd, word),
        ...roots.flatMap((root) => [resolve(root, word), join(root, ...word.split("."))]),
      ];
    return [cwd, ...roots].flatMap((base) => glob([word.includes("/") ? word : `**/${word}`], base, false));
  });
  return files.filter((file) => !excluded.some((path) => isWithin(path, file)));
}
