import type { Catalog } from "../../model/catalog.ts";
import { isDeclaration, isMember, reexportsOf } from "../../model/entities.ts";
import type { Declaration, Entity, Module, Package } from "../../model/project.ts";
import { append, cached, groupBy } from "../../support/collections.ts";
import { withoutExtension } from "../../support/paths.ts";

/** The project's entities by the names that a reference may call them. */
export class NameIndex {
  readonly #catalog: Catalog;
  readonly #declarations = new Map<string, Entity[]>();
  readonly #members = new Map<string, Declaration[]>();
  readonly #paths = new Map<string, (Module | Package)[]>();
  readonly #inPackage = new Map<Package, Map<string, Declaration[]>>();
  readonly #reexported = new Map<Entity, Map<string, Entity[]>>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    for (const entity of catalog.entities) {
      if (isDeclaration(entity))
        append<string, Entity>(isMember(entity) ? this.#members : this.#declarations, entity.name, entity);
      else if (entity.kind !== "library") this.#addPaths(entity);
      for (const { name, source } of reexportsOf(entity)) {
        const target = catalog.get(source.target);
        if (!target) continue;
        append(
          cached(this.#reexported, entity, () => new Map<string, Entity[]>()),
          name,
          target,
        );
        if (name !== "*" && name !== "default" && name !== target.name)
          append(this.#declarations, name, target);
      }
    }
  }

  #addPaths(entity: Module | Package): void {
    const parts = withoutExtension(entity.path).split("/");
    const endings = parts.map((_, from) => parts.slice(from).join("/"));
    for (const path of new Set([
      ...endings,
      ...(entity.kind === "module" ? [...entity.specifiers, entity.name] : []),
    ]))
      append(this.#paths, path, entity);
  }

  /** What modules and namespaces declare or export under a name, anywhere. */
  declarations(name: string): Entity[] {
    return this.#declarations.get(name) ?? [];
  }

  allNames(): Iterable<string> {
    return this.#declarations.keys();
  }

  /** The members of that name in any type, less those that override or are derived from another. */
  members(name: string): Declaration[] {
    return (
      this.#members
        .get(name)
        ?.filter(({ overrides, specifiedBy, derivedFrom }) => !overrides && !specifiedBy && !derivedFrom) ??
      []
    );
  }

  /** The modules and packages whose path ends so, and the library or entry point of that name. */
  places(path: string): Entity[] {
    const found = this.#paths.get(path) ?? [];
    const isEntryPoint = found.some((each) => each.kind === "module" && each.specifiers.includes(path));
    return isEntryPoint
      ? found
      : [...found, ...this.#catalog.project.libraries.filter(({ name }) => name === path)];
  }

  /** The module or package with exactly this path. */
  at(path: string): (Module | Package)[] {
    return this.#paths.get(path)?.filter((each) => withoutExtension(each.path) === path) ?? [];
  }

  inPackage(each: Package, name: string): Declaration[] {
    const group = (): Map<string, Declaration[]> =>
      groupBy(
        each.modules.flatMap(({ members }) => members),
        (member) => member.name,
      );
    return cached(this.#inPackage, each, group).get(name) ?? [];
  }

  /** What a module or a namespace re-exports under a name, or with `*` the modules that it re-exports whole. */
  reexported(owner: Entity, name: string): Entity[] {
    return this.#reexported.get(owner)?.get(name) ?? [];
  }
}
