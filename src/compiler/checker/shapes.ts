/**
 * Small questions about the checker's types.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import {
  ObjectFlags,
  SignatureKind,
  SymbolFlags,
  TypeFlags,
  type Signature as CheckerSignature,
  type Type as CheckerType,
} from "typescript/sync";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { toArray, withoutParentheses } from "../syntax/nodes.ts";
import { signaturesOfKind, typeArgumentsOf } from "./answers.ts";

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
export function* constituentsOf(reader: Reader, type: CheckerType): Task<readonly CheckerType[]> {
  if (type.isUnionType() || type.isIntersectionType()) return yield* type.getTypes.gen();
  return type.isTypeReference() ? yield* typeArgumentsOf(reader, type) : [];
}

/** All the types that a type's text may name, apart from those of its members. */
export function* writtenPartsOf(reader: Reader, type: CheckerType): Task<CheckerType[]> {
  const parts: (CheckerType | undefined)[] = [
    ...(yield* constituentsOf(reader, type)),
    ...(yield* type.getAliasTypeArguments.gen()),
  ];
  const add = function* (...asks: { gen(): Task<CheckerType | undefined> }[]): Task {
    parts.push(...(yield* inParallel(asks, (ask) => ask.gen())));
  };
  if (type.isConditionalType())
    yield* add(type.getCheckType, type.getExtendsType, type.getTrueType, type.getFalseType);
  else if (type.isIndexedAccessType()) yield* add(type.getObjectType, type.getIndexType);
  else if (type.isMappedType()) yield* add(type.getConstraintType, type.getNameType, type.getTemplateType);
  else if (type.isIndexType()) yield* add(type.getTarget);
  else if (type.isSubstitutionType()) yield* add(type.getBaseType);
  else if (type.isUnionType()) yield* add(type.getOrigin);
  return parts.filter((part) => part !== undefined);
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

/** The names that a type, or each part of an intersection, is declared with, and whether it is the instance of a class. */
export function* namesOfType(type: CheckerType): Task<{ names: string[]; isInstance: boolean }> {
  const symbol = isNamedObject(type) ? yield* type.getSymbol.gen() : yield* type.getAliasSymbol.gen();
  const parts =
    !symbol && type.isIntersectionType() ? yield* inParallel(yield* type.getTypes.gen(), namesOfType) : [];
  return {
    names: symbol ? [symbol.name] : parts.flatMap(({ names }) => names),
    isInstance: symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0,
  };
}

/** How a value of a type is called: as a function or else with `new`. Of a union, the first variant that can be counts. */
export function* signaturesOf(reader: Reader, type: CheckerType): Task<readonly CheckerSignature[]> {
  const variants = (type.isUnionType() ? yield* type.getTypes.gen() : [type]).filter(isObjectLike);
  for (const kind of [SignatureKind.Call, SignatureKind.Construct]) {
    for (const variant of variants) {
      const signatures = yield* signaturesOfKind(reader, variant, kind);
      if (signatures.length > 0) return signatures;
    }
  }
  return [];
}

/** Whether a signature is a component's. Every framework that has components calls their argument `props`. */
export function* takesProps(signature: CheckerSignature | undefined): Task<boolean> {
  return signature !== undefined && (yield* signature.getParameters.gen())[0]?.name === "props";
}

/** The type of a node. One unknown part makes an intersection unknown, so then the known parts are given instead. */
export function* knownTypesAt(reader: Reader, node: Node): Task<CheckerType[]> {
  const type = yield* reader.checker.getTypeAtLocation.gen(node);
  const written = withoutParentheses(node);
  if (!(type.flags & TypeFlags.Any) || !ts.isIntersectionTypeNode(written)) return [type];
  return (yield* inParallel(toArray(written.types), (part) => knownTypesAt(reader, part))).flat();
}
