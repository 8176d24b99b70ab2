import { resolve } from "node:path";
import type { ExamplePlan } from "../model/example-plan.ts";
import { realPath } from "../sources/disk.ts";
import type { LibrarySources } from "../sources/libraries.ts";
import { loadFrameworks } from "./components/load.ts";
import { declareUnexportedType } from "./declarations/unexported-types.ts";
import { assemble, readDeclarations, type Assembled } from "./library/library.ts";
import { guarded } from "./program/guarded.ts";
import { fileOnDisk, type Session } from "./program/session.ts";
import { Reader, type Extraction } from "./reader/reader.ts";
import { readAndCache, type LibraryCache } from "./revise/library-cache.ts";
import type { Draft } from "./typings/emit.ts";

export interface Extracted extends Assembled {
  /** The source files that it was made from. */
  files: string[];
  /** The packages that its types need, and that are not installed. */
  missingPackages: string[];
  /** What the next run of watch mode can start from, if the settings and the sources are the same then. */
  cache?: LibraryCache;
  /** Set if the run stores or compares typings. */
  draft?: Draft;
  /** Set if the run is to run the examples. */
  plan?: ExamplePlan;
}

/** Reads one library through the compiler. */
export async function readLibrary(
  session: Session,
  sources: LibrarySources,
  overview: string | undefined,
  extraction: Extraction,
  earlier?: LibraryCache,
  needsTypings = false,
): Promise<Extracted> {
  const { settings, report } = extraction;
  const loaded = guarded(() =>
    session.load(sources, settings.tsconfig, { encoding: settings.encoding, report }),
  );
  const frameworks = await loadFrameworks(loaded);
  const examples =
    settings.checkExamples || settings.runExamples ? await import("./examples/index.ts") : undefined;
  const drafting = needsTypings ? (await import("./typings/emit.ts")).draftTypings : undefined;
  return guarded(() => {
    const input = { loaded, sources, frameworks, onTypeUsed: declareUnexportedType };
    const watched = settings.watch ? readAndCache(input, extraction, earlier) : undefined;
    loaded.earlier?.snapshot.dispose();
    const reader = new Reader(input, extraction, watched?.cache.registry);
    const missingPackages = watched?.cache.missingPackages ?? readDeclarations(reader);
    const assembled = assemble(reader, watched?.modules ?? reader.registry.modules, overview);
    const plan = examples?.readExamples(reader, assembled.library);
    const draft = drafting?.(reader, assembled.library);
    reader.close();
    if (!watched) session.release(sources);
    // A file that declares nothing that is documented may still decide an inferred type.
    const files = new Set([
      ...loaded.ownFiles,
      ...[...reader.files.all.keys()].map(({ fileName }) => fileName),
    ]);
    return {
      ...assembled,
      files: [...files].map((file) => realPath(resolve(fileOnDisk(loaded, file)))),
      missingPackages,
      ...(draft && { draft }),
      ...(plan && { plan }),
      ...(watched && { cache: watched.cache }),
    };
  });
}
