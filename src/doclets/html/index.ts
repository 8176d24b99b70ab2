import { entriesOf, type Inventory, INVENTORY_FILE } from "../../model/inventory.ts";
import type { Entity, Source } from "../../model/project.ts";
import type { Doclet, OutputFile } from "../doclet.ts";
import { urlTo } from "../shared/addresses.ts";
import { assetFiles } from "../shared/links.ts";
import { dataFiles } from "./chrome/browser-data.ts";
import { notFoundPage } from "./chrome/not-found-page.ts";
import { landmarksFile } from "./chrome/version-files.ts";
import { finishPage } from "./finish-page.ts";
import { Highlighter } from "./highlight.ts";
import { Page } from "./page.ts";
import { modulePage, pageOfName } from "./pages/declaration-pages.ts";
import { guidePage } from "./pages/guide-page.ts";
import { planListPages } from "./pages/list-pages.ts";
import { libraryPage, packagePage, projectPage } from "./pages/package-pages.ts";
import { editedTexts } from "./reuse/edits.ts";
import { Shelf } from "./reuse/shelf.ts";
import { Site } from "./site.ts";
import { sitemapFiles } from "./sitemap.ts";

/** Makes the doclet that writes the site. In watch mode it reuses highlighted code and whole pages from call to call. */
export function createHtmlDoclet(): Doclet {
  const highlighter = new Highlighter();
  const shelf = new Shelf();
  let earlier: Site | undefined;
  return (project, { options }) => {
    const site = new Site(
      project,
      options,
      highlighter,
      "watch" in options && options.watch ? shelf : undefined,
    );
    const edited = earlier?.setting === site.setting ? editedTexts(earlier, site) : undefined;
    if (!edited) highlighter.startBuild();
    shelf.startBuild(edited);
    earlier = site;
    return writeSite(site);
  };
}

function* writeSite(site: Site): Generator<OutputFile> {
  const { project, options } = site;
  const lists = planListPages(site);
  site.barLinks = [
    { text: "Overview", path: "index.html", description: "What the project is, and its packages." },
    ...lists,
  ];

  const paths: string[] = [];
  for (const page of pages(site, lists)) {
    if (page.path.endsWith(".html")) paths.push(page.path);
    yield page;
  }
  if (options.baseUrl) yield notFoundPage(site, options.baseUrl);
  yield* site.resources.files;
  yield* site.formulas.files();
  yield* site.diagrams.files();
  yield* dataFiles(site);
  if (options.versioned) yield landmarksFile(site, paths);
  const assets = assetFiles(project, (asset) => site.addresses.localPath(asset));
  yield* assets;
  yield* site.keep(INVENTORY_FILE, () => [inventory(site)]);
  // GitHub Pages would otherwise leave out every name that starts with an underscore.
  yield { path: ".nojekyll", content: "" };
  const copied = assets.map(({ path }) => path);
  if (options.baseUrl) yield* sitemapFiles(options.baseUrl, paths, copied);
}

function* pages(site: Site, lists: ReturnType<typeof planListPages>): Generator<OutputFile> {
  const { addresses, catalog, project } = site;
  const written = new Set<string>();
  if (project.libraries.length > 1) yield projectPage(site);
  for (const entity of catalog.entities) {
    if (!addresses.hasPage(entity) || site.unlisted.has(entity)) continue;
    const { page } = addresses.of(entity);
    if (!written.has(page)) yield* site.keep(page, () => [pageOf(site, entity)]);
    written.add(page);
  }
  for (const guide of site.guides.values()) yield* site.keep(guide.path, () => [guidePage(site, guide)]);
  for (const list of lists) yield* site.keep(list.path, () => list.write(new Page(site, list.path)));
  for (const { source, page } of [...site.sourcePages.values()].flatMap((each) => [...each.values()]))
    yield* site.keep(page, () => [sourcePage(new Page(site, page), source)]);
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
