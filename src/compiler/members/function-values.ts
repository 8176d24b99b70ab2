/**
 * Constants and properties that hold a function, which are shown as functions and methods.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import {
  SignatureKind,
  TypeFlags,
  type Signature as CheckerSignature,
  type Type as CheckerType,
} from "typescript/sync";
import { allPropertiesOf, signaturesOfKind } from "../checker/answers.ts";
import { isObjectLike, signaturesOf, takesProps } from "../checker/shapes.ts";
import type { Traced } from "../comments/origins.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { withLackingParts } from "../rules/lending.ts";
import { homeOf } from "../rules/type-home.ts";
import { docOfSignature, readCheckedSignatures } from "../signatures/checked-signatures.ts";
import { readOverloads } from "../signatures/overloads.ts";
import { readSignature, signatureFromTags } from "../signatures/signatures.ts";
import type { Doc } from "../syntax/doc.ts";
import { membersOfType } from "../syntax/member-nodes.ts";
import {
  dottedName,
  hasBody,
  hasModifier,
  isAssignment,
  isComponentName,
  isFunctionValue,
  mayNameObject,
  partsOf,
  toArray,
  valueOf,
} from "../syntax/nodes.ts";
import { buildSignature } from "../types/inferred.ts";
import { primitiveOf } from "../types/literals.ts";
import type { TypeContext } from "../types/print-type.ts";
import { addMembers } from "./members.ts";

/** A constant, a variable or a property, and what its code and its comment say of it. */
export interface Value extends TypeContext, Partial<Traced> {
  doc: Doc | undefined;
  initializer: Node | undefined;
  /** Its annotation, or the type that its initializer is cast to. */
  annotation: Node | undefined;
  /** The same without parentheses. */
  written: Node | undefined;
  /** The type in its JSDoc comment. */
  inComment: string | undefined;
}

function makeCallable({ owner, initializer }: Value): void {
  owner.kind = owner.kind === "property" ? "method" : "function";
  owner.modifiers = owner.modifiers.filter((modifier) => modifier !== "var");
  if (isFunctionValue(initializer) && hasModifier(initializer, SyntaxKind.AsyncKeyword))
    owner.modifiers.push("async");
}

/** A variable that starts without a function is a slot for the user to fill, and stays a variable. */
function isSlot({ owner, initializer }: Value): boolean {
  return owner.kind === "variable" && !isFunctionValue(initializer);
}

/** Reads a value as a function if its code or its comment spells one out, and tells whether it did. */
export function readWrittenFunction(reader: Reader, value: Value): boolean {
  const { owner, doc, written, initializer, inComment } = value;
  const isLiteral = written && ts.isTypeLiteralNode(written);
  let calls: Node[] = [];
  if (isLiteral) calls = toArray(written.members).filter(ts.isCallSignatureDeclaration);
  else if (written) calls = ts.isFunctionTypeNode(written) && owner.kind !== "property" ? [written] : [];
  // The type that a function satisfies may give it a `this`, which only the checker can tell.
  else if (
    isFunctionValue(initializer) &&
    !mayHaveContextualThis(initializer) &&
    (!inComment || /^function\b/i.test(inComment))
  )
    calls = [initializer];

  if (calls.length > 0 && !isSlot(value)) {
    makeCallable(value);
    readOverloads(reader, owner, calls, doc, { implementation: implementationOf(value) });
    if (isLiteral)
      addMembers(
        reader,
        owner,
        membersOfType(written).filter(({ kind }) => kind !== "call"),
      );
    return true;
  }
  const hasOwnTag = (...tags: string[]): boolean =>
    doc?.sections.some(({ tag, lender }) => !lender && tags.includes(tag)) ?? false;
  const isDescribedAsFunction = hasOwnTag("function") || (!inComment && hasOwnTag("param", "returns"));
  if (!doc || !isDescribedAsFunction || !reader.files.of(value.scope).isJavaScript) return false;
  makeCallable(value);
  const wrapped = value.origin && isFunctionValue(value.origin) ? value.origin : undefined;
  // The function inside a wrapper has the default values, but also parameters that only the wrapper passes, such as a `ref`.
  const signature = wrapped
    ? readSignature(reader, wrapped, doc, { owner, scope: wrapped })
    : signatureFromTags(reader, doc, value);
  const described = signature.parameters.findLastIndex(
    ({ type, comment, fields }) => type.length > 0 || comment || fields?.length,
  );
  owner.signatures = [
    wrapped ? { ...signature, parameters: signature.parameters.slice(0, described + 1) } : signature,
  ];
  return true;
}

function mayHaveContextualThis(node: Node): boolean {
  const outer = ts.isParenthesizedExpression(node.parent) ? node.parent.parent : node.parent;
  return ts.isFunctionExpression(node) && ts.isSatisfiesExpression(outer);
}

/** The function that does a value's work: its own, or the one that it stands for or wraps. */
function implementationOf({ origin, scope }: Value): Node | undefined {
  const node = origin ?? scope;
  const inner = valueOf(node) ?? node;
  return partsOf(inner).parameters && hasBody(inner) ? inner : undefined;
}

/** Whether it is worth asking the checker if the value can be called. */
export function mayHoldFunction(reader: Reader, value: Value): boolean {
  const { owner, initializer, written, inComment } = value;
  if (owner.kind === "property" && !isFixedProperty(reader, value)) return false;
  if (isFunctionValue(initializer)) return true;
  const isData =
    initializer &&
    (primitiveOf(initializer) ||
      ts.isObjectLiteralExpression(initializer) ||
      ts.isArrayLiteralExpression(initializer) ||
      ts.isNewExpression(initializer));
  return (!written || mayNameObject(written)) && !isData && !inComment && !isSlot(value);
}

/** A property of a class or an interface is a slot. One of an object or a function is as fixed as a constant. */
function isFixedProperty(reader: Reader, { owner, scope, written, origin = scope }: Value): boolean {
  const holder = reader.registry.containers.get(owner)!;
  const isOnValue = holder.kind !== "class" && holder.kind !== "interface" && holder.kind !== "type";
  // `Part: typeof Part` links to what has the signatures, if that is documented.
  if (written && origin !== scope && reader.registry.declarationOf(origin)) return false;
  if (written) return isOnValue && (ts.isTypeQueryNode(written) || isComponentName(owner.name));
  const isOnPrototype = isAssignment(scope) && dottedName(scope.left)?.at(-2) === "prototype";
  return isOnValue || ts.isObjectLiteralExpression(scope.parent) || (isOnPrototype && origin !== scope);
}

/** Gives a value the signatures of its type, and tells whether it did. */
export function* readInferredFunction(reader: Reader, value: Value, type: CheckerType): Task<boolean> {
  const { owner, doc, initializer, scope } = value;
  let calls = isObjectLike(type) ? yield* signaturesOfKind(reader, type, SignatureKind.Call) : [];
  // A component that may be a function or a class is shown as the function.
  if (type.isUnionType() && (isComponentName(owner.name) || ts.isExportAssignment(scope))) {
    const signatures = yield* signaturesOf(reader, type);
    if (!signatures[0]?.isConstruct && (yield* takesProps(signatures[0]))) calls = signatures;
  }
  const implementation = implementationOf(value);
  // The comment names the parameters as the function does, whatever its type calls them.
  if (isFunctionValue(initializer) && calls.length <= 1) {
    makeCallable(value);
    const declared = calls[0] && (yield* buildSignature(reader, calls[0], { owner, scope }));
    const written = reader.files.ownNode(calls[0]?.declaration);
    const lender =
      written && written !== initializer ? docOfSignature(reader, written, initializer) : undefined;
    const own = withLackingParts(doc, lender, owner.name);
    owner.signatures = [readSignature(reader, initializer, own, { owner, scope: initializer }, { declared })];
    return true;
  }
  // A wrapper from a package that is not installed has no type, but the component that it wraps has.
  if (
    type.flags & TypeFlags.Any &&
    implementation &&
    /\.[jt]sx$/.test(reader.files.of(implementation).name)
  ) {
    makeCallable(value);
    owner.signatures = [readSignature(reader, implementation, doc, { owner, scope: implementation })];
    return true;
  }
  if (
    calls.length === 0 ||
    (!isFunctionValue(initializer) && (yield* isCallableObject(reader, type, calls[0]!)))
  )
    return false;
  makeCallable(value);
  yield* readCheckedSignatures(reader, calls, doc, { owner, scope }, implementation);
  return true;
}

/** Whether it is a class, or an object of a documented type that merely can be called. A component is neither. */
function* isCallableObject(reader: Reader, type: CheckerType, call: CheckerSignature): Task<boolean> {
  if ((yield* signaturesOfKind(reader, type, SignatureKind.Construct)).length > 0) return true;
  const properties = yield* allPropertiesOf(reader, type);
  if (!properties.some((property) => reader.files.ownNodes(property).length > 0)) return false;
  return !(yield* takesProps(call)) && (yield* homeOf(reader, type)) === "own";
}
