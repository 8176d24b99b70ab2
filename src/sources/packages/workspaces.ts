import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { Failure, reasonOf } from "../../support/diagnostic.ts";
import { comparePaths } from "../../support/paths.ts";
import { type Decoding, readText, SILENTLY } from "../decode.ts";
import { isDirectory, isFile, realPath, upward } from "../disk.ts";
import { globFrom } from "../glob.ts";
import { isObject, type JsonObject } from "../json.ts";
import { readPackageJson } from "./package-json.ts";

const PNPM_FILE = "pnpm-workspace.yaml";

/** A folder and its package.json, if it has one. */
export interface NpmPackage {
  directory: string;
  manifest: JsonObject | undefined;
}

export function readPackage(directory: string, decoding: Decoding): NpmPackage {
  return { directory, manifest: readPackageJson(directory, decoding) };
}

/** The packages that a run documents in a directory: its own or, at the root of a monorepo, those that are published. */
export function packagesAt(directory: string, decoding: Decoding): NpmPackage[] {
  const root = readPackage(directory, decoding);
  const members = workspacesOf(root, decoding)
    .filter((folder) => folder !== directory)
    .map((folder) => readPackage(folder, decoding));
  if (members.length === 0) return [root];
  // A library may keep only its examples or its website as workspaces.
  const isLibrary = ["exports", "main", "types"].some((key) => root.manifest?.[key] !== undefined);
  const published = [...(isLibrary ? [root] : []), ...members].filter(
    ({ manifest }) => manifest?.private !== true,
  );
  return published.length > 0 ? published : members;
}

/** The patterns for the package.json files of a monorepo's packages. */
function patternsOf({ directory, manifest }: NpmPackage, decoding: Decoding): string[] {
  const own = isObject(manifest?.workspaces) ? manifest.workspaces.packages : manifest?.workspaces;
  const listed = pnpmPackages(directory, decoding) ?? own;
  return (Array.isArray(listed) ? listed : []).map((pattern) =>
    `${String(pattern).replace(/^(!*)\.?\/+|\/+$/g, "$1")}/package.json`.replace(/^(?:!!)+/, ""),
  );
}

/** The folders that are workspaces or could become ones, and the `parents` in which a new folder could. */
export function possibleWorkspaces(directory: string): { folders: string[]; parents: string[] } {
  let patterns: string[] = [];
  try {
    patterns = patternsOf(readPackage(directory, SILENTLY), SILENTLY).filter((each) => !each.startsWith("!"));
  } catch {
    // The run has reported what is wrong with the file.
  }
  const matching = (names: readonly string[]): string[] =>
    names.length === 0
      ? [directory]
      : globFrom(directory, names.join("/"), { withFolders: true }).filter(isDirectory);
  const steps = patterns.map((pattern) => pattern.split("/").slice(0, -1));
  const above = steps.flatMap((names) =>
    [...names.keys()].flatMap((count) => matching(names.slice(0, count))),
  );
  const deep = steps.filter((names) => names.at(-1) === "**").flatMap(matching);
  return { folders: steps.flatMap(matching), parents: [...new Set([...above, ...deep])] };
}

function workspacesOf(root: NpmPackage, decoding: Decoding): string[] {
  const { directory } = root;
  const patterns = patternsOf(root, decoding);
  // A negation takes back only what the patterns before it found.
  const found = patterns.flatMap((pattern, index) => {
    const negations = patterns
      .slice(index)
      .filter((later) => later.startsWith("!"))
      .map((later) => later.slice(1));
    return pattern.startsWith("!")
      ? []
      : globFrom(directory, pattern, { ignore: [...negations, "**/bower_components"] });
  });
  // One at the very start has nothing before it, and is meant for all.
  const leading = patterns.slice(
    0,
    patterns.findIndex((pattern) => !pattern.startsWith("!")),
  );
  const excluded = new Set(leading.flatMap((pattern) => globFrom(directory, pattern.slice(1))));
  return [...new Set(found)]
    .filter((file) => !excluded.has(file))
    .sort(comparePaths)
    .map(dirname);
}

function pnpmPackages(directory: string, decoding: Decoding): unknown {
  const file = join(directory, PNPM_FILE);
  if (!isFile(file)) return undefined;
  const { parse } = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  try {
    const content: unknown = parse(readText(file, decoding) ?? "");
    return isObject(content) ? content.packages : undefined;
  } catch (error) {
    throw new Failure("usage", `the file is not valid YAML: ${reasonOf(error)}`, { place: { file } });
  }
}

/** The root of the monorepo that a package is in. An installed package is in none. */
export function workspaceRootOf(directory: string): string | undefined {
  if (isInstalled(directory)) return undefined;
  return [...upward(directory)]
    .slice(1)
    .find(
      (root) => isFile(join(root, PNPM_FILE)) || readPackageJson(root, SILENTLY)?.workspaces !== undefined,
    );
}

function isInstalled(directory: string): boolean {
  return directory.split(sep).includes("node_modules");
}

/** The dependencies that are links to another folder of the monorepo, whose builds may not exist yet. */
export function linkedDependencies({ directory, manifest }: NpmPackage): string[] {
  const names = [manifest?.dependencies, manifest?.peerDependencies, manifest?.devDependencies]
    .filter(isObject)
    .flatMap(Object.keys);
  return names.flatMap((name) => {
    const installed = [...upward(directory)]
      .map((folder) => join(folder, "node_modules", name))
      .find(isDirectory);
    return installed && !isInstalled(realPath(installed)) ? [realPath(installed)] : [];
  });
}
