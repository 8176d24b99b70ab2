/**
 * Footnotes: `text[^label]`, and `[^label]: the note` on a line of its own.
 * @module
 */
import { type Lexer, type MarkedExtension, type Token, Tokenizer } from "marked";
import type { Markup, Text } from "../../model/text.ts";
import { append, cached } from "../../support/collections.ts";
import type { Budget } from "./budget.ts";

export type FootnoteToken =
  | { type: "footnote"; raw: string; label: string; tokens: Token[] }
  | { type: "footnote-mark"; raw: string; label: string };

/** A lexer that knows the labels of its text's footnotes. */
type FootnoteLexer = Lexer & { footnotes: ReadonlySet<string>; budget: Budget };

const LABEL = String.raw`\[\^([^\s[\]]{1,100})\]`;
const MARK = new RegExp(`^${LABEL}`);
const ANY_LABEL = new RegExp(`^[ \\t>]{0,40}${LABEL}:|${LABEL}`, "gm");
const LATER_NOTE = new RegExp(`\\n {0,3}${LABEL}:`, "g");
/** A note goes on over the lines that start no other block, and over those that are indented. */
const NOTE = new RegExp(
  String.raw`^ {0,3}${LABEL}:[ \t]*(.*(?:\n+(?: {4}|\t).*|\n(?! {0,3}(?:\[\^|[#>]|[-*+] |\x60{3}|~~~)).+)*)`,
);

/** The labels that are both defined and used. Any other `[^a-z]` is likelier a regular expression, and stays text. */
export function footnoteLabels(text: string): Set<string> {
  const [defined, used] = [new Set<string>(), new Set<string>()];
  for (const [, definition, mark] of text.includes("[^") ? text.matchAll(ANY_LABEL) : [])
    (definition === undefined ? used : defined).add((definition ?? mark!).toLowerCase());
  return new Set([...defined].filter((label) => used.has(label)));
}

function isKnown(lexer: Lexer, label: string | undefined): label is string {
  return label !== undefined && (lexer as FootnoteLexer).footnotes.has(label.toLowerCase());
}

export const FOOTNOTE_SYNTAX: MarkedExtension = {
  extensions: [
    {
      name: "footnote",
      level: "block",
      tokenizer(source) {
        if (!isKnown(this.lexer, MARK.exec(source.slice(0, 110).trimStart())?.[1])) return undefined;
        const [raw, label, text = ""] = NOTE.exec(source) ?? [];
        if (raw === undefined) return undefined;
        const tokens = this.lexer.blockTokens(text.replace(/\n(?: {1,4}|\t)/g, "\n"), []);
        return { type: "footnote", raw, label, tokens };
      },
    },
    {
      name: "footnote-mark",
      level: "inline",
      tokenizer(source) {
        const [raw = "", label] = MARK.exec(source) ?? [];
        return isKnown(this.lexer, label) ? { type: "footnote-mark", raw, label } : undefined;
      },
    },
  ],
  tokenizer: {
    // A note may follow a paragraph without a blank line.
    paragraph(source) {
      const [lines = ""] = this.rules.block.paragraph.exec(source) ?? [];
      // The lines after the note are read again for each later paragraph.
      (this.lexer as FootnoteLexer).budget.chargeBlocks(lines);
      for (const { 1: label, index } of lines.matchAll(LATER_NOTE))
        if (isKnown(this.lexer, label))
          return Tokenizer.prototype.paragraph.call(this, lines.slice(0, index));
      return false;
    },
  },
};

interface Note {
  number: number;
  id: string;
  isMarked: boolean;
}

/** Numbers the footnotes of one text in the order of their marks, and lists them. */
export class Footnotes {
  readonly #lineOfText: () => number;
  readonly #notes = new Map<string, Note>();
  readonly #texts = new Map<string, Text>();

  /** The line on which the text starts keeps its ids apart from those of the other comments on a page. */
  constructor(lineOfText: () => number) {
    this.#lineOfText = lineOfText;
  }

  define(label: string, text: Text): void {
    for (const piece of text) append(this.#texts, label.toLowerCase(), piece);
  }

  mark(label: string): Markup {
    const note = this.#noteFor(label.toLowerCase());
    const attributes = { href: `#${note.id}`, ...(!note.isMarked && { id: `${note.id}-mark` }) };
    note.isMarked = true;
    const link: Markup = { kind: "markup", tag: "a", attributes, children: [String(note.number)] };
    return { kind: "markup", tag: "sup", role: "footnote-mark", children: [link] };
  }

  /** The list that ends the text, if it has any notes. */
  list(): Text {
    for (const key of this.#texts.keys()) this.#noteFor(key);
    const children = Array.from(this.#notes, ([key, { id }]): Markup => ({
      kind: "markup",
      tag: "li",
      attributes: { id },
      children: this.#texts.get(key) ?? [],
    }));
    return children.length > 0 ? [{ kind: "markup", tag: "ol", role: "footnotes", children }] : [];
  }

  #noteFor(key: string): Note {
    const number = this.#notes.size + 1;
    return cached(this.#notes, key, () => ({
      number,
      id: `footnote-${this.#lineOfText()}-${number}`,
      isMarked: false,
    }));
  }
}
