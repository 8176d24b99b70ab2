/**
 * The parts of a written type or signature that are shown.
 * @module
 */
import type * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import type { Reader } from "../reader/reader.ts";
import type { Doc } from "../syntax/doc.ts";
import { membersOfType } from "../syntax/member-nodes.ts";
import { toArray } from "../syntax/nodes.ts";
import { holdsHidden, isShown, isWithheld, shownNodes } from "./audience.ts";
import { isHiddenInTree } from "./inferred-trees.ts";
import { commentOf } from "./own-comment.ts";

/**
 * Leaves out the hidden parameters at the end of a list. One that callers must pass, or that others follow, stays,
 * since the signature would be false without it. A tag on a parameter property is about the property.
 */
export function shownParameters(
  reader: Reader,
  parameters: readonly ts.ParameterDeclaration[],
  isInferred = false,
): ts.ParameterDeclaration[] {
  const isLeftOut = (node: ts.ParameterDeclaration): boolean =>
    (node.questionToken ?? node.initializer ?? node.dotDotDotToken) !== undefined &&
    (isInferred ? isHiddenInTree(reader, node) : !node.modifiers?.length && isWithheld(reader, node));
  return parameters.slice(0, parameters.findLastIndex((node) => !isLeftOut(node)) + 1);
}

export function shownMembers(reader: Reader, literal: ts.TypeLiteralNode): Node[] {
  const members = toArray<Node>(literal.members);
  if (members.every((member) => isShown(reader, member))) return members;
  const groups = groupBy(membersOfType(literal), ({ name }) => name);
  const shown = [...groups.values()].flatMap((group) =>
    shownNodes(
      reader,
      group.map(({ node }) => node),
    ),
  );
  return members.filter((member) => shown.includes(member));
}

/** The arms of a written union, each with its comment, which may stand on either side of its bar. */
export function commentedArms(
  reader: Reader,
  union: ts.UnionTypeNode,
): { arm: Node; doc: Doc | undefined }[] {
  return toArray(union.types).map((arm, index, arms) => ({
    arm,
    doc: commentOf(reader, arm) ?? reader.docs.from(arms[index - 1]?.end ?? union.pos, arm).at(-1),
  }));
}

/** The code of an expression, if it is short and holds nothing hidden. */
export function shortCode(
  reader: Reader,
  node: Node,
  longest: number = LIMITS.shortCode,
): string | undefined {
  const text = reader.files.textOf(node);
  return text.length <= longest && !holdsHidden(reader, node) ? text : undefined;
}
