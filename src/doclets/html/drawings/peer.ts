import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/** The path of a file of an optional peer dependency, if that is installed. */
export function findPeer(specifier: string): string | undefined {
  try {
    return fileURLToPath(import.meta.resolve(specifier));
  } catch {
    return undefined;
  }
}

/** Loads an optional peer dependency. One that is not installed has no exports. */
export function loadPeer(name: string): object {
  const file = findPeer(name);
  return file === undefined ? {} : (createRequire(import.meta.url)(file) as object);
}
