import { createRequire } from "node:module";
import { join, parse, resolve } from "node:path";
import picomatch from "picomatch";
import { comparePaths, isInstalledBelow, isWithin, relativePath, toPosix } from "../support/paths.ts";
import { isFile, statOf } from "./disk.ts";

interface GlobOptions {
  /** Patterns to leave out, from the same folder. */
  ignore?: readonly string[];
  withFolders?: boolean;
  /** Whether `*` also matches names that start with a dot. */
  dot?: boolean;
}

/** Finds what a pattern matches. */
export function glob(pattern: string, cwd: string, options: GlobOptions = {}): string[] {
  const [base, rest] = split(pattern, cwd);
  if (rest !== "") return globFrom(base, rest, options);
  return options.withFolders || isFile(base) ? [base] : [];
}

/**
 * A pattern's first names are taken as they are for as long as they exist, so a folder called `[id]` or `Work (old)` is
 * never read as a pattern.
 */
function split(pattern: string, cwd: string): [base: string, rest: string] {
  const { root } = parse(pattern);
  const names = toPosix(pattern.slice(root.length)).split("/");
  let base = resolve(cwd, root);
  while (names.length > 0 && statOf(join(base, names[0]!))) base = join(base, names.shift()!);
  return [base, names.join("/")];
}

/** Tests whether a pattern matches a file or a folder above it. Names that start with a dot are like any other. */
export function globTest(pattern: string, cwd: string): (file: string) => boolean {
  if (/^!(?!\()/.test(pattern)) {
    const matches = globTest(pattern.slice(1), cwd);
    return (file) => isWithin(cwd, file) && !isInstalledBelow(cwd, file) && !matches(file);
  }
  const [base, rest] = split(pattern, cwd);
  if (rest === "") return (file) => isWithin(base, file);
  const matches = pathTest(rest);
  return (file) =>
    (pattern.startsWith("**") || isWithin(base, file)) &&
    (rest.includes("node_modules") || !isInstalledBelow(base, file)) &&
    matches(relativePath(base, file).replace(/^(?:\.\.\/)+/, ""));
}

/** The same for relative paths with `/`, which need not exist. */
export function pathTest(pattern: string): (path: string) => boolean {
  const plain = withPlainParentheses(pattern).replace(/\/+$/, "");
  const matches = picomatch(plain || "**", { dot: true, nonegate: true });
  return (path) => path.split("/").some((_, index, names) => matches(names.slice(0, index + 1).join("/")));
}

/** Matches a pattern below a folder. Most runs name a directory, and never pay for loading the library. */
export function globFrom(
  folder: string,
  pattern: string,
  { ignore = [], withFolders, dot = false }: GlobOptions = {},
): string[] {
  const { globSync } = createRequire(import.meta.url)("tinyglobby") as typeof import("tinyglobby");
  const found = globSync(withPlainParentheses(pattern), {
    cwd: folder,
    dot,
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
  return /[*?{[]|[+@!]\(|^!/.test(input);
}
