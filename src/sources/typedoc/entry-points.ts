/**
 * Turns TypeDoc's entry points, under each of their strategies, into inputs.
 * @module
 */
import { dirname, join } from "node:path";
import type { Report } from "../../support/diagnostic.ts";
import { relativePath, toPosix } from "../../support/paths.ts";
import { SILENTLY } from "../decode.ts";
import { isDirectory, isFile } from "../disk.ts";
import { glob, isGlob } from "../glob.ts";
import { isObject, type JsonObject } from "../json.ts";
import { stringField } from "../packages/package-json.ts";
import { packagesAt } from "../packages/workspaces.ts";
import { readPackageConfig, withAbsolutePaths } from "./read.ts";

const INDEX_FILES = ["ts", "tsx", "mts", "cts", "d.ts", "js", "jsx", "mjs", "cjs"].map(
  (extension) => `index.${extension}`,
);

export function strings(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}

/** A folder stands for its index file, unless it is to be expanded. */
export function inputsOf({ entryPoints, entryPointStrategy }: JsonObject): string[] {
  const isExpanded = /^expand$/i.test(String(entryPointStrategy));
  return strings(entryPoints)
    .filter((path) => !path.startsWith("!"))
    .map((path) => (isExpanded ? undefined : indexIn(path)) ?? path);
}

function indexIn(folder: string): string | undefined {
  return INDEX_FILES.map((name) => toPosix(join(folder, name))).find(isFile);
}

/**
 * Turns the configuration of a monorepo into one for a single run. If the packages are the workspaces, with their usual
 * entry points, each is read as it is without inputs. Otherwise their entry points become the inputs of one library.
 */
export async function joinPackages(
  config: JsonObject,
  cwd: string,
  report: Report,
): Promise<{ config: JsonObject; differing: string[]; unlisted: string[] }> {
  const { entryPoints, entryPointStrategy: _, packageOptions, ...root } = config;
  const expand = (pattern: string): string[] =>
    isGlob(pattern)
      ? glob(pattern, cwd, { withFolders: true })
      : [pattern.endsWith(".json") ? dirname(pattern) : pattern];
  const patterns = strings(entryPoints);
  const excluded = [
    ...strings(root.exclude),
    ...patterns.flatMap((each) => (each.startsWith("!") ? each.slice(1) : [])),
  ]
    .flatMap(expand)
    .map(toPosix);
  const folders = patterns
    .flatMap((pattern) => (pattern.startsWith("!") ? [] : expand(pattern)))
    .map(toPosix)
    .filter(
      (folder) => isDirectory(folder) && isFile(join(folder, "package.json")) && !excluded.includes(folder),
    );
  const packages: JsonObject[] = [];
  for (const folder of folders) {
    const own = folder === toPosix(cwd) ? {} : await readPackageConfig(folder, report);
    packages.push({ ...withAbsolutePaths(isObject(packageOptions) ? packageOptions : {}, folder), ...own });
  }

  const workspaces = packagesAt(cwd, SILENTLY);
  const inputs = packages.map(inputsOf);
  const isUsual = folders.every(
    (folder, index) =>
      workspaces.some(({ directory }) => toPosix(directory) === folder) &&
      inputs[index]!.every((file) => /^(?:src\/)?index\.[\w.]+$/.test(relativePath(folder, file))),
  );
  const unlisted = workspaces.filter(({ directory }) => !folders.includes(toPosix(directory)));
  const joined: JsonObject = {
    ...root,
    entryPointStrategy: "expand",
    entryPoints: isUsual
      ? []
      : folders.flatMap((folder, index) =>
          inputs[index]!.length > 0
            ? inputs[index]!
            : (indexIn(join(folder, "src")) ?? indexIn(folder) ?? []),
        ),
    exclude: packages.flatMap(({ exclude }) => strings(exclude)),
    projectDocuments: [root, ...packages].flatMap(({ projectDocuments }) => strings(projectDocuments)),
  };
  // A run has one set of options, so those of the packages count where they agree.
  const differing: string[] = [];
  for (const key of new Set(packages.flatMap(Object.keys))) {
    if (OF_ONE_PACKAGE.includes(key)) continue;
    const values = new Set(packages.map((each) => JSON.stringify(each[key])));
    if (values.size === 1) joined[key] = packages[0]![key];
    else differing.push(key);
  }
  const names = isUsual ? unlisted.flatMap(({ manifest }) => stringField(manifest, "name") ?? []) : [];
  return { config: joined, differing, unlisted: names };
}

/** The options that are joined above, or that are found in each package anyway. */
const OF_ONE_PACKAGE = [
  "entryPoints",
  "entryPointStrategy",
  "exclude",
  "projectDocuments",
  "readme",
  "tsconfig",
  "name",
  "out",
  "json",
  "includeVersion",
];
