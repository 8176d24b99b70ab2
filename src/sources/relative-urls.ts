import { dirname, posix, resolve } from "node:path";
import { nodesOf } from "../model/rich-text.ts";
import type { Comment, Markup } from "../model/text.ts";
import { encodePath, isWithin, relativePath } from "../support/paths.ts";
import type { AssetCopier } from "./assets.ts";
import { isFile, statOf } from "./disk.ts";

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i;

/**
 * Changes the comments in place: each relative URL becomes one that works from any page, or is removed if it leads
 * nowhere. The images and `doc-files` that the URLs name go to the copier.
 */
export function rewriteRelativeUrls(comments: Iterable<Comment>, copier: AssetCopier): void {
  for (const comment of comments)
    for (const node of nodesOf(comment)) if (node.kind === "markup") rewrite(node, copier);
}

function rewrite(markup: Markup, copier: AssetCopier): void {
  const { source, report } = copier;
  const { library, directory, boundary, roots } = source;
  const owner = library === undefined ? {} : { library };
  const { place, attributes = {} } = markup;
  const name = markup.tag === "img" ? "src" : "href";
  const url = attributes[name];
  if (!place || url === undefined) return;
  delete attributes[name];
  const [, docRoot, written = "", suffix] = /^(\{@docRoot\}\/?)?([^?#]*)(.*)$/is.exec(url)!;
  const tail = suffix ? { suffix } : {};
  const path = decodeUrl(written).replaceAll("\\", "/");
  const file = resolve(docRoot ? (roots[0] ?? directory) : dirname(resolve(directory, place.file)), path);
  const inRepository = source.sourceUrl
    ?.replace(/#.*/, "")
    .replace("{path}", () => encodePath(relativePath(directory, file)));

  if (isFile(file) && (IMAGE.test(file) || /(?:^|\/)doc-files\//.test(relativePath(directory, file)))) {
    const copied = copier.copy(file, place);
    if (copied !== undefined) markup.local = { ...owner, path: copied, ...tail };
  } else if (markup.tag === "img") report("missing-image", `cannot find the image ${written}`, place);
  else if (docRoot || source.isFraming) markup.local = { ...owner, path: path || "index.html", ...tail };
  else if (/\.html?$/i.test(path) && !statOf(file) && !/readme/i.test(place.file)) {
    // A page of the site, or one that is hosted beside it.
    markup.local = { ...owner, path: posix.normalize(relativePath(roots[0] ?? directory, file)), ...tail };
  } else if (inRepository && isWithin(boundary, file) && (statOf(file) || /\.md$/i.test(place.file)))
    attributes.href = inRepository + suffix;
}

function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url).replaceAll("\0", "");
  } catch {
    return url;
  }
}
