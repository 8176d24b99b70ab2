/**
 * Parses the comments that are going to be shown, and has the names in their links looked up.
 * @module
 */
import type { Node } from "typescript/ast";
import { parseComment, parseTagText } from "../../comment/comment.ts";
import type { CommentContext } from "../../comment/context.ts";
import type { Section } from "../../comment/tag-head.ts";
import { joinComments, nodesOf } from "../../model/rich-text.ts";
import type { Comment, Id, Link, Piece } from "../../model/text.ts";
import { cached, groupBy } from "../../support/collections.ts";
import { bindLink } from "../names/binder.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { withLackingParts } from "../rules/lending.ts";
import type { Doc, DocSection } from "../syntax/doc.ts";
import { undocumentedSource } from "./inherit-doc.ts";

/** Parses a comment, or those of its sections that nothing else has taken. One that says nothing gives nothing. */
export function parseDoc(
  reader: Reader,
  doc: Doc | undefined,
  taken?: ReadonlySet<Section>,
): Comment | undefined {
  if (!doc) return undefined;
  noteUse(reader, doc);
  const parse = (sections: DocSection[]): Comment | undefined =>
    joinComments(
      Array.from(
        groupBy(sections, ({ lender }) => lender),
        ([lender, group]) =>
          read(reader, lender ?? doc, lender !== undefined, (context) => parseComment(group, context)),
      ),
    );
  return taken?.size
    ? parse(doc.sections.filter((section) => !taken.has(section)))
    : cached(reader.registry.parsed, doc, () => parse(doc.sections));
}

/** Gives something its comment, if that says anything. */
export function attachDoc(
  reader: Reader,
  holder: { comment?: Comment },
  doc: Doc | undefined,
  taken?: ReadonlySet<Section>,
): void {
  const comment = parseDoc(reader, doc, taken);
  if (comment) holder.comment = comment;
}

/** Parses the text of one tag. */
export function parseTag(reader: Reader, doc: Doc, section: DocSection): Comment | undefined {
  const { lender } = section;
  noteUse(reader, doc);
  return read(reader, lender ?? doc, lender !== undefined, (context) => parseTagText(section, context));
}

/** Keeps a comment beside the model, for the resolver to copy to a member or into an `{@inheritDoc}`. */
export function offerDoc(reader: Reader, heir: Link | Id, doc: Doc | undefined): void {
  const comment = parseDoc(reader, withLackingParts(undefined, doc, ""));
  if (comment) reader.facts.inheritable.set(heir, comment);
}

function noteUse({ observer, files }: Reader, { scope, sections }: Doc): void {
  if (observer) for (const { lender } of sections) observer.onUse(files.of(lender?.scope ?? scope).name);
}

function read(
  reader: Reader,
  doc: Doc,
  isBorrowed: boolean,
  parse: (context: CommentContext) => Comment,
): Comment | undefined {
  const { comments, facts } = reader.extraction;
  if (!doc.isForeign) reader.registry.shownDocs.add(doc);
  const isOwn = !isBorrowed && !doc.isForeign;
  const comment = parse(isOwn ? comments : quietly(reader, doc));
  for (const node of nodesOf(comment)) {
    if (!isOwn && (node.kind === "link" || node.kind === "code")) facts.unreported.add(node);
    if (doc.isForeign && (node.kind === "code" || node.kind === "markup")) facts.foreignCode.add(node);
    if (doc.isForeign) detach(node);
    else if (node.kind === "link") bind(reader, node, doc.scope, isOwn);
  }
  return comment.body.length + comment.tags.length > 0 ? comment : undefined;
}

function bind(reader: Reader, link: Link, scope: Node, isOwn: boolean): void {
  bindLink(reader, link, scope);
  // Borrowed text is not followed any further, since two comments may inherit from each other.
  // Parsed comments are cached, so a unit that is read again would skip this lookup. It therefore belongs to none.
  if (isOwn && link.style === "inherit" && link.reference !== "")
    reader.later(
      "link",
      { name: link.reference, place: link.place },
      offerSource(reader, link, scope),
      "outside units",
    );
}

function* offerSource(reader: Reader, link: Link, scope: Node): Task {
  const source = yield* undocumentedSource(reader, link.reference, scope);
  // The name is right, so the resolver has nothing to report.
  if (source) reader.facts.unreported.add(link);
  offerDoc(reader, link, source?.doc);
}

const unreportedTags = (): Set<string> => new Set();

/** The faults of borrowed text are reported where it is written. A dependency's may not read the project's files. */
function quietly(reader: Reader, { isForeign }: Doc): CommentContext {
  const context = reader.extraction.comments;
  const readSnippet: CommentContext["readSnippet"] = (file, from) =>
    isForeign ? undefined : context.readSnippet(file, from);
  return { ...context, report: () => {}, acceptedTags: reader.cache(unreportedTags), readSnippet };
}

/** Makes a link or a relative URL of a dependency's comment lead nowhere, rather than to a namesake in this library. */
function detach(node: Exclude<Piece, string>): void {
  if (node.kind === "link" && node.url === undefined) {
    Object.assign(node, { text: node.text || node.reference, reference: "" });
    if (node.style === "value") node.style = "code";
    delete node.tentative;
  } else if (node.kind === "markup" && node.place) {
    delete node.place;
    delete node.attributes?.href;
    delete node.attributes?.src;
  }
}
