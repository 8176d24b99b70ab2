/**
 * The full text of a member.
 * @module
 */
import { hasOwnPage } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import type { Code } from "../shared/code.ts";
import { declarationParts, importLines } from "../shared/declaration-parts.ts";
import { badgesOf, displayName, hidingMarksOf, kindName } from "../shared/grouping.ts";
import { memberRelations } from "../shared/relations.ts";
import { wrapCode } from "../shared/wrap-code.ts";
import { docView } from "./comment-view.ts";
import type { Page } from "./page.ts";
import { relationViews } from "./relations.ts";
import type { TextOptions } from "./text.ts";
import type { DetailView, Html, OverloadView } from "./views.ts";

/** Overloads that take more lines than this would push the text that they share off the screen. */
const MOST_LINES_BEFORE_TEXT = 20;
/** Rough heights, in lines, of the gap around a signature and of a short text under it. */
const [LINES_AROUND_CODE, LINES_OF_TEXT] = [1, 4];

export function codeView(page: Page, code: Code): Html {
  return page.code(wrapCode(code));
}

/**
 * The data of the `member` template. `id` is given for an inherited member that is shown on a subtype's page, where
 * it needs another anchor.
 */
export function detailView(page: Page, declaration: Declaration, level: number, id?: string): DetailView {
  const { catalog, addresses } = page.site;
  const options: TextOptions = { level: level + 1, ...(id !== undefined && { awayFrom: declaration }) };
  const parts = declarationParts(declaration, catalog, options.awayFrom && page.subject);
  const anchors = options.awayFrom ? undefined : addresses.of(declaration).overloads;
  const code = codeView(page, parts.code);
  const overloads = parts.overloads.map((overload, index) => ({
    id: anchors?.[index],
    code: codeView(page, overload.code),
    doc: docView(page, overload.described, options),
  }));
  const doc = docView(page, parts.described, options);
  return {
    id: id ?? addresses.of(declaration).anchor!,
    name: displayName(declaration),
    kind: kindName(declaration),
    badges: badgesOf(declaration),
    marks: hidingMarksOf(declaration),
    source: page.sourceHref(declaration),
    imports: importLines(declaration),
    code,
    overloads,
    doc,
    docFirst:
      doc !== undefined &&
      overloads.length > 0 &&
      (code !== "" || linesOf(overloads) > MOST_LINES_BEFORE_TEXT),
    overloadsDiffer: overloads.some((overload) => overload.doc),
    relations: relationViews(page, memberRelations(declaration, catalog)),
    members: declaration.members
      .filter((member) => !hasOwnPage(member))
      .map((member) =>
        detailView(page, member, Math.min(6, level + 1), id && page.claimSlug(member.name, `${id}.`)),
      ),
    level,
  };
}

function linesOf(overloads: readonly OverloadView[]): number {
  return overloads.reduce(
    (sum, { code, doc }) => sum + code.split("\n").length + LINES_AROUND_CODE + (doc ? LINES_OF_TEXT : 0),
    0,
  );
}
