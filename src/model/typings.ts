/**
 * The notation within a library's stored declaration files. Every later release reads it.
 * @module
 */
import type { Both } from "../support/collections.ts";
import type { Change, Library } from "./project.ts";
import { type Place, placeKey } from "../support/place.ts";

/** Starts a module specifier that names another of the stored files. */
export const OWN_MODULE = "#/";

/** Starts the name that stands for a hidden declaration's. */
export const HIDDEN_NAME = "hidden$";

/** The comment before a documented declaration, with the line and the column of its place. */
export const MARK = /\/\*(\d+):(\d+)\*\//g;

export function markOf({ line, column }: Place): string {
  return `/*${line}:${column}*/`;
}

/** The places of the declarations that a library's typings hold. */
export function markedPlaces({ typings }: Library): Set<string> {
  return new Set(
    Object.entries(typings?.files ?? {}).flatMap(([file, text]) =>
      Array.from(text.matchAll(MARK), ([, line, column]) =>
        placeKey({ file, line: Number(line), column: Number(column) }),
      ),
    ),
  );
}

/** One difference that the checker has found between the typings of two releases. */
export interface Verdict {
  impact: Change["impact"];
  reason: string;
  /** The declaration in each release that has it. */
  places: Both<Place | undefined>;
  /** Its name in the typings, for one that is not documented. */
  name: string;
}

export interface Proof {
  verdicts: Verdict[];
  /** The exports that are certainly gone, each with its specifier. */
  gone: { from: string; name: string }[];
}

/** Worst first. */
export const IMPACTS: readonly Change["impact"][] = ["breaking", "review", "compatible"];
