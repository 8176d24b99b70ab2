/**
 * Finds the sources behind the built files that package.json names, whether or not they have been built.
 * @module
 */
import { dirname, join, posix, resolve } from "node:path";
import { cached, groupBy } from "../../support/collections.ts";
import { Failure } from "../../support/diagnostic.ts";
import { isWithin, relativePath, SOURCE_EXTENSION, withoutExtension } from "../../support/paths.ts";
import { readText, SILENTLY } from "../decode.ts";
import { isFile, namesIn } from "../disk.ts";
import { isObject, type JsonObject, parseJsonObject } from "../json.ts";
import { stringField } from "./package-json.ts";

const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];
const DECLARATIONS = [".d.ts", ".d.mts", ".d.cts"];
const JAVASCRIPT = [".js", ".jsx", ".mjs", ".cjs"];

/** Folders of a build that stand for a format, and have no twin among the sources. */
const FORMAT_FOLDER =
  /^_?(?:dist|build|out|lib|src|types?|typings|dts|[cm]js|esm?\d*|commonjs|module|umd|modern|legacy|node|browser|development|production)$/;

/** The same in a bundle's name, as in `lib.esm.min.js`. */
const FORMAT_SUFFIX = /(?:\.(?:module|esm?|cjs|umd|min|modern|development|production))+$/;

/** Where a package keeps its sources and its build. The folders are relative to its directory. */
export interface Layout {
  directory: string;
  rootDirs: string[];
  outDirs: string[];
  /** The names in each folder that was looked at. A pattern may ask after tens of thousands of files. */
  listings: Map<string, Map<string, string[]>>;
}

export function layoutOf(directory: string): Layout {
  const options = ["tsconfig.build.json", "tsconfig.json"]
    .map((name) => readJson(join(directory, name))?.compilerOptions)
    .filter(isObject);
  const folders = (key: string): string[] =>
    options
      .flatMap((option) => stringField(option, key) ?? [])
      .map((path) => relativePath(directory, resolve(directory, path)));
  return {
    directory,
    rootDirs: [...new Set([...folders("rootDir"), "src", "source", "lib"])],
    outDirs: [...folders("declarationDir"), ...folders("outDir")],
    listings: new Map(),
  };
}

function readJson(file: string): JsonObject | undefined {
  try {
    return isFile(file) ? parseJsonObject(readText(file, SILENTLY) ?? "", file) : undefined;
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** Where the source of a built file may be, as paths without an extension, likeliest first. */
export function sourceStems(target: string, { rootDirs, outDirs }: Layout): string[] {
  const stem = stemOf(target);
  const inner = outDirs
    .filter((folder) => stem.startsWith(`${folder}/`))
    .map((folder) => stem.slice(folder.length + 1));
  const parts = stem.split("/");
  inner.push(stem);
  for (let from = 1; from < parts.length && FORMAT_FOLDER.test(parts[from - 1]!); from++)
    inner.push(parts.slice(from).join("/"));
  return inner
    .flatMap((path) => [path, path.replace(FORMAT_SUFFIX, "")])
    .flatMap((path) => [...rootDirs, ""].map((root) => posix.join(root, path)))
    .filter((path) => path !== stem);
}

export function stemOf(target: string): string {
  return posix.normalize(withoutExtension(target));
}

/** The names in a folder, by their lower case. The folder above tells cheaply that most guesses do not exist. */
function listingOf(folder: string, layout: Layout): Map<string, string[]> {
  return cached(layout.listings, folder, () => {
    const [above, name] = [posix.dirname(folder), posix.basename(folder)];
    const mayExist = above === folder || name === ".." || listingOf(above, layout).has(name.toLowerCase());
    return groupBy(mayExist ? namesIn(resolve(layout.directory, folder)) : [], (each) => each.toLowerCase());
  });
}

/** The best file to document these targets from. `conventional` is what its source is called if no path leads to it. */
export function sourceOf(
  targets: readonly string[],
  layout: Layout,
  conventional?: string,
): string | undefined {
  const { directory, rootDirs, outDirs } = layout;
  const find = (stems: readonly string[], extensions: readonly string[]): string | undefined => {
    for (const stem of new Set(stems.flatMap((each) => [each, `${each}/index`]))) {
      const folder = posix.dirname(stem);
      const names = listingOf(folder, layout);
      if (names.size === 0) continue;
      const found = extensions
        .map((extension) => posix.basename(stem) + extension)
        .flatMap((name) => {
          // A bundle is often named after its source, in lower case.
          const spellings = names.get(name.toLowerCase()) ?? [];
          return spellings.includes(name) ? [name] : spellings;
        })
        .map((name) => resolve(directory, folder, name))
        .find((file) => isFile(file) && isWithin(directory, file));
      if (found) return found;
    }
    return undefined;
  };
  const below = (folders: readonly string[]) => (stem: string) =>
    folders.some((folder) => stem.startsWith(`${folder}/`));
  const isBuilt = below(["dist", "build", "out", "types", ...outDirs]);
  const isSource = below(["src", "source"]);

  const written = targets.map(stemOf);
  const guessed = [...written, ...targets.flatMap((target) => sourceStems(target, layout))];
  const mapped = targets.flatMap((target) => mappedStem(target, directory) ?? []);
  const usual = conventional === undefined ? [] : rootDirs.map((root) => posix.join(root, conventional));
  return (
    find([...guessed, ...mapped, ...usual], TYPESCRIPT) ??
    // Declarations written by hand say more than the JavaScript beside them; generated ones do not.
    find(
      written.filter((stem) => !isBuilt(stem)),
      DECLARATIONS,
    ) ??
    find([...mapped, ...guessed.filter(isSource)], [...DECLARATIONS, ...JAVASCRIPT]) ??
    find(written, DECLARATIONS) ??
    find([...usual.filter(isSource), ...written], [...DECLARATIONS, ...JAVASCRIPT])
  );
}

/** The one source that a source map or a declaration map names. */
function mappedStem(target: string, directory: string): string | undefined {
  const map = resolve(directory, `${target}.map`);
  const { sources, sourceRoot } = readJson(map) ?? {};
  if (!Array.isArray(sources) || sources.length !== 1) return undefined;
  const file = resolve(dirname(map), typeof sourceRoot === "string" ? sourceRoot : "", String(sources[0]));
  return SOURCE_EXTENSION.test(file) ? stemOf(relativePath(directory, file)) : undefined;
}
