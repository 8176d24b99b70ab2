/**
 * A comment with its tags, and the parameters and fields that it describes.
 * @module
 */
import { typeText } from "../../model/entities.ts";
import { isBlock, unwrapParagraph } from "../../model/rich-text.ts";
import type { Piece, Tag, Text } from "../../model/text.ts";
import {
  commentParts,
  hasNameAsSubject,
  type CommentSection,
  type Described,
  type FieldEntry,
} from "../shared/comment-parts.ts";
import { blocks } from "./blocks.ts";
import { inline, type TextOptions } from "./inline.ts";
import { codeSpan, escape, list, paragraph, quote, type Markdown } from "./syntax.ts";

/** The blocks of one list item, such as a parameter or a thrown class. */
type Entry = Markdown[];

export function label(title: string): Markdown {
  return `**${escape(title.trim().replace(/:?$/, ":"))}**`;
}

/** Writes comments whose headings start at one level. */
export class CommentWriter {
  readonly #options: TextOptions;
  readonly #level: number;

  constructor(options: TextOptions, level: number) {
    this.#options = options;
    this.#level = level;
  }

  write(described: Described): Markdown[] {
    const { page } = this.#options;
    const { deprecated, origin, body, sections } = commentParts(described, page.site);
    return [
      deprecated ? quote(this.#withLead("**Deprecated.**", deprecated.body)) : "",
      origin ? `*Description copied from* ${page.link(origin)}` : "",
      ...blocks(body, this.#options, this.#level),
      ...sections.flatMap((section) => this.#section(section)),
    ];
  }

  /** Writes a text with `lead` at the start of its first paragraph. */
  #withLead(lead: Markdown, text: Text, joint = " "): Markdown[] {
    const [first = "", ...rest] = text;
    const pieces = [...unwrapParagraph([first]), ...(isBlock(first) ? [emptyParagraph] : []), ...rest];
    const found = pieces.findIndex(isBlock);
    const end = found < 0 ? pieces.length : found;
    const opening = inline(pieces.slice(0, end), this.#options).trim();
    const line = [lead, opening].filter((part) => part !== "").join(joint);
    return [paragraph(line), ...blocks(pieces.slice(end), this.#options, this.#level)];
  }

  #section({ tag: name, title, fields, tags }: CommentSection): Markdown[] {
    const [only] = fields.length === 0 && tags.length === 1 ? tags : [];
    if (name === "example")
      return [
        label(title),
        ...tags.flatMap((tag) => this.#withLead(this.#subject(tag), tag.body.map(asScript))),
      ];
    if (only && !only.subject) return this.#withLead(label(title), only.body);
    const entries = [
      ...fields.map((field) => this.#field(field)),
      ...tags.map((tag) => this.#withLead(this.#subject(tag), tag.body, " – ")),
    ];
    return [label(title), list(entries)];
  }

  #subject(tag: Tag): Markdown {
    const { subject = [] } = tag;
    return inline(
      hasNameAsSubject(tag) ? [{ kind: "markup", tag: "code", children: subject }] : subject,
      this.#options,
    );
  }

  #field({ name, type, optional, default: fallback, comment, fields }: FieldEntry): Entry {
    const facts = [
      codeSpan(typeText(type)),
      optional ? "optional" : "",
      fallback === undefined ? "" : `default ${codeSpan(fallback)}`,
    ].filter((fact) => fact !== "");
    const head = codeSpan(name) + (facts.length > 0 ? ` (${facts.join(", ")})` : "");
    return [
      ...this.#withLead(head, comment?.body ?? [], " – "),
      ...this.write({ comment: comment && { ...comment, body: [] } }),
      list(fields.map((field) => this.#field(field))),
    ];
  }
}

/** Keeps the text that follows a paragraph from joining it. */
const emptyParagraph: Piece = { kind: "markup", tag: "p", children: [] };

/** The code of an example is TypeScript unless it says otherwise. */
function asScript(piece: Piece): Piece {
  return typeof piece === "object" && piece.kind === "code" ? { language: "ts", ...piece } : piece;
}
