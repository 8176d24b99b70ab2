import { basename, dirname, join } from "node:path";
import { splitLists, withPackageOptions } from "../options/settings.ts";
import type { PackageOptions, Settings } from "../options/types.ts";
import { compare } from "../support/collections.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { comparePaths, isWithin, relativePath, withoutExtension } from "../support/paths.ts";
import { allSources } from "./all-sources.ts";
import { SILENTLY } from "./decode.ts";
import { commonDirectory, isDirectory, isFile, upward } from "./disk.ts";
import { exclude, findInputs, type Inputs } from "./inputs.ts";
import { aliasesOf } from "./packages/aliases.ts";
import { isSvelte, SVELTE_SOURCES } from "./packages/built-paths.ts";
import type { EntryPoint } from "./packages/entry-points.ts";
import { isPrivate, type NpmPackage, readPackage, stringField } from "./packages/manifest.ts";
import { Packages } from "./packages/packages.ts";
import { sourceUrlOf } from "./packages/repository.ts";
import { allowsDeepImports } from "./packages/subpaths.ts";
import type { Toolchain } from "./packages/toolchain.ts";
import { linkedDependencies, packagesAt, workspaceRootOf } from "./packages/workspaces.ts";

/** What to read for one library. All paths are absolute. */
export interface LibrarySources extends Inputs {
  name: string;
  version?: string | undefined;
  description?: string | undefined;
  /** The folder of its package.json, which places are relative to. */
  directory: string;
  /** No file outside this folder is copied into the site. */
  boundary: string;
  sourceUrl?: string | undefined;
  entryPoints: EntryPoint[];
  /** Whether the files are the entry points, so that modules are named as they are imported. */
  fromEntryPoints: boolean;
  /** Whether users can import other files than the entry points. */
  allowsDeepImports: boolean;
  /** The entry points of the monorepo's packages, whose builds may not exist yet. */
  siblings: EntryPoint[];
  /** More `paths` for the compiler. */
  aliases: Record<string, string[]>;
  /** The package.json files that the compiler is to see in another form. */
  manifests: [file: string, text: string][];
  isPrivate: boolean;
  /** The options that it has of its own. */
  options?: PackageOptions;
}

/** The name of a project without one. The folder's name is not used, since the site must not depend on where the input lies. */
export const FALLBACK_NAME = "API";

/** The library that the inputs name. */
export function namedLibrary(settings: Settings, toolchain: Toolchain, report: Report): LibrarySources {
  const inputs = findInputs(settings, report);
  const own = readPackage(packageFolderOf(commonDirectory(inputs.roots), settings.cwd), { report });
  return libraryOfInputs(own, inputs, settings, new Packages(toolchain));
}

function libraryOfInputs(
  own: NpmPackage,
  inputs: Inputs,
  settings: Settings,
  packages: Packages,
): LibrarySources {
  // At the root of a monorepo, the inputs may lie in several of its packages.
  const members = packagesAt(own.directory, SILENTLY).filter(
    ({ directory }) => directory !== own.directory && inputs.files.some((file) => isWithin(directory, file)),
  );
  const read = (file: string): string =>
    inputs.shadowed.includes(file)
      ? inputs.files.find((input) => withoutExtension(input) === withoutExtension(file))!
      : file;
  const entryPoints = [own, ...members]
    .flatMap((each) => packages.entryPointsOf(each))
    .map(({ specifier, file }) => ({ specifier, file: read(file) }));
  return { ...libraryFacts(own, settings, packages), ...inputs, entryPoints, fromEntryPoints: false };
}

function packageFolderOf(root: string, cwd: string): string {
  // A package.json without a name, such as {"type": "module"} among the sources, is not a package's.
  const folder = [...upward(root)].find((above) => {
    const { manifest } = readPackage(above, SILENTLY);
    return manifest && (above === cwd || stringField(manifest, "name"));
  });
  if (folder) return folder;
  if (basename(root) === "src") return dirname(root);
  return isWithin(cwd, root) ? cwd : root;
}

/** The packages that the settings list. Else the one in the current directory, or each published one of the monorepo there. */
export function publishedLibraries(
  settings: Settings,
  toolchain: Toolchain,
  report: Report,
): LibrarySources[] {
  const known = new Packages(toolchain);
  const packages = settings.packages
    ? Object.keys(settings.packages).map((folder) => listedPackage(folder, settings.cwd, report))
    : packagesAt(settings.cwd, { report });
  // A lone package may share its name with the folder that `-exclude` means.
  const excluded = packages.length > 1 ? splitLists(settings.exclude) : [];
  const libraries = packages
    .filter(({ manifest }) => !excluded.some((name) => name === manifest?.name))
    .map((each) => {
      const options = settings.packages?.[each.directory];
      return {
        ...publishedLibrary(each, withPackageOptions(settings, options), known, report),
        ...(options && { options }),
      };
    })
    .filter(({ files }) => files.length > 0)
    .sort((a, b) => compare(a.name, b.name));
  const twin = libraries.find(({ name }, index) => name === libraries[index - 1]?.name);
  if (twin) {
    const place = { file: join(twin.directory, "package.json") };
    throw new Failure("usage", `two packages are named ${twin.name}`, { place });
  }
  return libraries;
}

function listedPackage(folder: string, cwd: string, report: Report): NpmPackage {
  if (!isDirectory(folder))
    throw new Failure("usage", `"packages": there is no directory ${relativePath(cwd, folder)}`);
  return readPackage(folder, { report });
}

function publishedLibrary(
  own: NpmPackage,
  settings: Settings,
  packages: Packages,
  report: Report,
): LibrarySources {
  const library = libraryFacts(own, settings, packages);
  const source = join(own.directory, "src");
  const faults: Parameters<Report>[] = [];
  const entryPoints = [...packages.entryPointsOf(own, library.name, (...fault) => faults.push(fault))];
  const named = settings.inputs.length > 0 ? findInputs(settings, report) : undefined;
  // Inputs that are all entry points are read as such, so that modules are named as they are imported.
  if (named && !named.files.every((file) => entryPoints.some((entry) => entry.file === file)))
    return libraryOfInputs(own, named, settings, packages);
  if (!named && entryPoints.length === 0 && isDirectory(source))
    return { ...library, ...allSources(own, settings, faults, report), entryPoints, fromEntryPoints: false };
  if (!named) for (const fault of faults) report(...fault);
  // Node's own default, for a package.json that names no entry point.
  const index = ["index.ts", "index.d.ts", "index.js"].map((name) => join(own.directory, name)).find(isFile);
  if (entryPoints.length === 0 && own.manifest && index)
    entryPoints.push({ specifier: library.name, file: index });
  const files = named?.files ?? [...new Set(entryPoints.map(({ file }) => file))].sort(comparePaths);
  const usual = [...(isSvelte(own) ? [join(own.directory, SVELTE_SOURCES)] : []), source];
  const roots = [
    usual.find((folder) => files.every((file) => isWithin(folder, file))) ??
      commonDirectory(files.map(dirname)),
  ];
  return {
    ...library,
    files: exclude(files, roots, settings),
    roots,
    shadowed: [],
    entryPoints,
    fromEntryPoints: true,
  };
}

function libraryFacts(
  own: NpmPackage,
  settings: Settings,
  packages: Packages,
): Omit<LibrarySources, keyof Inputs | "entryPoints" | "fromEntryPoints"> {
  const { directory, manifest } = own;
  const root = workspaceRootOf(directory);
  const top = root ?? directory;
  // A package sees the same siblings alone as in a run at the root, so that merging gives the same site.
  const listed = Object.keys(settings.packages ?? {});
  const siblings = [
    ...packages.inMonorepo(top),
    ...[...listed, ...linkedDependencies(own)].map((folder) => packages.at(folder)),
  ];
  return {
    name: stringField(manifest, "name") ?? (relativePath(top, directory) || FALLBACK_NAME),
    version: stringField(manifest, "version"),
    description: stringField(manifest, "description"),
    directory,
    boundary: top,
    sourceUrl: sourceUrlOf(own, root, settings),
    allowsDeepImports: allowsDeepImports(manifest),
    siblings: siblings.flatMap((each) => packages.entryPointsOf(each)),
    aliases: aliasesOf(own, root),
    manifests: [...new Set([own, ...siblings].map((each) => packages.manifestOf(each)))].filter(
      (each) => each !== undefined,
    ),
    isPrivate: isPrivate(manifest),
  };
}
