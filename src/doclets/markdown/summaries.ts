/**
 * Tables of names and first sentences.
 * @module
 */
import { isMember } from "../../model/entities.ts";
import { firstSentence } from "../../model/first-sentence.ts";
import type { Declaration, Entity, Reexport } from "../../model/project.ts";
import { keywordsOf } from "../shared/badges.ts";
import { byCategory, describedHeading, displayName, type KindGroup } from "../shared/grouping.ts";
import { deprecationReason } from "../shared/prose.ts";
import { reexportRows, reexportTables, type ReexportRow } from "../shared/reexports.ts";
import { blocks } from "./blocks.ts";
import { CommentWriter } from "./comment.ts";
import { badges } from "./declarations.ts";
import { inline, linkedType } from "./inline.ts";
import type { Page } from "./page.ts";
import { codeSpan, escape, link, table, type Markdown } from "./syntax.ts";

/** An entity's first sentence and, if it is deprecated, that of the reason. */
export function summaryOf(page: Page, entity: Entity): Markdown {
  const options = { page, awayFrom: entity };
  const reason = deprecationReason(entity);
  const warning = reason ? [`**${page.t("Deprecated.")}**`, inline(reason, options)] : [];
  return [inline(entity.summary, options), ...warning, badges(page, entity)]
    .map((part) => part.trim())
    .filter((part) => part !== "")
    .join(" ");
}

/** A section with one table, or nothing if there is nothing to list. */
export function summarySection<T extends Entity>(
  page: Page,
  [title, column]: [title: string, column: string],
  entities: readonly T[],
  nameOf = (entity: T): string => entity.name,
): Markdown[] {
  const rows = entities.map((entity) => [page.link(entity, nameOf(entity)), summaryOf(page, entity)]);
  return rows.length === 0
    ? []
    : [page.section(title), table([[page.t(column), page.t("Description")], ...rows])];
}

/** The tables of one kind of declaration: one for each category. A note follows its declaration's name. */
export function kindTables(
  page: Page,
  { one, title, members }: KindGroup,
  notes?: ReadonlyMap<Declaration, string>,
): Markdown[] {
  const hasParts = members.some(({ role }) => role);
  const columns = hasParts
    ? ["Type", ...(members.some(({ value }) => value !== undefined) ? ["Default"] : [])]
    : [];
  const cells = ({ type = [], value }: Declaration): Markdown[] =>
    [linkedType(type, page), value === undefined ? "" : codeSpan(value)].slice(0, columns.length);
  const row = (member: Declaration): Markdown[] => {
    const note = notes?.get(member);
    const name = page.link(member, displayName(member) + (member.modifiers.includes("optional") ? "?" : ""));
    return [
      keywordsOf(member)
        .map((word) => `*${word}* `)
        .join("") + (note ? page.t("{0} in {1}", name, codeSpan(note)) : name),
      ...cells(member),
      summaryOf(page, member),
    ];
  };
  return byCategory(
    members,
    page.site.options,
    (member) => isMember(member) && notes?.has(member) === true,
  ).flatMap((group) => [
    ...blocks(describedHeading(page.subject, group.category || title), { page }, 3),
    table([
      [
        escape(page.site.t(group.category || one)),
        ...columns.map((each) => page.t(each)),
        page.t("Description"),
      ],
      ...group.members.map(row),
    ]),
  ]);
}

/** An export with a comment of its own shows all of it, since it has no other place. */
export function reexportSummary(page: Page, reexports: readonly Reexport[]): Markdown[] {
  if (reexports.length === 0) return [];
  const rows = reexportRows(reexports, page.site.catalog);
  const cells = ({ name, source, comment, target, home, originalName }: ReexportRow): Markdown[] => [
    link(codeSpan(name === "*" ? `* from ${source.text}` : name), page.toPointer(source)),
    originalName === undefined
      ? codeSpan(home)
      : page.t("{0} in {1}", codeSpan(originalName), codeSpan(home)),
    comment ? inline(firstSentence(comment.body), { page }) : target ? summaryOf(page, target) : "",
  ];
  const fullText = ({ name, source, comment, target }: ReexportRow): Markdown[] => [
    page.heading(3, name === "*" ? source.text : name),
    ...new CommentWriter({ page }, 4).write({ comment, entity: target }),
  ];
  return [
    page.section("Re-exports"),
    ...reexportTables(rows, page.site.options.categoryOrder).map(([heading, group]) =>
      table([
        [escape(page.site.t(heading || "Name")), page.t("From"), page.t("Description")],
        ...group.map(cells),
      ]),
    ),
    ...rows.filter(({ comment }) => comment).flatMap(fullText),
  ];
}
