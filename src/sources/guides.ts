/**
 * Finds the files that `--guides` names.
 * @module
 */
import { basename, dirname } from "node:path";
import type { Settings } from "../options/types.ts";
import { groupBy } from "../support/collections.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { isWithin, MARKDOWN_EXTENSION, relativePath } from "../support/paths.ts";
import { commonDirectory, isDirectory, isFile, reallyWithin, realPath, upward } from "./disk.ts";
import { glob } from "./glob.ts";
import type { LibrarySources } from "./libraries.ts";
import { filesBelow } from "./source-files.ts";

export interface GuideFile {
  file: string;
  /** Below the folder that was named, without the extension. */
  path: string;
  /** Absent if it lies in no package of a monorepo. */
  library: LibrarySources | undefined;
}

export interface GuideSearch {
  libraries: readonly LibrarySources[];
  /** Whether an earlier run wrote a file. */
  isGenerated: (file: string) => boolean;
  report: Report;
}

const SKIPPED_FOLDER = /^(?:\..*|node_modules|doc-files|snippet-files)$/;

/** Gives the files, and the `folders` in which new ones may appear. */
export function findGuides(
  { guides = [], cwd }: Settings,
  search: GuideSearch,
): { files: GuideFile[]; folders: string[] } {
  const { libraries, isGenerated, report } = search;
  const innermostFirst = libraries.toSorted((a, b) => b.directory.length - a.directory.length);
  const libraryOf = (file: string): LibrarySources | undefined =>
    libraries.length === 1 ? libraries[0] : innermostFirst.find(({ directory }) => isWithin(directory, file));
  const files = new Map<string, GuideFile>();
  const folders = new Set<string>();

  for (const pattern of guides) {
    const matches = glob(pattern, cwd, { withFolders: true });
    const start = [...upward(pattern)].find(isDirectory)!;
    const found = [
      ...new Set(matches.flatMap((match) => (isDirectory(match) ? filesIn(match, report) : [match]))),
    ].filter((file) => MARKDOWN_EXTENSION.test(file) && !isGenerated(file));
    if (found.length === 0)
      throw new Failure("usage", `--guides: ${lackOf(relativePath(cwd, pattern) || ".", matches)}`);

    for (const [library, own] of groupBy(found, libraryOf)) {
      // A pattern that spans packages starts anew in each, since their pages have folders of their own.
      const spansPackages = libraries.length > 1 && library && !isWithin(library.directory, start);
      const base = spansPackages ? commonDirectory(own.map((file) => dirname(file))) : start;
      if (!isFile(pattern)) folders.add(base);
      for (const file of own) {
        const isAllowed =
          file === pattern || [start, library?.boundary ?? cwd].some((folder) => reallyWithin(folder, file));
        if (!isAllowed)
          report("outside-project", "the file links to one outside the project, and is left out", { file });
        else if (!files.has(realPath(file)))
          files.set(realPath(file), {
            file,
            path: relativePath(base, file).replace(MARKDOWN_EXTENSION, ""),
            library,
          });
      }
    }
  }
  return { files: [...files.values()], folders: [...folders] };
}

function filesIn(folder: string, report: Report): string[] {
  const enter = (below: string): boolean => !SKIPPED_FOLDER.test(basename(below));
  return filesBelow(folder, { report, enter }).filter((file) => !basename(file).startsWith("."));
}

function lackOf(name: string, matches: readonly string[]): string {
  return matches.length === 0 ? `there is no ${name}` : `found no .md or .markdown file at ${name}`;
}
