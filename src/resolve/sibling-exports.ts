/**
 * What the packages of a monorepo re-export from each other.
 * @module
 */
import type { Catalog } from "../model/catalog.ts";
import { entitiesIn, isDeclaration, modulesOf } from "../model/entities.ts";
import type { Declaration, Module } from "../model/project.ts";
import { append, cached, compare } from "../support/collections.ts";

/** The declarations that an entry point exports, by name. A type and a value may share one. */
type Exports = Map<string, Declaration[]>;

/** Gives what an entry point exports, including what it passes on from other packages of the project. */
export type ExportsOf = (specifier: string) => Exports | undefined;

/** Lists each name that an entry point takes from a sibling on that entry point, and notes that way to import it. */
export function shareSiblingExports(catalog: Catalog): ExportsOf {
  const modules = catalog.project.libraries.flatMap(modulesOf);
  const bySpecifier = new Map(
    modules.flatMap((module) => module.specifiers.map((specifier) => [specifier, module])),
  );
  const own = ownExports(catalog);
  const known = new Map<Module, Exports>();

  const exportsOf: ExportsOf = (specifier) => {
    const module = bySpecifier.get(specifier);
    return module && new Map([...passedOn(module), ...(own.get(specifier) ?? [])]);
  };
  const passedOn = (module: Module): Exports => {
    if (known.has(module)) return known.get(module)!;
    const found: Exports = new Map();
    // It is stored before it is filled, since packages may re-export each other in a circle.
    known.set(module, found);
    for (const {
      name,
      source: { origin, target },
    } of module.reexports) {
      const within = catalog.get(target);
      const theirs = origin
        ? exportsOf(origin.from)
        : within?.kind === "module"
          ? passedOn(within)
          : undefined;
      if (name !== "*") {
        const declarations = origin && theirs?.get(origin.name);
        if (declarations) found.set(name, declarations);
      } else
        for (const [each, declarations] of theirs ?? [])
          if (each !== "default" && !found.has(each)) found.set(each, declarations);
    }
    return found;
  };

  const shared = modules
    .filter(({ specifiers }) => specifiers.length > 0)
    .map((module) => ({ module, exports: passedOn(module) }));
  for (const { module, exports } of shared) {
    const listed = new Set(module.reexports.map(({ name }) => name));
    for (const [name, declarations] of [...exports].sort(([a], [b]) => compare(a, b))) {
      if (own.get(module.specifiers[0]!)?.has(name)) continue;
      for (const declaration of declarations) {
        if (!listed.has(name))
          module.reexports.push({ name, source: { text: declaration.name, target: declaration.id } });
        for (const from of module.specifiers) {
          const imports = (declaration.imports ??= []);
          if (!imports.some((each) => each.from === from && each.name === name)) imports.push({ from, name });
        }
      }
    }
  }
  return exportsOf;
}

/** The exports that each entry point has from its own package. */
function ownExports(catalog: Catalog): Map<string, Exports> {
  const found = new Map<string, Exports>();
  for (const library of catalog.project.libraries) {
    const specifiers = new Set(modulesOf(library).flatMap((module) => module.specifiers));
    for (const declaration of entitiesIn(library).filter(isDeclaration)) {
      for (const { from, name } of declaration.imports ?? [])
        if (specifiers.has(from) && !name.includes("."))
          append(
            cached(found, from, (): Exports => new Map()),
            name,
            declaration,
          );
    }
  }
  return found;
}
