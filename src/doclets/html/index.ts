import { entriesOf, type Inventory, INVENTORY_FILE } from "../../model/inventory.ts";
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
import { Site } from "./site.ts";
import { sitemapFiles } from "./sitemap.ts";

/**
 * Makes the doclet that writes the site. It keeps its highlighter between calls, so watch mode reuses highlighted
 * code.
 */
export function createHtmlDoclet(): Doclet {
  const highlighter = new Highlighter();
  return (project, { options }) => {
    highlighter.startBuild();
    return writeSite(new Site(project, options, highlighter));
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
  yield inventory(site);
  // GitHub Pages would otherwise leave out every name that starts with an underscore.
  yield { path: ".nojekyll", content: "" };
  const copied = assets.map(({ path }) => path);
  if (options.baseUrl) yield* sitemapFiles(options.baseUrl, paths, copied);
}

function* pages(site: Site, lists: ReturnType<typeof planListPages>): Generator<OutputFile> {
  const written = new Set<string>();
  if (site.project.libraries.length > 1) yield projectPage(site);
  for (const entity of site.catalog.entities.filter((each) => site.addresses.hasPage(each))) {
    if (site.unlisted.has(entity)) continue;
    if (entity.kind === "library") yield libraryPage(site, entity);
    else if (entity.kind === "package") yield packagePage(site, entity);
    else if (entity.kind === "module") yield modulePage(site, entity);
    else if (!written.has(site.addresses.of(entity).page)) {
      written.add(site.addresses.of(entity).page);
      yield pageOfName(site, entity);
    }
  }
  for (const guide of site.guides.values()) yield guidePage(site, guide);
  for (const list of lists) yield* list.write(new Page(site, list.path));
  for (const { source, page } of [...site.sourcePages.values()].flatMap((each) => [...each.values()])) {
    const lines = source.text.split(/[\n\u2028\u2029]/).map((_, index) => index + 1);
    const code = site.highlighter.highlight(source.text, "ts");
    yield finishPage(
      new Page(site, page),
      "source",
      { path: source.path, lines: source.text.endsWith("\n") ? lines.slice(0, -1) : lines, code },
      source.path,
    );
  }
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
