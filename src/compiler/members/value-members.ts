/**
 * The members of a constant, a variable or a property.
 * @module
 */
import * as ts from "typescript/ast";
import { SignatureKind, TypeFlags, type Type as CheckerType } from "typescript/sync";
import { isMember } from "../../model/entities.ts";
import { noteUnlisted, withinLimit } from "../../model/unlisted.ts";
import { LIMITS } from "../../support/limits.ts";
import { signaturesOfKind } from "../checker/answers.ts";
import { isObjectLike } from "../checker/shapes.ts";
import { describedFields, isInNamedType, mayHoldComments } from "../fields/computed-fields.ts";
import { propertiesOf, type Properties, type Property } from "../fields/properties.ts";
import { commentedParts } from "../fields/written-fields.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { commentOf } from "../rules/own-comment.ts";
import { homeOf } from "../rules/type-home.ts";
import { hasTag } from "../syntax/doc.ts";
import { membersOfObject, membersOfType, type MemberNode } from "../syntax/member-nodes.ts";
import {
  isComponentName,
  isFunctionValue,
  mayNameObject,
  toArray,
  valueOf,
  withoutCasts,
} from "../syntax/nodes.ts";
import { addDerivedMembers } from "./derived-members.ts";
import { addDerivedSignatures, addPropsConstructor } from "./derived-signatures.ts";
import type { Value } from "./function-values.ts";
import { addMembers } from "./members.ts";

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
export function addWrittenMembers(reader: Reader, value: Value): boolean {
  const { owner, written, initializer, scope } = value;
  const literal = literalOf(reader, value);
  // Values that hold each other have no end, but a literal that is written here has.
  if (depthOf(reader, owner) >= (owner.derived ? LIMITS.nestedObjects : LIMITS.typeDepth)) {
    if (literal ?? mayHoldComments(reader, scope)) noteUnlisted(owner, [{}]);
    return true;
  }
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
export function* addCheckedMembers(reader: Reader, value: Value, declared: CheckerType): Task {
  const { owner, written } = value;
  const literal = literalOf(reader, value);
  const type = literal && written ? yield* reader.checker.getTypeAtLocation.gen(literal) : declared;
  // Spreading a value of unknown type makes the whole object unknown.
  if (literal && !isObjectLike(type)) return addEntries(reader, value, literal);
  if (!(type.flags & TypeFlags.StructuredType)) return;

  const home = literal ? undefined : yield* homeOf(reader, type);
  const [isFunction, isTopLevel] = [owner.signatures.length > 0, !isMember(owner)];
  const found = yield* propertiesToList(reader, value, type, home, literal !== undefined);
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

function* propertiesToList(
  reader: Reader,
  value: Value,
  type: CheckerType,
  home: string | undefined,
  isLiteral: boolean,
): Task<Properties> {
  const { owner, scope, doc, initializer } = value;
  const isElsewhere = home === "foreign" || (home === "own" && !hasTag(doc, "class", "namespace", "enum"));
  const isFunction = owner.signatures.length > 0;
  // A nested value that only names an object would repeat all of it, so it gets fields for what has comments.
  const hasMembers = isElsewhere
    ? isFunction && home === "own"
    : !isMember(owner) || isLiteral || isMadeForClass(value) || reader.docs.occurIn(initializer);
  const { listed, unlisted } = hasMembers
    ? yield* propertiesOf(reader, type, scope, {})
    : { listed: [], unlisted: [] };
  const isListed = ({ name, nodes: [node], doc: own }: Property): unknown => {
    // The parts of a component are its API wherever they are declared. Its `displayName` is for debuggers.
    if (isFunction && (isComponentName(name) || name === "displayName")) return name !== "displayName" || own;
    return !isElsewhere && (home !== "generic alias" || (node && !isInNamedType(reader, node)));
  };
  return { listed: listed.filter(isListed), unlisted };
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
  const isTagged = hasTag(value.doc, "class");
  const [construct] =
    isObjectLike(type) && (home !== "own" || isTagged)
      ? yield* signaturesOfKind(reader, type, SignatureKind.Construct)
      : [];
  if (!construct) return false;
  const instance = yield* construct.getReturnType.gen();
  const isLinked = !isTagged && (home === "foreign" || (yield* homeOf(reader, instance)) !== undefined);
  if (!isLinked) {
    yield* addDerivedSignatures(reader, type, "constructor", value);
    if (isObjectLike(instance)) yield* addDerivedSignatures(reader, instance, "call", value);
    yield* addDerivedMembers(reader, yield* propertiesOf(reader, instance, value.scope, {}), {
      context: value,
    });
  }
  yield* addPropsConstructor(reader, type, value);
  return !isLinked;
}
