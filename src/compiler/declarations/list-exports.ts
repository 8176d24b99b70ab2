import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type Symbol, SymbolFlags } from "typescript/sync";
import type { Pointer } from "../../model/text.ts";
import { compare } from "../../support/collections.ts";
import { isPackage } from "../../support/specifiers.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Export } from "../state/library-state.ts";
import type { Reader } from "../state/reader.ts";
import { importOf, meaningOf, outside } from "../state/symbols.ts";
import {
  isAssignment,
  isCallOf,
  nameText,
  specifierAround,
  toArray,
  valueOf,
  withOptionalParts,
} from "../syntax/nodes.ts";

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
      if (found.name === "*" || (found.name !== "default" && !names.has(found.name)))
        exports.push(star.isTypeOnly ? { ...found, isTypeOnly: true } : found);
      names.add(found.name);
    }
  }
  return exports;
}

/** The compiler keeps a class's statics and an enum's members in the same table as the exports of a namespace of their name. */
const NOT_EXPORTS =
  SymbolFlags.Prototype | SymbolFlags.Method | SymbolFlags.Accessor | SymbolFlags.EnumMember;

function* ownExportsOf(reader: Reader, module: Symbol): Task<Export[]> {
  const table = [...(yield* module.getExports.gen()).values()].filter(({ flags }) => !(flags & NOT_EXPORTS));
  const isStar = ({ flags }: Symbol): boolean => (flags & SymbolFlags.ExportStar) !== 0;
  const stars = table
    .filter(isStar)
    .flatMap((symbol) => reader.ownNodes(symbol))
    .filter(ts.isExportDeclaration);
  const named = yield* inParallel(
    table.filter((symbol) => !isStar(symbol)),
    (symbol) => namedExport(reader, symbol),
  );
  return [...named, ...(yield* inParallel(stars, (node) => starExport(reader, node)))].flat();
}

function* starExport(reader: Reader, node: ts.ExportDeclaration): Task<Export[]> {
  const doc = reader.docs.of(node);
  if (!reader.docs.isShown(node, doc)) return [];
  const specifier = node.moduleSpecifier as ts.StringLiteral;
  const symbol = yield* reader.checker.getSymbolAtLocation.gen(specifier);
  const nodes = symbol ? reader.ownNodes(symbol) : [];
  if (symbol && nodes.length > 0) return [{ name: "*", nodes, symbol, doc, isTypeOnly: node.isTypeOnly }];
  if (!symbol) reader.unresolvedExports.add(specifier);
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
    return (yield* inParallel(toArray(object.properties), (property) =>
      propertyExport(reader, property),
    )).flat();
  const found = yield* resolveExport(reader, isAssigned ? "default" : exported.name, exported, written);
  if (!isAssigned) return found;
  return found.map((one) =>
    one.nodes.some(ts.isSourceFile) ? { ...one, name: "*" } : { ...one, isWholeModule: true },
  );
}

/** One entry of `module.exports = { ... }`. */
function* propertyExport(reader: Reader, node: Node): Task<Export[]> {
  const { checker } = reader;
  const key = withOptionalParts(node).name;
  const value = valueOf(node);
  const source = ts.isSpreadAssignment(node) ? node.expression : value;
  const required = source && isCallOf(source, "require") ? yield* symbolOfValue(reader, source) : undefined;
  if (required && (key || reader.ownNodes(required).some(ts.isSourceFile)))
    return yield* resolveExport(reader, key ? nameText(key) : "*", required, node);
  if (!key) return [];
  const symbol = ts.isShorthandPropertyAssignment(node)
    ? yield* checker.getShorthandAssignmentValueSymbol.gen(node)
    : value && ts.isIdentifier(value)
      ? yield* checker.getSymbolAtLocation.gen(value)
      : undefined;
  return symbol
    ? yield* resolveExport(reader, nameText(key), symbol, node)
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

function* resolveExport(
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
  const doc = isIndirect ? reader.docs.of(written) : undefined;
  if (isIndirect && !reader.docs.isShown(written, doc)) return [];
  if (written && ts.isExportSpecifier(written) && !reader.docs.isShown(written.parent.parent)) return [];
  const mayBeTypeOnly = exported !== direct.symbol && symbol.flags & SymbolFlags.Class;
  const isTypeOnly = mayBeTypeOnly
    ? !((yield* reader.checker.getSymbolFlags.gen(exported, true)) & SymbolFlags.Value)
    : false;
  if (nodes.length > 0) return [{ name, nodes, symbol, doc, isTypeOnly }];
  if (symbol.declarations.length === 0) yield* noteUnresolved(reader, exported);
  const pointer: Pointer = yield* outside(reader, symbol, [symbol.name], importOf(written, [name]));
  return [
    { name, nodes, doc, outside: { text: pointer.origin?.name || pointer.origin?.from || name, ...pointer } },
  ];
}

/** Follows an export that leads nowhere to the last import on its way, whose file may be missing. */
function* noteUnresolved(reader: Reader, exported: Symbol): Task {
  const passed = new Set<Symbol>();
  let specifier: ts.StringLiteral | undefined;
  for (
    let symbol: Symbol | undefined = exported;
    symbol && symbol.flags & SymbolFlags.Alias && !passed.has(symbol);
  ) {
    passed.add(symbol);
    specifier = specifierAround(reader.ownNodes(symbol)[0]) ?? specifier;
    symbol = yield* reader.checker.getImmediateAliasedSymbol.gen(symbol);
  }
  if (specifier) reader.unresolvedExports.add(specifier);
}

/** Sorts exports by where they are declared, since the compiler's tables have no fixed order. */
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
  const own = nodes[0] && withOptionalParts(nodes[0]).name;
  return name === "default" || (own !== undefined && nameText(own) !== name);
}
