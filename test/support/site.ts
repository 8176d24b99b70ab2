import { posix } from "node:path";
import { parse } from "parse5";
import { readFiles } from "./folder.ts";

const INLINE = new Set(["a", "b", "code", "dfn", "em", "i", "kbd", "small", "span", "strong", "sub", "sup"]);

const squeeze = (text) => text.replace(/\s+/g, " ").trim();

function textOf(node) {
  if (node.nodeName === "#text") return node.value;
  const inner = node.nodeName === "head" ? "" : (node.childNodes ?? []).map(textOf).join("");
  return INLINE.has(node.nodeName) ? inner : ` ${inner} `;
}

function elementsIn(node, found = []) {
  for (const child of node.childNodes) {
    if (!child.tagName) continue;
    found.push(child);
    elementsIn(child, found);
  }
  return found;
}

const attribute = (element, name) => element.attrs.find((each) => each.name === name)?.value;

/** A page as a reader meets it: its `text`, its `ids`, and its `links` with their targets from the top of the site. */
function readPage(path, html) {
  const document = parse(html);
  const elements = elementsIn(document);
  const locate = (url) => {
    if (/^(?:[a-z]+:|\/)/i.test(url)) return { to: url, local: false };
    const [file, anchor] = url.split("#").map(decodeURIComponent);
    const page = file === "" ? path : posix.join(posix.dirname(path), file);
    return { to: anchor ? `${page}#${anchor}` : page, local: true, page, anchor };
  };
  return {
    html,
    text: squeeze(textOf(document)),
    ids: elements.flatMap((element) => attribute(element, "id") ?? []),
    links: elements.flatMap((element) => {
      const url = attribute(element, "href") ?? attribute(element, "src");
      return url === undefined ? [] : { label: squeeze(textOf(element)), ...locate(url) };
    }),
  };
}

/** A generated site: its `files`, its `pages` by path, all their `text`, and its dead links and repeated ids as `faults`. */
export function readSite(directory) {
  const files = readFiles(directory);
  const pages = Object.fromEntries(
    Object.entries(files)
      .filter(([path]) => path.endsWith(".html"))
      .map(([path, html]) => [path, readPage(path, html)]),
  );
  const isDead = ({ local, page, anchor }) =>
    local && (!(page in files) || (anchor && pages[page]?.ids.includes(anchor) === false));
  const faults = Object.entries(pages).flatMap(([path, { ids, links }]) => [
    ...ids.filter((id, index) => ids.indexOf(id) !== index).map((id) => `${path} repeats the id ${id}`),
    ...links.filter(isDead).map(({ to }) => `${path} has a dead link to ${to}`),
  ]);
  const all = Object.values(pages);
  /** Where the links with this label lead. */
  const targetsOf = (label) => [
    ...new Set(all.flatMap(({ links }) => links.filter((link) => link.label === label).map(({ to }) => to))),
  ];
  return { files, pages, faults, targetsOf, text: all.map(({ text }) => text).join("\n") };
}

/** The texts in a site's sidebar. An entry with children is an object of one key. */
export function sidebarOf({ files }) {
  const texts = (nodes) =>
    nodes.map(([text, , , , children]) => (children ? { [text]: texts(children) } : text));
  return texts(JSON.parse(/= (.*);/.exec(files["resource-files/navigation.js"])[1]));
}
