import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/sections.ts";
import { typeText } from "../../model/entities.ts";
import type { Field } from "../../model/project.ts";
import { noteUnlisted, withinLimit } from "../../model/unlisted.ts";
import { LIMITS } from "../../support/limits.ts";
import { attachDoc, parseDoc, parseTag } from "../comments/parse.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import type { Doc } from "../syntax/doc.ts";
import { annotationOf, isOptional, nameText, partsOf, toArray } from "../syntax/nodes.ts";
import { jsdocType, parameterType } from "../types/jsdoc-type.ts";
import { armsOf, printType, shownParameters, type TypeContext } from "../types/print-type.ts";

/** The properties of the object literals in a written type. The type's own text leaves out their comments. */
export function literalFields(
  reader: Reader,
  type: Node,
  context: TypeContext,
  prefix = "",
  depth = 0,
): Field[] {
  if (depth > LIMITS.typeDepth) return [];
  if (!ts.isTypeLiteralNode(type))
    return innerTypes(type).flatMap((part) => literalFields(reader, part, context, prefix, depth + 1));
  return toArray(type.members).flatMap((member) => {
    const key = partsOf(member).name;
    const doc = commentOf(reader, member);
    if (!key || !isShown(reader, member, doc)) return [];
    const name = prefix + nameText(key);
    const annotation = ts.isPropertySignatureDeclaration(member) ? annotationOf(member) : undefined;
    const comment = parseDoc(reader, doc);
    const written = annotation ?? (ts.isMethodSignatureDeclaration(member) ? member : undefined);
    const field: Field = {
      name,
      type: written ? printType(reader, written, { ...context, scope: member }) : [],
      ...(isOptional(member) && { optional: true }),
      ...(comment && { comment }),
    };
    return [
      field,
      ...(annotation ? commented(literalFields(reader, annotation, context, `${name}.`, depth + 2)) : []),
    ];
  });
}

function innerTypes(type: Node): Node[] {
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type)) return toArray(type.types);
  if (ts.isTypeReferenceNode(type)) return toArray(type.typeArguments);
  if (ts.isArrayTypeNode(type)) return [type.elementType];
  if (ts.isConditionalTypeNode(type)) return [type.trueType, type.falseType];
  return ts.isParenthesizedTypeNode(type) || ts.isTypeOperatorNode(type) ? [type.type] : [];
}

/** The parts of a written type that have comments: a union's values, a tuple's elements, parameters and properties. */
export function commentedParts(reader: Reader, type: Node, context: TypeContext): Field[] {
  if (!reader.docs.occurIn(type)) return [];
  const named = (nodes: readonly Node[], role?: Field["role"]): Field[] =>
    commented(
      nodes.map((node, index) => {
        const { name } = partsOf(node);
        const written = name ? annotationOf(node) : node;
        const field: Field = {
          name: name ? nameText(name) : String(index),
          type: written ? printType(reader, written, { ...context, scope: node }) : [],
          ...(isOptional(node) && { optional: true }),
          ...(role && { role }),
        };
        if (isShown(reader, node)) attachDoc(reader, field, commentOf(reader, node));
        return field;
      }),
    );
  if (ts.isTupleTypeNode(type)) return named(toArray(type.elements));
  if (ts.isFunctionTypeNode(type)) {
    const results = type.type ? commented(literalFields(reader, type.type, context)) : [];
    const parameters = named(shownParameters(reader, toArray(type.parameters), context), "parameter");
    const inner = toArray(type.parameters).flatMap(({ name, type: written }) =>
      written && reader.docs.occurIn(written)
        ? commented(literalFields(reader, written, context, `${nameText(name)}.`))
        : [],
    );
    return [
      ...parameters,
      ...inner.map((field): Field => ({ ...field, role: "parameter" })),
      ...results.map((field): Field => ({ ...field, role: "result" })),
    ];
  }
  const values = ts.isUnionTypeNode(type) ? commented(valuesOf(reader, type, context)) : [];
  return [...values, ...withoutRepeats(commented(literalFields(reader, type, context)))];
}

/** The objects of a union often share properties. One that says nothing new is listed once. */
function withoutRepeats(fields: readonly Field[]): Field[] {
  const seen = new Set<string>();
  return fields.filter(({ name, type, comment }) => {
    const key = `${name}: ${typeText(type)}`;
    const isNew = !seen.has(key);
    seen.add(key);
    return isNew || comment;
  });
}

function valuesOf(reader: Reader, union: ts.UnionTypeNode, context: TypeContext): Field[] {
  const values = armsOf(reader, union).flatMap(({ arm: type, doc }) => {
    if (!isShown(reader, type, doc)) return [];
    const value: Field = { name: typeText(printType(reader, type, context)), type: [], role: "value" };
    attachDoc(reader, value, doc);
    return [value];
  });
  const { listed, unlisted } = withinLimit(values, ({ comment }) => comment !== undefined);
  if (commented(listed).length > 0) noteUnlisted(context.owner, unlisted);
  return listed;
}

/** Fields are worth a table only if one of them says more than the type does. */
export function commented(fields: Field[]): Field[] {
  return fields.some(({ comment }) => comment) ? fields : [];
}

/** The field or parameter that a `@param` or `@property` tag describes. */
export function fieldFromTag(
  reader: Reader,
  doc: Doc,
  tag: Section,
  name: string,
  context: TypeContext,
): Field & { rest?: true } {
  const { type, rest, optional } = parameterType(tag.type ?? "");
  const comment = parseTag(reader, doc, tag);
  const locals = doc.sections.flatMap(
    (section) => (section.tag === "typeParam" && section.subject?.split(/, */)) || [],
  );
  return {
    name,
    type: jsdocType(reader, type, context, locals),
    ...((tag.optional ?? optional) && { optional: true }),
    ...(rest && { rest }),
    ...(tag.default !== undefined && { default: tag.default }),
    ...(comment && { comment }),
  };
}
