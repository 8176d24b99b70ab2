import { readFileSync } from "node:fs";
import { isDeclaration } from "../../model/entities.ts";
import { membersOf } from "../../model/members.ts";
import type { Entity, Project } from "../../model/project.ts";
import { Failure } from "../../support/diagnostic.ts";
import { escapeHtml } from "../../support/html.ts";
import { ownFile } from "../../support/own-files.ts";
import { RESOURCE_FOLDER } from "../../support/paths.ts";
import type { DocletContext, OutputFile } from "../doclet.ts";
import { HTML_PAGES, relativeUrl, urlTo, type Address } from "../shared/addresses.ts";
import { publishedUrl } from "../shared/links.ts";
import { SiteBase } from "../shared/site-base.ts";
import { typeDocAnchor, typeDocDocuments, typeDocPages } from "./layout.ts";

const SCRIPT = `${RESOURCE_FOLDER}/redirect.js`;

/** Writes a page at each address that TypeDoc would have used, which leads to the same thing in the HTML site. */
export default function* typeDocRedirects(
  project: Project,
  { options }: DocletContext,
): Generator<OutputFile> {
  if (!options.doclet?.includes("html"))
    throw new Failure(
      "usage",
      "the doclet typedoc-redirects leads to the pages of html, so name that one too",
    );
  const site = new SiteBase(project, options, HTML_PAGES);
  const ours = new Set(site.catalog.entities.map((entity) => site.addresses.of(entity).page.toLowerCase()));
  const claimed = new Map<string, Entity | undefined>();
  const pages = typeDocPages(site).sort((a, b) => Number(a.isGuess) - Number(b.isGuess));
  for (const { stem, subject, isGuess } of pages) {
    let path = `${stem}.html`;
    for (let number = 1; !isGuess && (claimed.get(path.toLowerCase()) ?? subject) !== subject; number++)
      path = `${stem}-${number}.html`;
    if (claimed.has(path.toLowerCase())) continue;
    claimed.set(path.toLowerCase(), subject);
    if (!ours.has(path.toLowerCase())) yield redirect(site, path, site.addresses.of(subject), subject);
  }
  for (const { guide, path: page } of site.guides.values()) {
    const paths = typeDocDocuments(guide).filter(
      (path) => !claimed.has(path.toLowerCase()) && !ours.has(path.toLowerCase()),
    );
    for (const path of guide.unlisted ? [] : paths) {
      claimed.set(path.toLowerCase(), undefined);
      yield redirect(site, path, { page });
    }
  }
  const hasTree =
    !options.notree && site.catalog.declarations.some(({ kind }) => kind === "class" || kind === "interface");
  yield redirect(site, "modules.html", { page: "index.html" });
  yield redirect(site, "hierarchy.html", { page: hasTree ? "overview-tree.html" : "index.html" });
  yield { path: SCRIPT, content: readFileSync(ownFile("dist", "redirect.js")) };
}

/** Search engines and browsers without script follow the refresh. The script comes first, and also keeps the member. */
function redirect(
  { catalog, addresses, options }: SiteBase,
  path: string,
  to: Address,
  subject?: Entity,
): OutputFile {
  const url = escapeHtml(urlTo(path, to));
  // Of two members with one anchor the first has it, as a type's own does before an inherited one.
  const anchors = (isDeclaration(subject) ? membersOf(subject, catalog) : [])
    .flatMap(({ members }) => members)
    .toReversed()
    .map((member) => [typeDocAnchor(member), urlTo(path, addresses.of(member))]);
  const canonical = options.baseUrl ? publishedUrl(options.baseUrl, to.page) : relativeUrl(path, to.page);
  const name = escapeHtml(subject?.name ?? "The documentation");
  const content = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<title>${name} has moved</title>
<link rel="canonical" href="${escapeHtml(canonical)}">
<script src="${relativeUrl(path, SCRIPT)}" data-to="${url}" data-anchors="${escapeHtml(JSON.stringify(Object.fromEntries(anchors)))}"></script>
<meta http-equiv="refresh" content="0; url=${url}">
<a href="${url}">${name} has moved.</a>
</html>
`;
  return { path, content };
}
