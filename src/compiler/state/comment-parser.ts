import type { Node } from "typescript/ast";
import { parseComment, parseTagText } from "../../comment/comment.ts";
import type { CommentContext } from "../../comment/context.ts";
import type { Section } from "../../comment/sections.ts";
import { joinComments, nodesOf } from "../../model/rich-text.ts";
import type { Comment, Id, Link, Piece } from "../../model/text.ts";
import { cached, groupBy } from "../../support/collections.ts";
import type { Task } from "../program/queue.ts";
import { type Doc, type DocSection, withLackingParts } from "../syntax/doc.ts";
import type { DocFinder } from "./doc-finder.ts";
import { undocumentedSource } from "./inherit-doc.ts";
import type { LibraryState } from "./library-state.ts";
import type { NameBinder } from "./name-binder.ts";

/** Parses the comments that are going to be shown, and has the names in their links looked up. */
export class CommentParser {
  readonly #state: LibraryState;
  readonly #docs: DocFinder;
  readonly #names: NameBinder;

  constructor(state: LibraryState, docs: DocFinder, names: NameBinder) {
    this.#state = state;
    this.#docs = docs;
    this.#names = names;
  }

  /** Parses a comment, or those of its sections that nothing else has taken. One that says nothing gives nothing. */
  parse(doc: Doc | undefined, taken?: ReadonlySet<Section>): Comment | undefined {
    if (!doc) return undefined;
    this.#noteUse(doc);
    const parse = (sections: DocSection[]): Comment | undefined =>
      joinComments(
        Array.from(
          groupBy(sections, ({ lender }) => lender),
          ([lender, group]) =>
            this.#read(lender ?? doc, lender !== undefined, (context) => parseComment(group, context)),
        ),
      );
    return taken?.size
      ? parse(doc.sections.filter((section) => !taken.has(section)))
      : cached(this.#state.parsed, doc, () => parse(doc.sections));
  }

  /** Gives something its comment, if that says anything. */
  attach(holder: { comment?: Comment }, doc: Doc | undefined, taken?: ReadonlySet<Section>): void {
    const comment = this.parse(doc, taken);
    if (comment) holder.comment = comment;
  }

  /** Parses the text of one tag. */
  parseTag(doc: Doc, section: DocSection): Comment | undefined {
    const { lender } = section;
    this.#noteUse(doc);
    return this.#read(lender ?? doc, lender !== undefined, (context) => parseTagText(section, context));
  }

  /** Keeps a comment beside the model, for the resolver to copy to a member or into an `{@inheritDoc}`. */
  offer(heir: Link | Id, doc: Doc | undefined): void {
    const comment = this.parse(withLackingParts(undefined, doc, ""));
    if (comment) this.#state.extraction.scopes.inheritable.set(heir, comment);
  }

  #noteUse({ scope, sections }: Doc): void {
    const { ledger } = this.#state;
    for (const { lender } of ledger ? sections : [])
      ledger!.noteUse(this.#state.fileOf(lender?.scope ?? scope).name);
  }

  #read(doc: Doc, isBorrowed: boolean, parse: (context: CommentContext) => Comment): Comment | undefined {
    const { comments, scopes } = this.#state.extraction;
    if (!doc.isForeign) this.#state.shownDocs.add(doc);
    const isOwn = !isBorrowed && !doc.isForeign;
    const comment = parse(isOwn ? comments : quietly(comments, doc));
    for (const node of nodesOf(comment)) {
      if (!isOwn && (node.kind === "link" || node.kind === "code")) scopes.borrowed.add(node);
      if (doc.isForeign && (node.kind === "code" || node.kind === "markup")) scopes.foreignCode.add(node);
      if (doc.isForeign) detach(node);
      else if (node.kind === "link") this.#bind(node, doc.scope, isOwn);
    }
    return comment.body.length + comment.tags.length > 0 ? comment : undefined;
  }

  #bind(link: Link, scope: Node, isOwn: boolean): void {
    this.#names.bind(link, scope);
    // Borrowed text is not followed any further, since two comments may inherit from each other.
    if (isOwn && link.style === "inherit" && link.reference !== "")
      this.#state.later("link", { name: link.reference, place: link.place }, this.#offerSource(link, scope));
  }

  *#offerSource(link: Link, scope: Node): Task {
    const source = yield* undocumentedSource(this.#state, this.#docs, link.reference, scope);
    // The name is right, so the resolver has nothing to report.
    if (source) this.#state.extraction.scopes.borrowed.add(link);
    this.offer(link, source?.doc);
  }
}

/** The faults of borrowed text are reported where it is written. A dependency's may not read the project's files. */
function quietly(context: CommentContext, { isForeign }: Doc): CommentContext {
  const readSnippet: CommentContext["readSnippet"] = (file, from) =>
    isForeign ? undefined : context.readSnippet(file, from);
  return { ...context, report: () => {}, acceptedTags: new Set(), readSnippet };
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
