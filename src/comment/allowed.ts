/**
 * What becomes of the elements and URLs in a comment.
 * @module
 */
import { isAllowedHtml, isAllowedScheme } from "../model/allowed-html.ts";

/** Old or purely presentational elements, and what stands in for each. */
const REPLACEMENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    tt: "code",
    strike: "s",
    acronym: "abbr",
    center: "div",
    section: "div",
    font: "span",
    big: "span",
    picture: "span",
  }),
);

/** Elements that have no content and are of no use without their parent's behaviour. */
const SKIPPED = ["source"];

/** Elements that an author may have meant to work, unlike the `<T>` of a type. */
const ACTIVE = new Set("script style iframe object embed form link meta base video audio svg".split(" "));

export function isAllowedTag(tag: string): boolean {
  return isAllowedHtml(tag) || REPLACEMENTS.has(tag) || SKIPPED.includes(tag);
}

export function isActiveTag(tag: string): boolean {
  return ACTIVE.has(tag);
}

/** The element to write for `tag`; nothing if only its content is kept. */
export function allowedTag(tag: string): string | undefined {
  return REPLACEMENTS.get(tag) ?? (isAllowedHtml(tag) ? tag : undefined);
}

/** The URL to write, or nothing if following it could run code. */
export function allowedUrl(written: string, tag: string): string | undefined {
  // Browsers ignore these characters, even inside a scheme.
  const url = written.replace(/[\t\n\r]|\p{Cc}/gu, "").trim();
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url)?.[1];
  if (/^www\./i.test(url)) return `https://${url}`;
  if (/^[/\\]{2}/.test(url)) return `https://${url.slice(2)}`;
  if (scheme === undefined || isAllowedScheme(scheme)) return url;
  return tag === "img" && /^data:image\/(?:png|gif|jpeg|webp|avif|svg\+xml)[;,]/i.test(url) ? url : undefined;
}
