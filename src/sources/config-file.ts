import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { isObject } from "../support/collections.ts";
import { Failure, reasonOf, type Report } from "../support/diagnostic.ts";
import { readRequired } from "./decode.ts";
import { statOf } from "./disk.ts";
import { type JsonObject, parseJsonObject } from "./json.ts";
import type { Toolchain } from "./packages/toolchain.ts";

/** What reading the settings needs of a run. */
export interface ConfigHost {
  report: Report;
  /** Starts the compiler in a directory. */
  toolchain: (cwd: string) => Promise<Toolchain>;
}

export function isModuleFile(file: string): boolean {
  return /\.[cm]?js$/.test(file);
}

/** The object that a configuration file holds, as JSON or as a module's default export. */
export async function loadConfigFile(file: string, report: Report): Promise<JsonObject> {
  if (!isModuleFile(file)) return parseJsonObject(readRequired(file, report), file);
  let exported: unknown;
  try {
    // The time makes watch mode load an edited module anew.
    const url = `${pathToFileURL(file).href}?${statOf(file)?.mtimeMs}`;
    delete createRequire(file).cache[file];
    exported = await ((await import(url)) as { default?: unknown }).default;
  } catch (cause) {
    throw new Failure("usage", `cannot load the file: ${reasonOf(cause)}`, { place: { file }, cause });
  }
  if (isObject(exported)) return exported;
  throw new Failure("usage", "the file must have an object of options as its default export", {
    place: { file },
  });
}

/** Names the settings of another tool that have no effect here. */
export function noteUnused(name: string, unused: readonly string[], report: Report): void {
  if (unused.length > 0)
    report(
      "note",
      `these settings of ${name} have no twin here, and are not used: ${[...new Set(unused)].join(", ")}`,
    );
}
