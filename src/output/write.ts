import { VERSIONS_FILE } from "../model/versions.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { MANIFEST_FILE } from "../support/paths.ts";
import { plural } from "../support/words.ts";
import { Directory, type Written } from "./directory.ts";
import { formatManifest, type Manifest, mergeManifests, readManifest } from "./manifest.ts";
import { makePlan, type Permissions } from "./plan.ts";

export interface Writing extends Permissions {
  outDir: string;
  report: Report;
  written?: Written | undefined;
}

const MOST_CLASHES_NAMED = 10;

/**
 * Brings the output directory up to date, and gives the paths that changed.
 * It touches only files that the manifest lists, and checks that before it writes anything.
 */
export function writeOutput(files: ReadonlyMap<string, Uint8Array>, writing: Writing): string[] {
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
  for (const path of [...stale, ...obstacles]) directory.remove(path);
  // On a file system that ignores letter case, removing a stale `a.html` also removes the unchanged `A.html`.
  const removed = new Set([...stale].map((path) => path.toLowerCase()));
  const changed = new Set(write);
  for (const [path, content] of files)
    if (changed.has(path) || removed.has(path.toLowerCase())) directory.write(path, content);
  record(manifest, directory);
  return [...write, ...stale];
}

function record(manifest: Manifest, directory: Directory): void {
  const content = Buffer.from(formatManifest(manifest));
  if (!directory.holds(MANIFEST_FILE, content)) directory.write(MANIFEST_FILE, content);
}
