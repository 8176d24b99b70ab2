/**
 * Which files speak for a library. Entry points stand for all of the library's files that they load. Named inputs
 * stand for themselves, and for the files that they export from.
 * @module
 */
import * as ts from "typescript/ast";
import { dirname, resolve } from "node:path";
import type { Module } from "../../model/project.ts";
import { compare } from "../../support/collections.ts";
import { relativePath, toPosix } from "../../support/paths.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import type { File } from "../reader/source-files.ts";
import { toArray } from "../syntax/nodes.ts";
import { isShown } from "./audience.ts";
import { fileCommentOf } from "./own-comment.ts";

/** The files that are no inputs and may add to the globals or to another package, each with the entry point that loads it. */
export function* loadedAdditions(reader: Reader): Task<[ts.SourceFile, Module][]> {
  const { loaded, sources, registry } = reader;
  const inputs = new Set(sources.files.map((file) => loaded.api.getCanonicalFileName(toPosix(file))));
  if (!sources.fromEntryPoints || [...loaded.ambient].every((key) => inputs.has(key))) return [];
  const reached = new Map(registry.modules);
  for (let round = [...reached.keys()]; round.length > 0;) {
    const lists = yield* inParallel(round, (file) => filesLoadedBy(reader, file));
    round = round.flatMap((from, index) =>
      lists[index]!.filter(
        (file) => !reached.has(file) && !inputs.has(file.path) && reached.set(file, reached.get(from)!),
      ),
    );
  }
  return [...reached].filter(
    ([file]) => loaded.ambient.has(file.path) && !inputs.has(file.path) && speaks(reader, file),
  );
}

function* filesLoadedBy({ checker, files, loaded }: Reader, file: ts.SourceFile): Task<ts.SourceFile[]> {
  const modules = yield* inParallel(toArray(file.imports), (specifier) =>
    checker.getSymbolAtLocation.gen(specifier),
  );
  const referenced = file.referencedFiles.flatMap(
    ({ fileName }) => loaded.program.getSourceFile(resolve(dirname(file.fileName), fileName)) ?? [],
  );
  return [
    ...modules.flatMap((symbol) => (symbol ? files.ownNodes(symbol).filter(ts.isSourceFile) : [])),
    ...referenced.filter(({ path }) => loaded.ownFiles.has(path)),
  ];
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
