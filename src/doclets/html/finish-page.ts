import type { Text } from "../../model/text.ts";
import { isWebAddress } from "../../options/validate.ts";
import { encodePath } from "../../support/paths.ts";
import type { OutputFile } from "../doclet.ts";
import { foreignUrl, publishedUrl } from "../shared/links.ts";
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
  const { stylesheets, scripts, favicon, logo } = site.resources;
  const content = site.render("layout", {
    title: heading === "" ? site.title : `${heading} · ${site.title}`,
    description:
      plainLine(summary) ||
      site.t("{0} in the API documentation of {1}.", heading || site.t("Overview"), site.title),
    canonical: baseUrl === undefined || !page.hasAddress ? undefined : publishedUrl(baseUrl, path),
    root,
    path: encodePath(path),
    version: site.options.versioned ? site.project.version : undefined,
    siteName: site.title,
    stylesheets: [...page.stylesheets, ...stylesheets].map((stylesheet) => page.url(stylesheet)),
    scripts: scripts.map((src) => ({
      src: isWebAddress(src) ? src : page.url(src),
      isModule: src.endsWith(".mjs"),
    })),
    favicon: page.url(favicon),
    logo: logo && page.url(logo),
    navigation: [
      ...site.barLinks.map(({ text, path: to }) => ({
        text,
        href: page.url(to),
        current: to === path,
        outside: false,
      })),
      ...site.outsideLinks.map(([text, url]) => ({
        text: site.t(text),
        href: foreignUrl(url, root),
        current: false,
        outside: true,
      })),
    ],
    breadcrumbs: breadcrumbsOf(page),
    header: framing(site.project.framing.header),
    top: framing(site.project.framing.top),
    bottom: framing(site.project.framing.bottom),
    content: site.render(template, view),
  });
  return { path, content };
}
