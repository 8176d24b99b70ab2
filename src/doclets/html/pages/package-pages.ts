/**
 * The overview and the pages of packages.
 * @module
 */
import { hasOwnPage, modulesOf } from "../../../model/entities.ts";
import { firstSentence } from "../../../model/first-sentence.ts";
import type { Declaration, Library, Package } from "../../../model/project.ts";
import type { Comment } from "../../../model/text.ts";
import { alphabetical, groupBy } from "../../../support/collections.ts";
import { escapeHtml } from "../../../support/html.ts";
import type { OutputFile } from "../../doclet.ts";
import { needsPage } from "../../shared/addresses.ts";
import { badgesOf } from "../../shared/grouping.ts";
import { defaultTitle } from "../../shared/links.ts";
import {
  groupPackages,
  isNamedByImport,
  shortName,
  subpackagesOf,
  withoutTitle,
} from "../../shared/overview.ts";
import { docView } from "../comment-view.ts";
import { finishPage } from "../finish-page.ts";
import { Page } from "../page.ts";
import type { Site } from "../site.ts";
import { kindSummaries, linksToSections, row, table } from "../summaries.ts";
import { renderText } from "../text.ts";
import type { PackageView, SummaryView } from "../views.ts";

/** Past this many declarations, a package's page lists only the types, and leaves the rest to its modules. */
const MOST_LISTED = 1000;

/** Past this much markup, the tables under a text are well off the first screen. */
const LONGEST_TEXT_WITHOUT_LINKS = 4000;

function withContents(view: Omit<PackageView, "contents">): PackageView {
  const isLong = (view.doc?.description.length ?? 0) > LONGEST_TEXT_WITHOUT_LINKS;
  return { ...view, contents: isLong ? linksToSections(view.summaries) : [] };
}

function contentsOf(page: Page, { modules }: Package): Pick<PackageView, "summaries" | "notice"> {
  const all = modules.flatMap(({ members }) => members);
  const listed =
    all.length > MOST_LISTED
      ? all.filter((declaration) => hasOwnPage(declaration) && !declaration.unexported)
      : all;
  const byName = groupBy(listed, ({ name, kind }) => `${kind} ${name}`);
  const note = (declaration: Declaration): string =>
    byName.get(`${declaration.kind} ${declaration.name}`)!.length > 1
      ? page.site.catalog.moduleOf(declaration).name
      : "";
  // A module of one declaration and no words of its own is that declaration, to a reader.
  const worthListing = modules.filter(
    (module) =>
      needsPage(module) &&
      (listed !== all || module.comment || module.members.length !== 1 || module.reexports.length > 0),
  );
  const moduleTable = table(
    "section-modules",
    "Modules",
    "Module",
    alphabetical(worthListing, ({ name }) => name).map((module) =>
      row(page, module, { name: shortName(module) }),
    ),
  );
  const kinds = kindSummaries(page, listed, (declaration) => ({ note: note(declaration) }));
  return listed === all
    ? { summaries: [...kinds, ...moduleTable], notice: "" }
    : {
        summaries: [...moduleTable, ...kinds],
        notice: "Functions, constants and type aliases are listed on the page of each module.",
      };
}

export function packagePage(site: Site, each: Package): OutputFile {
  const page = new Page(site, site.addresses.of(each).page, each);
  const below = subpackagesOf(each.path, site.catalog.libraryOf(each)).filter(
    (sub) => !site.unlisted.has(sub),
  );
  const { summaries, notice } = contentsOf(page, each);
  const view = {
    title: escapeHtml(each.name),
    kind: "Package",
    badges: badgesOf(each),
    doc: docView(page, withoutTitle(each.comment, each.name), { entity: each }, { level: 2, anchored: true }),
    summaries: [
      ...table(
        "section-packages",
        "Packages",
        "Package",
        below.map((sub) => row(page, sub)),
      ),
      ...summaries,
    ],
    notice,
  };
  return finishPage(
    page,
    "package",
    withContents(view),
    each.path === "" ? "Top-level package" : each.name,
    each.summary,
  );
}

function packageTables(page: Page, library: Library): SummaryView[] {
  const { group = [] } = page.site.options;
  const listed = library.packages.filter((each) => !page.site.unlisted.has(each));
  return groupPackages(listed, group).flatMap(({ heading, members }, index) =>
    table(
      index === 0 ? "section-packages" : `section-packages-${index}`,
      heading,
      "Package",
      members.map((each) => row(page, each, { note: each.path === "" ? "top level" : "" })),
    ),
  );
}

/** The front page of a library: of the site, or of one package in a monorepo. */
export function libraryPage(site: Site, library: Library): OutputFile {
  const page = new Page(site, site.addresses.of(library).page, library);
  const isWholeSite = site.project.libraries.length === 1;
  const entryPoints = alphabetical(
    modulesOf(library).filter(({ specifiers }) => specifiers.length > 0),
    ({ specifiers }) => specifiers[0]!,
  );
  const entryTable = table(
    "section-entry-points",
    "Entry points",
    "Import from",
    entryPoints.map((module) => row(page, module, { name: module.specifiers[0]! })),
  );
  const [only] = library.packages.length === 1 ? library.packages : [];
  // With one package, a table of packages would only put a click between the reader and the API.
  const contents =
    only && (!isNamedByImport(library) || entryPoints.length === 1)
      ? contentsOf(page, only)
      : { summaries: [], notice: "" };
  const packages = packageTables(page, library);
  const summaries = isNamedByImport(library)
    ? [...entryTable, ...packages, ...contents.summaries.filter(({ id }) => id !== "section-modules")]
    : [...packages, ...contents.summaries, ...(contents.notice ? [] : entryTable)];
  const title = isWholeSite ? overviewTitle(page) : escapeHtml(defaultTitle(library));
  const view = {
    ...overviewOf(page, library.comment, library.name),
    title,
    summaries,
    notice: contents.notice,
  };
  if (!view.doc && library.summary.length > 0)
    view.doc = {
      deprecated: undefined,
      inheritedFrom: "",
      description: `<p>${renderText(page, library.summary, { level: 2 })}</p>`,
      sections: [],
    };
  return finishPage(page, "overview", withContents(view), isWholeSite ? "" : library.name, library.summary);
}

/** The front page of a monorepo. */
export function projectPage(site: Site): OutputFile {
  const { project, options } = site;
  const page = new Page(site, "index.html");
  const summaries = groupPackages(project.libraries, options.group ?? []).flatMap(
    ({ heading, members }, index) =>
      table(
        `section-packages-${index}`,
        heading,
        "Package",
        members.map((library) => row(page, library, { note: library.version ?? "" })),
      ),
  );
  const view = {
    ...overviewOf(page, project.comment, project.name),
    title: overviewTitle(page),
    summaries,
    notice: "",
  };
  return finishPage(page, "overview", withContents(view), "", firstSentence(project.comment?.body ?? []));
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
    doc: docView(page, withoutTitle(comment, name), { entity: undefined }, { level: 2, anchored: true }),
  };
}
