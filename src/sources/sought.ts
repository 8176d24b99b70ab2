/**
 * The paths that runs have read, or have looked for in vain. Watch mode watches them all, so no list of names is kept.
 * @module
 */
let sought: Set<string> | undefined;

/** Notes the paths from now on, in the set that it gives. */
export function noteSoughtPaths(): Set<string> {
  return (sought ??= new Set());
}

/** `paths` is called only if anybody wants to know. */
export function seek(paths: string | (() => readonly string[])): void {
  if (sought) for (const path of typeof paths === "string" ? [paths] : paths()) sought.add(path);
}
