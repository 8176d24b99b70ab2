/**
 * The guides of a site, whatever its format.
 * @module
 */
import { firstSentence } from "../../model/first-sentence.ts";
import type { Guide, Library, Project } from "../../model/project.ts";
import { isHeading, nodesIn } from "../../model/rich-text.ts";
import type { Id, Text } from "../../model/text.ts";
import { folderOf, lastStep } from "../../support/paths.ts";
import { capitalize } from "../../support/words.ts";
import type { Addresses } from "./addresses.ts";
import { anchorsInPlaceOf, plainLine } from "./prose.ts";

export interface GuidePage {
  guide: Guide;
  /** Absent for a monorepo's own guides. */
  library: Library | undefined;
  path: string;
  previous?: GuidePage;
  next?: GuidePage;
}

/** Gives each guide its page and its neighbours. They come after all other pages, which therefore never move for them. */
export function placeGuides(project: Project, addresses: Addresses): Map<Id, GuidePage> {
  const pages = new Map<Id, GuidePage>();
  for (const library of [undefined, ...project.libraries]) {
    const base = addresses.folder(library ? folderOf(addresses.of(library).page) : "", "guides");
    let previous: GuidePage | undefined;
    for (const guide of (library ?? project).guides ?? []) {
      const name = lastStep(guide.path);
      const page: GuidePage = {
        guide,
        library,
        path: addresses.page(addresses.folder(base, folderOf(guide.path)), name, guide.id),
      };
      pages.set(guide.id, page);
      if (guide.unlisted) continue;
      if (previous) [previous.next, page.previous] = [page, previous];
      previous = page;
    }
  }
  return pages;
}

/** The guides that lists show. */
export function listedGuides({ guides = [] }: Library | Project): Guide[] {
  return guides.filter(({ unlisted }) => !unlisted);
}

/** A guide's text without the heading that is its title, since the page has its own. Any images in that stay. */
export function guideBody({ title, comment: { body } }: Guide): Text {
  const heading = body.find(isHeading);
  if (!heading || plainLine(heading.children) !== title) return body;
  const images = heading.children.filter((piece) =>
    nodesIn([piece]).some((node) => node.kind === "markup" && node.tag === "img"),
  );
  return body.flatMap((piece) => (piece === heading ? [...anchorsInPlaceOf(heading), ...images] : [piece]));
}

export function guideSummary(guide: Guide): Text {
  return firstSentence(guideBody(guide));
}

/** A folder's name as a heading: `02-getting-started` reads "Getting started". */
export function folderTitle(name: string): string {
  return capitalize(name.replace(/^\d+[ _.-]+(?=\D)/, "").replace(/[_-]+/g, " "));
}
