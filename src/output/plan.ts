import { groupBy } from "../support/collections.ts";
import { MANIFEST_FILE, NOT_FOUND_PAGE } from "../support/paths.ts";
import type { Files } from "../support/staged-files.ts";
import type { Directory } from "./directory.ts";
import { digest, isRecorded, type Manifest } from "./manifest.ts";

export interface Permissions {
  force?: boolean | undefined;
  /** Whether the run read this file, which even `force` must not replace. */
  isInput: (file: string) => boolean;
}

/** The changes that would bring the output directory up to date. Making a plan only reads the disk. */
export interface Plan {
  /** The files that are new or differ. */
  write: string[];
  /** The files of earlier runs that are no longer generated. */
  stale: Set<string>;
  /** The files that are no longer generated, but are kept because the user edited them. */
  edited: string[];
  /** The files and links that stand where a folder must be, and that `force` allows to be removed. */
  obstacles: Set<string>;
  /** The paths that may not be overwritten, each with the reason. Any one of them stops the run. */
  clashes: Map<string, string>;
  /** The manifest to store after the write. */
  manifest: Manifest;
}

export function makePlan(
  files: Files,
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

  const isLeftOver = (path: string): boolean =>
    !files.has(path) && path !== MANIFEST_FILE && directory.stat(path)?.isFile() === true && !isInputAt(path);
  for (const path of [...before.keys()].filter(isLeftOver)) {
    if (isRecorded(before, path, directory.read(path))) plan.stale.add(path);
    else plan.edited.push(path);
  }

  // Where letter case is ignored, the stale `Url.html` is also what stands at `URL.html`.
  const spellings = groupBy([...plan.stale], (path) => path.toLowerCase());
  const isStale = (path: string): boolean =>
    spellings.get(path.toLowerCase())?.some((stale) => directory.isSameFile(stale, path)) ?? false;

  const clashAt = (path: string, isOurs: boolean): string | undefined => {
    const stats = directory.stat(path)!;
    if (stats.isDirectory()) return "a directory stands where a file must go";
    if (stats.isSymbolicLink() && !force) return "the output would go through this symbolic link";
    if (isInputAt(path)) return "the output would replace this input";
    return isOurs || force ? undefined : "the output would replace this file, which tsdoc-gen did not write";
  };

  for (const path of files.keys()) {
    // Nothing links to this page, so one that the user has put there serves as well.
    if (path === NOT_FOUND_PAGE && !force && !before.has(path) && directory.stat(path)?.isFile()) continue;
    const content = files.get(path)!;
    const isSame = !isStale(path) && directory.holds(path, content);
    // A user's file that happens to equal the output is left out of the manifest, so that no later run removes it.
    if (!isSame || before.has(path) || (force && !isInputAt(path))) plan.manifest.set(path, digest(content));
    if (isSame) continue;
    plan.write.push(path);
    const obstacle = directory.obstacle(path);
    const inTheWay = obstacle ?? path;
    if (!directory.stat(inTheWay) || isStale(inTheWay)) continue;
    const clash = clashAt(inTheWay, !obstacle && before.has(path));
    if (clash) plan.clashes.set(inTheWay, clash);
    else if (obstacle) plan.obstacles.add(obstacle);
  }
  return plan;
}
