/**
 * The tags that may start with a reference: `@see` and `@throws`.
 * @module
 */
import { parseReference, splitOutsideBrackets } from "../model/reference.ts";
import { unwrapParagraph } from "../model/rich-text.ts";
import type { Link, Tag, Text } from "../model/text.ts";
import { type Excerpt, skip, textOf } from "./excerpt.ts";
import { link, parseLink, referenceLength } from "./inline-tags.ts";
import { parsePhrase, parseText } from "./parse-text.ts";

const NOT_A_REFERENCE =
  /^["'[<{`]|^[a-z]{2,10}:\/\/|^www\.|\.(?:md|html?|txt|pdf|com|org|net|io)(?:$|[/#?])/i;
/** Prose that starts like a reference, as `e.g. this` and `Node.js streams` do. */
const DOTTED_WORD = /^(?:e\.g|i\.e)\.|^[A-Z][a-z]+\.js\s/;
/** The text after a reference is its label, unless it starts with a dash or a word that continues a sentence. */
const LABEL = /^\s+(?![\s\-–—:]|(?:for|to|if|and|or|which|when|in|on)\s)/;

/** Reads a reference with a label, or prose. A first word that could be either becomes a link only if it resolves. */
export function readSee(excerpt: Excerpt, mayBeProse: boolean): Text {
  const written = textOf(excerpt).trimEnd();
  const word = written.slice(0, referenceLength(written)).replace(/[.,:;]$/, "");
  if (NOT_A_REFERENCE.test(word) || DOTTED_WORD.test(written) || !parseReference(word))
    return parseText(excerpt);

  const rest = written.slice(word.length);
  const isCertain = !mayBeProse && (rest === "" || /[#(]|\w\.\w/.test(word));
  const isLabel = !mayBeProse && LABEL.test(rest) && !/\n[ \t]*\n|\{@link|:\/\//.test(rest);
  const end = isLabel ? excerpt.end : excerpt.start + word.length;
  const [piece] = parseLink({ ...excerpt, end }, "code") as [Link];
  const first = isCertain ? piece : tentative(piece);
  if (isLabel || rest === "") return [first];

  const dash = /^\s+[-–—]\s/.exec(rest)?.[0] ?? "";
  const gap = dash ? " – " : rest.slice(0, 1).replace(/\S/, "").replace(/\s/, " ");
  const [opening = "", ...others] = parseText(skip(excerpt, word.length + dash.length));
  const line = [first, gap, ...unwrapParagraph([opening])];
  return others.length === 0 ? line : [{ kind: "markup", tag: "p", children: line }, ...others];
}

const THROWN_CLASS =
  /^(?:(\{@link[^{}]*\})|([A-Z][\w$]*(?:\.[\w$]+){0,20}|(?:[a-z]\w*\.){1,20}[A-Z][\w$]*)(?![^\s:]))(?:[ \t]*[-–—:](?=\s))?/;
const OPENING_WORD =
  /^(?:If|When|Whenever|Will|An?|The|Throws?|Thrown|On|In|For|Unless|Always|Never|Any|This)$/;

/** Reads `{Class} text`, `{@link Class} text`, `Class text`, or just text. */
export function readThrows(excerpt: Excerpt, type: string | undefined): Pick<Tag, "subject" | "body"> {
  const place = excerpt.passage.placeAt(excerpt.start);
  const classLink = (name: string): Link => tentative(link(name.trim(), "code", place));
  if (type !== undefined) {
    const subject = splitOutsideBrackets(type, "|").flatMap((name) => [" | ", classLink(name)]);
    return { subject: subject.slice(1), body: parseText(excerpt) };
  }
  const [head, tagged, word = ""] = THROWN_CLASS.exec(textOf(excerpt)) ?? [];
  if (head === undefined || OPENING_WORD.test(word)) return { body: parseText(excerpt) };
  const subject = tagged
    ? parsePhrase({ ...excerpt, end: excerpt.start + tagged.length })
    : [classLink(word)];
  return { subject, body: parseText(skip(excerpt, head.length)) };
}

function tentative(piece: Link): Link {
  return { ...piece, tentative: true };
}
