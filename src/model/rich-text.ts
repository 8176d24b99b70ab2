/**
 * Walks over the rich text of comments.
 * @module
 */
import { groupBy } from "../support/collections.ts";
import type { Alert, Comment, Link, Markup, Piece, Text } from "./text.ts";

export type Node = Exclude<Piece, string>;

/** The pieces that are not plain text, at any depth. */
export function nodesIn(text: Text, found: Node[] = []): Node[] {
  for (const piece of text) {
    if (typeof piece === "string") continue;
    found.push(piece);
    if (piece.kind === "markup") nodesIn(piece.children, found);
    else if (piece.kind === "link" && piece.label) nodesIn(piece.label, found);
  }
  return found;
}

/** The pieces of a comment's description and tags that are not plain text. */
export function nodesOf(comment: Comment): Node[] {
  const found = nodesIn(comment.body);
  for (const { subject, body } of comment.tags) nodesIn(body, subject ? nodesIn(subject, found) : found);
  return found;
}

/** The links of some comments. */
export function linksOf(comments: readonly Comment[]): Link[] {
  const links: Link[] = [];
  for (const comment of comments)
    for (const node of nodesOf(comment)) if (node.kind === "link") links.push(node);
  return links;
}

/** The words of rich text, without markup. */
export function plainText(text: Text): string {
  let words = "";
  for (const piece of text) {
    if (typeof piece === "string") words += piece;
    else if (piece.kind === "link") words += piece.label ? plainText(piece.label) : piece.text;
    else if (piece.kind !== "markup") words += piece.text;
    else
      words +=
        isBlock(piece) || piece.tag === "br" ? ` ${plainText(piece.children)} ` : plainText(piece.children);
  }
  return words;
}

const BLOCK_TAGS = new Set(
  "p div blockquote pre hr h1 h2 h3 h4 h5 h6 ul ol li dl dt dd table caption colgroup col thead tbody tfoot tr th td details summary figure figcaption".split(
    " ",
  ),
);

export function isBlock(piece: Piece): boolean {
  return (
    typeof piece !== "string" &&
    (piece.kind === "code" || (piece.kind === "markup" && BLOCK_TAGS.has(piece.tag)))
  );
}

const ALERTS: readonly string[] = ["note", "tip", "important", "warning", "caution"] satisfies Alert[];

export function isAlert(role: string | undefined): role is Alert {
  return role !== undefined && ALERTS.includes(role);
}

/** Whether a piece is markup with one of the tags. */
export function isElement(piece: Piece | undefined, ...tags: string[]): piece is Markup {
  return typeof piece === "object" && piece.kind === "markup" && tags.includes(piece.tag);
}

export const HEADING_TAG = /^h[1-6]$/;

export function isHeading(piece: Piece): piece is Markup {
  return typeof piece === "object" && piece.kind === "markup" && HEADING_TAG.test(piece.tag);
}

/** The content of a lone paragraph, which can stand within a line; any other text as it is. */
export function unwrapParagraph(text: Text): Text {
  const [only] = text;
  return text.length === 1 && isElement(only, "p") ? only.children : text;
}

/** One comment from those of the parts of a declaration. A part that repeats another adds nothing. */
export function joinComments(parts: readonly (Comment | undefined)[]): Comment | undefined {
  const comments = parts.filter((comment) => comment !== undefined);
  if (comments.length < 2) return comments[0];
  const distinct = <T>(items: T[]): T[] =>
    [
      ...groupBy(items, (item) =>
        JSON.stringify(item, (key, value: unknown) => (key === "place" ? undefined : value)),
      ).values(),
    ].map(([first]) => first!);
  return {
    place: comments[0]!.place,
    body: distinct(comments.map(({ body }) => body)).flat(),
    tags: distinct(comments.flatMap(({ tags }) => tags)),
  };
}
