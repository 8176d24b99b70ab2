import type { Tag } from "../model/text.ts";
import type { CommentContext } from "./context.ts";
import type { Passage } from "./passage.ts";

/** A stretch of a passage, with all that the parser needs to read it. */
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
  /** The `{@include}` tags that it came through. */
  including?: readonly string[];
}

export function textOf({ passage, start, end }: Excerpt): string {
  return passage.text.slice(start, end);
}

/** The excerpt without its first characters and the white space after them. */
export function skip(excerpt: Excerpt, length = 0): Excerpt {
  return { ...excerpt, start: excerpt.end - textOf(excerpt).slice(length).trimStart().length };
}
