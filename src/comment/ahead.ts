/**
 * Parses the texts of a doc comment before it is known what that describes, or whether it is shown.
 * @module
 */
import { readExample } from "./code-tags.ts";
import type { CommentContext } from "./context.ts";
import type { Excerpt } from "./excerpt.ts";
import { parseText } from "./parse-text.ts";
import type { Section } from "./sections.ts";

/** Leaves the trees with the passage, where `parseText` finds them. A text that has any effect is left for later. */
export function parseAhead({ passage, tag, start, end }: Section, context: CommentContext): void {
  let hasEffect = false;
  const spoil = (): undefined => void (hasEffect = true);
  const ahead: NonNullable<Excerpt["ahead"]> = [];
  const excerpt: Excerpt = {
    passage,
    start,
    end,
    context: { ...context, acceptedTags: new Set(), report: spoil, readSnippet: spoil },
    markdown: true,
    implied: [],
    depth: 0,
    ahead,
  };
  if (tag === "example") readExample(excerpt);
  else parseText(excerpt);
  if (!hasEffect && excerpt.implied.length === 0 && ahead.length > 0) (passage.ahead ??= []).push(...ahead);
}
