/**
 * The full text of a member.
 * @module
 */
import { hasOwnPage, isDeclaration } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { type Code, declarationCode, importLine, signatureCode } from "../shared/code.ts";
import { badgesOf, displayName, kindName } from "../shared/grouping.ts";
import { layOut } from "../shared/wrap-code.ts";
import { docView } from "./comment-view.ts";
import type { Page } from "./page.ts";
import { relation, usesOf } from "./relations.ts";
import type { TextOptions } from "./text.ts";
import type { DetailView, DocView, Html, OverloadView } from "./views.ts";

const MOST_IMPORTS = 3;
/** Overloads that take more lines than this would push the text that they share off the screen. */
const MOST_LINES_BEFORE_TEXT = 20;
/** About what the gap around a signature, and a short text under it, take. */
const [LINES_AROUND_CODE, LINES_OF_TEXT] = [1, 4];

export function codeView(page: Page, code: Code): Html {
  return page.code(layOut(code));
}

export function importsOf(declaration: Declaration): string[] {
  return (declaration.imports ?? []).slice(0, MOST_IMPORTS).map((each) => importLine(declaration, each));
}

/** A member in full. `id` is given for one that is shown away from its own page. */
export function detailView(page: Page, declaration: Declaration, level: number, id?: string): DetailView {
  const { catalog, addresses } = page.site;
  const options: TextOptions = { level: level + 1, ...(id !== undefined && { awayFrom: declaration }) };
  const { code, overloads, doc } = codeAndText(page, declaration, options);
  const linked = (ids: readonly string[] | undefined): Html[] =>
    catalog.all(ids).map((other) => page.link(other));
  return {
    id: id ?? addresses.of(declaration).anchor!,
    name: displayName(declaration),
    kind: kindName(declaration),
    badges: badgesOf(declaration),
    source: page.sourceHref(declaration),
    imports: importsOf(declaration),
    code,
    overloads,
    doc,
    docFirst:
      doc !== undefined &&
      overloads.length > 0 &&
      (code !== "" || linesOf(overloads) > MOST_LINES_BEFORE_TEXT),
    overloadsDiffer: overloads.some((overload) => overload.doc),
    relations: [
      ...relation("Specified by", linked(declaration.specifiedBy)),
      ...relation("Overrides", linked(declaration.overrides === undefined ? [] : [declaration.overrides])),
      ...(declaration.uses
        ? usesOf(page, declaration)
        : relation("Extended by", linked(declaration.subtypes))),
    ],
    members: declaration.members
      .filter((member) => !hasOwnPage(member))
      .map((member) =>
        detailView(page, member, Math.min(6, level + 1), id && page.claimLike(member.name, `${id}.`)),
      ),
    level,
  };
}

function codeAndText(
  page: Page,
  declaration: Declaration,
  options: TextOptions,
): { code: Html; overloads: OverloadView[]; doc: DocView | undefined } {
  const { comment, signatures, typeParameters, fields } = declaration;
  const { catalog, addresses } = page.site;
  const parent =
    declaration.kind === "constructor" && options.awayFrom ? page.subject : catalog.parent(declaration);
  const owner = isDeclaration(parent) ? parent : undefined;
  const own = declarationCode(declaration);

  // A lone signature is the declaration, and the two have one text.
  const lone = signatures.length === 1 && own.length === 0 ? signatures[0] : undefined;
  if (lone && !(comment && lone.comment)) {
    const described = {
      entity: declaration,
      typeParameters: [...typeParameters, ...lone.typeParameters],
      parameters: lone.parameters,
      fields,
    };
    return {
      code: codeView(page, signatureCode(declaration, lone, owner)),
      overloads: [],
      doc: docView(page, comment ?? lone.comment, described, options),
    };
  }
  const anchors = options.awayFrom ? undefined : addresses.of(declaration).overloads;
  return {
    code: codeView(page, own),
    overloads: signatures.map((signature, index) => ({
      id: anchors?.[index],
      code: codeView(page, signatureCode(declaration, signature, owner)),
      doc: docView(page, signature.comment, { entity: declaration, ...signature }, options),
    })),
    doc: docView(page, comment, { entity: declaration, typeParameters, fields }, options),
  };
}

function linesOf(overloads: readonly OverloadView[]): number {
  return overloads.reduce(
    (sum, { code, doc }) => sum + code.split("\n").length + LINES_AROUND_CODE + (doc ? LINES_OF_TEXT : 0),
    0,
  );
}
