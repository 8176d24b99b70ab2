import { VERSIONS_FILE } from "../model/versions.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { folderOf, MANIFEST_FILE } from "../support/paths.ts";
import type { Files } from "../support/staged-files.ts";
import { plural } from "../support/words.ts";
import { Directory, type Written } from "./directory.ts";
import { formatManifest, mergeManifests, readManifest, type Manifest } from "./manifest.ts";
import { makePlan, type Permissions } from "./plan.ts";

export interface Writing extends Permissions {
  outDir: string;
  report: Report;
  written?: Written | undefined;
  onProgress?: () => void;
}

const MOST_CLASHES_NAMED = 10;

/**
 * Brings the output directory up to date, and gives the paths that changed.
 * It touches only files that the manifest lists, and checks that before it writes anything.
 */
export function writeOutput(files: Files, writing: Writing): string[] {
  const directory = new Directory(writing.outDir, writing.written);
  const before = readManifest(writing.outDir);
  if (before.has(VERSIONS_FILE) && before.has("versions.js") && !files.has(VERSIONS_FILE) && !writing.force)
    throw new Failure(
      "output",
      "nothing was written: this site has versions; add --versioned, or choose another -d",
      {
        place: { file: directory.absolute(VERSIONS_FILE) },
      },
    );
  const { write, stale, edited, obstacles, clashes, manifest } = makePlan(files, directory, before, writing);
  if (clashes.size > 0) {
    for (const [path, message] of [...clashes].slice(0, MOST_CLASHES_NAMED))
      writing.report("output", message, { file: directory.absolute(path) });
    const isHopeless = makePlan(files, directory, before, { ...writing, force: true }).clashes.size > 0;
    const advice = isHopeless ? "choose another -d" : "choose another -d, or overwrite with --force";
    throw new Failure(
      "output",
      `nothing was written: ${plural(clashes.size, "file")} would be lost; ${advice}`,
    );
  }
  for (const path of edited)
    writing.report("stale-file", "the file is no longer generated, but it was edited, so it is kept", {
      file: directory.absolute(path),
    });

  directory.prepare();
  // The manifest lists the new files before they are written, so the next run knows them even if this one is killed.
  record(mergeManifests(before, manifest), directory);
  // Only what stands in the way goes first. Where letter case is ignored, `a.html` stands in the way of `A.html`.
  const needed = new Set([...files.keys()].flatMap((path) => withFolders(path.toLowerCase())));
  const blocking = new Set([...stale].filter((path) => needed.has(path.toLowerCase())));
  for (const path of [...blocking, ...obstacles]) directory.remove(path);
  const removed = new Set([...blocking].map((path) => path.toLowerCase()));
  const changed = new Set(write);
  const due = [...files.keys()].filter((path) => changed.has(path) || removed.has(path.toLowerCase()));
  // New pages come before those that link to them, and old ones go last, so that a full disk leaves no dead link.
  for (const path of [
    ...due.filter((each) => !before.has(each)),
    ...due.filter((each) => before.has(each)),
  ]) {
    directory.write(path, files.get(path)!);
    writing.onProgress?.();
  }
  for (const path of stale) if (!blocking.has(path)) directory.remove(path);
  record(manifest, directory);
  return [...write, ...stale];
}

function withFolders(path: string): string[] {
  return path === "" ? [] : [path, ...withFolders(folderOf(path))];
}

function record(manifest: Manifest, directory: Directory): void {
  const content = Buffer.from(formatManifest(manifest));
  if (!directory.holds(MANIFEST_FILE, content)) directory.write(MANIFEST_FILE, content);
}
