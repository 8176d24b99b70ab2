import { cached, groupBy } from "../support/collections.ts";
import { LIMITS } from "../support/limits.ts";
import { childrenOf, isDeclaration } from "./entities.ts";
import type { Declaration, Entity, Library, Module, Project } from "./project.ts";
import type { Id } from "./text.ts";

/** Looks up a project's entities by id, and what contains them. */
export class Catalog {
  /** Every entity, parents first. */
  readonly entities: Entity[] = [];
  readonly declarations: Declaration[];
  readonly project: Project;
  readonly #byId = new Map<Id, Entity>();
  readonly #parents = new Map<Entity, Entity>();
  readonly #members = new Map<Entity, Map<string, Declaration[]>>();
  readonly #ancestors = new Map<Declaration, Declaration[]>();

  constructor(project: Project) {
    this.project = project;
    for (const library of project.libraries) this.#add(library);
    this.declarations = this.entities.filter(isDeclaration);
  }

  #add(entity: Entity): void {
    this.entities.push(entity);
    this.#byId.set(entity.id, entity);
    for (const child of childrenOf(entity)) {
      this.#parents.set(child, entity);
      this.#add(child);
    }
  }

  get(id: Id | undefined): Entity | undefined {
    return id === undefined ? undefined : this.#byId.get(id);
  }

  declaration(id: Id | undefined): Declaration | undefined {
    const entity = this.get(id);
    return isDeclaration(entity) ? entity : undefined;
  }

  /** The declarations among `ids` that are in the project. */
  all(ids: readonly Id[] | undefined): Declaration[] {
    return (ids ?? []).flatMap((id) => this.declaration(id) ?? []);
  }

  parent(entity: Entity): Entity | undefined {
    return this.#parents.get(entity);
  }

  /** The members of a module or a declaration that have a name. */
  named(container: Module | Declaration, name: string): Declaration[] {
    return (
      cached(this.#members, container, () => groupBy(container.members, (member) => member.name)).get(name) ??
      []
    );
  }

  /** From the library down to the entity itself. */
  lineage(entity: Entity): Entity[] {
    const parent = this.parent(entity);
    return parent ? [...this.lineage(parent), entity] : [entity];
  }

  libraryOf(entity: Entity): Library {
    return entity.kind === "library" ? entity : this.libraryOf(this.parent(entity)!);
  }

  moduleOf(declaration: Declaration): Module {
    const parent = this.parent(declaration)!;
    return isDeclaration(parent) ? this.moduleOf(parent) : (parent as Module);
  }

  /** The name within its module, such as `Outer.Inner.member`. */
  qualifiedName(entity: Entity): string {
    const parent = this.parent(entity);
    if (!isDeclaration(parent)) return entity.name;
    const owner = this.qualifiedName(parent);
    if (entity.kind === "constructor") return `new ${owner}`;
    return /^[[(]/.test(entity.name) ? owner + entity.name : `${owner}.${entity.name}`;
  }

  /** Changes what a type extends. The ancestors of any type may depend on that, so all are worked out again. */
  setSupertypes(type: Declaration, supertypes: readonly Declaration[]): void {
    type.supertypes = supertypes.map(({ id }) => id);
    this.#ancestors.clear();
  }

  /** Supertypes in the order that members are inherited: superclasses, then interfaces depth first. */
  ancestors(type: Declaration): Declaration[] {
    return cached(this.#ancestors, type, () => {
      const found = new Set([type]);
      const visit = (from: Declaration, kinds: readonly string[]): void => {
        for (const supertype of this.all(from.supertypes)) {
          if (found.size > LIMITS.ancestors || found.has(supertype) || !kinds.includes(supertype.kind))
            continue;
          found.add(supertype);
          visit(supertype, kinds);
        }
      };
      if (type.kind === "class") visit(type, ["class"]);
      for (const superclass of Array.from(found))
        visit(superclass, ["class", "interface", "type", "namespace"]);
      return [...found].slice(1);
    });
  }
}
