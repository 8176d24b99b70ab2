/**
 * Whether the calls that one list of overloads allowed are allowed by another.
 * @module
 */
import { typeText } from "../model/entities.ts";
import type { Parameter, Signature, Type } from "../model/project.ts";
import type { Both } from "../support/collections.ts";
import { LIMITS } from "../support/limits.ts";
import { plural } from "../support/words.ts";
import { canonical, within, type Naming } from "./canonical.ts";
import { breaking, compatible, onlyIf, review, worstOf, type Finding } from "./findings.ts";
import { compareInput, compareResult, compareTypeParameters } from "./types.ts";

/** The overloads of each release that the other does not have. */
export function differingOverloads(
  [before, after]: Both<readonly Signature[]>,
  namings: Both<Naming>,
): Both<Signature[]> {
  const had = before.map((signature) => spell(signature, namings[0]));
  const has = after.map((signature) => spell(signature, namings[1]));
  const [earlier, later] = [new Set(had), new Set(has)];
  return [
    before.filter((_, index) => !later.has(had[index]!)),
    after.filter((_, index) => !earlier.has(has[index]!)),
  ];
}

export function compareOverloads(overloads: Both<readonly Signature[]>, namings: Both<Naming>): Finding[] {
  const [before, after] = overloads;
  const [gone, fresh] = differingOverloads(overloads, namings);
  if (before.length === 1 && after.length === 1)
    return gone.length === 0 ? [] : compareSignatures([before[0]!, after[0]!], namings);

  if (gone.length > LIMITS.comparedCandidates) return [review("Many of its overloads have changed.")];
  const findings = gone.flatMap((old) => {
    // Several overloads may share the calls of one, so each number of arguments is tried on its own.
    const isRefused = callsOf(old).some((call) =>
      after.every((now) => worstOf(compareArguments([call, now], namings)) === "breaking"),
    );
    if (isRefused) return [breaking("An overload is gone, and no other takes its arguments.")];
    const isCovered = after.some((now) => worstOf(compareSignatures([old, now], namings)) === "compatible");
    return [
      isCovered ? compatible("An overload allows more.") : review("An overload has changed or is gone."),
    ];
  });
  return fresh.length > gone.length ? [...findings, compatible("It has a new overload.")] : findings;
}

function spell(signature: Signature, outer: Naming): string {
  const naming = within(outer, signature.typeParameters);
  return JSON.stringify([
    signature.typeParameters.map((each) => [
      canonical(each.constraint, naming),
      canonical(each.default, naming),
    ]),
    signature.parameters.map((each) => [
      each.name === "this",
      each.rest ? "rest" : isOptional(each),
      canonical(acceptedBy(each), naming),
    ]),
    canonical(signature.returns, naming),
  ]);
}

function isOptional({ optional, rest, default: fallback, type }: Parameter): boolean {
  return (
    optional === true ||
    rest === true ||
    fallback !== undefined ||
    /(?:^|\| )void(?: \||$)/.test(typeText(type))
  );
}

/** An optional parameter takes `undefined`, whether or not its type says so. */
function acceptedBy(parameter: Parameter): Type {
  const { type, rest } = parameter;
  return isOptional(parameter) && !rest && !/^$|^\{|=>/.test(typeText(type))
    ? [...type, " | undefined"]
    : type;
}

function argumentsOf({ parameters }: Signature): Parameter[] {
  return parameters.filter(({ name }) => name !== "this");
}

export function fewestArguments(signature: Signature): number {
  return argumentsOf(signature).findLastIndex((parameter) => !isOptional(parameter)) + 1;
}

/** The signature once for each number of arguments that it takes. */
function callsOf(signature: Signature): Signature[] {
  const all = argumentsOf(signature);
  if (all.some(({ rest }) => rest)) return [signature];
  const fewest = fewestArguments(signature);
  return Array.from({ length: all.length - fewest + 1 }, (_, more) => ({
    ...signature,
    parameters: all.slice(0, fewest + more).map(({ name, type }) => ({ name, type })),
  }));
}

function compareSignatures(signatures: Both<Signature>, outer: Both<Naming>): Finding[] {
  const [before, after] = signatures;
  const namings = namingsIn(signatures, outer);
  const receiver = ({ parameters }: Signature, naming: Naming): string =>
    canonical(parameters.find(({ name }) => name === "this")?.type, naming);
  return [
    ...compareArguments(signatures, outer),
    ...compareResult([before.returns, after.returns], namings),
    // The type arguments of a call are mostly inferred.
    ...compareTypeParameters([before.typeParameters, after.typeParameters], namings).map((each) =>
      onlyIf(false, each),
    ),
    ...(receiver(before, namings[0]) === receiver(after, namings[1])
      ? []
      : [review("It needs another this.")]),
  ];
}

function namingsIn([before, after]: Both<Signature>, outer: Both<Naming>): Both<Naming> {
  return [within(outer[0], before.typeParameters), within(outer[1], after.typeParameters)];
}

function compareArguments(signatures: Both<Signature>, outer: Both<Naming>): Finding[] {
  const namings = namingsIn(signatures, outer);
  const [before, after] = [argumentsOf(signatures[0]), argumentsOf(signatures[1])];
  const [needed, needs] = [fewestArguments(signatures[0]), fewestArguments(signatures[1])];
  // A rest parameter may be a tuple, which hides how many arguments there are.
  const hadRest = before.some(({ rest }) => rest);
  const findings = after.flatMap((now, index): Finding[] => {
    const old = before[index];
    const subject = `The parameter ${now.name}`;
    if (index >= needed && index < needs)
      return [onlyIf(!hadRest, breaking(`${subject} is ${old ? "now" : "new and"} required.`))];
    if (!old) return [(hadRest ? review : compatible)(`${subject} is new and optional.`)];
    if (old.rest !== now.rest)
      return [review(`${subject} ${now.rest ? "is now" : "is no longer"} a rest parameter.`)];
    const isFreed = index < needed && index >= needs;
    const types: Both<Type> = isFreed ? [old.type, now.type] : [acceptedBy(old), acceptedBy(now)];
    const own = compareInput(subject, types, namings);
    return isFreed ? [compatible(`${subject} is now optional.`), ...own] : own;
  });
  if (before.length <= after.length || after.some(({ rest }) => rest)) return findings;
  return [...findings, onlyIf(!hadRest, breaking(`It takes only ${plural(after.length, "argument")}.`))];
}
