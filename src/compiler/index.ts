import { resolve } from "node:path";
import { realPath } from "../sources/disk.ts";
import type { LibrarySources } from "../sources/libraries.ts";
import { declareUnexportedType } from "./declarations/declare.ts";
import { checkExamples } from "./examples/check.ts";
import { assemble, type Assembled, readDeclarations } from "./library/library.ts";
import { guarded } from "./program/guarded.ts";
import type { Session } from "./program/session.ts";
import { type Kept, readAndKeep } from "./revise/kept.ts";
import type { Findings } from "./state/findings.ts";
import type { Extraction } from "./state/library-state.ts";
import { Reader } from "./state/reader.ts";

export type { Kept };

export interface Extracted extends Assembled {
  /** The source files that it was made from. */
  files: string[];
  /** The packages that its types need, and that are not installed. */
  missingPackages: string[];
  /** What the next run of watch mode can start from, if the settings and the sources are the same then. */
  kept?: Kept;
}

/** Reads one library through the compiler. */
export function readLibrary(
  session: Session,
  sources: LibrarySources,
  overview: string | undefined,
  extraction: Extraction,
  earlier?: Kept,
): Extracted {
  const { settings, report } = extraction;
  return guarded(() => {
    const loaded = session.load(sources, settings.tsconfig, { encoding: settings.encoding, report });
    const makeReader = (findings?: Findings): Reader =>
      new Reader({ loaded, sources }, extraction, declareUnexportedType, findings);
    const watched = settings.watch ? readAndKeep(makeReader, extraction, earlier) : undefined;
    const reader = watched?.reader ?? makeReader();
    const missingPackages = watched?.kept.missingPackages ?? readDeclarations(reader);
    const assembled = assemble(reader, watched?.modules ?? reader.modules, overview);
    if (settings.checkExamples) checkExamples(reader, assembled.library);
    reader.close();
    if (!watched) session.release(sources);
    // A file that declares nothing that is documented may still decide an inferred type.
    const files = new Set([...loaded.ownFiles, ...[...reader.files.keys()].map(({ fileName }) => fileName)]);
    return {
      ...assembled,
      files: [...files].map((file) => realPath(resolve(file))),
      missingPackages,
      ...(watched && { kept: watched.kept }),
    };
  });
}
