import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { TypeFlags, type Type as CheckerType } from "typescript/sync";
import { isMember } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { LIMITS } from "../../support/limits.ts";
import { mayStandForAnother, traceOrigin } from "../comments/origins.ts";
import { attachDoc } from "../comments/parse.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { isWidened } from "../rules/traits.ts";
import type { Doc } from "../syntax/doc.ts";
import {
  annotationOf,
  dottedName,
  hasModifier,
  isAssignment,
  valueOf,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { literalText, objectText, primitiveOf, wrappedLiteralText } from "../types/literals.ts";
import { printType } from "../types/print-type.ts";
import { constructedBy, nestsTooDeep, typeOfValue } from "../types/value-types.ts";
import { mayHoldFunction, readInferredFunction, readWrittenFunction, type Value } from "./function-values.ts";
import { addCheckedMembers, addWrittenMembers } from "./value-members.ts";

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
  const primitive = initializer && (isFixed(owner) || isWidened(node)) ? primitiveOf(initializer) : undefined;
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

function* infer(reader: Reader, value: Value, needsMembers: boolean): Task {
  const { owner } = value;
  const isTooDeep = value.initializer && nestsTooDeep(value.initializer.getText());
  if (isTooDeep) {
    const message = `the value of ${owner.name} nests over ${LIMITS.typeDepth} deep, so its type is not inferred`;
    reader.report("limit", message, owner.place);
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
  const described =
    type && !owner.type ? yield* describeType(reader, type, value, owner.modifiers.includes("optional")) : [];
  if (described.length > 0) owner.type = described;
}
