/**
 * The short way through code that is the same in both releases. It can differ only through the types that it names,
 * so it is enough to note how it uses those.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { both, type Both } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { childrenOf } from "../syntax/nodes.ts";
import { doubted, isDifference, READ, revise, under, UNKNOWN, within, type Finding } from "./differences.ts";
import { argumentsOf, directionsIn, isComputed, referenceIn } from "./positions.ts";
import { isDeferred } from "./shapes.ts";
import { compareTypes } from "./types.ts";
import type { Walk } from "./walk.ts";

export function followAll(walk: Walk, [before, after]: Both<readonly Node[]>): Finding[] {
  return before.flatMap((node, index) => follow(walk, [node, after[index]!]));
}

/** With `isOpen`, the nodes are within a type that cannot be worked out, and nothing more is asked. */
export function follow(walk: Walk, nodes: Both<Node>, isOpen = false): Finding[] {
  const [before, after] = nodes;
  if (ts.isIdentifier(before) || walk.isUntouched([[before], [after]])) return [];
  if (referenceIn(before)) return followReference(walk, nodes, isOpen);
  const computed =
    isComputed(before) && (!isOpen || ts.isTypeQueryNode(before)) && compareComputed(walk, nodes);
  if (computed) return computed;

  const later = childrenOf(after);
  const findings = childrenOf(before).flatMap((child, index) => {
    const directions = directionsIn(before, child);
    return directions === 0
      ? []
      : within(directions, follow(walk, [child, later[index]!], isOpen || isComputed(before)));
  });
  return findings.length > 0 && walk.releases.placeOf(after)
    ? revise(findings, () => ({ site: nodes }))
    : findings;
}

function followReference(walk: Walk, nodes: Both<Node>, isOpen: boolean): Finding[] {
  const symbols = both(nodes, (node) => walk.positions.symbolOf(referenceIn(node)!));
  const pair = walk.pairOf(symbols, "type");
  const [before, after] = both(nodes, argumentsOf);
  const affected = [...before.keys()].filter(
    (index) => !walk.isUntouched([[before[index]!], [after[index]!]]),
  );
  const variances = affected.map((index) => walk.positions.varianceOf(symbols[0], index));
  // The name may lead to another declaration now, and an alias such as `Partial` may make anything of its arguments.
  const isAlias = symbols[0]?.declarations[0]?.kind === ts.SyntaxKind.TypeAliasDeclaration;
  const needsChecker =
    (!pair && symbols[0] !== symbols[1]) || (isAlias && !isOpen && variances.some((each) => each & UNKNOWN));
  return (
    (needsChecker && compareComputed(walk, nodes)) || [
      ...(pair && walk.releases.affectedIn(walk.releases.textOf([referenceIn(nodes[0])!])).length > 0
        ? [{ pair, directions: READ }]
        : []),
      ...affected.flatMap((index, position) =>
        within(variances[position]!, follow(walk, [before[index]!, after[index]!], isOpen)),
      ),
    ]
  );
}

/** Compares what two nodes come to, unless that depends on type parameters. */
function compareComputed(walk: Walk, nodes: Both<Node>): Finding[] | undefined {
  const types = both(nodes, (node) => walk.checker.getTypeAtLocation(node));
  walk.renewBudget();
  if (types.every(isDeferred)) return undefined;
  const findings = compareTypes(walk, types);
  // Every new member would otherwise break those who are given a key.
  const judged = ts.isTypeOperatorNode(nodes[0])
    ? findings.flatMap((each) => (isDifference(each) && each.isGrowth ? doubted([each]) : each))
    : findings;
  const text = walk.releases.textOf([nodes[1]]);
  return walk.releases.placeOf(nodes[1].parent) || text.length > LIMITS.shortCode
    ? judged
    : under(`the type ${text}`, judged);
}
