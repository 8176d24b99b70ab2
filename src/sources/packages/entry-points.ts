/**
 * What users of a package can import. A subpath counts only if the compiler's resolver leads from it to a file that they
 * get, and that file is then traced back to its source.
 * @module
 */
import { join } from "node:path";
import type { Report } from "../../support/diagnostic.ts";
import { isDeclarationFile, withoutExtension } from "../../support/paths.ts";
import { importedName } from "../../support/specifiers.ts";
import { firstFew } from "../../support/words.ts";
import type { JsonObject } from "../json.ts";
import { angularEntries } from "./angular.ts";
import { layoutOf, sourceOf, type Layout } from "./built-paths.ts";
import { filesNamedBy, packedTest, patternContents, versionedTypes } from "./contents.ts";
import type { NpmPackage } from "./manifest.ts";
import { codeIn, conditionsIn, fill, isPermit, publishedManifest, subpathsOf } from "./subpaths.ts";
import type { Resolution, Toolchain } from "./toolchain.ts";

/** A module that users of the package can import, and the file that it is best documented from. */
export interface EntryPoint {
  specifier: string;
  file: string;
}

/** Exposed for tools or old imports, and by convention not public. */
const PRIVATE_PATH = /(?:^|\/)(?:internals?|private|_[^/]*)(?:\/|$)/;

/** A subpath that may be an entry point. */
interface Candidate {
  subpath: string;
  /** Its key in `exports`. */
  pattern: string;
  /** The files that users would have for it. */
  files: string[];
  /** The targets that may lead to its source, those of narrow conditions last. */
  hints: string[];
  narrow: string[];
}

/** `conditions` come before the package's own, as a tool's own condition does. */
export function findEntryPoints(
  npmPackage: NpmPackage,
  name: string,
  toolchain: Toolchain,
  report: Report,
  conditions: readonly string[] = [],
): EntryPoint[] {
  const entries =
    angularEntries(npmPackage.directory, { report }) ??
    exportedEntries(npmPackage, toolchain, report, conditions);
  const imported = importedName(name);
  return [...entries].map(([subpath, file]) => ({ specifier: imported + subpath.slice(1), file }));
}

function exportedEntries(
  { directory, manifest = {} }: NpmPackage,
  toolchain: Toolchain,
  report: Report,
  conditions: readonly string[],
): Map<string, string> {
  const published = publishedManifest(manifest);
  const layout = layoutOf({ directory, manifest }, toolchain);
  const candidates = candidatesOf(manifest, published, layout);
  const entries = new Map<string, string>();
  if (candidates.length === 0) return entries;

  const subpaths = candidates.map(({ subpath }) => subpath);
  const named = candidates.flatMap(({ files }) => files);
  const all = [...new Set([...named, ...versionedTypes(published, [...named, ...subpaths], directory)])];
  const resolve = (files: string[]): (string | undefined)[] =>
    bestOfEachPattern(
      candidates,
      toolchain.resolveSubpaths(published, files, subpaths, {
        usual: [...conditions, ...layout.conditions],
        others: conditionsIn(published.exports),
      }),
    );
  const answers = resolve(all);
  const packed = all.filter(packedTest(published, directory));
  // If nothing at all is packed, some script writes another package.json before publishing.
  const packedAnswers = packed.length < all.length ? resolve(packed) : answers;
  const isTrusted = packedAnswers.some(Boolean);

  const unpacked: string[] = [];
  const place = { file: join(directory, "package.json") };
  for (const [index, { subpath, pattern, hints, narrow }] of candidates.entries()) {
    const isMatch = pattern !== subpath;
    const answer = answers[index];
    // Without `exports`, bundlers have more ways to the main module than the compiler has.
    const isMain = subpath === "." && !published.exports;
    if (!isMain && answer !== undefined && isTrusted && packedAnswers[index] === undefined) {
      unpacked.push(subpath);
      continue;
    }
    // Where there are no types at all, `module` is easier to read than the `main` that the compiler falls back on.
    const chosen = isMain && /\.[cm]?js$/.test(answer ?? "") ? undefined : answer;
    const others = chosen === undefined ? [...hints, ...narrow] : hints;
    const conventional = isMatch ? undefined : subpath === "." ? "index" : withoutExtension(subpath.slice(2));
    const file = isMain || answer ? sourceOf({ chosen, others }, layout, conventional) : undefined;
    if (file) entries.set(subpath, file);
    else if (!isMatch && (isMain || published.exports))
      report("entry-point", `found neither ${others[0] ?? chosen} nor a source for it`, place);
  }
  if (unpacked.length > 0)
    report(
      "note",
      `${firstFew(unpacked)} of ${String(manifest.name)} would not be packed by npm, and so cannot be imported`,
    );
  return entries;
}

/** Where a pattern can be imported, a match that only `require` finds is an accident, and its import line would be false. */
function bestOfEachPattern(
  candidates: readonly Candidate[],
  found: readonly (Resolution | undefined)[],
): (string | undefined)[] {
  const best = new Map<string, number>();
  for (const [index, { pattern }] of candidates.entries())
    best.set(pattern, Math.min(best.get(pattern) ?? Infinity, found[index]?.rank ?? Infinity));
  return found.map((each, index) =>
    each?.rank === best.get(candidates[index]!.pattern) ? each?.file : undefined,
  );
}

function candidatesOf(manifest: JsonObject, published: JsonObject, layout: Layout): Candidate[] {
  const [subpaths, unpublished] = [subpathsOf(published), subpathsOf(manifest)];
  const found = new Map<string, Candidate>();
  for (const [pattern, value] of subpaths) {
    const targets = codeIn(value, true);
    if (targets.length === 0 || isPermit(pattern, subpaths)) continue;
    const hints = [...new Set([...codeIn(value), ...codeIn(unpublished.get(pattern))])];
    const isMatch = pattern.includes("*");
    const contents = isMatch
      ? patternContents(targets, hints, layout)
      : new Map([["", filesNamedBy(targets, layout.directory)]]);
    for (const [star, files] of contents) {
      const subpath = fill(pattern, star);
      // Declarations have subpaths for tools, but `import` cannot name them.
      if (isMatch && (subpaths.has(subpath) || PRIVATE_PATH.test(subpath) || isDeclarationFile(subpath)))
        continue;
      const filled = (list: string[]): string[] => list.map((target) => fill(target, star));
      const rival = found.get(subpath);
      found.set(subpath, {
        subpath,
        pattern,
        files: [...(rival?.files ?? []), ...files],
        // Of two patterns that give one subpath, only the resolver knows which applies.
        hints: rival ? [] : filled(hints),
        narrow: filled(targets),
      });
    }
  }
  return [...found.values()];
}
