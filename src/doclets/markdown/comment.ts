/**
 * A comment with its tags, and the parameters and fields that it describes.
 * @module
 */
import { typeText } from "../../model/entities.ts";
import { isBlock, unwrapParagraph } from "../../model/rich-text.ts";
import type { Type } from "../../model/project.ts";
import type { Piece, Tag, Text } from "../../model/text.ts";
import {
  commentParts,
  hasNameAsSubject,
  type CommentSection,
  type Described,
  type FieldEntry,
} from "../shared/comment-parts.ts";
import { blocks } from "./blocks.ts";
import { inline, linkedType, type TextOptions } from "./inline.ts";
import { codeSpan, container, escape, list, paragraph, quote, type Markdown } from "./syntax.ts";

/** The blocks of one list item, such as a parameter or a thrown class. */
type Entry = Markdown[];

export function label(title: string): Markdown {
  return `**${escape(title.trim().replace(/:?$/, ":"))}**`;
}

/** Writes comments whose headings start at one level. */
export class CommentWriter {
  readonly #options: TextOptions;
  readonly #level: number;
  readonly #linked: Set<string> | undefined;

  /** `linked` receives the names in types that have become links. */
  constructor(options: TextOptions, level: number, linked?: Set<string>) {
    this.#linked = linked;
    this.#options = options;
    this.#level = level;
  }

  write(described: Described): Markdown[] {
    const { page } = this.#options;
    const { deprecated, origin, body, sections } = commentParts(described, page.site, this.#hasLinks);
    return [
      deprecated ? this.#deprecation(deprecated.body) : "",
      origin ? this.#origin(page.link(origin)) : "",
      ...blocks(body, this.#options, this.#level),
      ...this.#withResult(sections, described).flatMap((section) =>
        this.#section(section, described.returns),
      ),
    ];
  }

  /** Whether a type is shown with links to other pages of a framework's site. */
  readonly #hasLinks = (type: Type): boolean => {
    const { site, subject } = this.#options.page;
    return (
      site.flavour !== undefined &&
      type.some((token) => typeof token === "object" && (token.target ?? subject?.id) !== subject?.id)
    );
  };

  /** In a framework, a result whose type leads somewhere has a section, even without a tag. */
  #withResult(sections: CommentSection[], { returns = [] }: Described): CommentSection[] {
    if (!this.#hasLinks(returns) || sections.some(({ tag }) => tag === "returns")) return sections;
    const at = sections.findLastIndex(({ tag }) => tag === "param" || tag === "typeParam") + 1;
    return sections.toSpliced(at, 0, {
      tag: "returns",
      title: this.#options.page.site.t("Returns"),
      fields: [],
      tags: [],
    });
  }

  #origin(link: Markdown): Markdown {
    const [before = "", after = ""] = this.#options.page.site.t("Description copied from {0}").split("{0}");
    const stressed = (words: string): Markdown => words.trim() && `*${escape(words.trim())}*`;
    return [stressed(before), link, stressed(after)].filter(Boolean).join(" ");
  }

  /** The writer for what stands within a list. */
  get #nested(): CommentWriter {
    return new CommentWriter({ ...this.#options, isNested: true }, this.#level, this.#linked);
  }

  #deprecation(reason: Text): Markdown {
    const { page, isNested } = this.#options;
    const { flavour } = page;
    if (!flavour?.containers)
      return quote(
        this.#nested.#withLead(`**${page.t("Deprecated.")}**`, reason),
        flavour && !isNested ? "[!WARNING]" : "",
      );
    const { opening, alerts } = flavour.containers;
    return container(
      opening(alerts.warning, page.t("Deprecated")),
      blocks(reason, this.#options, this.#level),
    );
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

  #section({ tag: name, title, fields, tags }: CommentSection, returns: Type = []): Markdown[] {
    const { page } = this.#options;
    const [only] = fields.length === 0 && tags.length === 1 ? tags : [];
    if (name === "example")
      return [
        label(title),
        ...tags.flatMap((tag) => this.#withLead(this.#subject(tag), tag.body.map(asScript))),
      ];
    if (
      name === "returns" &&
      tags.length < 2 &&
      !only?.subject &&
      (this.#hasLinks(returns) ||
        (page.site.flavour && returns.some((token) => typeof token === "object" && token.url)))
    )
      return this.#withLead(
        `${label(title)} ${linkedType(returns, page, this.#linked)}`,
        only?.body ?? [],
        " – ",
      );
    if (only && !only.subject) return this.#withLead(label(title), only.body);
    const entries = [
      ...fields.map((field) => this.#nested.#field(field)),
      ...tags.map((tag) => this.#nested.#withLead(this.#subject(tag), tag.body, " – ")),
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
    const { page } = this.#options;
    const facts = [
      page.site.flavour ? linkedType(type, page, this.#linked) : codeSpan(typeText(type)),
      optional ? page.t("optional") : "",
      fallback === undefined ? "" : page.t("default {0}", codeSpan(fallback)),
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
