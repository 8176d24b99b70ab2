import { posix } from "node:path";
import type { Catalog } from "../model/catalog.ts";
import { append, cached, groupBy } from "../model/collections.ts";
import { folderOf, pathDistance, withoutExtension } from "../model/paths.ts";
import type { Declaration, Entity, Module, Package } from "../model/project.ts";
import type { Reference, Step } from "../model/reference.ts";
import type { Binding, Scopes } from "../model/scopes.ts";
import type { Link } from "../model/text.ts";
import { isDeclaration, isMember, reexportsOf } from "../model/walk.ts";

/** What a reference names. */
export type Finding =
  | { kind: "found"; entity: Entity; /** How many of its first names are a package's. */ qualifiers: number }
  | { kind: "undocumented" }
  | { kind: "outside"; binding: Binding }
  | { kind: "tie"; entities: Entity[] }
  | {
      kind: "missing";
      /** The furthest that the search came, and the name that it lacked. */ owner?: Entity;
      name: string;
    };

const UNDOCUMENTED = Symbol("exists, but is not documented");
type Reached = Entity[] | typeof UNDOCUMENTED;

/** Follows references through the model, in the search order of docs/comments.md. */
export class Finder {
  readonly #catalog: Catalog;
  readonly #scopes: Scopes;
  /** Everything that a name alone may mean, anywhere in the project. */
  readonly byName = new Map<string, Entity[]>();
  readonly #omittedNames = new Set<string>();
  readonly #byPath = new Map<string, (Module | Package)[]>();
  readonly #inPackage = new Map<Package, Map<string, Declaration[]>>();
  readonly #reexported = new Map<Entity, Map<string, Entity[]>>();
  #dead: { owner: Entity; name: string } | undefined;

  constructor(catalog: Catalog, scopes: Scopes) {
    this.#catalog = catalog;
    this.#scopes = scopes;
    for (const entity of catalog.entities) {
      if (isDeclaration(entity) && !isMember(entity)) append(this.byName, entity.name, entity);
      for (const { name, source } of reexportsOf(entity)) {
        const target = name === "*" || name === "default" ? undefined : catalog.get(source.target);
        if (target && target.name !== name) append(this.byName, name, target);
      }
      if (entity.kind === "module")
        for (const name of scopes.omitted.get(entity.id) ?? []) this.#omittedNames.add(name);
      if (entity.kind !== "module" && entity.kind !== "package") continue;
      const parts = withoutExtension(entity.path).split("/");
      const paths = [...parts.keys()].map((from) => parts.slice(from).join("/"));
      for (const path of new Set([...paths, ...(entity.kind === "module" ? entity.specifiers : [])]))
        append(this.#byPath, path, entity);
    }
  }

  find(reference: Reference, from: Entity | undefined, link?: Link): Finding {
    const binding = link && this.#scopes.bindings.get(link);
    this.#dead = undefined;
    for (const finding of this.#attempts(reference, from, binding)) if (finding) return finding;
    return {
      kind: "missing",
      name: reference.steps[0]?.name ?? reference.path!,
      ...(this.#dead as object | undefined),
    };
  }

  *#attempts(
    { path, steps, parameters }: Reference,
    from: Entity | undefined,
    binding: Binding | undefined,
  ): Generator<Finding | undefined> {
    const lineage = from ? this.#catalog.lineage(from).reverse() : [];
    const enclosing = lineage.filter(isDeclaration);
    const here = lineage.find((entity) => entity.kind === "package");
    const [first, ...rest] = steps;
    const called = parameters !== undefined;
    const reach = (
      starts: readonly Entity[],
      remaining: readonly Step[],
      qualifiers = 0,
    ): Finding | undefined => this.#nearest(starts, remaining, lineage, called, qualifiers, steps.at(-1));

    if (path !== undefined) {
      const module = lineage.find((entity) => entity.kind === "module");
      const absolute = path.startsWith("../") ? posix.join(folderOf(module?.path ?? ""), path) : path;
      const library = this.#catalog.project.libraries.filter(({ name }) => name === path);
      return yield reach(
        [...(this.#byPath.get(withoutExtension(absolute)) ?? []), ...library],
        steps.filter(({ name }, index) => index > 0 || !/^[cm]?[jt]sx?$/.test(name)),
      );
    }
    if (!first) return;

    const inside =
      first.name === "this" && rest.length > 0
        ? [{ ...rest[0]!, sign: "#" as const }, ...rest.slice(1)]
        : [first.sign === "" ? { ...first, sign: "#" as const } : first, ...rest];
    for (const owner of enclosing) {
      // A class's own name, alone, means the class and not its constructor.
      if (
        first.sign !== "" ||
        first.name !== owner.name ||
        owner.members.some(({ name }) => name === owner.name)
      )
        yield reach([owner], inside);
      if (first.sign === "" && declaresLocally(owner, first.name)) yield { kind: "undocumented" };
    }
    if (first.sign !== "")
      return yield reach(
        lineage.filter((entity) => entity.kind === "module"),
        steps,
      );
    this.#dead = undefined;

    if (binding && !binding.global) {
      const targets = binding.targets.flatMap((id) => this.#catalog.get(id) ?? []);
      if (targets.length > 0) yield reach(targets, steps.slice(binding.depth));
      else yield binding.origin || binding.url ? { kind: "outside", binding } : { kind: "undocumented" };
    }

    if (here) yield reach(this.#declarationsIn(here, first.name), rest);
    const library = lineage.at(-1);
    const packageAt = (folder: string): Entity[] =>
      (this.#byPath.get(folder) ?? []).filter(
        (each) =>
          each.kind === "package" &&
          each.path === folder &&
          (!library || this.#catalog.libraryOf(each) === library),
      );
    const qualified = function* (base: string, least: number): Generator<Finding | undefined> {
      for (let count = Math.min(steps.length - least, 20); count > 0; count--) {
        yield reach(
          packageAt(posix.join(base, ...steps.slice(0, count).map(({ name }) => name))),
          steps.slice(count),
          count,
        );
      }
    };
    yield* qualified("", steps.length > 1 ? 0 : 1);
    yield reach(this.byName.get(first.name) ?? [], rest);
    yield* qualified("", 0);
    if (here) yield* qualified(here.path, 0);
    // A file's name alone may be any word, so it comes after the built-ins unless something follows it.
    const files = [
      ...(this.#byPath.get(first.name) ?? []),
      ...this.#catalog.project.libraries.filter(({ name }) => name === first.name),
    ];
    if (rest.length > 0) yield reach(files, rest, files[0]?.kind === "module" ? 0 : 1);
    if (binding?.global && !this.byName.has(first.name)) yield { kind: "outside", binding };
    if (this.#omittedNames.has(first.name)) yield { kind: "undocumented" };
    if (rest.length === 0) yield reach(files, rest);
    if (binding?.global && !this.#dead) yield { kind: "outside", binding };
  }

  /** Follows the steps from each start. Of those that arrive, the nearest to where the link is written wins. */
  #nearest(
    starts: readonly Entity[],
    steps: readonly Step[],
    lineage: readonly Entity[],
    called: boolean,
    qualifiers: number,
    last: Step | undefined,
  ): Finding | undefined {
    const reached = starts.map((start) => this.#walk(start, steps));
    let entities = [...new Set(reached.flatMap((result) => (result === UNDOCUMENTED ? [] : result)))];
    if (entities.length === 0) return reached.includes(UNDOCUMENTED) ? { kind: "undocumented" } : undefined;

    const prefer = (test: (entity: Entity) => boolean): void => {
      if (entities.length > 1 && entities.some(test)) entities = entities.filter(test);
    };
    const selected = { variable: "constant" }[last?.selector as string] ?? last?.selector;
    prefer((entity) => entity.kind === selected);
    if (called) prefer((entity) => isDeclaration(entity) && entity.signatures.length > 0);
    prefer((entity) => !isDeclaration(entity) || !entity.unexported);
    prefer((entity) => this.#catalog.libraryOf(entity) === lineage.at(-1));
    prefer((entity) => !isDeclaration(entity) || !isDeclaration(this.#catalog.parent(entity)));
    if (entities.length > 1) {
      const folder = (entity: Entity | undefined): string =>
        (entity && this.#catalog.lineage(entity).find((each) => each.kind === "package")?.path) ?? "";
      const module = lineage.find((entity) => entity.kind === "module");
      const distances = new Map(
        entities.map((entity) => [
          entity,
          module && this.#catalog.lineage(entity).includes(module)
            ? -1
            : pathDistance(
                `/${folder(entity)}`.replace(/\/$/, ""),
                `/${folder(lineage[0])}`.replace(/\/$/, ""),
              ),
        ]),
      );
      const least = Math.min(...new Set(distances.values()));
      prefer((entity) => distances.get(entity) === least);
      prefer((entity) => entity.kind === "package");
    }
    // A type and a value that share a name in one place are one thing to the author.
    const places = groupBy(entities, (entity) => this.#catalog.parent(entity));
    return places.size > 1
      ? { kind: "tie", entities: [...places.values()].map(([entity]) => entity!) }
      : { kind: "found", entity: entities[0]!, qualifiers };
  }

  #walk(start: Entity, steps: readonly Step[]): Reached {
    let current = [start];
    for (const step of steps) {
      const next = current.map((entity) => this.#step(entity, step, new Set()));
      const owner = current[0]!;
      current = next.flatMap((result) => (result === UNDOCUMENTED ? [] : result));
      if (current.length > 0) continue;
      if (next.includes(UNDOCUMENTED)) return UNDOCUMENTED;
      this.#dead ??= { owner, name: step.name };
      return [];
    }
    return current;
  }

  #step(owner: Entity, step: Step, seen: Set<Entity>): Reached {
    const { name } = step;
    if (seen.has(owner)) return [];
    seen.add(owner);
    if (owner.kind === "library") return owner.packages.flatMap((each) => this.#declarationsIn(each, name));
    if (owner.kind === "package") {
      const declarations = this.#declarationsIn(owner, name);
      const below =
        this.#byPath
          .get(posix.join(owner.path, name))
          ?.filter((each) => withoutExtension(each.path) === posix.join(owner.path, name)) ?? [];
      return declarations.length > 0 ? declarations : below;
    }
    const own = owner.kind === "module" ? this.#catalog.named(owner, name) : this.#membersOf(owner, step);
    if (own.length > 0) return own;
    const reexported = cached(this.#reexported, owner, () => {
      const byName = new Map<string, Entity[]>();
      for (const { name: exported, source } of reexportsOf(owner))
        for (const target of [this.#catalog.get(source.target) ?? []].flat())
          append(byName, exported, target);
      return byName;
    });
    if (reexported.has(name)) return reexported.get(name)!;

    // A value has the members of its type, and an alias those of what it stands for.
    const head =
      isDeclaration(owner) && typeof owner.type?.[0] === "object"
        ? this.#catalog.get(owner.type[0].target)
        : undefined;
    for (const further of [...(reexported.get("*") ?? []), ...(head ? [head] : [])]) {
      const found = this.#step(further, step, seen);
      if (found === UNDOCUMENTED || found.length > 0) return found;
    }
    const holders = isDeclaration(owner) ? [owner, ...this.#catalog.ancestors(owner)] : [owner];
    return holders.some(
      ({ id }) => this.#scopes.omitted.get(id)?.has(name) || this.#scopes.omitted.get(id)?.has(`#${name}`),
    )
      ? UNDOCUMENTED
      : [];
  }

  #membersOf(owner: Declaration, { sign, name, selector }: Step): Entity[] {
    const catalog = this.#catalog;
    const holders = [owner, ...catalog.ancestors(owner)];
    const bare = name.replace(/^["']|["']$/g, "");
    const members = holders.flatMap((holder) =>
      [...new Set([bare, JSON.stringify(bare), `#${bare}`])].flatMap((spelling) =>
        catalog.named(holder, spelling),
      ),
    );
    const wantsStatic = selector === "static" || (selector !== "instance" && sign === ".");
    const best =
      members.find((member) => !isMember(member) || member.modifiers.includes("static") === wantsStatic) ??
      members[0];
    if (best)
      return members.filter(
        (member) => member === best || (!isMember(member) && catalog.parent(member) === catalog.parent(best)),
      );

    if (
      owner.kind === "class" &&
      (name === owner.name || name === "constructor" || selector === "constructor")
    )
      return [catalog.named(owner, "constructor")[0] ?? owner];
    const module = catalog.moduleOf(owner);
    const inner =
      sign === "#"
        ? []
        : [
            ...catalog.named(module, `${owner.name}~${name}`),
            ...(sign === "~" ? catalog.named(module, name) : []),
          ];
    // A field has no anchor of its own, so a link to it leads to the type that shows it.
    return inner.length > 0
      ? inner.slice(0, 1)
      : holders.filter(({ fields }) => fields?.some((field) => field.name === name)).slice(0, 1);
  }

  #declarationsIn(each: Package, name: string): Declaration[] {
    return (
      cached(this.#inPackage, each, () =>
        groupBy(
          each.modules.flatMap(({ members }) => members),
          (member) => member.name,
        ),
      ).get(name) ?? []
    );
  }
}

/** Whether a name is one of the declaration's parameters or type parameters. */
function declaresLocally({ typeParameters, signatures }: Declaration, name: string): boolean {
  return [
    ...typeParameters,
    ...signatures.flatMap((signature) => [...signature.typeParameters, ...signature.parameters]),
  ].some((local) => local.name === name);
}
