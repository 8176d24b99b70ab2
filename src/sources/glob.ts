import { createRequire } from "node:module";
import { resolve } from "node:path";
import { compare } from "../support/collections.ts";
import { toPosix } from "../support/paths.ts";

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
