import { encodePath, NOT_FOUND_PAGE } from "../../../support/paths.ts";
import type { OutputFile } from "../../doclet.ts";
import { publishedUrl } from "../../shared/links.ts";
import { finishPage } from "../finish-page.ts";
import { Page } from "../page.ts";
import type { Site } from "../site.ts";

/** A host serves this page at any depth, so its URLs start at the host's root and not at the page. */
class NotFoundPage extends Page {
  override readonly hasAddress = false;
  readonly #top: string;

  constructor(site: Site, baseUrl: string) {
    super(site, NOT_FOUND_PAGE);
    // A path that starts with two slashes would name another host.
    this.#top = new URL(publishedUrl(baseUrl, "")).pathname.replace(/^\/+/, "/");
  }

  override url(path: string): string {
    return this.#top + encodePath(path);
  }
}

export function notFoundPage(site: Site, baseUrl: string): OutputFile {
  const page = new NotFoundPage(site, baseUrl);
  return finishPage(page, "not-found", { overview: page.url("index.html") }, site.t("Page not found"));
}
