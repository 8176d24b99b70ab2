import type { Text } from "../../model/text.ts";
import { encodePath } from "../../support/paths.ts";
import type { OutputFile } from "../doclet.ts";
import { publishedUrl } from "../shared/links.ts";
import { plainLine } from "../shared/prose.ts";
import { breadcrumbsOf } from "./breadcrumbs.ts";
import type { Page } from "./page.ts";
import { renderText } from "./text.ts";
import type { Html, Views } from "./views.ts";

/** Renders a template, and puts the layout around it. */
export function finishPage<Name extends keyof Views>(
  page: Page,
  template: Name,
  view: Views[Name],
  heading: string,
  summary: Text = [],
): OutputFile {
  const { site, path, root } = page;
  const framing = (text: Text | undefined): Html => (text ? renderText(page, text, { level: 2 }) : "");
  const { baseUrl } = site.options;
  const content = site.render("layout", {
    title: heading === "" ? site.title : `${heading} · ${site.title}`,
    description: plainLine(summary) || `${heading || "Overview"} in the API documentation of ${site.title}.`,
    canonical: baseUrl === undefined ? undefined : publishedUrl(baseUrl, path),
    root,
    path: encodePath(path),
    siteName: site.title,
    stylesheets: site.stylesheets.map((stylesheet) => page.url(stylesheet)),
    navigation: site.barLinks.map(({ text, path: to }) => ({
      text,
      href: page.url(to),
      current: to === path,
    })),
    breadcrumbs: breadcrumbsOf(page),
    header: framing(site.project.framing.header),
    top: framing(site.project.framing.top),
    bottom: framing(site.project.framing.bottom),
    content: site.render(template, view),
  });
  return { path, content };
}
