import { dirname, join, posix, resolve } from "node:path";
import { Failure, type Report } from "../model/diagnostic.ts";
import { isWithin, relativePath, SOURCE_EXTENSION, withoutExtension } from "../model/paths.ts";
import { readText } from "./decode.ts";
import { isDirectory, isFile } from "./disk.ts";
import { isObject, type JsonObject, parseJsonObject } from "./json.ts";
import { SILENTLY, stringField } from "./manifest.ts";
import { filesBelow, isSourceFile, isSourceFolder } from "./tree.ts";

/** A module that users of the package can import, and the file that it is best documented from. */
export interface EntryPoint {
  specifier: string;
  file: string;
}

const EXTENSIONS = [
  ".ts",
  ".tsx",
  ".mts",
  ".cts",
  ".d.ts",
  ".d.mts",
  ".d.cts",
  ".js",
  ".jsx",
  ".mjs",
  ".cjs",
];
/** Folders of a build that stand for a format, and have no twin among the sources. */
const FORMAT_FOLDER =
  /^_?(?:dist|build|out|lib|src|types?|typings|dts|[cm]js|esm?\d*|commonjs|module|umd|modern|legacy|node|browser|development|production)$/;
/** Exposed for tools or old imports, and by convention not public. */
const PRIVATE_PATH = /(?:^|\/)(?:internals?|private|_[^/]*)(?:\/|$)/;

/** Reads `exports`, else `types` and `main`, and maps each built path back to its source. */
export function findEntryPoints(
  directory: string,
  manifest: JsonObject,
  name: string,
  report: Report,
): EntryPoint[] {
  const layout = { directory, ...compilerFolders(directory) };
  const subpaths = subpathsOf(manifest);
  const entries = new Map<string, string>();
  for (const [subpath, targets] of subpaths) {
    const code = targets.filter((target) => SOURCE_EXTENSION.test(target) || !/\.\w+$/.test(target));
    if (code.length === 0) continue;
    if (subpath.includes("*")) {
      for (const star of expandPattern(code, layout)) {
        const concrete = subpath.replace("*", () => star);
        const file = sourceOf(
          code.map((target) => target.replaceAll("*", () => star)),
          layout,
        );
        if (file && !PRIVATE_PATH.test(concrete) && winningSubpath(concrete, subpaths) === subpath)
          entries.set(concrete, file);
      }
      continue;
    }
    const file = sourceOf(code, layout, subpath === "." ? "index" : subpath.slice(2));
    if (file) entries.set(subpath, file);
    else
      report("entry-point", `found neither ${code[0]} nor a source for it`, {
        file: join(directory, "package.json"),
      });
  }
  return [...entries].map(([subpath, file]) => ({ specifier: name + subpath.slice(1), file }));
}

/** Each subpath with the targets of all its conditions. */
function subpathsOf(manifest: JsonObject): Map<string, string[]> {
  const leaves = (value: unknown): string[] =>
    typeof value === "string"
      ? [value]
      : typeof value === "object" && value
        ? Object.values(value).flatMap(leaves)
        : [];
  const { exports } = manifest;
  if (isObject(exports) && Object.keys(exports).some((key) => key.startsWith("."))) {
    return new Map(
      Object.entries(exports)
        .filter(([key]) => !key.endsWith("/"))
        .map(([key, value]) => [key, leaves(value)]),
    );
  }
  const fields = ["source", "types", "typings", "module", "main"].flatMap(
    (key) => stringField(manifest, key) ?? [],
  );
  return new Map([[".", exports ? leaves(exports) : fields]]);
}

/** As in Node: an exact subpath wins, and then the pattern with the longest start. */
function winningSubpath(concrete: string, subpaths: Map<string, string[]>): string | undefined {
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

interface Layout {
  directory: string;
  rootDirs: string[];
  outDirs: string[];
}

function compilerFolders(directory: string): Omit<Layout, "directory"> {
  const options = ["tsconfig.build.json", "tsconfig.json"]
    .map((name) => readJson(join(directory, name))?.compilerOptions)
    .filter(isObject);
  const folders = (key: string): string[] =>
    options
      .flatMap((option) => stringField(option, key) ?? [])
      .map((path) => relativePath(directory, resolve(directory, path)));
  return {
    rootDirs: [...new Set([...folders("rootDir"), "src", "source", "lib"])],
    outDirs: [...folders("declarationDir"), ...folders("outDir")],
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
function sourceStems(target: string, { rootDirs, outDirs }: Layout): string[] {
  const stem = posix.normalize(withoutExtension(target));
  const inner = outDirs
    .filter((folder) => stem.startsWith(`${folder}/`))
    .map((folder) => stem.slice(folder.length + 1));
  const parts = stem.split("/");
  inner.push(stem);
  for (let from = 1; from < parts.length && FORMAT_FOLDER.test(parts[from - 1]!); from++)
    inner.push(parts.slice(from).join("/"));
  return inner
    .flatMap((path) => [...rootDirs, ""].map((root) => posix.join(root, path)))
    .filter((path) => path !== stem);
}

function sourceOf(targets: readonly string[], layout: Layout, conventional?: string): string | undefined {
  const { directory } = layout;
  const find = (stems: readonly string[], extensions = EXTENSIONS): string | undefined => {
    for (const stem of stems) {
      for (const path of [stem, `${stem}/index`]) {
        const file = extensions.map((extension) => resolve(directory, path + extension)).find(isFile);
        if (file && isWithin(directory, file)) return file;
      }
    }
    return undefined;
  };
  const written = targets.map((target) => posix.normalize(withoutExtension(target)));
  const guessed = targets.flatMap((target) => sourceStems(target, layout));
  const fallback =
    conventional === undefined ? [] : layout.rootDirs.map((root) => posix.join(root, conventional));
  const typescript = EXTENSIONS.slice(0, 4);
  const inSourceFolder = (stem: string): boolean => /^(?:src|source)\//.test(stem);
  // Declarations written by hand beside JavaScript say more than it does; generated ones, which are in a build folder, do not.
  const handWritten = written.filter((stem) => !/^(?:dist|build|out|types)\//.test(stem));
  return (
    find([...written, ...guessed], typescript) ??
    mappedSource(targets, directory) ??
    find(fallback, typescript) ??
    find(handWritten, EXTENSIONS.slice(4, 7)) ??
    find([...written, ...guessed].filter(inSourceFolder)) ??
    find(written, EXTENSIONS.slice(4, 7)) ??
    find(fallback.filter(inSourceFolder)) ??
    find(written)
  );
}

/** The one source that a source map or a declaration map names. */
function mappedSource(targets: readonly string[], directory: string): string | undefined {
  for (const target of targets) {
    const map = resolve(directory, `${target}.map`);
    const { sources, sourceRoot } = readJson(map) ?? {};
    if (!Array.isArray(sources) || sources.length !== 1) continue;
    const file = resolve(dirname(map), typeof sourceRoot === "string" ? sourceRoot : "", String(sources[0]));
    if (isFile(file) && SOURCE_EXTENSION.test(file) && isWithin(directory, file)) return file;
  }
  return undefined;
}

/** What `*` can stand for, going by the sources if there are any, and else by the built files. */
function expandPattern(targets: readonly string[], layout: Layout): string[] {
  for (const target of targets) {
    const extension = SOURCE_EXTENSION.test(target) ? "" : ".js";
    const own = posix.normalize(withoutExtension(target));
    const guessed = sourceStems(target, layout).filter((stem) => !stem.startsWith("*"));
    for (const pattern of /^(?:\.\/)?src\//.test(target) ? [own] : [...guessed, own]) {
      const folder = resolve(layout.directory, posix.dirname(`${pattern.split("*")[0]}x`));
      if (!isDirectory(folder) || !isWithin(layout.directory, folder)) continue;
      const files = filesBelow(folder, { report: () => {}, enter: isSourceFolder }).filter(isSourceFile);
      const stars = files.flatMap(
        (file) => starOf(pattern, withoutExtension(relativePath(layout.directory, file))) ?? [],
      );
      if (stars.length > 0) return [...new Set(stars)].map((star) => star + extension);
    }
  }
  return [];
}
