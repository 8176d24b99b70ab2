import { posix } from "node:path";
import { encodePath } from "../support/paths.ts";

/** `{path}` in the address of a source line. `{path:src}` is the path from that folder. */
export const PATH_PLACEHOLDER = /\{path(?::([^}]*))?\}/g;

/** Fills in the path of a file, which is given from its library's folder. */
export function withPath(pattern: string, file: string): string {
  return pattern.replace(PATH_PLACEHOLDER, (_, from?: string) =>
    encodePath(from === undefined ? file : posix.relative(from, file)),
  );
}
