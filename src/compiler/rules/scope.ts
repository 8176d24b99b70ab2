/**
 * Which files speak for a library. Entry points stand for all of the library's files that they load. Named inputs
 * stand for themselves, and for the files that they export from.
 * @module
 */
import * as ts from "typescript/ast";
import { dirname, resolve } from "node:path";
import type { Node } from "typescript/ast";
import type { Module } from "../../model/project.ts";
import { compare } from "../../support/collections.ts";
import { relativePath, toPosix } from "../../support/paths.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import type { File } from "../reader/source-files.ts";
import { specifierAround, toArray } from "../syntax/nodes.ts";
import { isShown } from "./audience.ts";
import { fileCommentOf } from "./own-comment.ts";

/** The files that are no inputs and may add to the globals or to another package, each with the entry point that loads it. */
export function* loadedAdditions(reader: Reader): Task<[ts.SourceFile, Module][]> {
  const { loaded, sources, registry } = reader;
  const inputs = new Set(sources.files.map((file) => loaded.api.getCanonicalFileName(toPosix(file))));
  if (!sources.fromEntryPoints || [...loaded.ambient].every((key) => inputs.has(key))) return [];
  const reached = yield* spread(new Map(registry.modules), (file) => filesLoadedBy(reader, file));
  return [...reached].filter(
    ([file]) => loaded.ambient.has(file.path) && !inputs.has(file.path) && speaks(reader, file),
  );
}

/** The files that have been read, and those that the inputs export through, whether or not that gave anything. */
export function* filesBehindExports(reader: Reader): Task<ts.SourceFile[]> {
  const reached = yield* spread(new Map(reader.registry.modules), (file) => {
    const exports = toArray(file.statements).filter(
      (node) => ts.isExportDeclaration(node) || ts.isExportAssignment(node),
    );
    const specifiers = exports.map(specifierAround);
    // A list of local names may pass on any import, and so may CommonJS.
    const passesImportsOn = specifiers.includes(undefined) || file.commonJsModuleIndicator;
    return filesLoadedBy(reader, file, passesImportsOn ? toArray(file.imports) : (specifiers as Node[]));
  });
  return [...new Set([...reader.files.own.map(({ node }) => node), ...reached.keys()])];
}

/** Adds the files that some files lead to, nearest first, each with the value of the file that it was reached from. */
function* spread<T>(
  reached: Map<ts.SourceFile, T>,
  next: (file: ts.SourceFile) => Task<ts.SourceFile[]>,
): Task<Map<ts.SourceFile, T>> {
  for (let round = [...reached.keys()]; round.length > 0;) {
    const lists = yield* inParallel(round, next);
    round = round.flatMap((from, index) =>
      lists[index]!.filter((file) => !reached.has(file) && reached.set(file, reached.get(from)!)),
    );
  }
  return reached;
}

/** The resolver is asked and not the checker, which knows no module for a file without exports. */
function* filesLoadedBy(
  { resolver, loaded }: Reader,
  file: ts.SourceFile,
  specifiers: Node[] = toArray(file.imports),
): Task<ts.SourceFile[]> {
  const folder = dirname(file.fileName);
  const answers = yield* inParallel(specifiers.filter(ts.isStringLiteral), ({ text }) =>
    resolver.resolveModuleName.gen(text, folder),
  );
  const names = [
    ...answers.flatMap(({ resolvedModule }) => resolvedModule?.resolvedFileName ?? []),
    ...file.referencedFiles.map(({ fileName }) => toPosix(resolve(folder, fileName))),
  ];
  return names
    .filter((name) => loaded.ownFiles.has(loaded.api.getCanonicalFileName(name)))
    .flatMap((name) => loaded.program.getSourceFile(name) ?? []);
}

/** The files whose JSDoc tags may declare things. */
export function taggedFiles(reader: Reader): File[] {
  const { loaded, sources, registry } = reader;
  const wanted = new Set([
    ...[...registry.modules.keys()].map((node) => reader.files.of(node).name),
    ...[...registry.byId.values()].map(({ place }) => place.file),
  ]);
  return loaded.tagged
    .filter((name) => sources.fromEntryPoints || wanted.has(relativePath(sources.directory, name)))
    .flatMap((name) => loaded.program.getSourceFile(name) ?? [])
    .filter((file) => speaks(reader, file))
    .map((file) => reader.files.of(file))
    .sort((a, b) => compare(a.name, b.name));
}

/** Whether a file is not hidden as a whole. */
export function speaks(reader: Reader, file: ts.SourceFile): boolean {
  return isShown(reader, file, fileCommentOf(reader, reader.files.of(file)));
}
