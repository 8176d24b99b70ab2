import { resolve } from "node:path";
import { compare } from "../model/collections.ts";
import { Failure, type Report } from "../model/diagnostic.ts";
import { isWithin, relativePath } from "../model/paths.ts";
import type { Settings } from "../options/options.ts";
import { isDirectory, isFile } from "./disk.ts";
import { glob, isGlob } from "./glob.ts";
import type { Inputs } from "./inputs.ts";
import { FALLBACK_NAME, type LibrarySources, namedLibrary, publishedLibraries } from "./libraries.ts";
import { readManifest, SILENTLY, stringField } from "./manifest.ts";

export type { LibrarySources };

/** What to read for a run: sources, or the `api.json` files of earlier runs. */
export interface Sources {
  name: string;
  version?: string | undefined;
  libraries: LibrarySources[];
  stored: string[];
}

export function findSources(settings: Settings, report: Report): Sources {
  requireNamedFiles(settings);
  const stored = findStored(settings);
  const libraries = stored.length > 0 ? [] : findLibraries(settings, report);
  if (libraries.length === 1)
    return { name: libraries[0]!.name, version: libraries[0]!.version, libraries, stored };
  const manifest = readManifest(settings.cwd, SILENTLY);
  const name = stringField(manifest, "name") ?? FALLBACK_NAME;
  return { name, version: stringField(manifest, "version"), libraries, stored };
}

function requireNamedFiles({ cwd, overview, tsconfig }: Settings): void {
  if (overview !== undefined && !isFile(overview))
    throw new Failure("usage", `there is no overview file ${relativePath(cwd, overview)}`);
  if (tsconfig !== undefined && !isFile(tsconfig) && !isDirectory(tsconfig))
    throw new Failure("usage", `there is no tsconfig file ${relativePath(cwd, tsconfig)}`);
}

function findLibraries(settings: Settings, report: Report): LibrarySources[] {
  if (settings.inputs.length > 0 || settings.sourcepath || settings.subpackages) {
    const library = namedLibrary(settings, report);
    if (library.files.length === 0) throw new Failure("usage", "the inputs hold no source files");
    return [library];
  }
  const libraries = publishedLibraries(settings, report);
  if (libraries.length === 0)
    throw new Failure(
      "usage",
      "nothing to read: found no entry point in package.json, and no src directory; see --help",
    );
  return libraries;
}

function findStored({ inputs, cwd }: Settings): string[] {
  const stored = inputs.filter((input) => /\.json$/i.test(input));
  if (stored.length > 0 && stored.length < inputs.length)
    throw new Failure("usage", "the inputs must be either sources or api.json files, not both");
  const files = stored.flatMap((input) => {
    if (isFile(resolve(cwd, input))) return [resolve(cwd, input)];
    const matched = isGlob(input) ? glob([input], cwd) : [];
    if (matched.length === 0) throw new Failure("usage", `there is no file ${input}`);
    return matched;
  });
  return [...new Set(files)].sort(compare);
}

/** A file's path from the source root that holds it. */
export function pathFromRoot({ roots }: Inputs, file: string): string | undefined {
  const root = roots.find((candidate) => isWithin(candidate, file));
  return root === undefined ? undefined : relativePath(root, file);
}
