import { readdirSync, type Dirent } from "node:fs";
import { basename, join } from "node:path";
import { compare } from "../support/collections.ts";
import { reasonOf, type Report } from "../support/diagnostic.ts";
import {
  comparePaths,
  COMPONENT_EXTENSION,
  MANIFEST_FILE,
  RESOURCE_FOLDER,
  SOURCE_EXTENSION,
  withoutExtension,
} from "../support/paths.ts";
import { isFile, realPath, statOf } from "./disk.ts";

export interface Walk {
  report: Report;
  /** Whether to go into a directory below the first. */
  enter(directory: string): boolean;
}

/** The files below a directory, in a fixed order. Each directory is read once, however links lead to it. */
export function filesBelow(root: string, walk: Walk): string[] {
  const files: string[] = [];
  const seen = new Set<string>();
  const links: string[] = [];
  const visit = (directory: string): void => {
    const real = realPath(directory);
    if (seen.has(real)) return;
    seen.add(real);
    for (const entry of entriesOf(directory, walk.report)) {
      const path = join(directory, entry.name);
      const isDirectory = entry.isSymbolicLink() ? statOf(path)?.isDirectory() : entry.isDirectory();
      if (!isDirectory) files.push(path);
      else if (!walk.enter(path)) continue;
      // Links wait, so that a directory is known by its own name where it has one.
      else if (entry.isSymbolicLink()) links.push(path);
      else visit(path);
    }
  };
  visit(root);
  for (const link of links)
    if (![...seen].some((directory) => directory.startsWith(join(realPath(link), "/")))) visit(link);
  return files.sort(comparePaths);
}

function entriesOf(directory: string, report: Report): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true }).sort((a, b) => compare(a.name, b.name));
  } catch (error) {
    report("unreadable-file", `cannot read the directory: ${reasonOf(error)}`, { file: directory });
    return [];
  }
}

const SKIPPED_FOLDER =
  /^(?:\..*|node_modules|doc-files|snippet-files|tests?|__(?:tests?|mocks|fixtures|snapshots)__)$/;
const SKIPPED_FILE =
  /^\.|\.(?:test|spec|test-d|bench|stories|min)\.[cm]?[jt]sx?$|\.(?:test|spec|stories|story)\.(?:vue|svelte)$|^\+.*\.svelte$/i;

/** Whether a directory may hold sources: it is not for tests or dependencies, and is not a generated site. */
export function isSourceFolder(directory: string): boolean {
  const name = basename(directory);
  return !SKIPPED_FOLDER.test(name) && name !== RESOURCE_FOLDER && !isFile(join(directory, MANIFEST_FILE));
}

export function isSourceFile(file: string): boolean {
  return (
    (SOURCE_EXTENSION.test(file) || COMPONENT_EXTENSION.test(file)) && !SKIPPED_FILE.test(basename(file))
  );
}

/** Whether a path from a project's folder is a source's, going by its names alone. */
export function isSourcePath(path: string): boolean {
  const folders = path.split("/").slice(0, -1);
  return isSourceFile(path) && folders.every((name) => name === ".." || !SKIPPED_FOLDER.test(name));
}

export function isPackageInfo(file: string): boolean {
  return withoutExtension(basename(file)).toLowerCase() === "package-info";
}

/** Drops what was built beside its source: `a.js` beside `a.ts` or `a.d.ts`, and `a.d.ts` beside `a.ts`. */
export function withoutBuilt(files: readonly string[]): string[] {
  const all = new Set(files);
  return files.filter((file) => {
    // The packager may have stripped a component of its types, and has written them beside it.
    if (COMPONENT_EXTENSION.test(file)) return !all.has(`${file}.d.ts`);
    const [, declaration, flavour = "", language] = /(\.d)?\.([cm])?([jt])sx?$/.exec(file) ?? [];
    const better =
      language === "j"
        ? [`.${flavour}ts`, ".tsx", `.d.${flavour}ts`]
        : declaration
          ? [`.${flavour}ts`, ".tsx"]
          : [];
    return !better.some((extension) => all.has(withoutExtension(file) + extension));
  });
}
