/**
 * Compares two signatures, for a function that users call. The walk takes the parameters itself, since the compiler
 * would let a method's pass in either direction.
 * @module
 */
import * as ts from "typescript/ast";
import { ElementFlags, type Signature, type Type, TypeFlags, type TypeParameter } from "typescript/sync";
import { both, type Both } from "../../support/collections.ts";
import { plural } from "../../support/words.ts";
import { hasModifier, nameText } from "../syntax/nodes.ts";
import { BOTH, BUILT, differs, doubted, type Finding, READ, revise, under, within } from "./differences.ts";
import { armsOf } from "./shapes.ts";
import { compareTypes, retyped } from "./types.ts";
import type { Walk } from "./walk.ts";

interface Parameter {
  name: string;
  type: Type;
  isOptional: boolean;
}

/** What a signature takes. A rest parameter that is a tuple is spelled out. */
export interface Arguments {
  fixed: Parameter[];
  /** `whole` is set if the rest is no array, but a type parameter or a union of tuples. */
  rest?: Parameter & { whole?: true };
  fewest: number;
}

export function argumentsOfSignature(walk: Walk, signature: Signature): Arguments {
  const { checker } = walk;
  const symbols = signature.getParameters();
  walk.fetchTypes(symbols);
  const fixed = symbols.map((symbol): Parameter => {
    const node = symbol.valueDeclaration?.resolve();
    const written = node && ts.isParameterDeclaration(node) ? node : undefined;
    const type = walk.typeOf(symbol);
    const isOptional =
      written?.questionToken !== undefined || armsOf(type).some(({ flags }) => flags & TypeFlags.Void);
    return { name: written ? nameText(written.name) : symbol.name, type, isOptional };
  });
  let rest: Arguments["rest"] = signature.hasRestParameter ? fixed.pop() : undefined;
  if (
    rest?.type.isTupleType() &&
    !rest.type.getTarget().elementFlags.some((flags) => flags & ElementFlags.Variable)
  ) {
    const elements = checker.getTypeArguments(rest.type);
    for (const [index, flags] of rest.type.getTarget().elementFlags.entries())
      fixed.push({
        name: `${rest.name}[${index}]`,
        type: elements[index]!,
        isOptional: flags === ElementFlags.Optional,
      });
    rest = undefined;
  } else if (rest)
    rest =
      rest.type.isTypeReference() && checker.isArrayType(rest.type)
        ? { ...rest, type: checker.getTypeArguments(rest.type)[0]! }
        : { ...rest, whole: true };
  return { fixed, ...(rest && { rest }), fewest: fixed.findLastIndex(({ isOptional }) => !isOptional) + 1 };
}

/** The differences in what two signatures accept. */
export function compareInputs(walk: Walk, signatures: Both<Signature>): Finding[] {
  // A constructor's type parameters are its class's.
  const generics = compareTypeParameters(
    walk,
    both(signatures, (each) => each.getTypeParameters()),
    "inferred",
  );
  const isOfClass = signatures.every(
    ({ declaration, isConstruct }) =>
      isConstruct && (declaration?.kind ?? ts.SyntaxKind.Constructor) === ts.SyntaxKind.Constructor,
  );
  const receivers = both(signatures, (each) => each.getThisParameter()).map(
    (each) => each && walk.checker.getTypeOfSymbol(each),
  );
  const [had, has] = receivers;
  const receiver =
    had && has
      ? within(BUILT, compareTypes(walk, [had, has]))
      : had || has
        ? [differs(has ? "is new" : "is gone", 0, has ? READ : BUILT)]
        : [];
  return [
    ...(isOfClass ? [] : generics),
    ...under("the parameter this", receiver),
    ...compareArguments(
      walk,
      both(signatures, (each) => argumentsOfSignature(walk, each)),
    ),
  ];
}

function compareArguments(walk: Walk, [before, after]: Both<Arguments>): Finding[] {
  const findings: Finding[] = [];
  const add = (now: Parameter, found: Finding[]): number =>
    findings.push(...under(`the parameter ${now.name}`, found));
  const compare = (old: Parameter, now: Parameter): Finding[] =>
    within(BUILT, compareTypes(walk, [old.type, now.type], { isOptional: old.isOptional || now.isOptional }));
  const isOpen = before.rest?.whole || after.rest?.whole;
  if (isOpen && (before.rest?.whole !== after.rest?.whole || before.fixed.length !== after.fixed.length))
    return [differs("takes other arguments", 0, BOTH)];

  for (let index = 0; index < Math.max(before.fixed.length, after.fixed.length); index++) {
    const [old, now] = [before.fixed[index] ?? before.rest, after.fixed[index] ?? after.rest];
    if (!now) continue;
    add(now, [
      ...judgeNeed(
        old,
        index < before.fewest,
        now !== after.rest ? index < after.fewest : index < before.fewest,
      ),
      ...(old ? compare(old, now) : []),
    ]);
  }
  if (before.rest && after.rest) add(after.rest, compare(before.rest, after.rest));
  else if (after.rest) add(after.rest, [differs("is a new rest parameter")]);
  else if (before.rest || before.fixed.length > after.fixed.length)
    findings.push(
      differs(
        `now takes ${after.fixed.length === 0 ? "no arguments" : `only ${plural(after.fixed.length, "argument")}`}`,
        before.fixed.length > after.fixed.length ? BOTH : READ,
      ),
    );
  return findings;
}

function judgeNeed(old: Parameter | undefined, wasRequired: boolean, isRequired: boolean): Finding[] {
  if (!old) return [isRequired ? differs("is new and required", READ) : differs("is new and optional")];
  if (wasRequired === isRequired) return [];
  return [isRequired ? differs("is now required", READ) : differs("is now optional", BUILT)];
}

/** The differences in what two signatures give. Their inputs must have been compared, which pairs their type parameters. */
export function compareOutputs(walk: Walk, signatures: Both<Signature>): Finding[] {
  const types = both(signatures, (each) => each.getReturnType());
  const [wasVoid, isVoid] = both(types, ({ flags }) => (flags & TypeFlags.Void) !== 0);
  // Nobody reads `void`, and a function that gives anything passes for one that gives that.
  const result =
    wasVoid === isVoid
      ? compareTypes(walk, types)
      : wasVoid
        ? [retyped(walk, types, walk.checker.isTypeAssignableTo(...types) ? 0 : BUILT)]
        : [retyped(walk, types, types[0].flags & (TypeFlags.Unknown | TypeFlags.Never) ? 0 : READ)];
  const [had, has] = both(signatures, (each, side) =>
    types[side].flags & (TypeFlags.BooleanLike | TypeFlags.Void)
      ? walk.checker.getTypePredicateOfSignature(each)
      : undefined,
  );
  const findings = under("the result", result);
  if (had && (had.kind !== has?.kind || had.parameterIndex !== has.parameterIndex))
    findings.push(differs("no longer narrows a type as it did", READ));
  else if (has && !had) findings.push(differs("now narrows a type", BUILT));
  else if (had?.type && has?.type)
    findings.push(...under("the narrowed type", compareTypes(walk, [had.type, has.type])));
  if (signatures[1].isAbstract !== signatures[0].isAbstract)
    findings.push(
      signatures[1].isAbstract ? differs("is now abstract", READ) : differs("is no longer abstract", BUILT),
    );
  const [wasProtected, isProtected] = both(
    signatures,
    ({ declaration }) =>
      walk.releases.isOwn(declaration) &&
      hasModifier(declaration!.resolve()!, ts.SyntaxKind.ProtectedKeyword),
  );
  if (signatures[1].isConstruct && wasProtected !== isProtected)
    findings.push(isProtected ? differs("is now protected", READ) : differs("is now public"));
  return findings;
}

/** Pairs type parameters by position. Those of a call are mostly `inferred`, and those of a type are `written`. */
export function compareTypeParameters(
  walk: Walk,
  [before, after]: Both<readonly TypeParameter[]>,
  given: "inferred" | "written",
): Finding[] {
  const { checker } = walk;
  for (const [index, now] of after.entries()) {
    const [symbol, old] = [now.getSymbol()!, before[index]?.getSymbol()];
    if (old) walk.partners.set(symbol, old).set(old, symbol);
    if (old) walk.standIns.delete(symbol);
    else if (given === "written" || !walk.standIns.get(symbol))
      walk.standIns.set(symbol, given === "written" ? now.getDefault() : undefined);
  }
  const always = given === "written" ? BOTH : READ;
  const findings = after.flatMap((now, index) => {
    const old = before[index];
    const name = `the type parameter ${now.getSymbol()!.name}`;
    const fallback = now.getDefault();
    // A call that gave no type arguments needs none now.
    if (!old)
      return under(name, [
        fallback || (given === "inferred" && before.length === 0)
          ? differs("is new")
          : differs("is new and required", always),
      ]);
    const bounds = both(
      [old, now],
      (each) => checker.getConstraintOfTypeParameter(each) ?? checker.getUnknownType(),
    );
    const narrowing = compareTypes(
      walk,
      both(bounds, (each) => (each.flags & TypeFlags.Any ? checker.getUnknownType() : each)),
    );
    const limits =
      given === "inferred"
        ? within(BUILT, narrowing)
        : revise(within(BUILT, narrowing), ({ breaks, doubts }) => ({
            breaks: breaks & READ ? BOTH : 0,
            doubts: doubts & READ ? BOTH : 0,
          }));
    const earlier = old.getDefault();
    const defaults = earlier && fallback ? compareTypes(walk, [earlier, fallback]) : [];
    return [
      ...under(`the constraint of ${name}`, limits),
      ...under(`the default of ${name}`, given === "inferred" ? doubted(defaults) : defaults),
      ...(Boolean(earlier) === Boolean(fallback)
        ? []
        : under(name, [
            fallback
              ? differs("now has a default")
              : given === "written" || index > 0
                ? differs("has lost its default", always)
                : differs("has lost its default", 0, always),
          ])),
    ];
  });
  return after.length < before.length
    ? [...findings, differs("takes fewer type arguments", always)]
    : findings;
}
