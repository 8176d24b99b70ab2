import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  opendirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { ensureDirSync, removeSync } from "fs-extra/esm";
import { cached } from "../support/collections.ts";
import { Failure, reasonOf } from "../support/diagnostic.ts";
import { folderOf } from "../support/paths.ts";
import { stampOf } from "../support/stamp.ts";
import { retryWhileInUse } from "./retry.ts";

const TEMPORARY = /^\.tsdoc-gen-\d+\.tmp$/;

/** The content that each file was last seen with, by its absolute path, and its stamp at that time. */
export type Written = Map<string, { content: Uint8Array; stamp: string }>;

/** The output directory. Paths are relative to it, and nothing here follows a symbolic link below it. */
export class Directory {
  readonly #root: string;
  readonly #folders = new Map<string, Stats | undefined>();
  readonly #made = new Set<string>();
  readonly #written: Written | undefined;

  /** With `written`, a file that has not been touched since an earlier run saw it is not read again. */
  constructor(root: string, written?: Written) {
    this.#root = root;
    this.#written = written;
  }

  absolute(path: string): string {
    return join(this.#root, path);
  }

  /** Finds a file or a link that stands where one of the path's folders must be. */
  obstacle(path: string): string | undefined {
    const folder = folderOf(path);
    if (folder === "") return undefined;
    return this.obstacle(folder) ?? (this.#folder(folder)?.isDirectory() === false ? folder : undefined);
  }

  /** Describes what is at a path. A path that goes through a file or a link counts as missing. */
  stat(path: string): Stats | undefined {
    const folder = folderOf(path);
    if (folder !== "" && !this.#folder(folder)?.isDirectory()) return undefined;
    return this.#attempt("read", path, () => lstatSync(this.absolute(path), { throwIfNoEntry: false }));
  }

  #folder(path: string): Stats | undefined {
    return cached(this.#folders, path, () => this.stat(path));
  }

  /** Whether two paths lead to one file, as those that differ in letter case do on Windows and macOS. */
  isSameFile(a: string, b: string): boolean {
    const [left, right] = [this.stat(a), this.stat(b)];
    return left !== undefined && left.ino === right?.ino;
  }

  read(path: string): Buffer {
    return this.#attempt("read", path, () => readFileSync(this.absolute(path)));
  }

  /** Whether a regular file with this content is at the path. */
  holds(path: string, content: Uint8Array): boolean {
    const stats = this.stat(path);
    if (!stats?.isFile() || stats.size !== content.length) return false;
    const [file, stamp] = [this.absolute(path), stampOf(stats)];
    const known = this.#written?.get(file);
    const there = known?.stamp === stamp ? known.content : this.read(path);
    if (there !== content && Buffer.compare(there, content) !== 0) return false;
    this.#written?.set(file, { content, stamp });
    return true;
  }

  create(): void {
    this.#attempt("create", "", () => makeFolder(this.#root));
  }

  /** Creates the directory, and clears away what a killed run left. */
  prepare(): void {
    this.#attempt("create", "", () => {
      makeFolder(this.#root);
      for (const name of readdirSync(this.#root)) if (TEMPORARY.test(name)) this.#removeFile(name);
    });
  }

  /** Writes under another name and then renames, so that no reader and no later run sees half a file. */
  write(path: string, content: Uint8Array): void {
    const temporary = `.tsdoc-gen-${process.pid}.tmp`;
    this.#attempt("write", path, () => {
      const folder = folderOf(path);
      if (!this.#made.has(folder)) makeFolder(this.absolute(folder));
      this.#made.add(folder);
      try {
        writeFileSync(this.absolute(temporary), content, { flag: "wx" });
        // fs-extra's `moveSync` removes the old file first, and a reader could find none.
        retryWhileInUse(() => renameSync(this.absolute(temporary), this.absolute(path)));
      } catch (error) {
        this.#removeFile(temporary);
        throw error;
      }
      this.#written?.set(this.absolute(path), { content, stamp: stampOf(lstatSync(this.absolute(path))) });
    });
  }

  /** Removes a file or a link, and the folders that this leaves empty. */
  remove(path: string): void {
    this.#attempt("remove", path, () => {
      this.#removeFile(path);
      this.#written?.delete(this.absolute(path));
      let folder = folderOf(path);
      while (folder !== "" && isEmpty(this.absolute(folder))) {
        retryWhileInUse(() => rmdirSync(this.absolute(folder)));
        folder = folderOf(folder);
      }
    });
  }

  /** Leaves a folder alone, because `removeSync` would take all that it holds. */
  #removeFile(path: string): void {
    const file = this.absolute(path);
    if (lstatSync(file, { throwIfNoEntry: false })?.isDirectory() === false)
      retryWhileInUse(() => removeSync(file));
  }

  #attempt<T>(verb: string, path: string, action: () => T): T {
    try {
      return action();
    } catch (cause) {
      const reason =
        (cause as NodeJS.ErrnoException).code === "EEXIST" ? "a file is in the way" : reasonOf(cause);
      throw new Failure("output", `cannot ${verb} it: ${reason}`, {
        place: { file: this.absolute(path) },
        cause,
      });
    }
  }
}

/** Reads one entry only, since a folder of thousands may be asked after each removal. */
function isEmpty(path: string): boolean {
  const folder = opendirSync(path, { bufferSize: 1 });
  try {
    return folder.readSync() === null;
  } finally {
    folder.closeSync();
  }
}

/** On a read-only file system, Node says only that the folder does not exist. Asking the one above gives the cause. */
function makeFolder(path: string): void {
  try {
    ensureDirSync(path);
  } catch (error) {
    let above = path;
    while (!existsSync(above) && above !== dirname(above)) above = dirname(above);
    if ((error as NodeJS.ErrnoException).code === "ENOENT") accessSync(above, constants.W_OK);
    throw error;
  }
}
