/**
 * Finds the sources behind the built files that package.json names, whether or not they have been built.
 * @module
 */
import { basename, dirname, join, posix, resolve } from "node:path";
import { cached, groupBy } from "../../support/collections.ts";
import {
  formatLetterOf,
  isWithin,
  relativePath,
  SOURCE_EXTENSION,
  withoutExtension,
} from "../../support/paths.ts";
import { SILENTLY } from "../decode.ts";
import { isDirectory, isFile, namesIn } from "../disk.ts";
import { readJsonObject } from "../json.ts";
import { filesBelow, isSourceFolder } from "../source-files.ts";
import type { NpmPackage } from "./manifest.ts";
import type { Build, Toolchain } from "./toolchain.ts";

const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];
const DECLARATIONS = [".d.ts", ".d.mts", ".d.cts"];
const JAVASCRIPT = [".js", ".jsx", ".mjs", ".cjs"];

/** Folders of a build that stand for a format, and have no twin among the sources. */
export const FORMAT_FOLDER =
  /^_?(?:dist|build|out|lib|src|types?|typings|dts|[cm]js|esm?\d*|commonjs|module|umd|modern|legacy|node|browser|development|production)$/;

/** The same in a bundle's name, as in `lib.esm.min.js`. */
const FORMAT_SUFFIX = /(?:\.(?:module|esm?|cjs|umd|min|modern|development|production))+$/;

/** Where a package keeps its sources and its build. The folders are relative to its directory. */
export interface Layout {
  directory: string;
  /** What its own tsconfig files say, the one for building first. */
  builds: Build[];
  rootDirs: string[];
  outDirs: string[];
  conditions: string[];
  /** What its other tsconfig files say. Finding them takes a walk, so it is done only when the rest fails. */
  otherBuilds: () => Build[];
  /** The names in each folder that was looked at. A pattern may ask after tens of thousands of files. */
  listings: Map<string, Map<string, string[]>>;
}

export function layoutOf(npmPackage: NpmPackage, toolchain: Toolchain): Layout {
  const { directory } = npmPackage;
  const files = ["tsconfig.build.json", "tsconfig.json"].map((name) => join(directory, name)).filter(isFile);
  const builds = files.map((file) => toolchain.readBuild(file));
  let others: Build[] | undefined;
  return {
    directory,
    builds,
    rootDirs: [
      ...new Set([
        ...within(
          directory,
          builds.flatMap(({ outDirs, rootDirs }) =>
            outDirs.length > 0 || rootDirs.length === 1 ? rootDirs : [],
          ),
        ),
        ...(isSvelte(npmPackage) ? [SVELTE_SOURCES] : []),
        "src",
        "source",
        "lib",
      ]),
    ],
    outDirs: within(
      directory,
      builds.flatMap(({ outDirs }) => outDirs),
    ),
    conditions: [...new Set(builds.flatMap(({ conditions }) => conditions))],
    otherBuilds: () =>
      (others ??= configsBelow(directory)
        .filter((file) => !files.includes(file))
        .map((file) => toolchain.readBuild(file))),
    listings: new Map(),
  };
}

/** The folder that Svelte's packager builds. */
export const SVELTE_SOURCES = "src/lib";

export function isSvelte({ directory, manifest }: NpmPackage): boolean {
  const isMarked =
    manifest?.svelte !== undefined || namesIn(directory).some((name) => name.startsWith("svelte.config."));
  return isMarked && isDirectory(join(directory, SVELTE_SOURCES));
}

function within(directory: string, folders: readonly string[]): string[] {
  return folders
    .filter((folder) => folder !== directory && isWithin(directory, folder))
    .map((folder) => relativePath(directory, folder));
}

const DEEPEST_CONFIG = 2;

function configsBelow(directory: string): string[] {
  const enter = (folder: string): boolean =>
    isSourceFolder(folder) &&
    relativePath(directory, folder).split("/").length <= DEEPEST_CONFIG &&
    !isFile(join(folder, "package.json"));
  return filesBelow(directory, { ...SILENTLY, enter }).filter((file) =>
    /^tsconfig(?:[.-].*)?\.json$/.test(basename(file)),
  );
}

/** Where the package's other tsconfig files, such as one in a subfolder, build a target from. */
function stemsByOtherBuilds(target: string, { directory, otherBuilds }: Layout): string[] {
  const stem = resolve(directory, stemOf(target));
  return otherBuilds().flatMap(({ outDirs, rootDirs }) =>
    outDirs
      .filter((folder) => isWithin(folder, stem))
      .flatMap((folder) =>
        rootDirs.map((root) => relativePath(directory, join(root, relativePath(folder, stem)))),
      ),
  );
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
  const paths = new Set(inner.flatMap((path) => [path, path.replace(FORMAT_SUFFIX, "")]));
  return [...paths]
    .flatMap((path) => [...rootDirs.map((root) => `${root}/${path}`), path])
    .filter((path) => path !== stem);
}

export function stemOf(target: string): string {
  return posix.normalize(withoutExtension(target));
}

/** The names in a folder, by the lower case of their stems. The folder above tells cheaply that most guesses do not exist. */
function listingOf(folder: string, layout: Layout): Map<string, string[]> {
  return cached(layout.listings, folder, () => {
    const [above, name] = [posix.dirname(folder), posix.basename(folder)];
    const mayExist = above === folder || name === ".." || listingOf(above, layout).has(foldedStem(name));
    return groupBy(mayExist ? namesIn(resolve(layout.directory, folder)) : [], foldedStem);
  });
}

function foldedStem(name: string): string {
  return withoutExtension(name).toLowerCase();
}

/** The file with a stem and the first of some extensions, or else the index of the folder of that name. */
function fileAt(
  stem: string,
  extensions: readonly string[],
  layout: Layout,
  isIndex = false,
): string | undefined {
  const { directory } = layout;
  const [folder, base] = [posix.dirname(stem), posix.basename(stem)];
  const namesakes = listingOf(folder, layout).get(base.toLowerCase()) ?? [];
  // A folder that has the name is among them, unless the name is only a way to one.
  if (namesakes.length === 0 && !/^\.*$/.test(base)) return undefined;
  const found = extensions
    .flatMap((extension) => {
      // A bundle is often named after its source, in lower case.
      const name = base + extension;
      const spellings = namesakes.filter((each) => each.toLowerCase() === name.toLowerCase());
      return spellings.includes(name) ? [name] : spellings;
    })
    .map((name) => resolve(directory, folder, name))
    .find((file) => isFile(file) && isWithin(directory, file));
  return found ?? (isIndex ? undefined : fileAt(`${stem}/index`, extensions, layout, true));
}

/** The files that package.json names for one subpath. */
export interface Targets {
  /** The one that the compiler picks for users. Only its declarations are the package's true ones. */
  chosen: string | undefined;
  /** The others, which may still lead to the source: a custom condition often names it outright. */
  others: readonly string[];
}

/** The best file to document a subpath from. `conventional` is what its source is called if no path leads to it. */
export function sourceOf(
  { chosen, others }: Targets,
  layout: Layout,
  conventional?: string,
): string | undefined {
  const targets = chosen === undefined ? others : [chosen, ...others];
  const { directory, rootDirs, outDirs } = layout;
  const find = (stems: readonly string[], extensions: readonly string[]): string | undefined => {
    for (const stem of new Set(stems)) {
      const found = fileAt(stem, extensions, layout);
      if (found) return found;
    }
    return undefined;
  };
  const below = (folders: readonly string[]) => (stem: string) =>
    folders.some((folder) => stem.startsWith(`${folder}/`));
  const isBuilt = below(["dist", "build", "out", "types", ...outDirs]);
  const isSource = below(["src", "source"]);

  const written = targets.map(stemOf);
  const declaring = chosen === undefined ? written : [stemOf(chosen)];
  // Several entry points may be built from one folder, so the chosen target has its turn before the others' guesses.
  const guessed = [
    ...written.filter(isSource),
    ...targets.flatMap((target) => [stemOf(target), ...sourceStems(target, layout)]),
  ];
  const likeliest = find(guessed, TYPESCRIPT);
  if (likeliest) return likeliest;
  const mapped = targets.flatMap((target) => mappedStem(target, directory) ?? []);
  const usual = conventional === undefined ? [] : rootDirs.map((root) => posix.join(root, conventional));
  return (
    find(mapped, TYPESCRIPT) ??
    find(
      targets.slice(0, 1).flatMap((target) => stemsByOtherBuilds(target, layout)),
      TYPESCRIPT,
    ) ??
    find(usual, TYPESCRIPT) ??
    // Declarations written by hand say more than the JavaScript beside them; generated ones do not.
    find(
      declaring.filter((stem) => !isBuilt(stem)),
      declarationsLike(chosen),
    ) ??
    find([...mapped, ...guessed.filter(isSource)], [...DECLARATIONS, ...JAVASCRIPT]) ??
    find([...declaring, ...written], declarationsLike(chosen)) ??
    find([...usual.filter(isSource), ...written], [...DECLARATIONS, ...JAVASCRIPT])
  );
}

/** The extensions of declarations, with that of a file's own format first: `a.d.mts` may differ from `a.d.ts`. */
function declarationsLike(file = ""): string[] {
  return [`.d.${formatLetterOf(file)}ts`, ...DECLARATIONS];
}

/** The one source that a source map or a declaration map names. */
function mappedStem(target: string, directory: string): string | undefined {
  const map = resolve(directory, `${target}.map`);
  const { sources, sourceRoot } = readJsonObject(map, SILENTLY) ?? {};
  if (!Array.isArray(sources) || sources.length !== 1) return undefined;
  const file = resolve(dirname(map), typeof sourceRoot === "string" ? sourceRoot : "", String(sources[0]));
  return SOURCE_EXTENSION.test(file) ? stemOf(relativePath(directory, file)) : undefined;
}
