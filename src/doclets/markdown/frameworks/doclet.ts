import type { Doclet } from "../../doclet.ts";
import { siteFiles } from "../files.ts";
import type { Flavour } from "../flavour.ts";
import { MarkdownSite } from "../site.ts";
import { SiteRoutes } from "./routes.ts";

/** The doclet that writes Markdown for one framework. */
export function docletFor(flavour: Flavour): Doclet {
  return function* (project, { options }) {
    const site = new MarkdownSite(project, options, flavour);
    site.routes = new SiteRoutes(site, flavour);
    yield* siteFiles(site);
    yield* flavour.sidebar(site.routes);
  };
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
