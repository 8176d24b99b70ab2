import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** A path within the tsdoc-gen package, whether the code runs from its sources or from its bundle. */
export function ownFile(...parts: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve("tsdoc-gen/package.json")), ...parts);
}
