/**
 * Small questions about the checker's types.
 * @module
 */
import { ObjectFlags, type Symbol, SymbolFlags, type Type as CheckerType, TypeFlags } from "typescript/sync";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../state/reader.ts";
import { hasHome } from "../state/visibility.ts";
import { withOptionalParts } from "../syntax/nodes.ts";

export function isObjectLike({ flags }: CheckerType): boolean {
  return (flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0;
}

/** Whether a type is a class, an interface, an array or a tuple, with or without type arguments. */
export function isNamedObject(type: CheckerType): boolean {
  return (
    type.isObjectType() && (type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference)) !== 0
  );
}

/** The types that one is put together from: the parts of a union or an intersection, or its type arguments. */
export function* constituentsOf({ checker }: Reader, type: CheckerType): Task<readonly CheckerType[]> {
  if (type.isUnionType() || type.isIntersectionType()) return yield* type.getTypes.gen();
  return type.isTypeReference() ? yield* checker.getTypeArguments.gen(type) : [];
}

/** The object types that a value of this type may be. A type parameter or an open condition gives its constraint's. */
export function* variantsOf({ checker }: Reader, type: CheckerType): Task<CheckerType[]> {
  const parts = type.isUnionType() ? yield* type.getTypes.gen() : [type];
  const bounds = yield* inParallel(parts, function* (part) {
    const inner = part.isIntersectionType() ? yield* part.getTypes.gen() : [part];
    const isOpen = inner.some(({ flags }) => flags & TypeFlags.Instantiable);
    const bound = (isOpen && (yield* checker.getBaseConstraintOfType.gen(part))) || part;
    return bound.isUnionType() ? yield* bound.getTypes.gen() : [bound];
  });
  return bounds.flat().filter(isObjectLike);
}

/** The name that a type is declared with, and whether it is the instance of a class. */
export function* nameOfType(type: CheckerType): Task<{ name: string | undefined; isInstance: boolean }> {
  const symbol = isNamedObject(type) ? yield* type.getSymbol.gen() : yield* type.getAliasSymbol.gen();
  return { name: symbol?.name, isInstance: symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0 };
}

/** Where the members of a type are documented: with the library's own declaration of it, with a dependency, or nowhere. */
export function* homeOf(
  reader: Reader,
  type: CheckerType,
): Task<"own" | "generic alias" | "foreign" | undefined> {
  const hasPage = (symbol: Symbol): boolean =>
    reader.ownNodes(symbol).some((node) => hasHome(reader, reader.docs, node));
  const symbol = yield* type.getSymbol.gen();
  // The symbol of an anonymous type is that of its literal or its function, and says nothing of where it is shown.
  const isStaticSide = (flags: SymbolFlags): boolean =>
    (flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule)) !== 0 &&
    !(flags & SymbolFlags.Function);
  const isNamed = symbol && (isNamedObject(type) || isStaticSide(symbol.flags));
  if (isNamed && hasPage(symbol)) return "own";
  if (
    isNamed ? !reader.loaded.ownFiles.has(symbol.declarations[0]?.path ?? "") : isNamedObject(type) && !symbol
  )
    return "foreign";
  const alias = yield* type.getAliasSymbol.gen();
  if (!alias || !hasPage(alias)) return undefined;
  return reader.ownNodes(alias).some((node) => withOptionalParts(node).typeParameters)
    ? "generic alias"
    : "own";
}
