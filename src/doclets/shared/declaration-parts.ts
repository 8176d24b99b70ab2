/**
 * Divides a declaration into the pieces of code that a page shows, each with the text that goes with it.
 * @module
 */
import type { Catalog } from "../../model/catalog.ts";
import { isDeclaration, isType, typeText } from "../../model/entities.ts";
import type {
  Declaration,
  Entity,
  Field,
  Modifier,
  Parameter,
  Signature,
  Token,
} from "../../model/project.ts";
import { isDeprecated } from "../../model/status.ts";
import { unlistedIn } from "../../model/unlisted.ts";
import { groupBy } from "../../support/collections.ts";
import { packageNameOf } from "../../support/specifiers.ts";
import { declarationCode, importLine, signatureCode, type Code } from "./code.ts";
import type { Described } from "./comment-parts.ts";
import { asSeenFrom } from "./inherited-members.ts";
import type { SiteBase } from "./site-base.ts";

const MOST_IMPORTS = 3;

export interface DeclarationParts {
  /** The declaration, or its only signature. It is empty when the overloads say it all. */
  code: Code;
  /** The text that holds for every overload. */
  described: Described;
  overloads: Overload[];
}

export interface Overload {
  signature: Signature;
  code: Code;
  described: Described;
}

/** `shownIn` is given for a member that is shown on a subtype's page, where a constructor takes the subtype's name. */
export function declarationParts(entity: Declaration, catalog: Catalog, shownIn?: Entity): DeclarationParts {
  const seen = asSeenFrom(shownIn, entity, catalog);
  const { comment, signatures, typeParameters, fields } = seen;
  const unlisted = isType(entity) ? unlistedIn(entity, catalog) : entity.unlisted;
  const parent = shownIn ?? catalog.parent(entity);
  const codeOf = (signature: Signature): Code =>
    signatureCode(entity, signature, isDeclaration(parent) ? parent : undefined);
  if (seen.setter?.comment) return accessorParts(seen, seen.setter);
  const code = declarationCode(seen);

  // A lone signature stands for the whole declaration, unless each of the two has a comment.
  const lone = signatures.length === 1 && code.length === 0 ? signatures[0] : undefined;
  if (lone && !(comment && lone.comment)) {
    const described = {
      entity,
      comment: comment ?? lone.comment,
      typeParameters: [...typeParameters, ...lone.typeParameters],
      parameters: lone.parameters,
      returns: lone.returns,
      fields,
      unlisted,
    };
    return { code: codeOf(lone), described, overloads: [] };
  }
  const described = { entity, comment, typeParameters, fields, unlisted };
  const runs = runsOf(signatures);
  const isOneText = !comment && runs.length === 1 && signatures.length > 1;
  // The overloads of a run stand together, and their text follows the last.
  const texts = runs.flatMap((run) =>
    run.map((_, index) => (index === run.length - 1 && !isOneText ? textOf(run) : {})),
  );
  return {
    code,
    described: isOneText ? { ...described, ...textOf(signatures) } : described,
    overloads: signatures.map((signature, index) => ({
      signature: entity.signatures[index]!,
      code: codeOf(signature),
      described: { entity, ...texts[index] },
    })),
  };
}

/** A getter and a setter of different status are shown apart, as overloads are. */
function accessorParts(entity: Declaration, { comment, ...parameter }: Parameter): DeclarationParts {
  const half = (other: Modifier, parameters: Parameter[], described: Described): Overload => ({
    signature: { typeParameters: [], parameters },
    code: declarationCode({ ...entity, modifiers: entity.modifiers.filter((each) => each !== other) }),
    described: { entity, ...described },
  });
  const overloads = [
    half("set", [], { comment: entity.comment, fields: entity.fields }),
    half("get", [parameter], { comment }),
  ];
  return { code: [], described: { entity }, overloads };
}

/** Groups the overloads in a row that one comment describes, unless their parameters list different fields. */
function runsOf(signatures: readonly Signature[]): Signature[][] {
  const runs: Signature[][] = [];
  const sourceOf = ({ comment }: Signature): string | undefined =>
    comment && JSON.stringify([comment.place, comment.inheritedFrom, comment.tags.length]);
  const agree = (a: Parameter, b: Parameter): boolean =>
    a.name !== b.name || !(a.fields ?? b.fields) || typeText(a.type) === typeText(b.type);
  for (const signature of signatures) {
    const run = runs.at(-1);
    const continues =
      run &&
      signature.comment &&
      sourceOf(signature) === sourceOf(run[0]!) &&
      run
        .flatMap(({ parameters }) => parameters)
        .every((a) => signature.parameters.every((b) => agree(a, b)));
    if (continues) run.push(signature);
    else runs.push([signature]);
  }
  return runs;
}

/** The one text of a run of overloads, with each parameter once. A type that differs between them is not repeated. */
function textOf(run: readonly Signature[]): Described {
  if (run.length === 1) return run[0]!;
  const parameters = groupBy(
    run.flatMap((signature) => signature.parameters),
    ({ name }) => name,
  );
  const typeParameters = groupBy(
    run.flatMap((signature) => signature.typeParameters),
    ({ name }) => name,
  );
  return {
    comment: run[0]!.comment,
    typeParameters: [...typeParameters.values()].map(([first]) => first!),
    parameters: [...parameters.values()].map((all) =>
      new Set(all.map(({ type }) => typeText(type))).size > 1 ? { ...all[0]!, type: [] } : all[0]!,
    ),
  };
}

/** The best few statements that import a declaration, and the best of each further package that exports it. */
export function importLines(declaration: Declaration): string[] {
  const { imports = [] } = declaration;
  const firsts = new Set(
    [...groupBy(imports, ({ from }) => packageNameOf(from)).values()].map(([first]) => first),
  );
  return imports
    .filter((each, index) => index < MOST_IMPORTS || firsts.has(each))
    .map((each) => importLine(declaration, each));
}

/**
 * The index of the overload that most callers use: the first that is current, needs no text of its own, takes an
 * argument and gives a result. The earlier of these count more.
 */
export function usualOverload({ signatures }: Declaration): number {
  const costs = signatures.map(
    ({ comment, parameters, returns = [] }) =>
      (isDeprecated({ comment }) ? 4 : 0) +
      (comment?.body.length ? 2 : 0) +
      Number(parameters.length === 0 || /\bnever\b/.test(typeText(returns))),
  );
  return costs.indexOf(Math.min(...costs));
}

/** An options type that has a page is a link, and its fields are listed only where the function says more of them. */
export function withoutRepeatedFields<T extends Described>(described: T, site: SiteBase): T {
  const parameters = described.parameters?.map((parameter): Parameter => {
    const listsFields = (token: Token): boolean => {
      const type = typeof token === "object" ? site.catalog.declaration(token.target) : undefined;
      return (
        type !== undefined &&
        type.members.length + (type.fields?.length ?? 0) + (type.supertypes?.length ?? 0) > 0
      );
    };
    if (!parameter.type.some(listsFields)) return parameter;
    const { fields = [], unlisted: _, ...rest } = parameter;
    const says = ({ default: fallback, comment }: Field): boolean =>
      fallback !== undefined || (comment !== undefined && !site.isShownAtHome(comment));
    return { ...rest, fields: fields.filter(says) };
  });
  return parameters ? { ...described, parameters } : described;
}
