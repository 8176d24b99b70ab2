/**
 * Blocks of code in comments, highlighted, with links on the library's own names.
 * @module
 */
import type { CodeBlock } from "../../model/text.ts";
import { linkHtml, type Page } from "./page.ts";
import type { Html } from "./views.ts";

/** A tag, an escaped character, a word, or a run of other characters. */
const PIECE = /<[^>]*>|&[^;]*;|[\w$]+|[^<&\w$]+/g;

export function exampleHtml(page: Page, block: CodeBlock): Html {
  const html = page.site.highlighter.block(block);
  if (!block.names) return html;
  const targets = new Map(block.names.map(({ at, target }) => [at, target]));
  let at = 0;
  return html.replace(PIECE, (piece) => {
    if (piece.startsWith("<")) return piece;
    const target = targets.get(at);
    at += piece.startsWith("&") ? 1 : piece.length;
    return target === undefined ? piece : linkHtml(page.hrefOf({ target }), piece);
  });
}
