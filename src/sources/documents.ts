import { dirname, join, resolve } from "node:path";
import { relativePath } from "../support/paths.ts";
import { type Decoding, readText } from "./decode.ts";
import { findFile, isFile, reallyWithin, realPath } from "./disk.ts";

/** A file that describes a package or the project, or that a snippet shows. */
export interface Document {
  /** Relative to the library's folder. */
  file: string;
  text: string;
}

/** The folder that places are relative to, and the one that nothing is read outside of. */
export interface Folders {
  directory: string;
  boundary: string;
}

const READMES = ["readme.md", "readme.markdown"];

/** The files that may describe the package in a folder, best first. The project's README is the overview instead. */
export function packageDocuments(folder: string, folders: Folders): string[] {
  const choices = [
    ["package-info.ts", "package-info.js", "package-info.mts", "package-info.d.ts"],
    ["package.html"],
    folder === folders.directory ? [] : READMES,
  ];
  return choices.flatMap((names) => findFile(folder, names) ?? []);
}

export function overviewDocument(
  roots: readonly string[],
  directory: string,
  noReadme = false,
): string | undefined {
  return (
    roots.map((root) => findFile(root, ["overview.html", "overview.md"])).find(Boolean) ??
    (noReadme ? undefined : findFile(directory, READMES))
  );
}

/** Reads a file that was found rather than named by the user, and so must be within the project. */
export function readDocument(
  file: string,
  folders: Folders,
  decoding: Decoding,
  named = false,
): Document | undefined {
  if (!named && !reallyWithin(folders.boundary, file)) {
    decoding.report("outside-project", "the file links to one outside the project, and is left out", {
      file,
    });
    return undefined;
  }
  const text = readText(file, decoding);
  return text === undefined ? undefined : { file: relativePath(folders.directory, file), text };
}

/** Looks for a snippet's file beside the comment, in `snippet-files` there, and from the roots. Hidden files may hold secrets. */
export function readSnippet(
  name: string,
  from: string,
  roots: readonly string[],
  folders: Folders,
  decoding: Decoding,
): Document | undefined {
  const beside = dirname(resolve(folders.directory, from));
  const file = [beside, join(beside, "snippet-files"), ...roots]
    .map((base) => resolve(base, name))
    .find(isFile);
  if (!file) return undefined;
  // This also refuses a way that starts with `..`, and so leaves the project.
  const isHidden = /(?:^|\/)\./.test(relativePath(realPath(folders.directory), realPath(file)));
  if (isHidden || !reallyWithin(folders.directory, file)) return undefined;
  return readDocument(file, folders, decoding);
}
