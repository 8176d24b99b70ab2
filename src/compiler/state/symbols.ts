import { dirname } from "node:path";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type Symbol, SymbolFlags } from "typescript/sync";
import type { Origin, Pointer } from "../../model/text.ts";
import { isPackage } from "../../support/specifiers.ts";
import type { Task } from "../program/queue.ts";
import { specifierAround } from "../syntax/nodes.ts";
import { domUrl, languageUrl, nodeModule, nodeUrl } from "./builtin-urls.ts";
import type { LibraryState } from "./library-state.ts";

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

/** Whether a symbol is a built-in or an installed package's. Any other is the library's, or its monorepo's. */
export function isInstalled(symbol: Symbol): boolean {
  return isBuiltIn(symbol) || symbol.declarations.some(({ path }) => path.includes("/node_modules/"));
}

/** What an import or an export comes down to. */
export interface Meaning {
  symbol: Symbol;
  /** The library's own declarations of it. */
  nodes: Node[];
}

/** Follows aliases. One name may be both an alias of a value and a type of its own, and then it means the two. */
export function* meaningOf(state: LibraryState, start: Symbol): Task<Meaning> {
  const passed: Node[] = [];
  const seen = new Set<Symbol>();
  let symbol = start;
  for (
    ;
    symbol.flags & SymbolFlags.Alias && !seen.has(symbol);
    symbol = yield* state.checker.getAliasedSymbol.gen(symbol)
  ) {
    seen.add(symbol);
    if (symbol.flags & SymbolFlags.Type) passed.push(...state.ownNodes(symbol).filter(isTypeDeclaration));
  }
  return { symbol, nodes: [...state.ownNodes(symbol), ...passed] };
}

export function isTypeDeclaration(node: Node): boolean {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    node.kind === ts.SyntaxKind.JSTypeAliasDeclaration
  );
}

function isModule(symbol: Symbol): boolean {
  return symbol.declarations.some(({ kind }) => kind === ts.SyntaxKind.SourceFile);
}

export function* lookUp(state: LibraryState, query: Query): Task<Answer | undefined> {
  const { checker } = state;
  const { names, meaning, scope, module } = query;
  const wanted = names.length > 1 ? meaning | SymbolFlags.Namespace : meaning;
  const first =
    module === undefined
      ? yield* checker.resolveName.gen(names[0]!, wanted, scope)
      : yield* moduleNamed(state, module, scope!);
  let imported: Origin | undefined;
  if (module !== undefined)
    imported = isPackage(module) ? { from: module, name: names.join(".") } : undefined;
  else if (!first) return undefined;
  else if (first.flags & SymbolFlags.Alias) imported = importOf(state.ownNodes(first)[0], names);

  let found = first && (yield* meaningOf(state, first));
  let depth = module === undefined ? 1 : 0;
  for (; found && depth < names.length; depth++) {
    const hasMembers = query.modulesOnly
      ? isModule(found.symbol)
      : found.symbol.flags & (SymbolFlags.Namespace | SymbolFlags.Class);
    const member: Symbol | undefined = hasMembers
      ? yield* checker.getMemberInModuleExports.gen(found.symbol, names[depth]!)
      : undefined;
    if (!member) break;
    found = yield* meaningOf(state, member);
  }

  const home = found?.symbol.declarations[0]?.path;
  if (imported && home === undefined && !query.modulesOnly) state.unknownModules.add(imported.from);
  // A library that adds to a built-in's or a dependency's interface does not thereby own it.
  const isOwn =
    found &&
    found.nodes.length > 0 &&
    (home === undefined || state.loaded.ownFiles.has(home)) &&
    !isBuiltIn(found.symbol);
  if (isOwn) return { nodes: found!.nodes, depth };
  const global = !imported && found && (isBuiltIn(found.symbol) || home?.includes("/@types/node/"));
  return {
    nodes: [],
    depth,
    outside: yield* outside(state, found?.symbol, names.slice(0, depth), imported),
    ...(global && { global }),
  };
}

/** The module that `import(specifier)` means in a file, if the program has it. */
export function* moduleNamed(
  { checker, loaded, resolver }: LibraryState,
  specifier: string,
  scope: Node,
): Task<Symbol | undefined> {
  const { resolvedModule } = yield* resolver.resolveModuleName.gen(
    specifier,
    dirname(scope.getSourceFile().fileName),
  );
  const file = resolvedModule?.resolvedFileName;
  const isLoaded = file && (yield* loaded.program.getSourceFileMetadata.gen(file));
  return isLoaded ? yield* checker.getSymbolOfSourceFile.gen(file) : undefined;
}

/** Where a name that is not the library's leads. The compiler may know nothing but its import. */
export function* outside(
  state: LibraryState,
  symbol: Symbol | undefined,
  names: string[],
  imported: Origin | undefined,
): Task<Pointer> {
  const path = symbol?.declarations[0]?.path ?? "";
  const library = BUILT_IN.exec(path)?.[1];
  if (symbol && library) {
    const url = /^(?:dom|webworker)/.test(library)
      ? domUrl(yield* state.checker.getDocumentationCommentOfSymbol.gen(symbol))
      : languageUrl(names.join(".").replace(/^globalThis\./, ""));
    return url ? { url } : {};
  }
  const nodeFile = /\/@types\/node\/(?:ts[\d.]+\/)?([\w/-]+)\./.exec(path)?.[1];
  const module = imported && (nodeFile || path === "") ? nodeModule(imported.from) : undefined;
  const spellings = [...(imported?.name.split(".") ?? names), symbol?.name ?? ""];
  const url = (module && nodeUrl(module, spellings)) ?? (nodeFile && nodeUrl(nodeFile, spellings));
  if (url || nodeFile) return url ? { url } : {};
  if (imported)
    return {
      origin: imported.name === "default" && symbol && path ? { ...imported, name: symbol.name } : imported,
    };
  const from = path === "" ? undefined : packageOf(state, path);
  return from && symbol ? { origin: { from, name: isModule(symbol) ? "" : symbol.name } } : {};
}

/** The package that users know a file by. That of `@types/name` is `name`. */
export function packageOf({ loaded }: LibraryState, path: string): string | undefined {
  return loaded
    .packageOf(path)
    ?.replace(/^@types\/(.+)__/, "@$1/")
    .replace(/^@types\//, "");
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
  const specifier = specifierAround(node);
  if (!specifier || !isPackage(specifier.text)) return undefined;
  return { from: specifier.text, name: [...first, ...names.slice(1)].join(".") };
}
