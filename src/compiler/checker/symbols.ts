import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { nameText, partsOf, quoteIfNeeded } from "../syntax/nodes.ts";

/** Matches the path of one of the compiler's own libraries, and captures its name. */
export const BUILT_IN = /(?:^bundled:.*|\/(?:@typescript\/[^/]+|typescript)\/lib)\/lib\.([\w.]+)\.d\.ts$/;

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

/** The package that users know a file by. That of `@types/name` is `name`. */
export function packageOf({ loaded }: Reader, path: string): string | undefined {
  return loaded
    .packageOf(path)
    ?.replace(/^@types\/(.+)__/, "@$1/")
    .replace(/^@types\//, "");
}

/** A property's key as it is written. The checker's name for a unique symbol says nothing, so that needs a declaration. */
export function keyOf({ files }: Reader, symbol: Symbol): string | undefined {
  if (!/^(?:__[@#]|#)/.test(symbol.name)) return quoteIfNeeded(symbol.name);
  const [node] = files.ownNodes(symbol);
  const key = node && partsOf(node).name;
  return key && nameText(key);
}
