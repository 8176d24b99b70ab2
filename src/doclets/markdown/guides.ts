import { type GuideBranch, guideTree } from "../../model/guides.ts";
import type { Library, Project } from "../../model/project.ts";
import { folderTitle, guideBody, type GuidePage, listedGuides } from "../shared/guides.ts";
import { blocks } from "./blocks.ts";
import type { Page } from "./page.ts";
import { escape, link, list, type Markdown, paragraph } from "./syntax.ts";

function linkTo(page: Page, { guide, path }: GuidePage): Markdown {
  return link(escape(guide.title), { url: page.pageUrl(path) });
}

export function guideContent(page: Page, { guide, previous, next }: GuidePage): Markdown[] {
  const neighbours = [
    previous && `${page.t("Previous")}: ${linkTo(page, previous)}`,
    next && `${page.t("Next")}: ${linkTo(page, next)}`,
  ];
  return [
    ...blocks(guideBody(guide), { page }, 2),
    page.isForLlms || page.site.flavour ? "" : neighbours.filter(Boolean).join(" · "),
  ];
}

/** The section of a front page that lists its guides, since GitHub has no sidebar. */
export function guideList(page: Page, owner: Library | Project): Markdown[] {
  const listOf = (branches: readonly GuideBranch[]): Markdown =>
    list(
      branches.map(({ name, guide, children }) => [
        guide ? linkTo(page, page.site.guides.get(guide.id)!) : paragraph(escape(folderTitle(name))),
        listOf(children),
      ]),
    );
  const guides = listedGuides(owner);
  return guides.length > 0 ? [page.section("Guides"), listOf(guideTree(guides))] : [];
}
