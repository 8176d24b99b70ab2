/**
 * What each kind of page holds.
 * @module
 */
import { hasOwnPage, isDeclaration, reexportsOf } from "../../model/entities.ts";
import type { Declaration, Entity, Library, Module, Package } from "../../model/project.ts";
import type { Comment } from "../../model/text.ts";
import { alphabetical } from "../../support/collections.ts";
import { isPageSubject, needsPage } from "../shared/addresses.ts";
import { byKind, capitalize, displayName, kindName } from "../shared/grouping.ts";
import { inheritedBy } from "../shared/inherited-members.ts";
import { defaultTitle } from "../shared/links.ts";
import { entryPointsOf } from "../shared/listings.ts";
import { groupPackages, isNamedByImport, subpackagesOf, withoutTitle } from "../shared/overview.ts";
import { hierarchyOf, usesOf } from "../shared/relations.ts";
import { blocks } from "./blocks.ts";
import { CommentWriter } from "./comment.ts";
import { badges, declarationBody, detail, foreignLink, relation } from "./declarations.ts";
import type { Page } from "./page.ts";
import type { MarkdownSite } from "./site.ts";
import { kindTables, reexportSummary, summary } from "./summaries.ts";
import { codeSpan, escape, link, type Markdown, paragraph, stack } from "./syntax.ts";

export function titleOf({ project, catalog, title }: MarkdownSite, subject: Entity | undefined): string {
  if (!subject) return title;
  if (subject.kind === "library") return project.libraries.length > 1 ? defaultTitle(subject) : title;
  return `${capitalize(kindName(subject))} ${catalog.qualifiedName(subject)}`;
}

/** A whole page. The title comes first, since that is where Docusaurus looks for it. */
export function writePage(page: Page): Markdown {
  const { top = [], bottom = [] } = page.isExcerpt ? {} : page.site.project.framing;
  return `${stack([
    page.heading(1, titleOf(page.site, page.subject)),
    page.isExcerpt ? `Source: ${page.url(page.path)}` : trail(page),
    ...blocks(top, { page }, 2),
    ...contentOf(page),
    bottom.length > 0 ? "***" : "",
    ...blocks(bottom, { page }, 2),
  ])}\n`;
}

/** Links to the pages above, since GitHub has no sidebar. */
function trail(page: Page): Markdown {
  const { site, subject } = page;
  if (!subject) return "";
  const above = site.catalog
    .lineage(subject)
    .slice(0, -1)
    .filter((entity) => isPageSubject(entity) && !(entity.kind === "package" && entity.path === ""))
    .map((entity) => link(escape(entity.name), page.toEntity(entity)));
  const front =
    site.project.libraries.length > 1 ? [link(escape(site.title), { url: page.url("index.md") })] : [];
  return paragraph([...front, ...above].join(" / "));
}

function contentOf(page: Page): Markdown[] {
  const { subject } = page;
  if (!subject) return projectContent(page);
  if (isDeclaration(subject)) return typeContent(page, subject);
  if (subject.kind === "library") return libraryContent(page, subject);
  return subject.kind === "package" ? packageContent(page, subject) : moduleContent(page, subject);
}

function description(page: Page, comment: Comment | undefined, name: string): Markdown[] {
  return new CommentWriter({ page }, 2).write({ comment: withoutTitle(comment, name), entity: page.subject });
}

function groupedSummaries(page: Page, entities: readonly (Library | Package)[]): Markdown[] {
  return groupPackages(entities, page.site.options.group ?? []).flatMap(({ heading, members }) =>
    summary(page, [heading, "Package"], members),
  );
}

function projectContent(page: Page): Markdown[] {
  const { comment, name, libraries } = page.site.project;
  return [...description(page, comment, name), ...groupedSummaries(page, libraries)];
}

function libraryContent(page: Page, library: Library): Markdown[] {
  const entryPoints = entryPointsOf(library);
  const [only] = library.packages.length === 1 ? library.packages : [];
  return [
    ...(library.comment
      ? description(page, library.comment, library.name)
      : blocks(library.summary, { page }, 2)),
    ...summary(page, ["Entry points", "Import from"], entryPoints, ({ specifiers }) => specifiers[0]!),
    ...groupedSummaries(page, library.packages),
    // With one package, its page would only put a click between the reader and the API.
    ...(only && !isNamedByImport(library) ? declarationsOf(page, only) : []),
  ];
}

function declarationsOf(page: Page, { modules }: Package): Markdown[] {
  return byKind(modules.flatMap(({ members }) => members)).flatMap((group) => [
    page.heading(2, group.title),
    ...kindTables(page, group),
  ]);
}

function packageContent(page: Page, each: Package): Markdown[] {
  return [
    badges(each),
    ...description(page, each.comment, each.name),
    ...summary(page, ["Packages", "Package"], subpackagesOf(each.path, page.site.catalog.libraryOf(each))),
    ...declarationsOf(page, each),
    ...summary(page, ["Modules", "Module"], each.modules.filter(needsPage)),
  ];
}

function moduleContent(page: Page, module: Module): Markdown[] {
  return [
    badges(module),
    relation("Import from", module.specifiers.map(codeSpan)),
    ...description(page, module.comment, module.name),
    ...membersOf(page, module.members),
    ...reexportSummary(page, module.reexports),
  ];
}

function typeContent(page: Page, type: Declaration): Markdown[] {
  const { catalog } = page.site;
  const { adopted, listed, foreign } = inheritedBy(type, catalog);
  const inherited = [
    ...listed.map(({ from, members }) => {
      const links = alphabetical(members, displayName).map((member) =>
        page.link(member, displayName(member)),
      );
      return `From ${page.link(from)}: ${links.join(", ")}`;
    }),
    ...foreign.map((base) => `All of ${foreignLink(page, base)}`),
  ];
  return [
    ...declarationBody(page, type, [...hierarchyOf(type, foreign, page.site), ...usesOf(type, catalog)], 2),
    ...membersOf(page, [...type.members, ...adopted]),
    ...reexportSummary(page, reexportsOf(type)),
    ...(inherited.length > 0 ? [page.heading(2, "Inherited members"), ...new Set(inherited)] : []),
  ];
}

/** A section for each kind: its summary, and then each member that has no page of its own. */
function membersOf(page: Page, members: readonly Declaration[]): Markdown[] {
  return byKind(members).flatMap((group) => {
    // An earlier `_size` would take the anchor of `size` in VitePress.
    const detailed = group.members
      .filter((member) => !hasOwnPage(member))
      .sort((a, b) => Number(/^[_#$]/.test(a.name)) - Number(/^[_#$]/.test(b.name)));
    const needsSummary = group.members.length > 1 || detailed.length === 0;
    return [
      page.heading(2, group.title),
      ...(needsSummary ? kindTables(page, group) : []),
      ...detailed.flatMap((member) => detail(page, member, 3)),
    ];
  });
}
