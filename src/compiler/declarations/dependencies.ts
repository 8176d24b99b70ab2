/**
 * What a library re-exports by name from a dependency is a part of its API, and is read as its own declarations are.
 * @module
 */
import type { Node } from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import type { Origin } from "../../model/text.ts";
import { isBuiltIn, isInstalled } from "../checker/symbols.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";

/** Gives the declarations of a dependency's export, unless it is a whole module or another site documents it. */
export function* adopt(reader: Reader, symbol: Symbol, origin: Origin): Task<Node[]> {
  const isDeclaration = symbol.flags & (SymbolFlags.Type | (SymbolFlags.Value & ~SymbolFlags.ValueModule));
  if (!isDeclaration || !isInstalled(symbol) || isBuiltIn(symbol) || reader.extraction.isLinked(origin))
    return [];
  const nodes = yield* inParallel(symbol.declarations, (handle) => handle.resolve.gen());
  for (const node of nodes) if (node) reader.files.adopt(node);
  return reader.files.ownNodes(symbol);
}
