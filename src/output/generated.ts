import { dirname } from "node:path";
import { cached } from "../support/collections.ts";
import { relativePath } from "../support/paths.ts";
import { type Manifest, readManifest } from "./manifest.ts";

/** Makes the test for files that an earlier run wrote, to any output directory. No run may take those for input. */
export function generatedTest(): (file: string) => boolean {
  const manifests = new Map<string, Manifest>();
  return (file) => {
    for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder))
      if (cached(manifests, folder, () => readManifest(folder)).has(relativePath(folder, file))) return true;
    return false;
  };
}
