import { basename, join } from "node:path";
import type { Asset } from "../model/project.ts";
import type { Id } from "../model/text.ts";
import { readBytes } from "../sources/decode.ts";
import { isDirectory, reallyWithin, realPath, statOf } from "../sources/disk.ts";
import type { Folders } from "../sources/documents.ts";
import { filesBelow } from "../sources/source-files.ts";
import { compare } from "../support/collections.ts";
import { reasonOf, type Report } from "../support/diagnostic.ts";
import { LIMITS } from "../support/limits.ts";
import { isWithin, relativePath, RESOURCE_FOLDER } from "../support/paths.ts";
import type { Place } from "../support/place.ts";

/** Where some comments come from. */
export interface AssetSource extends Folders {
  library?: Id;
  roots: readonly string[];
  sourceUrl?: string | undefined;
  /** Where a relative link is looked for if it leads nowhere from its own file. */
  basePath?: string | undefined;
  /** Whether every relative link starts at the top of the site, as in the HTML of an option. */
  isFraming?: boolean;
}

/** Where the files go that lie outside the source roots. */
const PROJECT_FOLDER = `${RESOURCE_FOLDER}/project/`;

/** Collects the files that are copied into the site, each once, and only from within the project. */
export class AssetCopier {
  readonly source: AssetSource;
  readonly report: Report;
  /** The files that have been copied. */
  readonly originals: string[] = [];
  readonly #assets = new Map<string, Asset>();

  constructor(source: AssetSource, report: Report) {
    this.source = source;
    this.report = report;
  }

  /** What has been copied, by path. */
  get assets(): Asset[] {
    return [...this.#assets.values()].sort((a, b) => compare(a.path, b.path));
  }

  /** Copies a file and gives its path in the site, or reports why it cannot. `place` is where a comment names it. */
  copy(file: string, place?: Place): string | undefined {
    const { boundary, roots } = this.source;
    const root = roots.find((candidate) => isWithin(candidate, file));
    return this.#copyTo(
      root ? relativePath(root, file) : PROJECT_FOLDER + relativePath(boundary, file),
      file,
      place,
    );
  }

  /** Copies any other file that a link names. It stays apart from the pages, since it could have the name of one. */
  copyLinked(file: string): string | undefined {
    return this.#copyTo(PROJECT_FOLDER + relativePath(this.source.boundary, file), file);
  }

  /** Whether a link alone is enough to publish a file. Hidden files may hold secrets. */
  mayPublish(file: string): boolean {
    const { boundary } = this.source;
    const ways = [relativePath(boundary, file), relativePath(realPath(boundary), realPath(file))];
    const stats = statOf(file);
    return (
      stats?.isFile() === true &&
      stats.size <= LIMITS.asset &&
      isWithin(boundary, file) &&
      reallyWithin(boundary, file) &&
      !ways.some((way) => /(?:^|\/)(?:\.|node_modules\/)/.test(way))
    );
  }

  #copyTo(wanted: string, file: string, place?: Place): string | undefined {
    const { library } = this.source;
    // GitHub Pages leaves out every name that starts with a dot.
    const path = wanted.replace(/(?<=^|\/)\.(?!\.\/)/g, "dot.");
    if (this.#assets.has(path)) return path;
    if (!this.#isInProject(file, place)) return undefined;
    try {
      const base64 = readBytes(file, LIMITS.asset).toString("base64");
      this.#assets.set(path, { ...(library !== undefined && { library }), path, base64 });
      this.originals.push(file);
      return path;
    } catch (error) {
      this.report("unreadable-file", `cannot copy the file: ${reasonOf(error)}`, { file });
      return undefined;
    }
  }

  /** Copies the `doc-files` folder of each of these folders. */
  copyDocFiles(folders: readonly string[]): void {
    const enter = (folder: string): boolean => !isHidden(folder) && this.#isInProject(folder);
    for (const folder of new Set(folders.map((parent) => join(parent, "doc-files")))) {
      if (!isDirectory(folder) || !enter(folder)) continue;
      for (const file of filesBelow(folder, { report: this.report, enter }))
        if (!isHidden(file)) this.copy(file);
    }
  }

  #isInProject(file: string, place?: Place): boolean {
    const { directory, boundary } = this.source;
    if (isWithin(boundary, file) && reallyWithin(boundary, file)) return true;
    const name = relativePath(directory, realPath(file));
    this.report("outside-project", `${name} is outside the project, and is not copied`, place ?? { file });
    return false;
  }
}

/** Such files are left by editors and version control, and are not meant for readers. */
function isHidden(file: string): boolean {
  return basename(file).startsWith(".");
}
