import { isAbsolute, join, resolve } from "node:path";
import type { Settings } from "../options/types.ts";
import { isWebAddress } from "../options/validate.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { comparePaths, isWithin, relativePath } from "../support/paths.ts";
import { SILENTLY } from "./decode.ts";
import { isDirectory, isFile } from "./disk.ts";
import { glob, isGlob } from "./glob.ts";
import type { Inputs } from "./inputs.ts";
import { FALLBACK_NAME, type LibrarySources, namedLibrary, publishedLibraries } from "./libraries.ts";
import { readPackage, stringField } from "./packages/manifest.ts";
import { repositoryName } from "./packages/repository.ts";
import type { Toolchain } from "./packages/toolchain.ts";

/** What to read for a run: sources, or the `api.json` files of earlier runs. */
export interface Sources {
  name: string;
  version?: string | undefined;
  libraries: LibrarySources[];
  stored: string[];
}

/** Finds what a run reads. `toolchain` starts the compiler, and is called only if there are sources. */
export async function findSources(
  settings: Settings,
  toolchain: () => Promise<Toolchain>,
  report: Report,
): Promise<Sources> {
  requireNamedFiles(settings);
  const stored = findStored(settings);
  const libraries = stored.length > 0 ? [] : findLibraries(settings, await toolchain(), report);
  if (libraries.length === 1)
    return { name: libraries[0]!.name, version: libraries[0]!.version, libraries, stored };
  const { manifest } = readPackage(settings.cwd, SILENTLY);
  const name = stringField(manifest, "name") ?? FALLBACK_NAME;
  return { name, version: stringField(manifest, "version"), libraries, stored };
}

/** The root of a monorepo often has a name that says nothing. The site is then named after what its packages share. */
export function monorepoName(given: string, packages: readonly string[], cwd: string): string {
  const [generic, scope] =
    /^(?:(@[^/]+)\/)?_*(?:root|mono-?repo|workspaces?|source|repo)_*$/i.exec(given) ?? [];
  if (!generic) return given;
  const scopes = new Set(packages.map((name) => /^@[^/]+/.exec(name)?.[0]));
  const shared = scopes.size === 1 ? [...scopes][0] : undefined;
  return scope ?? shared ?? repositoryName(readPackage(cwd, SILENTLY).manifest) ?? FALLBACK_NAME;
}

/** Checks that the files which options name exist. It is done first, so that `--check` finds these mistakes and no run compiles in vain. */
function requireNamedFiles(settings: Settings): void {
  const { cwd, outDir, overview, tsconfig, templates, favicon, logo, addStylesheet = [] } = settings;
  const need = (what: string, path: string | undefined, exists = isFile): void => {
    if (path !== undefined && !exists(path))
      throw new Failure("usage", `there is no ${what} ${relativePath(cwd, path)}`);
  };
  need("prelude", settings.examplePrelude);
  need("overview file", overview);
  need("tsconfig file", tsconfig && isDirectory(tsconfig) ? join(tsconfig, "tsconfig.json") : tsconfig);
  need("directory of templates", templates, isDirectory);
  need("favicon file", favicon);
  need("logo file", logo);
  for (const own of Object.values(settings.packages ?? {})) need("overview file", own.overview);
  for (const script of settings.addScript ?? []) if (!isWebAddress(script)) need("script", script);
  if (settings.locale && isAbsolute(settings.locale)) need("file of labels", settings.locale);
  for (const stylesheet of addStylesheet) need("stylesheet", stylesheet);
  if (isFile(outDir) && !settings.check)
    throw new Failure("usage", `-d: ${relativePath(cwd, outDir)} is a file, and not a directory`);
}

function findLibraries(settings: Settings, toolchain: Toolchain, report: Report): LibrarySources[] {
  if (settings.inputs.length > 0 || settings.sourcepath || settings.subpackages) {
    const library = namedLibrary(settings, toolchain, report);
    if (library.files.length === 0) throw new Failure("usage", "the inputs hold no source files");
    return [library];
  }
  const libraries = publishedLibraries(settings, toolchain, report);
  if (libraries.length > 0) return libraries;
  const reason = settings.exclude?.length
    ? "-exclude leaves no entry point of package.json, and no file in src"
    : "found no entry point in package.json, and no src directory";
  throw new Failure("usage", `nothing to read: ${reason}; see --help`);
}

function findStored({ inputs, cwd }: Settings): string[] {
  const stored = inputs.filter((input) => /\.json$/i.test(input));
  if (stored.length > 0 && stored.length < inputs.length)
    throw new Failure("usage", "the inputs must be either sources or api.json files, not both");
  const files = stored.flatMap((input) => {
    if (isFile(resolve(cwd, input))) return [resolve(cwd, input)];
    const matched = isGlob(input) ? glob(input, cwd) : [];
    if (matched.length === 0) throw new Failure("usage", `there is no file ${input}`);
    return matched;
  });
  return [...new Set(files)].sort(comparePaths);
}

/** A file's path from the source root that holds it. */
export function pathFromRoot({ roots }: Inputs, file: string): string | undefined {
  const root = roots.find((candidate) => isWithin(candidate, file));
  return root === undefined ? undefined : relativePath(root, file);
}
