/**
 * Compares two of the checker's types. Assignability alone would miss a dropped option and refuse a class with private
 * members against itself, so it is asked only where the walk can go no further.
 * @module
 */
import type * as ts from "typescript/ast";
import {
  ElementFlags,
  ObjectFlags,
  SymbolFlags,
  type Symbol,
  type Type,
  TypeFlags,
  type TupleTypeReference,
} from "typescript/sync";
import { both, type Both } from "../../support/collections.ts";
import {
  BOTH,
  BUILT,
  type Difference,
  differs,
  type Directions,
  doubted,
  type Finding,
  isDifference,
  misfit,
  READ,
  revise,
  UNKNOWN,
  within,
} from "./differences.ts";
import { compareObjects } from "./objects.ts";
import { isDeferred, isStructured, isVariable, leafKeyOf, namedSymbolOf } from "./shapes.ts";
import { follow } from "./unedited.ts";
import { compareUnions } from "./unions.ts";
import type { Walk } from "./walk.ts";

/** With `isOptional`, `undefined` is not counted. `isDeclared` compares what aliases stand for, and not their names. */
export interface Manner {
  isOptional?: boolean;
  isDeclared?: boolean;
}

export function compareTypes(walk: Walk, given: Both<Type>, manner: Manner = {}): Finding[] {
  const types = both(given, (type) => (type.isSubstitutionType() ? type.getBaseType() : type));
  const [before, after] = types;
  const key = leafKeyOf(before);
  if (
    before === after ||
    (key !== undefined &&
      key === leafKeyOf(after) &&
      !before.isErrorType() &&
      !after.isErrorType() &&
      !namedSymbolOf(before))
  )
    return [];
  const parameter = after.isTypeParameter() ? after.getSymbol() : undefined;
  if (parameter && walk.standIns.has(parameter))
    return compareWithNewParameter(walk, before, after, parameter);
  return walk.once(types, `${manner.isOptional} ${manner.isDeclared}`, () => {
    if (types.some(({ flags }) => flags & TypeFlags.Any)) return compareWithAny(walk, types);
    const named = manner.isDeclared ? undefined : compareNamed(walk, types);
    if (named) return named;
    if (types.some(({ flags }) => flags & (TypeFlags.Union | TypeFlags.Never)))
      return compareUnions(walk, types, manner.isOptional === true);
    if (before.isTypeParameter() && after.isTypeParameter()) return compareParameters(walk, types);
    if (before.isTupleType() && after.isTupleType()) return compareTuples(walk, [before, after]);
    if (types.every(isStructured)) return compareStructured(walk, types);
    return compareComputations(walk, types) ?? compareLeaves(walk, types);
  });
}

export function retyped(
  walk: Walk,
  [before, after]: Both<Type>,
  breaks: Directions,
  doubts: Directions = 0,
): Difference {
  const [was, is] = [walk.show(before), walk.show(after)];
  return differs(was === is ? "has another type" : `has changed from ${was} to ${is}`, breaks, doubts);
}

/** A call infers a new type parameter from what it passed before. */
function compareWithNewParameter(walk: Walk, before: Type, after: Type, parameter: Symbol): Finding[] {
  const standIn = walk.standIns.get(parameter);
  if (standIn) return compareTypes(walk, [before, standIn]);
  walk.standIns.set(parameter, before);
  const bound = walk.checker.getBaseConstraintOfType(after);
  const isRefused = bound && misfit(compareTypes(walk, [before, bound]), BUILT) > 0;
  return isRefused ? doubted([retyped(walk, [before, bound], BOTH)]) : [];
}

/** Users may do anything with `any`, so a more exact type can break them in either direction. */
function compareWithAny(walk: Walk, types: Both<Type>): Finding[] {
  const [before, after] = types;
  if (types.some((type) => type.isErrorType()))
    return walk.print(before) === walk.print(after) ? [] : [retyped(walk, types, 0, BOTH)];
  if (after.flags & TypeFlags.Any) return before.flags & TypeFlags.Any ? [] : [retyped(walk, types, 0)];
  if (after.flags & TypeFlags.Unknown) return [retyped(walk, types, READ)];
  return [isVariable(after) ? retyped(walk, types, 0, BOTH) : retyped(walk, types, BUILT, READ)];
}

/** Two uses of one named type differ only in their arguments. The type itself is compared where it is declared. */
function compareNamed(walk: Walk, types: Both<Type>): Finding[] | undefined {
  const { checker } = walk;
  const aliases = both(types, (type) => type.getAliasSymbol());
  const byAlias = isOneDeclaration(walk, aliases)
    ? both(types, (type) => type.getAliasTypeArguments())
    : undefined;
  if (byAlias) {
    const isComputed = byAlias[0].some((_, index) => walk.positions.varianceOf(aliases[0], index) & UNKNOWN);
    if (!isComputed || types.some(isDeferred)) return compareArguments(walk, aliases, byAlias);
  }
  const symbols = both(types, (type, side) => namedSymbolOf(type) ?? aliases[side]);
  if (
    (!byAlias && isOneDeclaration(walk, symbols)) ||
    (types.every(namedSymbolOf) && isOneDeclaration(walk, symbols))
  )
    return compareArguments(
      walk,
      symbols,
      both(types, (type) =>
        type.isTypeReference() && namedSymbolOf(type)
          ? checker.getTypeArguments(type).slice(0, type.getTarget().getTypeParameters().length)
          : type.getAliasTypeArguments(),
      ),
    );
  // The type of a class, a function or a namespace itself.
  const values = both(types, (type) =>
    type.isObjectType() &&
    type.objectFlags & ObjectFlags.Anonymous &&
    !(type.objectFlags & ObjectFlags.Instantiated)
      ? type.getSymbol()
      : undefined,
  );
  const isValue = values.every(
    (each) => each && each.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.Module),
  );
  const pair = isValue && walk.pairOf(values, "value");
  return pair ? [{ pair, directions: READ }] : undefined;
}

function isOneDeclaration(walk: Walk, symbols: Both<Symbol | undefined>): boolean {
  return (
    symbols[0] !== undefined && (symbols[0] === symbols[1] || walk.pairOf(symbols, "type") !== undefined)
  );
}

function compareArguments(
  walk: Walk,
  symbols: Both<Symbol | undefined>,
  [before, after]: Both<readonly Type[]>,
): Finding[] {
  const pair = walk.pairOf(symbols, "type");
  const findings = before.slice(0, after.length).flatMap((type, index) => {
    const found = compareTypes(walk, [type, after[index]!]);
    if (found.length === 0) return [];
    const variance = walk.positions.varianceOf(symbols[0], index);
    // Authors write `any` for an argument that they do not care about, and its constraint held all along.
    // Where a type has gained parameters, a position may have another meaning.
    if (pair && (type.flags & TypeFlags.Any || before.length !== after.length))
      return doubted(within(variance, found));
    // An argument that is both given and taken must stay as it is for some uses only, so that is no proof.
    return variance === BOTH
      ? [...within(READ, found), ...doubted(within(BUILT, found))]
      : within(variance, found);
  });
  const named = revise(findings, ({ path }) => ({ path: [`<${symbols[1]!.name}>`, ...path] }));
  return pair ? [{ pair, directions: READ }, ...named] : named;
}

/** `T` has another id in a conditional type's branch, so type parameters are told by their symbols. */
function compareParameters(walk: Walk, types: Both<Type>): Finding[] {
  const [before, after] = both(types, (type) => type.getSymbol()!);
  if (types.every((type) => type.isTypeParameter() && type.isThisType)) return [];
  const partner = walk.partners.get(after);
  const isSame =
    partner === before ||
    before === after ||
    (before.name === after.name && (!partner || !walk.partners.has(before) || partner.name === before.name));
  return isSame ? [] : [retyped(walk, types, 0, BOTH)];
}

function compareTuples(walk: Walk, types: Both<TupleTypeReference>): Finding[] {
  const [before, after] = both(types, (type) => type.getTarget());
  const elements = both(types, (type) => walk.checker.getTypeArguments(type));
  const findings: Finding[] = before.elementFlags
    .slice(0, after.elementFlags.length)
    .flatMap((flags, index) => {
      const other = after.elementFlags[index]!;
      if ((flags & ElementFlags.Variable) !== (other & ElementFlags.Variable)) return [];
      const found = compareTypes(
        walk,
        both(elements, (each) => each[index]!),
        { isOptional: ((flags | other) & ElementFlags.Optional) !== 0 },
      );
      return revise(found, ({ path }) => ({ path: [`[${index}]`, ...path] }));
    });
  if (before.readonly !== after.readonly)
    findings.push(
      after.readonly ? differs("is now read-only", READ) : differs("is no longer read-only", BUILT),
    );
  if (before.elementFlags.join() === after.elementFlags.join()) return findings;
  const [had, has] = both([before, after], ({ elementFlags: all }) => ({
    fewest: all.filter((flags) => flags & ElementFlags.Required).length,
    most: all.some((flags) => flags & ElementFlags.Variable) ? Infinity : all.length,
  }));
  const breaks =
    (has.fewest > had.fewest || has.most < had.most ? BUILT : 0) |
    (has.fewest < had.fewest || has.most > had.most ? READ : 0);
  return [
    ...findings,
    had.most === Infinity && has.most === Infinity
      ? retyped(walk, types, 0, BOTH)
      : retyped(walk, types, breaks),
  ];
}

function compareStructured(walk: Walk, types: Both<Type>): Finding[] {
  const symbols = both(types, namedSymbolOf);
  const isForeign = types.some(
    (type, side) =>
      type.isTupleType() || (symbols[side] && !walk.releases.isOwn(symbols[side].declarations[0])),
  );
  if (!isForeign) return compareObjects(walk, types);
  // The members of an array or a date mean nothing to a reader, so the two types are named as wholes.
  let members: Finding[] | undefined;
  const judge = (direction: Directions, source: Type, target: Type): number =>
    walk.checker.isTypeAssignableTo(source, target)
      ? 0
      : misfit((members ??= compareObjects(walk, types, "assignable")), direction);
  const [read, built] = [judge(READ, types[1], types[0]), judge(BUILT, ...types)];
  const at = (level: number): Directions => (read === level ? READ : 0) | (built === level ? BUILT : 0);
  return [retyped(walk, types, at(2), at(1)), ...(members ?? []).filter((each) => !isDifference(each))];
}

/** Compares two computations of one form part by part. What a changed part does to the result is not known. */
function compareComputations(walk: Walk, types: Both<Type>): Finding[] | undefined {
  const [before, after] = types;
  if (before.flags !== after.flags || !(before.isIntersectionType() || types.every(isDeferred)))
    return undefined;
  const nodes = both(types, (type) =>
    (type.isConditionalType()
      ? type.getRoot().node
      : type.isMappedType()
        ? type.getSymbol()?.declarations[0]
        : undefined
    )?.resolve(),
  );
  if (nodes[0] && nodes[1]) {
    const written: Both<ts.Node> = [nodes[0], nodes[1]];
    if (walk.isUnedited([[written[0]], [written[1]]]) && walk.print(before) === walk.print(after))
      return follow(walk, written, true);
    pairInnerParameters(walk, types);
    if (before.isMappedType() && modifiersOf(written[0]) !== modifiersOf(written[1])) return undefined;
  }
  const parts = both(types, partsOfComputation);
  if (parts[0].length !== parts[1].length) return undefined;
  const findings = parts[0].flatMap((part, index) => compareTypes(walk, [part, parts[1][index]!]));
  if (before.isIntersectionType() && !findings.some(isDifference)) return findings;
  const isSame =
    !findings.some((each) => isDifference(each) && !each.site) &&
    (!before.isTemplateLiteralType() ||
      (after.isTemplateLiteralType() && before.texts.join("\0") === after.texts.join("\0")));
  const rest = within(
    UNKNOWN,
    findings.filter((each) => !isDifference(each) || each.site),
  );
  return isSame ? rest : [retyped(walk, types, 0, BOTH), ...rest];
}

function modifiersOf(node: ts.Node): string {
  const { readonlyToken, questionToken } = node as ts.MappedTypeNode;
  return `${readonlyToken?.kind} ${questionToken?.kind}`;
}

/** Pairs the keys of two mapped types, or what two conditional types infer. */
function pairInnerParameters(walk: Walk, types: Both<Type>): void {
  const [before, after] = both(types, (type) =>
    type.isConditionalType()
      ? type.getRoot().inferTypeParameters
      : type.isMappedType()
        ? [type.getTypeParameter()]
        : [],
  );
  for (const [index, parameter] of before.slice(0, after.length).entries())
    walk.partners.set(after[index]!.getSymbol()!, parameter.getSymbol()!);
}

function partsOfComputation(type: Type): readonly Type[] {
  if (type.isConditionalType())
    return [type.getCheckType(), type.getExtendsType(), type.getTrueType(), type.getFalseType()];
  if (type.isIndexedAccessType()) return [type.getObjectType(), type.getIndexType()];
  if (type.isIndexType() || type.isStringMappingType()) return [type.getTarget()];
  if (type.isMappedType())
    return [type.getConstraintType(), type.getTemplateType(), type.getNameType()].filter(
      (each) => each !== undefined,
    );
  return type.isIntersectionType() || type.isTemplateLiteralType() ? type.getTypes() : [];
}

function compareLeaves(walk: Walk, types: Both<Type>): Finding[] {
  const [before, after] = types;
  const failing =
    (walk.checker.isTypeAssignableTo(after, before) ? 0 : READ) |
    (walk.checker.isTypeAssignableTo(before, after) ? 0 : BUILT);
  if (failing === 0 && walk.print(before) === walk.print(after)) return [];
  // The two releases have type parameters and brands of their own, which the checker takes for unrelated.
  const isUncertain =
    types.some(isDeferred) || types.every((type) => isVariable(type) || type.isIntersectionType());
  if (isUncertain) return [retyped(walk, types, 0, failing)];
  // Users choose what a type parameter is, so it may be just the type that stands opposite it.
  const doubts =
    types.some(isVariable) &&
    !types.some(({ flags }) => flags & (TypeFlags.Unknown | TypeFlags.VoidLike | TypeFlags.Null))
      ? failing
      : 0;
  const swapsLiterals = before.isLiteralType() && before.flags === after.flags;
  return [{ ...retyped(walk, types, failing & ~doubts, doubts), swapsLiterals }];
}
