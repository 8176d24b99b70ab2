import type { Catalog } from "../model/catalog.ts";
import { isMember, typeText } from "../model/entities.ts";
import { mergeFields } from "../model/fields.ts";
import type { Declaration, Field, Type } from "../model/project.ts";
import { cached, groupBy } from "../support/collections.ts";
import { LIMITS } from "../support/limits.ts";

/**
 * Gives an options parameter the members of the interface or alias that it names.
 * The compiler stage marks such a parameter with a list of fields, which may be empty.
 */
export function fillOptionFields(catalog: Catalog): void {
  const known = new Map<Declaration, Field[]>();
  for (const { signatures } of catalog.declarations) {
    for (const parameter of signatures.flatMap(({ parameters }) => parameters)) {
      if (!parameter.fields) continue;
      const mentions = parameter.type.filter((token) => typeof token !== "string");
      const type =
        mentions.length === 1 && !/[<[(]/.test(typeText(parameter.type))
          ? catalog.declaration(mentions[0]!.target)
          : undefined;
      if (type?.kind === "interface" || type?.kind === "type")
        parameter.fields = mergeFields(
          parameter.fields,
          cached(known, type, () => fieldsOf(type, catalog)),
        );
      // The mark stays where the type is another package's, which a merge may yet bring in.
      if (parameter.fields.length === 0 && !mentions[0]?.origin) delete parameter.fields;
    }
  }
}

function fieldsOf(type: Declaration, catalog: Catalog): Field[] {
  const all = [type, ...catalog.ancestors(type)].flatMap(({ members, fields = [] }) => [
    ...members
      .filter(
        (member) =>
          isMember(member) &&
          member.kind !== "constructor" &&
          member.kind !== "call" &&
          member.kind !== "index",
      )
      .map(asField),
    ...fields.filter(({ role }) => !role),
  ]);
  return [...groupBy(all, ({ name }) => name).values()].slice(0, LIMITS.fields).map(([nearest]) => nearest!);
}

function asField({ name, type, modifiers, comment, signatures: [signature], value }: Declaration): Field {
  const described = comment ?? signature?.comment;
  const parameters = signature?.parameters.flatMap((parameter, index): Type => [
    `${index > 0 ? ", " : ""}${parameter.rest ? "..." : ""}${parameter.name}${parameter.optional ? "?" : ""}: `,
    ...parameter.type,
  ]);
  return {
    name,
    type: type ?? (parameters ? ["(", ...parameters, ") => ", ...(signature?.returns ?? ["void"])] : []),
    ...(modifiers.includes("optional") && { optional: true }),
    ...(value !== undefined && { default: value }),
    ...(described && { comment: described }),
  };
}
