/**
 * The guides in the search.
 * @module
 */
import { headingSlug, Numbering } from "../../../model/anchors.ts";
import { isHeading, nodesIn, plainText } from "../../../model/rich-text.ts";
import type { Text } from "../../../model/text.ts";
import { urlTo } from "../../shared/addresses.ts";
import { guideBody, type GuidePage } from "../../shared/guides.ts";
import { plainLine } from "../../shared/prose.ts";
import { headingAnchor } from "../page.ts";

/** The part of a guide from one heading to the next. */
export interface GuideSection {
  title: string;
  /** The guide's title; empty for the part that comes before any heading. */
  within: string;
  url: string;
  text: Text;
}

export function sectionsOf({ guide, path }: GuidePage): GuideSection[] {
  const numbering = new Numbering();
  const slugs = new Map(
    nodesIn(guide.comment.body)
      .filter(isHeading)
      .map((heading) => [heading, numbering.take(headingSlug(plainText(heading.children)))]),
  );
  const sections: GuideSection[] = [
    { title: guide.title, within: "", url: urlTo("", { page: path }), text: [] },
  ];
  for (const piece of guideBody(guide)) {
    const slug = isHeading(piece) && slugs.get(piece);
    if (slug) {
      const url = urlTo("", { page: path, anchor: headingAnchor(slug) });
      sections.push({ title: plainLine(piece.children), within: guide.title, url, text: [] });
    } else sections.at(-1)!.text.push(piece, " ");
  }
  return sections;
}
