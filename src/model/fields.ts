import { LIMITS } from "../support/limits.ts";
import { typeText } from "./entities.ts";
import type { Declaration, Field, Parameter, Signature, Type } from "./project.ts";
import { joinComments } from "./rich-text.ts";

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

/** A member as one line of a list of fields. Overloads become one object type, with all their comments. */
export function asField({ name, type, modifiers, comment, signatures, value }: Declaration): Field {
  const described = joinComments([comment, ...signatures.map((signature) => signature.comment)]);
  return {
    name,
    type: type ?? typeOfOverloads(signatures.map((signature) => (arrow) => signatureType(signature, arrow))),
    ...(modifiers.includes("optional") && { optional: true }),
    ...(value !== undefined && { default: value }),
    ...(described && { comment: described }),
  };
}

/** One signature as a function type, or several as an object type. Each is printed with the sign before its result. */
export function typeOfOverloads(signatures: readonly ((arrow: string) => Type)[]): Type {
  if (signatures.length < 2) return signatures[0]?.(" => ") ?? [];
  const type: Type = [];
  for (const print of signatures) {
    if (typeText(type).length > LIMITS.inferredType) return [...type, "; … }"];
    type.push(type.length > 0 ? "; " : "{ ", ...print(": "));
  }
  return [...type, " }"];
}

function signatureType({ typeParameters, parameters, returns = ["void"] }: Signature, arrow: string): Type {
  const generics = typeParameters.flatMap(({ name, constraint }, index): Type => [
    (index > 0 ? ", " : "<") + name,
    ...(constraint ? [" extends ", ...constraint] : []),
  ]);
  const list = parameters.flatMap(({ name, rest, optional, type }, index): Type => [
    `${index > 0 ? ", " : ""}${rest ? "..." : ""}${name}${optional && !rest ? "?" : ""}${type.length > 0 ? ": " : ""}`,
    ...type,
  ]);
  return [...generics, generics.length > 0 ? ">(" : "(", ...list, `)${arrow}`, ...returns];
}

/** The parts of a field's type, named as they are listed after that field. */
export function nestedIn(name: string, parts: readonly Field[]): Field[] {
  return parts.map((part) => ({
    ...part,
    name: part.role === "value" ? `${name}: ${part.name}` : `${name}.${part.name}`,
  }));
}

/** The name of a parameter that is taken apart lists its keys, as in `{ size, class: name }`. */
function entriesOfPattern(name: string): string[] {
  return name.startsWith("{ ") ? name.slice(2, -2).split(", ") : [];
}

const keyOf = (entry: string): string => entry.split(": ")[0]!;

export function keysInPattern({ name }: Parameter): string[] {
  return entriesOfPattern(name).map(keyOf);
}

/** The pattern must not give hidden fields away. */
export function hideInPattern(parameter: Pick<Parameter, "name">, hidden: readonly string[]): void {
  const entries = entriesOfPattern(parameter.name);
  const kept = entries.filter((entry) => !hidden.includes(keyOf(entry)));
  if (kept.length < entries.length) parameter.name = kept.length > 0 ? `{ ${kept.join(", ")} }` : "{}";
}
