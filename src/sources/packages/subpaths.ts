/**
 * The subpaths that a package.json declares, and the files that it names for them.
 * @module
 */
import { posix } from "node:path";
import { isObject } from "../../support/collections.ts";
import { SOURCE_EXTENSION } from "../../support/paths.ts";
import type { JsonObject } from "../json.ts";
import { FORMAT_FOLDER, stemOf } from "./built-paths.ts";
import { stringField } from "./manifest.ts";

/** Conditions for an old compiler or for one platform. Unless the compiler picks one, they are the last resort. */
const NARROW_CONDITION =
  /^(?:types@.*|browser|worker|workerd|deno|bun|electron|react-native|react-server|edge-light)$/;

/** The fields that pnpm and Yarn replace with those of `publishConfig` when they pack. */
const PUBLISHED_FIELDS = ["exports", "main", "module", "types", "typings", "typesVersions"];

/** Each subpath, such as `./operators`, with its value in package.json. */
export type Subpaths = Map<string, unknown>;

/** A package's package.json as its users get it. */
export function publishedManifest(manifest: JsonObject = {}): JsonObject {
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

export function subpathsOf(manifest: JsonObject): Subpaths {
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
export function pathMappings({ typesVersions }: JsonObject): [path: string, targets: unknown][] {
  return (isObject(typesVersions) ? Object.values(typesVersions) : [])
    .filter(isObject)
    .flatMap(Object.entries);
}

/** The paths of code in a value of `exports`, under any conditions but, unless they are wanted, the narrow ones. */
export function codeIn(value: unknown, withNarrow = false): string[] {
  if (typeof value === "string") return SOURCE_EXTENSION.test(value) || !/\.\w+$/.test(value) ? [value] : [];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value)
    .filter(([condition]) => withNarrow || !NARROW_CONDITION.test(condition))
    .sort(([a], [b]) => Number(NARROW_CONDITION.test(a)) - Number(NARROW_CONDITION.test(b)))
    .flatMap(([, inner]) => codeIn(inner, withNarrow));
}

/** Beside a main entry point, `"./*": "./*"` or `"./dist/*": "./dist/*"` only lifts the ban on deep imports, and declares no API. */
export function isPermit(subpath: string, subpaths: Subpaths): boolean {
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

/** The names of all the conditions in a value of `exports`. */
export function conditionsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(conditionsIn);
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, inner]) => [
    ...(key.startsWith(".") ? [] : [key]),
    ...conditionsIn(inner),
  ]);
}

export function fill(pattern: string, star: string): string {
  return pattern.replaceAll("*", () => star);
}

/** What `*` stands for if a pattern is to give a text. Every `*` stands for the same. */
export function starOf(pattern: string, text: string): string | undefined {
  const parts = pattern.split("*");
  const length = (text.length - parts.join("").length) / (parts.length - 1);
  if (!Number.isInteger(length) || length < 1) return undefined;
  const star = text.slice(parts[0]!.length, parts[0]!.length + length);
  return fill(pattern, star) === text ? star : undefined;
}
