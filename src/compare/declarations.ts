/**
 * The rules for one declaration: what it means that it has changed, is new or is gone.
 * @module
 */
import { isDeclaration, isMember, isType } from "../model/entities.ts";
import type { Declaration, Entity, Modifier } from "../model/project.ts";
import { armsOf, canonical, literalMembersOf, type Naming, within } from "./canonical.ts";
import { breaking, compatible, type Finding, onlyIf, review } from "./findings.ts";
import { compareOverloads, fewestArguments } from "./signatures.ts";
import type { Surface } from "./surface.ts";
import type { Both } from "../support/collections.ts";
import { compareInput, compareTypeParameters, isPrimitive } from "./types.ts";

/** Where a declaration is reached. */
export interface Setting {
  surfaces: Both<Surface>;
  /** The module or the type that has it in each release. */
  holders: Both<Entity | undefined>;
}

const has = ({ modifiers }: Declaration, modifier: Modifier): boolean => modifiers.includes(modifier);

/** How a name can be used. A class is both a type and a value. */
export function meaningsOf(declaration: Declaration): ("type" | "value")[] {
  const { kind, imports = [] } = declaration;
  if (kind === "namespace") return [];
  const isTypeOnly =
    kind === "interface" || kind === "type" || (imports.length > 0 && imports.every((each) => each.typeOnly));
  return [...(isType(declaration) ? ["type" as const] : []), ...(isTypeOnly ? [] : ["value" as const])];
}

export function namingsOf([before, after]: Both<Declaration>, { surfaces, holders }: Setting): Both<Naming> {
  return [
    within(surfaces[0].namingIn(holders[0]), before.typeParameters),
    within(surfaces[1].namingIn(holders[1]), after.typeParameters),
  ];
}

export function compareDeclarations(pair: Both<Declaration>, setting: Setting): Finding[] {
  const [before, after] = pair;
  const namings = namingsOf(pair, setting);
  if (before.role === "prop" && after.role === "prop" && before.type && after.type)
    return [...judgeNeed(pair), ...compareInput("The prop", [before.type, after.type], namings)];
  return [
    ...compareModifiers(pair, setting),
    ...compareTypeParameters([before.typeParameters, after.typeParameters], namings),
    ...compareBases(pair, namings),
    ...compareShapes(pair, namings, setting),
  ];
}

function judgeNeed([before, after]: Both<Declaration>): Finding[] {
  if (before.required === after.required) return [];
  return [after.required ? breaking("The prop is now required.") : compatible("The prop is now optional.")];
}

/** What it means that a type has a member which it did not have. */
export function judgeAddition(member: Declaration, setting: Setting): Finding[] {
  if (!isMember(member)) return [];
  if (member.role) return member.required ? [breaking("It is a required prop.")] : [];
  // A private constructor is not in a model, so the class may not have had the default one.
  if (member.kind === "constructor" && setting.holders[0]?.kind === "class")
    return member.signatures.every((signature) => fewestArguments(signature) > 0)
      ? [review("It needs arguments, which breaks code that used the default constructor.")]
      : [];
  if (has(member, "abstract") && !has(member, "optional")) return [breaking("Subclasses must implement it.")];
  return has(member, "optional") || member.kind === "index"
    ? []
    : judgeRequirement("It is required", setting);
}

function judgeRequirement(fact: string, { surfaces, holders: [holder] }: Setting): Finding[] {
  const type = holder && surfaces[0].catalog.lineage(holder).findLast((entity) => !isMember(entity));
  if (!isDeclaration(type) || (type.kind !== "interface" && type.kind !== "type")) return [];
  return surfaces[0].isMadeByUsers(type) && type === holder
    ? [breaking(`${fact}, so every value of the type must have it.`)]
    : [review(`${fact}, which breaks code that makes values of the type itself.`)];
}

function compareModifiers([before, after]: Both<Declaration>, setting: Setting): Finding[] {
  const isReadonly = (each: Declaration): boolean =>
    has(each, "readonly") || each.kind === "enum-member" || (each.kind === "accessor" && !has(each, "set"));
  const turn = (test: Modifier | typeof isReadonly, gained: Finding[], lost: Finding[]): Finding[] => {
    const [was, is] = [before, after].map((each) =>
      typeof test === "string" ? has(each, test) : test(each),
    );
    return was === is ? [] : is ? gained : lost;
  };
  const required = judgeRequirement("It is now required", setting);
  return [
    ...turn("protected", [breaking("It is now protected.")], [compatible("It is now public.")]),
    ...(before.kind === "enum" && after.kind === "enum"
      ? turn("const", [breaking("It is now a const enum.")], [compatible("It is no longer a const enum.")])
      : []),
    ...turn("abstract", [breaking("It is now abstract.")], [compatible("It is no longer abstract.")]),
    ...turn(
      isReadonly,
      [onlyIf(isMember(before) && before.signatures.length === 0, breaking("It is now read-only."))],
      [compatible("It can now be set.")],
    ),
    ...turn(
      "optional",
      [review("It is now optional, so code that reads it may find none.")],
      required.length > 0 ? required : [compatible("It is no longer optional.")],
    ),
  ];
}

/** A lost base may matter even if the members stay, as for `instanceof`. */
function compareBases([before, after]: Both<Declaration>, namings: Both<Naming>): Finding[] {
  const clauses = [after, ...namings[1].catalog.ancestors(after)].flatMap(({ heritage }) => heritage);
  const bases = clauses.map(({ type }) => canonical(type, namings[1]));
  return before.heritage.some(({ type }) => !bases.includes(canonical(type, namings[0])))
    ? [review("What it extends or implements has changed.")]
    : [];
}

/** Compares what can be called by its signatures, and all else by its type. */
function compareShapes(pair: Both<Declaration>, namings: Both<Naming>, setting: Setting): Finding[] {
  const [before, after] = pair;
  const [wasCallable, isCallable] = pair.map(({ signatures }) => signatures.length > 0);
  if (wasCallable && isCallable) {
    const findings = compareOverloads([before.signatures, after.signatures], namings);
    return findings.map((finding) => onlyIf(isCalledByUsers(before, setting), finding));
  }
  if (wasCallable && (after.kind === "class" || isPrimitive(armsOf(after.type, namings[1]))))
    return [breaking("It can no longer be called.")];

  // The members of an object type are compared one by one.
  const [was, is] = pair.map(({ kind, type, members }, side) => {
    const isListed = members.length > 0 && (!type || literalMembersOf(type, namings[side]!));
    return isListed || kind === "interface" ? "" : canonical(type, namings[side]!);
  });
  // A property may become an accessor, and a constant a variable, and nobody need notice.
  const isPlainValue = (each: Declaration): boolean => isMember(each) || meaningsOf(each).join() === "value";
  const isSameKind = before.kind === after.kind || (pair.every(isPlainValue) && wasCallable === isCallable);
  const findings = isSameKind ? [] : [review("It is another kind of declaration.")];
  if (was !== is && findings.length === 0) {
    const isValueOnly = before.value !== undefined && after.value !== undefined && before.kind === "constant";
    findings.push((isValueOnly ? compatible : review)("It has another type."));
  }
  if (before.setter && after.setter)
    findings.push(...compareInput("The setter", [before.setter.type, after.setter.type], namings));
  return findings;
}

/** A callback that gains a parameter breaks nobody, so the rules for calls hold only for what the library implements. */
function isCalledByUsers(declaration: Declaration, { surfaces, holders: [holder] }: Setting): boolean {
  const { kind } = declaration;
  if (kind === "type" || kind === "index" || has(declaration, "abstract") || has(declaration, "optional"))
    return false;
  if (!isMember(declaration) || !isDeclaration(holder)) return true;
  if (holder.kind === "constant") return true;
  const isMethod = kind === "method" || kind === "constructor";
  return isMethod && !isMember(holder) && surfaces[0].isMadeByLibrary(holder);
}
