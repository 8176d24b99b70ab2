/**
 * What overviews and package pages need, whatever their format.
 * @module
 */
import { modulesOf } from "../../model/entities.ts";
import type { Library, Module, Package } from "../../model/project.ts";
import { isElement, plainText } from "../../model/rich-text.ts";
import type { Comment } from "../../model/text.ts";
import { folderOf, lastStep } from "../../support/paths.ts";
import { anchorsInPlaceOf } from "./prose.ts";

/** Whether the library was read from its entry points, so that its folders mean nothing to its users. */
export function isNamedByImport(library: Library): boolean {
  const modules = modulesOf(library);
  return (
    modules.length > 0 &&
    modules.every(({ name, defaultName = name, specifiers }) => specifiers.includes(defaultName))
  );
}

/** A module's name for places that already show its package: the import specifier, or else the file's stem. */
export function shortName({ name, defaultName, specifiers }: Module): string {
  return specifiers.includes(name) || (defaultName !== undefined && !name.endsWith(defaultName))
    ? name
    : lastStep(name);
}

/** The nearest packages below a path. Their own subpackages are left out. */
export function subpackagesOf(parent: string, { packages }: Library): Package[] {
  const below = packages.filter(
    ({ path }) => path !== parent && (parent === "" || path.startsWith(`${parent}/`)),
  );
  const paths = new Set(below.map(({ path }) => path));
  const hasNearer = (path: string): boolean =>
    path !== "" && (paths.has(folderOf(path)) || hasNearer(folderOf(path)));
  return below.filter(({ path }) => !hasNearer(path));
}

/** Sorts packages under the headings of `-group`. As in javadoc, an exact name beats a pattern, and a longer pattern a shorter. */
export function groupPackages<T extends { name: string }>(
  packages: readonly T[],
  groups: readonly (readonly [string, string])[],
): { heading: string; members: T[] }[] {
  const slashed = (name: string): string => name.replaceAll(".", "/");
  const patterns = groups.flatMap(([heading, list]) =>
    list.split(":").map((pattern) => ({ heading, pattern: slashed(pattern) })),
  );
  patterns.sort(
    (a, b) =>
      Number(a.pattern.includes("*")) - Number(b.pattern.includes("*")) ||
      b.pattern.length - a.pattern.length,
  );
  const matches = (pattern: string, name: string): boolean =>
    new RegExp(`^${pattern.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*")}$`).test(name);
  const rest = groups.length > 0 ? "Other packages" : "Packages";
  const headings = new Map(
    packages.map((each) => [
      each,
      patterns.find(({ pattern }) => matches(pattern, slashed(each.name)))?.heading ?? rest,
    ]),
  );
  return [...new Set([...groups.map(([heading]) => heading), rest])].map((heading) => ({
    heading,
    members: packages.filter((each) => headings.get(each) === heading),
  }));
}

/**
 * Drops a comment's first heading if it only repeats `name`. Most READMEs start with one, and the page has its own.
 */
export function withoutTitle(comment: Comment | undefined, name: string): Comment | undefined {
  const [first, ...rest] = comment?.body ?? [];
  const letters = (words: string): string => words.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const isTitle =
    isElement(first, "h1") &&
    [name, lastStep(name)].map(letters).includes(letters(plainText(first.children)));
  return isTitle
    ? { ...comment!, body: rest.length > 0 ? [...anchorsInPlaceOf(first), ...rest] : [] }
    : comment;
}
