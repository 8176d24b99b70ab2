import type { Project } from "../../model/project.ts";
import type { DocletContext, OutputFile } from "../doclet.ts";
import { assetFiles } from "../shared/assets.ts";
import { changesPage } from "./changes.ts";
import { llmsFull, llmsIndex } from "./llms.ts";
import { writePage } from "./page-content.ts";
import { Page } from "./page.ts";
import { MarkdownSite } from "./site.ts";

/** Writes pages for GitHub, VitePress and Docusaurus, and the files for language models. */
export default function* markdown(project: Project, { options }: DocletContext): Generator<OutputFile> {
  const site = new MarkdownSite(project, options);
  // An anchor depends on the headings above it. Every page is therefore written twice: the first pass only records
  // the anchors, so that links are right in the second.
  for (const path of site.paths) writePage(new Page(site, path));

  for (const path of site.paths) yield { path, content: writePage(new Page(site, path)) };
  if (project.comparisons) yield { path: "changes.md", content: changesPage(project) };
  yield* assetFiles(project, (asset) => site.assetPath(asset));
  yield { path: "llms.txt", content: llmsIndex(site) };
  yield { path: "llms-full.txt", content: llmsFull(site) };
}
