import type { Field } from "./project.ts";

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
