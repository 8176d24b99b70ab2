import type { OutputFile } from "../../doclet.ts";
import { guideBody, type GuidePage, guideSummary } from "../../shared/guides.ts";
import { finishPage } from "../finish-page.ts";
import { Page } from "../page.ts";
import type { Site } from "../site.ts";
import { renderText } from "../text.ts";
import type { LinkView } from "../views.ts";

export function guidePage(site: Site, { guide, path, previous, next }: GuidePage): OutputFile {
  const page = new Page(site, path);
  const linkTo = (other: GuidePage | undefined): LinkView | undefined =>
    other && { text: other.guide.title, href: page.url(other.path) };
  const view = {
    title: guide.title,
    text: renderText(page, guideBody(guide), { level: 2, anchored: true }),
    previous: linkTo(previous),
    next: linkTo(next),
    hasNeighbours: previous !== undefined || next !== undefined,
  };
  return finishPage(page, "guide", view, guide.title, guideSummary(guide));
}
