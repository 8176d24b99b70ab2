import { basename, dirname, join } from "node:path";
import { splitLists } from "../options/settings.ts";
import type { Settings } from "../options/types.ts";
import { cached, compare } from "../support/collections.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { comparePaths, isWithin, relativePath, withoutExtension } from "../support/paths.ts";
import { SILENTLY } from "./decode.ts";
import { commonDirectory, isDirectory, isFile, upward } from "./disk.ts";
import { exclude, findInputs, type Inputs } from "./inputs.ts";
import { allowsDeepImports, type EntryPoint, findEntryPoints } from "./packages/entry-points.ts";
import { readPackageJson, stringField } from "./packages/package-json.ts";
import { sourceUrlOf } from "./packages/repository.ts";
import type { Toolchain } from "./packages/toolchain.ts";
import {
  linkedDependencies,
  type NpmPackage,
  packagesAt,
  readPackage,
  workspaceRootOf,
} from "./packages/workspaces.ts";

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
}

/** The name of a project without one. The folder's name is not used, since the site must not depend on where the input lies. */
export const FALLBACK_NAME = "API";

/** The library that the inputs name. */
export function namedLibrary(settings: Settings, toolchain: Toolchain, report: Report): LibrarySources {
  const inputs = findInputs(settings, report);
  const own = readPackage(packageFolderOf(commonDirectory(inputs.roots), settings.cwd), { report });
  const packages = new Packages(toolchain);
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
    const manifest = readPackageJson(above, SILENTLY);
    return manifest && (above === cwd || stringField(manifest, "name"));
  });
  if (folder) return folder;
  if (basename(root) === "src") return dirname(root);
  return isWithin(cwd, root) ? cwd : root;
}

/** The package in the current directory, or each published package of the monorepo there. */
export function publishedLibraries(
  settings: Settings,
  toolchain: Toolchain,
  report: Report,
): LibrarySources[] {
  const known = new Packages(toolchain);
  const packages = packagesAt(settings.cwd, { report });
  // A lone package may share its name with the folder that `-exclude` means.
  const excluded = packages.length > 1 ? splitLists(settings.exclude) : [];
  const libraries = packages
    .filter(({ manifest }) => !excluded.some((name) => name === manifest?.name))
    .map((each) => publishedLibrary(each, settings, known, report))
    .filter(({ files }) => files.length > 0)
    .sort((a, b) => compare(a.name, b.name));
  const twin = libraries.find(({ name }, index) => name === libraries[index - 1]?.name);
  if (twin) {
    const place = { file: join(twin.directory, "package.json") };
    throw new Failure("usage", `two packages are named ${twin.name}`, { place });
  }
  return libraries;
}

function publishedLibrary(
  own: NpmPackage,
  settings: Settings,
  packages: Packages,
  report: Report,
): LibrarySources {
  const library = libraryFacts(own, settings, packages);
  const entryPoints = [...packages.entryPointsOf(own, library.name, report)];
  const source = join(own.directory, "src");
  if (entryPoints.length === 0 && isDirectory(source)) {
    const inputs = findInputs({ ...settings, inputs: [source] }, report);
    return { ...library, ...inputs, entryPoints, fromEntryPoints: false };
  }
  // Node's own default, for a package.json that names no entry point.
  const index = ["index.ts", "index.d.ts", "index.js"].map((name) => join(own.directory, name)).find(isFile);
  if (entryPoints.length === 0 && own.manifest && index)
    entryPoints.push({ specifier: library.name, file: index });
  const files = [...new Set(entryPoints.map(({ file }) => file))].sort(comparePaths);
  const roots = [
    files.every((file) => isWithin(source, file)) ? source : commonDirectory(files.map(dirname)),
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

/** Finds the entry points of packages, each package's once in a run. */
class Packages {
  readonly #toolchain: Toolchain;
  readonly #found = new Map<string, { entryPoints: EntryPoint[]; faults: Parameters<Report>[] }>();
  readonly #monorepos = new Map<string, EntryPoint[]>();

  constructor(toolchain: Toolchain) {
    this.#toolchain = toolchain;
  }

  /** Only a package with a name can be imported. */
  entryPointsOf(
    npmPackage: NpmPackage,
    name = stringField(npmPackage.manifest, "name"),
    report?: Report,
  ): EntryPoint[] {
    if (name === undefined) return [];
    const { entryPoints, faults } = cached(this.#found, `${name} ${npmPackage.directory}`, () => {
      const reported: Parameters<Report>[] = [];
      return {
        entryPoints: findEntryPoints(npmPackage, name, this.#toolchain, (...fault) => reported.push(fault)),
        faults: reported,
      };
    });
    for (const fault of faults) report?.(...fault);
    return entryPoints;
  }

  /** Those of all the packages of a monorepo. */
  inMonorepo(root: string): EntryPoint[] {
    return cached(this.#monorepos, root, () =>
      packagesAt(root, SILENTLY).flatMap((each) => this.entryPointsOf(each)),
    );
  }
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
  const members = packages.inMonorepo(top);
  const linked = linkedDependencies(own).flatMap((folder) =>
    packages.entryPointsOf(readPackage(folder, SILENTLY)),
  );
  return {
    name: stringField(manifest, "name") ?? (relativePath(top, directory) || FALLBACK_NAME),
    version: stringField(manifest, "version"),
    description: stringField(manifest, "description"),
    directory,
    boundary: top,
    sourceUrl: sourceUrlOf(own, root, settings),
    allowsDeepImports: allowsDeepImports(manifest),
    siblings: [...members, ...linked],
  };
}
