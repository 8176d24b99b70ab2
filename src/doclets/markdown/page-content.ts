/**
 * What each kind of page holds.
 * @module
 */
import { hasOwnPage, isDeclaration, modulesOf, reexportsOf } from "../../model/entities.ts";
import { firstSentence } from "../../model/first-sentence.ts";
import type { Declaration, Entity, Library, Module, Package } from "../../model/project.ts";
import type { Comment } from "../../model/text.ts";
import { capitalize } from "../../support/words.ts";
import { isPageSubject } from "../shared/addresses.ts";
import { byKind, categoriesOf, displayName, inTableOrder, kindName } from "../shared/grouping.ts";
import { guideSummary } from "../shared/guides.ts";
import { importSpecifiers } from "../shared/importable.ts";
import { inheritedBy } from "../shared/inherited-members.ts";
import { libraryListing, packageListing, type Listing, type ListingTable } from "../shared/listings.ts";
import { groupPackages, shortName, withoutTitle } from "../shared/overview.ts";
import { plainLine } from "../shared/prose.ts";
import { hierarchyOf, memberRelations, usesOf } from "../shared/relations.ts";
import { defaultTitle } from "../shared/titles.ts";
import { blocks } from "./blocks.ts";
import { CommentWriter } from "./comment.ts";
import { badges, declarationBody, detail, foreignLink, labelledLinks } from "./declarations.ts";
import { guideContent, guideList } from "./guides.ts";
import type { Page } from "./page.ts";
import { FRONT_PAGE, type MarkdownSite } from "./site.ts";
import { kindTables, reexportSummary, summarySection } from "./summaries.ts";
import { codeSpan, escape, link, paragraph, stack, type Markdown } from "./syntax.ts";

export function titleOf(
  { project, catalog, title, flavour, t }: MarkdownSite,
  subject: Entity | undefined,
): string {
  if (!subject) return title;
  if (subject.kind === "library") return project.libraries.length > 1 ? defaultTitle(subject) : title;
  return `${flavour ? "" : `${capitalize(t(kindName(subject)))} `}${catalog.qualifiedName(subject)}`;
}

/** What search engines and previews say of a page. */
function descriptionOf({ site, subject, path }: Page): string {
  const guide = site.guideAt.get(path)?.guide;
  const summary = guide
    ? guideSummary(guide)
    : (subject?.summary ?? firstSentence(site.project.comment?.body ?? []));
  const what =
    subject && subject.kind !== "library"
      ? `${capitalize(site.t(kindName(subject)))} ${subject.name}`
      : (guide?.title ?? site.t("API"));
  return (
    plainLine(summary) || `${what} – ${subject ? site.catalog.libraryOf(subject).name : site.project.name}`
  );
}

/** A whole page. The title comes first, since that is where Docusaurus looks for it. */
export function writePage(page: Page): Markdown {
  const guide = page.site.guideAt.get(page.path);
  const { top = [], bottom = [] } = page.isForLlms ? {} : page.site.project.framing;
  return `${stack([
    page.opening(
      guide?.guide.title ?? titleOf(page.site, page.subject),
      page.flavour ? descriptionOf(page) : "",
    ),
    page.isForLlms
      ? `${page.t("Source")}: ${page.pageUrl(page.path)}`
      : page.flavour
        ? ""
        : breadcrumbs(page),
    ...blocks(top, { page }, 2),
    ...(guide ? guideContent(page, guide) : contentOf(page)),
    bottom.length > 0 ? "***" : "",
    ...blocks(bottom, { page }, 2),
  ])}\n`;
}

/** Links to the pages above, since GitHub has no sidebar. */
function breadcrumbs(page: Page): Markdown {
  const { site, subject } = page;
  const guide = site.guideAt.get(page.path);
  if (guide?.library) return link(escape(guide.library.name), page.toEntity(guide.library));
  if (!subject) return guide ? link(escape(site.title), { url: page.pageUrl(FRONT_PAGE) }) : "";
  const above = site.catalog
    .lineage(subject)
    .slice(0, -1)
    .filter((entity) => isPageSubject(entity) && !site.unlisted.has(entity))
    .filter((entity) => !(entity.kind === "package" && entity.path === ""))
    .map((entity) => link(escape(entity.name), page.toEntity(entity)));
  const front =
    site.project.libraries.length > 1 ? [link(escape(site.title), { url: page.pageUrl(FRONT_PAGE) })] : [];
  return paragraph([...front, ...above].join(" / "));
}

function contentOf(page: Page): Markdown[] {
  const { subject } = page;
  if (!subject) return projectContent(page);
  if (isDeclaration(subject)) return namesakesContent(page, subject);
  if (subject.kind === "library") return libraryContent(page, subject);
  return subject.kind === "package" ? packageContent(page, subject) : moduleContent(page, subject);
}

function description(page: Page, comment: Comment | undefined, name: string): Markdown[] {
  return new CommentWriter({ page }, 2).write({ comment: withoutTitle(comment, name), entity: page.subject });
}

function packageTables(page: Page, groups: readonly { heading: string; members: Entity[] }[]): Markdown[] {
  return groups.flatMap(({ heading, members }) => summarySection(page, [heading, "Package"], members));
}

function listingContent(page: Page, { tables, notice }: Listing): Markdown[] {
  return [...tables.flatMap((table) => tableContent(page, table)), paragraph(page.t(notice))];
}

function tableContent(page: Page, listed: ListingTable): Markdown[] {
  switch (listed.kind) {
    case "packages":
      return packageTables(page, listed.groups);
    case "subpackages":
      return summarySection(page, ["Packages", "Package"], listed.packages);
    case "entry-points":
      return summarySection(
        page,
        ["Entry points", "Import from"],
        listed.modules,
        ({ specifiers }) => specifiers[0]!,
      );
    case "modules":
      return summarySection(page, ["Modules", "Module"], listed.modules, shortName);
    case "declarations":
      return byKind(listed.declarations).flatMap((group) => [
        page.section(group.title),
        ...kindTables(page, group, listed.notes),
      ]);
  }
}

function projectContent(page: Page): Markdown[] {
  const { project, options } = page.site;
  return [
    ...description(page, project.comment, project.name),
    ...guideList(page, project),
    ...packageTables(page, groupPackages(project.libraries, options.group ?? [])),
  ];
}

function libraryContent(page: Page, library: Library): Markdown[] {
  const { options, unlisted } = page.site;
  const merged = [...library.packages, ...modulesOf(library)].filter((each) => page.site.isMerged(each));
  const module = merged.find((each) => each.kind === "module");
  return [
    ...(library.comment
      ? description(page, library.comment, library.name)
      : blocks(library.summary, { page }, 2)),
    ...merged.flatMap((each) => (each === module ? [] : description(page, each.comment, each.name))),
    ...guideList(page, library),
    ...(page.site.project.libraries.length === 1 ? guideList(page, page.site.project) : []),
    ...(module
      ? moduleContent(page, module)
      : listingContent(page, withoutMerged(libraryListing(library, options, unlisted), page.site))),
  ];
}

/** A package whose page is the library's has no row there. */
function withoutMerged({ tables, notice }: Listing, site: MarkdownSite): Listing {
  const [root] = tables
    .flatMap((table) => (table.kind === "packages" ? table.groups.flatMap(({ members }) => members) : []))
    .filter((each) => site.isMerged(each));
  if (!root) return { tables, notice };
  const library = site.catalog.libraryOf(root);
  const own = library.packages.length > 1 ? packageListing(root, library, site.unlisted).tables.slice(1) : [];
  const kept = tables.map((table) =>
    table.kind === "packages"
      ? {
          ...table,
          groups: table.groups.map((group) => ({
            ...group,
            members: group.members.filter((each) => each !== root),
          })),
        }
      : table,
  );
  return { tables: [...kept, ...own], notice };
}

/** A type and a value of one name share a page. Each then has a heading, and the one with a page anyway comes last. */
function namesakesContent(page: Page, subject: Declaration): Markdown[] {
  const all = [...new Set([...page.site.addresses.movedTo(page.path), subject])];
  if (all.length === 1) return typeContent(page, subject, 2);
  return all.flatMap((each) => {
    const heading = page.heading(
      2,
      `${capitalize(page.site.t(kindName(each)))} ${each.name}`,
      undefined,
      `the-${each.kind}`,
    );
    page.addAnchor(each);
    return [heading, ...typeContent(page, each, 3)];
  });
}

function packageContent(page: Page, each: Package): Markdown[] {
  const { catalog, unlisted } = page.site;
  return [
    badges(page, each),
    ...description(page, each.comment, each.name),
    ...listingContent(page, packageListing(each, catalog.libraryOf(each), unlisted)),
  ];
}

function moduleContent(page: Page, module: Module): Markdown[] {
  return [
    badges(page, module),
    labelledLinks(page, "Import from", importSpecifiers(module).map(codeSpan)),
    ...description(page, module.comment, module.name),
    ...memberSections(page, module.members),
    ...reexportSummary(page, page.site.importable.reexportsOf(module)),
  ];
}

function typeContent(page: Page, type: Declaration, level: number): Markdown[] {
  const { catalog } = page.site;
  const { adopted, summarized, listed, foreign } = inheritedBy(type, catalog);
  const relations = hasOwnPage(type)
    ? [...hierarchyOf(type, foreign, page.site), ...usesOf(type, catalog)]
    : memberRelations(type, catalog);
  const inherited = [
    ...listed.map(({ from, members, isStatic }) => {
      const links = members.map((member) => page.link(member, displayName(member)));
      return `${page.t("From {0}", isStatic ? page.t("{0}, as static members", page.link(from)) : page.link(from))}: ${links.join(", ")}`;
    }),
    ...foreign.map((base) => page.t("All of {0}", foreignLink(page, base))),
  ];
  return [
    ...declarationBody(page, type, relations, level),
    ...memberSections(page, [...type.members, ...adopted], new Set(summarized)),
    ...reexportSummary(page, reexportsOf(type)),
    ...(inherited.length > 0 ? [page.section("Inherited members"), ...inherited] : []),
  ];
}

/** A section for each kind: its summary, and then each member that has no page of its own. */
function memberSections(
  page: Page,
  members: readonly Declaration[],
  inherited: ReadonlySet<Declaration> = new Set(),
): Markdown[] {
  const notes = new Map([...inherited].map((member) => [member, page.site.catalog.parent(member)!.name]));
  return byKind([...members, ...inherited]).flatMap((group) => {
    // Where anchors come from headings, names such as `_size` go last, because in VitePress an earlier `_size` would take the anchor of `size`.
    const own = group.members.filter(
      (member) => !page.site.addresses.hasPage(member) && !inherited.has(member),
    );
    const detailed = page.site.flavour
      ? inTableOrder(own, page.site.options)
      : own.sort((a, b) => Number(/^[_#$]/.test(a.name)) - Number(/^[_#$]/.test(b.name)));
    const needsSummary =
      group.members.length > 1 ||
      group.members.some((member) => categoriesOf(member).length > 0) ||
      detailed.length === 0;
    return [
      page.section(group.title),
      ...(needsSummary ? kindTables(page, group, notes) : []),
      ...detailed.flatMap((member) => detail(page, member, 3)),
    ];
  });
}
