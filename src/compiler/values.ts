import * as ts from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { SignatureKind, type Type as CheckerType, TypeFlags } from "typescript/sync";
import type { Declaration } from "../model/project.ts";
import { type Doc, hasTag, tagsIn } from "./comments.ts";
import { commented, literalFields } from "./fields.ts";
import { BUILDER_FLAGS, describeType, withoutUndefined } from "./infer.ts";
import { jsdocType } from "./jsdoc-types.ts";
import { addMembers, membersOfObject, membersOfType } from "./members.ts";
import { printType, type Site } from "./printer.ts";
import { each, type Task } from "./queue.ts";
import type { Reader } from "./reader.ts";
import { readOverloads, readSignature, signatureFromTags } from "./signatures.ts";
import {
  annotationOf, descriptorOf, hasModifier, initializerOf,
  isFunctionValue,
  listOf,
  partsOf,
  valueOf,
  withoutParentheses,
} from "./syntax.ts";

const LONGEST_VALUE = 200;

/** Reads a constant, a variable or a property. One that holds a function becomes a function or a method. */
export function readValue(reader: Reader, declaration: Declaration, node: Node, doc: Doc | undefined): void {
  const site: Site = { user: declaration, scope: node };
  const value = valueOf(node);
  const cast = value && ts.isAsExpression(value) ? value.type : undefined;
  const annotation = annotationOf(node) ?? cast;
  const type = annotation && withoutParentheses(annotation);
  const inComment = reader.fileOf(node).isJavaScript
    ? (tagsIn(doc, "type")[0]?.type ?? tagsIn(doc, "constant")[0]?.type ?? tagsIn(doc, "member")[0]?.type)
    : undefined;
  const isProperty = declaration.kind === "property";
  const mayBeCalled = declaration.kind !== "variable" || isFunctionValue(value);

  const calls = !type
    ? []
    : ts.isTypeLiteralNode(type)
      ? listOf(type.members).filter(ts.isCallSignatureDeclaration)
      : ts.isFunctionTypeNode(type) && !isProperty
        ? [type]
        : [];
  if (mayBeCalled && (calls.length > 0 || (!type && isFunctionValue(value)))) {
    makeCallable(declaration, value);
    readOverloads(reader, declaration, calls.length > 0 ? calls : [value!], doc);
    if (type && ts.isTypeLiteralNode(type))
      addMembers(
        reader,
        declaration,
        membersOfType(type).filter(({ kind }) => kind !== "call"),
      );
    return;
  }
  if (doc && !type && hasTag(doc, "function") && reader.fileOf(node).isJavaScript) {
    makeCallable(declaration, value);
    declaration.signatures = [signatureFromTags(reader, doc, site)];
    return;
  }

  const literal = value && literalText(reader, value, 0);
  const primitive = value && primitiveOf(value);
  const isFixed = declaration.kind === "constant" || declaration.modifiers.includes("readonly");
  if (literal !== undefined && !ts.isParameterDeclaration(node))
    declaration.value = literal.length > LONGEST_VALUE ? `${literal.slice(0, LONGEST_VALUE)}…` : literal;
  if (annotation) declaration.type = printType(reader, annotation, site);
  else if (inComment) declaration.type = jsdocType(reader, inComment, site);
  else if (primitive && !(isFixed && declaration.value)) declaration.type = [primitive];

  if (type && ts.isTypeLiteralNode(type) && !isProperty) addMembers(reader, declaration, membersOfType(type));
  else if (value && ts.isObjectLiteralExpression(value)) {
    const members = membersOfObject(value);
    if ((!isProperty && !annotation) || members.some((member) => reader.comments.of(member.node)))
      addMembers(reader, declaration, members);
  } else if (type) {
    const fields = commented(literalFields(reader, type, site));
    if (fields.length > 0) declaration.fields = fields;
  }

  const isNamedType =
    inComment === undefined &&
    (!type || ts.isTypeReferenceNode(type) || ts.isTypeQueryNode(type) || ts.isIndexedAccessTypeNode(type));
  const isData =
    primitive !== undefined ||
    (value !== undefined &&
      (ts.isObjectLiteralExpression(value) ||
        ts.isArrayLiteralExpression(value) ||
        ts.isNewExpression(value)));
  const mayHoldFunction =
    mayBeCalled &&
    isNamedType &&
    !isData &&
    (!isProperty || (!type && ts.isObjectLiteralExpression(node.parent)));
  const needsType = !declaration.type && !primitive;
  if (needsType || mayHoldFunction)
    reader.later("infer", declaration, inferValue(reader, node, doc, mayHoldFunction, site));
  else setComment(reader, declaration, doc);
}

export function setComment(reader: Reader, declaration: Declaration, doc: Doc | undefined): void {
  const comment = reader.comments.parse(doc);
  if (comment) declaration.comment = comment;
}

function makeCallable(declaration: Declaration, value: Node | undefined): void {
  declaration.kind = declaration.kind === "property" ? "method" : "function";
  if (value && isFunctionValue(value) && hasModifier(value, SyntaxKind.AsyncKeyword))
    declaration.modifiers.push("async");
}

function* inferValue(
  reader: Reader,
  node: Node,
  doc: Doc | undefined,
  mayHoldFunction: boolean,
  site: Site,
): Task {
  const { user } = site;
  const located = typedPartOf(node);
  const type = located && (yield* reader.checker.getTypeAtLocation.gen(located));
  if (type && mayHoldFunction && (yield* readCalls(reader, type, node, doc, site))) return;
  setComment(reader, user, doc);
  if (user.type || !type) return;
  const described = yield* describeType(reader, type, site);
  if (described.length > 0)
    user.type = user.modifiers.includes("optional") ? withoutUndefined(described) : described;
}

/** The part of a value's declaration that the checker knows the type of. */
function typedPartOf(node: Node): Node | undefined {
  if (ts.isBinaryExpression(node)) return node.left;
  return ts.isExportAssignment(node) || descriptorOf(node) ? initializerOf(node) : partsOf(node).name;
}

/** Gives a value the signatures of its type, unless it is a class, or an object that merely can be called. */
function* readCalls(
  reader: Reader,
  type: CheckerType,
  node: Node,
  doc: Doc | undefined,
  site: Site,
): Task<boolean> {
  const { checker, comments } = reader;
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
  const calls = yield* checker.getSignaturesOfType.gen(type, SignatureKind.Call);
  if (
    calls.length === 0 ||
    (yield* checker.getSignaturesOfType.gen(type, SignatureKind.Construct)).length > 0
  )
    return false;
  const properties = yield* checker.getPropertiesOfType.gen(type);
  const hasMembers = properties.some((property) => reader.ownNodes(property).length > 0);
  if (hasMembers && !isFunctionValue(valueOf(node))) return false;

  const built = yield* each(calls, (call) =>
    checker.signatureToSignatureDeclaration.gen(call, SyntaxKind.CallSignature, node, BUILDER_FLAGS),
  );
  const origins = calls.map(({ declaration: handle }) =>
    handle && reader.loaded.ownFiles.has(handle.path) ? handle.resolve() : undefined,
  );
  // `const b = a` is described by the comment of `a`, but not by that of a type that it is declared with.
  const borrowed = origins.map((origin) => {
    const holder =
      origin && (ts.isFunctionTypeNode(origin) || isFunctionValue(origin) ? origin.parent : origin);
    const isType = holder && (ts.isTypeAliasDeclaration(holder) || ts.isParameterDeclaration(holder));
    return holder && !isType && comments.isShown(holder) ? comments.of(holder) : undefined;
  });
  const { user } = site;
  makeCallable(user, valueOf(node));
  const docs = calls.length === 1 ? [doc ?? borrowed[0]] : borrowed.map((own) => (doc ? undefined : own));
  user.signatures = built.flatMap((signature, index) =>
    signature ? [readSignature(reader, signature, docs[index], { ...site, inferred: true })] : [],
  );
  if (calls.length > 1) setComment(reader, user, doc);
  return true;
}

function primitiveOf(value: Node): string | undefined {
  if (ts.isStringLiteral(value) || ts.isNoSubstitutionTemplateLiteral(value)) return "string";
  if (value.kind === SyntaxKind.TrueKeyword || value.kind === SyntaxKind.FalseKeyword) return "boolean";
  const number =
    ts.isPrefixUnaryExpression(value) && value.operator === SyntaxKind.MinusToken ? value.operand : value;
  return ts.isNumericLiteral(number) ? "number" : ts.isBigIntLiteral(number) ? "bigint" : undefined;
}

/** The code of a value that is made of literals alone, such as `42`, `60 * 1000` or `["a", "b"]`. */
export function literalText(reader: Reader, value: Node, depth: number): string | undefined {
  if (ts.isNoSubstitutionTemplateLiteral(value)) return JSON.stringify(value.text);
  if (primitiveOf(value) || value.kind === SyntaxKind.NullKeyword || ts.isRegularExpressionLiteral(value))
    return reader.textOf(value);
  if (depth > 10) return undefined;
  const parts = ts.isBinaryExpression(value)
    ? [value.left, value.right]
    : ts.isParenthesizedExpression(value)
      ? [value.expression]
      : ts.isArrayLiteralExpression(value) && value.elements.length <= 20
        ? listOf(value.elements)
        : undefined;
  const texts = parts?.map((part) => literalText(reader, part, depth + 1));
  if (!texts || texts.includes(undefined)) return undefined;
  if (ts.isBinaryExpression(value)) return texts.join(` ${ts.tokenToString(value.operatorToken.kind)} `);
  return ts.isArrayLiteralExpression(value) ? `[${texts.join(", ")}]` : `(${texts[0]})`;
}
