/**
 * The pages of modules and types.
 * @module
 */
import { hasOwnPage } from "../../../model/entities.ts";
import type { Declaration, Module } from "../../../model/project.ts";
import type { OutputFile } from "../../doclet.ts";
import { declarationParts, importLines } from "../../shared/declaration-parts.ts";
import { badgesOf, byKind, capitalize, displayName, kindName } from "../../shared/grouping.ts";
import { inheritedBy } from "../../shared/inherited-members.ts";
import { hierarchyOf, usesOf } from "../../shared/relations.ts";
import { docView } from "../comment-view.ts";
import { codeView, detailView } from "../detail.ts";
import { diagramOf } from "../diagram.ts";
import { finishPage } from "../finish-page.ts";
import { Page } from "../page.ts";
import { foreignLinks, relationViews } from "../relations.ts";
import type { Site } from "../site.ts";
import { kindSummaries, reexportSummary } from "../summaries.ts";
import type { ModuleView } from "../views.ts";

const MOST_OPEN_INHERITED = 60;

/**
 * The summaries and details of a container's members. `adopted` are the members of unexported supertypes, which are
 * shown as the type's own.
 */
function membersView(
  page: Page,
  container: Module | Declaration,
  adopted: readonly Declaration[] = [],
): Pick<ModuleView, "summaries" | "details"> {
  const ids = new Map(
    adopted.map((member) => [
      member,
      page.claim(page.site.addresses.of(member).anchor!) ?? page.claimSlug(member.name),
    ]),
  );
  const members = [...container.members, ...adopted];
  const hrefOf = (member: Declaration): string | undefined =>
    ids.has(member) ? `#${encodeURIComponent(ids.get(member)!)}` : undefined;
  return {
    summaries: [
      ...kindSummaries(page, members, (member) => ({ href: hrefOf(member) })),
      ...reexportSummary(page, page.site.importable.reexportsOf(container)),
    ],
    details: byKind(members.filter((member) => !hasOwnPage(member))).map(({ key, one, members: group }) => ({
      id: `section-${key}-details`,
      title: key === "unexported" ? "Details of types that are not exported" : `${one} details`,
      members: group.map((member) => detailView(page, member, 3, ids.get(member))),
    })),
  };
}

/** A module of one declaration needs neither a table of its contents nor headings above the text. */
function moduleMembersView(page: Page, module: Module): Pick<ModuleView, "summaries" | "details"> {
  const [first, ...others] = module.members;
  if (!first || hasOwnPage(first) || others.length + module.reexports.length > 0)
    return membersView(page, module);
  return { summaries: [], details: [{ id: "", title: "", members: [detailView(page, first, 2)] }] };
}

export function modulePage(site: Site, module: Module): OutputFile {
  const page = new Page(site, site.addresses.of(module).page, module);
  const view: ModuleView = {
    name: module.name,
    kind: "Module",
    badges: badgesOf(module),
    source: undefined,
    imports: module.specifiers.map((specifier) => `import { … } from ${JSON.stringify(specifier)}`),
    doc: docView(page, { comment: module.comment, entity: module }, { level: 2, anchored: true }),
    ...moduleMembersView(page, module),
  };
  return finishPage(page, "module", view, module.name, module.summary);
}

export function typePage(site: Site, type: Declaration): OutputFile {
  const { catalog } = site;
  const page = new Page(site, site.addresses.of(type).page, type);
  const name = catalog.qualifiedName(type);
  const { adopted, listed, foreign } = inheritedBy(type, catalog);
  const { code, described } = declarationParts(type, catalog);
  const view = {
    name,
    kind: capitalize(kindName(type)),
    badges: badgesOf(type),
    source: page.sourceHref(type),
    imports: importLines(type),
    code: codeView(page, code),
    unexported: type.unexported === true && !type.deepImport,
    deepImport: type.deepImport === true,
    doc: docView(page, described, { level: 2, anchored: true }),
    diagram: diagramOf(page, type),
    relations: relationViews(page, hierarchyOf(type, foreign, site)),
    ...membersView(page, type, adopted),
    inherited: [
      ...listed.map(({ from, members, isStatic }) => ({
        from: page.link(from) + (isStatic ? ", as static members" : ""),
        links: members.map((member) => page.link(member, displayName(member))),
        folded: members.length > MOST_OPEN_INHERITED,
      })),
      ...foreignLinks(page, foreign).map((from) => ({ from, links: [], folded: false })),
    ],
    uses: relationViews(page, usesOf(type, catalog)),
  };
  return finishPage(page, "type", view, name, type.summary);
}
