/**
 * A site with a folder for each version. Each folder has a manifest of its own, and so has the top, so no run can
 * touch the files of another version.
 * @module
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { versionFiles } from "../doclets/html/navigation/version-files.ts";
import { publishedUrl } from "../doclets/shared/links.ts";
import { INVENTORY_FILE } from "../model/inventory.ts";
import type { Project } from "../model/project.ts";
import { LATEST_FOLDER, listVersions, VERSIONS_FILE, type VersionList } from "../model/versions.ts";
import type { Settings } from "../options/types.ts";
import { Directory } from "../output/directory.ts";
import { readManifest } from "../output/manifest.ts";
import { writeOutput, type Writing } from "../output/write.ts";
import { isDirectory, isFile } from "../sources/disk.ts";
import { readVersions } from "../sources/versions.ts";
import { Failure } from "../support/diagnostic.ts";
import { NOT_FOUND_PAGE } from "../support/paths.ts";
import { isVersion } from "../support/semver.ts";
import type { Files } from "../support/staged-files.ts";

/** Where a run's files go. */
export interface Destination {
  /** The settings that doclets see. */
  settings: Settings;
  write(files: Files, writing: Writing): { files: string[]; changed: string[] };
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
    list: listVersions([...versionsIn(outDir), version]),
    settings: {
      ...settings,
      outDir: join(outDir, version),
      ...(baseUrl && { baseUrl: publishedUrl(baseUrl, `${version}/`) }),
    },
  };
}

/** Without the list, a version is known by its folder, if the run that wrote it got to the end. */
function versionsIn(outDir: string): string[] {
  if (isFile(join(outDir, VERSIONS_FILE)) || !isDirectory(outDir)) return readVersions(outDir);
  return readdirSync(outDir).filter((name) => {
    const paths = isVersion(name) ? [...readManifest(join(outDir, name)).keys()] : [];
    return isVersion(name) && ["api.json", ...paths].every((path) => isFile(join(outDir, name, path)));
  });
}

/** Writes the version first, so that the top never leads to one that is not complete. Paths start at the top. */
export function writeVersion(
  files: Files,
  { version, settings }: Versioning,
  writing: Writing,
): { files: string[]; changed: string[] } {
  // Another run may have added its version since this one began.
  const list = listVersions([...versionsIn(writing.outDir), version]);
  const changed = writeOutput(files, { ...writing, outDir: settings.outDir });

  const latest = new Directory(join(writing.outDir, list.latest));
  const paths = [...readManifest(latest.absolute("")).keys()];
  const top = new Map<string, Uint8Array>(
    versionFiles(list, paths, settings).map(({ path, content }) => [path, Buffer.from(content)]),
  );
  // Hosts look for this page only at the top. Its links are absolute, so a copy works there.
  if (paths.includes(NOT_FOUND_PAGE) && latest.stat(NOT_FOUND_PAGE)?.isFile())
    top.set(NOT_FOUND_PAGE, latest.read(NOT_FOUND_PAGE));

  // With this copy, `-link` can name `latest/`. Its addresses are relative, and lead through the redirects.
  if (paths.includes(INVENTORY_FILE) && latest.stat(INVENTORY_FILE)?.isFile())
    top.set(`${LATEST_FOLDER}/${INVENTORY_FILE}`, latest.read(INVENTORY_FILE));

  const fromTop = (path: string): string => `${version}/${path}`;
  return {
    files: [...[...files.keys()].map(fromTop), ...top.keys()].sort(),
    changed: [...changed.map(fromTop), ...writeOutput(top, writing)],
  };
}
