import { createRequire } from "node:module";
import { join, parse, resolve } from "node:path";
import { comparePaths, toPosix } from "../support/paths.ts";
import { isFile, statOf } from "./disk.ts";

interface GlobOptions {
  /** Patterns to leave out, from the same folder. */
  ignore?: readonly string[];
  withFolders?: boolean;
}

/**
 * Finds what a pattern matches. Its first names are taken as they are for as long as they exist, so a folder called
 * `[id]` or `Work (old)` is never read as a pattern.
 */
export function glob(pattern: string, cwd: string, options: GlobOptions = {}): string[] {
  const { root } = parse(pattern);
  const names = toPosix(pattern.slice(root.length)).split("/");
  let base = resolve(cwd, root);
  while (names.length > 0 && statOf(join(base, names[0]!))) base = join(base, names.shift()!);
  if (names.length > 0) return globFrom(base, names.join("/"), options);
  return options.withFolders || isFile(base) ? [base] : [];
}

/** Matches a pattern below a folder. Most runs name a directory, and never pay for loading the library. */
export function globFrom(
  folder: string,
  pattern: string,
  { ignore = [], withFolders }: GlobOptions = {},
): string[] {
  const { globSync } = createRequire(import.meta.url)("tinyglobby") as typeof import("tinyglobby");
  const found = globSync(withPlainParentheses(pattern), {
    cwd: folder,
    onlyFiles: !withFolders,
    expandDirectories: false,
    ignore: [
      ...ignore.map(withPlainParentheses),
      ...(pattern.includes("node_modules") ? [] : ["**/node_modules"]),
    ],
  });
  return found.map((path) => resolve(folder, path)).sort(comparePaths);
}

/** Parentheses group only after a sign, as in `@(a|b)`, or around a bar. Others are part of a name. */
function withPlainParentheses(pattern: string): string {
  return pattern.replace(/(?<![?*+@!\\])\(([^()|]*)\)/g, "\\($1\\)");
}

export function isGlob(input: string): boolean {
  return /[*?{[]/.test(input);
}
