/**
 * Walks two releases of a library side by side, from what users import down to the members.
 * @module
 */
import {
  hasOwnPage,
  isDeclaration,
  isMember,
  mainComments,
  mentionsOf,
  statusTag,
  typeText,
} from "../model/entities.ts";
import type { Change, Declaration, Entity, Module } from "../model/project.ts";
import { plainText } from "../model/rich-text.ts";
import { cached } from "../support/collections.ts";
import { isJavaScriptFile } from "../support/paths.ts";
import { compareDeclarations, judgeAddition, meaningsOf, namingsOf, type Setting } from "./declarations.ts";
import { excerptOf } from "./excerpt.ts";
import { breaking, compatible, type Finding, type Impact, onlyIf, review, worstOf } from "./findings.ts";
import { differingOverloads } from "./signatures.ts";
import type { Item, Scope, Surface } from "./surface.ts";
import type { Both } from "./types.ts";

const UNSTABLE_TAGS = ["alpha", "beta", "experimental"];

/** The way by which users reach a name. */
export interface Route {
  from: string[];
  /** Empty for an entry point itself. */
  name: string;
  holders: Both<Entity | undefined>;
  isUnstable: boolean;
}

export class Walk {
  readonly changes: Change[] = [];
  /** What each declaration of the later release was in the earlier. */
  readonly predecessors = new Map<Declaration, Declaration>();
  readonly #surfaces: Both<Surface>;
  readonly #isReadAlike: boolean;
  /**
   * A thing can be reached by many routes, and is reported for the first. So short routes come first, and those
   * through a subtype or a signature come after all others.
   */
  readonly #steps: [direct: (() => void)[], indirect: (() => void)[]] = [[], []];
  readonly #seen = new Map<Entity | string, Map<Entity | string, Change[]>>();

  /** `isReadAlike` is false for a model of an older tsdoc-gen, which lists fewer members and prints types differently. */
  constructor(surfaces: Both<Surface>, isReadAlike: boolean) {
    this.#surfaces = surfaces;
    this.#isReadAlike = isReadAlike;
  }

  /** Compares scopes, and all that they lead to. */
  run(roots: readonly [Both<Scope>, Route][]): void {
    for (const [scopes, route] of roots) this.#compareScopes(scopes, route);
    const [direct, indirect] = this.#steps;
    while (direct.length + indirect.length > 0)
      for (const step of (direct.length > 0 ? direct : indirect).splice(0)) step();
  }

  #compareScopes(scopes: Both<Scope>, outer: Route): void {
    const [before, after] = scopes;
    for (const key of new Set([...before.names.keys(), ...after.names.keys()])) {
      const items: Both<Item[]> = [before.names.get(key) ?? [], after.names.get(key) ?? []];
      const route = { ...outer, name: nameOf(outer.name, key) };
      const isInherited = items.every((list) => list.every(({ inherited }) => inherited));
      this.#steps[isInherited ? 1 : 0].push(() => this.#compareName(key, items, scopes, route));
    }
  }

  #compareName(key: string, [olds, news]: Both<Item[]>, scopes: Both<Scope>, route: Route): void {
    const successors = olds.map((old) => successorOf(old, news));
    for (const [index, old] of olds.entries()) {
      const now = successors[index];
      if (now) this.#comparePair([old, now], news, route);
      else
        this.#once(old.entity ?? route.name, `-${key}`, route, () =>
          this.#removed(old, news, scopes[1], route),
        );
    }
    for (const now of news.filter((each) => !successors.includes(each)))
      this.#once(now.entity ?? route.name, `+${key}`, route, () => this.#added(now, scopes[0], route));
  }

  /** Does the work for a pair unless another route has, and then only adds this route's specifiers to what was found. */
  #once(a: Entity | string, b: Entity | string, route: Route, work: () => void): void {
    const seen = cached(this.#seen, a, () => new Map<Entity | string, Change[]>());
    const found = seen.get(b);
    for (const change of found ?? [])
      if (change.name === route.name) change.from = [...new Set([...change.from, ...route.from])];
    if (found) return;
    const start = this.changes.length;
    work();
    seen.set(b, this.changes.slice(start));
  }

  #comparePair([old, now]: Both<Item>, namesakes: readonly Item[], outer: Route): void {
    const [before, after] = [old.entity, now.entity];
    if (!before || !after) return;
    const route = { ...outer, isUnstable: outer.isUnstable || this.#isUnstable(before) };
    this.#once(before, after, route, () => {
      if (isDeclaration(before) && isDeclaration(after)) {
        if (!this.predecessors.has(after)) this.predecessors.set(after, before);
        const impact = this.#changed([old.inherited ?? before, now.inherited ?? after], namesakes, route);
        // After a greater change, a name in its signature may stand for something else.
        if (impact === "compatible") this.#followHiddenTypes([before, after], route);
      }
      const hasMembers = (each: Declaration | Module): boolean =>
        !isDeclaration(each) || !each.type || each.members.length > 0;
      // Two values that name their types are compared by those names, and the types where they are declared.
      if (!hasMembers(before) && !hasMembers(after)) return;
      const scopes: Both<Scope> = [this.#surfaces[0].scopeOf(before), this.#surfaces[1].scopeOf(after)];
      // Members may have gone to another declaration of the name, as a class's static ones go to a constant.
      const isSameSort = before.kind === after.kind || (isObjectType(before) && isObjectType(after));
      const hasNamespace = namesakes.some(({ entity }) => entity !== after && entity?.kind === "namespace");
      const isComplete = scopes[1].isComplete && isSameSort && !hasNamespace;
      this.#compareScopes([scopes[0], { ...scopes[1], isComplete }], { ...route, holders: [before, after] });
    });
  }

  /** A type that is not exported still reaches users through the signatures that name it. */
  #followHiddenTypes([before, after]: Both<Declaration>, route: Route): void {
    // What a base has is compared as part of the types that inherit it.
    const named = (declaration: Declaration, { catalog }: Surface): Declaration[] =>
      catalog.all(mentionsOf({ ...declaration, heritage: [] }).flatMap(({ target }) => target ?? []));
    const later = named(after, this.#surfaces[1]);
    for (const old of named(before, this.#surfaces[0]).filter(({ imports }) => !imports?.length)) {
      const entity = later.find(({ name, kind }) => name === old.name && kind === old.kind);
      if (!entity || isMember(entity)) continue;
      const hidden: Route = { ...route, name: entity.name, holders: [undefined, undefined] };
      this.#steps[1].push(() => this.#comparePair([{ entity: old }, { entity }], [{ entity }], hidden));
    }
  }

  #changed(pair: Both<Declaration>, namesakes: readonly Item[], route: Route): Impact {
    const [before, after] = pair;
    const setting = this.#settingOf(route);
    const isCertain = this.#isReadAlike || wasReadAlike(pair, route.holders[0]);
    const findings = [
      ...lostMeanings(before, namesakes).map((each) => onlyIf(isCertain, each)),
      // Users cannot name a hidden type, so only its members can break them.
      ...compareDeclarations(pair, setting).map((each) =>
        onlyIf(isCertain && pair.every(isPlain) && !after.unexported, each),
      ),
    ];
    if (findings.length > 0) {
      const [gone, fresh] = differingOverloads(
        [before.signatures, after.signatures],
        namingsOf(pair, setting),
      );
      const areSame = gone.length + fresh.length === 0;
      const wereUnstable = gone.every(({ comment }) =>
        comment?.tags.some(({ name }) => UNSTABLE_TAGS.includes(name)),
      );
      this.#record(
        "changed",
        findings,
        { ...route, isUnstable: route.isUnstable || (gone.length > 0 && wereUnstable) },
        {
          target: after.id,
          ...((areSame || gone.length > 0) && {
            before: excerptOf(before, areSame ? before.signatures : gone),
          }),
          ...((areSame || fresh.length > 0) && {
            after: excerptOf(after, areSame ? after.signatures : fresh),
          }),
        },
      );
    }
    const notices = (each: Declaration): string[] =>
      mainComments(each).flatMap(({ tags }) =>
        tags.filter(({ name }) => name === "deprecated").map(({ body }) => plainText(body).trim()),
      );
    const isWhole = statusTag(after, "deprecated") !== undefined;
    if (!statusTag(before, "deprecated") && (isWhole || notices(after).length > notices(before).length)) {
      const reasons = [
        isWhole ? "" : "Some overloads.",
        ...notices(after).filter((each) => !notices(before).includes(each)),
      ];
      this.#record("deprecated", reasons.filter(Boolean).map(compatible), route, { target: after.id });
    }
    return worstOf(findings);
  }

  #removed({ entity, inherited }: Item, namesakes: readonly Item[], scope: Scope, route: Route): void {
    const [, holder] = route.holders;
    const declaration = inherited ?? (isDeclaration(entity) ? entity : undefined);
    const isUnstable = route.isUnstable || (entity !== undefined && this.#isUnstable(entity));
    this.#record(
      "removed",
      this.#judgeRemoval(declaration, namesakes, scope, holder),
      { ...route, isUnstable },
      {
        ...(holder && { target: holder.id }),
        ...(declaration && { before: excerptOf(declaration) }),
      },
    );
  }

  #judgeRemoval(
    declaration: Declaration | undefined,
    namesakes: readonly Item[],
    scope: Scope,
    holder: Entity | undefined,
  ): Finding[] {
    const doubt = doubtAboutRemoval(declaration, namesakes, scope, holder);
    if (doubt) return [review(doubt)];
    // Which members a subtype shows, and whether a constructor is shown, depends on rules that have changed.
    const hasBases = isDeclaration(holder) && holder.heritage.length > 0;
    const isShownAlike =
      declaration && isPlain(declaration) && declaration.kind !== "constructor" && !hasBases;
    return [
      this.#isReadAlike || isShownAlike
        ? breaking("")
        : review("An older tsdoc-gen listed it, and it may only be hidden now."),
    ];
  }

  #added({ entity, inherited }: Item, scope: Scope, route: Route): void {
    const declaration = inherited ?? (isDeclaration(entity) ? entity : undefined);
    // An older tsdoc-gen did not list these, so their absence says nothing.
    if (!this.#isReadAlike && declaration?.derived) return;
    const isCertain =
      scope.isComplete && (this.#isReadAlike || !inherited) && !(declaration && hasComputedKey(declaration));
    const findings = declaration ? judgeAddition(declaration, this.#settingOf(route)) : [];
    const needsArguments = ({ kind, signatures }: Declaration): boolean =>
      kind === "constructor" &&
      signatures.every(
        ({ parameters: [first] }) =>
          first && !first.optional && !first.rest && typeText(first.type) !== "void",
      );
    if (declaration && findings.length === 0 && needsArguments(declaration))
      findings.push(review("It needs arguments, which breaks code that used the default constructor."));
    this.#record(
      "added",
      findings.map((each) => onlyIf(isCertain, each)),
      route,
      {
        ...(entity && { target: entity.id }),
        ...(declaration && { after: excerptOf(declaration) }),
      },
    );
  }

  #record(action: Change["action"], findings: readonly Finding[], route: Route, rest: Partial<Change>): void {
    this.changes.push({
      action,
      impact: worstOf(findings),
      name: route.name,
      from: route.from,
      reasons: [...new Set(findings.map(({ reason }) => reason))].filter((reason) => reason !== ""),
      ...(route.isUnstable && { unstable: true }),
      ...rest,
    });
  }

  #settingOf({ holders }: Route): Setting {
    return { surfaces: this.#surfaces, holders };
  }

  #isUnstable(entity: Entity): boolean {
    return this.#surfaces[0].catalog.lineage(entity).some(isUnstable);
  }
}

export function isUnstable(entity: Entity): boolean {
  return UNSTABLE_TAGS.some((tag) => statusTag(entity, tag));
}

/** Whether it is TypeScript as its author wrote it, and not something that was worked out. */
function isPlain({ derived, place }: Declaration): boolean {
  return !derived && !isJavaScriptFile(place.file);
}

/** Whether an older tsdoc-gen gave the same facts. It missed some overloads, type-only exports and `as const`. */
function wasReadAlike([before, after]: Both<Declaration>, holder: Entity | undefined): boolean {
  const isInValue = isDeclaration(holder) && !hasOwnPage(holder);
  const isTypeOnly = after.imports?.some(({ typeOnly }) => typeOnly) ?? false;
  return (
    isPlain(before) &&
    isPlain(after) &&
    before.signatures.length === after.signatures.length &&
    !isInValue &&
    !isTypeOnly
  );
}

/** The constant in such a key may have been renamed, while the key is the same. */
function hasComputedKey({ kind, name }: Declaration): boolean {
  return kind !== "index" && /^\[(?!Symbol\.)/.test(name);
}

/** Says why something that is no longer listed may still exist. */
function doubtAboutRemoval(
  declaration: Declaration | undefined,
  namesakes: readonly Item[],
  scope: Scope,
  holder: Entity | undefined,
): string | undefined {
  if (!scope.isComplete) return "It may still come from something whose members are not listed.";
  if (declaration?.kind === "namespace" && namesakes.length > 0) return "The name is no longer a namespace.";
  if (!declaration || !isMember(declaration)) return undefined;
  const { kind, name, signatures } = declaration;
  if (kind === "constructor" && signatures.every(({ parameters }) => parameters.length === 0))
    return "The class now has either the default constructor or a private one.";
  if (kind === "method" && name in Object.prototype)
    return "The method that every object has takes its place.";
  if (kind === "call" && isDeclaration(holder) && holder.signatures.length > 0)
    return "It is now declared as a function.";
  if (hasComputedKey(declaration)) return "Its key may only have another name.";
  return scope.names.has("(index)") ? "An index signature may take its place." : undefined;
}

function isObjectType({ kind }: Entity): boolean {
  return kind === "interface" || kind === "type";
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

/** A namespace, and a name from another package, may have any meaning. */
function lostMeanings(before: Declaration, namesakes: readonly Item[]): Finding[] {
  const kept = namesakes.flatMap(({ entity }): string[] => {
    if (!isDeclaration(entity)) return ["type", "value"];
    return entity.kind === "namespace" ? ["value"] : meaningsOf(entity);
  });
  return meaningsOf(before)
    .filter((meaning) => !kept.includes(meaning))
    .map((meaning) => breaking(`It can no longer be used as a ${meaning}.`));
}
