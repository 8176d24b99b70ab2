/**
 * Finds the overload that takes the calls of each earlier one: as for the compiler, it is the first that accepts them.
 * @module
 */
import * as ts from "typescript/ast";
import type { Signature } from "typescript/sync";
import { both, type Both, groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { shortened } from "../../support/words.ts";
import { hasModifier } from "../syntax/nodes.ts";
import {
  BUILT,
  differs,
  doubted,
  type Finding,
  grows,
  isDifference,
  misfit,
  READ,
  revise,
  type Site,
} from "./differences.ts";
import { leafKeyOf } from "./shapes.ts";
import { argumentsOfSignature, compareInputs, compareOutputs } from "./signatures.ts";
import type { Walk } from "./walk.ts";

export function compareOverloads(
  walk: Walk,
  all: Both<readonly Signature[]>,
  verb: "called" | "constructed",
): Finding[] {
  const { releases } = walk;
  const nodeOf = ({ declaration }: Signature): ts.Node | undefined =>
    releases.isOwn(declaration) ? declaration!.resolve() : undefined;
  const [before, after] = both(all, (list) =>
    list.filter((each) => !nodeOf(each) || !hasModifier(nodeOf(each)!, ts.SyntaxKind.PrivateKeyword)),
  );
  if (before.length + after.length === 0) return [];
  const findings =
    after.length === 0
      ? [differs(`can no longer be ${verb}`, READ)]
      : before.length === 0
        ? [grows(`can now be ${verb}`, BUILT)]
        : before.length + after.length === 2
          ? [
              ...compareInputs(walk, [before[0]!, after[0]!]),
              ...compareOutputs(walk, [before[0]!, after[0]!]),
            ]
          : compareLists(walk, [before, after]);
  // A constructor or a call signature is a member by itself. A function's overloads are its own.
  const site: Site = both([before, after], ([first]) => first && nodeOf(first));
  const isMember = (node: ts.Node | undefined): boolean =>
    node !== undefined &&
    (ts.isConstructorDeclaration(node) ||
      ts.isCallSignatureDeclaration(node) ||
      ts.isConstructSignatureDeclaration(node)) &&
    releases.placeOf(node) !== undefined;
  const isEdited = (): boolean =>
    [...before, ...after].some((each) => nodeOf(each) && releases.isEdited(nodeOf(each)!));
  return site.some(isMember) && site.every((node) => !node || isMember(node)) && isEdited()
    ? revise(findings, () => ({ site }))
    : findings;
}

function compareLists(walk: Walk, overloads: Both<Signature[]>): Finding[] {
  const [before, after] = overloads;
  const shapes = both(overloads, (list) => list.map((each) => shapeOf(walk, each)));
  const earlierPositions = new Map(shapes[0].map(({ text }, index) => [text, index] as const).reverse());
  const byText = groupBy(after.keys(), (index) => shapes[1][index]!.text);
  const byLiteral = groupBy(after.keys(), (index) => shapes[1][index]!.literal);
  const taken = new Set<number>();

  const findings = before.flatMap((old, position): Finding[] => {
    walk.renewBudget();
    const { text, literal } = shapes[0][position]!;
    const twin = byText.get(text)?.find((index) => !taken.has(index)) ?? byText.get(text)?.[0];
    const possible = [
      ...(literal === undefined ? [] : (byLiteral.get(literal) ?? [])),
      ...(byLiteral.get(undefined) ?? []),
    ];
    // An overload that was before it then did not take its calls, and does not now.
    const rivals = possible
      .filter(
        (index) =>
          (twin === undefined || index < twin) &&
          !((earlierPositions.get(shapes[1][index]!.text) ?? Infinity) < position && twin !== undefined),
      )
      .sort((a, b) => Math.abs(a - position) - Math.abs(b - position));
    const tried = [
      ...rivals.slice(0, LIMITS.comparedCandidates).sort((a, b) => a - b),
      ...(twin === undefined ? [] : [twin]),
    ];
    let doubtful: Finding[] | undefined;
    for (const index of tried) {
      const inputs = compareInputs(walk, [old, after[index]!]);
      const level = misfit(inputs, READ);
      if (level === 2 && index !== twin) continue;
      const found = [...inputs, ...compareOutputs(walk, [old, after[index]!])];
      if (level === 1 && index !== twin) doubtful ??= doubted(found);
      else {
        taken.add(index);
        // The overload that takes them now may be unlike the earlier one, and only what that breaks is worth saying.
        return twin === undefined || index === twin
          ? found
          : found.filter((each) => !isDifference(each) || (each.breaks | each.doubts) & READ);
      }
    }
    const what = `no longer has an overload that takes (${shortened(text, LIMITS.shortCode)})`;
    return (
      doubtful ?? [rivals.length > LIMITS.comparedCandidates ? differs(what, 0, READ) : differs(what, READ)]
    );
  });
  // Users seldom implement overloads, and what they then must accept is not worked out.
  const asBuilt = revise(findings, ({ breaks, doubts }) => ({
    breaks: breaks & READ,
    doubts: doubts | (breaks & BUILT),
    isGrowth: false,
  }));
  return after.length > before.length ? [...asBuilt, differs("has a new overload", 0, BUILT)] : asBuilt;
}

/** The parameters' types as text, and the first one's key if that is a literal, which no other literal can take. */
function shapeOf(walk: Walk, signature: Signature): { text: string; literal: string | undefined } {
  const { fixed, rest, fewest } = argumentsOfSignature(walk, signature);
  const parts = [
    ...fixed.map(({ type }, index) => walk.print(type) + (index < fewest ? "" : "?")),
    ...(rest ? [`...${walk.print(rest.type)}`] : []),
  ];
  const first = fixed[0]?.type;
  return { text: parts.join(", "), literal: first?.isLiteralType() ? leafKeyOf(first) : undefined };
}
