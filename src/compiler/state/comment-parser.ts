import { parseComment, parseTagText } from "../../comment/comment.ts";
import type { CommentContext } from "../../comment/context.ts";
import type { Section } from "../../comment/sections.ts";
import { nodesOf } from "../../model/rich-text.ts";
import type { Comment } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";
import type { Doc } from "../syntax/doc.ts";
import { NameBinder } from "./name-binder.ts";

/** Parses the comments that are going to be shown, and has the names in their links looked up. */
export class CommentParser {
  readonly #context: CommentContext;
  readonly #names: NameBinder;
  /** Later stages rely on a comment that is shown in several places being one object. */
  readonly #parsed = new Map<Doc, Comment | undefined>();

  constructor(context: CommentContext, names: NameBinder) {
    this.#context = context;
    this.#names = names;
  }

  /** Parses a comment, or those of its sections that nothing else has taken. One that says nothing gives nothing. */
  parse(doc: Doc | undefined, taken?: ReadonlySet<Section>): Comment | undefined {
    if (!doc) return undefined;
    const parse = (sections: Section[]): Comment | undefined =>
      this.#bind(parseComment(sections, this.#context), doc);
    return taken?.size
      ? parse(doc.sections.filter((section) => !taken.has(section)))
      : cached(this.#parsed, doc, () => parse(doc.sections));
  }

  /** Gives something its comment, if that says anything. */
  attach(holder: { comment?: Comment }, doc: Doc | undefined, taken?: ReadonlySet<Section>): void {
    const comment = this.parse(doc, taken);
    if (comment) holder.comment = comment;
  }

  /** Parses the text of one tag. */
  parseTag(doc: Doc, section: Section): Comment | undefined {
    return this.#bind(parseTagText(section, this.#context), doc);
  }

  #bind(comment: Comment, doc: Doc): Comment | undefined {
    for (const node of nodesOf(comment)) if (node.kind === "link") this.#names.bind(node, doc.scope);
    return comment.body.length + comment.tags.length > 0 ? comment : undefined;
  }
}
