import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import type { Mention } from "../../model/project.ts";
import type { Pointer } from "../../model/text.ts";
import { compare, groupBy } from "../../support/collections.ts";
import { isJavaScriptFile } from "../../support/paths.ts";
import { isPackage } from "../../support/specifiers.ts";
import { assignedIn, meaningOf } from "../checker/symbols.ts";
import { importOf, moduleNamed, outside } from "../names/lookup.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment, isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import type { Doc } from "../syntax/doc.ts";
import {
  dottedName,
  isAssignment,
  isCallOf,
  nameText,
  partsOf,
  specifierAround,
  toArray,
  valueOf,
} from "../syntax/nodes.ts";
import { assignedExports, factoryOf } from "./assigned-exports.ts";
import { adopt } from "./dependencies.ts";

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
  /** Set if it is a value that is exported with `export type`. */
  isTypeOnly?: boolean;
  /** Set if it comes from another package. */
  outside?: Mention;
}

/** What each module or namespace exports itself, with each `export *` as one entry. */
const ownExports = (): Map<Symbol, Export[]> => new Map();

/**
 * Lists the exports of a module or a namespace. `export *` is followed only into files that `follow` accepts,
 * and stays one entry otherwise: so a chain of inputs that re-export each other costs no more than its length.
 */
export function* listExports(
  reader: Reader,
  module: Symbol,
  follow: (file: ts.SourceFile) => boolean,
  seen = new Set<Node>(),
): Task<Export[]> {
  for (const node of reader.files.ownNodes(module)) seen.add(node);
  const own = reader.cache(ownExports).get(module) ?? (yield* ownExportsOf(reader, module));
  reader.cache(ownExports).set(module, own);

  const exports = own.filter(({ name }) => name !== "*");
  const names = new Set(exports.map(({ name }) => name));
  for (const star of own.filter(({ name }) => name === "*")) {
    const file = star.nodes.find(ts.isSourceFile);
    if (file && seen.has(file)) continue;
    if (file) seen.add(file);
    for (const found of file && follow(file)
      ? yield* listExports(reader, star.symbol!, follow, seen)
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
  const file = reader.files.ownNodes(module).find(ts.isSourceFile);
  // In a UMD file the compiler sees only how the wrapper passes on what the factory makes.
  if (file && mayAssignExports(file) && factoryOf(file))
    return yield* unlistedExports(reader, file, new Set());
  const table = [...(yield* module.getExports.gen()).values()].filter(({ flags }) => !(flags & NOT_EXPORTS));
  const isStar = ({ flags }: Symbol): boolean => (flags & SymbolFlags.ExportStar) !== 0;
  const stars = table
    .filter(isStar)
    .flatMap((symbol) => reader.files.ownNodes(symbol))
    .filter(ts.isExportDeclaration);
  const named = yield* inParallel(
    table.filter((symbol) => !isStar(symbol)),
    (symbol) => namedExport(reader, symbol),
  );
  const listed = [...named, ...(yield* inParallel(stars, (node) => starExport(reader, node)))].flat();
  return file
    ? [...listed, ...(yield* unlistedExports(reader, file, new Set(table.map(({ name }) => name))))]
    : listed;
}

function mayAssignExports(file: ts.SourceFile): boolean {
  return !file.externalModuleIndicator && isJavaScriptFile(file.fileName);
}

/** What JavaScript exports in ways that the compiler does not follow. `listed` holds the names in the compiler's table. */
export function* unlistedExports(
  reader: Reader,
  file: ts.SourceFile,
  listed: ReadonlySet<string>,
): Task<Export[]> {
  if (!mayAssignExports(file)) return [];
  const assigned = assignedExports(file).filter(
    ({ name }) => !listed.has(name === "default" ? "export=" : name) && name !== "__esModule",
  );
  const found = yield* inParallel(assigned, function* ({ name, node, value }): Task<Export[]> {
    if ((name === "*" || name === "default") && ts.isObjectLiteralExpression(value))
      return yield* entryExports(reader, value);
    return yield* valueExport(reader, name, node, value);
  });
  // A name may be assigned several times, first with a placeholder.
  return [...groupBy(found.flat(), (each) => (each.name === "*" ? each : each.name)).values()].map(
    (group) => group.find(({ nodes }) => firstComment(reader, nodes)) ?? group.at(-1)!,
  );
}

function* starExport(reader: Reader, node: ts.ExportDeclaration): Task<Export[]> {
  const doc = commentOf(reader, node);
  if (!isShown(reader, node, doc)) return [];
  const specifier = node.moduleSpecifier as ts.StringLiteral;
  const symbol = yield* reader.checker.getSymbolAtLocation.gen(specifier);
  const nodes = symbol ? reader.files.ownNodes(symbol) : [];
  if (symbol && nodes.length > 0) return [{ name: "*", nodes, symbol, doc, isTypeOnly: node.isTypeOnly }];
  if (!symbol) reader.gaps.unresolvedExports.add(specifier);
  return isPackage(specifier.text)
    ? [
        {
          name: "*",
          nodes,
          doc,
          isTypeOnly: node.isTypeOnly,
          outside: { text: specifier.text, origin: { from: specifier.text, name: "" } },
        },
      ]
    : [];
}

function* namedExport(reader: Reader, exported: Symbol): Task<Export[]> {
  const [written] = reader.files.ownNodes(exported);
  // Compilers add this marker to CommonJS that they made from a module.
  if (exported.name === "__esModule") return [];
  const isAssigned = exported.name === "export=";
  const object = isAssigned && written ? valueOf(written) : undefined;
  // `const app = module.exports = {}` exports an object that is filled in under that name.
  let holder = written;
  while (holder && (isAssignment(holder) || ts.isParenthesizedExpression(holder))) holder = holder.parent;
  if (isAssigned && holder && ts.isVariableDeclaration(holder)) return [{ name: "default", nodes: [holder] }];
  if (object && ts.isObjectLiteralExpression(object)) return yield* entryExports(reader, object);
  const name = isAssigned ? "default" : exported.name;
  // The compiler does not follow `module.exports = exports = Name` to the name.
  const last = written && isAssignment(written) && isAssignment(written.right) ? valueOf(written) : undefined;
  const found =
    last && ts.isIdentifier(last)
      ? yield* valueExport(reader, name, written!, last)
      : yield* resolveExport(reader, name, exported, written);
  if (!isAssigned) return found;
  return found.map((one) =>
    one.nodes.some(ts.isSourceFile) ? { ...one, name: "*" } : { ...one, isWholeModule: true },
  );
}

/** The entries of `module.exports = { ... }`. */
function* entryExports(reader: Reader, object: ts.ObjectLiteralExpression): Task<Export[]> {
  const found = yield* inParallel(toArray(object.properties), (node) =>
    ts.isSpreadAssignment(node)
      ? valueExport(reader, "*", node, node.expression)
      : valueExport(reader, nameText(node.name), node, valueOf(node)),
  );
  return found.flat();
}

/** What a node exports: the module or the declaration that its value names, or else the node itself. */
export function* valueExport(
  reader: Reader,
  name: string,
  node: Node,
  value: Node | undefined,
): Task<Export[]> {
  const { checker } = reader;
  if (value && isCallOf(value, "require")) {
    const found = yield* requiredExport(reader, name, node, value);
    if (found) return found;
  }
  if (name === "*") return [];
  const symbol = ts.isShorthandPropertyAssignment(node)
    ? yield* checker.getShorthandAssignmentValueSymbol.gen(node)
    : value && ts.isIdentifier(value) && value.text !== "undefined"
      ? yield* checker.getSymbolAtLocation.gen(value)
      : undefined;
  return symbol ? yield* resolveExport(reader, name, symbol, node) : [{ name, nodes: [node] }];
}

/** The library's own module that a call of `require` gives, or the one thing which that module exports. */
function* requiredExport(
  reader: Reader,
  name: string,
  node: Node,
  call: ts.CallExpression,
): Task<Export[] | undefined> {
  const [specifier] = toArray(call.arguments);
  const module =
    specifier && ts.isStringLiteral(specifier) ? yield* moduleNamed(reader, specifier.text, call) : undefined;
  if (!module || !reader.files.ownNodes(module).some(ts.isSourceFile)) return undefined;
  const whole = assignedIn(yield* module.getExports.gen());
  const value = whole && reader.files.ownNodes(whole).map(valueOf)[0];
  if (!whole || !value || ts.isObjectLiteralExpression(value))
    return yield* resolveExport(reader, name, module, node);
  const doc = commentOf(reader, node);
  const found = name === "*" || !isShown(reader, node, doc) ? [] : yield* namedExport(reader, whole);
  return found.map(({ nodes, symbol, outside: far }) => ({
    name,
    nodes,
    doc,
    ...(symbol && { symbol }),
    ...(far && { outside: far }),
  }));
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
  const nodes = [...new Set([...reader.files.ownNodes(symbol), ...direct.nodes])];
  const isIndirect = written !== undefined && !nodes.includes(written);
  const doc = isIndirect ? commentOf(reader, written) : undefined;
  if (isIndirect && !isShown(reader, written, doc)) return [];
  if (written && ts.isExportSpecifier(written) && !isShown(reader, written.parent.parent)) return [];
  const mayBeTypeOnly = exported !== direct.symbol && symbol.flags & SymbolFlags.Value;
  const isTypeOnly = mayBeTypeOnly
    ? !((yield* reader.checker.getSymbolFlags.gen(exported, true)) & SymbolFlags.Value)
    : false;
  if (nodes.length > 0) return [{ name, nodes, symbol, doc, isTypeOnly }];
  // A block that adds to a dependency's module has all of that module's exports in its table.
  if (!written) return [];
  const isUndefined =
    ts.isExportAssignment(written) && dottedName(written.expression)?.join() === "undefined";
  if (isUndefined) return [{ name, nodes: [written] }];
  if (symbol.declarations.length === 0) yield* noteUnresolved(reader, exported);
  const pointer: Pointer = yield* outside(reader, symbol, [symbol.name], importOf(written, [name]));
  const adopted = pointer.origin ? yield* adopt(reader, symbol, pointer.origin) : [];
  if (adopted.length > 0) return [{ name, nodes: adopted, symbol, doc, isTypeOnly }];
  return [
    {
      name,
      nodes,
      doc,
      isTypeOnly,
      outside: { text: pointer.origin?.name || pointer.origin?.from || name, ...pointer },
    },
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
    specifier = specifierAround(reader.files.ownNodes(symbol)[0]) ?? specifier;
    symbol = yield* reader.checker.getImmediateAliasedSymbol.gen(symbol);
  }
  if (specifier) reader.gaps.unresolvedExports.add(specifier);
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
  const own = nodes[0] && partsOf(nodes[0]).name;
  // A bundler adds `$1` to a name that is taken.
  return name === "default" || (own !== undefined && nameText(own).replace(/\$\d+$/, "") !== name);
}
