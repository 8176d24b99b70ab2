/**
 * Questions about the disk whose answer to any trouble is "no".
 * @module
 */
import { readdirSync, realpathSync, statSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import { compare } from "../support/collections.ts";
import { isWithin } from "../support/paths.ts";
import { capitalize } from "../support/words.ts";
import { seek } from "./sought.ts";

export function statOf(path: string): Stats | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) seek(path);
    return stats;
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isDirectory(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Whether a file lies within a directory once symbolic links are followed. */
export function reallyWithin(directory: string, path: string): boolean {
  return isWithin(realPath(directory), realPath(path));
}

export function namesIn(directory: string): string[] {
  try {
    return readdirSync(directory).sort(compare);
  } catch {
    return [];
  }
}

/** The file of the directory that has the first of these lower-case names, in any letter case. */
export function findFile(directory: string, names: readonly string[]): string | undefined {
  const entries = namesIn(directory);
  const spellings = (name: string): string[] => [
    name,
    capitalize(name),
    name.replace(/^[^.]+/, (stem) => stem.toUpperCase()),
  ];
  seek(() => names.flatMap(spellings).map((name) => join(directory, name)));
  return names
    .flatMap((name) =>
      entries.filter((entry) => entry.toLowerCase() === name).map((entry) => join(directory, entry)),
    )
    .find(isFile);
}

/** The directory itself, and then each one above it. */
export function* upward(directory: string): Generator<string> {
  for (let current = directory; ; current = dirname(current)) {
    yield current;
    if (current === dirname(current)) return;
  }
}

export function commonDirectory(directories: readonly string[]): string {
  return (
    [...upward(directories[0]!)].find((candidate) =>
      directories.every((directory) => isWithin(candidate, directory)),
    ) ?? directories[0]!
  );
}
