import type { Declaration, Field, Type } from "./project.ts";

/** Completes the fields that tags describe with those that the type has, in the type's order. */
export function mergeFields(described: readonly Field[], found: readonly Field[]): Field[] {
  const byName = new Map(described.map((field) => [field.name, field]));
  const merged = found.map((field) => {
    const own = byName.get(field.name);
    return own ? { ...field, ...own, type: own.type.length > 0 ? own.type : field.type } : field;
  });
  for (const { name } of found) byName.delete(name);
  return [...merged, ...byName.values()];
}

/** A member as one line of a list of fields. */
export function asField({
  name,
  type,
  modifiers,
  comment,
  signatures: [signature],
  value,
}: Declaration): Field {
  const described = comment ?? signature?.comment;
  const generics = signature?.typeParameters.map((parameter) => parameter.name).join(", ");
  const parameters = signature?.parameters.flatMap((parameter, index): Type => [
    `${index > 0 ? ", " : ""}${parameter.rest ? "..." : ""}${parameter.name}${parameter.optional ? "?" : ""}: `,
    ...parameter.type,
  ]);
  return {
    name,
    type:
      type ??
      (parameters
        ? [`${generics ? `<${generics}>` : ""}(`, ...parameters, ") => ", ...(signature?.returns ?? ["void"])]
        : []),
    ...(modifiers.includes("optional") && { optional: true }),
    ...(value !== undefined && { default: value }),
    ...(described && { comment: described }),
  };
}
