import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type Checker, type Symbol, SymbolFlags } from "typescript/sync";
import { importedName } from "../../support/specifiers.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { nameText, partsOf, quoteIfNeeded } from "../syntax/nodes.ts";

/** Matches the path of one of the compiler's own libraries, and captures its name. */
export const BUILT_IN = /(?:^bundled:.*|\/(?:@typescript\/[^/]+|typescript)\/lib)\/lib\.([\w.]+)\.d\.ts$/;

export const ANYTHING = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace;

/** What a module assigns with `export =` or to `module.exports`, given its own table of exports. */
export function assignedIn(exports: ReadonlyMap<unknown, Symbol>): Symbol | undefined {
  return [...exports.values()].find(({ name }) => name === "export=");
}

/** A module's exports. The checker's list has the members of what is assigned to it, but not that value itself. */
export function exportsWithAssigned(checker: Checker, module: Symbol): readonly Symbol[] {
  const [listed, assigned] = [checker.getExportsOfModule(module), assignedIn(module.getExports())];
  return assigned ? [...listed, assigned] : listed;
}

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
export function* meaningOf(reader: Reader, start: Symbol): Task<Meaning> {
  const passed: Node[] = [];
  const seen = new Set<Symbol>();
  let symbol = start;
  for (
    ;
    symbol.flags & SymbolFlags.Alias && !seen.has(symbol);
    symbol = yield* reader.checker.getAliasedSymbol.gen(symbol)
  ) {
    seen.add(symbol);
    if (symbol.flags & SymbolFlags.Type)
      passed.push(...reader.files.ownNodes(symbol).filter(isTypeDeclaration));
  }
  return { symbol, nodes: [...reader.files.ownNodes(symbol), ...passed] };
}

export function isTypeDeclaration(node: Node): boolean {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    node.kind === ts.SyntaxKind.JSTypeAliasDeclaration
  );
}

/** The package that users know a file by. */
export function packageOf({ loaded }: Reader, path: string): string | undefined {
  const name = loaded.packageOf(path);
  return name && importedName(name);
}

/** A property's key as it is written. The checker's name for a unique symbol says nothing, so that needs a declaration. */
export function keyOf({ files }: Reader, symbol: Symbol): string | undefined {
  if (!/^(?:__[@#]|#)/.test(symbol.name)) return quoteIfNeeded(symbol.name);
  const [node] = files.ownNodes(symbol);
  const key = node && partsOf(node).name;
  return key && nameText(key);
}
