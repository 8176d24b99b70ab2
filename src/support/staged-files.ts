/**
 * Holds a run's files until all are made, since a run that fails must leave the output as it was.
 * @module
 */
import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Contents by path. */
export type Files = Pick<ReadonlyMap<string, Uint8Array>, "get" | "has" | "keys">;

/** Where a content is in the temporary file. */
interface Extent {
  position: number;
  length: number;
}

/** Keeps the first files in memory, and the rest in one temporary file. That has no name, so not even a killed run leaves it. */
export class StagedFiles implements Files {
  readonly #contents = new Map<string, Uint8Array | Extent>();
  #room: number;
  #descriptor: number | undefined;
  #end = 0;

  /** `room` is how many bytes stay in memory. */
  constructor(room: number) {
    this.#room = room;
  }

  has(path: string): boolean {
    return this.#contents.has(path);
  }

  keys(): MapIterator<string> {
    return this.#contents.keys();
  }

  get(path: string): Uint8Array | undefined {
    const content = this.#contents.get(path);
    if (!content || content instanceof Uint8Array) return content;
    const bytes = Buffer.allocUnsafe(content.length);
    if (readSync(this.#descriptor!, bytes, content) < content.length)
      throw new Error(`cannot read ${path} back from the temporary file`);
    return bytes;
  }

  set(path: string, content: Uint8Array): void {
    this.#room -= content.length;
    this.#contents.set(path, (this.#room < 0 && this.#append(content)) || content);
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }

  /** Gives nothing if the temporary folder is missing or full, and the content then stays in memory. */
  #append(content: Uint8Array): Extent | undefined {
    const extent = { position: this.#end, length: content.length };
    try {
      if (this.#descriptor === undefined) {
        const file = join(tmpdir(), `tsdoc-gen-${randomUUID()}`);
        this.#descriptor = openSync(file, "wx+", 0o600);
        unlinkSync(file);
      }
      if (writeSync(this.#descriptor, content, 0, extent.length, extent.position) < extent.length)
        return undefined;
    } catch {
      return undefined;
    }
    this.#end += extent.length;
    return extent;
  }
}
