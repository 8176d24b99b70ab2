/**
 * Questions about one of the checker's types.
 * @module
 */
import { ObjectFlags, SymbolFlags, type Symbol, type Type, TypeFlags } from "typescript/sync";

export function armsOf(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : type.flags & TypeFlags.Never ? [] : [type];
}

/** Whether it is a computation that waits for type parameters. */
export function isDeferred(type: Type): boolean {
  if (type.isMappedType()) return isVariable(type.getConstraintType());
  return (
    !type.isTypeParameter() &&
    !type.isSubstitutionType() &&
    !type.isUnionType() &&
    !type.isIntersectionType() &&
    isVariable(type)
  );
}

/** Whether it is not known what values it has until its type parameters are given. */
export function isVariable(type: Type): boolean {
  if (type.isUnionType() || type.isIntersectionType() || type.isTemplateLiteralType())
    return type.getTypes().some(isVariable);
  if (type.isStringMappingType()) return isVariable(type.getTarget());
  return type.isMappedType() ? isDeferred(type) : (type.flags & TypeFlags.Instantiable) !== 0;
}

/** Whether it has members to compare. */
export function isStructured(type: Type): boolean {
  return type.isIntersectionType()
    ? type.getTypes().every(isStructured)
    : type.isObjectType() && !isDeferred(type);
}

/** The class, interface or enum that a type is, or is an instance of. */
export function namedSymbolOf(type: Type): Symbol | undefined {
  const isNamed = type.isObjectType()
    ? type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference)
    : type.flags & TypeFlags.EnumLike;
  const symbol = isNamed ? type.getSymbol() : undefined;
  return symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum)
    ? symbol
    : undefined;
}

/** A key that a type without parts has in both releases. */
export function leafKeyOf(type: Type): string | undefined {
  if (type.flags & (TypeFlags.EnumLike | TypeFlags.UniqueESSymbol) && !type.isUnionType()) {
    const symbol = type.getSymbol()!;
    return `${symbol.flags & SymbolFlags.EnumMember ? symbol.getParent()?.name : ""}.${symbol.name}`;
  }
  if (type.isLiteralType()) return `${typeof type.value} ${type.value}`;
  return type.isIntrinsicType() ? type.intrinsicName : undefined;
}
