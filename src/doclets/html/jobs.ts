/**
 * The work of rendering a site, in parts that can be done in any order, or on another thread.
 * @module
 */
import { INVENTORY_FILE } from "../../model/inventory.ts";
import type { Entity, Project } from "../../model/project.ts";
import type { Options } from "../../options/types.ts";
import type { OutputFile } from "../doclet.ts";
import { inventoryFile } from "./inventory-file.ts";
import { dataJobs } from "./navigation/browser-data.ts";
import { Page } from "./page.ts";
import { modulePage, pageOfName } from "./pages/declaration-pages.ts";
import { guidePage } from "./pages/guide-page.ts";
import { planListPages } from "./pages/list-pages.ts";
import { libraryPage, packagePage, projectPage } from "./pages/package-pages.ts";
import { sourcePage } from "./pages/source-page.ts";
import { Site, type Job, type Tools } from "./site.ts";

export function planSite(project: Project, options: Options, tools: Tools): Site {
  return new Site(project, options, tools, planListPages);
}

export function planJobs(site: Site): Job[] {
  const { addresses, catalog, project, lists } = site;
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
    ...lists.map((list): Job => [list.path, () => list.make()]),
    ...sources.map(({ source, page }): Job => [page, () => [sourcePage(new Page(site, page), source)]]),
    ...dataJobs(site),
    [INVENTORY_FILE, () => [inventoryFile(site)]],
  ];
}

function pageOf(site: Site, entity: Entity): OutputFile {
  if (entity.kind === "library") return libraryPage(site, entity);
  if (entity.kind === "package") return packagePage(site, entity);
  return entity.kind === "module" ? modulePage(site, entity) : pageOfName(site, entity);
}
