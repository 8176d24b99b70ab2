import { join } from "node:path";
import { escapeHtml } from "../../../support/html.ts";
import { encodePath } from "../../../support/paths.ts";
import type { Item } from "../flavour.ts";
import { fileLink, heading } from "../syntax.ts";
import { docletFor, jsonText } from "./doclet.ts";
import { hasPageAt } from "./site-pages.ts";

/** VitePress writes the title and the description into HTML and into a script as they are. */
const inert = (words: string): string => words.replaceAll("<", "‹").replaceAll(">", "›");

export default docletFor({
  files: "by-url",
  frontMatter: ({ title, description }) => ({
    title: inert(title),
    description: inert(description),
    outline: [2, 3],
    editLink: false,
  }),
  title: (line) => `${heading(1, line)} {#page-title}`,
  headingId: (id) => `{#${id}}`,
  link: (from, to) => fileLink(from.file, to.file),
  linkBeside: (from, file) => fileLink(from.file, file),
  linkToFile: (from, file) => ({ url: fileLink(from.file, file), asHtml: true }),
  // A Markdown link gets the site's base, and fails the build if it is dead.
  linkFromRoot: (url, { docsRoot }) => ({
    url,
    asHtml: !hasPageAt(url, [docsRoot, join(docsRoot, "public")]),
  }),
  containers: {
    alerts: { note: "info", tip: "tip", important: "info", warning: "warning", caution: "danger" },
    others: ["details", "code-group", "raw", "v-pre"],
    opening: (name, title) => ` ${name} ${title}`.trimEnd(),
  },
  hasFootnotes: false,
  sidebar({ sidebar, prefix, t }) {
    const entryOf = ({ name, route, isDeprecated, children }: Item): object => ({
      text: isDeprecated ? `<s>${escapeHtml(name)}</s>` : escapeHtml(name),
      ...(route && { link: `/${encodePath(prefix + route.url)}` }),
      ...(children.length > 0 && { collapsed: true, items: children.map(entryOf) }),
    });
    const content = jsonText([
      { text: escapeHtml(t("Overview")), link: `/${encodePath(prefix)}` },
      ...sidebar.map(entryOf),
    ]);
    return [{ path: "sidebar.json", content }];
  },
});
