import { basename, dirname, join, resolve } from "node:path";
import { compare } from "../model/collections.ts";
import { Failure, type Report } from "../model/diagnostic.ts";
import { isWithin, relativePath } from "../model/paths.ts";
import type { Settings } from "../options/options.ts";
import { commonDirectory, isDirectory, isFile, upward } from "./disk.ts";
import { type EntryPoint, findEntryPoints } from "./entry-points.ts";
import { exclude, findInputs, glob, type Inputs, isGlob } from "./inputs.ts";
import type { JsonObject } from "./json.ts";
import { readManifest, SILENTLY, sourceUrlOf, stringField } from "./manifest.ts";
import { linkedDependencies, workspaceRootOf, workspacesOf } from "./workspaces.ts";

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
  /** The entry points of other packages in the monorepo. */
  siblings: EntryPoint[];
}

/** What to read for a run: sources, or the `api.json` files of earlier runs. */
export interface Sources {
  name: string;
  version?: string | undefined;
  libraries: LibrarySources[];
  stored: string[];
}

export function findSources(settings: Settings, report: Report): Sources {
  const { cwd, inputs } = settings;
  for (const key of ["overview", "tsconfig"] as const) {
    const file = settings[key];
    if (file !== undefined && !isFile(file) && !(key === "tsconfig" && isDirectory(file)))
      throw new Failure("usage", `there is no ${key} file ${relativePath(cwd, file)}`);
  }
  const stored = inputs.filter((input) => /\.json$/i.test(input));
  if (stored.length > 0 && stored.length < inputs.length)
    throw new Failure("usage", "the inputs must be either sources or api.json files, not both");

  const named = inputs.length > 0 || settings.sourcepath !== undefined || settings.subpackages !== undefined;
  const libraries =
    stored.length > 0 ? [] : named ? [namedLibrary(settings, report)] : publishedLibraries(settings, report);
  if (stored.length === 0 && libraries.every(({ files }) => files.length === 0)) {
    throw new Failure(
      "usage",
      named
        ? "the inputs hold no source files"
        : "nothing to read: found no entry point in package.json, and no src directory; see --help",
    );
  }
  const manifest = readManifest(cwd, SILENTLY);
  const whole =
    libraries.length === 1
      ? libraries[0]!
      : { name: stringField(manifest, "name") ?? FALLBACK_NAME, version: stringField(manifest, "version") };
  return {
    name: whole.name,
    version: whole.version,
    libraries,
    stored: [...new Set(stored.flatMap((input) => storedFiles(input, cwd)))].sort(compare),
  };
}

/** Not the folder's name, since the same input must give the same site wherever it lies. */
const FALLBACK_NAME = "API";

function storedFiles(input: string, cwd: string): string[] {
  const files = isFile(resolve(cwd, input)) ? [resolve(cwd, input)] : isGlob(input) ? glob([input], cwd) : [];
  if (files.length === 0) throw new Failure("usage", `there is no file ${input}`);
  return files;
}

function namedLibrary(settings: Settings, report: Report): LibrarySources {
  const inputs = findInputs(settings, report);
  const root = commonDirectory(inputs.roots);
  // A package.json without a name, such as {"type": "module"} among the sources, is not a package's.
  const manifests = [...upward(root)].filter((folder) => isFile(join(folder, "package.json")));
  const isPackage = (folder: string): boolean =>
    folder === settings.cwd || stringField(readManifest(folder, SILENTLY), "name") !== undefined;
  const fallback =
    basename(root) === "src" ? dirname(root) : isWithin(settings.cwd, root) ? settings.cwd : root;
  const directory = manifests.find(isPackage) ?? fallback;
  const manifest = readManifest(directory, { report });
  const name = stringField(manifest, "name");
  const entryPoints = manifest && name ? findEntryPoints(directory, manifest, name, () => {}) : [];
  return { ...describe(directory, manifest, settings), ...inputs, entryPoints, fromEntryPoints: false };
}

/** The package in the current directory, or each package of the monorepo there that is not private. */
function publishedLibraries(settings: Settings, report: Report): LibrarySources[] {
  const manifest = readManifest(settings.cwd, { report });
  const members = workspacesOf(settings.cwd, manifest, { report }).map((directory) => ({
    directory,
    manifest: readManifest(directory, { report }),
  }));
  const published = members.filter((member) => member.manifest?.private !== true);
  // A library may keep only its examples or its website as workspaces.
  const isLibrary =
    manifest?.private !== true && ["exports", "main", "types"].some((key) => manifest?.[key] !== undefined);
  const own = isLibrary || members.length === 0 ? [{ directory: settings.cwd, manifest }] : [];
  const chosen =
    own.length + published.length > 0
      ? [...own, ...published.filter(({ directory }) => own.length === 0 || directory !== settings.cwd)]
      : members;
  const libraries = chosen
    .map((member) => publishedLibrary(member.directory, member.manifest, settings, report))
    .filter(({ files }) => files.length > 0);
  for (const library of libraries) {
    const twin = libraries.find((other) => other.name === library.name)!;
    if (twin !== library)
      throw new Failure("usage", `two packages are named ${library.name}`, {
        place: { file: join(library.directory, "package.json") },
      });
    library.siblings = [
      ...libraries.flatMap((other) => (other === library ? [] : other.entryPoints)),
      ...library.siblings,
    ];
  }
  return libraries.sort((a, b) => compare(a.name, b.name));
}

function publishedLibrary(
  directory: string,
  manifest: JsonObject | undefined,
  settings: Settings,
  report: Report,
): LibrarySources {
  const library = describe(directory, manifest, settings);
  const entryPoints = manifest ? findEntryPoints(directory, manifest, library.name, report) : [];
  const source = join(directory, "src");
  if (entryPoints.length === 0 && isDirectory(source)) {
    return {
      ...library,
      ...findInputs({ ...settings, inputs: [source] }, report),
      entryPoints,
      fromEntryPoints: false,
    };
  }
  const implicit = ["index.ts", "index.d.ts", "index.js"].map((name) => join(directory, name)).find(isFile);
  if (entryPoints.length === 0 && manifest && implicit)
    entryPoints.push({ specifier: library.name, file: implicit });
  const files = [...new Set(entryPoints.map(({ file }) => file))].sort(compare);
  const roots = [
    files.every((file) => isWithin(source, file)) ? source : commonDirectory(files.map(dirname)),
  ];
  return { ...library, files: exclude(files, roots, settings), roots, entryPoints, fromEntryPoints: true };
}

function describe(
  directory: string,
  manifest: JsonObject | undefined,
  settings: Settings,
): Omit<LibrarySources, keyof Inputs | "entryPoints" | "fromEntryPoints"> {
  const root = workspaceRootOf(directory);
  const below = root === undefined ? "" : relativePath(root, directory);
  const given = settings.sourceUrl?.replace("{path}", () =>
    isWithin(settings.cwd, directory) && directory !== settings.cwd
      ? `${relativePath(settings.cwd, directory)}/{path}`
      : "{path}",
  );
  const repository = manifest?.repository;
  const namesFolder = typeof repository === "object" && repository !== null && "directory" in repository;
  const fromManifest =
    sourceUrlOf(manifest, namesFolder || /\/tree\//.test(JSON.stringify(repository ?? "")) ? "" : below) ??
    (root && sourceUrlOf(readManifest(root, SILENTLY), below));
  return {
    name: stringField(manifest, "name") ?? (below || FALLBACK_NAME),
    version: stringField(manifest, "version"),
    description: stringField(manifest, "description"),
    directory,
    boundary: root ?? directory,
    sourceUrl: (given ?? fromManifest) || undefined,
    siblings: linkedDependencies(directory, manifest).flatMap((folder) => {
      const linked = readManifest(folder, SILENTLY) ?? {};
      return findEntryPoints(folder, linked, stringField(linked, "name") ?? basename(folder), () => {});
    }),
  };
}

/** A file's path from the source root that holds it. */
export function pathFromRoot({ roots }: Inputs, file: string): string | undefined {
  const root = roots.find((candidate) => isWithin(candidate, file));
  return root === undefined ? undefined : relativePath(root, file);
}
