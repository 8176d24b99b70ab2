import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { Failure, reasonOf } from "../model/diagnostic.ts";
import { type Reading, readText } from "./decode.ts";
import { isDirectory, isFile, realPath, upward } from "./disk.ts";
import { glob } from "./inputs.ts";
import { isObject, type JsonObject } from "./json.ts";
import { readManifest, SILENTLY } from "./manifest.ts";

const PNPM_FILE = "pnpm-workspace.yaml";

/** The directories of a monorepo's packages; none if the directory is not the root of one. */
export function workspacesOf(
  directory: string,
  manifest: JsonObject | undefined,
  reading: Reading,
): string[] {
  const listed = isObject(manifest?.workspaces)
    ? manifest.workspaces.packages
    : (manifest?.workspaces ?? pnpmPackages(directory, reading));
  if (!Array.isArray(listed) || listed.length === 0) return [];
  const patterns = listed.map((pattern) => `${String(pattern).replace(/\/$/, "")}/package.json`);
  return glob(patterns, directory).map(dirname);
}

function pnpmPackages(directory: string, reading: Reading): unknown {
  const file = join(directory, PNPM_FILE);
  if (!isFile(file)) return undefined;
  const { parse } = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  try {
    const content: unknown = parse(readText(file, reading) ?? "");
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
    .find((root) => isFile(join(root, PNPM_FILE)) || readManifest(root, SILENTLY)?.workspaces !== undefined);
}

function isInstalled(directory: string): boolean {
  return directory.split(sep).includes("node_modules");
}

/** The dependencies that are links to another folder of the monorepo, whose builds may not exist yet. */
export function linkedDependencies(directory: string, manifest: JsonObject | undefined): string[] {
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
