import { isAllowedHtml } from "../model/allowed-html.ts";
import { isBlock } from "../model/rich-text.ts";
import type { Markup, Piece, Text } from "../model/text.ts";
import { addPiece, compact } from "../support/collections.ts";
import type { Place } from "../support/place.ts";
import { allowedTag, allowedUrl } from "./allowed.ts";
import type { CommentContext } from "./context.ts";
import type { Slots } from "./markers/slots.ts";
import { withThemes } from "./themed-images.ts";

interface Sanitizing {
  slots: Slots;
  context: CommentContext;
  /** Finds where a piece of the comment is written. The answer may be approximate. */
  placeOf(text: string): Place;
}

/** Elements that mean nothing outside one of these parents, and could close a part of the page there. */
const PARENTS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({ li: ["ul", "ol"], dt: ["dl"], dd: ["dl"], summary: ["details"], figcaption: ["figure"] }),
);

/** Applies the allow-list to a parsed tree, and expands its markers. */
export function sanitize(text: Text, job: Sanitizing, parent = "", linkable = true): Text {
  const clean: Text = [];
  const add = (piece: Piece): void => addPiece(clean, piece);
  for (const piece of text) {
    if (typeof piece === "string")
      job.slots.expand(piece, linkable ? linkUrls : (words) => [words]).forEach(add);
    else if (piece.kind === "markup") sanitizeMarkup(withThemes(piece), job, parent, linkable).forEach(add);
    else add(piece);
  }
  return compact(clean);
}

function sanitizeMarkup(markup: Markup, job: Sanitizing, parent: string, linkable: boolean): Text {
  let tag = allowedTag(markup.tag);
  if (tag && PARENTS.get(tag)?.includes(parent) === false) tag = "div";
  const children = sanitize(
    markup.children,
    job,
    tag ?? parent,
    linkable && tag !== "a" && tag !== "code" && tag !== "pre",
  );
  if (!tag) return children;

  const { role, container } = markup;
  const clean: Markup = {
    kind: "markup",
    tag,
    ...(role && { role }),
    ...(container && { container }),
    children,
  };
  copyAllowedAttributes(markup, clean, job);
  if (tag === "a" && !clean.attributes) return children;
  if (tag === "img" && !clean.attributes?.src) return clean.attributes?.alt ? [clean.attributes.alt] : [];
  return tag === "p" ? paragraphs(clean) : [clean];
}

/** Splits a paragraph around the blocks that its markers became, since it cannot hold them. Empty parts are dropped. */
function paragraphs(paragraph: Markup): Text {
  const result: Text = [];
  let run: Text = [];
  const flush = (): void => {
    if (run.some((piece) => typeof piece !== "string" || piece.trim() !== ""))
      result.push({ ...paragraph, children: compact(run) });
    run = [];
  };
  for (const piece of paragraph.children) {
    if (isBlock(piece)) {
      flush();
      result.push(piece);
    } else run.push(piece);
  }
  flush();
  return result;
}

/** Makes links of the bare web addresses in plain text. */
function linkUrls(text: string): Text {
  if (!text.includes("://") && !text.includes("www.")) return [text];
  return text
    .split(/(\bhttps?:\/\/[^\s<>"，。、（）]+|(?<![^\s(])www\.\w[^\s<>"，。、（）]+)/)
    .flatMap((part, index): Text => {
      if (index % 2 === 0) return part === "" ? [] : [part];
      const url = withoutPunctuation(part);
      const href = url.startsWith("www.") ? `https://${url}` : url;
      const anchor: Markup = { kind: "markup", tag: "a", attributes: { href }, children: [url] };
      return url === part ? [anchor] : [anchor, part.slice(url.length)];
    });
}

/** An address without the signs after it that belong to the sentence. */
function withoutPunctuation(url: string): string {
  let unopened = url.split(")").length - url.split("(").length;
  let end = url.length;
  while (/[.,;:!?'\]}]/.test(url[end - 1]!) || (url[end - 1] === ")" && unopened-- > 0)) end--;
  return url.slice(0, end);
}

function copyAllowedAttributes(markup: Markup, clean: Markup, job: Sanitizing): void {
  const { tag } = clean;
  for (const [name, marked] of Object.entries(markup.attributes ?? {})) {
    const written = job.slots.restore(marked);
    const isUrl = name === "href" || name === "src";
    const value = !isAllowedHtml(tag, name) ? undefined : isUrl ? allowedUrl(written, tag) : written;
    if (value === undefined) {
      if (isUrl || name.startsWith("on"))
        job.context.report(
          "removed-markup",
          `removed the unsafe ${name} of <${tag}>`,
          job.placeOf(isUrl ? written : name),
        );
      continue;
    }
    (clean.attributes ??= {})[name === "name" ? "id" : name] = value;
    if (isUrl && !/^(?:[a-z]+:|#?$)/i.test(value)) clean.place = job.placeOf(written);
  }
}
