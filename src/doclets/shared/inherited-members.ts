import { type Catalog, memberKey } from "../../model/catalog.ts";
import { isMember } from "../../model/entities.ts";
import type { Declaration, Type } from "../../model/project.ts";

/** What a type has from its supertypes. */
export interface Inherited {
  /** Members of supertypes that are not exported, which are shown as the type's own. */
  adopted: Declaration[];
  listed: { from: Declaration; members: Declaration[] }[];
  /** The bases that are not documented here, such as a dependency's class. */
  foreign: Type[];
}

export function inheritedBy(type: Declaration, catalog: Catalog): Inherited {
  const inherited: Inherited = { adopted: [], listed: [], foreign: [] };
  const taken = new Set(type.members.map(memberKey));
  // A class has only what its superclasses give it. What it merely implements, it declares itself.
  const gives = (ancestor: Declaration): boolean =>
    type.kind !== "class" ||
    ancestor.kind === "class" ||
    type.modifiers.includes("abstract") ||
    !implementsOnly(type, ancestor, catalog);
  const ancestors = catalog.ancestors(type).filter(gives);
  for (const from of ancestors) {
    const members = from.members.filter(
      (member) => isMember(member) && !taken.has(memberKey(member)) && !member.modifiers.includes("private"),
    );
    for (const member of members) taken.add(memberKey(member));
    if (from.unexported && !type.unexported) inherited.adopted.push(...members);
    else if (members.length > 0) inherited.listed.push({ from, members });
  }
  for (const { relation, type: base } of [type, ...ancestors].flatMap(({ heritage }) => heritage)) {
    const [head] = base;
    if (
      relation === "extends" &&
      typeof head === "object" &&
      head.target === undefined &&
      (head.url ?? head.origin)
    )
      inherited.foreign.push([head]);
  }
  return inherited;
}

/** An interface that is merged into a class gives it members; one in an `implements` clause has had them all declared. */
function implementsOnly(type: Declaration, ancestor: Declaration, catalog: Catalog): boolean {
  const own = new Set(
    [type, ...catalog.ancestors(type).filter(({ kind }) => kind === "class")].flatMap(({ members }) =>
      members.map(memberKey),
    ),
  );
  return ancestor.members.every(
    (member) => own.has(memberKey(member)) || member.modifiers.includes("optional"),
  );
}
