/**
 * Walks two releases of a library side by side, from what users import down to the members, and pairs things up.
 * @module
 */
import { isDeclaration, isMember, mentionsOf } from "../model/entities.ts";
import type { Change, Declaration, Entity, Module } from "../model/project.ts";
import { cached, type Both } from "../support/collections.ts";
import { meaningsOf } from "./declarations.ts";
import type { Item, Scope, Surface } from "./surface.ts";
import { added, changed, deprecated, entryFor, isUnstable, removed, type Route } from "./verdicts.ts";

type Step = () => void;

export class Walk {
  readonly changes: Change[] = [];
  /** What each declaration of the later release was in the earlier. */
  readonly predecessors = new Map<Declaration, Declaration>();
  /**
   * A thing can be reached by many routes, and is reported for the first. So short routes come first, then those
   * through a subtype or a signature, and last those that would excuse a breaking change.
   */
  readonly #steps: [direct: Step[], indirect: Step[], unstable: Step[]] = [[], [], []];
  readonly #routes = new Map<Entity, Route>();
  readonly #seen = new Map<Entity | string, Map<Entity | string, Change[]>>();

  /** Compares scopes, and all that they lead to. */
  constructor(roots: readonly [Both<Scope>, Route][]) {
    for (const [scopes, route] of roots) this.#compareScopes(scopes, route);
    const next = (): Step[] | undefined => this.#steps.find(({ length }) => length > 0);
    for (let steps = next(); steps; steps = next()) for (const step of steps.splice(0)) step();
    this.#addUnclaimed(roots[0]![1]);
  }

  /** Lists what the checker has found on declarations that the walk did not pair, by the route to the nearest that it did. */
  #addUnclaimed(nowhere: Route): void {
    for (const { declarations, name, findings } of nowhere.proven?.rest() ?? []) {
      const lineage = declarations.flatMap((each, side) =>
        each ? nowhere.surfaces[side]!.catalog.lineage(each).toReversed() : [],
      );
      const nearest = lineage.map((each) => this.#routes.get(each)).find(Boolean) ?? nowhere;
      const route = through(declarations[0], { ...nearest, name, holders: [undefined, undefined] });
      this.changes.push(...entryFor(declarations, findings, route));
    }
  }

  #schedule(route: Route, isDirect: boolean, step: Step): void {
    this.#steps[route.isUnstable ? 2 : isDirect ? 0 : 1].push(step);
  }

  #compareScopes(scopes: Both<Scope>, outer: Route): void {
    const [before, after] = scopes;
    for (const key of new Set([...before.names.keys(), ...after.names.keys()])) {
      const items: Both<Item[]> = [before.names.get(key) ?? [], after.names.get(key) ?? []];
      const route = { ...outer, name: nameOf(outer.name, key), isHidden: false };
      const isDirect = items.flat().some(({ inherited }) => !inherited);
      this.#schedule(route, isDirect, () => this.#compareName(key, items, scopes, route));
    }
  }

  #compareName(key: string, [olds, news]: Both<Item[]>, scopes: Both<Scope>, outer: Route): void {
    const successors = olds.map((old) => successorOf(old, news));
    for (const [index, old] of olds.entries()) {
      const [now, route] = [successors[index], through(old.entity, outer)];
      if (now) this.#comparePair([old, now], news, route);
      else this.#once(old.entity ?? route.name, `-${key}`, route, () => removed(old, scopes[1], route));
    }
    for (const now of news.filter((each) => !successors.includes(each)))
      this.#once(now.entity ?? outer.name, `+${key}`, outer, () => added(now, scopes[0], outer));
  }

  /** Does the work for a pair unless another route has, and then only adds this route's specifiers to what was found. */
  #once(a: Entity | string, b: Entity | string, route: Route, work: () => Change[]): void {
    const seen = cached(this.#seen, a, () => new Map<Entity | string, Change[]>());
    if (!seen.has(b)) this.changes.push(...cached(seen, b, work));
    for (const change of seen.get(b)!)
      if (change.name === route.name) change.from = [...new Set([...change.from, ...route.from])];
  }

  #comparePair([old, now]: Both<Item>, namesakes: readonly Item[], route: Route): void {
    const [before, after] = [old.entity, now.entity];
    if (!before || !after) return;
    this.#once(before, after, route, () => {
      this.#compareMembers([before, after], namesakes, route);
      if (!isDeclaration(before) || !isDeclaration(after)) return [];
      if (!this.predecessors.has(after)) this.predecessors.set(after, before);
      for (const each of [before, after]) cached(this.#routes, each, () => route);
      const pair: Both<Declaration> = [old.inherited ?? before, now.inherited ?? after];
      const changes = changed(pair, namesakes, route);
      // After a greater change, a name in its signature may stand for something else.
      if (route.proven || changes.every(({ impact }) => impact === "compatible"))
        this.#followHiddenTypes([before, after], route);
      return [...changes, ...deprecated(pair, route)];
    });
  }

  #compareMembers(holders: Both<Declaration | Module>, namesakes: readonly Item[], route: Route): void {
    // Two values that name their types are compared by those names, and the types where they are declared.
    if (holders.every((each) => isDeclaration(each) && each.type && each.members.length === 0)) return;
    const [[before, after], [earlier, later]] = [holders, route.surfaces];
    const scope = later.scopeOf(after);
    // What became of the members of another kind of thing is not known: a class's static ones may go to a constant.
    const isSameSort =
      before.kind === after.kind || holders.every(({ kind }) => kind === "interface" || kind === "type");
    const merged = namesakes.flatMap(({ entity }) =>
      entity && entity !== after && (entity.kind === "namespace" || after.kind === "namespace")
        ? entity.members.map(({ name }) => name)
        : [],
    );
    this.#compareScopes(
      [
        earlier.scopeOf(before),
        { ...scope, isComplete: scope.isComplete && isSameSort, merged: new Set(merged) },
      ],
      { ...route, holders },
    );
  }

  /** A type that is not exported still reaches users through the signatures that name it. */
  #followHiddenTypes([before, after]: Both<Declaration>, outer: Route): void {
    // What a base has is compared as part of the types that inherit it.
    const named = (declaration: Declaration, { catalog }: Surface): Declaration[] => [
      ...new Set(
        catalog.all(mentionsOf({ ...declaration, heritage: [] }).flatMap(({ target }) => target ?? [])),
      ),
    ];
    const [earlier, later] = [named(before, outer.surfaces[0]), named(after, outer.surfaces[1])];
    for (const old of earlier.filter(({ imports }) => !imports?.length)) {
      const isNamesake = ({ name, kind }: Declaration): boolean => name === old.name && kind === old.kind;
      // Where one signature names two types of one name, only their homes tell which is which.
      const isAmbiguous = [earlier, later].some((types) => types.filter(isNamesake).length > 1);
      const entity = later.find((type) => (isAmbiguous ? type.id === old.id : isNamesake(type)));
      if (!entity || isMember(entity)) continue;
      const route = through(old, {
        ...outer,
        name: entity.name,
        holders: [undefined, undefined],
        isHidden: true,
      });
      this.#schedule(route, false, () =>
        this.#comparePair([{ entity: old }, { entity }], [{ entity }], route),
      );
    }
  }
}

/** The route once it has reached something of the earlier release. */
function through(entity: Entity | undefined, route: Route): Route {
  const lineage = entity ? route.surfaces[0].catalog.lineage(entity) : [];
  return lineage.some(isUnstable) ? { ...route, isUnstable: true } : route;
}

function nameOf(outer: string, key: string): string {
  const name = key.replace(/^static /, "");
  if (name === "(constructor)") return `new ${outer}`;
  if (name === "(call)" || name === "(index)") return outer + (name === "(call)" ? "()" : "[]");
  return outer === "" || name.startsWith("[") ? outer + name : `${outer}.${name}`;
}

/** Which of the things that now have a name took the place of an earlier one. A type and a value may share a name. */
function successorOf({ entity: old }: Item, news: readonly Item[]): Item | undefined {
  const meanings = (entity: Item["entity"]): string[] => (isDeclaration(entity) ? meaningsOf(entity) : []);
  return (
    news.find(({ entity }) => entity?.kind === old?.kind) ??
    news.find(({ entity }) => meanings(entity).some((meaning) => meanings(old).includes(meaning))) ??
    news.find(({ entity }) => meanings(entity).length === 0) ??
    news[0]
  );
}
