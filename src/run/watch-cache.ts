import type { LibraryCache } from "../compiler/revise/library-cache.ts";
import type { Session } from "../compiler/program/session.ts";
import type { Doclets } from "../doclets/load.ts";
import type { Written } from "../output/directory.ts";
import type { KnownNames } from "../resolve/names-in-code.ts";
import type { Sources } from "../sources/sources.ts";
import type { Report } from "../support/diagnostic.ts";
import { OwnModules } from "../support/own-modules.ts";
import { COMPONENT_EXTENSION, MARKDOWN_EXTENSION, SOURCE_EXTENSION, toPosix } from "../support/paths.ts";

/** What a run leaves for the next one in watch mode. */
export class WatchCache {
  session: Session | undefined;
  doclets: Doclets | undefined;
  /** Other sites' inventories, by address. */
  readonly downloads = new Map<string, Promise<Buffer>>();
  /** What was found to read, and the settings that it was looked for with. */
  found: { settings: string; sources: Sources; faults: Parameters<Report>[] } | undefined;
  /** The declarations of each library, by the settings and the sources that they were read with. */
  libraries = new Map<string, LibraryCache>();
  /** It is emptied when a library is read anew. */
  readonly knownNames: KnownNames = new Map();
  /** The user's doclets and plugins. */
  readonly modules = new OwnModules();
  readonly written: Written = new Map();

  /** Names the files that were edited since the last run. Without them, files may also have come or gone. */
  refresh(edited: readonly string[] | undefined): void {
    if (this.session?.isAlive === false) {
      this.session.close();
      this.session = undefined;
      this.libraries.clear();
    }
    const configures = (path: string): boolean => /\.(?:jsonc?|ya?ml)$/i.test(path);
    const known = edited?.some(configures) ? undefined : edited;
    this.session?.refresh(
      known?.filter((path) => SOURCE_EXTENSION.test(path) || COMPONENT_EXTENSION.test(path)).map(toPosix),
    );
    // Whether a declaration file or the JavaScript beside it is read depends on its comments.
    const leavesChoice = (path: string): boolean =>
      MARKDOWN_EXTENSION.test(path) || /(?<!\.d)\.[cm]?[jt]sx?$/.test(path);
    if (!known?.every(leavesChoice)) this.found = undefined;
  }

  /** Gets ahead with the next run, while there is nothing else to do. */
  prepare(): void {
    for (const library of this.libraries.values()) library.prepare();
  }
}
