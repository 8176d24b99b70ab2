import type { Catalog } from "../../model/catalog.ts";
import { modulesOf, reexportsOf } from "../../model/entities.ts";
import { exportsOf, isGlobal } from "../../model/exports.ts";
import type { Declaration, Library, Module, Reexport } from "../../model/project.ts";
import { cached, compare } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";

/** What can be imported from each module and namespace of a project. */
export class Importable {
  readonly #catalog: Catalog;
  readonly #starred = new Map<Library, Map<Module | Declaration, Reexport[]>>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  /** Every export: the container's own declarations, and then its re-exports. */
  from(container: Module | Declaration): Reexport[] {
    return [...exportedMembers(container).map(asExport), ...this.reexportsOf(container)];
  }

  /** The re-exports as written and, for an entry point, each name that its `export *` brings. */
  reexportsOf(container: Module | Declaration): Reexport[] {
    const library = this.#catalog.libraryOf(container);
    const starred = cached(this.#starred, library, () => starredByEntryPoint(library, this.#catalog));
    return [...reexportsOf(container), ...(starred.get(container) ?? [])];
  }
}

export function exportedMembers({ members }: Module | Declaration): Declaration[] {
  return members.filter(({ unexported }) => !unexported);
}

function asExport({ name, id }: Declaration): Reexport {
  return { name, source: { text: name, target: id } };
}

/**
 * Entry points that `export *` each other could list every name on every page, so they share a limit. The shortest
 * specifiers come first, which keeps the main entry point complete.
 */
function starredByEntryPoint(library: Library, catalog: Catalog): Map<Module, Reexport[]> {
  const modules = modulesOf(library);
  const entryPoints = modules
    .filter(({ specifiers }) => specifiers.length > 0)
    .sort(({ specifiers: [a = ""] }, { specifiers: [b = ""] }) => a.length - b.length || compare(a, b));
  const declarations = modules.reduce((sum, { members }) => sum + members.length, 0);
  let room = Math.max(LIMITS.starredNames, LIMITS.starredPerDeclaration * declarations);
  const starred = new Map<Module, Reexport[]>();
  for (const entryPoint of entryPoints) {
    if (room <= 0) break;
    const names = exportsOf(entryPoint, catalog).filter(({ isStarred }) => isStarred);
    starred.set(entryPoint, names);
    room -= names.length;
  }
  return starred;
}

/** A module's specifiers, unless it only declares globals and other modules, so that no name can be imported from it. */
export function importSpecifiers({ specifiers, members, reexports }: Module): string[] {
  const isAmbient = (each: Declaration): boolean => each.unexported === true || isGlobal(each);
  return members.length > 0 && reexports.length === 0 && members.every(isAmbient) ? [] : specifiers;
}
