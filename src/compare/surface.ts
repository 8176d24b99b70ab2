/**
 * What users can reach in one release: the names in its modules, and the members of its types.
 * @module
 */
import { Catalog } from "../model/catalog.ts";
import {
  bareNameIn,
  baseIn,
  isDeclaration,
  isMember,
  isType,
  mentionsOf,
  modulesOf,
} from "../model/entities.ts";
import { exportsOf, isGlobal } from "../model/exports.ts";
import { hasName, holdersOf, memberKey, membersOf } from "../model/members.ts";
import type { Declaration, Entity, Library, Module, Project } from "../model/project.ts";
import { statusesOf } from "../model/status.ts";
import { audienceOfTag, isHiding } from "../model/tags.ts";
import { inheritedArguments, memberWith } from "../model/type-arguments.ts";
import { append, cached } from "../support/collections.ts";
import { literalMembersOf, within, type Naming } from "./canonical.ts";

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
  /** The names that a supertype has, and that the type hides. */
  masked?: ReadonlySet<string>;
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
    const add = (name: string, entity: Entity | undefined): void => {
      const isKnown = entity && scope.names.get(prefix + name)?.some((item) => item.entity === entity);
      if (!isKnown && (!entity || isPublished(entity)))
        append(
          scope.names,
          prefix + name,
          isDeclaration(entity) || entity?.kind === "module" ? { entity } : {},
        );
    };
    for (const { name, source } of exportsOf(container, this.catalog)) {
      if (name === "*") scope.isComplete = false;
      else add(name, this.catalog.get(source.target));
    }
    // The compiler's own list also has what `export =` brings.
    for (const specifier of container.kind === "module" ? container.specifiers : [])
      for (const [name, declaration] of this.#imported.get(specifier) ?? []) add(name, declaration);
    return scope;
  }

  #addMembers(declaration: Declaration, scope: Scope): void {
    const { catalog } = this;
    const type = this.#behind(declaration);
    const given = inheritedArguments(type, catalog);
    const holders = holdersOf(type, catalog);
    const add = (key: string, entity: Declaration, holder: Declaration): void => {
      // A value that can be called has the signatures of its type as its own.
      const isRepeated =
        entity.kind === "call" && holder !== declaration && declaration.signatures.length > 0;
      if (scope.names.has(key) || isRepeated || !isPublished(entity)) return;
      const inherited = holder !== declaration && memberWith(entity, given.get(holder) ?? new Map());
      scope.names.set(key, [{ entity, ...(inherited && { inherited }) }]);
    };
    for (const { holder, members, isStatic } of membersOf(type, catalog))
      for (const member of members) add(isStatic ? `static ${member.name}` : keyOf(member), member, holder);
    scope.masked = new Set(catalog.all(holders.flatMap(({ masks = [] }) => masks)).map(({ name }) => name));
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

  #listsAll(holder: Declaration, holders: readonly Declaration[]): boolean {
    const { unlisted, heritage, type, members } = holder;
    if (unlisted?.length) return false;
    if (type?.length)
      return members.length > 0 && literalMembersOf(type, this.namingIn(holder)) !== undefined;
    return heritage.every(
      (clause) =>
        (clause.relation === "implements" && !clause.merged) ||
        holders.some(({ id }) => id === baseIn(clause)?.target),
    );
  }
}

/** `-private` also documents what users must not touch. */
export function isPublished(entity: Entity): boolean {
  if (statusesOf(entity).some((name) => isHiding(audienceOfTag(name)))) return false;
  return !isDeclaration(entity) || !(entity.modifiers.includes("private") || entity.name.startsWith("#"));
}

/** Signatures have no names of their own, and `"a"` is the same key as `a`. */
function keyOf(member: Declaration): string {
  const { kind, name, modifiers, role } = member;
  // A prop, an event and a slot may share a name.
  if (role === "event" || role === "slot") return `${role === "event" ? "@" : "#"}${name}`;
  return memberKey({
    name: !hasName(member) ? `(${kind})` : name.replace(/^["'](.*)["']$/s, "$1"),
    modifiers,
  });
}
