import type { Id } from "../../../model/text.ts";
import type { OutputFile } from "../../doclet.ts";

/** The files of one job, and what they depend on. */
export interface Entry {
  files: OutputFile[];
  /** The keys of the texts that the job had access to. An edit to one of them drops the entry. */
  dependencies: Set<string>;
  /** Set if the job must run in every build, as that of a page whose formulas add to a stylesheet must. */
  uncacheable?: true;
}

/**
 * Keeps the files of a build of watch mode, so that the next makes only some again. Views take no part in this: a job
 * depends on the texts of its own page, and `Page` adds those of every entity that it makes a link for.
 */
export class PageCache {
  readonly #entries = new Map<string, Entry>();
  /** The entries that are being made. One may hold others. */
  #open: Entry[] = [];

  /** Drops the entries that depend on any of the edited keys. Without those, it drops everything. */
  startBuild(edited: ReadonlySet<string> | undefined): void {
    this.#open = [];
    for (const [key, { dependencies, uncacheable }] of this.#entries)
      if (!edited || uncacheable || meet(edited, dependencies)) this.#entries.delete(key);
  }

  put(key: string, entry: Entry): void {
    this.#entries.set(key, entry);
  }

  /** The entry under a key, made if there is none. */
  take(key: string, make: () => Iterable<OutputFile>): Entry {
    let entry = this.#entries.get(key);
    if (!entry) {
      this.#open.push((entry = { files: [], dependencies: new Set([key]) }));
      entry.files = Array.from(make(), asBytes);
      this.#entries.set(key, this.#open.pop()!);
    }
    if (this.#open.length > 0) for (const each of entry.dependencies) this.dependOn(each);
    if (entry.uncacheable) this.markUncacheable();
    return entry;
  }

  dependOn(key: string): void {
    this.#open.at(-1)?.dependencies.add(key);
  }

  markUncacheable(): void {
    const entry = this.#open.at(-1);
    if (entry) entry.uncacheable = true;
  }
}

/** The key for the line that a declaration is on. The key for its texts is its id, and that for a page is its path. */
export function lineKey(id: Id): string {
  return `line of ${id}`;
}

/** As bytes, a file needs no encoding again, and the output stage knows it when it comes back. */
function asBytes(file: OutputFile): OutputFile {
  return typeof file.content === "string" ? { path: file.path, content: Buffer.from(file.content) } : file;
}

function meet(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  if (a.size > b.size) return meet(b, a);
  for (const key of a) if (b.has(key)) return true;
  return false;
}
