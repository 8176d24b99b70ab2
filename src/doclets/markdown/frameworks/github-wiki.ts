import { posix } from "node:path";
import { encodePath } from "../../../support/paths.ts";
import type { Item } from "../flavour.ts";
import { escape, link, list, type Markdown, paragraph } from "../syntax.ts";
import { docletFor } from "./doclet.ts";

function listOf(items: readonly Item[]): Markdown {
  return list(
    items.map(({ name, route, isDeprecated, children }) => {
      const label = isDeprecated ? `<s>${escape(name)}</s>` : escape(name);
      return [route ? link(label, { url: encodePath(route.url) }) : paragraph(label), listOf(children)];
    }),
  );
}

/** A wiki has no folders, and heads each page with the name of its file. */
export default docletFor({
  files: "flat",
  frontMatter: () => undefined,
  title: () => "",
  link: (_, to) => encodePath(to.url),
  linkBeside: (_, file) => encodePath(posix.basename(file, ".md")),
  linkToFile: (_, file) => ({ url: encodePath(file) }),
  linkFromRoot: (url) => ({ url }),
  hasFootnotes: false,
  sidebar: ({ sidebar, t }) => [
    { path: "_Sidebar.md", content: `[${escape(t("Overview"))}](Home)\n\n${listOf(sidebar)}\n` },
  ],
});
