import { basename } from "node:path";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type Symbol, SymbolFlags } from "typescript/sync";
import { compare } from "../model/collections.ts";
import { withoutExtension } from "../model/paths.ts";
import type { Declaration, Mention, Reexport } from "../model/project.ts";
import type { Pointer } from "../model/text.ts";
import type { Doc } from "./comments.ts";
import { create } from "./create.ts";
import { declare } from "./declarations.ts";
import { importOf, isPackage, meaningOf, outside } from "./lookup.ts";
import { each, type Task } from "./queue.ts";
import type { Container, Reader } from "./reader.ts";
import { IDENTIFIER, isAssignment, isCallOf, listOf, nameText, partsOf, valueOf } from "./syntax.ts";

/** One thing that a module or a namespace exports. */
export interface Export {
  /** `default` also stands for `export =`, and `*` for all that another module exports. */
  name: string;
  /** The library's own declarations of it; a source file if it is a whole module. */
  nodes: Node[];
  symbol?: Symbol;
  /** The comment on the export statement, when that is not the declaration itself. */
  doc?: Doc | undefined;
  /** Set for `export =`, where the members of a namespace are the module's exports too. */
  isWholeModule?: true;
  /** Set if it comes from another package. */
  outside?: Mention;
}

/**
 * Lists the exports of a module or a namespace. `export *` is followed only into files that `follow` accepts,
 * and stays one entry otherwise: so a chain of inputs that re-export each other costs no more than its length.
 */
export function* exportsOf(
  reader: Reader,
  module: Symbol,
  follow: (file: ts.SourceFile) => boolean,
  seen = new Set<Node>(),
): Task<Export[]> {
  for (const node of reader.ownNodes(module)) seen.add(node);
  const own = reader.exports.get(module) ?? (yield* ownExportsOf(reader, module));
  reader.exports.set(module, own);

  const exports = own.filter(({ name }) => name !== "*");
  const names = new Set(exports.map(({ name }) => name));
  for (const star of own.filter(({ name }) => name === "*")) {
    const file = star.nodes.find(ts.isSourceFile);
    if (file && seen.has(file)) continue;
    if (file) seen.add(file);
    for (const found of file && follow(file)
      ? yield* exportsOf(reader, star.symbol!, follow, seen)
      : [star]) {
      if (found.name === "*" || (found.name !== "default" && !names.has(found.name))) exports.push(found);
      names.add(found.name);
    }
  }
  return exports;
}

/** What a class or an enum has in its table of exports, besides what a namespace of its name adds. */
const NOT_EXPORTS =
  SymbolFlags.Prototype | SymbolFlags.Method | SymbolFlags.Accessor | SymbolFlags.EnumMember;

function* ownExportsOf(reader: Reader, module: Symbol): Task<Export[]> {
  const table = [...(yield* module.getExports.gen()).values()].filter(({ flags }) => !(flags & NOT_EXPORTS));
  const isStar = ({ flags }: Symbol): boolean => (flags & SymbolFlags.ExportStar) !== 0;
  const stars = table
    .filter(isStar)
    .flatMap((symbol) => reader.ownNodes(symbol))
    .filter(ts.isExportDeclaration);
  const named = yield* each(
    table.filter((symbol) => !isStar(symbol)),
    (symbol) => namedExport(reader, symbol),
  );
  return [...named, ...(yield* each(stars, (node) => starExport(reader, node)))].flat();
}

function* starExport(reader: Reader, node: ts.ExportDeclaration): Task<Export[]> {
  const doc = reader.comments.of(node);
  if (!reader.comments.isShown(node, doc)) return [];
  const specifier = node.moduleSpecifier as ts.StringLiteral;
  const symbol = yield* reader.checker.getSymbolAtLocation.gen(specifier);
  const nodes = symbol ? reader.ownNodes(symbol) : [];
  if (symbol && nodes.length > 0) return [{ name: "*", nodes, symbol, doc }];
  return isPackage(specifier.text)
    ? [
        {
          name: "*",
          nodes,
          doc,
          outside: { text: specifier.text, origin: { from: specifier.text, name: "" } },
        },
      ]
    : [];
}

function* namedExport(reader: Reader, exported: Symbol): Task<Export[]> {
  const [written] = reader.ownNodes(exported);
  // Compilers add this marker to CommonJS that they made from a module.
  if (exported.name === "__esModule") return [];
  const isAssigned = exported.name === "export=";
  const object = isAssigned && written ? valueOf(written) : undefined;
  // `const app = module.exports = {}` exports an object that is filled in under that name.
  let holder = written;
  while (holder && (isAssignment(holder) || ts.isParenthesizedExpression(holder))) holder = holder.parent;
  if (isAssigned && holder && ts.isVariableDeclaration(holder)) return [{ name: "default", nodes: [holder] }];
  if (object && ts.isObjectLiteralExpression(object))
    return (yield* each(listOf(object.properties), (property) => propertyExport(reader, property))).flat();
  const found = yield* describe(reader, isAssigned ? "default" : exported.name, exported, written);
  if (!isAssigned) return found;
  return found.map((one) =>
    one.nodes.some(ts.isSourceFile) ? { ...one, name: "*" } : { ...one, isWholeModule: true },
  );
}

/** One entry of `module.exports = { ... }`. */
function* propertyExport(reader: Reader, node: Node): Task<Export[]> {
  const { checker } = reader;
  const key = partsOf(node).name;
  const value = valueOf(node);
  const source = ts.isSpreadAssignment(node) ? node.expression : value;
  const required = source && isCallOf(source, "require") ? yield* symbolOfValue(reader, source) : undefined;
  if (required && (key || reader.ownNodes(required).some(ts.isSourceFile)))
    return yield* describe(reader, key ? nameText(key) : "*", required, node);
  if (!key) return [];
  const symbol = ts.isShorthandPropertyAssignment(node)
    ? yield* checker.getShorthandAssignmentValueSymbol.gen(node)
    : value && ts.isIdentifier(value)
      ? yield* checker.getSymbolAtLocation.gen(value)
      : undefined;
  return symbol
    ? yield* describe(reader, nameText(key), symbol, node)
    : [{ name: nameText(key), nodes: [node] }];
}

/** The library's own module, class or function that an expression gives. */
function* symbolOfValue(reader: Reader, node: Node): Task<Symbol | undefined> {
  const type = yield* reader.checker.getTypeAtLocation.gen(node);
  const symbol = yield* type.getSymbol.gen();
  const isNamed = (own: Node): boolean =>
    ts.isSourceFile(own) || ts.isClassDeclaration(own) || ts.isFunctionDeclaration(own);
  return symbol && reader.ownNodes(symbol).some(isNamed) ? symbol : undefined;
}

function* describe(
  reader: Reader,
  name: string,
  exported: Symbol,
  written: Node | undefined,
): Task<Export[]> {
  const direct = yield* meaningOf(reader, exported);
  // Other files may add to an interface or a namespace.
  const mayBeMerged =
    direct.symbol.flags & (SymbolFlags.Interface | SymbolFlags.Module | SymbolFlags.Class | SymbolFlags.Enum);
  const symbol =
    mayBeMerged && reader.loaded.hasAugmentations
      ? yield* reader.checker.getMergedSymbol.gen(direct.symbol)
      : direct.symbol;
  const nodes = [...new Set([...reader.ownNodes(symbol), ...direct.nodes])];
  const isIndirect = written !== undefined && !nodes.includes(written);
  const doc = isIndirect ? reader.comments.of(written) : undefined;
  if (isIndirect && !reader.comments.isShown(written, doc)) return [];
  if (written && ts.isExportSpecifier(written) && !reader.comments.isShown(written.parent.parent)) return [];
  if (nodes.length > 0) return [{ name, nodes, symbol, doc }];
  const pointer: Pointer = yield* outside(reader, symbol, [symbol.name], importOf(written, [name]));
  return [
    { name, nodes, doc, outside: { text: pointer.origin?.name || pointer.origin?.from || name, ...pointer } },
  ];
}

/** Documents an export in a container, or if it already has a home, lists it there as a link. */
export function place(reader: Reader, container: Container, found: Export): void {
  const { nodes, doc } = found;
  const file = nodes.find(ts.isSourceFile);
  const isHomeless = file
    ? !reader.modules.has(file) && !reader.declared.has(file)
    : nodes.some((node) => !reader.declared.has(node));
  if (isHomeless && file) declareModuleNamespace(reader, container, found, file);
  else if (isHomeless) {
    const isDefault = found.name === "default";
    declare(reader, nodes, {
      name: isDefault ? nameOfDefault(nodes[0]!) : found.name,
      container,
      doc,
      modifiers: isDefault ? ["default"] : [],
    });
  } else {
    const sources = found.outside
      ? [found.outside]
      : reader.names.targetsOf(nodes).map(({ id, name }) => ({ text: name, target: id }));
    const comment = sources.length > 0 ? reader.comments.parse(doc) : undefined;
    const isOwnDefault = (source: Mention): boolean =>
      found.name === "default" && markDefault(container, source);
    const reexports = sources
      .filter((source) => comment || !isOwnDefault(source))
      .map((source): Reexport => ({ name: found.name, source, ...(comment && { comment }) }));
    if (reexports.length > 0) (container.reexports ??= []).push(...reexports);
  }
}

/** A declaration that its module exports both by name and as the default is shown once. */
function markDefault(container: Container, { target }: Mention): boolean {
  const own = container.members.find(({ id }) => id === target);
  own?.modifiers.push("default");
  return own !== undefined;
}

/** The name that a default export has in its file, else the file's. */
function nameOfDefault(node: Node): string {
  const value = valueOf(node);
  const name =
    partsOf(node).name ?? (value && !ts.isPropertyAccessExpression(value) ? partsOf(value).name : undefined);
  if (name && ts.isIdentifier(name)) return name.text;
  const stem = basename(withoutExtension(node.getSourceFile().fileName)).replace(
    /[-_.]+(\w)/g,
    (_, letter: string) => letter.toUpperCase(),
  );
  return IDENTIFIER.test(stem) && stem !== "index" ? stem : "default";
}

/** `export * as name` of a file that is not an input, and so has no page of its own. */
function declareModuleNamespace(
  reader: Reader,
  container: Container,
  { name, symbol, doc }: Export,
  file: ts.SourceFile,
): void {
  const own = reader.comments.ofFile(reader.fileOf(file));
  reader.declared.set(file, undefined);
  if (!reader.comments.isShown(file, own)) return;
  const namespace = create(reader, container, "namespace", name, reader.placeAt(reader.fileOf(file), 0), []);
  reader.declared.set(file, namespace);
  reader.comments.attach(namespace, doc ?? own);
  reader.later("reexport", namespace, addExportsOf(reader, symbol!, namespace));
}

/** Fills a namespace. `blocks` are its parts that are shown, when it is written with the `namespace` keyword. */
export function* addExportsOf(
  reader: Reader,
  symbol: Symbol,
  namespace: Declaration,
  blocks?: readonly Node[],
): Task {
  const exports = yield* exportsOf(reader, symbol, (file) => !reader.modules.has(file));
  for (const found of sortedBySource(exports)) {
    if (!blocks || isFromShownBlock(reader, found)) place(reader, namespace, found);
  }
}

/** A namespace's table of exports also holds the statics of its class, and what its hidden parts declare. */
function isFromShownBlock({ declared }: Reader, found: Export): boolean {
  const [first] = found.nodes;
  if (!first) return found.outside?.origin !== undefined;
  if (ts.isSourceFile(first)) return true;
  if (ts.isClassLikeDeclaration(first.parent) || ts.isBinaryExpression(first)) return false;
  let block = first.parent;
  while (!ts.isModuleDeclaration(block) && !ts.isSourceFile(block)) block = block.parent;
  return !declared.has(block) || declared.get(block) !== undefined;
}

/** The compiler's tables have no fixed order. */
export function sortedBySource(exports: readonly Export[]): Export[] {
  const keyed = exports.map((found) => ({
    found,
    file: found.nodes[0]?.getSourceFile().fileName ?? "",
    at: found.nodes[0]?.pos ?? 0,
    renamed: Number(isRenamed(found)),
  }));
  return keyed
    .sort(
      (a, b) =>
        compare(a.file, b.file) ||
        a.at - b.at ||
        a.renamed - b.renamed ||
        compare(a.found.name, b.found.name),
    )
    .map(({ found }) => found);
}

function isRenamed({ name, nodes }: Export): boolean {
  const own = nodes[0] && partsOf(nodes[0]).name;
  return name === "default" || (own !== undefined && nameText(own) !== name);
}
