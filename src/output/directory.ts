import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { cached } from "../support/collections.ts";
import { Failure, reasonOf } from "../support/diagnostic.ts";
import { folderOf } from "../support/paths.ts";

const TEMPORARY = /^\.tsdoc-gen-\d+\.tmp$/;

/** The output directory. Paths are relative to it, and nothing here follows a symbolic link below it. */
export class Directory {
  readonly #root: string;
  readonly #folders = new Map<string, Stats | undefined>();
  readonly #made = new Set<string>();

  constructor(root: string) {
    this.#root = root;
  }

  absolute(path: string): string {
    return join(this.#root, path);
  }

  /** The file or link that stands where one of the path's folders must be. */
  obstacle(path: string): string | undefined {
    const folder = folderOf(path);
    if (folder === "") return undefined;
    return this.obstacle(folder) ?? (this.#folder(folder)?.isDirectory() === false ? folder : undefined);
  }

  /** What is at a path, if real folders lead to it. */
  stat(path: string): Stats | undefined {
    const folder = folderOf(path);
    if (folder !== "" && !this.#folder(folder)?.isDirectory()) return undefined;
    return this.#attempt("read", path, () => lstatSync(this.absolute(path), { throwIfNoEntry: false }));
  }

  #folder(path: string): Stats | undefined {
    return cached(this.#folders, path, () => this.stat(path));
  }

  read(path: string): Buffer {
    return this.#attempt("read", path, () => readFileSync(this.absolute(path)));
  }

  /** Whether a regular file with this content is at the path. */
  holds(path: string, content: Uint8Array): boolean {
    const stats = this.stat(path);
    return stats?.isFile() === true && stats.size === content.length && this.read(path).equals(content);
  }

  /** Creates the directory, and clears away what a killed run left. */
  prepare(): void {
    this.#attempt("create", "", () => {
      mkdirSync(this.#root, { recursive: true });
      for (const name of readdirSync(this.#root))
        if (TEMPORARY.test(name)) rmSync(this.absolute(name), { force: true });
    });
  }

  /** Writes under another name and then renames, so that no reader and no later run sees half a file. */
  write(path: string, content: Uint8Array): void {
    const temporary = this.absolute(`.tsdoc-gen-${process.pid}.tmp`);
    this.#attempt("write", path, () => {
      const folder = folderOf(path);
      if (!this.#made.has(folder)) mkdirSync(this.absolute(folder), { recursive: true });
      this.#made.add(folder);
      try {
        writeFileSync(temporary, content, { flag: "wx" });
        renameSync(temporary, this.absolute(path));
      } catch (error) {
        rmSync(temporary, { force: true });
        throw error;
      }
    });
  }

  /** Removes a file or a link, and the folders that this leaves empty. */
  remove(path: string): void {
    this.#attempt("remove", path, () => {
      rmSync(this.absolute(path), { force: true });
      let folder = folderOf(path);
      while (folder !== "" && readdirSync(this.absolute(folder)).length === 0) {
        rmdirSync(this.absolute(folder));
        folder = folderOf(folder);
      }
    });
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
