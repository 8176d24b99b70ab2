import { isAbsolute, relative, resolve, sep } from "node:path";
import { compare } from "./collections.ts";

/** A component's file keeps this in its module's name, as it does in an import. */
export const COMPONENT_EXTENSION = /\.(?:vue|svelte)$/;

export const SOURCE_EXTENSION = /(?:\.d)?\.[cm]?[jt]sx?$/i;

/** The page that a host shows in place of a missing one. */
export const NOT_FOUND_PAGE = "404.html";

export const MARKDOWN_EXTENSION = /\.(?:md|markdown)$/i;

/** The folder of a site's own stylesheet, scripts and data. */
export const RESOURCE_FOLDER = "resource-files";

/** The file in the output directory that lists what was written. */
export const MANIFEST_FILE = ".tsdoc-gen-manifest.json";

export function toPosix(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/**
 * One spelling of an absolute path, for comparing and never for showing. On Windows a path may have either separator
 * and any letter case.
 */
export function pathKey(path: string): string {
  return sep === "/" ? path : resolve(path).toLowerCase();
}

/** Orders paths the same on every system, where a backslash would sort after the capitals and a slash before them. */
export function comparePaths(a: string, b: string): number {
  return compare(toPosix(a), toPosix(b));
}

/** The rest of a path that plainly continues a directory's. Most do, and `relative` first takes both apart. */
function pathBelow(directory: string, path: string): string | undefined {
  const rest =
    sep === "/" && directory !== "" && path.startsWith(directory) ? path.slice(directory.length) : "";
  return rest.startsWith("/") && !/\/\.{0,2}(?:\/|$)/.test(rest) ? rest.slice(1) : undefined;
}

/** The relative path from a directory to a path, with `/` on every system. */
export function relativePath(directory: string, path: string): string {
  return pathBelow(directory, path) ?? toPosix(relative(directory, path));
}

/** Whether `path` is the directory or lies below it. Symbolic links are not looked at. */
export function isWithin(directory: string, path: string): boolean {
  const way = pathBelow(directory, path) ?? relative(directory, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function withoutExtension(path: string): string {
  return path.replace(SOURCE_EXTENSION, "");
}

/** The directory part of a `/` path; empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The last step of a `/` path. */
export function lastStep(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** How many steps lead from one `/` path to another. */
export function pathDistance(a: string, b: string): number {
  const [left, right] = [a.split("/"), b.split("/")];
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  return left.length + right.length - 2 * shared;
}

/** Encodes a `/` path for use in a URL, in HTML or Markdown. */
export function encodePath(path: string): string {
  if (/^[\w/.$@-]*$/.test(path)) return path;
  const encode = (segment: string): string => encodeURIComponent(Buffer.from(segment).toString());
  return path
    .split("/")
    .map(encode)
    .join("/")
    .replace(/[()']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)
    .replace(/%40|%24/g, decodeURIComponent);
}

/** Whether a path names a file within the output directory, on every system. */
export function isSafePath(path: string): boolean {
  return (
    !/^[a-z]:|[\\\0]/i.test(path) &&
    path.split("/").every((name) => name !== "" && name !== "." && name !== "..")
  );
}

export function isJavaScriptFile(path: string): boolean {
  return /\.[cm]?jsx?$/i.test(path);
}

/** The `m` of `.mts` and `.mjs`, the `c` of `.cts` and `.cjs`, or nothing. */
export function formatLetterOf(path: string): string {
  return /\.([cm])[jt]s$/.exec(path)?.[1] ?? "";
}

export function isDeclarationFile(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

/** Whether a path goes through a node_modules folder on its way from a folder. */
export function isInstalledBelow(folder: string, file: string): boolean {
  return relativePath(folder, file).split("/").includes("node_modules");
}
