/**
 * What the code of one file tells of its values, where the checker knows nothing.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { declaredBy, isFromComment, nameText, statementsIn, toArray, partsOf } from "./nodes.ts";

const valuesByBlock = new WeakMap<Node, Map<string, Node>>();

function valuesIn(block: ts.Block): Map<string, Node> {
  let values = valuesByBlock.get(block);
  if (!values) {
    const nodes = toArray(block.statements).flatMap(declaredBy).filter(isValue);
    values = new Map(nodes.toReversed().map((node) => [nameText(partsOf(node).name!), node]));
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
  const isIt = (node: Node): boolean => nameText(partsOf(node).name!) === name.text;
  for (let outer = name.parent; ; outer = outer.parent) {
    const isBlock = ts.isBlock(outer) || ts.isModuleBlock(outer) || ts.isSourceFile(outer);
    const found = isBlock
      ? valuesIn(outer as ts.Block).get(name.text)
      : toArray(partsOf(outer).parameters).find(isIt);
    if (found || ts.isSourceFile(outer)) return found;
  }
}

/** The expressions that a function returns. */
export function resultsOf(node: Node): Node[] {
  const { body } = partsOf(node);
  if (body && !ts.isBlock(body)) return [body];
  return statementsIn(body)
    .filter(ts.isReturnStatement)
    .flatMap(({ expression }) => expression ?? []);
}
