/**
 * What users can reach in one release: the names in its modules, and the members of its types.
 * @module
 */
import { Catalog, memberKey } from "../model/catalog.ts";
import {
  bareNameIn,
  isDeclaration,
  isMember,
  isType,
  mentionsOf,
  modulesOf,
  reexportsOf,
  statusTag,
} from "../model/entities.ts";
import type { Declaration, Entity, Library, Module, Project } from "../model/project.ts";
import { inheritedArguments, memberWith } from "../model/type-arguments.ts";
import { append, cached } from "../support/collections.ts";
import { literalMembersOf, type Naming, within } from "./canonical.ts";

/** What a name stands for. */
export interface Item {
  /** It is absent for a name from another package, of which nothing more is known. */
  entity?: Declaration | Module;
  /** An inherited member, with the type arguments of the type that inherits it. */
  inherited?: Declaration;
}

/** The names in a module or a declaration. */
export interface Scope {
  names: Map<string, Item[]>;
  /** Whether a name that is not listed certainly does not exist. */
  isComplete: boolean;
  /** The names in a namespace that is merged with it, or in what it is merged with. */
  merged?: ReadonlySet<string>;
}

export class Surface {
  readonly catalog: Catalog;
  readonly #accepted = new Set<Declaration>();
  readonly #mentioned = new Set<Declaration>();
  readonly #imported = new Map<string, [name: string, Declaration][]>();
  readonly #scopes = new Map<Entity, Scope>();

  constructor(project: Project) {
    const catalog = (this.catalog = new Catalog(project));
    const note = (found: Set<Declaration>, id: string | undefined): void => {
      const type = catalog.declaration(id);
      if (type) for (const each of [type, ...catalog.ancestors(type)]) found.add(each);
    };
    for (const declaration of catalog.declarations.filter(isPublished)) {
      const { imports = [], kind, signatures, heritage } = declaration;
      for (const { from, name } of imports)
        if (!name.includes(".")) append(this.#imported, from, [name, declaration]);
      const bases = kind === "interface" ? heritage.map(({ type }) => type[0]) : [];
      for (const mention of mentionsOf(declaration))
        if (!bases.includes(mention)) note(this.#mentioned, mention.target);
      if (
        kind === "function" ||
        kind === "constant" ||
        (isMember(declaration) && catalog.parent(declaration)?.kind === "class")
      )
        for (const { type } of signatures.flatMap(({ parameters }) => parameters))
          note(this.#accepted, bareNameIn(type)?.target);
    }
    // Users get a value of such a type from the library, even if they then pass it back.
    for (const { signatures, heritage } of catalog.declarations) {
      const given = [
        ...signatures.map(({ returns }) => returns?.[0]),
        ...heritage.map(({ relation, type }) => relation === "implements" && type[0]),
      ];
      for (const head of given) {
        const type = typeof head === "object" ? catalog.declaration(head.target) : undefined;
        if (type) for (const each of [type, ...catalog.ancestors(type)]) this.#accepted.delete(each);
      }
    }
  }

  /** Whether users must make the values of a type themselves: the library takes them and gives none, or never names the type. */
  isMadeByUsers(type: Declaration): boolean {
    // A global interface, such as `Window`, is mostly an addition to one that others make.
    if (this.catalog.lineage(type).filter(isDeclaration).some(isGlobal)) return false;
    return this.#accepted.has(type) || !this.#mentioned.has(type);
  }

  /** Whether it is the library that implements the members of a type. */
  isMadeByLibrary(type: Declaration): boolean {
    return (type.kind !== "interface" && type.kind !== "type") || !this.isMadeByUsers(type);
  }

  /** What the names mean in the types of a declaration that is reached as a member of `holder`. */
  namingIn(holder: Entity | undefined): Naming {
    const outer = holder ? this.catalog.lineage(holder).filter(isDeclaration) : [];
    return within(
      { catalog: this.catalog, typeParameters: [] },
      outer.flatMap(({ typeParameters }) => typeParameters),
    );
  }

  /** The module behind each of a library's specifiers. */
  entryPoints(library: Library): Map<string, Module> {
    return new Map(modulesOf(library).flatMap((module) => module.specifiers.map((each) => [each, module])));
  }

  scopeOf(container: Module | Declaration): Scope {
    return cached(this.#scopes, container, () => {
      const scope = this.#exportsOf(container);
      if (isDeclaration(container)) this.#addMembers(container, scope);
      return scope;
    });
  }

  #exportsOf(container: Module | Declaration): Scope {
    const scope: Scope = { names: new Map(), isComplete: true };
    // What a namespace adds to a type is reached through the type's name, as static members are.
    const prefix = isType(container) && container.kind !== "enum" ? "static " : "";
    const reached = new Set([container]);
    for (const each of reached) {
      const own = new Map<string, Item[]>();
      const add = (name: string, entity: Entity | undefined): void => {
        if (entity && !isPublished(entity)) return;
        if (entity && own.get(name)?.some((item) => item.entity === entity)) return;
        append(own, name, isDeclaration(entity) || entity?.kind === "module" ? { entity } : {});
      };
      for (const member of each.members) for (const name of exportedNames(member)) add(name, member);
      for (const { name, source } of reexportsOf(each)) {
        const target = this.catalog.get(source.target);
        if (name !== "*") add(name, target);
        else if (target?.kind === "module") reached.add(target);
        else scope.isComplete = false;
      }
      // The compiler's own list also has what `export =` brings.
      for (const specifier of each.kind === "module" ? each.specifiers : [])
        for (const [name, declaration] of this.#imported.get(specifier) ?? []) add(name, declaration);
      for (const [name, items] of own)
        if (!scope.names.has(name) && (each === container || name !== "default"))
          scope.names.set(prefix + name, items);
    }
    return scope;
  }

  #addMembers(declaration: Declaration, scope: Scope): void {
    const { catalog } = this;
    const type = this.#behind(declaration);
    const given = inheritedArguments(type, catalog);
    const holders = [type, ...this.#givingAncestors(type)];
    const add = (key: string, entity: Declaration, holder: Declaration): void => {
      // A value that can be called has the signatures of its type as its own.
      const isRepeated =
        entity.kind === "call" && holder !== declaration && declaration.signatures.length > 0;
      if (scope.names.has(key) || isRepeated || !isPublished(entity)) return;
      const inherited = holder !== declaration && memberWith(entity, given.get(holder) ?? new Map());
      scope.names.set(key, [{ entity, ...(inherited && { inherited }) }]);
    };
    for (const holder of holders)
      for (const member of holder.members.filter(isMember)) add(keyOf(member), member, holder);
    for (const holder of catalog.all(holders.flatMap(({ staticsFrom = [] }) => staticsFrom)))
      for (const member of holder.members) add(`static ${member.name}`, member, holder);
    scope.isComplete &&= holders.every((holder) => this.#listsAll(holder, holders));
  }

  /** The type whose members an alias or a value has, when it only names that type. */
  #behind(declaration: Declaration): Declaration {
    const seen = new Set([declaration]);
    for (const { type = [], members } of seen) {
      const [head] = type;
      const target = type.length === 1 && typeof head === "object" && this.catalog.declaration(head.target);
      if (members.length === 0 && target && (target.kind === "interface" || target.kind === "type"))
        seen.add(target);
    }
    return [...seen].at(-1)!;
  }

  /** A class gets no members from what it only implements. */
  #givingAncestors(type: Declaration): Declaration[] {
    const ancestors = this.catalog.ancestors(type);
    const giving = new Set([type]);
    for (const { supertypes, heritage } of giving) {
      const implemented = heritage.flatMap(({ relation, merged, type: [head] }) =>
        relation === "implements" && !merged && typeof head === "object" ? [head.target] : [],
      );
      for (const base of this.catalog.all(supertypes))
        if (ancestors.includes(base) && !implemented.includes(base.id)) giving.add(base);
    }
    return ancestors.filter((ancestor) => giving.has(ancestor));
  }

  #listsAll(holder: Declaration, holders: readonly Declaration[]): boolean {
    const { unlisted, heritage, type, members } = holder;
    if (unlisted?.length) return false;
    if (type?.length)
      return members.length > 0 && literalMembersOf(type, this.namingIn(holder)) !== undefined;
    return heritage.every(({ relation, merged, computed, type: [head] }) => {
      if (relation === "implements" && !merged) return true;
      return !computed && typeof head === "object" && holders.some(({ id }) => id === head.target);
    });
  }
}

/** `-private` also documents what users must not touch. */
export function isPublished(entity: Entity): boolean {
  if (statusTag(entity, "internal")) return false;
  return !isDeclaration(entity) || !(entity.modifiers.includes("private") || entity.name.startsWith("#"));
}

export function isGlobal({ modifiers }: Declaration): boolean {
  return modifiers.includes("global") || modifiers.includes("ambient");
}

function exportedNames(declaration: Declaration): string[] {
  const { name, unexported, modifiers, imports = [] } = declaration;
  if (unexported || isMember(declaration) || isGlobal(declaration)) return [];
  if (!modifiers.includes("default")) return [name];
  return imports.some((each) => each.name.split(".").at(-1) === name) ? [name, "default"] : ["default"];
}

/** Signatures have no names of their own, and `"a"` is the same key as `a`. */
function keyOf(member: Declaration): string {
  const { kind, name, modifiers } = member;
  const isNameless = kind === "call" || kind === "index" || kind === "constructor";
  return memberKey({ name: isNameless ? `(${kind})` : name.replace(/^["'](.*)["']$/s, "$1"), modifiers });
}
