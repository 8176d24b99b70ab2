import type { Id } from "../../../model/text.ts";
import type { OutputFile } from "../../doclet.ts";
import type { Texts } from "./edits.ts";

/** The files of one job, and the texts that they show. */
export interface Entry extends Texts {
  files: OutputFile[];
  /** Set if it must be made in every build, as a page must whose formulas add to a stylesheet. */
  isFleeting?: true;
}

/** Keeps the files of a build of watch mode, each with the texts that it shows, so that the next makes only some again. */
export class Shelf {
  readonly #entries = new Map<string, Entry>();
  /** The entries that are being made. One may hold others. */
  #open: Entry[] = [];

  /** Drops what shows any of the edited texts. Without those, it drops everything. */
  startBuild(edited: Texts | undefined): void {
    this.#open = [];
    for (const [key, { summaries, details, isFleeting }] of this.#entries)
      if (!edited || isFleeting || meet(edited.summaries, summaries) || meet(edited.details, details))
        this.#entries.delete(key);
  }

  put(key: string, entry: Entry): void {
    this.#entries.set(key, entry);
  }

  /** What is kept under a key, or else what `make` gives. */
  take(key: string, make: () => Iterable<OutputFile>): Entry {
    let entry = this.#entries.get(key);
    if (!entry) {
      this.#open.push((entry = { files: [], summaries: new Set(), details: new Set() }));
      entry.files = Array.from(make(), asBytes);
      this.#entries.set(key, this.#open.pop()!);
    }
    for (const aspect of this.#open.length > 0 ? (["summaries", "details"] as const) : [])
      for (const id of entry[aspect]) this.note(aspect, id);
    if (entry.isFleeting) this.noteFleeting();
    return entry;
  }

  /** Notes that the file being made shows a text. */
  note(aspect: keyof Texts, id: Id): void {
    this.#open.at(-1)?.[aspect].add(id);
  }

  /** Notes that the file being made must be made in every build. */
  noteFleeting(): void {
    const entry = this.#open.at(-1);
    if (entry) entry.isFleeting = true;
  }
}

/** As bytes, a file needs no encoding again, and the output stage knows it when it comes back. */
export function asBytes(file: OutputFile): OutputFile {
  return typeof file.content === "string" ? { path: file.path, content: Buffer.from(file.content) } : file;
}

function meet(a: ReadonlySet<Id>, b: ReadonlySet<Id>): boolean {
  if (a.size > b.size) return meet(b, a);
  for (const id of a) if (b.has(id)) return true;
  return false;
}
