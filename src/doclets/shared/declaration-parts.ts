/**
 * Divides a declaration into the pieces of code that a page shows, each with the text that goes with it.
 * @module
 */
import type { Catalog } from "../../model/catalog.ts";
import { isDeclaration } from "../../model/entities.ts";
import type { Declaration, Entity, Signature } from "../../model/project.ts";
import { type Code, declarationCode, importLine, signatureCode } from "./code.ts";
import type { Described } from "./comment-parts.ts";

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
  const { comment, signatures, typeParameters, fields } = entity;
  const parent = shownIn ?? catalog.parent(entity);
  const codeOf = (signature: Signature): Code =>
    signatureCode(entity, signature, isDeclaration(parent) ? parent : undefined);
  const code = declarationCode(entity);

  // A lone signature stands for the whole declaration, unless each of the two has a comment.
  const lone = signatures.length === 1 && code.length === 0 ? signatures[0] : undefined;
  if (lone && !(comment && lone.comment)) {
    const described = {
      entity,
      comment: comment ?? lone.comment,
      typeParameters: [...typeParameters, ...lone.typeParameters],
      parameters: lone.parameters,
      fields,
    };
    return { code: codeOf(lone), described, overloads: [] };
  }
  return {
    code,
    described: { entity, comment, typeParameters, fields },
    overloads: signatures.map((signature) => ({
      signature,
      code: codeOf(signature),
      described: { entity, ...signature },
    })),
  };
}

/** The best few statements that import a declaration. */
export function importLines(declaration: Declaration): string[] {
  return (declaration.imports ?? []).slice(0, MOST_IMPORTS).map((each) => importLine(declaration, each));
}
