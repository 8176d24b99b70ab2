import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type Type as CheckerType, TypeFlags } from "typescript/sync";
import type { Declaration } from "../../model/project.ts";
import { LIMITS } from "../../support/limits.ts";
import type { Task } from "../program/queue.ts";
import { Reader } from "../state/reader.ts";
import type { Doc } from "../syntax/doc.ts";
import { localDeclaration, membersOfValue, resultsOf } from "../syntax/local-values.ts";
import { membersOfType } from "../syntax/member-nodes.ts";
import {
  annotationOf,
  descriptorOf,
  dottedName,
  initializerOf,
  isConstAssertion,
  toArray,
  withOptionalParts,
  unwrapValue,
  valueOf,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { commentedParts } from "../types/fields.ts";
import { describeType, withoutUndefined } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { literalText, primitiveOf } from "../types/literals.ts";
import { printType } from "../types/print-type.ts";
import { docOfEntry } from "../types/value-comments.ts";
import { mayHoldFunction, readInferredFunction, readWrittenFunction, type Value } from "./function-values.ts";
import { addMembers } from "./members.ts";

/** Reads a constant, a variable or a property. One that holds a function becomes a function or a method. */
export function readValue(reader: Reader, owner: Declaration, node: Node, doc: Doc | undefined): void {
  const initializer = valueOf(node);
  const annotation =
    annotationOf(node) ?? (initializer && ts.isAsExpression(initializer) ? initializer.type : undefined);
  const inComment = jsdocTypeOf(reader, doc, "type", "constant", "member");
  const value: Value = {
    owner,
    scope: node,
    doc,
    initializer,
    written: annotation && withoutParentheses(annotation),
    inComment,
  };
  if (readWrittenFunction(reader, value)) return;

  const literal =
    initializer && !ts.isParameterDeclaration(node) ? literalText(reader, initializer) : undefined;
  const primitive = initializer && primitiveOf(initializer);
  if (literal !== undefined) owner.value = literal;
  if (annotation) owner.type = printType(reader, annotation, value);
  else if (inComment) owner.type = jsdocType(reader, inComment, value);
  else if (primitive && !(literal && isFixed(owner, node))) owner.type = [primitive];
  addProperties(reader, value);

  // In JavaScript, `null` and `[]` are placeholders that say nothing of the type.
  const isPlaceholder = (literal === "null" || literal === "[]") && reader.fileOf(node).isJavaScript;
  if ((!owner.type && !primitive && !isPlaceholder) || mayHoldFunction(value))
    reader.later("infer", owner, infer(reader, value));
  else reader.comments.attach(owner, doc);
}

/** Whether a value cannot change. Its type is then its literal, and not the primitive. */
function isFixed({ kind, modifiers }: Declaration, node: Node): boolean {
  let outer = node.parent;
  while (ts.isObjectLiteralExpression(outer) || ts.isPropertyAssignment(outer)) outer = outer.parent;
  return kind === "constant" || modifiers.includes("readonly") || isConstAssertion(outer);
}

function withoutCasts(node: Node | undefined): Node | undefined {
  return node && ts.isAsExpression(node) ? withoutCasts(unwrapValue(node.expression)) : node;
}

/** An object at the top of a module shows all its members. One that is nested, or has a type, shows them if they have comments. */
function addProperties(reader: Reader, value: Value): void {
  const { owner, written } = value;
  const initializer = withoutCasts(value.initializer);
  const isNested = owner.kind === "property";
  const isDescribedInCode = reader.docs.occurIn(initializer) && !reader.docs.occurIn(written);
  if (written && ts.isTypeLiteralNode(written) && !isNested && !isDescribedInCode)
    addMembers(reader, owner, membersOfType(written));
  else if (initializer && (!written || ts.isObjectLiteralExpression(initializer))) {
    // A bare name stands for something that is documented in its own place.
    const members = ts.isIdentifier(initializer) ? [] : membersOfValue(initializer);
    const described = members.filter(({ node }) => docOfEntry(reader, node));
    // A table of thousands of entries is data, and would flood the index and the search.
    if (members.length > LIMITS.fields) addMembers(reader, owner, described);
    else if ((!isNested && !written) || described.length > 0) addMembers(reader, owner, members);
  } else if (written) {
    const fields = commentedParts(reader, written, value);
    if (fields.length > 0) owner.fields = fields;
  }
}

function* infer(reader: Reader, value: Value): Task {
  const { owner } = value;
  const isTooDeep = value.initializer && nestsTooDeep(value.initializer.getText());
  if (isTooDeep) {
    const message = `the value of ${owner.name} nests over ${LIMITS.typeDepth} deep, so its type is not inferred`;
    reader.extraction.report("limit", message, owner.place);
  }
  const type = isTooDeep ? undefined : yield* typeOf(reader, value.scope);
  if (type && mayHoldFunction(value) && (yield* readInferredFunction(reader, value, type))) return;
  reader.comments.attach(owner, value.doc);
  const constructed =
    type && type.flags & TypeFlags.Any ? constructedBy(reader, value.initializer) : undefined;
  if (constructed) owner.type ??= jsdocType(reader, constructed, value);
  const described = type && !owner.type ? yield* describeType(reader, type, value) : [];
  if (described.length > 0)
    owner.type = owner.modifiers.includes("optional") ? withoutUndefined(described) : described;
}

/** The class in `new Name<T>()`. The checker knows no constructor function, and no package that is not installed. */
function constructedBy(reader: Reader, node: Node | undefined): string | undefined {
  if (!node || !ts.isNewExpression(node)) return undefined;
  // A function that returns a value of its own gives that, even to `new`.
  const made = localDeclaration(node.expression);
  if (made && resultsOf(valueOf(made) ?? made).some((result) => !ts.isNewExpression(result)))
    return undefined;
  const name = dottedName(node.expression)?.join(".");
  const list = toArray(node.typeArguments).map((argument) => reader.textOf(argument));
  return name && list.length > 0 ? `${name}<${list.join(", ")}>` : name;
}

/** Whether code nests past the limit. The checker's work on nested literals grows much faster than their depth. */
function nestsTooDeep(code: string): boolean {
  if (code.length < 2 * LIMITS.typeDepth) return false;
  let depth = 0;
  for (const [sign] of code.matchAll(/[[{]|[\]}]|"[^"\n]*"?|'[^'\n]*'?|`[^`]*`?/g)) {
    if (sign === "]" || sign === "}") depth--;
    else if ((sign === "[" || sign === "{") && ++depth > LIMITS.typeDepth) return true;
  }
  return false;
}

function* typeOf({ checker }: Reader, node: Node): Task<CheckerType | undefined> {
  // What is being assigned has no type yet, but the property that the assignment declares has.
  const assigned = ts.isBinaryExpression(node)
    ? yield* checker.getSymbolAtLocation.gen(node.left)
    : undefined;
  if (assigned) return yield* checker.getTypeOfSymbol.gen(assigned);
  const part = descriptorOf(node)
    ? initializerOf(node)
    : (withOptionalParts(node).name ?? initializerOf(node));
  return part && (yield* checker.getTypeAtLocation.gen(part));
}
