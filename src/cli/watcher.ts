import { fstatSync, type Stats } from "node:fs";
import { basename, dirname } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isDirectory, upward } from "../sources/disk.ts";
import { pathKey } from "../support/paths.ts";

export interface Listener {
  /** `isEdit` is false if the file was added or removed. */
  onChange(path: string, isEdit: boolean): void;
  onError(error: unknown): void;
  /** Whether the run itself writes this path. */
  isOutput(path: string): boolean;
}

/**
 * Watches files and directory trees. It watches their parents, so a path may be missing, or be removed and made
 * again. It does not keep the process alive.
 */
export class Watcher {
  readonly #listener: Listener;
  /** All are by `pathKey`, since on Windows chokidar asks about a path with `/` that it was given with `\`. */
  readonly #wanted = new Set<string>();
  readonly #parents = new Map<string, string>();
  readonly #growing = new Set<string>();
  #watcher: FSWatcher | undefined;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /**
   * Watches these paths too, and the `growing` folders for new ones in them. A file saved after the time `since` counts
   * as changed, even if that was before this call.
   */
  async add(paths: readonly string[], since: number, growing: readonly string[] = []): Promise<void> {
    const fresh = paths.filter((path) => !this.#covers(pathKey(path)));
    if (fresh.length === 0 && growing.every((folder) => this.#growing.has(pathKey(folder)))) return;
    for (const path of fresh) this.#wanted.add(pathKey(path));
    for (const folder of growing) this.#growing.add(pathKey(folder));
    for (const folder of [...fresh.map(dirname), ...growing]) this.#parents.set(pathKey(folder), folder);

    // chokidar never looks again at a path that it has ignored, so a new watcher replaces the old one.
    await this.close();
    const watcher = watch([...this.#parents.values()].filter(isDirectory), {
      ignored: (path, stats) => this.#ignores(path, stats),
      alwaysStat: true,
      atomic: false,
      persistent: false,
    });
    this.#watcher = watcher;
    let isScanning = true;
    watcher.on("error", (error) => this.#listener.onError(error));
    watcher.on("all", (event, path, stats) => {
      const isOld = isScanning && event.startsWith("add") && (stats?.ctimeMs ?? 0) < since;
      const isNewPackage = this.#growing.has(pathKey(dirname(path))) && !this.#parents.has(pathKey(path));
      if ((event === "addDir" && !isNewPackage) || isOld || (stats && isOwnLog(stats))) return;
      this.#listener.onChange(path, event === "change");
    });
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    isScanning = false;
  }

  async close(): Promise<void> {
    await this.#watcher?.close();
    this.#watcher = undefined;
  }

  #covers(key: string): boolean {
    return [...upward(key)].some((above) => this.#wanted.has(above));
  }

  /** chokidar asks first without `stats`, and again with them unless the answer is yes. */
  #ignores(path: string, stats: Stats | undefined): boolean {
    const key = pathKey(path);
    if (this.#wanted.has(key) || this.#parents.has(key)) return false;
    const mayBeNewPackage = this.#growing.has(pathKey(dirname(path))) && (stats?.isDirectory() ?? true);
    return (
      !(mayBeNewPackage || this.#covers(key)) ||
      /^(?:node_modules$|\.)/.test(basename(path)) ||
      this.#listener.isOutput(path)
    );
  }
}

/** Whether the output of this process is redirected to the file. Watching it would make each build start another. */
function isOwnLog({ dev, ino }: Stats): boolean {
  return [process.stdout, process.stderr].some(({ fd }) => {
    const own = fstatSync(fd);
    // On Windows, chokidar gives some stats as big integers.
    return own.isFile() && own.dev === Number(dev) && own.ino === Number(ino);
  });
}
