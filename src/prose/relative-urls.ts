import { dirname, join, posix, resolve } from "node:path";
import { nodesOf } from "../model/rich-text.ts";
import { withPath } from "../model/source-url.ts";
import type { Comment, LocalUrl, Markup } from "../model/text.ts";
import type { Report } from "../support/diagnostic.ts";
import { encodePath, isWithin, MARKDOWN_EXTENSION, relativePath } from "../support/paths.ts";
import type { Place } from "../support/place.ts";
import type { AssetCopier } from "./assets.ts";
import { findFile, isFile, statOf } from "../sources/disk.ts";
import type { LinkTarget, LinkTargets } from "./link-targets.ts";

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i;
/** The fragments that mean the top of any page, in a browser or on GitHub. */
const TOP = /^(?:|top|readme)$/i;

/** What the relative URLs of one comment can lead to. */
export interface Linking {
  copier: AssetCopier;
  targets: LinkTargets;
  isGuide: boolean;
  report: Report;
  /** Whether an earlier run wrote a file. */
  isGenerated: (file: string) => boolean;
  /** Whether a fragment may mean something on the page that is no part of the comment, such as a member. */
  isOtherAnchor: (fragment: string) => boolean;
  /** The path of a file from the output directory, if it is a page of the docs framework's site around that. */
  besideOutput: (file: string) => string | undefined;
  /** Makes a page of a Markdown file. */
  addPage: (file: string) => LinkTarget | undefined;
}

/** A relative URL, taken apart. */
interface Url {
  markup: Markup;
  place: Place;
  /** Decoded, and without `{@docRoot}`. */
  path: string;
  /** The query and fragment as written. */
  suffix: string;
  fragment: string;
  isFromTop: boolean;
  /** What it names on the disk. */
  file: string;
}

/**
 * Changes a comment in place: each relative URL becomes one that works from any page, or is removed if it leads
 * nowhere. The files that the URLs name go to the copier.
 */
export function rewriteRelativeUrls(comment: Comment, linking: Linking): void {
  for (const markup of nodesOf(comment)) {
    if (markup.kind !== "markup" || !markup.place) continue;
    const name = markup.tag === "img" ? "src" : "href";
    const written = markup.attributes?.[name];
    // A comment that is shown in several places may share its links.
    if (written === undefined || markup.target !== undefined || URL.canParse(written)) continue;
    const url = parseUrl(written, markup, markup.place, linking);
    if (written.startsWith("#")) rewriteFragment(url, linking);
    // GitHub starts such a path at the top of the repository. If no file is there, it is one of the site's host.
    else if (!written.startsWith("/") || (MARKDOWN_EXTENSION.test(url.place.file) && isFile(url.file))) {
      delete markup.attributes![name];
      rewrite(url, linking);
    }
  }
}

function parseUrl(written: string, markup: Markup, place: Place, { copier }: Linking): Url {
  const { directory, boundary, roots, basePath } = copier.source;
  const [, docRoot, encoded = "", suffix = ""] = /^(\{@docRoot\}\/?)?([^?#]*)(.*)$/is.exec(written)!;
  const path = decodeUrl(encoded).replaceAll("\\", "/");
  const from = resolve(directory, place.file);
  let file = resolve(docRoot ? (roots[0] ?? directory) : dirname(from), path);
  if (written.startsWith("/")) file = join(boundary, path);
  else if (path === "" && !docRoot) file = from;
  else if (basePath && !statOf(file) && statOf(resolve(basePath, path))) file = resolve(basePath, path);
  const fragment = decodeUrl(suffix.replace(/^[^#]*#?/, ""));
  return { markup, place, path, suffix, fragment, isFromTop: docRoot !== undefined, file };
}

function rewriteFragment(url: Url, linking: Linking): void {
  const { markup, fragment, file } = url;
  const own = linking.targets.get(file);
  const anchor = own?.comment && linking.targets.anchorIn(own.comment, fragment);
  if (anchor !== undefined) {
    markup.attributes!.href = `#${encodePath(anchor)}`;
    if (own!.id !== undefined) Object.assign(markup, { target: own!.id, fragment: anchor });
  } else if (TOP.test(fragment)) markup.attributes!.href = "#";
  else if (linking.isGuide || !linking.isOtherAnchor(fragment)) {
    reportBroken(`there is no heading or anchor #${fragment}`, url, linking);
    if (linking.isGuide) delete markup.attributes!.href;
  }
}

function rewrite(url: Url, linking: Linking): void {
  const { markup, place, path, file } = url;
  const { copier } = linking;
  const { directory, isFraming } = copier.source;
  if (
    isFile(file) &&
    (IMAGE.test(file) || /(?:^|\/)doc-files\//.test(relativePath(directory, file))) &&
    !linking.targets.get(file)
  ) {
    const copied = copier.copy(file, place);
    if (copied !== undefined) markup.local = localUrl(copied, url, linking);
  } else if (markup.tag === "img") linking.report("missing-image", `cannot find the image ${path}`, place);
  else if (url.isFromTop || isFraming) markup.local = localUrl(path || "index.html", url, linking);
  else rewriteLink(url, linking);
}

/** A link leads to the page that its file has become, or else to the repository, or else to a copy. */
function rewriteLink(url: Url, linking: Linking): void {
  const { markup, place, path, suffix, file } = url;
  const { copier, targets, isGuide } = linking;
  const { directory, boundary, roots, sourceUrl } = copier.source;
  const exists = statOf(file) !== undefined;
  const inRepository =
    sourceUrl && isWithin(boundary, file)
      ? withPath(sourceUrl.replace(/#.*/, ""), relativePath(directory, file)) + suffix
      : undefined;
  // Other site generators let a link leave out `.md`, or put `.html` in its place.
  const page = targets.get(file) ?? targets.get(`${file.replace(/\.html$/, "")}.md`);
  const isToLines = inRepository !== undefined && /^L\d/.test(url.fragment);

  if (page && !isToLines) {
    // A doclet that does not know of targets still has a link.
    if (inRepository && exists) markup.attributes!.href = inRepository;
    return pointAt(page, url, linking);
  }
  const beside = [file, ...[".md", ".mdx", "/index.md"].map((ending) => file.replace(/\.html$/, "") + ending)]
    .map(linking.besideOutput)
    .find(Boolean);
  if (beside) {
    markup.local = { path: beside, ...(suffix && { suffix }) };
    return;
  }
  if (/\.html?$/i.test(path) && !exists && !isGuide && !/readme/i.test(place.file)) {
    // A page of the site, or one that is hosted beside it.
    markup.local = localUrl(posix.normalize(relativePath(roots[0] ?? directory, file)), url, linking);
    return;
  }
  // An installed package lacks most of the files that its README links to.
  if (inRepository && (exists || (!isGuide && MARKDOWN_EXTENSION.test(place.file))))
    markup.attributes!.href = inRepository;
  if (!exists) reportBroken(`cannot find ${path}`, url, linking);
  else if (!inRepository && !publish(url, linking))
    reportBroken(`${path} is no page, and cannot be copied into the site`, url, linking);
}

/** Makes a page or a copy of a linked file, if that is allowed. A folder stands for its README. */
function publish(url: Url, linking: Linking): boolean {
  const { copier, targets } = linking;
  const file = isFile(url.file) ? url.file : findFile(url.file, ["readme.md", "index.md"]);
  if (file === undefined || !copier.mayPublish(file) || linking.isGenerated(file)) return false;
  if (MARKDOWN_EXTENSION.test(file)) {
    const page = targets.get(file) ?? linking.addPage(file);
    if (page) pointAt(page, url, linking);
    return page !== undefined;
  }
  const copied = copier.copyLinked(file);
  if (copied !== undefined) url.markup.local = localUrl(copied, url, linking);
  return true;
}

function pointAt({ id, comment }: LinkTarget, url: Url, linking: Linking): void {
  const { markup, fragment, path } = url;
  const anchor = comment && linking.targets.anchorIn(comment, fragment);
  if (comment && anchor === undefined && !TOP.test(fragment))
    reportBroken(`${path} has no heading or anchor #${fragment}`, url, linking);
  if (id === undefined)
    markup.local = { path: "index.html", ...(anchor && { suffix: `#${encodePath(anchor)}` }) };
  else Object.assign(markup, { target: id }, anchor && { fragment: anchor });
}

function localUrl(path: string, { suffix }: Url, { copier }: Linking): LocalUrl {
  const { library } = copier.source;
  return { ...(library !== undefined && { library }), path, ...(suffix && { suffix }) };
}

/** Comments and READMEs are often written for other readers than this site's, so there the warning must be asked for. */
function reportBroken(message: string, { place }: Url, { isGuide, report }: Linking): void {
  report(isGuide ? "broken-link" : "missing-target", message, place);
}

function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url).replaceAll("\0", "");
  } catch {
    return url;
  }
}
