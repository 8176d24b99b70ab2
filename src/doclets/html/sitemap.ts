import { escapeHtml } from "../../support/html.ts";
import type { OutputFile } from "../doclet.ts";
import { publishedUrl } from "../shared/links.ts";

/** The sitemap protocol allows a file 50,000 URLs and 50 MiB. The rounded size leaves room for the markup around them. */
const MOST_URLS = 50_000;
const MOST_BYTES = 50_000_000;

/**
 * Lists the pages in `sitemap.xml` or, if they do not fit, in parts that it is the index of. `others` are the paths
 * of the site's remaining files.
 */
export function sitemapFiles(
  baseUrl: string,
  pages: readonly string[],
  others: readonly string[],
): OutputFile[] {
  const entry = (tag: string, path: string): string =>
    `<${tag}><loc>${escapeHtml(publishedUrl(baseUrl, path))}</loc></${tag}>\n`;
  const groups = split(pages.toSorted().map((path) => entry("url", path)));
  if (groups.length === 1) return [xmlFile("sitemap.xml", "urlset", groups[0]!)];

  const names = partNames([...pages, ...others]);
  const parts = groups.map((urls) => xmlFile(names.next().value, "urlset", urls));
  const index = parts.map(({ path }) => entry("sitemap", path));
  return [xmlFile("sitemap.xml", "sitemapindex", index), ...parts];
}

function split(entries: readonly string[]): string[][] {
  const groups: string[][] = [[]];
  let bytes = 0;
  for (const entry of entries) {
    const size = Buffer.byteLength(entry);
    if (groups.at(-1)!.length === MOST_URLS || bytes + size > MOST_BYTES) {
      groups.push([]);
      bytes = 0;
    }
    groups.at(-1)!.push(entry);
    bytes += size;
  }
  return groups;
}

/**
 * A sitemap may list only what lies below its folder, so the parts go at the top of the site. They skip a name that a
 * folder there has, since reserving it would move that folder's pages.
 */
function* partNames(paths: readonly string[]): Generator<string, never> {
  const taken = new Set(paths.map((path) => path.split("/", 1)[0]!.toLowerCase()));
  for (let number = 1; ; number++) {
    const name = `sitemap-${number}.xml`;
    if (!taken.has(name)) yield name;
  }
}

function xmlFile(path: string, root: string, entries: readonly string[]): OutputFile {
  return {
    path,
    content: `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join("")}</${root}>\n`,
  };
}
