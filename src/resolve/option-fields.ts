import type { Catalog } from "../model/catalog.ts";
import { bareNameIn, foreignBasesOf, isMember } from "../model/entities.ts";
import { asField, mergeFields } from "../model/fields.ts";
import type { Declaration, Field, Unlisted } from "../model/project.ts";
import { argumentsOf, fieldWith, inheritedArguments } from "../model/type-arguments.ts";
import { unlistedIn, withinLimit } from "../model/unlisted.ts";
import { cached } from "../support/collections.ts";

/**
 * Gives an options parameter the members of the interface or alias that it names.
 * The compiler stage marks such a parameter with a list of fields, which may be empty.
 */
export function fillOptionFields(catalog: Catalog): void {
  const known = new Map<Declaration, Listing>();
  for (const { signatures } of catalog.declarations) {
    for (const parameter of signatures.flatMap(({ parameters }) => parameters)) {
      if (!parameter.fields) continue;
      const name = bareNameIn(parameter.type);
      const type = catalog.declaration(name?.target);
      // The compiler stage has listed the fields of an alias without members, such as a union.
      if (
        type?.kind === "interface" ||
        (type?.kind === "type" && (type.members.length > 0 || !hasTypes(parameter.fields)))
      ) {
        const { fields, unlisted } = cached(known, type, () => listingOf(type, catalog));
        parameter.fields = mergeFields(parameter.fields, fields);
        if (unlisted.length > 0) parameter.unlisted = unlisted;
      }
      // The mark stays where the type is another package's, which a merge may yet bring in.
      if (parameter.fields.length === 0 && !name?.origin) delete parameter.fields;
    }
  }
}

interface Listing {
  fields: Field[];
  unlisted: Unlisted[];
}

function hasTypes(fields: readonly Field[]): boolean {
  return fields.some(({ type }) => type.length > 0);
}

function listingOf(type: Declaration, catalog: Catalog): Listing {
  const holders = [type, ...catalog.ancestors(type)];
  const typeArguments = inheritedArguments(type, catalog, argumentsOf([], type));
  const taken = new Set<string>();
  const fields = holders.flatMap((holder) => {
    const named = holder.members.filter(
      (member) => isMember(member) && !/^(?:constructor|call|index)$/.test(member.kind),
    );
    const own = [...named.flatMap(asFields), ...(holder.fields ?? []).filter(({ role }) => !role)];
    const fresh = own.filter(({ name }) => !taken.has(name.split(".")[0]!));
    for (const { name } of fresh) taken.add(name);
    return fresh.map((field) => fieldWith(field, typeArguments.get(holder) ?? new Map()));
  });
  const { listed, unlisted } = withinLimit(fields, ({ comment }) => comment !== undefined);
  const foreign = holders.flatMap(foreignBasesOf).map((base) => ({ from: base.text }));
  return { fields: listed, unlisted: [...unlisted, ...unlistedIn(type, catalog), ...foreign] };
}

/** A member as a field, followed by the fields of the objects in its type. */
function asFields(member: Declaration): Field[] {
  const inner = (member.fields ?? []).filter(({ role }) => !role);
  return [asField(member), ...inner.map((field) => ({ ...field, name: `${member.name}.${field.name}` }))];
}
