/**
 * What the packages of a monorepo re-export from each other.
 * @module
 */
import type { Catalog } from "../model/catalog.ts";
import { entitiesIn, isDeclaration, isValue, modulesOf } from "../model/entities.ts";
import { exportsOf } from "../model/exports.ts";
import type { Declaration, Module } from "../model/project.ts";
import type { Origin } from "../model/text.ts";
import { append, cached, compare } from "../support/collections.ts";

/** What an entry point exports, by name. A type and a value may share one. */
type Exports = Map<string, { declaration: Declaration; typeOnly: boolean }[]>;

/** Gives the declarations that an entry point exports under a name, also those from other packages of the project. */
export type FindExport = (origin: Origin) => Declaration[] | undefined;

/** Lists each name that an entry point takes from a sibling on that entry point, and notes that way to import it. */
export function shareSiblingExports(catalog: Catalog): FindExport {
  const modules = catalog.project.libraries
    .flatMap(modulesOf)
    .filter(({ specifiers }) => specifiers.length > 0);
  const bySpecifier = new Map(
    modules.flatMap((module) => module.specifiers.map((specifier) => [specifier, module])),
  );
  const own = ownExports(catalog);
  const known = new Map<Module, Exports>();
  const exportsAt = (specifier: string): Exports[] => {
    const module = bySpecifier.get(specifier);
    return module ? [own.get(specifier) ?? new Map(), passedOn(module)] : [];
  };
  const find = ({ from, name }: Origin): ReturnType<Exports["get"]> =>
    exportsAt(from)
      .find((exports) => exports.has(name))
      ?.get(name);
  const passedOn = (module: Module): Exports => {
    if (known.has(module)) return known.get(module)!;
    const found: Exports = new Map();
    // It is stored before it is filled, since packages may re-export each other in a circle.
    known.set(module, found);
    for (const { name, source, typeOnly } of exportsOf(module, catalog)) {
      const pass = (key: string, all: ReturnType<Exports["get"]>): unknown =>
        all && found.set(key, typeOnly ? all.map((each) => ({ ...each, typeOnly })) : all);
      if (!source.origin) continue;
      if (name !== "*") pass(name, find(source.origin));
      else
        for (const [key, all] of exportsAt(source.origin.from).flatMap((exports) => [...exports]))
          if (key !== "default" && !found.has(key)) pass(key, all);
    }
    return found;
  };

  for (const [module, exports] of modules.map((each) => [each, passedOn(each)] as const)) {
    const listed = new Set(module.reexports.map(({ name }) => name));
    for (const [name, all] of [...exports].sort(([a], [b]) => compare(a, b))) {
      if (own.get(module.specifiers[0]!)?.has(name)) continue;
      for (const { declaration, typeOnly } of all) {
        const mark = typeOnly && isValue(declaration) && { typeOnly };
        if (!listed.has(name))
          module.reexports.push({
            name,
            source: { text: declaration.name, target: declaration.id },
            ...mark,
          });
        const imports = (declaration.imports ??= []);
        for (const from of module.specifiers)
          if (!imports.some((each) => each.from === from && each.name === name))
            imports.push({ from, name, ...mark });
      }
    }
  }
  return (origin) => find(origin)?.map(({ declaration }) => declaration);
}

/** The exports that each entry point has from its own package. */
function ownExports(catalog: Catalog): Map<string, Exports> {
  const found = new Map<string, Exports>();
  for (const library of catalog.project.libraries) {
    const specifiers = new Set(modulesOf(library).flatMap((module) => module.specifiers));
    for (const declaration of entitiesIn(library).filter(isDeclaration)) {
      for (const { from, name, typeOnly = false } of declaration.imports ?? [])
        if (specifiers.has(from) && !name.includes("."))
          append(
            cached(found, from, (): Exports => new Map()),
            name,
            { declaration, typeOnly },
          );
    }
  }
  return found;
}
