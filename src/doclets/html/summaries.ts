/**
 * Tables of names and first sentences.
 * @module
 */
import { alphabetical, groupBy } from "../../model/collections.ts";
import { escapeHtml } from "../../model/escape.ts";
import { firstSentence } from "../../model/first-sentence.ts";
import type { Declaration, Entity, Reexport } from "../../model/project.ts";
import { isDeclaration, statusTag } from "../../model/walk.ts";
import { badgesOf, byCategory, byKind, displayName } from "../shared/arrange.ts";
import { briefCode } from "../shared/code.ts";
import { docView } from "./describe.ts";
import { anchor, type Page } from "./page.ts";
import { renderText } from "./text.ts";
import type { Html, RowView, SummaryView } from "./views.ts";

/** An entity's first sentence or, if it is deprecated and says why, that of the reason. */
export function summaryOf(page: Page, entity: Entity): Html {
  const reason = firstSentence(statusTag(entity, "deprecated")?.body ?? []);
  const text =
    entity.summary.length > 0 && reason.length > 0
      ? [...entity.summary, " ", { kind: "markup" as const, tag: "em", children: reason }]
      : [...entity.summary, ...reason];
  return renderText(page, text, { level: 6, awayFrom: entity });
}

export interface RowOptions {
  name?: string;
  note?: string;
  href?: string | undefined;
  /** Adds the parameters or the type to the name. */
  brief?: boolean;
}

export function row(page: Page, entity: Entity, { name, note = "", href, brief }: RowOptions = {}): RowView {
  const text = name ?? (isDeclaration(entity) ? displayName(entity) : entity.name);
  const tail = brief && isDeclaration(entity) ? page.code(briefCode(entity)) : "";
  return {
    name: anchor(href ?? page.href(entity), `<b>${escapeHtml(text)}</b>`) + tail,
    note,
    badges: badgesOf(entity),
    summary: summaryOf(page, entity),
  };
}

/** A section with one table, or none if there are no rows. */
export function table(id: string, title: string, column: string, rows: RowView[]): SummaryView[] {
  return rows.length === 0 ? [] : [{ id, title, column, tables: [{ category: "", id: "", rows }] }];
}

/** A section for each kind, with a table for each category. */
export function kindSummaries(
  page: Page,
  declarations: readonly Declaration[],
  options: (declaration: Declaration) => RowOptions = () => ({}),
): SummaryView[] {
  return byKind(declarations).map(({ key, title, one, members }) => ({
    id: `section-${key}`,
    title,
    column: one,
    tables: byCategory(members).map((group) => ({
      category: group.category,
      id: group.category && page.claimLike(group.category, `category-${key}-`),
      rows: group.members.map((member) => row(page, member, { brief: true, ...options(member) })),
    })),
  }));
}

/** An export with a comment of its own shows all of it, since it has no other place. */
export function reexportSummary(page: Page, reexports: readonly Reexport[]): SummaryView[] {
  const { catalog } = page.site;
  const rows = [
    ...groupBy(
      alphabetical(reexports, ({ name }) => name),
      ({ name, source }) => (name === "*" ? source : name),
    ).values(),
  ].map(([first]): RowView => {
    const { name, source, comment } = first!;
    const target = catalog.get(source.target);
    const link = anchor(page.hrefOf(source), `<b>${escapeHtml(name === "*" ? source.text : name)}</b>`);
    const home = source.origin?.from ?? (isDeclaration(target) ? catalog.moduleOf(target).name : source.text);
    const doc = comment && docView(page, comment, { entity: target }, { level: 3 });
    return {
      name: name === "*" ? `* from ${link}` : link,
      note:
        name === "*"
          ? ""
          : isDeclaration(target) && target.name !== name
            ? `${target.name} in ${home}`
            : home,
      badges: doc?.deprecated
        ? ["deprecated"]
        : target
          ? badgesOf(target).filter((badge) => badge !== "default export")
          : [],
      summary: doc ? page.site.render("doc", doc) : target ? summaryOf(page, target) : "",
    };
  });
  return table("section-reexports", "Re-exports", "Name", rows);
}
