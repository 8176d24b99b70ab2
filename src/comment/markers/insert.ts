/**
 * Hides inline tags and HTML from the Markdown parser, which would misread them. Each is replaced by a marker: its
 * number between two noncharacters. `sanitize` expands the markers in the parsed tree.
 * @module
 */
import { nodesIn, plainText } from "../../model/rich-text.ts";
import type { Piece, Text } from "../../model/text.ts";
import type { Code } from "../../support/diagnostic.ts";
import { isActiveTag, isAllowedTag } from "../allowed.ts";
import { textOf, type Excerpt } from "../excerpt.ts";
import { dedent, indentBefore, indentedCodeIn } from "../indentation.ts";
import { expandInlineTag, link } from "../inline-tags.ts";
import { parseText } from "../parse-text.ts";
import { Scanner, type Span } from "../scanner.ts";
import type { Slots } from "./slots.ts";

/** Gives the excerpt's text with markers in it. */
export function mark(excerpt: Excerpt, slots: Slots): string {
  const source = textOf(excerpt);
  if (!/[{<@|$]|\[\[/.test(source)) return source;
  let marked = "";
  let done = 0;
  const isCode = excerpt.passage.isFile && excerpt.markdown ? indentedCodeIn(source) : undefined;
  for (const span of new Scanner(source, excerpt.markdown).spans()) {
    if (isCode?.(span.start)) continue;
    const start = span.kind === "inline-tag" ? labelStart(source, span, done) : span.start;
    const part = { ...excerpt, start: excerpt.start + start, end: excerpt.start + span.end };
    const marker = markerFor(span.kind, part, span.start - start, slots);
    if (marker === undefined) continue;
    marked += source.slice(done, start) + marker;
    done = span.end;
  }
  return marked + source.slice(done);
}

/** JSDoc may put a link's label before it, in brackets. */
function labelStart(source: string, span: Span, earliest: number): number {
  if (source[span.start - 1] !== "]" || !source.startsWith("{@link", span.start)) return span.start;
  const label = /\[[^[\]]+\]$/.exec(source.slice(Math.max(earliest, span.start - 300), span.start));
  return span.start - (label?.[0].length ?? 0);
}

function markerFor(
  kind: Span["kind"],
  excerpt: Excerpt,
  labelLength: number,
  slots: Slots,
): string | undefined {
  const source = textOf(excerpt);
  const becomes = (expand: () => Text): string => slots.add({ source, expand });
  const reported = (code: Code, message: string): string =>
    becomes(() => {
      excerpt.context.report(code, message, excerpt.passage.placeAt(excerpt.start));
      return [source];
    });

  switch (kind) {
    case "inline-tag":
      return becomes(() => expandInlineTag(excerpt, labelLength));
    case "brackets":
      // The reference keeps its brackets, so that one which names nothing is shown as it was written.
      return becomes(() => [
        { ...link(source, "code", excerpt.passage.placeAt(excerpt.start)), tentative: true },
      ]);
    case "pre":
      return becomes(() => preformatted(excerpt));
    case "math":
      return becomes(() => [formula(excerpt)]);
    case "code-element":
      return becomes(() => parseText({ ...excerpt, markdown: false }));
    case "code":
      // A table would end its cell at the bar in `A | B`.
      return source.includes("|") ? source.replace(/(?<!\\)\|/g, (bar) => slots.addText(bar)) : undefined;
    case "escape":
      return becomes(() => ["@"]);
    case "html-comment":
      // Javadoc's way to keep a full stop from ending the first sentence is an empty comment after it.
      return becomes(() =>
        source === "<!-- -->" && excerpt.passage.text[excerpt.start - 1] === "."
          ? [{ kind: "markup", tag: "span", children: [] }]
          : [],
      );
    case "unclosed":
      return reported("malformed-tag", "the inline tag has no closing brace");
    case "html": {
      const [, closing, name = ""] = /^<(\/?)(\w+)/.exec(source)!;
      if (isAllowedTag(name.toLowerCase()) && (closing || !isProseNotHtml(name, excerpt)))
        return slots.add({ source });
      if (closing || !isActiveTag(name)) return undefined;
      return reported("removed-markup", `<${name}> is not allowed, and is shown as text`);
    }
    default:
      return undefined;
  }
}

/** A formula between `$$` that has its lines to itself is a block, as one in a `math` fence is. */
function formula(excerpt: Excerpt): Piece {
  const { passage, start, end } = excerpt;
  const source = textOf(excerpt);
  const tex = /^\$[$`]/.test(source) ? source.slice(2, -2) : source.slice(1, -1);
  const margin = /(?:^|\n)([ \t>]*)(?:[-*+] )?$/.exec(
    passage.text.slice(Math.max(0, start - 44), start),
  )?.[1];
  if (
    !source.startsWith("$$") ||
    margin === undefined ||
    !/^[ \t]*(?:\n|$)/.test(passage.text.slice(end, end + 80))
  )
    return { kind: "markup", tag: "span", role: "math", children: [`$${tex}$`] };
  const lines = margin.includes(">") ? tex.replace(/\n[ \t>]*/g, "\n") : tex;
  return { kind: "code", language: "math", text: dedent(lines).trim(), place: passage.placeAt(start) };
}

/** Elements that authors leave open, even right after a word. */
const LEFT_OPEN = /^(?:br|hr|wbr|[uod]l|li|td|tr|th|dt|dd|p)$/i;

/** Tells `Array<B>`, `Promise<Table>` and "the <div> element" from HTML: such a tag is not closed nearby. */
function isProseNotHtml(name: string, { passage, start, end }: Excerpt): boolean {
  const { text } = passage;
  if (/[=/]/.test(text.slice(start, end))) return false;
  const before = text.slice(Math.max(0, start - 5), start);
  const touchesWord = /[\w$]$/.test(before);
  const isTypeName = /^[A-Z][a-z]/.test(name) && !LEFT_OPEN.test(name);
  if (touchesWord && isTypeName) return true;
  const isTypeArgument = touchesWord && (name === "P" ? text[end] !== "\n" : !LEFT_OPEN.test(name));
  const after = text.slice(end, end + 10);
  const isNoun =
    /^ (?:tag|element)s?\b/.test(after) || (/\b(?:an?|the) $/i.test(before) && /^[ .,]/.test(after));
  if (!isTypeName && !isTypeArgument && !isNoun) return false;
  return !text
    .slice(end, end + 2000)
    .toLowerCase()
    .includes(`</${name.toLowerCase()}>`);
}

/** `<pre>` becomes a code block, unless it holds links or emphasis that a code block would lose. */
function preformatted(excerpt: Excerpt): Text {
  const { passage } = excerpt;
  const start = passage.text.indexOf(">", excerpt.start) + 1;
  const inner = { ...excerpt, start, end: excerpt.end - "</pre>".length };
  const children = parseText({ ...inner, markdown: false, depth: excerpt.depth + 1 });
  const [lead] = /^\s*(?:<code[^<>]*>\s*)?(?:\{@code\s+)?/i.exec(textOf(inner))!;
  const indent = indentBefore(passage.text, start + lead.length) ?? "";
  const isRich = nodesIn(children).some(
    (node) => node.kind !== "code" && (node.kind !== "markup" || node.tag !== "code"),
  );
  if (isRich) return [{ kind: "markup", tag: "pre", children: indent ? [indent, ...children] : children }];

  const language = /\blang(?:uage)?-(\w+)/.exec(passage.text.slice(excerpt.start, start + lead.length))?.[1];
  return [
    {
      kind: "code",
      ...(language && { language: language.toLowerCase() }),
      text: dedent(indent + plainText(children).trim()),
      place: passage.placeAt(start + lead.length),
    },
  ];
}
