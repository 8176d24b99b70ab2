/**
 * Where the members of a type are documented, which decides whether a value of that type must list them itself.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Symbol, type Type as CheckerType } from "typescript/sync";
import { isNamedObject } from "../checker/shapes.ts";
import { isTypeDeclaration } from "../checker/symbols.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { partsOf } from "../syntax/nodes.ts";
import { isTypeShown } from "./audience.ts";

/** Whether a type's declaration is documented, or will be once a signature names it. */
export function hasHome(reader: Reader, node: Node): boolean {
  const { registry } = reader;
  if (ts.isSourceFile(node) || registry.isDecided(node)) return registry.targetsOf([node]).length > 0;
  const isNamed = ts.isClassDeclaration(node) || ts.isEnumDeclaration(node) || isTypeDeclaration(node);
  let outer = node.parent;
  while (ts.isModuleBlock(outer) || ts.isModuleDeclaration(outer)) outer = outer.parent;
  return isNamed && ts.isSourceFile(outer) && isTypeShown(reader, node);
}

/** Where the members of a type are documented: with the library's own declaration of it, with a dependency, or nowhere. */
export function* homeOf(
  reader: Reader,
  type: CheckerType,
): Task<"own" | "generic alias" | "foreign" | undefined> {
  const hasPage = (symbol: Symbol): boolean =>
    reader.files.ownNodes(symbol).some((node) => hasHome(reader, node));
  const symbol = yield* type.getSymbol.gen();
  // The symbol of an anonymous type is that of its literal or its function, and says nothing of where it is shown.
  const isStaticSide = (flags: SymbolFlags): boolean =>
    (flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule)) !== 0 &&
    !(flags & SymbolFlags.Function);
  const isNamed = symbol && (isNamedObject(type) || isStaticSide(symbol.flags));
  if (isNamed && hasPage(symbol)) return "own";
  if (isNamed ? !reader.files.isOwn(symbol.declarations[0]) : isNamedObject(type) && !symbol)
    return "foreign";
  const alias = yield* type.getAliasSymbol.gen();
  if (!alias || !hasPage(alias)) return undefined;
  return reader.files.ownNodes(alias).some((node) => partsOf(node).typeParameters) ? "generic alias" : "own";
}
