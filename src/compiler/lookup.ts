import { dirname } from "node:path";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type ModuleResolver, type Symbol, SymbolFlags } from "typescript/sync";
import type { Origin, Pointer } from "../model/text.ts";
import { domUrl, languageUrl, nodeUrl } from "./platform.ts";
import type { Task } from "./queue.ts";
import type { Reader } from "./reader.ts";

/** A dotted name to look up: in a scope, or with `module` among the exports of `import(module)`. */
export interface Query {
  names: string[];
  meaning: SymbolFlags;
  scope: Node | undefined;
  module?: string | undefined;
  /** Stops at the first name that is not a module, as the rest of a link is the resolver's to follow. */
  modulesOnly?: boolean;
}

/** What the compiler says of a name. */
export interface Answer {
  /** The library's own declarations of it. */
  nodes: Node[];
  /** How many of the names were found. */
  depth: number;
  /** Where it leads if it is not the library's. */
  outside?: Pointer;
  global?: true;
}

const BUILT_IN = /(?:^bundled:.*|\/(?:@typescript\/[^/]+|typescript)\/lib)\/lib\.([\w.]+)\.d\.ts$/;

export function isBuiltIn(symbol: Symbol): boolean {
  return symbol.declarations.some(({ path }) => BUILT_IN.test(path));
}

export function* withoutAlias(reader: Reader, symbol: Symbol): Task<Symbol> {
  return symbol.flags & SymbolFlags.Alias ? yield* reader.checker.getAliasedSymbol.gen(symbol) : symbol;
}

function isModule(symbol: Symbol): boolean {
  return symbol.declarations.some(({ kind }) => kind === ts.SyntaxKind.SourceFile);
}

export function* lookUp(
  reader: Reader,
  query: Query,
  resolver: () => ModuleResolver,
): Task<Answer | undefined> {
  const { checker } = reader;
  const { names, meaning, scope, module } = query;
  let symbol: Symbol | undefined;
  let imported: Origin | undefined;
  let depth = 0;
  if (module === undefined) {
    const first = yield* checker.resolveName.gen(
      names[0]!,
      names.length > 1 ? meaning | SymbolFlags.Namespace : meaning,
      scope,
    );
    if (!first) return undefined;
    imported = first.flags & SymbolFlags.Alias ? importOf(reader.ownNodes(first)[0], names) : undefined;
    symbol = yield* withoutAlias(reader, first);
    depth = 1;
  } else {
    imported = isPackage(module) ? { from: module, name: names.join(".") } : undefined;
    const { resolvedModule } = yield* resolver().resolveModuleName.gen(
      module,
      dirname(scope!.getSourceFile().fileName),
    );
    const isLoaded =
      resolvedModule &&
      (yield* reader.loaded.program.getSourceFileMetadata.gen(resolvedModule.resolvedFileName));
    symbol = isLoaded ? yield* checker.getSymbolOfSourceFile.gen(resolvedModule.resolvedFileName) : undefined;
  }

  for (; symbol && depth < names.length; depth++) {
    if (query.modulesOnly ? !isModule(symbol) : !(symbol.flags & (SymbolFlags.Namespace | SymbolFlags.Class)))
      break;
    const member: Symbol | undefined = yield* checker.getMemberInModuleExports.gen(symbol, names[depth]!);
    if (!member) break;
    symbol = yield* withoutAlias(reader, member);
  }

  const nodes = symbol && !isBuiltIn(symbol) ? reader.ownNodes(symbol) : [];
  // A library that adds to a dependency's interface does not thereby own it.
  if (symbol && nodes.length > 0 && reader.loaded.ownFiles.has(symbol.declarations[0]!.path))
    return { nodes, depth };
  const global =
    module === undefined &&
    !imported &&
    symbol &&
    symbol.declarations.length > 0 &&
    (isBuiltIn(symbol) || /\/@types\/node\//.test(symbol.declarations[0]!.path));
  return {
    nodes: [],
    depth,
    outside: yield* outside(reader, symbol, names.slice(0, depth), imported),
    ...(global && { global }),
  };
}

/** Where a name that is not the library's leads. The compiler may know nothing but its import. */
export function* outside(
  reader: Reader,
  symbol: Symbol | undefined,
  names: string[],
  imported: Origin | undefined,
): Task<Pointer> {
  const path = symbol?.declarations[0]?.path ?? "";
  const library = BUILT_IN.exec(path)?.[1];
  if (symbol && library) {
    const url = /^(?:dom|webworker)/.test(library)
      ? domUrl(yield* reader.checker.getDocumentationCommentOfSymbol.gen(symbol))
      : languageUrl(names.join(".").replace(/^globalThis\./, ""));
    return url ? { url } : {};
  }
  const nodeFile = /\/@types\/node\/(?:ts[\d.]+\/)?([\w/]+)\./.exec(path)?.[1];
  const url = imported && (nodeFile || path === "") ? nodeUrl(imported.from) : nodeFile && nodeUrl(nodeFile);
  if (url || nodeFile) return url ? { url } : {};
  if (imported)
    return {
      origin: imported.name === "default" && symbol && path ? { ...imported, name: symbol.name } : imported,
    };
  const from =
    path === ""
      ? undefined
      : reader.loaded
          .packageOf(path)
          ?.replace(/^@types\/(.+)__/, "@$1/")
          .replace(/^@types\//, "");
  return from && symbol ? { origin: { from, name: isModule(symbol) ? "" : symbol.name } } : {};
}

export function isPackage(specifier: string): boolean {
  return !/^[./#]/.test(specifier);
}

/** The package and name that an import, or a re-export, gives to the first of the names. */
export function importOf(node: Node | undefined, names: readonly string[]): Origin | undefined {
  if (!node) return undefined;
  const isNamed = ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
  const first = isNamed
    ? [(node.propertyName ?? node.name).text]
    : ts.isImportClause(node) && names.length === 1
      ? ["default"]
      : [];
  let statement: Node = node;
  while (!ts.isSourceFile(statement) && !(statement as Partial<ts.ImportDeclaration>).moduleSpecifier)
    statement = statement.parent;
  const specifier = (statement as Partial<ts.ImportDeclaration>).moduleSpecifier;
  if (!specifier || !ts.isStringLiteral(specifier) || !isPackage(specifier.text)) return undefined;
  return { from: specifier.text, name: [...first, ...names.slice(1)].join(".") };
}
