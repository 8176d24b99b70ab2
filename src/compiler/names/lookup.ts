import { dirname, join } from "node:path";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import type { Reference } from "../../model/reference.ts";
import type { Origin, Pointer } from "../../model/text.ts";
import { SILENTLY } from "../../sources/decode.ts";
import { isDirectory } from "../../sources/disk.ts";
import { readPackageJson } from "../../sources/packages/manifest.ts";
import { isObject } from "../../support/collections.ts";
import { isPackage, packageNameOf } from "../../support/specifiers.ts";
import { BUILT_IN, isBuiltIn, meaningOf, packageOf, type Meaning } from "../checker/symbols.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { specifierAround } from "../syntax/nodes.ts";
import { domUrl, languageUrl, nodeModule, nodeUrl } from "./builtin-urls.ts";
import * as ts from "typescript/ast";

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

function isModule(symbol: Symbol): boolean {
  return symbol.declarations.some(({ kind }) => kind === ts.SyntaxKind.SourceFile);
}

export function* lookUp(reader: Reader, query: Query): Task<Answer | undefined> {
  const { checker } = reader;
  const { names, meaning, scope, module } = query;
  const wanted = names.length > 1 ? meaning | SymbolFlags.Namespace : meaning;
  const first =
    module === undefined
      ? yield* checker.resolveName.gen(names[0]!, wanted, scope)
      : yield* moduleNamed(reader, module, scope!);
  let imported: Origin | undefined;
  if (module !== undefined)
    imported = isPackage(module) ? { from: module, name: names.join(".") } : undefined;
  else if (!first) return undefined;
  else if (first.flags & SymbolFlags.Alias) imported = importOf(reader.files.ownNodes(first)[0], names);

  const { found, depth } = yield* descend(reader, first, query);
  const home = found?.symbol.declarations[0]?.path;
  if (imported && home === undefined && !query.modulesOnly) reader.gaps.unknownModules.add(imported.from);
  // A library that adds to a built-in's or a dependency's interface does not thereby own it.
  const isBuiltInName = found !== undefined && isBuiltIn(found.symbol);
  if (found?.nodes.length && reader.files.isOwn(found.symbol.declarations[0]) && !isBuiltInName)
    return { nodes: found.nodes, depth };
  const global = !imported && (isBuiltInName || home?.includes("/@types/node/"));
  const pointer = yield* outside(reader, found?.symbol, names.slice(0, depth), imported);
  return { nodes: [], depth, outside: pointer, ...(global && { global }) };
}

/** Goes from the first name down through the others, as far as they exist. */
function* descend(
  reader: Reader,
  first: Symbol | undefined,
  { names, module, modulesOnly }: Query,
): Task<{ found: Meaning | undefined; depth: number }> {
  let found = first && (yield* meaningOf(reader, first));
  let depth = module === undefined ? 1 : 0;
  for (; found && depth < names.length; depth++) {
    const { symbol }: Meaning = found;
    const hasMembers = modulesOnly
      ? isModule(symbol)
      : symbol.flags & (SymbolFlags.Namespace | SymbolFlags.Class);
    const member = hasMembers
      ? yield* reader.checker.getMemberInModuleExports.gen(symbol, names[depth]!)
      : undefined;
    if (!member) break;
    found = yield* meaningOf(reader, member);
  }
  return { found, depth };
}

/** The module that `import(specifier)` means in a file, if the program has it. */
export function* moduleNamed(
  { checker, loaded, resolver }: Reader,
  specifier: string,
  scope: Node,
): Task<Symbol | undefined> {
  const { resolvedModule } = yield* resolver.resolveModuleName.gen(
    specifier,
    dirname(scope.getSourceFile().fileName),
  );
  const file = resolvedModule?.resolvedFileName;
  const isLoaded = file && (yield* loaded.program.getSourceFileMetadata.gen(file));
  if (isLoaded) return yield* checker.getSymbolOfSourceFile.gen(file);
  return (yield* checker.getAmbientModules.gen()).find(({ name }) => name === `"${specifier}"`);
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
  const inNode = nodePointer(path, [...(imported?.name.split(".") ?? names), symbol?.name ?? ""], imported);
  if (inNode) return inNode;
  if (imported)
    return {
      origin: imported.name === "default" && symbol && path ? { ...imported, name: symbol.name } : imported,
    };
  const from = path === "" ? undefined : packageOf(reader, path);
  return from && symbol ? { origin: { from, name: isModule(symbol) ? "" : symbol.name } } : {};
}

/** Where Node's manual has a name, if it is one of Node's. */
function nodePointer(path: string, spellings: string[], imported: Origin | undefined): Pointer | undefined {
  const file = /\/@types\/node\/(?:ts[\d.]+\/)?([\w/-]+)\./.exec(path)?.[1];
  const module = imported && (file || path === "") ? nodeModule(imported.from) : undefined;
  const url = (module && nodeUrl(module, spellings)) ?? (file && nodeUrl(file, spellings));
  return url ? { url } : file ? {} : undefined;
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

/** The package and the name that a reference gives, if it is written as TSDoc's `package#Name` or `package!Name`. */
export function originIn({ path, steps }: Reference): Origin | undefined {
  const from = path ?? (steps[1]?.sign === "#" ? steps[0]!.name : undefined);
  const names = steps.slice(path === undefined ? 1 : 0).map(({ name }) => name);
  return from === undefined ? undefined : { from, name: names.join(".") };
}

function declaredDependencies({ sources }: Reader): string[] {
  const { dependencies, peerDependencies } = readPackageJson(sources.directory, SILENTLY) ?? {};
  return [dependencies, peerDependencies].filter(isObject).flatMap(Object.keys);
}

/** Whether a module specifier names a package that package.json depends on, or that is installed beside it. */
export function isDependency(reader: Reader, specifier: string): boolean {
  const name = packageNameOf(specifier);
  // A name without a hyphen or a scope may well be a class or a file of the library.
  return (
    reader.cache(declaredDependencies).includes(name) ||
    (/[-@]/.test(name) && isDirectory(join(reader.sources.directory, "node_modules", name)))
  );
}
