import { join, posix, resolve } from "node:path";
import type { Report } from "../../support/diagnostic.ts";
import {
  isSafePath,
  isWithin,
  relativePath,
  SOURCE_EXTENSION,
  withoutExtension,
} from "../../support/paths.ts";
import { SILENTLY } from "../decode.ts";
import { isDirectory, isFile } from "../disk.ts";
import { isObject, type JsonObject } from "../json.ts";
import { filesBelow, isSourceFile, isSourceFolder } from "../source-files.ts";
import { FORMAT_FOLDER, type Layout, layoutOf, sourceOf, sourceStems, stemOf } from "./built-paths.ts";
import { stringField } from "./package-json.ts";
import type { Toolchain } from "./toolchain.ts";
import type { NpmPackage } from "./workspaces.ts";

/** A module that users of the package can import, and the file that it is best documented from. */
export interface EntryPoint {
  specifier: string;
  file: string;
}

/** Exposed for tools or old imports, and by convention not public. */
const PRIVATE_PATH = /(?:^|\/)(?:internals?|private|_[^/]*)(?:\/|$)/;

/** Conditions for an old compiler or for one platform. Unless the compiler picks one, they are the last resort. */
const NARROW_CONDITION =
  /^(?:types@.*|browser|worker|workerd|deno|bun|electron|react-native|react-server|edge-light)$/;

/** The fields that pnpm and Yarn replace with those of `publishConfig` when they pack. */
const PUBLISHED_FIELDS = ["exports", "main", "module", "types", "typings", "typesVersions"];

/** Each subpath, such as `./operators`, with its value in package.json. */
type Subpaths = Map<string, unknown>;

/** A package's package.json as its users get it. */
function publishedManifest(manifest: JsonObject = {}): JsonObject {
  const overrides = isObject(manifest.publishConfig) ? Object.entries(manifest.publishConfig) : [];
  return { ...manifest, ...Object.fromEntries(overrides.filter(([key]) => PUBLISHED_FIELDS.includes(key))) };
}

/** Whether users can import files that are no entry points, by their paths. */
export function allowsDeepImports(manifest: JsonObject | undefined): boolean {
  const published = publishedManifest(manifest);
  return (
    !published.exports ||
    [...subpathsOf(published)].some(([subpath, value]) => subpath.includes("*") && codeIn(value).length > 0)
  );
}

/** Asks the compiler what each subpath of a package leads to, and maps that back to its source. */
export function findEntryPoints(
  { directory, manifest = {} }: NpmPackage,
  name: string,
  toolchain: Toolchain,
  report: Report,
): EntryPoint[] {
  const published = publishedManifest(manifest);
  const [subpaths, unpublished] = [subpathsOf(published), subpathsOf(manifest)];
  const hintsOf = (subpath: string): string[] => [
    ...new Set([subpaths, unpublished].flatMap((each) => codeIn(each.get(subpath)))),
  ];
  const layout = layoutOf(directory, toolchain);
  const stars = new Map<string, string[]>();
  for (const [subpath, value] of subpaths) {
    if (codeIn(value, true).length === 0 || isPermit(subpath, subpaths)) continue;
    const isPublic = (star: string): boolean =>
      !PRIVATE_PATH.test(fill(subpath, star)) && winningSubpath(fill(subpath, star), subpaths) === subpath;
    const found = subpath.includes("*")
      ? expandPattern([...hintsOf(subpath), ...codeIn(value, true)], layout).filter(isPublic)
      : [""];
    if (found.length > 0) stars.set(subpath, found);
  }

  // One match of a pattern tells which of its targets the compiler picks for all.
  const offered = [...stars].map(([subpath, [star]]) =>
    codeIn(subpaths.get(subpath), true).map((target) => fill(target, star!)),
  );
  const asked = [...stars].map(([subpath, [star]]) => fill(subpath, star!));
  const files = filesAround(
    [...offered.flat(), ...versionedTypes(published, [...offered.flat(), ...asked], directory)],
    directory,
  );
  const answers = stars.size > 0 ? toolchain.resolveSubpaths(published, files, asked, layout.conditions) : [];

  const entries = new Map<string, string>();
  for (const [index, [subpath, matches]] of [...stars].entries()) {
    const all = codeIn(subpaths.get(subpath), true);
    // Where there are no types at all, `module` is easier to read than the `main` that the compiler falls back on.
    const answer = published.exports || !/\.[cm]?js$/.test(answers[index] ?? "") ? answers[index] : undefined;
    const isPattern = subpath.includes("*");
    const chosen = isPattern
      ? all[offered[index]!.findIndex((target) => answer && stemOf(target) === stemOf(answer))]
      : answer;
    const others = chosen === undefined ? [...hintsOf(subpath), ...all] : hintsOf(subpath);
    const conventional = isPattern
      ? undefined
      : subpath === "."
        ? "index"
        : withoutExtension(subpath.slice(2));
    for (const star of matches) {
      const file = sourceOf(
        { chosen: chosen && fill(chosen, star), others: others.map((target) => fill(target, star)) },
        layout,
        conventional,
      );
      if (file) entries.set(fill(subpath, star), file);
      else if (!isPattern)
        report("entry-point", `found neither ${others[0] ?? chosen} nor a source for it`, {
          file: join(directory, "package.json"),
        });
    }
  }
  return [...entries].map(([subpath, file]) => ({ specifier: name + subpath.slice(1), file }));
}

function fill(pattern: string, star: string): string {
  return pattern.replaceAll("*", () => star);
}

function subpathsOf(manifest: JsonObject): Subpaths {
  const { exports } = manifest;
  // A subpath that ends in a slash is a form that Node has dropped.
  if (isObject(exports) && Object.keys(exports).some((key) => key.startsWith(".")))
    return new Map(Object.entries(exports).filter(([subpath]) => !subpath.endsWith("/")));
  if (exports) return new Map([[".", exports]]);
  const fields = ["source", "types", "typings", "module", "main"].flatMap(
    (key) => stringField(manifest, key) ?? [],
  );
  // Before `exports`, `typesVersions` was the way to give a subpath its types.
  const mapped = pathMappings(manifest).filter(
    ([path]) => !/\*|^\.$|^index$/.test(path) && !SOURCE_EXTENSION.test(path),
  );
  return new Map<string, unknown>([
    [".", fields.length === 0 && manifest.typesVersions ? "index" : fields],
    ...mapped.map(([path, targets]): [string, unknown] => [`./${posix.normalize(path)}`, targets]),
  ]);
}

/** The mappings in `typesVersions`, for whichever version. */
function pathMappings({ typesVersions }: JsonObject): [path: string, targets: unknown][] {
  return (isObject(typesVersions) ? Object.values(typesVersions) : [])
    .filter(isObject)
    .flatMap(Object.entries);
}

/** The files on disk that `typesVersions` could turn some paths into. Which of them applies is the compiler's to say. */
function versionedTypes(manifest: JsonObject, paths: readonly string[], directory: string): string[] {
  const names = ["index", ...paths.map((path) => posix.normalize(path))];
  const candidates = pathMappings(manifest).flatMap(([pattern, targets]) =>
    codeIn(targets, true).flatMap((target) =>
      pattern.includes("*")
        ? names.flatMap((each) => {
            const star = starOf(pattern, each);
            return star === undefined ? [] : fill(target, star);
          })
        : [target],
    ),
  );
  return candidates.flatMap(spellingsOf).filter((file) => isFile(join(directory, file)));
}

/** The files that the compiler may find for some targets: each of them, built or not, and what stands beside it. */
function filesAround(targets: readonly string[], directory: string): string[] {
  const named = targets
    .filter((target) => SOURCE_EXTENSION.test(target))
    .map((target) => posix.normalize(target));
  const beside = targets.flatMap(spellingsOf).filter((file) => isFile(join(directory, file)));
  return [...new Set([...named, ...beside])].filter(isSafePath);
}

function spellingsOf(target: string): string[] {
  const stem = stemOf(target);
  const endings = SOURCE_EXTENSION.test(target)
    ? [".d.ts", ".d.mts", ".d.cts"]
    : [".d.ts", ".js", "/index.d.ts", "/index.js"];
  return endings.map((ending) => posix.normalize(stem + ending));
}

/** The paths of code in a value of `exports`, under any conditions but, unless they are wanted, the narrow ones. */
function codeIn(value: unknown, withNarrow = false): string[] {
  if (typeof value === "string") return SOURCE_EXTENSION.test(value) || !/\.\w+$/.test(value) ? [value] : [];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value)
    .filter(([condition]) => withNarrow || !NARROW_CONDITION.test(condition))
    .sort(([a], [b]) => Number(NARROW_CONDITION.test(a)) - Number(NARROW_CONDITION.test(b)))
    .flatMap(([, inner]) => codeIn(inner, withNarrow));
}

/** Beside a main entry point, `"./*": "./*"` or `"./dist/*": "./dist/*"` only lifts the ban on deep imports, and declares no API. */
function isPermit(subpath: string, subpaths: Subpaths): boolean {
  const targets = codeIn(subpaths.get(subpath), true);
  const [folder = "", ...rest] = stemOf(subpath).split("/");
  if (!subpaths.has(".")) return false;
  if (folder === "*") return targets.every((target) => target === "./*");
  return (
    FORMAT_FOLDER.test(folder) &&
    rest.join() === "*" &&
    targets.some((target) => stemOf(target) === stemOf(subpath))
  );
}

/** As in Node: an exact subpath wins, and then the pattern with the longest start. */
function winningSubpath(concrete: string, subpaths: Subpaths): string | undefined {
  if (subpaths.has(concrete)) return concrete;
  return [...subpaths.keys()]
    .filter((key) => starOf(key, concrete) !== undefined)
    .sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length)[0];
}

function starOf(pattern: string, text: string): string | undefined {
  const [before = "", after] = pattern.split("*");
  const fits =
    after !== undefined &&
    text.length > before.length + after.length &&
    text.startsWith(before) &&
    text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : undefined;
}

/** What `*` can stand for, going by the sources if there are any, and else by the built files. */
function expandPattern(targets: readonly string[], layout: Layout): string[] {
  for (const target of targets) {
    const extension = SOURCE_EXTENSION.test(target) ? "" : ".js";
    const own = stemOf(target);
    const guessed = sourceStems(target, layout).filter((stem) => !stem.startsWith("*"));
    for (const pattern of /^(?:\.\/)?src\//.test(target) ? [own] : [...guessed, own]) {
      const folder = resolve(layout.directory, posix.dirname(`${pattern.split("*")[0]}x`));
      if (!isDirectory(folder) || !isWithin(layout.directory, folder)) continue;
      const files = filesBelow(folder, { ...SILENTLY, enter: isSourceFolder }).filter(isSourceFile);
      const stars = files.flatMap(
        (file) => starOf(pattern, withoutExtension(relativePath(layout.directory, file))) ?? [],
      );
      if (stars.length > 0) return [...new Set(stars)].map((star) => star + extension);
    }
  }
  return [];
}
