import { type Catalog, memberKey } from "../model/catalog.ts";
import { canBeSupertype } from "../model/entities.ts";
import type { Declaration, Heritage } from "../model/project.ts";

/** Fills in supertypes and subtypes, and what each member overrides or implements. */
export function relateTypes(catalog: Catalog): void {
  for (const declaration of catalog.declarations) delete declaration.subtypes;
  for (const type of catalog.declarations) {
    const written = type.heritage
      .toSorted((a, b) => Number(a.relation === "implements") - Number(b.relation === "implements"))
      .flatMap((clause) => supertypeIn(clause, catalog));
    const supertypes = [...new Set([...written, ...catalog.all(type.supertypes)])].filter(
      (supertype) => supertype !== type,
    );
    if (supertypes.length === 0) continue;
    catalog.setSupertypes(type, supertypes);
    for (const supertype of supertypes) (supertype.subtypes ??= []).push(type.id);
  }

  for (const type of catalog.declarations) {
    for (const member of type.supertypes ? type.members : []) {
      const replaced = member.derived ? [] : replacedBy(member, catalog);
      const isSpecification = (other: Declaration): boolean =>
        type.kind === "class" && catalog.parent(other)!.kind !== "class";
      const overridden = replaced.find((other) => !isSpecification(other));
      const specifying = replaced.filter(isSpecification);
      if (overridden) member.overrides = overridden.id;
      if (specifying.length > 0) member.specifiedBy = specifying.map(({ id }) => id);
    }
  }
}

/** The type that a clause starts with. A computed one names none; the compiler stage has found the types behind it. */
function supertypeIn({ type: [head], computed }: Heritage, catalog: Catalog): Declaration[] {
  const target = typeof head === "object" && !computed ? catalog.declaration(head.target) : undefined;
  return target && canBeSupertype(target) ? [target] : [];
}

/** The members of supertypes that a member takes the place of, in the order that comments are inherited. */
export function replacedBy(member: Declaration, catalog: Catalog): Declaration[] {
  const owner = catalog.parent(member) as Declaration;
  if (!owner.supertypes || member.kind === "constructor" || member.modifiers.includes("private")) return [];
  const key = memberKey(member);
  return catalog
    .ancestors(owner)
    .flatMap((ancestor) => catalog.named(ancestor, member.name).filter((other) => memberKey(other) === key));
}
