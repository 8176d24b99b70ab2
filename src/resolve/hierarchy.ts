import type { Catalog } from "../model/catalog.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import { baseIn, canBeSupertype } from "../model/entities.ts";
import { inheritedAs, replacedBy } from "../model/members.ts";
import type { Declaration, Heritage } from "../model/project.ts";

/** Fills in supertypes and subtypes, what each member overrides or implements, and what hidden members mask. */
export function relateTypes(catalog: Catalog, { hiddenMembers }: CompilerFacts): void {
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
    if (!type.supertypes) continue;
    const masked = [...(hiddenMembers.get(type.id) ?? [])].flatMap((key) => inheritedAs(key, type, catalog));
    if (masked.length > 0)
      type.masks = [...new Set([...(type.masks ?? []), ...masked.map(({ id }) => id)])].sort();
    for (const member of type.members) {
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

function supertypeIn(clause: Heritage, catalog: Catalog): Declaration[] {
  const target = catalog.declaration(baseIn(clause)?.target);
  return target && canBeSupertype(target) ? [target] : [];
}
