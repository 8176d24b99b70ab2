/**
 * Compares unions arm by arm. Arms find each other through keys, so the cost grows in step with their number.
 * @module
 */
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { both, type Both, groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { firstFew } from "../../support/words.ts";
import { BUILT, differs, type Directions, type Finding, isDifference, misfit, READ } from "./differences.ts";
import { armsOf, isStructured, isVariable, leafKeyOf, namedSymbolOf } from "./shapes.ts";
import { compareTypes } from "./types.ts";
import type { Walk } from "./walk.ts";

export function compareUnions(walk: Walk, types: Both<Type>, isOptional: boolean): Finding[] {
  const all = both(types, (type) =>
    armsOf(type).filter(({ flags }) => !(isOptional && flags & TypeFlags.Undefined)),
  );
  if (all.every(({ length }) => length === 1))
    return compareTypes(
      walk,
      both(all, ([only]) => only!),
    );
  const findings: Finding[] = [];
  let open: Both<Type[]> = all;
  const keys = [
    (arm: Type) => leafKeyOf(arm) ?? walk.print(arm),
    nameOf,
    (arm: Type) => tagOf(walk, arm),
    kindOf,
  ];
  for (const keyOf of keys) {
    if (open.some(({ length }) => length === 0)) break;
    const [before, after] = both(open, (arms) => groupBy(arms, keyOf));
    const paired = new Set<Type>();
    for (const [key, olds] of before) {
      const news = (key !== undefined && after.get(key)) || [];
      if (keyOf !== keys[0] && (olds.length !== 1 || news.length !== 1)) continue;
      for (const [index, arm] of olds.slice(0, news.length).entries()) {
        paired.add(arm).add(news[index]!);
        walk.renewBudget();
        for (const finding of compareTypes(walk, [arm, news[index]!])) findings.push(finding);
      }
    }
    open = both(open, (arms) => arms.filter((arm) => !paired.has(arm)));
  }
  return [
    ...findings,
    ...judgeRest(walk, open[0], all[1], types[1], BUILT),
    ...judgeRest(walk, open[1], all[0], types[0], READ),
  ];
}

function nameOf(arm: Type): string | undefined {
  return (namedSymbolOf(arm) ?? arm.getAliasSymbol())?.name;
}

/** The literal properties that tell an object from the other arms. */
function tagOf({ checker }: Walk, arm: Type): string | undefined {
  const properties = isStructured(arm) && !checker.isArrayLikeType(arm) ? arm.getProperties() : [];
  const tags = checker
    .getTypeOfSymbol(properties)
    .flatMap((type, index) => (type.isLiteralType() ? `${properties[index]!.name} ${leafKeyOf(type)}` : []));
  return tags.sort().join() || undefined;
}

/** What makes the last arm of each release one and the same. */
function kindOf(arm: Type): string | undefined {
  if (!isStructured(arm)) return isVariable(arm) ? "variable" : undefined;
  return arm.getCallSignatures().length > 0 ? "function" : namedSymbolOf(arm) ? undefined : "object";
}

/** Judges the arms that one release has alone. Each must fit an arm of the other, or it breaks users in `direction`. */
function judgeRest(
  walk: Walk,
  arms: readonly Type[],
  others: readonly Type[],
  whole: Type,
  direction: Directions,
): Finding[] {
  const candidates = others.filter((each) => leafKeyOf(each) === undefined);
  const findings: Finding[] = [];
  const byMisfit = groupBy(arms, (arm) => {
    const isLeaf = leafKeyOf(arm) !== undefined;
    if (fitsAsItIs(walk, arm, others, whole)) return 0;
    if (isLeaf) return candidates.some(isVariable) && !(arm.flags & TypeFlags.Nullable) ? 1 : 2;
    // A class has many members, and seldom passes for another.
    const most = (namedSymbolOf(arm)?.flags ?? 0) & SymbolFlags.Class ? 2 : LIMITS.comparedCandidates;
    const likely =
      candidates.length > most && arms.length > LIMITS.comparedCandidates
        ? candidates
        : candidates.filter((other) => hasPropertiesOf(arm, other));
    let best = likely.length > most || isVariable(arm) ? 1 : 2;
    for (const other of likely.slice(0, most)) {
      const found = compareTypes(walk, direction === BUILT ? [arm, other] : [other, arm]);
      best = Math.min(best, misfit(found, direction));
      if (best > 0) continue;
      findings.push(...found.filter((each) => !isDifference(each)));
      break;
    }
    return best;
  });
  for (const [level, group] of byMisfit) {
    const names = [...group.slice(0, 4).map((arm) => walk.show(arm)), ...group.slice(4).map(() => "")];
    const list = names.join() === "false,true" ? "boolean" : firstFew(names, 3);
    const difference = differs(
      `${direction === BUILT ? "can no longer be" : "can now also be"} ${list}`,
      level === 2 ? direction : 0,
      level === 1 ? direction : 0,
    );
    const isGrowth =
      direction === READ &&
      group.every(({ flags }) => flags & (TypeFlags.Literal | TypeFlags.EnumLike | TypeFlags.Object));
    // An arm that a wider one takes in is not lost.
    if (level > 0 || byMisfit.size === 1)
      findings.push(level === 0 ? differs("has another type") : { ...difference, isGrowth });
  }
  return findings;
}

function hasPropertiesOf(source: Type, target: Type): boolean {
  if (!isStructured(source) || !isStructured(target)) return true;
  const names = new Set(source.getProperties().map(({ name }) => name));
  return target
    .getProperties()
    .every(({ name, flags }) => flags & SymbolFlags.Optional || names.has(name) || /[@#]/.test(name));
}

function fitsAsItIs({ checker }: Walk, arm: Type, others: readonly Type[], whole: Type): boolean {
  // The checker would not notice that an object has lost an optional property.
  if (isStructured(arm) && !namedSymbolOf(arm) && others.some(isStructured)) return false;
  return checker.isTypeAssignableTo(arm, whole);
}
