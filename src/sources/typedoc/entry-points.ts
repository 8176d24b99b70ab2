/**
 * Finds the files and the packages that TypeDoc's entry points stand for, under each of their strategies.
 * @module
 */
import { dirname, join } from "node:path";
import { SOURCE_EXTENSION, toPosix } from "../../support/paths.ts";
import { SILENTLY } from "../decode.ts";
import { isDirectory, isFile } from "../disk.ts";
import { glob, globTest, isGlob } from "../glob.ts";
import { type JsonObject, strings } from "../json.ts";
import { findEntryPoints } from "../packages/entry-points.ts";
import { readPackage } from "../packages/manifest.ts";
import { conditionsIn } from "../packages/subpaths.ts";
import type { Toolchain } from "../packages/toolchain.ts";
import { membersOf } from "../packages/workspaces.ts";
import { filesBelow, isSourceFile, isSourceFolder } from "../source-files.ts";
import { tsconfigOf } from "./read.ts";

const INDEX_FILES = ["ts", "cts", "mts", "tsx", "js", "cjs", "mjs", "jsx", "d.ts"].map(
  (extension) => `index.${extension}`,
);

export interface Found {
  inputs: string[];
  /** The files below those that TypeDoc does not read. */
  exclude: string[];
  /** The entry points that stand for nothing. */
  empty: string[];
}

export function hasStrategy({ entryPointStrategy = "resolve" }: JsonObject, name: string): boolean {
  return strings(entryPointStrategy)[0]?.toLowerCase() === name;
}

/** The inputs for the project in a folder. There are none if its entry points are those of package.json. */
export async function inputsOf(
  config: JsonObject,
  folder: string,
  toolchain: () => Promise<Toolchain>,
): Promise<Found> {
  const found: Found = { inputs: [], exclude: [], empty: [] };
  const own = readPackage(folder, SILENTLY);
  if (config.entryPoints === undefined && conditionsIn(own.manifest?.exports).includes("typedoc")) {
    const entryPoints = findEntryPoints(own, "", await toolchain(), SILENTLY.report, ["typedoc"]);
    found.inputs = [...new Set(entryPoints.map(({ file }) => toPosix(file)))];
  }
  const isExpanded = hasStrategy(config, "expand");
  const tsconfig = tsconfigOf(config, folder);
  const isExcluded = exclusionTest(config, folder);
  for (const pattern of strings(config.entryPoints).filter((each) => !each.startsWith("!"))) {
    // A folder stands for its index file, unless it is to be expanded.
    const matches = glob(pattern, folder, { withFolders: true, dot: true }).flatMap((path) => {
      if (!isDirectory(path)) return SOURCE_EXTENSION.test(path) ? [path] : [];
      return isExpanded ? [path] : (INDEX_FILES.map((name) => join(path, name)).find(isFile) ?? []);
    });
    const wanted = [...new Set(matches)].filter((path) => !isExcluded(path));
    const files = wanted.flatMap((path) =>
      isDirectory(path)
        ? filesBelow(path, { ...SILENTLY, enter: isSourceFolder }).filter(isSourceFile)
        : [path],
    );
    // TypeDoc skips what is not in its program. A file that is named outright is surely meant.
    const build =
      tsconfig && (isGlob(pattern) || isExpanded) ? (await toolchain()).readBuild(tsconfig) : undefined;
    const left = build ? files.filter((file) => !build.compiles(file)) : [];
    const isOursToo = isGlob(pattern) && glob(pattern, folder).filter(isSourceFile).join() === matches.join();
    if (wanted.length > 0) found.inputs.push(...(isOursToo ? [pattern] : wanted.map(toPosix)));
    else if (!isGlob(pattern) && matches.length === 0) found.inputs.push(pattern);
    else found.empty.push(pattern);
    found.exclude.push(...left.map(toPosix));
  }
  // Without any input, the run would publish the entry points of package.json instead.
  return found.inputs.length === 0 && found.empty.length > 0
    ? { ...found, inputs: found.empty, empty: [] }
    : found;
}

function exclusionTest({ entryPoints, exclude }: JsonObject, folder: string): (path: string) => boolean {
  const negated = strings(entryPoints).flatMap((each) => (each.startsWith("!") ? each.slice(1) : []));
  const tests = [...negated, ...strings(exclude)].map((pattern) => globTest(pattern, folder));
  return (path) => tests.some((matches) => matches(path));
}

/** The folders of the packages, private or not. One that has workspaces stands for those. */
export function packageFolders(config: JsonObject, cwd: string): string[] {
  const isExcluded = exclusionTest(config, cwd);
  const folders = strings(config.entryPoints)
    .filter((pattern) => !pattern.startsWith("!"))
    .flatMap((pattern) => glob(pattern, cwd, { withFolders: true }))
    .map((path) => (isFile(path) && path.endsWith("package.json") ? dirname(path) : path))
    .filter((folder) => isFile(join(folder, "package.json")))
    .flatMap((folder) => {
      const own = readPackage(folder, SILENTLY);
      return own.manifest?.workspaces ? membersOf(own, SILENTLY).map(({ directory }) => directory) : [folder];
    });
  return [...new Set(folders)].filter((folder) => !isExcluded(folder));
}
