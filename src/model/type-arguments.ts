/**
 * Fills type arguments into types. It works on the tokens, so the rest of a type still reads as it was written.
 * @module
 */
import { joinStrings } from "../support/collections.ts";
import { hasWord } from "../support/identifiers.ts";
import type { Catalog } from "./catalog.ts";
import { typeText } from "./entities.ts";
import type { Declaration, Parameter, Signature, Type } from "./project.ts";
import { splitOutsideBrackets } from "./reference.ts";

/** The type for each type parameter, by its name. */
export type TypeArguments = ReadonlyMap<string, Type>;

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
/** A string, or a name that is neither a key nor the name of a parameter. */
const STRING_OR_NAME = new RegExp(
  String.raw`${STRING.source}|(?<![\p{ID_Continue}$])[\p{ID_Start}$_][\p{ID_Continue}$]*(?![\p{ID_Continue}$(]|\??:)`,
  "gu",
);
/** What declares a type parameter within a type: `infer T`, `[T in`, or the list before a function type. */
const INNER_PARAMETERS = /\binfer ([\w$]+)|\[([\w$]+) in |<([^<>()]*(?:<[^<>]*>[^<>()]*)*)>\(/g;

/** A type with the arguments in place of their parameters. The same array is returned if none occurs. */
export function substitute(type: Type, given: TypeArguments): Type {
  if (!mayName(type, given)) return type;
  const inner = [...typeText(type).matchAll(INNER_PARAMETERS)].flatMap(([, inferred, key, list]) =>
    splitOutsideBrackets(inferred ?? key ?? list!, ",").map((each) => /(?:const )?([\w$]+)/.exec(each)?.[1]),
  );
  // A condition is applied to each arm of a union only through a type parameter, so that parameter has to stay.
  const [kept, union] =
    [...given].find(([name, argument]) => !inner.includes(name) && isDistributed(name, argument, type)) ?? [];
  if (kept && union) {
    const rest = substitute(type, new Map([...given].filter(([name]) => name !== kept)));
    return joinStrings([...union, ` extends infer ${kept} ? (`, ...rest, ") : never"]);
  }
  const result: Type = [];
  let isChanged = false;
  for (const token of type) {
    if (typeof token !== "string") {
      result.push(token);
      continue;
    }
    let done = 0;
    for (const { 0: name, index } of token.matchAll(STRING_OR_NAME)) {
      const argument = inner.includes(name) ? undefined : given.get(name);
      if (!argument) continue;
      const end = index + name.length;
      const isLoose = tightnessOf(argument) < tightnessBetween(token.slice(0, index), token.slice(end));
      result.push(token.slice(done, index), ...(isLoose ? ["(", ...argument, ")"] : argument));
      [done, isChanged] = [end, true];
    }
    result.push(token.slice(done));
  }
  return isChanged ? joinStrings(result) : type;
}

function isDistributed(name: string, argument: Type, type: Type): boolean {
  if (!type.some((token) => typeof token === "string" && token.includes(`${name} extends `))) return false;
  const isUnion = tightnessOf(argument) === UNION || /^(?:boolean|never)$/.test(typeText(argument));
  const isChecked = new RegExp(
    `(?<![\\w$.]|infer |keyof |[|&] )${name.replaceAll("$", "\\$")} extends .* \\? `,
  );
  return isUnion && isChecked.test(maskedText(type)) && !/^(?:asserts )?[\w$]+ is /.test(typeText(type));
}

/** Most types name no parameter, and this tells so quickly. */
function mayName(type: Type, given: TypeArguments): boolean {
  for (const name of given.keys())
    for (const token of type) if (typeof token === "string" && token.includes(name)) return true;
  return false;
}

/** How tightly a type binds, from a function type to an array. */
export const [LOOSE, UNION, INTERSECTION, PREFIX, POSTFIX] = [0, 1, 2, 3, 4];

/** How tightly a type holds together, which its outermost operator decides. */
function tightnessOf(type: Type): number {
  const text = maskedText(type);
  const has = (operator: string): boolean =>
    text.includes(operator) && splitOutsideBrackets(text, operator).length > 1;
  if (has("=") || has("?")) return LOOSE;
  if (has("|")) return UNION;
  if (has("&")) return INTERSECTION;
  return /^(?:keyof|readonly|unique|typeof) /.test(text) ? PREFIX : POSTFIX;
}

/** How tight a type must be to stand between two texts without parentheses. */
function tightnessBetween(before: string, after: string): number {
  if (after.startsWith("[")) return POSTFIX;
  if (before.endsWith("keyof ")) return PREFIX;
  if (before.endsWith("& ") || after.startsWith(" &")) return INTERSECTION;
  return before.endsWith("| ") || /^ (?:\||extends )/.test(after) ? UNION : LOOSE;
}

/** The text of a type with its strings blanked, so that the signs in them are not taken for operators. */
function maskedText(type: Type): string {
  return typeText(type).replace(STRING, (text) => "_".repeat(text.length));
}

export function fieldWith<T extends Parameter>(field: T, given: TypeArguments): T {
  const fields = field.fields?.map((inner) => fieldWith(inner, given));
  return { ...field, type: substitute(field.type, given), ...(fields && { fields }) };
}

function signatureWith(signature: Signature, outer: TypeArguments): Signature {
  const given = new Map(outer);
  const isUsed = (name: string): boolean => [...outer.values()].some((type) => hasWord(typeText(type), name));
  // A signature's own type parameter hides an outer one, and is renamed if an argument would be mistaken for it.
  for (const { name } of signature.typeParameters) given.set(name, [isUsed(name) ? `${name}_1` : name]);
  return {
    ...signature,
    typeParameters: signature.typeParameters.map((parameter) => ({
      ...parameter,
      name: typeText(given.get(parameter.name)!),
      ...(parameter.constraint && { constraint: substitute(parameter.constraint, given) }),
      ...(parameter.default && { default: substitute(parameter.default, given) }),
      ...(parameter.fields && { fields: parameter.fields.map((field) => fieldWith(field, given)) }),
    })),
    parameters: signature.parameters.map((parameter) => fieldWith(parameter, given)),
    ...(signature.returns && { returns: substitute(signature.returns, given) }),
  };
}

/** A copy of a member with the arguments filled into its types. Its own members are left as they are. */
export function memberWith(member: Declaration, given: TypeArguments): Declaration {
  if (given.size === 0) return member;
  const { type, setter, fields, signatures } = member;
  return {
    ...member,
    ...(type && { type: substitute(type, given) }),
    ...(setter && { setter: fieldWith(setter, given) }),
    ...(fields && { fields: fields.map((field) => fieldWith(field, given)) }),
    signatures: signatures.map((signature) => signatureWith(signature, given)),
  };
}

/** The arguments in `Name<A, B>`, each as a type of its own. */
function argumentsIn(reference: Type): Type[] {
  const [, ...rest] = reference;
  const list = /^<(.*)>$/s.exec(maskedText(rest))?.[1];
  let start = 1;
  return (list === undefined ? [] : splitOutsideBrackets(list, ",")).map((text) => {
    const from = start + text.length - text.trimStart().length;
    start += text.length + 1;
    return slice(rest, from, start - 1);
  });
}

function slice(type: Type, from: number, to: number): Type {
  let end = 0;
  return type.flatMap((token): Type => {
    const start = end;
    end += (typeof token === "string" ? token : token.text).length;
    if (end <= from || start >= to) return [];
    return [typeof token === "string" ? token.slice(Math.max(0, from - start), to - start) : token];
  });
}

/** What a reference such as `Name<A>` gives each type parameter of its target. One that is left out has its default. */
export function argumentsOf(reference: Type, { typeParameters }: Declaration): TypeArguments {
  const written = argumentsIn(reference);
  const given = new Map<string, Type>();
  for (const [index, { name, default: fallback }] of typeParameters.entries()) {
    const argument = written[index] ?? (fallback && substitute(fallback, given));
    if (argument) given.set(name, argument);
  }
  return given;
}

/** The type arguments that each ancestor gets from a type, whose own arguments are `own`. */
export function inheritedArguments(
  type: Declaration,
  catalog: Catalog,
  own: TypeArguments = new Map(),
): Map<Declaration, TypeArguments> {
  const ancestors = new Set(catalog.ancestors(type));
  const found = new Map([[type, own]]);
  for (const [subtype, given] of found) {
    for (const { type: reference } of subtype.heritage) {
      const [head] = reference;
      const base = typeof head === "object" ? catalog.declaration(head.target) : undefined;
      if (base && ancestors.has(base) && !found.has(base))
        found.set(base, argumentsOf(substitute(reference, given), base));
    }
    // A supertype that a mixin brings in has no clause, so its arguments are not known.
    for (const base of catalog.all(subtype.supertypes))
      if (ancestors.has(base) && !found.has(base)) found.set(base, new Map());
  }
  return found;
}
