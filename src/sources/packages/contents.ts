/**
 * The files that users of a package get: those that would be built and packed, whether or not they are there yet.
 * @module
 */
import { join, posix, resolve } from "node:path";
import { isObject } from "../../support/collections.ts";
import {
  formatLetterOf,
  isSafePath,
  isWithin,
  relativePath,
  SOURCE_EXTENSION,
  withoutExtension,
} from "../../support/paths.ts";
import { readText, SILENTLY } from "../decode.ts";
import { isDirectory, isFile } from "../disk.ts";
import { pathTest } from "../glob.ts";
import { type JsonObject, strings } from "../json.ts";
import { filesBelow, isSourceFile, isSourceFolder } from "../source-files.ts";
import { type Layout, sourceStems, stemOf } from "./built-paths.ts";
import { isInstalled } from "./manifest.ts";
import { codeIn, fill, pathMappings, starOf } from "./subpaths.ts";

/** The files for one subpath, by what its `*` stands for. A subpath that is no pattern has the empty text. */
export type Contents = Map<string, string[]>;

/** The files that some targets name, and the declarations beside them. An installed package is built already. */
export function filesNamedBy(
  targets: readonly string[],
  directory: string,
  mayBeUnbuilt = !isInstalled(directory),
): string[] {
  const isThere = (file: string): boolean => isFile(join(directory, file));
  const named = targets
    .map((target) => posix.normalize(target))
    .filter((file) => SOURCE_EXTENSION.test(file));
  return [
    ...named.filter((file) => mayBeUnbuilt || isThere(file)),
    ...targets.flatMap(spellingsOf).filter(isThere),
  ].filter(isSafePath);
}

function spellingsOf(target: string): string[] {
  const flavour = formatLetterOf(target);
  const endings = SOURCE_EXTENSION.test(target)
    ? [`.d.${flavour}ts`, `.${flavour}ts`, ".tsx"]
    : [".d.ts", ".js", "/index.d.ts", "/index.js"];
  return endings.map((ending) => posix.normalize(stemOf(target) + ending));
}

/** The files on disk that `typesVersions` could turn some paths into. Which of them applies is the compiler's to say. */
export function versionedTypes(manifest: JsonObject, paths: readonly string[], directory: string): string[] {
  const names = ["index", ...paths.map((path) => posix.normalize(path))];
  const candidates = pathMappings(manifest).flatMap(([pattern, targets]) =>
    codeIn(targets, true).flatMap((target) =>
      pattern.includes("*")
        ? names.flatMap((each) => starOf(pattern, each) ?? []).map((star) => fill(target, star))
        : [target],
    ),
  );
  return filesNamedBy(candidates, directory, false);
}

/** What a pattern exposes: what the build makes of the sources or, if there are none, what is there. */
export function patternContents(
  targets: readonly string[],
  hints: readonly string[],
  layout: Layout,
): Contents {
  const { directory } = layout;
  for (const target of isInstalled(directory) ? [] : new Set([...hints, ...targets])) {
    const isSource = /^(?:\.\/)?src\/|(?<!\.d)\.[cm]?tsx?$/.test(target);
    const stems = isSource
      ? [stemOf(target)]
      : sourceStems(target, layout).filter((stem) => !stem.startsWith("*"));
    for (const stem of new Set(stems)) {
      // A bundler makes any format of a plain source.
      const fits = (file: string, other: string): boolean =>
        formatLetterOf(file) === "" ||
        !SOURCE_EXTENSION.test(other) ||
        formatLetterOf(file) === formatLetterOf(other);
      const matches = matchesOf(stem, target, directory);
      if (matches.length === 0) continue;
      const builds = layout.builds.filter(({ outDirs }) =>
        outDirs.some((folder) => targets.some((each) => isWithin(folder, resolve(directory, each)))),
      );
      const contents: Contents = new Map();
      for (const { star, file } of matches.filter((each) => builds[0]?.compiles(each.file) ?? true)) {
        const made = targets.filter((each) => fits(file, each)).map((each) => fill(each, star));
        contents.set(star, [...(contents.get(star) ?? []), ...filesNamedBy(made, directory)]);
      }
      return contents;
    }
  }
  const stars = targets.flatMap((target) =>
    matchesOf(stemOf(target), target, directory).map(({ star }) => star),
  );
  return new Map(
    [...new Set(stars)].map((star) => [
      star,
      filesNamedBy(
        targets.map((target) => fill(target, star)),
        directory,
        false,
      ),
    ]),
  );
}

/** The files whose stems a pattern gives, each with the text for the `*` of `target`. */
function matchesOf(stem: string, target: string, directory: string): { star: string; file: string }[] {
  const folder = resolve(directory, posix.dirname(`${stem.split("*")[0]}x`));
  if (!isDirectory(folder) || !isWithin(directory, folder)) return [];
  return filesBelow(folder, { ...SILENTLY, enter: isSourceFolder })
    .filter(isSourceFile)
    .flatMap((file) => {
      const star = starOf(stem, withoutExtension(relativePath(directory, file)));
      const extension = SOURCE_EXTENSION.test(target) ? "" : `.${formatLetterOf(file)}js`;
      return star === undefined ? [] : [{ star: star + extension, file }];
    });
}

/** Tests whether `npm pack` takes a file: by `files` in package.json, else by .npmignore. The last rule that matches wins. */
export function packedTest(manifest: JsonObject, directory: string): (path: string) => boolean {
  const ignoreFile = join(directory, ".npmignore");
  const isListed = Array.isArray(manifest.files);
  const isPackedElsewhere =
    isObject(manifest.publishConfig) && manifest.publishConfig.directory !== undefined;
  if (isInstalled(directory) || isPackedElsewhere || (!isListed && !isFile(ignoreFile))) return () => true;
  const lines = isListed
    ? strings(manifest.files)
    : (readText(ignoreFile, SILENTLY) ?? "")
        .split("\n")
        .map((line) => line.trim())
        .filter((line) => /^[^#]/.test(line));
  const rules = lines.map((line) => {
    const pattern = line.replace(/^!/, "");
    const packs = isListed === (pattern === line);
    const isAnywhere = !/\/./.test(pattern) && !(isListed && packs);
    return { packs, matches: pathTest((isAnywhere ? "**/" : "") + pattern.replace(/^\.?\/+|^\.$/, "")) };
  });
  const main = strings(manifest.main).map((path) => posix.normalize(path));
  return (path) =>
    main.includes(path) || (rules.findLast(({ matches }) => matches(path))?.packs ?? !isListed);
}
