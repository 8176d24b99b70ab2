import type { Field } from "./project.ts";

/** Completes the fields that tags describe with those that the type has, in the type's order. */
export function mergeFields(described: readonly Field[], found: readonly Field[]): Field[] {
  const byName = new Map(described.map((field) => [field.name, field]));
  const merged = found.map((field) => {
    const own = byName.get(field.name);
    byName.delete(field.name);
    return own ? { ...field, ...own, type: own.type.length > 0 ? own.type : field.type } : field;
  });
  return [...merged, ...byName.values()];
}

const SECTIONS = [
  { role: "parameter", tag: "param", title: "Parameters" },
  { role: "value", tag: "value", title: "Values" },
  { role: undefined, tag: "property", title: "Properties" },
  { role: "result", tag: "result", title: "Returned properties" },
];

/** A declaration's fields, in the sections that a page shows them in. */
export function fieldSections(fields: readonly Field[]): { tag: string; title: string; fields: Field[] }[] {
  return SECTIONS.map(({ role, tag, title }) => ({
    tag,
    title,
    fields: fields.filter((field) => field.role === role),
  }));
}
