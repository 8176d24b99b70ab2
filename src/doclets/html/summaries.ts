/**
 * Tables of names and first sentences.
 * @module
 */
import { isDeclaration } from "../../model/entities.ts";
import type { Declaration, Entity, Reexport } from "../../model/project.ts";
import { escapeHtml } from "../../support/html.ts";
import type { OutputFile } from "../doclet.ts";
import { badgesOf, hidingMarksOf, keywordsOf } from "../shared/badges.ts";
import { briefCode } from "../shared/code.ts";
import { commonPartsOf, factsOf } from "../shared/components.ts";
import { declarationParts } from "../shared/declaration-parts.ts";
import { byCategory, byKind, describedHeading, displayName } from "../shared/grouping.ts";
import { asSeenFrom } from "../shared/inherited-members.ts";
import { deprecationReason } from "../shared/prose.ts";
import { reexportRows, reexportTables, type ReexportRow } from "../shared/reexports.ts";
import { docView } from "./comment-view.ts";
import { finishPage } from "./finish-page.ts";
import { linkHtml, type Page } from "./page.ts";
import { renderText } from "./text.ts";
import type { Html, LinkView, RowView, SummaryView, TableView } from "./views.ts";

/** An entity's first sentence, followed by that of the reason if it is deprecated. */
export function summaryOf(page: Page, entity: Entity): Html {
  const reason = deprecationReason(entity) ?? [];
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
  /** Adds the keywords, and the parameters or the type, to the name. */
  brief?: boolean;
  /** Ids that lead to the row. */
  anchors?: readonly string[];
  isInherited?: boolean;
  /** Set if the row is all that the page has of it, and so holds all its text. */
  isWhole?: boolean;
}

export function row(page: Page, entity: Entity, options: RowOptions = {}): RowView {
  const { name, note = "", href, brief, anchors = [], isInherited, isWhole } = options;
  const text = name ?? (isDeclaration(entity) ? displayName(entity) : entity.name);
  const [head, tail] =
    brief && isDeclaration(entity) && !entity.role
      ? [
          keywordsOf(entity)
            .map((word) => `<i>${word}</i> `)
            .join(""),
          page.code(briefCode(asSeenFrom(page.subject, entity, page.site.catalog))),
        ]
      : ["", ""];
  // The ids are part of the name, so that they are there with a user's own templates too.
  const ids = anchors.map((id) => `<span id="${escapeHtml(id)}"></span>`).join("");
  return {
    name: head + linkHtml(href ?? page.href(entity), `<b>${escapeHtml(text)}</b>`) + tail + ids,
    note,
    badges: badgesOf(entity),
    marks: [...new Set([...hidingMarksOf(entity, page.site.options), ...(isInherited ? ["inherited"] : [])])],
    summary: isDeclaration(entity) && entity.role ? partView(page, entity, isWhole) : summaryOf(page, entity),
  };
}

/** The type, the default and the text of a prop, an event or a slot. */
function partView(page: Page, part: Declaration, isWhole = false): Html {
  const { catalog, t, render } = page.site;
  const facts = factsOf(part, catalog.parent(part) as Declaration).map(
    ([label, code]) => `<span>${escapeHtml(t(label))}: <code>${escapeHtml(code)}</code></span>`,
  );
  const line = [...(part.type ? [`<code>${page.code(part.type)}</code>`] : []), ...facts].join(" ");
  const doc = isWhole && docView(page, declarationParts(part, catalog).described, { level: 4 });
  return (line && `<p class="part">${line}</p>`) + (doc ? render("doc", doc) : summaryOf(page, part));
}

function tableView(rows: RowView[], category = "", id = ""): TableView {
  return { category, id, description: "", rows, namesOnly: rows.every(({ summary }) => summary === "") };
}

/** A section with one table, or none if there are no rows. */
export function table(id: string, title: string, column: string, rows: RowView[]): SummaryView[] {
  return rows.length === 0 ? [] : [{ id, title, column, tables: [tableView(rows)], folded: false }];
}

export function linksToSections(summaries: readonly SummaryView[]): LinkView[] {
  return summaries.map(({ id, title }) => ({ text: title, href: `#${encodeURIComponent(id)}` }));
}

/** A page of nothing but tables. */
export function listPage(
  page: Page,
  title: string,
  summaries: SummaryView[],
  contents = summaries.length > 1 ? linksToSections(summaries) : [],
): OutputFile {
  // A list of what is deprecated, new or constant is asked for as a whole.
  const canHide = page.path === "allclasses-index.html";
  return finishPage(page, "list", { title, contents, summaries, canHide }, title);
}

const MOST_OPEN_UNEXPORTED = 3;

/** A section for each kind, with a table for each category. */
export function kindSummaries(
  page: Page,
  declarations: readonly Declaration[],
  options: (declaration: Declaration) => RowOptions = () => ({}),
): SummaryView[] {
  const { t } = page.site;
  const describe = (heading: string): Html =>
    renderText(page, describedHeading(page.subject, heading), { level: 4 });
  const common = isDeclaration(page.subject) ? commonPartsOf(page.subject, t) : "";
  const commonParts = common && `<p class="origin">${escapeHtml(common)}</p>`;
  // A declaration in several categories has its anchors in the first.
  const listed = new Set<Declaration>();
  const rowOf = (member: Declaration): RowView => {
    const again = listed.has(member) && { anchors: [] };
    listed.add(member);
    return row(page, member, { brief: true, ...options(member), ...again });
  };
  return byKind(declarations).map(({ key, title, one, members }) => ({
    id: `section-${key}`,
    title: t(title),
    column: t(one),
    folded: key === "unexported" && members.length > MOST_OPEN_UNEXPORTED,
    tables: byCategory(members, page.site.options, (member) => options(member).isInherited === true).map(
      ({ category, members: group }) => ({
        ...tableView(group.map(rowOf), t(category), category && page.claimSlug(category, `category-${key}-`)),
        description: describe(category || title) || (key === "prop" && !category ? commonParts : ""),
      }),
    ),
  }));
}

export function reexportSummary(page: Page, reexports: readonly Reexport[]): SummaryView[] {
  if (reexports.length === 0) return [];
  const { t } = page.site;
  const tables = reexportTables(
    reexportRows(reexports, page.site.catalog),
    page.site.options.categoryOrder,
  ).map(([heading, rows]) =>
    tableView(
      rows.map((each) => reexportRow(page, each)),
      t(heading),
      heading && page.claimSlug(heading, "category-reexports-"),
    ),
  );
  return [{ id: "section-reexports", title: t("Re-exports"), column: t("Name"), tables }];
}

/** An export with a comment of its own shows all of it, since it has no other place. */
function reexportRow(
  page: Page,
  { name, source, comment, target, home, originalName }: ReexportRow,
): RowView {
  const doc = comment && docView(page, { comment, entity: target }, { level: 3 });
  const badges = target ? badgesOf(target).filter((badge) => badge !== "default export") : [];
  const described = {
    badges: doc?.deprecated ? ["deprecated"] : badges,
    marks: [
      ...new Set([
        ...(doc?.deprecated ? ["deprecated"] : []),
        ...(target ? hidingMarksOf(target, page.site.options) : []),
      ]),
    ],
    summary: (doc ? page.site.render("doc", doc) : target && summaryOf(page, target)) ?? "",
  };
  const link = (text: string): Html => linkHtml(page.hrefOf(source), `<b>${escapeHtml(text)}</b>`);
  if (name === "*") return { name: `* from ${link(source.text)}`, note: "", ...described };
  const note = originalName === undefined ? home : page.site.t("{0} in {1}", originalName, home);
  return { name: link(name), note, ...described };
}
