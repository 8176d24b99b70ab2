/**
 * The guides in the sidebar and in the search.
 * @module
 */
import { headingSlug, Numbering } from "../../../model/anchors.ts";
import { type GuideBranch, guideTree } from "../../../model/guides.ts";
import type { Library, Project } from "../../../model/project.ts";
import { isHeading, nodesIn, plainText } from "../../../model/rich-text.ts";
import type { Text } from "../../../model/text.ts";
import { urlTo } from "../../shared/addresses.ts";
import { folderTitle, guideBody, type GuidePage, listedGuides } from "../../shared/guides.ts";
import { plainLine } from "../../shared/prose.ts";
import type { SiteBase } from "../../shared/site-base.ts";
import { headingAnchor } from "../page.ts";
import type { NavigationNode } from "./site-data.ts";

/** The heading "Guides" with all below it, or nothing if there are none. */
export function guideNodes(site: SiteBase, owner: Library | Project): NavigationNode[] {
  const nodeOf = ({ name, guide, children }: GuideBranch): NavigationNode => {
    if (!guide) return [folderTitle(name), "", "", 0, children.map(nodeOf)];
    const url = urlTo("", { page: site.guides.get(guide.id)!.path });
    return children.length > 0
      ? [guide.title, url, "guide", 0, children.map(nodeOf)]
      : [guide.title, url, "guide", 0];
  };
  const nodes = guideTree(listedGuides(owner)).map(nodeOf);
  return nodes.length > 0 ? [["Guides", "", "", 0, nodes]] : [];
}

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
