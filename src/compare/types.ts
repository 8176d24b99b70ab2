/**
 * What the text of two types proves about the values that they allow.
 * @module
 */
import type { Type, TypeParameter } from "../model/project.ts";
import type { Both } from "../support/collections.ts";
import { armsOf, canonical, literalMembersOf, type Naming } from "./canonical.ts";
import { breaking, compatible, onlyIf, review, type Finding } from "./findings.ts";

/** The primitive type that an arm is, or is a literal of. */
function primitiveOf(arm: string): string | undefined {
  if (/^(?:string|number|bigint|boolean|symbol|null|undefined)$/.test(arm)) return arm;
  if (/^"[^"\\]*"$/.test(arm)) return "string";
  if (/^-?(?:0|[1-9]\d*)$/.test(arm)) return "number";
  return arm === "true" || arm === "false" ? "boolean" : undefined;
}

export function isPrimitive(arms: readonly string[]): boolean {
  return arms.length > 0 && arms.every(primitiveOf);
}

/** Whether every value of the arms `given` is one of the arms `allowed`. It is undefined if only a compiler can tell. */
function fits(given: readonly string[], allowed: readonly string[]): boolean | undefined {
  if (allowed.includes("any") || allowed.includes("unknown")) return true;
  const known = new Set(allowed);
  const rest = given
    .flatMap((arm) => (arm === "boolean" ? ["true", "false"] : arm))
    .filter((arm) => arm !== "never" && !known.has(arm) && !known.has(primitiveOf(arm) ?? arm));
  if (given.length === 0 || allowed.length === 0) return undefined;
  if (rest.length === 0) return true;
  return isPrimitive(allowed) && rest.some(primitiveOf) ? false : undefined;
}

/** Compares a type that users give to the library, which may safely grow. */
export function compareInput(subject: string, types: Both<Type>, namings: Both<Naming>): Finding[] {
  const [before, after] = [armsOf(types[0], namings[0]), armsOf(types[1], namings[1])];
  if (before.join() === after.join()) return [];
  const fit = fits(before, after);
  if (fit !== undefined)
    return [
      fit
        ? compatible(`${subject} accepts more.`)
        : breaking(`${subject} no longer accepts all that it did.`),
    ];

  const [had, has] = [literalMembersOf(types[0], namings[0]), literalMembersOf(types[1], namings[1])];
  if (had && has) {
    const required = (members: string[]): string[] =>
      members.flatMap((member) => /^(?:readonly )?"?([\w$]+)"? [:(<]/.exec(member)?.[1] ?? []);
    const key = required(has).find((name) => !required(had).includes(name));
    if (key) return [breaking(`${subject} now needs the property ${key}.`)];
    const isOptional = (member: string): boolean => /^(?:readonly )?\S+ \?/.test(member);
    if (
      had.every((each) => has.includes(each)) &&
      has.every((each) => had.includes(each) || isOptional(each))
    )
      return [compatible(`${subject} has a new optional property.`)];
  }
  return [review(`${subject} has another type.`)];
}

/** Compares a type that the library gives to users, which may safely shrink. */
export function compareResult(types: Both<Type | undefined>, namings: Both<Naming>): Finding[] {
  const [before, after] = [armsOf(types[0], namings[0]), armsOf(types[1], namings[1])];
  if (before.join() === after.join()) return [];
  // Users may do anything with `any`, so a more exact type can still break them.
  const fit = before.includes("any") ? undefined : before.join() === "void" || fits(after, before);
  if (fit) return [compatible("The result has a more exact type.")];
  return [onlyIf(fit === false, breaking("The result has another type."))];
}

export function compareTypeParameters(
  [before, after]: Both<readonly TypeParameter[]>,
  namings: Both<Naming>,
): Finding[] {
  const needed = (list: readonly TypeParameter[]): number => list.filter((each) => !each.default).length;
  if (needed(after) > needed(before)) return [breaking("It needs more type arguments.")];
  if (after.length < before.length) return [breaking("It takes fewer type arguments.")];
  return after.flatMap((now, index) => {
    const old = before[index];
    if (!old) return [compatible(`The type parameter ${now.name} is new.`)];
    return (["constraint", "default"] as const)
      .filter((part) => canonical(old[part], namings[0]) !== canonical(now[part], namings[1]))
      .map((part) => {
        const isLooser = part === "constraint" ? !now.constraint : !old.default;
        return (isLooser ? compatible : review)(`The ${part} of the type parameter ${now.name} has changed.`);
      });
  });
}
