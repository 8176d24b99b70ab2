import { join, posix, resolve } from "node:path";
import type { Report } from "../../support/diagnostic.ts";
import { isWithin, relativePath, SOURCE_EXTENSION, withoutExtension } from "../../support/paths.ts";
import { SILENTLY } from "../decode.ts";
import { isDirectory } from "../disk.ts";
import { isObject, type JsonObject } from "../json.ts";
import { filesBelow, isSourceFile, isSourceFolder } from "../source-files.ts";
import { type Layout, layoutOf, sourceOf, sourceStems, stemOf } from "./built-paths.ts";
import { stringField } from "./package-json.ts";
import type { NpmPackage } from "./workspaces.ts";

/** A module that users of the package can import, and the file that it is best documented from. */
export interface EntryPoint {
  specifier: string;
  file: string;
}

/** Exposed for tools or old imports, and by convention not public. */
const PRIVATE_PATH = /(?:^|\/)(?:internals?|private|_[^/]*)(?:\/|$)/;

/** Conditions for an old compiler or for one platform, whose targets are the last resort. */
const NARROW_CONDITION =
  /^(?:types@.*|browser|worker|workerd|deno|bun|electron|react-native|react-server|edge-light)$/;

/** Each subpath, such as `./operators`, with the targets of all its conditions. */
type Subpaths = Map<string, string[]>;

/** Reads `exports`, else `types` and `main`, and maps each built path back to its source. */
export function findEntryPoints(
  { directory, manifest = {} }: NpmPackage,
  name: string,
  report: Report,
): EntryPoint[] {
  const layout = layoutOf(directory);
  const subpaths = subpathsOf(manifest);
  const entries = new Map<string, string>();
  for (const [subpath, targets] of subpaths) {
    const code = targets.filter((target) => SOURCE_EXTENSION.test(target) || !/\.\w+$/.test(target));
    if (code.length === 0) continue;
    if (!subpath.includes("*")) {
      const file = sourceOf(code, layout, subpath === "." ? "index" : withoutExtension(subpath.slice(2)));
      if (file) entries.set(subpath, file);
      else
        report("entry-point", `found neither ${code[0]} nor a source for it`, {
          file: join(directory, "package.json"),
        });
      continue;
    }
    // Beside a main entry point, `"./*": "./*"` only lifts the ban on deep imports, and declares no API.
    if (code.every((target) => target === "./*") && subpaths.has(".")) continue;
    for (const star of expandPattern(code, layout)) {
      const concrete = subpath.replace("*", () => star);
      if (PRIVATE_PATH.test(concrete) || winningSubpath(concrete, subpaths) !== subpath) continue;
      const file = sourceOf(
        code.map((target) => target.replaceAll("*", () => star)),
        layout,
      );
      if (file) entries.set(concrete, file);
    }
  }
  return [...entries].map(([subpath, file]) => ({ specifier: name + subpath.slice(1), file }));
}

function subpathsOf(manifest: JsonObject): Subpaths {
  const { exports } = manifest;
  if (isObject(exports) && Object.keys(exports).some((key) => key.startsWith("."))) {
    // A subpath that ends in a slash is a form that Node has dropped.
    const current = Object.entries(exports).filter(([subpath]) => !subpath.endsWith("/"));
    return new Map(current.map(([subpath, value]) => [subpath, targetsOf(value)]));
  }
  const fields = ["source", "types", "typings", "module", "main"].flatMap(
    (key) => stringField(manifest, key) ?? [],
  );
  return new Map([[".", exports ? targetsOf(exports) : fields]]);
}

function targetsOf(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value)
    .sort(([a], [b]) => Number(NARROW_CONDITION.test(a)) - Number(NARROW_CONDITION.test(b)))
    .flatMap(([, inner]) => targetsOf(inner));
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
