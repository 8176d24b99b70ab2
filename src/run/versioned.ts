/**
 * A site with a folder for each version. Each folder has a manifest of its own, and so has the top, so no run can
 * touch the files of another version.
 * @module
 */
import { join } from "node:path";
import { versionFiles } from "../doclets/html/navigation/version-files.ts";
import { publishedUrl } from "../doclets/shared/links.ts";
import type { Project } from "../model/project.ts";
import { listVersions, type VersionList } from "../model/versions.ts";
import type { Settings } from "../options/types.ts";
import { Directory } from "../output/directory.ts";
import { readManifest } from "../output/manifest.ts";
import { writeOutput, type Writing } from "../output/write.ts";
import { readVersions } from "../sources/versions.ts";
import { Failure } from "../support/diagnostic.ts";
import { NOT_FOUND_PAGE } from "../support/paths.ts";
import { isVersion } from "../support/semver.ts";

/** Where a run's files go. */
export interface Destination {
  /** The settings that doclets see. */
  settings: Settings;
  write(files: Map<string, Uint8Array>, writing: Writing): { files: string[]; changed: string[] };
}

/** The place of this run's version in the site. */
export interface Versioning {
  version: string;
  /** Every version, this one included. */
  list: VersionList;
  /** The settings for the version's own folder. */
  settings: Settings;
}

export function planVersion({ version }: Project, settings: Settings): Versioning {
  const { outDir, baseUrl } = settings;
  if (!isVersion(version)) {
    const found = version === undefined ? "there is none" : `it is ${JSON.stringify(version)}`;
    throw new Failure("usage", `--versioned needs a version such as 1.2.3 in package.json, but ${found}`);
  }
  if (new Directory(outDir).stat(version)?.isDirectory() === false)
    throw new Failure("output", "a file or a symbolic link stands where the version's folder must go", {
      place: { file: join(outDir, version) },
    });
  return {
    version,
    list: listVersions([...readVersions(outDir), version]),
    settings: {
      ...settings,
      outDir: join(outDir, version),
      ...(baseUrl && { baseUrl: publishedUrl(baseUrl, `${version}/`) }),
    },
  };
}

/** Writes the version first, so that the top never leads to one that is not complete. Paths start at the top. */
export function writeVersion(
  files: ReadonlyMap<string, Uint8Array>,
  { version, list, settings }: Versioning,
  writing: Writing,
): { files: string[]; changed: string[] } {
  const changed = writeOutput(files, { ...writing, outDir: settings.outDir });

  const latest = new Directory(join(writing.outDir, list.latest));
  const paths = [...readManifest(latest.absolute("")).keys()];
  const top = new Map<string, Uint8Array>(
    versionFiles(list, paths, settings).map(({ path, content }) => [path, Buffer.from(content)]),
  );
  // Hosts look for this page only at the top. Its links are absolute, so a copy works there.
  if (paths.includes(NOT_FOUND_PAGE) && latest.stat(NOT_FOUND_PAGE)?.isFile())
    top.set(NOT_FOUND_PAGE, latest.read(NOT_FOUND_PAGE));

  const fromTop = (path: string): string => `${version}/${path}`;
  return {
    files: [...[...files.keys()].map(fromTop), ...top.keys()].sort(),
    changed: [...changed.map(fromTop), ...writeOutput(top, writing)],
  };
}
