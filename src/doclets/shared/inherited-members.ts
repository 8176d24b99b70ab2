import type { Catalog } from "../../model/catalog.ts";
import { foreignBasesOf, isDeclaration, isMember } from "../../model/entities.ts";
import { membersOf } from "../../model/members.ts";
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
  const holdings = membersOf(type, catalog);
  for (const { holder: from, members, isStatic } of holdings.slice(1)) {
    if (!isStatic && from.unexported && !type.unexported) inherited.adopted.push(...members);
    else if (!isStatic && inherited.summarized.length + members.length <= MOST_INHERITED_ROWS)
      inherited.summarized.push(...members);
    else if (members.length > 0)
      inherited.listed.push({
        from,
        members: alphabetical(members, displayName),
        ...(isStatic && { isStatic }),
      });
  }
  const bases = holdings.flatMap(({ holder, isStatic }) => (isStatic ? [] : foreignBasesOf(holder)));
  const foreign = groupBy(bases, ({ text }) => text);
  inherited.foreign = [...foreign.values()].map(([base]) => [base!]);
  return inherited;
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
