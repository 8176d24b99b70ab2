/**
 * Fields from the syntax: the parts of a written type, whose own text leaves out their comments.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/tag-head.ts";
import { typeText } from "../../model/entities.ts";
import { nestedIn } from "../../model/fields.ts";
import type { Field } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { noteUnlisted, withinLimit } from "../../model/unlisted.ts";
import { groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { attachDoc, parseDoc, parseTag } from "../comments/parse.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment, isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { commentedArms, shownMembers, shownParameters } from "../rules/shown-parts.ts";
import type { Doc } from "../syntax/doc.ts";
import {
  annotationOf,
  childrenOf,
  isOptional,
  nameText,
  parametersOf,
  partsOf,
  toArray,
} from "../syntax/nodes.ts";
import { jsdocType, parameterType } from "../types/jsdoc-type.ts";
import { printOverloads, printType, type TypeContext } from "../types/print-type.ts";

/** One property of an object type, whether the syntax or the checker has listed it. */
export interface WrittenProperty {
  name: string;
  /** Its declarations that are shown: several for overloads. */
  nodes: Node[];
  isOptional: boolean;
}

/** A field, and the parts of its type, which have dotted names. */
export type Row = [field: Field, ...inner: Field[]];

/** The row of a property whose type is written at its declarations, or nothing if it is not. */
export function writtenRow(
  reader: Reader,
  { name, nodes, isOptional }: WrittenProperty,
  context: TypeContext,
  depth = 0,
): Row | undefined {
  const node = nodes.find((each) => !ts.isSetAccessorDeclaration(each)) ?? nodes[0]!;
  const there = { owner: context.owner, scope: node };
  const isMethod = nodes.every(ts.isMethodSignatureDeclaration);
  const annotated = ts.isSetAccessorDeclaration(node) ? parametersOf(node)[0] : node;
  const annotation = ts.isMethodDeclaration(node) || !annotated ? undefined : annotationOf(annotated);
  if (!isMethod && !annotation) return undefined;
  const type = isMethod ? printOverloads(reader, nodes, there) : printType(reader, annotation!, there);
  const inner = isMethod ? [] : commentedParts(reader, annotation!, there, depth + 1);
  return [{ name, type, ...(isOptional && { optional: true }) }, ...nestedIn(name, inner)];
}

/** The parts of a written type, if any of them has a comment. */
export function commentedParts(reader: Reader, type: Node, context: TypeContext, depth = 0): Field[] {
  return reader.docs.occurIn(type) ? commented(partsOfType(reader, type, context, depth)) : [];
}

/** The properties of the object types at any place within a type, and its values, elements and parameters with comments. */
export function partsOfType(reader: Reader, type: Node, context: TypeContext, depth = 0): Field[] {
  if (depth > LIMITS.typeDepth) return [];
  const partsIn = (nodes: readonly Node[]): Field[] =>
    nodes.flatMap((node) => partsOfType(reader, node, context, depth + 1));
  if (ts.isTypeLiteralNode(type)) return propertiesIn(reader, type, context, depth);
  if (ts.isTupleTypeNode(type)) return itemsOf(reader, toArray(type.elements), context, depth);
  if (ts.isFunctionTypeNode(type) || ts.isConstructorTypeNode(type)) {
    const parameters = itemsOf(reader, shownParameters(reader, toArray(type.parameters)), context, depth);
    const results = type.type ? commentedParts(reader, type.type, context, depth + 1) : [];
    return [...withRole("parameter", parameters), ...withRole("result", results)];
  }
  if (!ts.isUnionTypeNode(type)) return withoutRepeats(partsIn(childrenOf(type)));
  const arms = commentedArms(reader, type).filter(({ arm, doc }) => isShown(reader, arm, doc));
  return [...valuesOf(reader, arms, context), ...withoutRepeats(partsIn(arms.map(({ arm }) => arm)))];
}

function propertiesIn(
  reader: Reader,
  literal: ts.TypeLiteralNode,
  context: TypeContext,
  depth: number,
): Field[] {
  const named = shownMembers(reader, literal).filter((member) => partsOf(member).name);
  return [...groupBy(named, (member) => nameText(partsOf(member).name!))].flatMap(([name, nodes]) => {
    const entry = { name, nodes, isOptional: isOptional(nodes[0]!) };
    const row: Row = writtenRow(reader, entry, context, depth + 1) ?? [
      { name, type: [], ...(entry.isOptional && { optional: true }) },
    ];
    const comment = joinComments(nodes.map((node) => parseDoc(reader, commentOf(reader, node))));
    if (comment) row[0].comment = comment;
    return row;
  });
}

/** The elements of a tuple or the parameters of a function, if any has a comment, and the parts within their types. */
function itemsOf(reader: Reader, nodes: readonly Node[], context: TypeContext, depth: number): Field[] {
  const isListed = nodes.some((node) => firstComment(reader, [node]));
  return nodes.flatMap((node, index) => {
    const key = partsOf(node).name;
    const [name, written] = key ? [nameText(key), annotationOf(node)] : [String(index), node];
    const inner = written ? nestedIn(name, commentedParts(reader, written, context, depth + 1)) : [];
    if (!isListed) return inner;
    const type = written ? printType(reader, written, { ...context, scope: node }) : [];
    const field: Field = { name, type, ...(isOptional(node) && { optional: true }) };
    attachDoc(reader, field, firstComment(reader, [node]));
    return [field, ...inner];
  });
}

function valuesOf(reader: Reader, arms: ReturnType<typeof commentedArms>, context: TypeContext): Field[] {
  if (!arms.some(({ doc }) => doc)) return [];
  const values = arms.map(({ arm, doc }) => {
    const value: Field = { name: typeText(printType(reader, arm, context)), type: [], role: "value" };
    attachDoc(reader, value, doc);
    return value;
  });
  const { listed, unlisted } = withinLimit(values, ({ comment }) => comment !== undefined);
  noteUnlisted(context.owner, unlisted);
  return listed;
}

/** The objects of a union often share properties. One that says nothing new is listed once. */
function withoutRepeats(fields: readonly Field[]): Field[] {
  const groups = groupBy(fields, ({ name, type }) => `${name}: ${typeText(type)}`);
  const firsts = new Set(Array.from(groups.values(), ([first]) => first));
  return fields.filter((field) => field.comment ?? firsts.has(field));
}

export function withRole(role: NonNullable<Field["role"]>, fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ role, ...field }));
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
