/**
 * What a module or a namespace exports. Tables of exports, the sidebar, sibling packages and the comparison ask this.
 * @module
 */
import type { Catalog } from "./catalog.ts";
import { isMember, reexportsOf } from "./entities.ts";
import type { Declaration, Module, Reexport } from "./project.ts";

export interface ExportEntry extends Reexport {
  /** Set if it comes through an `export *`. */
  isStarred?: true;
}

/** Every export, with `export *` followed through the project's modules. A name hides the same name further away. */
export function exportsOf(container: Module | Declaration, catalog: Catalog): ExportEntry[] {
  // Each `export *` of another package is an entry of its own, although all are named `*`.
  const keyOf = ({ name, source }: Reexport): string => (name === "*" ? `* ${source.text}` : name);
  const taken = new Set(["default"]);
  const found: ExportEntry[] = [];
  const reached = new Map([[container, false]]);
  for (const [each, isTypeOnly] of reached) {
    const exports: Reexport[] = [];
    for (const one of [...each.members.flatMap(ownExports), ...reexportsOf(each)]) {
      const target = one.name === "*" ? catalog.get(one.source.target) : undefined;
      if (target?.kind !== "module") exports.push(one);
      else if (!reached.has(target)) reached.set(target, isTypeOnly || one.typeOnly === true);
    }
    for (const one of exports) {
      const { name, source, typeOnly = isTypeOnly } = one;
      if (each === container) found.push(one);
      else if (!taken.has(keyOf(one)))
        found.push({ name, source, isStarred: true, ...(typeOnly && { typeOnly }) });
    }
    // The names are taken afterwards, since a type and a value of one module may share one.
    for (const one of exports) taken.add(keyOf(one));
  }
  return found;
}

/** A default export is exported by its name too only if its imports say so. */
function ownExports(member: Declaration): Reexport[] {
  const { id, name, unexported, modifiers, imports = [] } = member;
  if (unexported || isMember(member) || isGlobal(member)) return [];
  const isDefault = modifiers.includes("default");
  const isNamed = !isDefault || imports.some((each) => each.name.split(".").at(-1) === name);
  const source = { text: name, target: id };
  return [...(isNamed ? [{ name, source }] : []), ...(isDefault ? [{ name: "default", source }] : [])];
}

export function isGlobal({ modifiers }: Declaration): boolean {
  return modifiers.includes("global") || modifiers.includes("ambient");
}
