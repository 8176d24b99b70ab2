import { LIMITS } from "../model/limits.ts";
import type { Place, Tag, Text } from "../model/text.ts";
import { nodesIn, plainText, unwrapParagraph } from "../model/walk.ts";
import { isActiveTag, isAllowedTag } from "./allowed.ts";
import type { CommentContext } from "./context.ts";
import { parseHtml, toHtml } from "./html.ts";
import { expandInlineTag } from "./inline-tags.ts";
import { parseMarkdown, TooDeep } from "./markdown.ts";
import type { Passage } from "./passage.ts";
import { sanitize } from "./sanitize.ts";
import { Scanner, type Span } from "./scanner.ts";
import { Slots } from "./slots.ts";

/** A stretch of a passage to parse, and how. */
export interface Excerpt {
  passage: Passage;
  start: number;
  end: number;
  context: CommentContext;
  /** False in an HTML file and inside `<pre>`. */
  markdown: boolean;
  /** Receives the tags that `{@summary}` and `{@return}` imply. */
  implied: Tag[];
  /** How many inline tags enclose it. */
  depth: number;
}

const MOST_NESTED_TAGS = 4;

/** Parses Markdown, HTML and inline tags into one tree. */
export function parseText(excerpt: Excerpt): Text {
  const { passage, context } = excerpt;
  const written = passage.text.slice(excerpt.start, excerpt.end);
  const source = written.trim();
  if (source === "") return [];
  if (excerpt.depth > MOST_NESTED_TAGS) return [source];
  const start = excerpt.start + written.length - written.trimStart().length;
  try {
    if (source.length <= LIMITS.comment) return parse(source, { ...excerpt, start });
    context.report(
      "limit",
      `the comment is over ${LIMITS.comment} characters long, and is shown as plain text`,
      passage.placeAt(start),
    );
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    context.report(
      "limit",
      `markup nests over ${LIMITS.markupDepth} deep, and is shown as plain text`,
      passage.placeAt(start),
    );
  }
  return [{ kind: "markup", tag: "pre", children: [source] }];
}

/** Parses text that stands within a line, such as a label. */
export function parsePhrase(excerpt: Excerpt): Text {
  return unwrapParagraph(parseText({ ...excerpt, depth: excerpt.depth + 1 }));
}

function parse(source: string, excerpt: Excerpt): Text {
  const { passage, context, start, markdown } = excerpt;
  const slots = new Slots();
  const marked = mark(source, excerpt, slots);
  const search = searcher(source, excerpt);
  let tree: Text;
  if (!markdown) tree = parseHtml(marked.replaceAll("<", "&lt;"), slots);
  else {
    const lineStarts = lazyLineStarts(marked, slots);
    tree = parseMarkdown(outdent(marked), slots, (line, code) => {
      const offset = lineStarts()[line] ?? 0;
      const indent = source.slice(offset, offset + 200).indexOf(code.split("\n", 1)[0]!.slice(0, 80));
      return passage.placeAt(start + offset + Math.max(0, indent));
    });
    if (slots.hasHtml) tree = parseHtml(toHtml(tree, slots), slots);
  }
  return sanitize(tree, { slots, context, placeOf: search });
}

/** Replaces with markers all that the Markdown parser would misread. */
function mark(source: string, excerpt: Excerpt, slots: Slots): string {
  if (!/[{<@]/.test(source)) return source;
  let marked = "";
  let done = 0;
  for (const span of new Scanner(source, excerpt.markdown).spans()) {
    const start = span.kind === "inline-tag" ? labelStart(source, span, done) : span.start;
    const marker = markerFor(
      source.slice(start, span.end),
      { ...span, start },
      span.start - start,
      excerpt,
      slots,
    );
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
  source: string,
  span: Span,
  labelLength: number,
  outer: Excerpt,
  slots: Slots,
): string | undefined {
  const excerpt = { ...outer, start: outer.start + span.start, end: outer.start + span.end };
  const place = (): Place => outer.passage.placeAt(excerpt.start);
  switch (span.kind) {
    case "inline-tag":
      return slots.add({ source, expand: () => expandInlineTag(excerpt, labelLength) });
    case "pre":
      return slots.add({ source, expand: () => preformatted(source, excerpt) });
    case "escape":
      return slots.add({ source, expand: () => ["@"] });
    case "html-comment":
      return slots.add({ source, expand: () => [] });
    case "unclosed":
      return slots.add({
        source,
        expand: () => (
          outer.context.report("malformed-tag", "the inline tag has no closing brace", place()),
          [source]
        ),
      });
    case "html": {
      const [, closing, name] = /^<(\/?)(\w+)/.exec(source)!;
      const tag = name!.toLowerCase();
      if (isAllowedTag(tag) && !isTypeArgument(source, excerpt)) return slots.add({ source });
      if (closing || !isActiveTag(name!)) return undefined;
      return slots.add({
        source,
        expand: () => (
          outer.context.report("removed-markup", `<${tag}> is not allowed, and is shown as text`, place()),
          [source]
        ),
      });
    }
    default:
      return undefined;
  }
}

/** Tells `Array<B>` and `Promise<Table>` from HTML: they are capitalised, and not closed nearby. */
function isTypeArgument(tag: string, { passage, start, end }: Excerpt): boolean {
  const name = /^<([A-Z][^>]*)>$/.exec(tag)?.[1];
  if (!name || /^(?:BR|HR|LI|TD|TR|TH|DT|DD)$/.test(name)) return false;
  const touchesWord = /[\w$]/.test(passage.text[start - 1] ?? "");
  if (/^[A-Z][a-z]/.test(name))
    return touchesWord || !passage.text.slice(end, end + 2000).includes(`</${/\w+/.exec(name)![0]}`);
  return (
    touchesWord &&
    !name.includes("=") &&
    !passage.text
      .slice(end, end + 2000)
      .toUpperCase()
      .includes(`</${/\w+/.exec(name)![0]}>`)
  );
}

/** `<pre>` becomes a code block, unless it holds links or emphasis that a code block would lose. */
function preformatted(source: string, excerpt: Excerpt): Text {
  const start = excerpt.start + source.indexOf(">") + 1;
  const children = parseText({
    ...excerpt,
    start,
    end: excerpt.end - "</pre>".length,
    markdown: false,
    depth: excerpt.depth + 1,
  });
  if (
    nodesIn(children).some((node) => node.kind !== "code" && (node.kind !== "markup" || node.tag !== "code"))
  ) {
    return [{ kind: "markup", tag: "pre", children }];
  }
  const lead = /^\s*(?:<code[^<>]*>\s*)?(?:\{@code\s+)?/i.exec(
    excerpt.passage.text.slice(start, excerpt.end),
  )![0];
  const indent = /\n([ \t]*)$/.exec(lead.slice(-200))?.[1] ?? "";
  return [
    {
      kind: "code",
      text: dedent(indent + plainText(children).trim()),
      place: excerpt.passage.placeAt(start + lead.length),
    },
  ];
}

/** Removes the indentation that all lines of some code share. */
export function dedent(code: string): string {
  const lines = code.split("\n");
  const common = lines.reduce(
    (least, line) => (line.trim() === "" ? least : Math.min(least, line.search(/\S/))),
    Infinity,
  );
  return lines.map((line) => line.slice(common)).join("\n");
}

/**
 * Authors indent the later lines of a tag, and HTML, to show structure. Markdown would take that for code,
 * so it is removed: all that the later lines share, and all before a line that starts with a marker.
 */
function outdent(text: string): string {
  if (!/\n[ \t]/.test(text)) return text;
  const first = text.indexOf("\n");
  const hanging =
    /^\n[ \t]+\S/.test(text.slice(first, first + 200)) && !/^(?:[-*+]|\d+[.)])\s|^(?:```|~~~)/.test(text);
  const even = hanging ? text.slice(0, first + 1) + dedent(text.slice(first + 1)) : text;
  return even.replace(/^(\n?)[ \t]{4,}(?=\uFDD0)/gm, "$1");
}

/** The offsets, in the source, of the lines of marked text. A marker may stand for several lines. */
function lazyLineStarts(marked: string, slots: Slots): () => number[] {
  let starts: number[] | undefined;
  return () => {
    let offset = 0;
    return (starts ??= marked.split("\n").map((line) => {
      const start = offset;
      offset += slots.restore(line).length + 1;
      return start;
    }));
  };
}

/** Finds where pieces of the source are, which are asked for in order; the search is bounded to stay linear. */
function searcher(source: string, { passage, start }: Excerpt): (text: string) => Place {
  let from = 0;
  return (text) => {
    const found = source.slice(from, from + 20_000).indexOf(text);
    from += Math.max(0, found);
    return passage.placeAt(start + from);
  };
}
