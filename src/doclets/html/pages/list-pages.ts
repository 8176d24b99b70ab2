/**
 * The project-wide pages. Each is planned first, so that the navigation bar names only those with content.
 * @module
 */
import { hasOwnPage, isDeclaration, isMarkupOnly, mainComments } from "../../../model/entities.ts";
import type { Declaration, Entity } from "../../../model/project.ts";
import { plainText, unwrapParagraph } from "../../../model/rich-text.ts";
import { findTag } from "../../../model/status.ts";
import type { Tag } from "../../../model/text.ts";
import { alphabetical, compare, groupBy } from "../../../support/collections.ts";
import { escapeHtml } from "../../../support/html.ts";
import type { OutputFile } from "../../doclet.ts";
import { isPageSubject } from "../../shared/addresses.ts";
import { byKind, kindName } from "../../shared/grouping.ts";
import { plainLine } from "../../shared/prose.ts";
import { byQualifiedName } from "../../shared/relations.ts";
import { finishPage } from "../finish-page.ts";
import { Page } from "../page.ts";
import type { ListPage, Site } from "../site.ts";
import { listPage, row, table } from "../summaries.ts";
import { renderText } from "../text.ts";
import type { RowView } from "../views.ts";
import { changesPage } from "./changes-page.ts";
import { coverageFiles } from "./coverage-page.ts";
import { indexPages } from "./index-pages.ts";
import { treePage } from "./tree-page.ts";

/** A release that added more than this, as a first one does, is listed by module. */
const MOST_NEW_NAMES = 1000;

export function planListPages(site: Site): ListPage[] {
  const { catalog, options, project } = site;
  const { declarations } = catalog;
  const entities = catalog.entities.filter((entity) => isDeclaration(entity) || isPageSubject(entity));
  const types = declarations.filter(
    (declaration) => hasOwnPage(declaration) || isMarkupOnly(declaration) || declaration.kind === "type",
  );
  const deprecated = entities.filter((entity) => findTag(entity, "deprecated"));
  const dated = entities.filter(
    (entity) => findTag(entity, "since") ?? (isDeclaration(entity) && entity.since),
  );
  const constants = declarations.filter(
    ({ kind, value, modifiers }) =>
      value !== undefined &&
      (kind === "constant" ||
        kind === "enum-member" ||
        (modifiers.includes("static") && modifiers.includes("readonly"))),
  );
  const inTree = types.filter(({ kind }) => kind === "class" || kind === "interface");

  const plan = (
    wanted: unknown,
    text: string,
    path: string,
    description: string,
    write: (page: Page) => Iterable<OutputFile>,
  ): ListPage[] =>
    wanted
      ? [
          {
            text: site.t(text),
            path,
            description: site.t(description),
            make: () => write(new Page(site, path)),
          },
        ]
      : [];
  return [
    ...plan(
      types.length,
      "Types",
      "allclasses-index.html",
      "Every class, interface, enum, namespace and type alias.",
      (page) => [allTypes(page, types)],
    ),
    ...plan(
      !options.notree && inTree.length,
      "Tree",
      "overview-tree.html",
      "Classes and interfaces under what they extend.",
      (page) => [treePage(page, inTree)],
    ),
    ...plan(
      !options.noindex && declarations.length,
      "Index",
      "index-all.html",
      "Every name, from A to Z.",
      indexPages,
    ),
    ...plan(
      constants.length,
      "Constants",
      "constant-values.html",
      "The value of each constant and enum member.",
      (page) => [constantValues(page, constants)],
    ),
    ...plan(
      project.comparisons,
      "Changes",
      "changes.html",
      "What has changed since an earlier release.",
      (page) => [changesPage(page)],
    ),
    ...plan(dated.length, "New", "new-list.html", "What each release added, newest first.", (page) => [
      newList(page, dated),
    ]),
    ...plan(
      deprecated.length,
      "Deprecated",
      "deprecated-list.html",
      "What should no longer be used, and what to use instead.",
      (page) => [deprecatedList(page, deprecated)],
    ),
    ...plan(
      project.coverage,
      "Coverage",
      "coverage.html",
      "How much of the API has a comment.",
      coverageFiles,
    ),
    ...plan(true, "Help", "help-doc.html", "How this site is organised.", (page) => [help(page)]),
  ];
}

/** Rows that say where each entity is, for lists that mix the whole project. */
function placedRows(
  page: Page,
  entities: readonly Entity[],
  summary?: (entity: Entity) => string,
): RowView[] {
  const { catalog } = page.site;
  return byQualifiedName(entities, catalog).map((entity) => ({
    ...row(page, entity, {
      name: catalog.qualifiedName(entity),
      note: isDeclaration(entity) ? catalog.moduleOf(entity).name : page.site.t(kindName(entity)),
    }),
    ...(summary && { summary: summary(entity) }),
  }));
}

function allTypes(page: Page, types: readonly Declaration[]): OutputFile {
  return listPage(
    page,
    page.site.t("All types"),
    byKind(types).flatMap(({ key, title, one, members }) =>
      table(`section-${key}`, page.site.t(title), page.site.t(one), placedRows(page, members)),
    ),
  );
}

function deprecatedList(page: Page, entities: readonly Entity[]): OutputFile {
  const { t } = page.site;
  const reasons = (entity: Entity): string => {
    const tags = mainComments(entity).flatMap((comment) =>
      comment.tags.filter(({ name }) => name === "deprecated"),
    );
    const distinct = [...groupBy(tags, ({ body }: Tag) => plainText(body)).values()].map(
      ([tag]) => tag!.body,
    );
    return distinct
      .map((body) =>
        renderText(page, distinct.length > 1 ? body : unwrapParagraph(body), { level: 3, awayFrom: entity }),
      )
      .join("");
  };
  const rows = (members: readonly Entity[]): RowView[] =>
    placedRows(page, members, reasons).map((each) => ({
      ...each,
      badges: each.badges.includes("deprecated") ? [] : ["some overloads"],
    }));
  return listPage(page, t("Deprecated"), [
    ...table(
      "section-modules",
      t("Packages and modules"),
      t("Name"),
      rows(entities.filter((entity) => !isDeclaration(entity))),
    ),
    ...byKind(entities.filter(isDeclaration), false).flatMap(({ key, title, one, members }) =>
      table(`section-${key}`, t(title), t(one), rows(members)),
    ),
  ]);
}

/** The version number at the start of an entity's `@since` tag, or the tag's whole text if it has none. */
function releaseOf(entity: Entity): string {
  const tag = findTag(entity, "since");
  const words = tag ? plainLine(tag.body) : (entity as Declaration).since!;
  return /^v?\d+\.[\w.+-]*\w/i.exec(words)?.[0] ?? (words || "Unnamed release");
}

/** Makes one row for each module, which says how many of the entities it holds. */
function countedRows(page: Page, entities: readonly Entity[]): RowView[] {
  const { catalog } = page.site;
  const homes = groupBy(entities, (entity) => (isDeclaration(entity) ? catalog.moduleOf(entity) : entity));
  return alphabetical(homes, ([home]) => home.name).map(([home, { length }]) =>
    row(page, home, {
      note: length === 1 ? page.site.t("1 addition") : page.site.t("{0} additions", length),
    }),
  );
}

function newList(page: Page, entities: readonly Entity[]): OutputFile {
  const releases = groupBy(entities, releaseOf);
  // Padded numbers sort correctly as text. `!` sorts before the closing `"`, so `1.0-beta` comes before `1.0`.
  const sortable = (release: string): string =>
    `${release
      .replace(/^v(?=\d)/i, "")
      .replace(/\d+/g, (digits) => digits.padStart(12, "0"))
      .replace("-", "!")}"`;
  const sorted = [...releases].sort(([a], [b]) => compare(sortable(b), sortable(a)));
  return listPage(
    page,
    page.site.t("New by release"),
    sorted.flatMap(([release, members]) =>
      table(
        page.claimSlug(release.replaceAll(".", "-"), "release-"),
        page.site.t(release),
        page.site.t("Name"),
        members.length > MOST_NEW_NAMES ? countedRows(page, members) : placedRows(page, members),
      ),
    ),
  );
}

function constantValues(page: Page, constants: readonly Declaration[]): OutputFile {
  const { catalog } = page.site;
  const byPackage = groupBy(constants, (constant) => catalog.lineage(constant)[1]!);
  const value = (entity: Entity): string => `<code>${escapeHtml((entity as Declaration).value!)}</code>`;
  return listPage(
    page,
    page.site.t("Constant values"),
    [...byPackage].flatMap(([{ name }, members]) =>
      table(
        page.claimSlug(name.replaceAll("/", "-"), "package-"),
        name,
        page.site.t("Constant"),
        placedRows(page, members, value),
      ),
    ),
  );
}

function help(page: Page): OutputFile {
  const pages = page.site.barLinks
    .filter(({ path }) => path !== page.path)
    .map(({ text, path, description }) => ({ text, href: page.url(path), description }));
  return finishPage(page, "help", { pages }, page.site.t("Help"));
}
