import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type Type as CheckerType, TypeFlags } from "typescript/sync";
import { isMember } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { noteUnlisted, withinLimit } from "../../model/unlisted.ts";
import { LIMITS } from "../../support/limits.ts";
import type { Task } from "../program/queue.ts";
import type { Container } from "../state/library-state.ts";
import type { Reader } from "../state/reader.ts";
import { type Doc, hasTag } from "../syntax/doc.ts";
import { localDeclaration, resultsOf } from "../syntax/local-values.ts";
import { type MemberNode, membersOfObject, membersOfType } from "../syntax/member-nodes.ts";
import {
  annotationOf,
  descriptorOf,
  dottedName,
  initializerOf,
  isConstAssertion,
  isFunctionValue,
  mayNameObject,
  toArray,
  valueOf,
  withOptionalParts,
  withoutCasts,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { describedFields, isInNamedType, mayHoldComments } from "../types/computed-fields.ts";
import { commentedParts } from "../types/fields.ts";
import { describeType, withoutUndefined } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { literalText, primitiveOf, wrappedLiteralText } from "../types/literals.ts";
import { mayStandForAnother, traceOrigin } from "../types/origins.ts";
import { printType } from "../types/print-type.ts";
import { propertiesOf } from "../types/properties.ts";
import { homeOf, isObjectLike } from "../types/shapes.ts";
import { addDerivedMembers } from "./derived-members.ts";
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
    annotation,
    written: annotation && withoutParentheses(annotation),
    inComment,
  };
  function* readWithOrigin(): Task {
    const traced = yield* traceOrigin(reader, node, owner.name, doc);
    readTraced(reader, { ...value, ...traced });
  }
  if (mayStandForAnother(node, doc)) reader.later("infer", owner, readWithOrigin());
  else readTraced(reader, value);
}

function readTraced(reader: Reader, value: Value): void {
  const { owner, scope: node, doc, initializer, annotation, inComment } = value;
  if (readWrittenFunction(reader, value)) return;

  const literal =
    initializer && !ts.isParameterDeclaration(node) ? literalText(reader, initializer) : undefined;
  const primitive = initializer && primitiveOf(initializer);
  const shownValue =
    literal ??
    (initializer && ts.isPropertyDeclaration(node) ? wrappedLiteralText(reader, initializer) : undefined);
  if (shownValue !== undefined) owner.value = shownValue;
  if (annotation) owner.type = printType(reader, annotation, value);
  else if (inComment) owner.type = jsdocType(reader, inComment, value);
  else if (primitive && !(literal && isFixed(owner, node))) owner.type = [primitive];
  const needsMembers = literal === undefined && !addWrittenMembers(reader, value);

  // In JavaScript, `null` and `[]` are placeholders that say nothing of the type.
  const isPlaceholder = (literal === "null" || literal === "[]") && reader.fileOf(node).isJavaScript;
  if ((!owner.type && !primitive && !isPlaceholder) || needsMembers || mayHoldFunction(reader, value))
    reader.later("infer", owner, infer(reader, value, needsMembers));
  else reader.comments.attach(owner, doc);
}

/** Whether a value cannot change. Its type is then its literal, and not the primitive. */
function isFixed({ kind, modifiers }: Declaration, node: Node): boolean {
  let outer = node.parent;
  while (ts.isObjectLiteralExpression(outer) || ts.isPropertyAssignment(outer)) outer = outer.parent;
  return kind === "constant" || modifiers.includes("readonly") || isConstAssertion(outer);
}

/** Members within members stop here, since values may hold each other. */
const DEEPEST_MEMBER = 4;

function depthOf(reader: Reader, owner: Container): number {
  return owner.kind !== "module" && isMember(owner) ? 1 + depthOf(reader, reader.containers.get(owner)!) : 0;
}

/** The object literal that shows a value's members. Beside a written type it does so only if it holds the comments. */
function literalOf(
  { docs }: Reader,
  { initializer, written }: Value,
): ts.ObjectLiteralExpression | undefined {
  const inner = withoutCasts(initializer);
  const hasShorthand =
    inner &&
    ts.isObjectLiteralExpression(inner) &&
    toArray(inner.properties).some(ts.isShorthandPropertyAssignment);
  const isShown =
    !written ||
    ((docs.occurIn(inner) || (hasShorthand && !ts.isTypeLiteralNode(written))) && !docs.occurIn(written));
  return inner && ts.isObjectLiteralExpression(inner) && isShown ? inner : undefined;
}

/** A value at the top of a module shows all its members. One that is nested, or has a type, does if any has a comment. */
function showsAll({ owner, written }: Value): boolean {
  return !isMember(owner) && !written;
}

/** Adds a value's members if its code certainly names them all, and tells whether nothing is left for the checker. */
function addWrittenMembers(reader: Reader, value: Value): boolean {
  const { owner, written, initializer, scope } = value;
  const literal = literalOf(reader, value);
  if (depthOf(reader, owner) >= DEEPEST_MEMBER) return true;
  if (literal) {
    // A spread brings members from elsewhere, and `{ name }` a comment.
    if (
      toArray(literal.properties).some(
        (entry) => ts.isSpreadAssignment(entry) || ts.isShorthandPropertyAssignment(entry),
      )
    )
      return false;
    addEntries(reader, value, literal);
    return true;
  }
  if (written && ts.isTypeLiteralNode(written) && !isMember(owner)) {
    addMembers(reader, owner, membersOfType(written));
    return true;
  }
  if (!isMember(owner)) return written !== undefined && !mayNameObject(written);
  const fields = written ? commentedParts(reader, written, value) : [];
  if (fields.length > 0) owner.fields = fields;
  return (
    written !== undefined ||
    isFunctionValue(initializer) ||
    !(reader.docs.occurIn(initializer) || mayHoldComments(reader, scope))
  );
}

function addEntries(reader: Reader, value: Value, literal: ts.ObjectLiteralExpression): void {
  const entries = membersOfObject(literal);
  const isDescribed = ({ node }: MemberNode): boolean =>
    reader.docs.of(node) !== undefined || reader.docs.occurIn(valueOf(node));
  if (!showsAll(value) && !entries.some(isDescribed)) return;
  const { listed, unlisted } = withinLimit(entries, isDescribed);
  noteUnlisted(value.owner, unlisted);
  addMembers(reader, value.owner, listed);
}

/** Adds the members that the checker finds in a value, unless its type's own page lists them. */
function* addCheckedMembers(reader: Reader, value: Value, declared: CheckerType): Task {
  const { owner, scope, written, doc } = value;
  const literal = literalOf(reader, value);
  const type = literal && written ? yield* reader.checker.getTypeAtLocation.gen(literal) : declared;
  // Spreading a value of unknown type makes the whole object unknown.
  if (literal && !isObjectLike(type)) return addEntries(reader, value, literal);
  if (!(type.flags & TypeFlags.StructuredType)) return;

  const home = literal ? undefined : yield* homeOf(reader, type);
  const isElsewhere = home === "foreign" || (home === "own" && !hasTag(doc, "class", "namespace", "enum"));
  // A nested value that only names an object would repeat all of it, so it gets fields for what has comments.
  const hasMembers = !isElsewhere && (!isMember(owner) || literal || reader.docs.occurIn(value.initializer));
  const found = hasMembers ? yield* propertiesOf(reader, type, scope, {}) : { listed: [], unlisted: [] };
  if (home === "generic alias")
    found.listed = found.listed.filter(({ nodes: [node] }) => node && !isInNamedType(reader, node));
  // `displayName` is set for debuggers, and is no part of a component's API.
  if (owner.signatures.length > 0)
    found.listed = found.listed.filter((property) => property.name !== "displayName" || property.doc);
  const isWorthShowing =
    showsAll(value) || (!literal && !isMember(owner)) || found.listed.some((property) => property.doc);
  if (found.listed.length > 0 && isWorthShowing)
    return yield* addDerivedMembers(reader, found, { context: value });

  const fields = written ? commentedParts(reader, written, value) : [];
  const isPlainInstance = home === "own" && !type.isTypeReference();
  if (fields.length === 0 && !isPlainInstance && owner.signatures.length === 0)
    fields.push(...(yield* describedFields(reader, type, value)));
  if (fields.length > 0) owner.fields = [...(owner.fields ?? []), ...fields];
}

function* infer(reader: Reader, value: Value, needsMembers: boolean): Task {
  const { owner } = value;
  const isTooDeep = value.initializer && nestsTooDeep(value.initializer.getText());
  if (isTooDeep) {
    const message = `the value of ${owner.name} nests over ${LIMITS.typeDepth} deep, so its type is not inferred`;
    reader.extraction.report("limit", message, owner.place);
  }
  const type = isTooDeep ? undefined : yield* typeOf(reader, value.scope);
  const isFunction =
    type && mayHoldFunction(reader, value) && (yield* readInferredFunction(reader, value, type));
  if (!isFunction) yield* readInferredType(reader, value, type);
  if (type && needsMembers) yield* addCheckedMembers(reader, value, type);
}

function* readInferredType(reader: Reader, value: Value, type: CheckerType | undefined): Task {
  const { owner } = value;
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
