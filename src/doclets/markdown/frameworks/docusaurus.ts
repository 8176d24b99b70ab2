import { dirname, join, posix } from "node:path";
import { encodePath, folderOf } from "../../../support/paths.ts";
import type { Translate } from "../../../support/labels.ts";
import type { OutputFile } from "../../doclet.ts";
import type { Item } from "../flavour.ts";
import { DOWNLOAD, fileLink, heading } from "../syntax.ts";
import { docletFor, jsonText } from "./doclet.ts";
import { hasPageAt } from "./site-pages.ts";

const labelOf = ({ name, isDeprecated }: Item, t: Translate): string =>
  isDeprecated ? `${name} (${t("deprecated")})` : name;

function categoryFiles(item: Item, t: Translate): OutputFile[] {
  const { folder, rank, children } = item;
  if (folder === undefined) return [];
  // The key tells categories of one label apart when the site is translated.
  const content = jsonText({ label: labelOf(item, t), position: rank, collapsed: true, key: folder });
  return [
    { path: `${folder}/_category_.json`, content },
    ...children.flatMap((each) => categoryFiles(each, t)),
  ];
}

export default docletFor({
  files: "by-sidebar",
  frontMatter({ route: { url, file, item }, title, description }, { t }) {
    const isFront = url === "";
    return {
      title,
      description,
      // A slug that starts at the file needs no knowledge of the site.
      slug: isFront
        ? undefined
        : `${"../".repeat(folderOf(file).split("/").filter(Boolean).length) || "./"}${url}`,
      sidebar_label: isFront ? t("API") : item && labelOf(item, t),
      sidebar_key: isFront ? undefined : url,
      sidebar_position: item?.rank,
      unlisted: isFront || item ? undefined : true,
      custom_edit_url: null,
    };
  },
  title: (line) => heading(1, line),
  // With the backslash it works whether or not the site keeps the syntax of MDX 1.
  headingId: (id) => `\\{#${id}}`,
  link: (from, to) => fileLink(from.file, to.file),
  linkBeside: (from, file) => fileLink(from.file, file),
  linkToFile: (from, file, { prefix }) => ({
    url:
      DOWNLOAD.test(file) && !file.startsWith("../")
        ? fileLink(from.file, file)
        : `pathname:///${encodePath(posix.join(prefix, file))}`,
  }),
  linkFromRoot(url, { docsRoot }) {
    const site = dirname(docsRoot);
    const isPage = hasPageAt(url, [docsRoot, site, join(site, "src", "pages"), join(site, "static")]);
    // `pathname://` also gets the site's base, and is not checked, so a link that is meant for another site fails no build.
    return { url: isPage ? url : `pathname://${posix.normalize(url)}` };
  },
  containers: {
    alerts: { note: "note", tip: "tip", important: "info", warning: "warning", caution: "danger" },
    others: ["caution"],
    opening: (name, title) => (title ? `${name}[${title}]` : name),
  },
  hasFootnotes: true,
  sidebar: ({ sidebar, t }) => sidebar.flatMap((each) => categoryFiles(each, t)),
});
