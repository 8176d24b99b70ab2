/**
 * The pages of modules and types.
 * @module
 */
import { hasOwnPage, isDeclaration, isMarkupOnly } from "../../../model/entities.ts";
import type { Declaration, Module } from "../../../model/project.ts";
import { escapeHtml } from "../../../support/html.ts";
import { filled } from "../../../support/labels.ts";
import { capitalize } from "../../../support/words.ts";
import type { OutputFile } from "../../doclet.ts";
import { badgesOf, titleBadgesOf } from "../../shared/badges.ts";
import { declarationParts, importLines } from "../../shared/declaration-parts.ts";
import { byKind, displayName, inTableOrder, kindName } from "../../shared/grouping.ts";
import { importSpecifiers } from "../../shared/importable.ts";
import { inheritedBy, type Inherited } from "../../shared/inherited-members.ts";
import { hierarchyOf, usesOf } from "../../shared/relations.ts";
import { docView } from "../comment-view.ts";
import { usageOf } from "../../shared/components.ts";
import { codeView, detailView, textView } from "../detail.ts";
import { diagramOf } from "../diagram.ts";
import { finishPage } from "../finish-page.ts";
import { Page } from "../page.ts";
import { foreignLinks, markedLink, relationViews } from "../relations.ts";
import type { Site } from "../site.ts";
import { kindSummaries, reexportSummary, type RowOptions } from "../summaries.ts";
import type { DeclarationView, DetailsView, ModuleView } from "../views.ts";

const MOST_OPEN_INHERITED = 60;

/** The summaries and details of a container's members, and of those that it inherits. */
function membersView(
  page: Page,
  container: Module | Declaration,
  { adopted = [], summarized = [], added = [] }: Partial<Inherited & { added: Declaration[] }> = {},
): Pick<ModuleView, "summaries" | "details"> {
  const { addresses, catalog, importable, t } = page.site;
  const ids = new Map(
    adopted.map((member) => [
      member,
      page.claim(addresses.of(member).anchor!) ?? page.claimSlug(member.name),
    ]),
  );
  const inherited = new Set(summarized);
  // A class has more to say of a prop than a row holds.
  const isInTableOnly = (member: Declaration): boolean =>
    member.role !== undefined && isDeclaration(container) && isMarkupOnly(container);
  const members = [...added, ...container.members, ...adopted].filter((each) => !addresses.isCompanion(each));
  const rowOptions = (member: Declaration): RowOptions => {
    if (inherited.has(member))
      return { isInherited: true, note: t("from {0}", catalog.parent(member)!.name) };
    if (isInTableOnly(member)) return { isWhole: true, anchors: [addresses.of(member).anchor!] };
    return ids.has(member)
      ? { href: `#${encodeURIComponent(ids.get(member)!)}` }
      : { anchors: addresses.formerAnchors(member) };
  };
  return {
    summaries: [
      ...kindSummaries(page, [...members, ...summarized], rowOptions),
      ...reexportSummary(page, importable.reexportsOf(container)),
    ],
    details: byKind(members.filter((member) => !addresses.hasPage(member) && !isInTableOnly(member))).map(
      ({ key, one, members: group }) => ({
        id: `section-${key}-details`,
        title: key === "unexported" ? t("Details of types that are not exported") : t("{0} details", t(one)),
        members: inTableOrder(group, page.site.options).map((member) =>
          detailView(page, member, 3, ids.get(member)),
        ),
      }),
    ),
  };
}

/** A module of one declaration needs neither a table of its contents nor headings above the text. */
function moduleMembersView(page: Page, module: Module): Pick<ModuleView, "summaries" | "details"> {
  const [first, ...others] = module.members;
  if (!first || page.site.addresses.hasPage(first) || others.length + module.reexports.length > 0)
    return membersView(page, module);
  return { summaries: [], details: [{ id: "", title: "", members: [detailView(page, first, 2)] }] };
}

export function modulePage(site: Site, module: Module): OutputFile {
  const page = new Page(site, site.addresses.of(module).page, module);
  const view: ModuleView = {
    name: module.name,
    kind: site.t("Module"),
    badges: badgesOf(module),
    source: undefined,
    imports: importSpecifiers(module).map((specifier) => `import { … } from ${JSON.stringify(specifier)}`),
    doc: docView(page, { comment: module.comment, entity: module }, { level: 2, anchored: true }),
    ...moduleMembersView(page, module),
  };
  return finishPage(page, "module", view, module.name, module.summary);
}

/** The page of a type, or of a declaration of a large module. Those of one name share it. */
export function pageOfName(site: Site, declaration: Declaration): OutputFile {
  const { addresses, catalog } = site;
  const { page } = addresses.of(declaration);
  const moved = addresses.movedTo(page);
  const type = catalog
    .named(catalog.parent(declaration) as Module | Declaration, declaration.name)
    .find((each) => hasOwnPage(each) && addresses.of(each).page === page);
  return type && !addresses.isCompanion(type)
    ? typePage(site, type, moved)
    : declarationPage(site, moved, type);
}

function namesakesView(page: Page, namesakes: readonly Declaration[]): DetailsView[] {
  const members = namesakes.map((each) => ({
    ...detailView(page, each, 2),
    name: `${page.site.t(kindName(each))} ${each.name}`,
  }));
  return members.length === 0 ? [] : [{ id: "", title: "", members }];
}

function declarationPage(site: Site, namesakes: readonly Declaration[], companion?: Declaration): OutputFile {
  const first = namesakes[0]!;
  const page = new Page(site, site.addresses.of(first).page, first);
  const name = site.catalog.qualifiedName(first);
  const detail = namesakes.length === 1 ? textView(page, first, 1) : undefined;
  const view: DeclarationView = {
    name,
    kind: capitalize(
      namesakes.map((each) => site.t(kindName(each))).reduce((all, next) => site.t("{0} and {1}", all, next)),
    ),
    badges: detail ? titleBadgesOf(first, site.catalog) : [],
    source: detail?.source,
    imports: detail?.imports ?? [],
    detail,
    doc: companion && docView(page, { comment: companion.comment, entity: companion }, { level: 2 }),
    ...(detail
      ? membersView(page, companion ?? first, { added: companion ? first.members : [] })
      : { summaries: [], details: namesakesView(page, namesakes) }),
  };
  return finishPage(page, "declaration", view, name, first.summary);
}

function typePage(site: Site, type: Declaration, namesakes: readonly Declaration[]): OutputFile {
  const { catalog } = site;
  const page = new Page(site, site.addresses.of(type).page, type);
  const name = catalog.qualifiedName(type);
  const inherited = inheritedBy(type, catalog);
  const { listed, foreign } = inherited;
  const { code, described } = declarationParts(type, catalog);
  const doc = docView(page, described, { level: 2, anchored: true });
  const { summaries, details } = membersView(page, type, inherited);
  const view = {
    name,
    kind: capitalize(site.t(kindName(type))),
    badges: titleBadgesOf(type, catalog),
    source: page.sourceHref(type),
    imports: importLines(type),
    usage: usageOf(type),
    code: codeView(page, code),
    unexported: type.unexported === true && !type.deepImport,
    deepImport: type.deepImport === true,
    doc,
    diagram: diagramOf(page, type),
    relations: relationViews(page, hierarchyOf(type, foreign, site)),
    summaries,
    details: [...details, ...namesakesView(page, namesakes)],
    inherited: [
      ...listed.map(({ from, members, isStatic }) => ({
        from: isStatic
          ? filled(escapeHtml(site.t("{0}, as static members")), [page.link(from)])
          : page.link(from),
        links: members.map((member) => markedLink(page, member, displayName(member))),
        folded: members.length > MOST_OPEN_INHERITED,
      })),
      ...foreignLinks(page, foreign).map((from) => ({ from, links: [], folded: false })),
    ],
    uses: relationViews(page, usesOf(type, catalog)),
  };
  return finishPage(page, "type", view, name, type.summary);
}
