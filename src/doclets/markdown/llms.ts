/**
 * The files that language models read: a list of the pages, and all of them in one.
 * @module
 */
import { firstSentence } from "../../model/first-sentence.ts";
import type { Entity } from "../../model/project.ts";
import { plainText } from "../../model/rich-text.ts";
import type { Text } from "../../model/text.ts";
import { groupBy } from "../../support/collections.ts";
import { type GuidePage, guideSummary } from "../shared/guides.ts";
import { soleDeclaration } from "../shared/listings.ts";
import { Page } from "./page.ts";
import { titleOf, writePage } from "./page-content.ts";
import { FRONT_PAGE, type MarkdownSite } from "./site.ts";
import { escape, heading, link, list, type Markdown, paragraph, quote, stack } from "./syntax.ts";

const words = (text: Text): Markdown => escape(plainText(text)).trim();

export function llmsIndex(site: MarkdownSite): Markdown {
  const { project, catalog } = site;
  const front = new Page(site, FRONT_PAGE, true);
  const sectionOf = (subject: Entity | undefined): string => {
    if (!subject || subject.kind === "library") return site.t("Overview");
    const [library, { name }] = catalog.lineage(subject) as [Entity, Entity];
    return project.libraries.length > 1 ? library.name : name;
  };
  const entry = ([path, subject]: [string, Entity | undefined]): Markdown[] => {
    const note = words(subject ? summaryOf(subject) : []);
    return [link(escape(titleOf(site, subject)), { url: front.pageUrl(path) }) + (note && `: ${note}`)];
  };
  const guideEntry = ({ guide, library, path }: GuidePage): Markdown[] => {
    const title = library && project.libraries.length > 1 ? `${guide.title} (${library.name})` : guide.title;
    const note = words(guideSummary(guide));
    return [link(escape(title), { url: front.pageUrl(path) }) + (note && `: ${note}`)];
  };
  return `${stack([
    heading(1, escape(site.title)),
    quote([paragraph(words(front.subject?.summary ?? firstSentence(project.comment?.body ?? [])))]),
    front.t("The text of all pages is in {0}.", link("llms-full.txt", { url: front.url("llms-full.txt") })),
    ...(site.guides.size > 0
      ? [heading(2, front.t("Guides")), list(Array.from(site.guides.values(), guideEntry))]
      : []),
    ...[...groupBy(listedPages(site), ([, subject]) => sectionOf(subject))].flatMap(([title, pages]) => [
      heading(2, escape(title)),
      list(pages.map(entry)),
    ]),
  ])}\n`;
}

/** A module that is only one declaration is described by that declaration's summary. */
function summaryOf(subject: Entity): Text {
  const sole = subject.kind === "module" ? soleDeclaration(subject) : undefined;
  return (sole ?? subject).summary;
}

export function llmsFull(site: MarkdownSite): Markdown {
  const paths = listedPages(site).map(([path]) => path);
  // The guides follow the front page, as they do in the sidebar.
  return [...paths.slice(0, 1), ...site.guideAt.keys(), ...paths.slice(1)]
    .map((path) => writePage(new Page(site, path, true)))
    .join("\n");
}

function listedPages({ pages, unlisted }: MarkdownSite): [string, Entity | undefined][] {
  return [...pages].filter(([, subject]) => !subject || !unlisted.has(subject));
}
