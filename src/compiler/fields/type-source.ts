/**
 * Decides whether a property of a computed or generic type can still be shown as it was written.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { CheckFlags, TypeFlags, type Type as CheckerType } from "typescript/sync";
import type { Type } from "../../model/project.ts";
import type { TypeArguments } from "../../model/type-arguments.ts";
import { cached } from "../../support/collections.ts";
import { hasWord } from "../../support/identifiers.ts";
import { typeOfSymbol } from "../checker/answers.ts";
import { inParallel, resolved, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { judgeType } from "../rules/inferred-trees.ts";
import { presentArms } from "../rules/traits.ts";
import { memberNode } from "../syntax/member-nodes.ts";
import {
  annotationOf,
  childrenOf,
  holderOf,
  isAssignment,
  isOptional,
  partsOf,
  toArray,
  typeParametersAround,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { treeOf } from "../types/inferred.ts";
import { printType, type TypeContext } from "../types/print-type.ts";
import { nodesToRead, type Property } from "./properties.ts";

/** The type that each member has where it is declared. */
const declaredTypes = (): Map<Node, CheckerType> => new Map();

/** The written type holds, once these type arguments are filled in; or it does not, and the checker's is shown. */
export type TypeSource =
  | { typeArguments: TypeArguments; type?: never }
  | { type: CheckerType; typeArguments?: never };

/** The checker's tree for each type parameter, by its name. */
type Bindings = Map<string, Node>;

/** Finds the source of the type of each of a type's properties. `context` is where they are shown. */
export function* typeSourcesOf(
  reader: Reader,
  properties: readonly Property[],
  context: TypeContext,
): Task<TypeSource[]> {
  const matches = yield* inParallel(properties, (property) => match(reader, property, context.scope));
  // An `any` property tells nothing of the type arguments, so those found for other properties of the same type are used.
  const byHolder = new Map<Node, Bindings>();
  for (const [index, found] of matches.entries()) {
    if (!(found instanceof Map)) continue;
    const known = cached(byHolder, holderOf(properties[index]!.nodes[0]!), (): Bindings => new Map());
    for (const [name, tree] of found) if (!known.has(name)) known.set(name, tree);
  }
  return matches.map((found, index) => {
    if (!(found instanceof Map)) return { type: found };
    const { nodes } = properties[index]!;
    const typeArguments = new Map<string, Type>();
    for (const [name, tree] of new Map([...byHolder.get(holderOf(nodes[0]!))!, ...found]))
      if (bareName(tree) !== name && (found.has(name) || mentions(reader, nodes, [name])))
        typeArguments.set(name, printType(reader, tree, { ...context, inferred: true }));
    return { typeArguments };
  });
}

/** Whether the code of some nodes holds any of the names. */
export function mentions(reader: Reader, nodes: readonly Node[], names: readonly string[]): boolean {
  const holdsName = (node: Node): boolean => {
    const text = reader.files.of(node).text.slice(node.pos, node.end);
    return names.some((name) => hasWord(text, name));
  };
  return names.length > 0 && nodes.some(holdsName);
}

/** Compares a property's type with the one that it has where it is declared. */
function* match(reader: Reader, property: Property, scope: Node): Task<Bindings | CheckerType> {
  const { checker } = reader;
  const { symbol, nodes } = property;
  const [node] = nodesToRead(reader, property);
  if (!node || !nodes.every(isMemberDeclaration)) return yield* typeOfSymbol(reader, symbol);
  const names = typeParametersAround(node.parent);
  const isComputed =
    symbol.checkFlags & (CheckFlags.Mapped | CheckFlags.ReverseMapped | CheckFlags.Synthetic);
  const isSpelledOut = nodes.every((each) => annotationOf(each));
  if (!isComputed && (names.length === 0 || (isSpelledOut && !mentions(reader, nodes, names))))
    return new Map();

  const actual = yield* typeOfSymbol(reader, symbol);
  if (!reader.cache(declaredTypes).has(node)) {
    const original = yield* checker.getSymbolOfNode.gen(node);
    if (!original) return actual;
    reader.cache(declaredTypes).set(node, yield* typeOfSymbol(reader, original));
  }
  // `Required` also takes away an `undefined` that is written, and the written type then no longer holds.
  const annotation =
    isOptional(node) && !property.isOptional && !partsOf(node).parameters ? annotationOf(node) : undefined;
  const declared = annotation
    ? yield* checker.getTypeFromTypeNode.gen(annotation as ts.TypeNode)
    : reader.cache(declaredTypes).get(node)!;
  // `Partial` turns a type from a package that is not installed into a plain `any`.
  if (declared.id === actual.id || declared.flags & actual.flags & TypeFlags.Any) return new Map();
  const [before, after] = yield* inParallel([declared, actual], (type) => treeOf(reader, type, scope));
  if (!before || !after) return actual;
  // `Partial` and `Required` add or take `undefined`, which the `?` says.
  const mayBeMissing = !annotation && (property.isOptional || isOptional(node));
  const [pattern, filled] = [before, after].map((tree) =>
    mayBeMissing ? presentArms(tree) : ts.isUnionTypeNode(tree) ? toArray(tree.types) : [tree],
  ) as [Node[], Node[]];
  const bindings: Bindings = new Map();
  const fits =
    pattern.length === 1 && filled.length > 1 && !mayBeMissing
      ? unify(before, after, names, bindings)
      : pattern.length === filled.length &&
        pattern.every((arm, index) => unify(arm, filled[index]!, names, bindings));
  if (!fits) return actual;
  yield* judgeType(reader, bindings.size > 0 ? after : undefined, () => resolved([actual]));
  return bindings;
}

function isMemberDeclaration(node: Node): boolean {
  return isAssignment(node) || (memberNode(node).length > 0 && !ts.isEnumMember(node));
}

function bareName(tree: Node): string | undefined {
  return ts.isTypeReferenceNode(tree) && !tree.typeArguments?.length && ts.isIdentifier(tree.typeName)
    ? tree.typeName.text
    : undefined;
}

/** Whether one tree is another with something in place of the type parameters `names`. What that is goes to `bindings`. */
function unify(
  wrappedPattern: Node,
  wrappedTree: Node,
  names: readonly string[],
  bindings: Bindings,
): boolean {
  const [pattern, tree] = [withoutParentheses(wrappedPattern), withoutParentheses(wrappedTree)];
  const name = bareName(pattern);
  if (name !== undefined && names.includes(name)) {
    const known = bindings.get(name);
    if (!known) bindings.set(name, tree);
    return !known || unify(known, tree, [], bindings);
  }
  if (pattern.kind === SyntaxKind.ThisType) return true;
  const textOf = (node: Node): unknown => (node as Partial<ts.Identifier>).text;
  if (pattern.kind !== tree.kind || textOf(pattern) !== textOf(tree)) return false;
  const [left, right] = [childrenOf(pattern), childrenOf(tree)];
  return (
    left.length === right.length && left.every((child, index) => unify(child, right[index]!, names, bindings))
  );
}
