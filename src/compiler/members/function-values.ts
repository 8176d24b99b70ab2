/**
 * Constants and properties that hold a function, which are shown as functions and methods.
 * @module
 */
import * as ts from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { type Signature, SignatureKind, type Type as CheckerType, TypeFlags } from "typescript/sync";
import { inParallel, type Task } from "../program/queue.ts";
import { readOverloads } from "../signatures/overloads.ts";
import { readSignature, signatureFromTags } from "../signatures/signatures.ts";
import { Reader } from "../state/reader.ts";
import { type Doc, hasTag } from "../syntax/doc.ts";
import { localDeclaration } from "../syntax/local-values.ts";
import { membersOfType } from "../syntax/member-nodes.ts";
import { dottedName, hasModifier, isAssignment, isFunctionValue, toArray } from "../syntax/nodes.ts";
import { BUILDER_FLAGS } from "../types/inferred.ts";
import { primitiveOf } from "../types/literals.ts";
import type { TypeContext } from "../types/print-type.ts";
import { addMembers } from "./members.ts";

function makeCallable({ owner, initializer }: Value): void {
  owner.kind = owner.kind === "property" ? "method" : "function";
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
  else if (isFunctionValue(initializer) && (!inComment || /^function\b/i.test(inComment)))
    calls = [initializer];

  if (calls.length > 0 && !isSlot(value)) {
    makeCallable(value);
    readOverloads(reader, owner, calls, doc);
    if (isLiteral)
      addMembers(
        reader,
        owner,
        membersOfType(written).filter(({ kind }) => kind !== "call"),
      );
    return true;
  }
  const isDescribedAsFunction = hasTag(doc, "function") || (!inComment && hasTag(doc, "param", "returns"));
  if (!doc || !isDescribedAsFunction || !reader.fileOf(value.scope).isJavaScript) return false;
  makeCallable(value);
  owner.signatures = [signatureFromTags(reader, doc, value)];
  return true;
}

/** Whether it is worth asking the checker if the value can be called. */
export function mayHoldFunction(value: Value): boolean {
  const { owner, scope, initializer, written, inComment } = value;
  const isEntry = ts.isObjectLiteralExpression(scope.parent);
  const isOnPrototype = isAssignment(scope) && dottedName(scope.left)?.at(-2) === "prototype";
  const namesMethod = isOnPrototype && localDeclaration(initializer) !== undefined;
  if (owner.kind === "property" && (written || !(isEntry || namesMethod))) return false;
  if (isFunctionValue(initializer)) return true;
  const isData =
    initializer &&
    (primitiveOf(initializer) ||
      ts.isObjectLiteralExpression(initializer) ||
      ts.isArrayLiteralExpression(initializer) ||
      ts.isNewExpression(initializer));
  const isNamed =
    !written ||
    ts.isTypeReferenceNode(written) ||
    ts.isTypeQueryNode(written) ||
    ts.isIndexedAccessTypeNode(written);
  return isNamed && !isData && !inComment && !isSlot(value);
}

/** Gives a value the signatures of its type, unless it is a class, or an object that merely can be called. */
export function* readInferredFunction(reader: Reader, value: Value, type: CheckerType): Task<boolean> {
  const { checker, comments } = reader;
  const { owner, doc, initializer, scope } = value;
  const isObject = (type.flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0;
  const calls = isObject ? yield* checker.getSignaturesOfType.gen(type, SignatureKind.Call) : [];
  if (!isFunctionValue(initializer)) {
    if (
      calls.length === 0 ||
      (yield* checker.getSignaturesOfType.gen(type, SignatureKind.Construct)).length > 0
    )
      return false;
    if (
      (yield* checker.getPropertiesOfType.gen(type)).some((property) => reader.ownNodes(property).length > 0)
    )
      return false;
  }

  const built = yield* inParallel(calls, (call) =>
    checker.signatureToSignatureDeclaration.gen(call, SyntaxKind.CallSignature, scope, BUILDER_FLAGS),
  );
  makeCallable(value);
  // The comment names the parameters as the function does, whatever its type calls them.
  if (isFunctionValue(initializer) && calls.length <= 1) {
    owner.signatures = [readSignature(reader, initializer, doc, { owner, scope: initializer }, built[0])];
    return true;
  }
  const shared = calls.length > 1 ? doc : undefined;
  const own = calls.map((call) => (shared ? undefined : (doc ?? docOfOrigin(reader, call))));
  owner.signatures = built.flatMap((node, index) =>
    node ? [readSignature(reader, node, own[index], { owner, scope, inferred: true })] : [],
  );
  comments.attach(owner, shared);
  return true;
}

/** `const b = a` is described by the comment of `a`, but not by that of a type that it is declared with. */
function docOfOrigin({ loaded, docs }: Reader, { declaration }: Signature): Doc | undefined {
  const origin = declaration && loaded.ownFiles.has(declaration.path) ? declaration.resolve() : undefined;
  const holder =
    origin && (ts.isFunctionTypeNode(origin) || isFunctionValue(origin) ? origin.parent : origin);
  if (!holder || ts.isTypeAliasDeclaration(holder) || ts.isParameterDeclaration(holder)) return undefined;
  return docs.isShown(holder) ? docs.of(holder) : undefined;
}

/** A constant, a variable or a property, and what its code and its comment say of it. */
export interface Value extends TypeContext {
  doc: Doc | undefined;
  initializer: Node | undefined;
  /** Its annotation, or the type that its initializer is cast to. */
  written: Node | undefined;
  inComment: string | undefined;
}
