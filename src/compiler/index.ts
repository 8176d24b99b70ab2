import { resolve } from "node:path";
import type { LibrarySources } from "../sources/sources.ts";
import { realPath } from "../sources/disk.ts";
import { checkExamples } from "./examples.ts";
import { extract, type Extracted } from "./extract.ts";
import { type Extraction, Reader } from "./reader.ts";
import { guarded, type Session } from "./session.ts";

export { Session } from "./session.ts";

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
