import { resolve } from "node:path";
import { realPath } from "../sources/disk.ts";
import type { LibrarySources } from "../sources/libraries.ts";
import { declareUnexportedType } from "./declarations/declare.ts";
import { checkExamples } from "./examples/check.ts";
import { extract, type Extracted } from "./library/library.ts";
import { guarded } from "./program/guarded.ts";
import type { Session } from "./program/session.ts";
import type { Extraction } from "./state/library-state.ts";
import { Reader } from "./state/reader.ts";

export { Session } from "./program/session.ts";

/** Reads one library through the compiler. Besides its model, gives the source files that it was made from. */
export function readLibrary(
  session: Session,
  sources: LibrarySources,
  overview: string | undefined,
  extraction: Extraction,
): Extracted & { files: string[] } {
  const { settings, report } = extraction;
  return guarded(() => {
    const reader = new Reader(
      session.load(sources, settings.tsconfig, { encoding: settings.encoding, report }),
      sources,
      extraction,
      declareUnexportedType,
    );
    const extracted = extract(reader, overview);
    if (settings.checkExamples) checkExamples(reader, extracted.library);
    if (!settings.watch) session.release(sources);
    // A file that declares nothing that is documented may still decide an inferred type.
    const files = new Set([
      ...reader.loaded.ownFiles,
      ...[...reader.files.keys()].map(({ fileName }) => fileName),
    ]);
    return { ...extracted, files: [...files].map((file) => realPath(resolve(file))) };
  });
}
