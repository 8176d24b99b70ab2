import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SignatureKind, type Type as CheckerType, TypeFlags } from "typescript/sync";
import { isMember } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { noteUnlisted, withinLimit } from "../../model/unlisted.ts";
import { LIMITS } from "../../support/limits.ts";
import { isObjectLike } from "../checker/shapes.ts";
import { mayStandForAnother, traceOrigin } from "../comments/origins.ts";
import { attachDoc } from "../comments/parse.ts";
import { describedFields, isInNamedType, mayHoldComments } from "../fields/computed-fields.ts";
import { propertiesOf } from "../fields/properties.ts";
import { commentedParts } from "../fields/written-fields.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { homeOf } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { type Doc, hasTag } from "../syntax/doc.ts";
import { type MemberNode, membersOfObject, membersOfType } from "../syntax/member-nodes.ts";
import {
  annotationOf,
  dottedName,
  hasModifier,
  isAssignment,
  isComponentName,
  isFunctionValue,
  mayNameObject,
  toArray,
  valueOf,
  withoutCasts,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { describeType, withoutUndefined } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { literalText, objectText, primitiveOf, wrappedLiteralText } from "../types/literals.ts";
import { printType } from "../types/print-type.ts";
import { constructedBy, nestsTooDeep, typeOfValue } from "../types/value-types.ts";
import { addDerivedMembers, addDerivedSignatures, addPropsConstructor } from "./derived-members.ts";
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
    literal ?? (initializer && isMember(owner) ? propertyValue(reader, node, initializer) : undefined);
  if (shownValue !== undefined) owner.value = shownValue;
  if (annotation) owner.type = printType(reader, annotation, value);
  else if (inComment) owner.type = jsdocType(reader, inComment, value);
  else if (primitive && !(literal && isFixed(owner))) owner.type = [primitive];
  const needsMembers = literal === undefined && !addWrittenMembers(reader, value);

  // In JavaScript, `null` and `[]` are placeholders that say nothing of the type.
  const isPlaceholder = (literal === "null" || literal === "[]") && reader.files.of(node).isJavaScript;
  if ((!owner.type && !primitive && !isPlaceholder) || needsMembers || mayHoldFunction(reader, value))
    reader.later("infer", owner, infer(reader, value, needsMembers));
  else attachDoc(reader, owner, value.ofOverloads ?? doc);
}

/** What a property of a class or a function starts out with, if that is a literal within a call or a small object. */
function propertyValue(reader: Reader, node: Node, initializer: Node): string | undefined {
  const isStatic =
    hasModifier(node, ts.SyntaxKind.StaticKeyword) ||
    (isAssignment(node) && dottedName(node.left)?.[0] !== "this");
  const object = isStatic ? objectText(reader, initializer) : undefined;
  return object ?? (ts.isPropertyDeclaration(node) ? wrappedLiteralText(reader, initializer) : undefined);
}

/** Whether a value cannot change. Its type is then its literal, and not the primitive. */
function isFixed({ kind, modifiers }: Declaration): boolean {
  return kind === "constant" || modifiers.includes("readonly");
}

const DEEPEST_DERIVED = 8;

function depthOf(reader: Reader, owner: Container): number {
  return owner.kind !== "module" && isMember(owner)
    ? 1 + depthOf(reader, reader.registry.containers.get(owner)!)
    : 0;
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
  // Values that hold each other have no end, but a literal that is written here has.
  if (depthOf(reader, owner) >= (owner.derived ? DEEPEST_DERIVED : LIMITS.typeDepth)) return true;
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
  // A class also has the members of its instances.
  if (written && hasTag(value.doc, "class")) return false;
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
    !(isMadeForClass(value) || reader.docs.occurIn(initializer) || mayHoldComments(reader, scope))
  );
}

/** Whether a class makes the property with a factory or with `new`, as a client does each of its resources. */
function isMadeForClass({ owner, scope, initializer }: Value): boolean {
  const isMade =
    initializer !== undefined && (ts.isCallExpression(initializer) || ts.isNewExpression(initializer));
  return isMade && ts.isPropertyDeclaration(scope) && !owner.derived;
}

function addEntries(reader: Reader, value: Value, literal: ts.ObjectLiteralExpression): void {
  const entries = membersOfObject(literal);
  const isDescribed = ({ node }: MemberNode): boolean =>
    commentOf(reader, node) !== undefined || reader.docs.occurIn(valueOf(node));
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
  const isFunction = owner.signatures.length > 0;
  // A nested value that only names an object would repeat all of it, so it gets fields for what has comments.
  const isTopLevel = !isMember(owner);
  const hasMembers = isElsewhere
    ? isFunction && home === "own"
    : isTopLevel || literal || isMadeForClass(value) || reader.docs.occurIn(value.initializer);
  const found = hasMembers ? yield* propertiesOf(reader, type, scope, {}) : { listed: [], unlisted: [] };
  found.listed = found.listed.filter(({ name, nodes: [node], doc: own }) => {
    // The parts of a component are its API wherever they are declared. Its `displayName` is for debuggers.
    if (isFunction && (isComponentName(name) || name === "displayName")) return name !== "displayName" || own;
    return !isElsewhere && (home !== "generic alias" || (node && !isInNamedType(reader, node)));
  });
  const isClass =
    isTopLevel && !isFunction && !literal && (yield* addInstanceSide(reader, type, value, home));
  const isWorthShowing =
    showsAll(value) || (!literal && isTopLevel) || found.listed.some((property) => property.doc);
  if (found.listed.length > 0 && isWorthShowing)
    return yield* addDerivedMembers(reader, found, { context: value, isStatic: isClass });
  if (isFunction || isClass) return;

  const fields = written ? commentedParts(reader, written, value) : [];
  const isPlainInstance = home === "own" && !type.isTypeReference();
  if (fields.length === 0 && !isPlainInstance) fields.push(...(yield* describedFields(reader, type, value)));
  if (fields.length > 0) owner.fields = fields;
}

/**
 * A class that a factory or a mixin makes has no page, so the value shows its constructor and the members of its
 * instances. Tells whether the value is such a class.
 */
function* addInstanceSide(
  reader: Reader,
  type: CheckerType,
  value: Value,
  home: string | undefined,
): Task<boolean> {
  const { checker } = reader;
  const isTagged = hasTag(value.doc, "class");
  const [construct] =
    isObjectLike(type) && (home !== "own" || isTagged)
      ? yield* checker.getSignaturesOfType.gen(type, SignatureKind.Construct)
      : [];
  if (!construct) return false;
  const instance = yield* construct.getReturnType.gen();
  const isLinked = !isTagged && (home === "foreign" || (yield* homeOf(reader, instance)) !== undefined);
  if (!isLinked) {
    yield* addDerivedSignatures(reader, type, "constructor", value);
    yield* addDerivedMembers(reader, yield* propertiesOf(reader, instance, value.scope, {}), {
      context: value,
    });
  }
  yield* addPropsConstructor(reader, type, value);
  return !isLinked;
}

function* infer(reader: Reader, value: Value, needsMembers: boolean): Task {
  const { owner } = value;
  const isTooDeep = value.initializer && nestsTooDeep(value.initializer.getText());
  if (isTooDeep) {
    const message = `the value of ${owner.name} nests over ${LIMITS.typeDepth} deep, so its type is not inferred`;
    reader.extraction.report("limit", message, owner.place);
  }
  const type = isTooDeep ? undefined : yield* typeOfValue(reader, value.scope);
  const isFunction =
    type && mayHoldFunction(reader, value) && (yield* readInferredFunction(reader, value, type));
  if (!isFunction) yield* readInferredType(reader, value, type);
  if (type && needsMembers) yield* addCheckedMembers(reader, value, type);
}

function* readInferredType(reader: Reader, value: Value, type: CheckerType | undefined): Task {
  const { owner } = value;
  attachDoc(reader, owner, value.ofOverloads ?? value.doc);
  const constructed =
    type && type.flags & TypeFlags.Any ? constructedBy(reader, value.initializer) : undefined;
  if (constructed) owner.type ??= jsdocType(reader, constructed, value);
  const described = type && !owner.type ? yield* describeType(reader, type, value) : [];
  if (described.length > 0)
    owner.type = owner.modifiers.includes("optional") ? withoutUndefined(described) : described;
}
