import { fstatSync, type Stats } from "node:fs";
import { basename, dirname } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isDirectory, upward } from "../sources/disk.ts";

export interface Listener {
  /** `isEdit` is false if the file was added or removed. */
  onChange(path: string, isEdit: boolean): void;
  onError(error: unknown): void;
  /** Whether the run itself writes this path. */
  isOutput(path: string): boolean;
}

/**
 * Watches files and directory trees. It watches their parents, so a path may be missing, or be removed and made
 * again.
 */
export class Watcher {
  readonly #listener: Listener;
  readonly #wanted = new Set<string>();
  readonly #parents = new Set<string>();
  #watcher: FSWatcher | undefined;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /**
   * Watches these paths too. A file saved after the time `since` counts as changed, even if that was before this
   * call.
   */
  async add(paths: readonly string[], since: number): Promise<void> {
    const fresh = paths.filter((path) => !this.#covers(path));
    if (fresh.length === 0) return;
    for (const path of fresh) {
      this.#wanted.add(path);
      this.#parents.add(dirname(path));
    }

    // chokidar never looks again at a path that it has ignored, so a new watcher replaces the old one.
    await this.close();
    const watcher = watch([...this.#parents].filter(isDirectory), {
      ignored: (path) => this.#ignores(path),
      alwaysStat: true,
      atomic: false,
    });
    this.#watcher = watcher;
    let isScanning = true;
    watcher.on("error", (error) => this.#listener.onError(error));
    watcher.on("all", (event, path, stats) => {
      const isOld = isScanning && event === "add" && (stats?.ctimeMs ?? 0) < since;
      if (event === "addDir" || isOld || (stats && isOwnLog(stats))) return;
      this.#listener.onChange(path, event === "change");
    });
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    isScanning = false;
  }

  async close(): Promise<void> {
    await this.#watcher?.close();
    this.#watcher = undefined;
  }

  #covers(path: string): boolean {
    return [...upward(path)].some((above) => this.#wanted.has(above));
  }

  #ignores(path: string): boolean {
    if (this.#wanted.has(path) || this.#parents.has(path)) return false;
    return (
      !this.#covers(path) || /^(?:node_modules$|\.)/.test(basename(path)) || this.#listener.isOutput(path)
    );
  }
}

/** Whether the output of this process is redirected to the file. Watching it would make each build start another. */
function isOwnLog({ dev, ino }: Stats): boolean {
  return [process.stdout, process.stderr].some(({ fd }) => {
    const own = fstatSync(fd);
    return own.isFile() && own.dev === dev && own.ino === ino;
  });
}
