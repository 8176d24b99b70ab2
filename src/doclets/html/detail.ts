/**
 * The full text of a member.
 * @module
 */
import { hasOwnPage } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { isDeprecated, statusTag } from "../../model/status.ts";
import { badgesOf, hidingMarksOf } from "../shared/badges.ts";
import type { Code } from "../shared/code.ts";
import { usageOf } from "../shared/components.ts";
import { declarationParts, importLines, usualOverload } from "../shared/declaration-parts.ts";
import { displayName, kindName } from "../shared/grouping.ts";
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

/** Code with more lines than this is marked, for the browser script to fold. */
const MOST_OPEN_LINES = 12;

export function codeView(page: Page, code: Code): Html {
  const html = page.code(wrapCode(code));
  return html.split("\n").length > MOST_OPEN_LINES ? `<span class="long">${html}</span>` : html;
}

/**
 * The data of the `member` template. `id` is given for an inherited member that is shown on a subtype's page, where
 * it needs another anchor.
 */
export function detailView(page: Page, declaration: Declaration, level: number, id?: string): DetailView {
  return {
    ...textView(page, declaration, level, id),
    members: declaration.members
      .filter((member) => !hasOwnPage(member))
      .map((member) =>
        detailView(page, member, Math.min(6, level + 1), id && page.claimSlug(member.name, `${id}.`)),
      ),
  };
}

/** The same without its members. */
export function textView(page: Page, declaration: Declaration, level: number, id?: string): DetailView {
  const { catalog, addresses } = page.site;
  const options: TextOptions = { level: level + 1, ...(id !== undefined && { awayFrom: declaration }) };
  const parts = declarationParts(declaration, catalog, options.awayFrom && page.subject);
  const anchors = options.awayFrom ? undefined : addresses.of(declaration).overloads;
  const usage = usageOf(declaration);
  const code = codeView(page, parts.code);
  const overloads = parts.overloads.map((overload, index) => ({
    id: anchors?.[index],
    code: codeView(page, overload.code),
    doc: docView(page, overload.described, options),
    isDeprecated: isDeprecated(overload.signature) && !statusTag(declaration, "deprecated"),
  }));
  const doc = docView(page, parts.described, options);
  const codeLast =
    overloads.length > 0 && !declaration.component && code.includes("\n") && declaration.kind !== "type";
  const leadsWithCode = (code !== "" || usage !== "") && !codeLast;
  const docFirst =
    doc !== undefined &&
    overloads.length > 0 &&
    (leadsWithCode || linesOf(overloads) > MOST_LINES_BEFORE_TEXT);
  const usual = usualOverload(declaration);
  return {
    id: id ?? addresses.of(declaration).anchor ?? "",
    name: displayName(declaration),
    kind: page.site.t(kindName(declaration)),
    badges: badgesOf(declaration),
    marks: hidingMarksOf(declaration, page.site.options),
    source: page.sourceHref(declaration),
    imports: importLines(declaration),
    usage,
    code,
    overloads,
    overloadsHref: `#${anchors?.[0] ?? ""}`,
    doc,
    docFirst,
    codeLast,
    usualCall: docFirst && !leadsWithCode ? overloads[usual]!.code : "",
    overloadsDiffer: overloads.some((overload) => overload.doc),
    relations: relationViews(page, memberRelations(declaration, catalog)),
    members: [],
    level,
  };
}

function linesOf(overloads: readonly OverloadView[]): number {
  return overloads.reduce(
    (sum, { code, doc }) =>
      sum +
      Math.min(code.split("\n").length, MOST_OPEN_LINES) +
      LINES_AROUND_CODE +
      (doc ? LINES_OF_TEXT : 0),
    0,
  );
}
