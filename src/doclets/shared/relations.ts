/**
 * The titled lists that lead from one declaration to others.
 * @module
 */
import type { Catalog } from "../../model/catalog.ts";
import type { Declaration, Entity, Type, Use } from "../../model/project.ts";
import type { Id } from "../../model/text.ts";
import { alphabetical } from "../../support/collections.ts";
import type { SiteBase } from "./site-base.ts";

/** One list, in the order in which it is shown. It may be empty. */
export interface Relation {
  title: string;
  declarations: Declaration[];
  /** Types that are not documented here, such as a dependency's class. They follow the declarations. */
  foreign?: readonly Type[];
}

export function byQualifiedName<T extends Entity>(entities: readonly T[], catalog: Catalog): T[] {
  return alphabetical(entities, (entity) => catalog.qualifiedName(entity));
}

/** The supertypes and subtypes of a type that has its own page. `foreign` holds its bases that are not documented here. */
export function hierarchyOf(type: Declaration, foreign: readonly Type[], site: SiteBase): Relation[] {
  const descendants = byQualifiedName(site.descendants(type), site.catalog);
  const ofKind = (kind: string): Declaration[] => descendants.filter((other) => other.kind === kind);
  return [
    { title: "All supertypes", declarations: site.catalog.ancestors(type), foreign },
    { title: "Known subinterfaces", declarations: ofKind("interface") },
    {
      title: type.kind === "class" ? "Known subclasses" : "Known implementers",
      declarations: ofKind("class"),
    },
  ];
}

/** The relations of a declaration that has no page of its own, such as a method or a type alias. */
export function memberRelations(member: Declaration, catalog: Catalog): Relation[] {
  const { derivedFrom, specifiedBy, overrides, subtypes, uses } = member;
  return [
    { title: "Derived from", declarations: catalog.all(derivedFrom === undefined ? [] : [derivedFrom]) },
    { title: "Specified by", declarations: catalog.all(specifiedBy) },
    { title: "Overrides", declarations: catalog.all(overrides === undefined ? [] : [overrides]) },
    // The uses include the subtypes.
    ...(uses ? usesOf(member, catalog) : heirsOf(member, subtypes, catalog)),
  ];
}

/** The declarations that use a type. The model has them only with `-use`. */
export function usesOf(type: Declaration, catalog: Catalog): Relation[] {
  const usersAs = (role: Use["role"]): Id[] =>
    (type.uses ?? []).filter((use) => use.role === role).map(({ by }) => by);
  const relation = (title: string, role: Use["role"]): Relation => ({
    title,
    declarations: byQualifiedName(catalog.all(usersAs(role)), catalog),
  });
  return [
    ...heirsOf(type, usersAs("extended"), catalog),
    relation("Held by", "held"),
    relation("Accepted by", "accepted"),
    relation("Returned by", "returned"),
  ];
}

/** Divides a type's direct subtypes by the keyword that they name it with. */
function heirsOf(type: Declaration, ids: readonly Id[] | undefined, catalog: Catalog): Relation[] {
  const heirs = byQualifiedName(catalog.all(ids), catalog);
  const isImplementer = ({ heritage }: Declaration): boolean =>
    heritage.some(
      ({ relation, type: [head] }) =>
        relation === "implements" && typeof head === "object" && head.target === type.id,
    );
  return [
    { title: "Extended by", declarations: heirs.filter((heir) => !isImplementer(heir)) },
    { title: "Implemented by", declarations: heirs.filter(isImplementer) },
  ];
}
