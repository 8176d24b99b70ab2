/**
 * The questions about a package that the compiler answers, so that they mean here what they mean to `tsc`.
 * The compiler stage implements this, since no other may import it.
 * @module
 */
import type { JsonObject } from "../json.ts";

export interface Toolchain {
  /** Reads a tsconfig.json, with all that it extends. */
  readBuild(file: string): Build;
  /**
   * Gives the file that users get for each subpath of a package, such as `.` or `./tools`, as a path from its folder.
   * The package is taken to consist of `files`, so it need not have been built. The `others` conditions are for what
   * cannot be imported with the usual ones.
   */
  resolveSubpaths(
    manifest: JsonObject,
    files: readonly string[],
    subpaths: readonly string[],
    conditions: { usual: readonly string[]; others: readonly string[] },
  ): (Resolution | undefined)[];
}

export interface Resolution {
  file: string;
  /** 0 for a plain `import`, and higher the more special the way of importing that finds it. */
  rank: number;
}

/** What a tsconfig.json says of how a package is built. All paths are absolute. */
export interface Build {
  /** Where its output goes. */
  outDirs: string[];
  /** The folder that the output mirrors. Compilers differ in their default, so there may be several. */
  rootDirs: string[];
  /** The conditions that it resolves `exports` with, besides `types` and `import`. */
  conditions: string[];
  /** Whether it compiles a file: one that it includes, or that those import. */
  compiles(file: string): boolean;
}
