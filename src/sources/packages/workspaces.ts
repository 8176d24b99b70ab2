/**
 * The packages of a monorepo, as its package manager or its build tool finds them.
 * @module
 */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { isObject } from "../../support/collections.ts";
import { Failure, reasonOf } from "../../support/diagnostic.ts";
import { comparePaths } from "../../support/paths.ts";
import { type Decoding, readText, SILENTLY } from "../decode.ts";
import { isDirectory, isFile, realPath, upward } from "../disk.ts";
import { globFrom, pathTest } from "../glob.ts";
import { type JsonObject, readJsonObject, strings } from "../json.ts";
import {
  DENO_FILES,
  isInstalled,
  isPrivate,
  namesEntryPoint,
  type NpmPackage,
  readDenoJson,
  readPackage,
  stringField,
} from "./manifest.ts";

const PNPM_FILE = "pnpm-workspace.yaml";

/** How one tool lists the packages. */
interface Listing {
  tool: "npm" | "pnpm" | "yarn" | "deno" | "nx" | "other";
  /** Globs of folders. One with a `!` leaves some out. */
  patterns: string[];
}

/** The packages that a run documents in a directory: its own or, at the root of a monorepo, those that are published. */
export function packagesAt(directory: string, decoding: Decoding): NpmPackage[] {
  const root = readPackage(directory, decoding);
  const members = membersOf(root, decoding);
  if (members.length === 0) return [root];
  // A library may keep only its examples or its website as workspaces.
  const published = [...(namesEntryPoint(root.manifest) ? [root] : []), ...members].filter(
    ({ manifest }) => !isPrivate(manifest),
  );
  return published.length > 0 ? published : members;
}

/** All the workspaces below a package, private or not. */
export function membersOf(root: NpmPackage, decoding: Decoding): NpmPackage[] {
  const listing = listingOf(root, decoding);
  const found = new Map([[root.directory, root]]);
  for (const each of found.values()) {
    // Only Yarn lets a workspace have workspaces of its own.
    const own = each === root ? listing : listing?.tool === "yarn" ? listingOf(each, decoding) : undefined;
    for (const folder of own ? foldersOf({ ...own, tool: listing!.tool }, each.directory) : [])
      if (!found.has(folder)) found.set(folder, readPackage(folder, decoding));
  }
  return [...found.values()].slice(1).sort((a, b) => comparePaths(a.directory, b.directory));
}

function listingOf({ directory, manifest }: NpmPackage, decoding: Decoding): Listing | undefined {
  const read = (name: string): JsonObject | undefined => readJsonObject(join(directory, name), decoding);
  const listed = (tool: Listing["tool"], value: unknown): Listing | undefined => {
    const patterns = isObject(value) ? (value.packages ?? value.members) : value;
    if (!Array.isArray(patterns)) return undefined;
    const plain = (pattern: string): string =>
      pattern.replace(/^(!*)\.?\/+|\/+$/g, "$1").replace(/^(?:!!)+/, "") || ".";
    return { tool, patterns: strings(patterns).map(plain) };
  };
  const isYarn =
    /^yarn@(?!1\.)/.test(stringField(manifest, "packageManager") ?? "") ||
    isFile(join(directory, ".yarnrc.yml"));
  const angular = (): unknown => {
    const { projects } = read("angular.json") ?? {};
    return isObject(projects)
      ? Object.values(projects)
          .filter(isObject)
          .map(({ root }) => root)
      : undefined;
  };
  return (
    listed("pnpm", pnpmFile(directory, decoding)) ??
    listed(isYarn ? "yarn" : "npm", manifest?.workspaces) ??
    listed("deno", readDenoJson(directory, decoding)?.workspace) ??
    listed("other", read("lerna.json")) ??
    listed("other", angular()) ??
    listed("nx", read("nx.json") && ["**"])
  );
}

function foldersOf({ tool, patterns }: Listing, directory: string): string[] {
  const isNegation = (pattern: string): boolean => pattern.startsWith("!");
  // A negation holds wherever it stands. npm alone forgets one that matches a later pattern.
  const negations = patterns.flatMap((pattern, index) => {
    if (!isNegation(pattern)) return [];
    const later = tool === "npm" ? patterns.slice(index).filter((each) => !isNegation(each)) : [];
    return later.some(pathTest(pattern.slice(1))) ? [] : [`${pattern.slice(1)}/*.json?(c)`];
  });
  const markers =
    tool === "nx"
      ? "project.json"
      : `@(${["package.json", ...(tool === "deno" ? DENO_FILES : [])].join("|")})`;
  return patterns
    .filter((pattern) => !isNegation(pattern))
    .flatMap((pattern) =>
      globFrom(directory, `${pattern}/${markers}`, { ignore: [...negations, "**/bower_components"] }),
    )
    .map((file) => dirname(file))
    .filter((folder) => tool !== "nx" || isLibraryOfNx(folder));
}

function isLibraryOfNx(folder: string): boolean {
  const { projectType } = readJsonObject(join(folder, "project.json"), SILENTLY) ?? {};
  return (
    projectType !== "application" && stringField(readPackage(folder, SILENTLY).manifest, "name") !== undefined
  );
}

/** The folders that are workspaces or could become ones, and the `parents` in which a new folder could. */
export function possibleWorkspaces(directory: string): { folders: string[]; parents: string[] } {
  let [patterns, members]: [string[], string[]] = [[], []];
  try {
    const root = readPackage(directory, SILENTLY);
    const listing = listingOf(root, SILENTLY);
    // Any folder at all could become a project of Nx, which is too much to watch.
    if (listing && listing.tool !== "nx") patterns = listing.patterns.filter((each) => !each.startsWith("!"));
    members = membersOf(root, SILENTLY).map((each) => each.directory);
  } catch {
    // The run has reported what is wrong with the file.
  }
  const matching = (names: readonly string[]): string[] =>
    names.length === 0
      ? [directory]
      : globFrom(directory, names.join("/"), { withFolders: true }).filter(isDirectory);
  const steps = patterns.map((pattern) => pattern.split("/"));
  const above = steps.flatMap((names) =>
    [...names.keys()].flatMap((count) => matching(names.slice(0, count))),
  );
  const deep = steps.filter((names) => names.at(-1) === "**").flatMap(matching);
  return {
    folders: [...new Set([...steps.flatMap(matching), ...members])],
    parents: [...new Set([...above, ...deep])],
  };
}

function pnpmFile(directory: string, decoding: Decoding): unknown {
  const file = join(directory, PNPM_FILE);
  if (!isFile(file)) return undefined;
  const { parse } = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  try {
    return parse(readText(file, decoding) ?? "");
  } catch (error) {
    throw new Failure("usage", `the file is not valid YAML: ${reasonOf(error)}`, { place: { file } });
  }
}

/** The root of the monorepo that a package is in. An installed package is in none. */
export function workspaceRootOf(directory: string): string | undefined {
  if (isInstalled(directory)) return undefined;
  const roots = [...upward(directory)].slice(1).flatMap((folder) => {
    const listing = listingOf(readPackage(folder, SILENTLY), SILENTLY);
    return listing || isFile(join(folder, PNPM_FILE)) ? [{ folder, isYarn: listing?.tool === "yarn" }] : [];
  });
  return (roots.find(({ isYarn }) => isYarn) ?? roots[0])?.folder;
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
