import type { OutputFile } from "../doclet.ts";
import { assetFiles } from "../shared/assets.ts";
import { changesPage } from "./changes.ts";
import { llmsFull, llmsIndex } from "./llms.ts";
import { writePage } from "./page-content.ts";
import { Page } from "./page.ts";
import { CHANGES_PAGE, type MarkdownSite } from "./site.ts";

export function* siteFiles(site: MarkdownSite): Generator<OutputFile> {
  // An anchor depends on the headings above it. Every page is therefore written twice: the first pass only records
  // the anchors, so that links are right in the second.
  for (const path of site.paths) writePage(new Page(site, path));

  for (const path of site.paths) {
    const page = new Page(site, path);
    yield { path: page.file, content: writePage(page) };
  }
  if (site.project.comparisons) {
    const page = new Page(site, CHANGES_PAGE);
    yield { path: page.file, content: changesPage(page) };
  }
  yield* assetFiles(site.project, (asset) => site.assetPath(asset));
  yield { path: "llms.txt", content: llmsIndex(site) };
  yield { path: "llms-full.txt", content: llmsFull(site) };
}
