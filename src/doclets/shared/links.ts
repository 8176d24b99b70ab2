import { isAllowedScheme } from "../../model/allowed-html.ts";
import type { Catalog } from "../../model/catalog.ts";
import { isMember } from "../../model/entities.ts";
import type { Declaration, Entity } from "../../model/project.ts";
import { nodesIn, plainText } from "../../model/rich-text.ts";
import { withPath } from "../../model/source-url.ts";
import type { Link, Text } from "../../model/text.ts";
import { encodePath } from "../../support/paths.ts";

/**
 * The text of a link that has no label. On the page of `subject`, a link to one of its members omits the `Subject.`
 * prefix.
 */
export function linkText(link: Link, subject: Entity | undefined, catalog: Catalog): string {
  const target = catalog.get(link.target);
  const isOwn =
    subject && target && link.style !== "value" && isMember(target) && catalog.parent(target) === subject;
  return isOwn && link.text.startsWith(`${subject.name}.`)
    ? link.text.slice(subject.name.length + 1)
    : link.text;
}

/** Whether a link is shown in code font. That includes a label of one plain word, which is most likely a name. */
export function isCodeLink({ style, label }: Link): boolean {
  if (style === "plain") return false;
  return !label || (label.length > 0 && nodesIn(label).length === 0 && !/\s/.test(plainText(label).trim()));
}

/** The text to show when a word that might have been a name, as in `@throws When empty`, names nothing. */
export function asProse({ reference, label }: Link): Text {
  return label ? [`${reference} `, ...label] : [reference];
}

/** Where a declaration is in its repository. */
export function repositoryUrl(declaration: Declaration, catalog: Catalog): string | undefined {
  const { file, line } = declaration.place;
  const pattern = catalog.libraryOf(declaration).sourceUrl;
  // Built files are not in the repository, and neither is what lies outside the library.
  if (!pattern || !/^https?:\/\//i.test(pattern) || /^(?:dist|build|node_modules|\.\.)\//.test(file))
    return undefined;
  return withPath(pattern, file).replaceAll("{line}", String(line));
}

/** Whether a URL from a stored model or an inventory can be followed without running code. */
export function isSafeUrl(url: string): boolean {
  // All that precedes a colon counts as a scheme, because browsers ignore some characters within one.
  const scheme = /^([^:/?#]*):/.exec(url)?.[1];
  return scheme === undefined || isAllowedScheme(scheme) || /^data:image\//i.test(url);
}

/** The link to a name that another site documents. A relative URL starts at `root`, the top of the output. */
export function foreignUrl(url: string, root: string): string | undefined {
  if (!isSafeUrl(url)) return undefined;
  return /^(?:[a-z]+:|\/)/i.test(url) ? url : root + url;
}

/** The address at which a path is served, given the value of `--base-url`. */
export function publishedUrl(baseUrl: string, path: string): string {
  return new URL(baseUrl).href.replace(/\/?$/, "/") + encodePath(path);
}
