import type { Node, SourceFile } from "typescript/ast";
import type { Declaration, Module } from "../../model/project.ts";
import { isPackageInfo } from "../../sources/source-files.ts";
import { pathFromRoot } from "../../sources/sources.ts";
import { compare, groupBy } from "../../support/collections.ts";
import { folderOf, pathDistance, toPosix, withoutExtension } from "../../support/paths.ts";
import { attachDoc } from "../comments/parse.ts";
import { listExports, sortedBySource, unlistedExports, type Export } from "../declarations/list-exports.ts";
import { ownAmbientBlocks, symbolOfEntryPoint } from "../declarations/module-symbols.ts";
import { declareUnexported } from "../declarations/namespaces.ts";
import { placeExport } from "../declarations/place-export.ts";
import { inParallel, type Task } from "../program/queue.ts";
import { treeOfInput } from "../program/session.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { commentOf, fileCommentOf } from "../rules/own-comment.ts";
import { loadedAdditions } from "../rules/scope.ts";
import { tagsIn, type Doc } from "../syntax/doc.ts";
import { isInNamespace, toArray } from "../syntax/nodes.ts";
import { declareAmbient } from "./ambient.ts";

/** Makes a module of each input, and gives each export one home among them. */
export function* readModules(reader: Reader): Task {
  const { sources, loaded } = reader;
  const entryPoints = groupBy(sources.entryPoints, ({ file }) => file);
  for (const input of sources.files) {
    const file = treeOfInput(loaded, input);
    const doc = file && fileCommentOf(reader, reader.files.of(file));
    if (!file || isPackageInfo(input) || !isShown(reader, file, doc)) continue;
    const path = pathFromRoot(sources, input)!;
    const specifiers = (entryPoints.get(input) ?? [])
      .map(({ specifier }) => specifier)
      .sort((a, b) => a.length - b.length);
    const name = (sources.fromEntryPoints && specifiers[0]) || withoutExtension(path);
    const given = tagsIn(doc, "module")[0]?.subject?.replace(/^module:/, "");
    const module: Module = {
      kind: "module",
      id: reader.registry.uniqueId(`${sources.name}:${path}`),
      name: given ?? name,
      ...(given !== undefined && { defaultName: name }),
      path,
      specifiers,
      summary: [],
      members: [],
      reexports: [],
    };
    reader.registry.modules.set(file, module);
    reader.asUnit({ container: module, nodes: [file], read: readModuleComment });
  }

  const candidates = (yield* inParallel([...reader.registry.modules], ([file, module]) =>
    candidatesOf(reader, file, module),
  )).flat();
  candidates.sort((a, b) => a.distance - b.distance || a.module.path.length - b.module.path.length);
  const values = new Set(candidates.flatMap(({ found }) => (found.isTypeOnly ? [] : found.nodes)));
  const place = ({ module, found }: Candidate): void =>
    placeExport(reader, module, found, !found.nodes.some((node) => values.has(node)));
  for (const candidate of candidates) if (candidate.distance !== LAST) place(candidate);
  const loadedBy = groupBy(yield* loadedAdditions(reader), ([, module]) => module);
  for (const [file, module] of reader.registry.modules)
    declareAmbient(reader, [file, ...(loadedBy.get(module) ?? []).map(([each]) => each)], module);
  reader.during("reexport", { name: "the modules" }, () => {
    for (const candidate of candidates) if (candidate.distance === LAST) place(candidate);
    for (const [file, module] of reader.registry.modules)
      declareUnexported(reader, toArray(file.statements), module);
  });
}

function readModuleComment(reader: Reader, [node]: Node[]): void {
  const file = reader.files.of(node!);
  const module = reader.registry.modules.get(file.node)!;
  const inBlock = (): Doc | undefined =>
    ownAmbientBlocks(reader, file.node)
      .map((block) => commentOf(reader, block))
      .find(Boolean);
  delete module.comment;
  attachDoc(reader, module, fileCommentOf(reader, file) ?? inBlock());
}

/** A module that could be the home of an export. The nearest one is chosen. */
interface Candidate {
  module: Module;
  found: Export;
  distance: number;
}

/** The distance for an alias of a namespace's member. It is placed last, so that the namespace stays the member's home. */
const LAST = Number.MAX_SAFE_INTEGER;

function* candidatesOf(reader: Reader, file: SourceFile, module: Module): Task<Candidate[]> {
  const [block] = ownAmbientBlocks(reader, file);
  const specifier = module.specifiers[0] ?? block?.name.text ?? "";
  const symbol = specifier
    ? yield* symbolOfEntryPoint(reader, { specifier, file: file.fileName })
    : yield* reader.checker.getSymbolOfSourceFile.gen(file.fileName);
  const all = yield* symbol
    ? listExports(reader, symbol, (other) => !reader.registry.modules.has(other))
    : unlistedExports(reader, file, new Set());
  // A file that holds one of several blocks is the home of what it declares, and exports nothing else.
  const exports =
    block && module.specifiers.length === 0
      ? all.filter(({ nodes }) => nodes[0]?.getSourceFile() === file)
      : all;
  return sortedBySource(exports).map((found) => {
    const first = found.nodes[0];
    const home = first?.getSourceFile();
    const isNested = first !== undefined && isInNamespace(first);
    // A module that lies above a file is nearer to it than one in another branch of the tree.
    const isAbove = home && toPosix(home.fileName).startsWith(`${folderOf(file.fileName)}/`);
    const distance =
      !home || home === file
        ? 0
        : 1 + pathDistance(folderOf(file.fileName), folderOf(home.fileName)) + (isAbove ? 0 : 1000);
    return { module, found, distance: isNested ? LAST : distance };
  });
}

/** Puts a module's own declarations first, in source order, however they were come upon. */
export function sortMembers(module: Module, ownFile: string): void {
  const rank = ({ place: { file } }: Declaration): string => (file === ownFile ? "" : file);
  module.members.sort(
    (a, b) => compare(rank(a), rank(b)) || a.place.line - b.place.line || a.place.column - b.place.column,
  );
}
