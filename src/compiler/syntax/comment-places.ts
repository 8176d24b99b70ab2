/**
 * Finds doc comments by their text, wherever in the code they stand.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { cached, indexAt } from "../../support/collections.ts";
import { childrenOf, isFromComment } from "./nodes.ts";

const COMMENT = /\/\*\*(?![*/])[^]*?\*\//g;

/** What looks like a doc comment. It is one only if {@link nodesAround} finds its place. */
export function* commentsIn(text: string): Generator<{ offset: number; source: string }> {
  for (const { 0: match, index } of text.matchAll(COMMENT)) {
    // A match that starts in a string, such as a glob, may run on into a true comment.
    const startsLine = text.slice(text.lastIndexOf("\n", index) + 1, index).trim() === "";
    const offset = startsLine ? index : index + match.lastIndexOf("/**", match.length - 4);
    const isCommentedOut = text.slice(text.lastIndexOf("\n", offset) + 1, offset).includes("//");
    if (!isCommentedOut) yield { offset, source: match.slice(offset - index) };
  }
}

/** A file may have thousands of statements, each with a comment. */
const childLists = new WeakMap<Node, { nodes: Node[]; starts: number[] }>();

/** The nodes around an offset, down to the one that a comment there stands before. There are none within a token. */
export function nodesAround(node: Node, offset: number): Node[] | undefined {
  const children = cached(childLists, node, () => {
    const nodes = childrenOf(node).filter((each) => !isFromComment(each));
    return { nodes, starts: nodes.map(({ pos }) => pos) };
  });
  const nearest = children.nodes[indexAt(children.starts, offset)];
  const child = nearest && nearest.pos <= offset && offset < nearest.end ? nearest : undefined;
  if (!child) {
    const mayBeEmpty = ts.isBlock(node) || ts.isObjectLiteralExpression(node);
    return mayBeEmpty || node.forEachChild(() => true) ? [] : undefined;
  }
  if (offset < child.getStart()) return [child];
  const rest = nodesAround(child, offset);
  return rest && [child, ...rest];
}
