import { hash } from "node:crypto";
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { readJsonSync } from "fs-extra/esm";
import { cached, compare } from "../support/collections.ts";
import { Failure } from "../support/diagnostic.ts";
import { isSafePath, MANIFEST_FILE } from "../support/paths.ts";

/**
 * Maps each file that earlier runs wrote to the digest of its content. During a write, spaces separate several
 * digests.
 */
export type Manifest = Map<string, string>;

/** In watch mode, most contents are the very objects of the build before. */
const digests = new WeakMap<Uint8Array, string>();

export function digest(content: Uint8Array): string {
  return cached(digests, content, () => hash("sha1", content, "base64url").slice(0, 16));
}

/** Whether a file still has the content that a run gave it. */
export function isRecorded(manifest: Manifest, path: string, content: Uint8Array): boolean {
  return manifest.get(path)?.split(" ").includes(digest(content)) ?? false;
}

/** Makes the manifest to keep on disk during a write, when each file may have either its old content or its new. */
export function mergeManifests(before: Manifest, after: Manifest): Manifest {
  const merged = new Map(before);
  for (const [path, sum] of after) {
    const old = before.get(path);
    if (!old?.includes(sum)) merged.set(path, old ? `${old} ${sum}` : sum);
  }
  return merged;
}

/** Reads the manifest. A damaged one counts as empty, which can only make the run more careful. */
export function readManifest(directory: string): Manifest {
  const file = join(directory, MANIFEST_FILE);
  let stored: { formatVersion?: unknown; files?: object } | null;
  try {
    if (!lstatSync(file).isFile()) return new Map();
    stored = readJsonSync(file) as typeof stored;
  } catch {
    return new Map();
  }
  if (Number(stored?.formatVersion) > 1)
    throw new Failure("output", "a newer tsdoc-gen wrote this directory; upgrade, or empty it", {
      place: { file },
    });
  return new Map(
    Object.entries(stored?.files ?? {}).filter(([path, sum]) => isSafePath(path) && typeof sum === "string"),
  );
}

export function formatManifest(manifest: Manifest): string {
  const files = Object.fromEntries([...manifest].sort(([a], [b]) => compare(a, b)));
  return `${JSON.stringify({ formatVersion: 1, files }, null, 1)}\n`;
}
