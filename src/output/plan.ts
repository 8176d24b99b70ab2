import { MANIFEST_FILE } from "../support/paths.ts";
import type { Directory } from "./directory.ts";
import { digest, isRecorded, type Manifest } from "./manifest.ts";

export interface Permissions {
  force?: boolean | undefined;
  /** Whether the run read this file, which even `force` must not replace. */
  isInput: (file: string) => boolean;
}

/** What it takes to bring the output directory up to date. Making it changes nothing. */
export interface Plan {
  /** The files that are new or differ. */
  write: string[];
  /** The files of earlier runs that are no longer generated. */
  stale: Set<string>;
  /** Those that would be stale, had they not been edited. */
  edited: string[];
  /** The files and links that stand where a folder must be, and that `force` gives up. */
  obstacles: Set<string>;
  /** Why each of these paths stops the run. */
  clashes: Map<string, string>;
  /** The manifest once all is done. */
  manifest: Manifest;
}

export function makePlan(
  files: ReadonlyMap<string, Uint8Array>,
  directory: Directory,
  before: Manifest,
  { force, isInput }: Permissions,
): Plan {
  const plan: Plan = {
    write: [],
    stale: new Set(),
    edited: [],
    obstacles: new Set(),
    clashes: new Map(),
    manifest: new Map(),
  };
  const isInputAt = (path: string): boolean => isInput(directory.absolute(path));

  for (const path of before.keys()) {
    if (files.has(path) || path === MANIFEST_FILE || !directory.stat(path)?.isFile() || isInputAt(path))
      continue;
    if (isRecorded(before, path, directory.read(path))) plan.stale.add(path);
    else plan.edited.push(path);
  }

  const clashAt = (path: string, isOurs: boolean): string | undefined => {
    const stats = directory.stat(path)!;
    if (stats.isDirectory()) return "a directory stands where a file must go";
    if (stats.isSymbolicLink() && !force) return "the output would go through this symbolic link";
    if (isInputAt(path)) return "the output would replace this input";
    return isOurs || force ? undefined : "the output would replace this file, which tsdoc-gen did not write";
  };

  for (const [path, content] of files) {
    const isSame = directory.holds(path, content);
    // A file of the user's that happens to be equal stays the user's.
    if (!isSame || before.has(path) || (force && !isInputAt(path))) plan.manifest.set(path, digest(content));
    if (isSame) continue;
    plan.write.push(path);
    const obstacle = directory.obstacle(path);
    const inTheWay = obstacle ?? path;
    if (!directory.stat(inTheWay) || plan.stale.has(inTheWay)) continue;
    const clash = clashAt(inTheWay, !obstacle && before.has(path));
    if (clash) plan.clashes.set(inTheWay, clash);
    else if (obstacle) plan.obstacles.add(obstacle);
  }
  return plan;
}
