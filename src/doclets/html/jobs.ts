/**
 * The work of rendering a site, in parts that can be done in any order, or on another thread.
 * @module
 */
import { entriesOf, type Inventory, INVENTORY_FILE } from "../../model/inventory.ts";
import type { Entity, Source } from "../../model/project.ts";
import type { OutputFile } from "../doclet.ts";
import { urlTo } from "../shared/addresses.ts";
import { dataJobs } from "./chrome/browser-data.ts";
import { finishPage } from "./finish-page.ts";
import { Page } from "./page.ts";
import { modulePage, pageOfName } from "./pages/declaration-pages.ts";
import { guidePage } from "./pages/guide-page.ts";
import { planListPages } from "./pages/list-pages.ts";
import { libraryPage, packagePage, projectPage } from "./pages/package-pages.ts";
import type { Job, Site } from "./site.ts";

/** Lists the jobs, and so also learns what the navigation bar leads to. */
export function planJobs(site: Site): Job[] {
  const { addresses, catalog, project } = site;
  const lists = planListPages(site);
  site.barLinks = [
    { text: "Overview", path: "index.html", description: "What the project is, and its packages." },
    ...lists,
  ];

  const jobs = new Map<string, Job[1]>();
  if (project.libraries.length > 1) jobs.set("index.html", () => [projectPage(site)]);
  for (const entity of catalog.entities) {
    const { page } = addresses.of(entity);
    if (!jobs.has(page) && addresses.hasPage(entity) && !site.unlisted.has(entity))
      jobs.set(page, () => [pageOf(site, entity)]);
  }
  const sources = [...site.sourcePages.values()].flatMap((each) => [...each.values()]);
  return [
    ...jobs,
    ...Array.from(site.guides.values(), (guide): Job => [guide.path, () => [guidePage(site, guide)]]),
    ...lists.map((list): Job => [list.path, () => list.write(new Page(site, list.path))]),
    ...sources.map(({ source, page }): Job => [page, () => [sourcePage(new Page(site, page), source)]]),
    ...dataJobs(site),
    [INVENTORY_FILE, () => [inventory(site)]],
  ];
}

function pageOf(site: Site, entity: Entity): OutputFile {
  if (entity.kind === "library") return libraryPage(site, entity);
  if (entity.kind === "package") return packagePage(site, entity);
  return entity.kind === "module" ? modulePage(site, entity) : pageOfName(site, entity);
}

function sourcePage(page: Page, { file, path, text }: Source): OutputFile {
  page.site.shelf?.note("details", file);
  const lines = text.split(/[\n\u2028\u2029]/).map((_, index) => index + 1);
  const code = page.site.highlighter.highlight(text, "ts");
  return finishPage(
    page,
    "source",
    { path, lines: text.endsWith("\n") ? lines.slice(0, -1) : lines, code },
    path,
  );
}

function inventory({ project, catalog, addresses }: Site): OutputFile {
  const content: Inventory = {
    formatVersion: 1,
    libraries: project.libraries.map((library) => ({
      name: library.name,
      ...(library.version && { version: library.version }),
      entries: entriesOf(library, catalog, (declaration) => urlTo("", addresses.of(declaration))),
    })),
  };
  return { path: INVENTORY_FILE, content: `${JSON.stringify(content)}\n` };
}
