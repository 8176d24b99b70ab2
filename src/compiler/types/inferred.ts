/**
 * Types that the author did not write, from the checker.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import {
  CheckFlags,
  NodeBuilderFlags,
  ObjectFlags,
  type Symbol,
  SymbolFlags,
  type Type as CheckerType,
  TypeFlags,
} from "typescript/sync";
import { typeText } from "../../model/entities.ts";
import type { Field, Type } from "../../model/project.ts";
import { LIMITS } from "../../support/limits.ts";
import { inParallel, type Task } from "../program/queue.ts";
import { Reader } from "../state/reader.ts";
import { isBuiltIn } from "../state/symbols.ts";
import { visibilityOf } from "../syntax/doc.ts";
import { annotationOf, nameText, withOptionalParts, quoteIfNeeded } from "../syntax/nodes.ts";
import { commented, literalFields } from "./fields.ts";
import { printType, type TypeContext } from "./print-type.ts";

export const BUILDER_FLAGS =
  NodeBuilderFlags.NoTruncation |
  NodeBuilderFlags.IgnoreErrors |
  NodeBuilderFlags.WriteClassExpressionAsTypeLiteral |
  NodeBuilderFlags.AllowUniqueESSymbolType;

/** Prints a tree that the checker made. In JavaScript, `any` only means that nothing is known. */
export function printInferred(reader: Reader, node: Node | undefined, context: TypeContext): Type {
  if (!node || (node.kind === ts.SyntaxKind.AnyKeyword && reader.fileOf(context.scope).isJavaScript))
    return [];
  return printType(reader, node, { ...context, inferred: true });
}

/** The same type comes up for many fields and values of a file, so it is asked for and printed once. */
export function* describeType(reader: Reader, type: CheckerType, context: TypeContext): Task<Type> {
  const key = `${type.id} ${reader.fileOf(context.scope).name} ${reader.names.scopeOf(context.scope).pos}`;
  return yield* reader.inferred.once(key, function* () {
    return printInferred(
      reader,
      yield* reader.checker.typeToTypeNode.gen(type, context.scope, BUILDER_FLAGS),
      context,
    );
  });
}

/** Drops a trailing `| undefined`, which the `?` of something optional already says. */
export function withoutUndefined(type: Type): Type {
  const last = type.at(-1);
  if (typeof last !== "string" || !last.endsWith(" | undefined")) return type;
  const rest = last.slice(0, -" | undefined".length);
  return rest === "" ? type.slice(0, -1) : [...type.slice(0, -1), rest];
}

/** More properties than this from a dependency, such as all the attributes of an element, would bury the library's own. */
const MOST_FOREIGN_FIELDS = 30;

/** The properties that a type comes to, with the comments of their declarations. */
export function* computedFields(reader: Reader, type: CheckerType, context: TypeContext): Task<Field[]> {
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return [];
  const all = yield* reader.checker.getPropertiesOfType.gen(type);
  const isOwn = ({ declarations }: Symbol): boolean =>
    declarations.length === 0 || declarations.some(({ path }) => reader.loaded.ownFiles.has(path));
  // A built-in property that no mapped type picked belongs to an array, a function or a branded primitive.
  const foreign = all.filter(
    (property) => !isOwn(property) && (!isBuiltIn(property) || property.checkFlags & CheckFlags.Mapped),
  );
  const shown = new Set(foreign.length <= MOST_FOREIGN_FIELDS ? foreign : []);
  const isArray =
    all.some(
      (property) => property.name === "length" && (isBuiltIn(property) || property.declarations.length === 0),
    ) && all.some(({ name }) => name === "concat");
  const properties = isArray
    ? []
    : all.filter((property) => isOwn(property) || shown.has(property)).slice(0, LIMITS.fields);
  return (yield* inParallel(properties, (property) => fieldOf(reader, property, context))).flat();
}

function* fieldOf(reader: Reader, property: Symbol, context: TypeContext): Task<Field[]> {
  const nodes = reader.ownNodes(property);
  const node = nodes.find((candidate) => reader.docs.of(candidate)) ?? nodes[0];
  const doc = node && reader.docs.of(node);
  if (node && (!reader.docs.isShown(node, doc) || visibilityOf(node, doc) === "protected")) return [];
  const key = node && withOptionalParts(node).name;
  const isSymbol = /^__[@#]/.test(property.name);
  if (isSymbol && !key) return [];

  const optional = (property.flags & SymbolFlags.Optional) !== 0;
  // A property that no type argument or mapping has changed reads best as it was written.
  const written =
    node && !(property.flags & SymbolFlags.Transient) && ts.isPropertySignatureDeclaration(node)
      ? annotationOf(node)
      : undefined;
  const type = written
    ? printType(reader, written, { ...context, scope: node! })
    : yield* describeType(reader, yield* reader.checker.getTypeOfSymbol.gen(property), context);
  const comment = reader.comments.parse(doc);
  const field: Field = {
    name: isSymbol ? nameText(key!) : quoteIfNeeded(property.name),
    type: optional && !written ? withoutUndefined(type) : type,
    ...(optional && { optional }),
    ...(comment && { comment }),
  };
  return node && ts.isPropertySignatureDeclaration(node)
    ? [field, ...innerFields(reader, field, node, context)]
    : [field];
}

/** The fields that a property's own type describes, unless a mapping has replaced that type. */
function innerFields(reader: Reader, { name, type }: Field, node: Node, outer: TypeContext): Field[] {
  const annotation = annotationOf(node);
  if (!annotation || !reader.docs.occurIn(annotation)) return [];
  const context = { ...outer, scope: node };
  const isKept = typeText(printType(reader, annotation, context)) === typeText(type);
  return isKept ? commented(literalFields(reader, annotation, context, `${name}.`)) : [];
}

/** Whether a type is a class or an interface, whose own page lists its members. */
export function isNamedObject(type: CheckerType): boolean {
  return (
    type.isObjectType() && (type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference)) !== 0
  );
}

/** The one object type that a parameter takes, besides any primitives; for a type parameter, its constraint. */
export function* objectPart(reader: Reader, type: CheckerType): Task<CheckerType | undefined> {
  const bound = type.isTypeParameter() ? yield* reader.checker.getBaseConstraintOfType.gen(type) : type;
  const parts = bound?.isUnionType() ? yield* bound.getTypes.gen() : bound ? [bound] : [];
  const objects = parts.filter(({ flags }) => flags & (TypeFlags.Object | TypeFlags.Intersection));
  return objects.length === 1 ? objects[0] : undefined;
}
