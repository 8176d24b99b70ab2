/**
 * Which members a type has. The nearest declaration of a key wins, also when it is hidden.
 * @module
 */
import type { Catalog } from "./catalog.ts";
import { isMember } from "./entities.ts";
import type { Declaration, Mention } from "./project.ts";

/** The members that a type has from one declaration. */
export interface Holding {
  holder: Declaration;
  members: Declaration[];
  /** Set if the holder's instance members are static members of the type. */
  isStatic?: true;
}

/** A type's members by their holder: its own first, and then those of each supertype that gives any. */
export function membersOf(type: Declaration, catalog: Catalog): Holding[] {
  const holders = holdersOf(type, catalog);
  const masked = new Set(holders.flatMap(({ masks = [] }) => masks));
  const superclasses = superclassesOf(type, catalog);
  const taken = new Set<string>();
  const take = (holder: Declaration, keyOf: (member: Declaration) => string): Declaration[] => {
    const isInheritable = ({ id, modifiers }: Declaration): boolean =>
      !masked.has(id) &&
      !modifiers.includes("private") &&
      (!modifiers.includes("static") || superclasses.has(holder));
    const members = holder.members.filter(
      (member) => isMember(member) && !taken.has(keyOf(member)) && (holder === type || isInheritable(member)),
    );
    for (const member of members) taken.add(keyOf(member));
    return members;
  };
  return [
    ...holders.map((holder) => ({ holder, members: take(holder, memberKey) })),
    ...catalog.all(holders.flatMap(({ staticsFrom = [] }) => staticsFrom)).map((holder): Holding => ({
      holder,
      members: take(holder, ({ name }) => `static ${name}`).filter(hasName),
      isStatic: true,
    })),
  ];
}

/** The types whose static members a class has. An interface that extends a class gets none of those. */
function superclassesOf(type: Declaration, catalog: Catalog): Set<Declaration> {
  const found = new Set([type]);
  for (const { kind, supertypes, heritage } of found) {
    const isForInstances = ({ id }: Declaration): boolean =>
      heritage.some(
        ({ relation, type: [head] }) => relation === "implements" && (head as Mention).target === id,
      );
    for (const base of kind === "class" ? catalog.all(supertypes) : [])
      if (!isForInstances(base)) found.add(base);
  }
  return found;
}

/** Whether a member has a key, as a constructor, a call signature and an index signature have not. */
export function hasName({ kind }: Declaration): boolean {
  return kind !== "constructor" && kind !== "call" && kind !== "index";
}

/** A type, and the supertypes that it gets members from. What a class merely implements, it declares itself or lacks. */
export function holdersOf(type: Declaration, catalog: Catalog): Declaration[] {
  const ancestors = catalog.ancestors(type);
  const giving = new Set([
    type,
    ...(catalog.libraryOf(type).selection ? [] : mergedInOlderModel(type, ancestors)),
  ]);
  for (const { supertypes, heritage } of giving) {
    const isOnlyImplemented = ({ id }: Declaration): boolean => {
      const clauses = heritage.filter(({ type: [head] }) => typeof head === "object" && head.target === id);
      return (
        clauses.length > 0 && clauses.every(({ relation, merged }) => relation === "implements" && !merged)
      );
    };
    for (const base of catalog.all(supertypes))
      if (ancestors.includes(base) && !isOnlyImplemented(base)) giving.add(base);
  }
  return [type, ...ancestors.filter((ancestor) => giving.has(ancestor))];
}

/** Old api.json files lack `merged`. It is inferred when no class declares one of an interface's required members. */
function mergedInOlderModel(type: Declaration, ancestors: readonly Declaration[]): Declaration[] {
  const classes = [type, ...ancestors.filter(({ kind }) => kind === "class")];
  const declared = new Set(classes.flatMap(({ members }) => members.map(memberKey)));
  return ancestors.filter(({ members }) =>
    members.some((member) => !declared.has(memberKey(member)) && !member.modifiers.includes("optional")),
  );
}

/** The members of a type's supertypes that have a key, nearest first. */
export function inheritedAs(key: string, type: Declaration, catalog: Catalog): Declaration[] {
  const name = key.replace(/^static /, "");
  return catalog
    .ancestors(type)
    .flatMap((ancestor) => catalog.named(ancestor, name).filter((other) => memberKey(other) === key));
}

/** The members of supertypes that a member takes the place of, in the order that comments are inherited. */
export function replacedBy(member: Declaration, catalog: Catalog): Declaration[] {
  const owner = catalog.parent(member) as Declaration;
  if (!owner.supertypes || member.kind === "constructor" || member.modifiers.includes("private")) return [];
  return inheritedAs(memberKey(member), owner, catalog);
}

/** Members with the same key replace each other in a subtype. */
export function memberKey({ name, modifiers }: Pick<Declaration, "name" | "modifiers">): string {
  return modifiers.includes("static") ? `static ${name}` : name;
}
