/**
 * A comment with its tags, and the parameters and fields that it describes.
 * @module
 */
import { typeText } from "../../model/entities.ts";
import type { Entity, Field, Parameter, Type, TypeParameter } from "../../model/project.ts";
import { isBlock, unwrapParagraph } from "../../model/rich-text.ts";
import type { Comment, Piece, Tag, Text } from "../../model/text.ts";
import { fieldSections } from "../shared/tag-sections.ts";
import { blocks } from "./blocks.ts";
import { inline, type TextOptions } from "./inline.ts";
import { codeSpan, escape, list, type Markdown, paragraph, quote, stack } from "./syntax.ts";

/** What a comment describes besides its own text. */
interface Described {
  entity?: Entity | undefined;
  typeParameters?: readonly TypeParameter[];
  parameters?: readonly Parameter[];
  fields?: readonly Field[] | undefined;
}

/** One parameter, one thrown class, one example. */
type Entry = Markdown[];

/** A parameter's type is in the signature above, so its entry repeats only a short one. */
const LONGEST_REPEATED_TYPE = 40;
const NAMING_TAGS = new Set(["param", "typeParam", "property", "yields"]);

export function label(title: string): Markdown {
  return `**${escape(title.trim().replace(/:?$/, ":"))}**`;
}

/** Writes comments whose headings start at one level. */
export class CommentWriter {
  readonly #setting: TextOptions;
  readonly #level: number;

  constructor(options: TextOptions, level: number) {
    this.#setting = options;
    this.#level = level;
  }

  write(comment: Comment | undefined, described: Described = {}): Markdown[] {
    const { page } = this.#setting;
    const { entity, typeParameters = [], parameters = [], fields = [] } = described;
    const deprecated = comment?.tags.find(({ name }) => name === "deprecated");
    const origin = page.site.catalog.get(comment?.inheritedFrom);
    const explained = typeParameters.filter((each) => each.comment);
    const listed = parameters.some((each) => each.comment ?? each.fields?.length) ? parameters : [];
    return [
      deprecated ? quote(stack(this.#led("**Deprecated.**", deprecated.body))) : "",
      origin ? `*Description copied from* ${page.link(origin)}` : "",
      ...blocks(comment?.body ?? [], this.#setting, this.#level),
      ...section(
        "Type parameters",
        explained.map((each) => this.#entry(codeSpan(each.name), each.comment)),
      ),
      ...section(
        "Parameters",
        listed.map((each) => this.#field(each, LONGEST_REPEATED_TYPE)),
      ),
      ...fieldSections(fields).flatMap((part) =>
        section(
          part.title,
          part.fields.map((each) => this.#field(each)),
        ),
      ),
      ...page.site
        .groupTags(comment, entity)
        .flatMap(({ name, title, tags }) => this.#tags(name, title, tags)),
    ];
  }

  /** Text whose first paragraph goes on from `lead`. */
  #led(lead: Markdown, text: Text, joint = " "): Markdown[] {
    const [first = "", ...rest] = text;
    const pieces = [...unwrapParagraph([first]), ...(isBlock(first) ? [emptyParagraph] : []), ...rest];
    const found = pieces.findIndex(isBlock);
    const end = found < 0 ? pieces.length : found;
    const opening = inline(pieces.slice(0, end), this.#setting).trim();
    const line = [lead, opening].filter((part) => part !== "").join(joint);
    return [paragraph(line), ...blocks(pieces.slice(end), this.#setting, this.#level)];
  }

  #tags(name: string, title: string, tags: Tag[]): Markdown[] {
    const [only] = tags;
    if (name === "example")
      return [label(title), ...tags.flatMap((tag) => this.#led(this.#subject(tag), tag.body.map(asScript)))];
    if (tags.length === 1 && !only!.subject) return this.#led(label(title), only!.body);
    return section(
      title,
      tags.map((tag) => this.#led(this.#subject(tag), tag.body, " – ")),
    );
  }

  #subject({ name, subject = [] }: Tag): Markdown {
    const isName = NAMING_TAGS.has(name);
    return inline(isName ? [{ kind: "markup", tag: "code", children: subject }] : subject, this.#setting);
  }

  #field(field: Parameter, longestType = Infinity): Entry {
    const facts = [
      shortType(field.type, longestType),
      field.optional && field.default === undefined ? "optional" : "",
      field.default === undefined ? "" : `default ${codeSpan(field.default)}`,
    ].filter((fact) => fact !== "");
    const head = codeSpan(field.name) + (facts.length > 0 ? ` (${facts.join(", ")})` : "");
    return [...this.#entry(head, field.comment), list((field.fields ?? []).map((each) => this.#field(each)))];
  }

  #entry(head: Markdown, comment: Comment | undefined): Entry {
    return [
      ...this.#led(head, comment?.body ?? [], " – "),
      ...this.write(comment && { ...comment, body: [] }),
    ];
  }
}

/** Keeps the text that follows a paragraph from joining it. */
const emptyParagraph: Piece = { kind: "markup", tag: "p", children: [] };

/** The code of an example is TypeScript unless it says otherwise. */
function asScript(piece: Piece): Piece {
  return typeof piece === "object" && piece.kind === "code" ? { language: "ts", ...piece } : piece;
}

function section(title: string, entries: Entry[]): Markdown[] {
  return entries.length === 0 ? [] : [label(title), list(entries)];
}

function shortType(type: Type, longest: number): Markdown {
  const text = typeText(type);
  return text.length <= longest ? codeSpan(text) : "";
}
