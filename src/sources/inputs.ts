import { basename, dirname, join, resolve } from "node:path";
import { splitLists } from "../options/settings.ts";
import type { Settings } from "../options/types.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import {
  comparePaths,
  COMPONENT_EXTENSION,
  isWithin,
  relativePath,
  RESOURCE_FOLDER,
  SOURCE_EXTENSION,
  toPosix,
} from "../support/paths.ts";
import { closest, didYouMean } from "../support/spelling.ts";
import { readText, SILENTLY } from "./decode.ts";
import { commonDirectory, isDirectory, isFile, namesIn, realPath, statOf } from "./disk.ts";
import { glob, globTest, isGlob } from "./glob.ts";
import { filesBelow, isSourceFile, isSourceFolder, withoutBuilt } from "./source-files.ts";

/** The files that the inputs stand for. */
export interface Inputs {
  files: string[];
  /** The directories that page paths start from. */
  roots: string[];
  /** Declaration files that the compiler must not see, since the JavaScript beside them is documented instead. */
  shadowed: string[];
}

/** Finds the source files that directories, files, globs and package names stand for. */
export function findInputs(settings: Settings, report: Report): Inputs {
  const { cwd, sourcepath } = settings;
  const outDir = realPath(settings.outDir);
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

  const subpackages = splitLists(settings.subpackages);
  for (const name of subpackages) {
    const folders = packageFolders(name.replaceAll("/", "."));
    if (folders.length === 0) {
      const hint = sourcepath ? "" : "; name the directory that holds it with -sourcepath";
      throw new Failure("usage", `-subpackages: there is no package ${name}${hint}`);
    }
    for (const folder of folders) addFolder(folder, true, cwd);
  }
  const inputs = settings.inputs.length + subpackages.length > 0 ? settings.inputs : (sourcepath ?? []);
  for (const input of inputs) {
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
  const named = exclude(withoutBuilt(withoutTwins(files)), roots, settings);
  // Imports of `a.js` lead to `a.d.ts`, so only one of the two may be read. The declarations win if they have comments.
  const twins = new Map(named.map((file) => [file, declarationsBeside(file)]));
  const isDescribed = (file: string | undefined): file is string =>
    file !== undefined && readText(file, SILENTLY)?.includes("/**") === true;
  const kept = [...new Set(named.map((file) => [twins.get(file)].find(isDescribed) ?? file))];
  const shadowed = kept.flatMap((file) => twins.get(file) ?? []);
  const strays = kept.filter((file) => !roots.some((root) => isWithin(root, file)));
  return {
    files: kept,
    shadowed,
    roots: strays.length > 0 ? [...roots, commonDirectory(strays.map(dirname))] : roots,
  };
}

function declarationsBeside(file: string): string | undefined {
  const twin = file.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
  return twin !== file && isFile(twin) ? twin : undefined;
}

function sourceFile(path: string, input: string): string {
  if (!SOURCE_EXTENSION.test(path) && !COMPONENT_EXTENSION.test(path))
    throw new Failure("usage", `${input} is not a TypeScript or JavaScript file`);
  return path;
}

function globbed(input: string, { cwd, outDir }: Settings): string[] {
  if (!isGlob(input))
    throw new Failure(
      "usage",
      `there is no file, directory or package ${input}${didYouMean(nearPath(input, cwd))}`,
    );
  const isWanted = (file: string): boolean =>
    isSourceFile(file) && !isWithin(join(outDir, RESOURCE_FOLDER), file);
  const matched = glob(input, cwd).filter(isWanted);
  if (matched.length === 0) throw new Failure("usage", `no source file matches ${input}`);
  return matched;
}

/** The input with a slip in its last name mended. */
function nearPath(input: string, cwd: string): string | undefined {
  const meant = closest(basename(input), namesIn(dirname(resolve(cwd, input))));
  return meant && join(dirname(input), meant);
}

/** Keeps one name for each file, its real one if that is among them. */
function withoutTwins(files: readonly string[]): string[] {
  const byRealPath = new Map<string, string>();
  for (const file of files.toSorted(comparePaths)) {
    const real = realPath(file);
    if (file === real || !byRealPath.has(real)) byRealPath.set(real, file);
  }
  return [...byRealPath.values()].sort(comparePaths);
}

/** Applies `-exclude`: each word may be a package with those below it, a path or a glob. */
export function exclude(
  files: readonly string[],
  roots: readonly string[],
  { exclude: lists, cwd }: Settings,
): string[] {
  const tests = splitLists(lists).flatMap((word) => {
    if (isGlob(word))
      return [...new Set([cwd, ...(word.startsWith("!") ? [] : roots)])].map((base) =>
        globTest(toPosix(word).includes("/") ? word : `**/${word}`, base),
      );
    return [
      resolve(cwd, word),
      realPath(resolve(cwd, word)),
      ...roots.flatMap((root) => [resolve(root, word), join(root, ...word.split("."))]),
    ].map((path) => (file: string) => isWithin(path, file));
  });
  return files.filter((file) => !tests.some((matches) => matches(file)));
}
