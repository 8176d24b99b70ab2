import { unwrapParagraph } from "../model/rich-text.ts";
import type { Text } from "../model/text.ts";
import { groupBy } from "../support/collections.ts";
import { LIMITS } from "../support/limits.ts";
import type { Place } from "../support/place.ts";
import { type Excerpt, textOf } from "./excerpt.ts";
import { parseHtml, toHtml } from "./html.ts";
import { indentBefore, outdent } from "./indentation.ts";
import { isPlain, parseMarkdown } from "./markdown/parse.ts";
import { mark } from "./markers/insert.ts";
import { Slots } from "./markers/slots.ts";
import { PastLimit } from "./past-limit.ts";
import { sanitize } from "./sanitize.ts";

/** Parses Markdown, HTML and inline tags into one tree. */
export function parseText(excerpt: Excerpt): Text {
  const written = textOf(excerpt).trimStart();
  const source = written.trimEnd();
  if (source === "") return [];
  if (excerpt.depth > LIMITS.inlineTagDepth) return [source];
  // The text of most tags holds no markup, tag or address at all.
  if (excerpt.markdown && isPlain(source) && !/[{@$]|:\/\/|www\./i.test(source))
    return [{ kind: "markup", tag: "p", children: [source] }];
  const start = excerpt.end - written.length;
  const asPlainText = (reason: string): Text => {
    excerpt.context.report("limit", `${reason}, and is shown as plain text`, excerpt.passage.placeAt(start));
    return [{ kind: "markup", tag: "pre", children: [source] }];
  };
  if (source.length > LIMITS.comment)
    return asPlainText(`the comment is over ${LIMITS.comment} characters long`);
  try {
    return parse({ ...excerpt, start, end: start + source.length });
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
    return asPlainText(error.message);
  }
}

/** Parses text that stands within a line, such as a label. */
export function parsePhrase(excerpt: Excerpt): Text {
  return unwrapParagraph(parseText({ ...excerpt, depth: excerpt.depth + 1 }));
}

function parse(excerpt: Excerpt): Text {
  const slots = new Slots();
  const marked = mark(excerpt, slots);
  const tree = excerpt.markdown
    ? parseMixed(marked, excerpt, slots)
    : parseHtml(marked.replaceAll("<", "&lt;"), slots);
  return sanitize(tree, { slots, context: excerpt.context, placeOf: searcher(excerpt) });
}

/** Parses Markdown, and then the HTML tags in it. */
function parseMixed(marked: string, excerpt: Excerpt, slots: Slots): Text {
  const { passage, start } = excerpt;
  const lineStarts = lazyLineStarts(marked, slots);
  const tree = parseMarkdown(
    outdent(marked, indentBefore(passage.text, start), slots),
    slots,
    passage,
    (line, code) => {
      const offset = start + (lineStarts()[line] ?? 0);
      const indent = passage.text.slice(offset, offset + 200).indexOf(code.split("\n", 1)[0]!.slice(0, 80));
      return passage.placeAt(offset + Math.max(0, indent));
    },
  );
  return slots.hasHtml ? parseHtml(toHtml(tree, slots), slots) : tree;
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

/** A search that fails reads the rest of the text, so searching stops after this many failures. */
const MOST_FAILED_SEARCHES = 20;

/** Matches a URL where Markdown or HTML would read it as one. */
const WRITTEN_URL = /(?<=\]\(|\]: |(?:href|src)=["'])[^\s"'()<>]+/g;

/**
 * Makes a function that finds the place of a piece of the source. A URL gets its next place as one, since its words may
 * be in the prose too. Any other search starts where the last one matched.
 */
function searcher(excerpt: Excerpt): (text: string) => Place {
  let [from, failures] = [0, 0];
  let urls: Map<string, RegExpExecArray[]> | undefined;
  return (text) => {
    urls ??= groupBy([...textOf(excerpt).matchAll(WRITTEN_URL)].reverse(), ([url]) => url);
    const matches = urls.get(text);
    // The last place is kept, since one definition may serve many links.
    if (matches)
      return excerpt.passage.placeAt(
        excerpt.start + (matches.length > 1 ? matches.pop() : matches[0])!.index,
      );
    const found = failures < MOST_FAILED_SEARCHES ? textOf(excerpt).indexOf(text, from) : -1;
    if (found < 0) failures++;
    else from = found;
    return excerpt.passage.placeAt(excerpt.start + from);
  };
}
