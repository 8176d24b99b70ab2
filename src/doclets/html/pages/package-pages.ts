/**
 * The overview and the pages of packages.
 * @module
 */
import { firstSentence } from "../../../model/first-sentence.ts";
import type { Library, Package, Project } from "../../../model/project.ts";
import type { Comment } from "../../../model/text.ts";
import { escapeHtml } from "../../../support/html.ts";
import type { OutputFile } from "../../doclet.ts";
import { badgesOf } from "../../shared/badges.ts";
import { listedGuides } from "../../shared/guides.ts";
import { libraryListing, packageListing, type Listing, type ListingTable } from "../../shared/listings.ts";
import { groupPackages, shortName, withoutTitle } from "../../shared/overview.ts";
import { defaultTitle } from "../../shared/titles.ts";
import { docView } from "../comment-view.ts";
import { finishPage } from "../finish-page.ts";
import { Page } from "../page.ts";
import type { Site } from "../site.ts";
import { kindSummaries, linksToSections, row, table } from "../summaries.ts";
import { renderText } from "../text.ts";
import type { LinkView, PackageView, SummaryView } from "../views.ts";

/** A description with more HTML than this pushes the tables off the first screen, so links to them go above it. */
const LONGEST_TEXT_WITHOUT_LINKS = 4000;

function withContents(view: Omit<PackageView, "contents">, guides: LinkView[] = []): PackageView {
  const isLong = (view.doc?.description.length ?? 0) > LONGEST_TEXT_WITHOUT_LINKS;
  return { ...view, contents: [...guides, ...(isLong ? linksToSections(view.summaries) : [])] };
}

/** A link to the first guide, from which the others can be reached without the sidebar's script. */
function guideLinks(page: Page, owners: readonly (Library | Project)[]): LinkView[] {
  return owners
    .flatMap((owner) => listedGuides(owner).slice(0, 1))
    .map(({ id }) => ({ text: page.site.t("Guides"), href: page.url(page.site.guides.get(id)!.path) }));
}

function listingView(page: Page, { tables, notice }: Listing): Pick<PackageView, "summaries" | "notice"> {
  return { summaries: tables.flatMap((each) => tableViews(page, each)), notice: page.site.t(notice) };
}

function tableViews(page: Page, listed: ListingTable): SummaryView[] {
  const { t } = page.site;
  switch (listed.kind) {
    case "packages":
      return listed.groups.flatMap(({ heading, members }, index) =>
        table(
          index === 0 ? "section-packages" : `section-packages-${index}`,
          t(heading),
          t("Package"),
          members.map((each) => row(page, each, { note: each.path === "" ? t("top level") : "" })),
        ),
      );
    case "subpackages": {
      const rows = listed.packages.map((each) => row(page, each));
      return table("section-packages", t("Packages"), t("Package"), rows);
    }
    case "entry-points": {
      const rows = listed.modules.map((module) => row(page, module, { name: module.specifiers[0]! }));
      return table("section-entry-points", t("Entry points"), t("Import from"), rows);
    }
    case "modules": {
      const rows = listed.modules.map((module) => row(page, module, { name: shortName(module) }));
      return table("section-modules", t("Modules"), t("Module"), rows);
    }
    case "declarations":
      return kindSummaries(page, listed.declarations, (each) => ({ note: listed.notes.get(each) ?? "" }));
  }
}

export function packagePage(site: Site, each: Package): OutputFile {
  const page = new Page(site, site.addresses.of(each).page, each);
  const comment = withoutTitle(each.comment, each.name);
  const view = {
    title: escapeHtml(each.name),
    kind: site.t("Package"),
    badges: badgesOf(each),
    doc: docView(page, { comment, entity: each }, { level: 2, anchored: true }),
    ...listingView(page, packageListing(each, site.catalog.libraryOf(each), site.unlisted)),
  };
  return finishPage(
    page,
    "package",
    withContents(view),
    each.path === "" ? site.t("Top-level package") : each.name,
    each.summary,
  );
}

/** The front page of a library: of the site, or of one package in a monorepo. */
export function libraryPage(site: Site, library: Library): OutputFile {
  const page = new Page(site, site.addresses.of(library).page, library);
  const isWholeSite = site.project.libraries.length === 1;
  const title = isWholeSite ? overviewTitle(page) : escapeHtml(defaultTitle(library));
  const view = {
    ...overviewOf(page, library.comment, library.name),
    title,
    ...listingView(page, libraryListing(library, site.options, site.unlisted)),
  };
  if (!view.doc && library.summary.length > 0)
    view.doc = {
      deprecated: undefined,
      inheritedFrom: "",
      description: `<p>${renderText(page, library.summary, { level: 2 })}</p>`,
      sections: [],
    };
  const guides = guideLinks(page, isWholeSite ? [site.project, library] : [library]);
  return finishPage(
    page,
    "overview",
    withContents(view, guides),
    isWholeSite ? "" : library.name,
    library.summary,
  );
}

/** The front page of a monorepo. */
export function projectPage(site: Site): OutputFile {
  const { project, options } = site;
  const page = new Page(site, "index.html");
  const summaries = groupPackages(project.libraries, options.group ?? []).flatMap(
    ({ heading, members }, index) =>
      table(
        `section-packages-${index}`,
        site.t(heading),
        site.t("Package"),
        members.map((library) => row(page, library, { note: library.version ?? "" })),
      ),
  );
  const view = {
    ...overviewOf(page, project.comment, project.name),
    title: overviewTitle(page),
    summaries,
    notice: "",
  };
  return finishPage(
    page,
    "overview",
    withContents(view, guideLinks(page, [project])),
    "",
    firstSentence(project.comment?.body ?? []),
  );
}

function overviewTitle(page: Page): string {
  const { project } = page.site;
  return project.framing.doctitle
    ? renderText(page, project.framing.doctitle, { level: 2 })
    : escapeHtml(defaultTitle(project));
}

function overviewOf(
  page: Page,
  comment: Comment | undefined,
  name: string,
): Pick<PackageView, "kind" | "badges" | "doc"> {
  return {
    kind: "",
    badges: [],
    doc: docView(page, { comment: withoutTitle(comment, name) }, { level: 2, anchored: true }),
  };
}
