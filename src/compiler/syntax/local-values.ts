/**
 * The objects that code builds. The checker's types for them have no comments, so those are read from the syntax.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type MemberNode, memberNode, membersOfType } from "./member-nodes.ts";
import {
  annotationOf,
  declaredBy,
  isCallOf,
  isFromComment,
  isFunctionValue,
  toArray,
  nameText,
  withOptionalParts,
  statementsIn,
  unwrapValue,
  valueOf,
} from "./nodes.ts";

/** How many names, spreads and calls are followed in a row. Code may go round in circles. */
export const MOST_STEPS = 4;

const valuesByBlock = new WeakMap<Node, Map<string, Node>>();

function valuesIn(block: ts.Block): Map<string, Node> {
  let values = valuesByBlock.get(block);
  if (!values) {
    const nodes = toArray(block.statements).flatMap(declaredBy).filter(isValue);
    values = new Map(nodes.toReversed().map((node) => [nameText(withOptionalParts(node).name!), node]));
    valuesByBlock.set(block, values);
  }
  return values;
}

function isValue(node: Node): boolean {
  return !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node) && !isFromComment(node);
}

/** The declaration of a name in the blocks around it. Imports are not followed. */
export function localDeclaration(name: Node | undefined): Node | undefined {
  if (!name || !ts.isIdentifier(name)) return undefined;
  const isIt = (node: Node): boolean => nameText(withOptionalParts(node).name!) === name.text;
  for (let outer = name.parent; ; outer = outer.parent) {
    const isBlock = ts.isBlock(outer) || ts.isModuleBlock(outer) || ts.isSourceFile(outer);
    const found = isBlock
      ? valuesIn(outer as ts.Block).get(name.text)
      : toArray(withOptionalParts(outer).parameters).find(isIt);
    if (found || ts.isSourceFile(outer)) return found;
  }
}

/** The members of the object or class that an expression gives, as far as its file spells them out. */
export function membersOfValue(expression: Node | undefined, steps = 0): MemberNode[] {
  if (!expression || steps > MOST_STEPS) return [];
  const node = unwrapValue(expression);
  const through = (next: Node | undefined): MemberNode[] => membersOfValue(next, steps + 1);
  if (ts.isClassExpression(node)) return membersOfType(node);
  if (ts.isObjectLiteralExpression(node))
    return lastOfEachName(
      toArray(node.properties).flatMap((entry) =>
        ts.isSpreadAssignment(entry) ? through(entry.expression) : memberNode(entry),
      ),
    );
  if (ts.isIdentifier(node)) {
    const declaration = localDeclaration(node);
    return declaration && !annotationOf(declaration) ? through(valueOf(declaration)) : [];
  }
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
  const callee = unwrapValue(node.expression);
  if (ts.isClassExpression(callee))
    return membersOfType(callee).filter(({ kind, isStatic }) => kind !== "constructor" && !isStatic);
  if (isFunctionValue(callee)) return membersOfResult(callee, steps + 1);
  const parts = toArray(node.arguments);
  return isCallOf(node, "Object.assign") ? lastOfEachName(parts.flatMap(through)) : [];
}

/** The expressions that a function returns. */
export function resultsOf(node: Node): Node[] {
  const { body } = withOptionalParts(node);
  if (body && !ts.isBlock(body)) return [body];
  return statementsIn(body)
    .filter(ts.isReturnStatement)
    .flatMap(({ expression }) => expression ?? []);
}

/** The members of the objects that a function returns. */
export function membersOfResult(node: Node, steps = 0): MemberNode[] {
  return resultsOf(node).flatMap((result) => membersOfValue(result, steps));
}

/** A later entry replaces an earlier one, but the two halves of an accessor stay. */
function lastOfEachName(members: readonly MemberNode[]): MemberNode[] {
  const last = new Map(members.map((member) => [member.name, member]));
  return members.filter((member) => member.kind === "accessor" || last.get(member.name) === member);
}
