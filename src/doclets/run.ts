import { posix } from "node:path";
import type { Catalog } from "../model/catalog.ts";
import { plainText } from "../model/rich-text.ts";
import type { Settings } from "../options/types.ts";
import { Failure, reasonOf } from "../support/diagnostic.ts";
import { folderOf, isSafePath, MANIFEST_FILE, toPosix } from "../support/paths.ts";
import { settled } from "../support/settle.ts";
import type { StagedFiles } from "../support/staged-files.ts";
import type { DocletContext, OutputFile } from "./doclet.ts";
import { isBuiltIn, type Doclets } from "./load.ts";

/** Thrown when a doclet breaks its interface. The message is printed after the doclet's name. */
class InterfaceError extends Error {}

/** Runs each doclet, and gathers the files by path. */
export async function runDoclets(
  doclets: Doclets,
  catalog: Catalog,
  settings: Settings,
  files: StagedFiles,
): Promise<void> {
  const context: DocletContext = {
    options: settings,
    find: (id) => catalog.get(id),
    parent: (entity) => catalog.parent(entity),
    plainText,
  };
  for (const [name, doclet] of doclets) {
    try {
      await settled(
        gather(doclet(catalog.project, context), files, isBuiltIn(name)),
        new Failure(
          "doclet",
          `the doclet ${name} never finished: it waits for a promise that nothing can settle`,
        ),
      );
    } catch (cause) {
      if (cause instanceof Failure) throw cause;
      if (cause instanceof InterfaceError) throw new Failure("doclet", `the doclet ${name} ${cause.message}`);
      throw new Failure("doclet", `the doclet ${name} failed: ${reasonOf(cause)}`, { cause });
    }
  }
  checkFolders(files);
}

async function gather(returned: unknown, files: StagedFiles, isTrusted: boolean): Promise<void> {
  const result: unknown = await returned;
  if (!isIterable(result)) throw new InterfaceError("must return an iterable of { path, content }");
  for await (const file of result) add(file, files, isTrusted);
}

function isIterable(value: unknown): value is AsyncIterable<unknown> {
  return (
    typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value)
  );
}

function add(file: unknown, files: StagedFiles, isTrusted: boolean): void {
  const { path: written, content } = (file ?? {}) as Partial<OutputFile>;
  if (typeof written !== "string" || !(typeof content === "string" || content instanceof Uint8Array))
    throw new InterfaceError(
      "must give each file a string as its path, and a string or bytes as its content",
    );
  const path = posix.normalize(toPosix(written));
  if (!isSafePath(path))
    throw new InterfaceError(`may not write ${written}: a path must name a file within the output directory`);
  if (path.toLowerCase() === MANIFEST_FILE)
    throw new InterfaceError(`may not write ${written}, which is tsdoc-gen's own`);
  // A user's doclet may fill the same bytes again, and later stages know content by its identity.
  const bytes = typeof content === "string" || !isTrusted ? Buffer.from(content) : content;
  const earlier = files.get(path);
  if (earlier && Buffer.compare(earlier, bytes) !== 0)
    throw new InterfaceError(`writes ${path}, which the run already has with other content`);
  files.set(path, bytes);
}

function checkFolders(files: StagedFiles): void {
  for (const path of files.keys()) {
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder))
      if (files.has(folder))
        throw new Failure("doclet", `${folder} cannot be both a file and the folder of ${path}`);
  }
}
