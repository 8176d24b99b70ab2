import { Failure, type Report } from "../model/diagnostic.ts";
import { MANIFEST_FILE } from "../model/paths.ts";
import { count } from "../model/spelling.ts";
import { Directory } from "./directory.ts";
import { digest, formatManifest, type Manifest, readManifest } from "./manifest.ts";

export interface Writing {
  outDir: string;
  force?: boolean | undefined;
  /** Whether the run read this file, which even `force` must not replace. */
  isInput: (file: string) => boolean;
  report: Report;
}

const MOST_CLASHES_NAMED = 10;

/**
 * Brings the output directory up to date, and gives the paths that changed.
 * It touches only files that the manifest lists, and checks that before it writes anything.
 */
export function writeOutput(files: ReadonlyMap<string, Uint8Array>, writing: Writing): string[] {
  const directory = new Directory(writing.outDir);
  const before = readManifest(writing.outDir);
  const after: Manifest = new Map();
  const changed: string[] = [];
  const clashes = new Map<string, string>();
  const obstacles = new Set<string>();
  const stale = [...before.keys()].filter((path) => !files.has(path) && path !== MANIFEST_FILE);
  const removable = new Set(
    stale.filter(
      (path) =>
        directory.stat(path)?.isFile() &&
        digest(directory.read(path)) === before.get(path) &&
        !writing.isInput(directory.absolute(path)),
    ),
  );

  for (const [path, content] of files) {
    const obstacle = directory.obstacle(path);
    const existing = directory.stat(path);
    const same =
      existing?.isFile() && existing.size === content.length && directory.read(path).equals(content);
    // A file of the user's that happens to be equal stays the user's.
    if (!same || before.has(path) || (writing.force && !writing.isInput(directory.absolute(path))))
      after.set(path, digest(content));
    if (same) continue;
    changed.push(path);
    const inTheWay = obstacle ?? (existing ? path : undefined);
    if (inTheWay === undefined || removable.has(inTheWay)) continue;
    const clash = clashAt(inTheWay, before.has(path) && existing?.isFile() === true, directory, writing);
    if (clash) clashes.set(inTheWay, clash);
    else if (obstacle) obstacles.add(obstacle);
  }
  if (clashes.size > 0) {
    for (const [path, message] of [...clashes].slice(0, MOST_CLASHES_NAMED))
      writing.report("output", message, { file: directory.absolute(path) });
    throw new Failure(
      "output",
      `nothing was written: ${count(clashes.size, "file")} would be lost; choose another -d, or overwrite with --force`,
    );
  }

  directory.prepare();
  const record = (manifest: Manifest): void => {
    const text = formatManifest(manifest);
    if (!directory.stat(MANIFEST_FILE)?.isFile() || directory.read(MANIFEST_FILE).toString() !== text)
      directory.write(MANIFEST_FILE, text);
  };
  // Claiming the files first lets the next run succeed wherever this one is killed.
  record(new Map([...after, ...before]));
  const kept = stale.filter((path) => !removable.has(path) && directory.stat(path)?.isFile());
  for (const path of kept)
    writing.report("stale-file", "the file is no longer generated, but it was edited, so it is kept", {
      file: directory.absolute(path),
    });
  for (const path of [...removable, ...obstacles]) directory.remove(path);
  // Where letter case does not count, removing a stale `a.html` also removes the unchanged `A.html`.
  const folded = new Set([...removable].map((path) => path.toLowerCase()));
  for (const path of new Set([
    ...changed,
    ...[...files.keys()].filter((name) => folded.has(name.toLowerCase())),
  ]))
    directory.write(path, files.get(path)!);
  record(after);
  return [...changed, ...removable];
}

/** Why what is at a path may not be replaced. */
function clashAt(
  path: string,
  isOurs: boolean,
  directory: Directory,
  { force, isInput }: Writing,
): string | undefined {
  const stats = directory.stat(path)!;
  if (isInput(directory.absolute(path))) return "the output would replace this input";
  if (stats.isDirectory()) return "a directory stands where a file must go";
  if (isOurs || force) return undefined;
  return stats.isSymbolicLink()
    ? "the output would go through this symbolic link"
    : "the output would replace this file, which tsdoc-gen did not write";
}
