import { posix } from "node:path";
import type { Catalog } from "../../model/catalog.ts";
import type { CompilerFacts } from "../../model/compiler-facts.ts";
import { isDeclaration, isMember, typeText } from "../../model/entities.ts";
import type { Declaration, Entity } from "../../model/project.ts";
import type { Step } from "../../model/reference.ts";
import { isEvent } from "../../model/status.ts";
import type { NameIndex } from "./name-index.ts";

/** The indexes that following a reference needs. */
export interface LookupContext {
  catalog: Catalog;
  names: NameIndex;
  facts: CompilerFacts;
}

/** A name that its owner does not have. */
export interface DeadEnd {
  owner: Entity;
  name: string;
}

/**
 * Goes from an entity down through some names. A type and a value may share a name, so several may arrive.
 * A name with no sign before it means only a member that the entity itself has or inherits.
 */
export function follow(
  context: LookupContext,
  start: Entity,
  steps: readonly Step[],
): Entity[] | "undocumented" | DeadEnd {
  let current = [start];
  for (const step of steps) {
    const holders = current.map((owner) =>
      isDeclaration(owner) && step.sign === "" ? [owner] : withStandIns(context, owner),
    );
    const next = holders.flatMap((list) => firstFound(list, (holder) => within(context, holder, step)));
    if (next.length === 0) {
      const exists = holders
        .flat()
        .some((holder) => omits(context, holder, step.name) || implies(holder, step));
      return exists ? "undocumented" : { owner: current[0]!, name: step.name };
    }
    current = next;
  }
  return current;
}

function firstFound(holders: readonly Entity[], find: (holder: Entity) => Entity[]): Entity[] {
  for (const holder of holders) {
    const found = find(holder);
    if (found.length > 0) return found;
  }
  return [];
}

/** An entity, and those whose members it has too: a module that it re-exports whole, a value's type, an alias's meaning. */
function withStandIns({ catalog, names }: LookupContext, owner: Entity): Entity[] {
  const all = new Set([owner]);
  for (const each of all) {
    const head = isDeclaration(each) ? each.type?.[0] : undefined;
    const type = typeof head === "object" ? catalog.get(head.target) : undefined;
    for (const further of [...names.reexported(each, "*"), ...(type ? [type] : [])]) all.add(further);
  }
  return [...all];
}

function within(context: LookupContext, owner: Entity, step: Step): Entity[] {
  const { catalog, names } = context;
  const { name } = step;
  if (owner.kind === "library") return owner.packages.flatMap((each) => names.inPackage(each, name));
  if (owner.kind === "package") {
    const declarations = names.inPackage(owner, name);
    return declarations.length > 0 ? declarations : names.at(posix.join(owner.path, name));
  }
  const own = owner.kind === "module" ? catalog.named(owner, name) : membersNamed(catalog, owner, step);
  return own.length > 0 ? own : names.reexported(owner, name);
}

function membersNamed(catalog: Catalog, owner: Declaration, { sign, name, selector }: Step): Declaration[] {
  const holders = [owner, ...catalog.ancestors(owner), ...catalog.all(owner.staticsFrom)];
  const bare = name.replace(/^["']|["']$/g, "");
  const members = holders.flatMap((holder) =>
    [bare, JSON.stringify(bare), `#${bare}`].flatMap((spelling) => catalog.named(holder, spelling)),
  );
  const wantsStatic = selector === "static" || (selector !== "instance" && sign === ".");
  // An event may have the name of a method.
  const fitting = members.filter((member) => isEvent(member) === (selector === "event"));
  const best =
    fitting.find((member) => !isMember(member) || member.modifiers.includes("static") === wantsStatic) ??
    fitting[0] ??
    members[0];
  const isConstructor =
    owner.kind === "class" &&
    (name === "constructor" || selector === "constructor" || (name === owner.name && sign !== "" && !best));
  if (isConstructor) return [catalog.named(owner, "constructor")[0] ?? owner];
  if (best) return isMember(best) ? [best] : catalog.named(catalog.parent(best) as Declaration, best.name);

  // JSDoc's `Class~Type` is declared beside the class, under that whole name or the last part of it.
  const module = catalog.moduleOf(owner);
  const [inner] =
    sign === "#" || sign === ""
      ? []
      : [
          ...catalog.named(module, `${owner.name}~${name}`),
          ...(sign === "~" ? catalog.named(module, name) : []),
        ];
  // A field has no anchor of its own, so a link to it leads to the type that shows it.
  const found = inner ?? holders.find((holder) => hasField(holder, name, sign));
  return found ? [found] : [];
}

/** Whether a name is among a declaration's fields, or, after a sign, is a key at any depth of its type. */
function hasField({ fields = [], type = [] }: Declaration, name: string, sign: Step["sign"]): boolean {
  if (fields.some((field) => field.name === name)) return true;
  if (sign === "") return false;
  const keys = [
    ...typeText(type).matchAll(/(?<=[{;] (?:readonly )?)[\p{ID_Continue}$]+(?=\??[:(<])/gu),
  ].flat();
  return keys.includes(name) || fields.some((field) => field.name.split(".").includes(name));
}

const OF_EVERY_OBJECT = ["toString", "toLocaleString", "valueOf", "hasOwnProperty"];

/** Whether a name exists but has no anchor: a parameter, or a method that every object has. */
function implies(owner: Entity, { sign, name }: Step): boolean {
  if (sign === "" || !isDeclaration(owner)) return false;
  const parameters = owner.signatures.flatMap((signature) => signature.parameters);
  return OF_EVERY_OBJECT.includes(name) || parameters.some((parameter) => parameter.name === name);
}

function omits({ catalog, facts }: LookupContext, owner: Entity, name: string): boolean {
  const holders = isDeclaration(owner) ? [owner, ...catalog.ancestors(owner)] : [owner];
  return holders.some(({ id }) =>
    [name, `#${name}`].some((spelling) => facts.omitted.get(id)?.has(spelling)),
  );
}
