/**
 * Types that the author did not write, from the checker.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import {
  NodeBuilderFlags,
  TypeFlags,
  type Signature as CheckerSignature,
  type Type as CheckerType,
} from "typescript/sync";
import type { Type } from "../../model/project.ts";
import { scopeOf } from "../names/binder.ts";
import { resolved, SharedAnswers, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { judgeSignature, judgeType } from "../rules/inferred-trees.ts";
import { printType, type TypeContext } from "./print-type.ts";

/** The checker's trees for types, and the same printed, each by the type and the scope that it is shown in. */
const trees = (): SharedAnswers<Node | undefined> => new SharedAnswers();
const inferred = (): SharedAnswers<Type> => new SharedAnswers();
const signatureTrees = (): SharedAnswers<Node | undefined> => new SharedAnswers();

const BUILDER_FLAGS =
  NodeBuilderFlags.NoTruncation |
  NodeBuilderFlags.IgnoreErrors |
  NodeBuilderFlags.WriteClassExpressionAsTypeLiteral;

/** Prints a tree that the checker made. In JavaScript, `any` only means that nothing is known. */
export function printInferred(
  reader: Reader,
  node: Node | undefined,
  context: TypeContext,
  isOptional = false,
): Type {
  if (!node) return [];
  const file = reader.files.of(context.scope);
  const type = printType(reader, node, { ...context, inferred: true }, isOptional);
  if (type.some((token) => typeof token === "string" && /\bany\b/.test(token)))
    reader.gaps.withUnknownTypes.add(file.node);
  return node.kind === ts.SyntaxKind.AnyKeyword && file.isJavaScript ? [] : type;
}

/** The same type comes up for many fields and values of a file, so each answer is kept under this key. */
function cacheKey(reader: Reader, { id }: { id: number }, scope: Node): string {
  return `${id} ${reader.files.of(scope).name} ${scopeOf(scope).pos}`;
}

/** The checker's tree for a type, with names as they would be written in a scope. */
export function treeOf(reader: Reader, type: CheckerType, scope: Node): Task<Node | undefined> {
  // `unique symbol` is a type only for the declaration itself. Elsewhere it is written with `typeof`.
  const flags =
    BUILDER_FLAGS | (type.flags & TypeFlags.UniqueESSymbol ? NodeBuilderFlags.AllowUniqueESSymbolType : 0);
  return reader
    .cache(trees)
    .once(cacheKey(reader, type, scope), () => reader.checker.typeToTypeNode.gen(type, scope, flags));
}

/** Prints one of the checker's types. */
export function describeType(
  reader: Reader,
  type: CheckerType,
  context: TypeContext,
  isOptional = false,
): Task<Type> {
  return reader.cache(inferred).once(`${isOptional} ${cacheKey(reader, type, context.scope)}`, function* () {
    if (type.isErrorType()) reader.gaps.hasErrorTypes = true;
    const tree = yield* treeOf(reader, type, context.scope);
    yield* judgeType(reader, tree, () => resolved([type]));
    return printInferred(reader, tree, context, isOptional);
  });
}

/** The checker's tree for a signature, and the context to print its types in. */
export interface BuiltSignature {
  tree: Node;
  context: TypeContext;
}

export function* buildSignature(
  reader: Reader,
  signature: CheckerSignature,
  context: TypeContext,
  implementation?: Node,
): Task<BuiltSignature | undefined> {
  function* build(): Task<Node | undefined> {
    const { checker } = reader;
    const built = yield* checker.signatureToSignatureDeclaration.gen(
      signature,
      SyntaxKind.CallSignature,
      context.scope,
      BUILDER_FLAGS,
    );
    if (built) yield* judgeSignature(reader, built, [signature], 0, implementation);
    return built;
  }
  // An implementation may hide parameters, so then the tree is its own.
  const tree = yield* implementation
    ? build()
    : reader.cache(signatureTrees).once(cacheKey(reader, signature, context.scope), build);
  return tree && { tree, context: { ...context, inferred: true } };
}
