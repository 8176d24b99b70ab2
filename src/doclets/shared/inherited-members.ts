import { type Catalog, memberKey } from "../../model/catalog.ts";
import { foreignBasesOf, isDeclaration, isMember } from "../../model/entities.ts";
import type { Declaration, Entity, Type } from "../../model/project.ts";
import { inheritedArguments, memberWith, type TypeArguments } from "../../model/type-arguments.ts";
import { alphabetical, cached, groupBy } from "../../support/collections.ts";
import { displayName } from "./grouping.ts";

/** Rows repeat their text on the page of every subtype, so they are bounded. A supertype has rows for all its members or none. */
const MOST_INHERITED_ROWS = 80;

/** What a type has from its supertypes. */
export interface Inherited {
  /** Members of supertypes that are not exported, which are shown as the type's own. */
  adopted: Declaration[];
  /** Members of the nearest supertypes, which get rows in the summaries. */
  summarized: Declaration[];
  /** The members that are only named, alphabetically. `isStatic` marks an interface that gives static members. */
  listed: { from: Declaration; members: Declaration[]; isStatic?: true }[];
  /** The bases that are not documented here, such as a dependency's class. */
  foreign: Type[];
}

export function inheritedBy(type: Declaration, catalog: Catalog): Inherited {
  const inherited: Inherited = { adopted: [], summarized: [], listed: [], foreign: [] };
  const taken = new Set(type.members.map(memberKey));
  const ancestors = givingAncestors(type, catalog);
  for (const from of ancestors) {
    const members = from.members.filter(
      (member) => isMember(member) && !taken.has(memberKey(member)) && !member.modifiers.includes("private"),
    );
    for (const member of members) taken.add(memberKey(member));
    if (from.unexported && !type.unexported) inherited.adopted.push(...members);
    else if (inherited.summarized.length + members.length <= MOST_INHERITED_ROWS)
      inherited.summarized.push(...members);
    else inherited.listed.push({ from, members: alphabetical(members, displayName) });
  }
  for (const from of catalog.all([type, ...ancestors].flatMap(({ staticsFrom = [] }) => staticsFrom))) {
    const members = from.members.filter(
      ({ kind, name }) => !/^(?:constructor|call|index)$/.test(kind) && !taken.has(`static ${name}`),
    );
    for (const { name } of members) taken.add(`static ${name}`);
    if (members.length > 0)
      inherited.listed.push({ from, members: alphabetical(members, displayName), isStatic: true });
  }
  const foreign = groupBy([type, ...ancestors].flatMap(foreignBasesOf), ({ text }) => text);
  inherited.foreign = [...foreign.values()].map(([base]) => [base!]);
  return inherited;
}

/** The supertypes that a type gets members from. What a class merely implements, it declares itself or lacks. */
function givingAncestors(type: Declaration, catalog: Catalog): Declaration[] {
  const ancestors = catalog.ancestors(type);
  const declared = new Set(
    [type, ...ancestors.filter(({ kind }) => kind === "class")].flatMap(({ members }) =>
      members.map(memberKey),
    ),
  );
  // A stored model may not say that a clause is merged. A required member that no class declares tells it too.
  const isLeftToIt = (member: Declaration): boolean =>
    !declared.has(memberKey(member)) && !member.modifiers.includes("optional");
  const giving = new Set([type, ...ancestors.filter(({ members }) => members.some(isLeftToIt))]);
  for (const subtype of giving) {
    const isOnlyImplemented = ({ id }: Declaration): boolean => {
      const clauses = subtype.heritage.filter(
        ({ type: [head] }) => typeof head === "object" && head.target === id,
      );
      return (
        clauses.length > 0 && clauses.every(({ relation, merged }) => relation === "implements" && !merged)
      );
    };
    for (const supertype of catalog.all(subtype.supertypes))
      if (ancestors.includes(supertype) && !isOnlyImplemented(supertype)) giving.add(supertype);
  }
  return ancestors.filter((ancestor) => giving.has(ancestor));
}

/** An inherited member as a subtype has it, with the subtype's type arguments filled in. Any other is given as it is. */
export function asSeenFrom(viewer: Entity | undefined, member: Declaration, catalog: Catalog): Declaration {
  if (!isDeclaration(viewer) || !viewer.supertypes) return member;
  const holder = catalog.lineage(member).findLast((entity) => !isMember(entity));
  if (holder === viewer || !isDeclaration(holder) || holder.typeParameters.length === 0) return member;
  const byCatalog = cached(argumentsSeen, catalog, () => new Map());
  const given = cached(byCatalog, viewer, () => inheritedArguments(viewer, catalog));
  return memberWith(member, given.get(holder) ?? new Map());
}

/** A page asks for the same type arguments for each member that it inherits. */
const argumentsSeen = new WeakMap<Catalog, Map<Declaration, Map<Declaration, TypeArguments>>>();
