import type { Catalog } from "../model/catalog.ts";
import { bareNameIn, foreignBasesOf } from "../model/entities.ts";
import { asField, mergeFields, nestedIn } from "../model/fields.ts";
import { hasName, membersOf } from "../model/members.ts";
import type { Declaration, Field, Unlisted } from "../model/project.ts";
import { argumentsOf, fieldWith, inheritedArguments } from "../model/type-arguments.ts";
import { unlistedIn, withinLimit } from "../model/unlisted.ts";
import { cached } from "../support/collections.ts";

/**
 * Gives an options parameter the members of the interface or alias that it names.
 * The compiler stage marks such a parameter with a list of fields, which may be empty.
 */
export function fillOptionFields(catalog: Catalog): void {
  const known = new Map<Declaration, FieldList>();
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
        const { fields, unlisted } = cached(known, type, () => fieldListOf(type, catalog));
        parameter.fields = mergeFields(parameter.fields, fields);
        if (unlisted.length > 0) parameter.unlisted = unlisted;
      }
      // The mark stays where the type is another package's, which a merge may yet bring in.
      if (parameter.fields.length === 0 && !name?.origin) delete parameter.fields;
    }
  }
}

interface FieldList {
  fields: Field[];
  unlisted: Unlisted[];
}

function hasTypes(fields: readonly Field[]): boolean {
  return fields.some(({ type }) => type.length > 0);
}

function fieldListOf(type: Declaration, catalog: Catalog): FieldList {
  const holdings = membersOf(type, catalog);
  const typeArguments = inheritedArguments(type, catalog, argumentsOf([], type));
  const fields = holdings.flatMap(({ holder, members }) =>
    [...members.filter(hasName).flatMap(asFields), ...(holder.fields ?? []).filter(({ role }) => !role)].map(
      (field) => fieldWith(field, typeArguments.get(holder) ?? new Map()),
    ),
  );
  const { listed, unlisted } = withinLimit(fields, ({ comment }) => comment !== undefined);
  const foreign = holdings
    .flatMap(({ holder }) => foreignBasesOf(holder))
    .map((base) => ({ from: base.text }));
  return { fields: listed, unlisted: [...unlisted, ...unlistedIn(type, catalog), ...foreign] };
}

/** A member as a field, followed by the parts of its type. */
function asFields(member: Declaration): Field[] {
  return [asField(member), ...nestedIn(member.name, member.fields ?? [])];
}
