import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { githubSlug } from "../../../model/anchors.ts";
import type { Route } from "../flavour.ts";
import { fileLink } from "../syntax.ts";
import { docletFor } from "./doclet.ts";

const asFolder = (url: string): string => url.replace(/(?<=[^/])$/, "/");
const servedAt = ({ url }: Route): string => asFolder(url);

/** The URL that Starlight gives one of the site's own pages, from the docs root. */
function slugOf(file: string, docsRoot: string): string {
  const stated = /^---\r?\n(?:(?!---).*\r?\n)*?slug: *["']?([^"'\r\n]+)/.exec(
    readFileSync(join(docsRoot, file), "utf8"),
  );
  return (
    stated?.[1]!.trim() ??
    file
      .replace(/\.mdx?$/, "")
      .split("/")
      .map(githubSlug)
      .join("/")
      .replace(/(?:^|\/)index$/, "")
  );
}

export default docletFor({
  files: "by-sidebar",
  frontMatter: ({ route: { url, item }, title, description }, { prefix, t }) => ({
    title,
    description,
    slug: (prefix + url).replace(/\/$/, "") || undefined,
    sidebar:
      url === ""
        ? { label: t("Overview"), order: 0 }
        : item
          ? {
              // A group is no link, so its own page is its first entry.
              label: item.folder === undefined ? item.name : t("Overview"),
              order: item.rank,
              ...(item.isDeprecated && { badge: { text: t("Deprecated"), variant: "caution" } }),
            }
          : { hidden: true },
    editUrl: false,
  }),
  title: () => "",
  // Starlight leaves links as they are, so they start at the page's URL.
  link: (from, to) => fileLink(servedAt(from), servedAt(to)),
  linkBeside: (from, file, { prefix, docsRoot }) =>
    fileLink(prefix + servedAt(from), asFolder(slugOf(posix.join(prefix, file), docsRoot))),
  linkToFile: (from, file) => ({ url: fileLink(servedAt(from), file) }),
  linkFromRoot: (url) => ({ url }),
  containers: {
    alerts: { note: "note", tip: "tip", important: "note", warning: "caution", caution: "danger" },
    others: [],
    opening: (name, title) => (title ? `${name}[${title}]` : name),
  },
  hasFootnotes: true,
  sidebar: () => [],
});
