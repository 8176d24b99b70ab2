/**
 * The project-wide pages. Each is planned first, so that the navigation bar names only those with content.
 * @module
 */
import { alphabetical, compare, groupBy } from "../../model/collections.ts";
import { shareOf } from "../../model/coverage.ts";
import { escapeHtml } from "../../model/escape.ts";
import type { Declaration, Entity } from "../../model/project.ts";
import type { Tag } from "../../model/text.ts";
import {
  findTag,
  hasOwnPage,
  isDeclaration,
  isMember,
  mainComments,
  plainText,
  unwrapParagraph,
} from "../../model/walk.ts";
import type { OutputFile } from "../doclet.ts";
import { isPageSubject } from "../shared/addresses.ts";
import { byKind, capitalize, displayName, kindName } from "../shared/arrange.ts";
import { linksTo, relation } from "./describe.ts";
import { anchor, Page } from "./page.ts";
import type { Destination, Site } from "./site.ts";
import { row, table } from "./summaries.ts";
import { renderText } from "./text.ts";
import { treePage } from "./tree.ts";
import type { LinkView, RowView, SummaryView } from "./views.ts";

export interface PlannedPage extends Destination {
  write(page: Page): Iterable<OutputFile>;
}

/** The index is one page up to this many entries, and one page for each letter beyond. */
const LONGEST_INDEX = 1500;

export function planListPages(site: Site): PlannedPage[] {
  const { catalog, options, project } = site;
  const { declarations } = catalog;
  const entities = catalog.entities.filter((entity) => isDeclaration(entity) || isPageSubject(entity));
  const types = declarations.filter((declaration) => hasOwnPage(declaration) || declaration.kind === "type");
  const deprecated = entities.filter((entity) => findTag(entity, "deprecated"));
  const dated = entities.filter((entity) => findTag(entity, "since"));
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
    write: PlannedPage["write"],
  ): PlannedPage[] => (wanted ? [{ text, path, description, write }] : []);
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
      index,
    ),
    ...plan(
      constants.length,
      "Constants",
      "constant-values.html",
      "The value of each constant and enum member.",
      (page) => [constantValues(page, constants)],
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
    ...plan(project.coverage, "Coverage", "coverage.html", "How much of the API has a comment.", coverage),
    ...plan(true, "Help", "help-doc.html", "How this site is organised.", (page) => [help(page)]),
  ];
}

function listPage(page: Page, title: string, summaries: SummaryView[], contents?: LinkView[]): OutputFile {
  const own =
    summaries.length > 1
      ? summaries.map(({ id, title: text }) => ({ text, href: `#${encodeURIComponent(id)}` }))
      : [];
  return page.finish("list", { title, contents: contents ?? own, summaries }, title);
}

/** Rows that say where each entity is, for lists that mix the whole project. */
function placedRows(
  page: Page,
  entities: readonly Entity[],
  summary?: (entity: Entity) => string,
): RowView[] {
  const { catalog } = page.site;
  return alphabetical(entities, (entity) => catalog.qualifiedName(entity)).map((entity) => ({
    ...row(page, entity, {
      name: catalog.qualifiedName(entity),
      note: isDeclaration(entity) ? catalog.moduleOf(entity).name : kindName(entity),
    }),
    ...(summary && { summary: summary(entity) }),
  }));
}

function allTypes(page: Page, types: readonly Declaration[]): OutputFile {
  return listPage(
    page,
    "All types",
    byKind(types).flatMap(({ key, title, one, members }) =>
      table(`section-${key}`, title, one, placedRows(page, members)),
    ),
  );
}

function deprecatedList(page: Page, entities: readonly Entity[]): OutputFile {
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
  return listPage(page, "Deprecated", [
    ...table(
      "section-modules",
      "Packages and modules",
      "Name",
      rows(entities.filter((entity) => !isDeclaration(entity))),
    ),
    ...byKind(entities.filter(isDeclaration), false).flatMap(({ key, title, one, members }) =>
      table(`section-${key}`, title, one, rows(members)),
    ),
  ]);
}

function newList(page: Page, entities: readonly Entity[]): OutputFile {
  const releases = groupBy(
    entities,
    (entity) => plainText(findTag(entity, "since")!.body).replace(/\s+/g, " ").trim() || "Unnamed release",
  );
  // Padding makes numbers compare as text, and the last sign puts a release after its own pre-releases.
  const sortable = (release: string): string =>
    `${release
      .replace(/^v(?=\d)/i, "")
      .replace(/\d+/g, (digits) => digits.padStart(12, "0"))
      .replace("-", "!")}"`;
  const sorted = [...releases].sort(([a], [b]) => compare(sortable(b), sortable(a)));
  return listPage(
    page,
    "New by release",
    sorted.flatMap(([release, members]) =>
      table(
        page.claimLike(release.replaceAll(".", "-"), "release-"),
        release,
        "Name",
        placedRows(page, members),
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
    "Constant values",
    [...byPackage].flatMap(([{ name }, members]) =>
      table(
        page.claimLike(name.replaceAll("/", "-"), "package-"),
        name,
        "Constant",
        placedRows(page, members, value),
      ),
    ),
  );
}

function* index(first: Page): Generator<OutputFile> {
  const { site } = first;
  const { catalog } = site;
  const named = catalog.declarations.filter(
    ({ kind }) => kind !== "call" && kind !== "index" && kind !== "constructor",
  );
  const entries = [
    ...named.map((declaration) => ({
      name: displayName(declaration),
      row: (page: Page): RowView =>
        row(page, declaration, {
          note: `${kindName(declaration)} in ${isMember(declaration) ? catalog.qualifiedName(catalog.parent(declaration)!) : catalog.parent(declaration)!.name}`,
        }),
    })),
    ...site.terms.map(([term, entity]) => ({
      name: term.text,
      row: (page: Page): RowView => ({
        name: anchor(page.href(entity), `<b>${escapeHtml(term.text)}</b>`),
        note: `term in ${catalog.qualifiedName(entity)}`,
        badges: [],
        summary: escapeHtml(term.description),
      }),
    })),
  ];
  const bare = (name: string): string => name.replace(/^[^\p{L}\p{N}]+/u, "");
  const letterOf = (name: string): string =>
    /^[A-Z]/.exec(bare(name).normalize("NFD").toUpperCase())?.[0] ?? "other";
  const letters = [
    ...groupBy(
      alphabetical(entries, ({ name }) => bare(name)),
      ({ name }) => letterOf(name),
    ),
  ].sort(([a], [b]) => compare(a, b));
  const section = (page: Page, [letter, members]: (typeof letters)[number]): SummaryView[] =>
    table(
      `section-${letter}`,
      capitalize(letter),
      "Name",
      members.map((entry) => entry.row(page)),
    );
  if (entries.length <= LONGEST_INDEX)
    return yield listPage(
      first,
      "Index",
      letters.flatMap((letter) => section(first, letter)),
    );

  const pathOf = (letter: string): string => `index-files/index-${letter}.html`;
  const contents = (page: Page): LinkView[] =>
    letters.map(([letter]) => ({ text: capitalize(letter), href: page.url(pathOf(letter)) }));
  yield listPage(first, "Index", [], contents(first));
  for (const letter of letters) {
    const page = new Page(site, pathOf(letter[0]));
    yield listPage(page, `Index: ${capitalize(letter[0])}`, section(page, letter), contents(page));
  }
}

function coverage(page: Page): OutputFile[] {
  const { catalog, project, render } = page.site;
  const measured = project.coverage!.map((each) => ({ each, entity: catalog.get(each.package)! }));
  const whole = shareOf(project.coverage!);
  const view = {
    ...whole,
    packages: measured.map(({ each, entity }) => ({
      text: entity.name,
      href: page.href(entity),
      ...shareOf([each]),
    })),
    missing: measured.flatMap(({ each, entity }) =>
      relation(entity.name, linksTo(page, catalog.all(each.missing))),
    ),
  };
  const color = whole.percent >= 90 ? "#2e7d32" : whole.percent >= 60 ? "#946200" : "#c62828";
  return [
    page.finish("coverage", view, "Coverage"),
    { path: "coverage.svg", content: render("badge", { percent: Math.floor(whole.percent), color }) },
  ];
}

function help(page: Page): OutputFile {
  const pages = page.site.destinations
    .filter(({ path }) => path !== page.path)
    .map(({ text, path, description }) => ({ text, href: page.url(path), description }));
  return page.finish("help", { pages }, "Help");
}
