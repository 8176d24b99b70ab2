import type { Comment } from "../model/text.ts";
import { withNewlines } from "../support/encoding.ts";
import { SOURCE_EXTENSION } from "../support/paths.ts";
import { placeAfter } from "../support/place.ts";
import { parseComment } from "./comment.ts";
import type { CommentContext } from "./context.ts";
import { unwrapComment, wholePassage, type Passage } from "./passage.ts";
import { splitSections, wholeSection } from "./sections.ts";

/** Parses a file that describes a package or the project: HTML, Markdown, or a `package-info` source file. */
export function parseDocument(text: string, file: string, context: CommentContext): Comment | undefined {
  const wholeFile = (body: string): Passage => wholePassage(body, { file, line: 1, column: 1 });
  if (/\.x?html?$/i.test(file))
    return parseComment(splitSections(wholeFile(bodyOf(text)), context.tagRoles, false), context, false);
  if (SOURCE_EXTENSION.test(file)) {
    const passage = packageComment(text, file);
    return passage && parseComment(splitSections(passage, context.tagRoles), context);
  }
  const passage = wholeFile(withNewlines(text).replace(FRONT_MATTER, blank));
  // A README has no block tags, because it is written for sites where `@name` mentions a person.
  const sections = /(?:^|\/)readme[^/]*$/i.test(file)
    ? [wholeSection(passage)]
    : splitSections(passage, context.tagRoles);
  return parseComment(sections, context);
}

/** Matches a block between two rules that is empty or, after any comments, starts with a key of YAML. */
export const FRONT_MATTER =
  /^(\s{0,100}---[ \t]*\n)((?=(?:[ \t]*(?:#.*)?\n){0,100}(?:["']?[\w-]+["']? ?:|(?:"[^"\n]*"|'[^'\n]*'|[\p{L}\p{N}$_][^\n:]{0,200}):\s))[^]*?\n|\n*)(?:---|\.\.\.)[ \t]*(?=\n|$)/u;

/** Replaces text with spaces, so that the lines and columns of what follows stay right. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) => " ".repeat(line.length));
}

/** The content of a page. Any of the elements around it may be missing, or be named in an HTML comment. */
function bodyOf(page: string): string {
  const html = page.replace(/<!--[^]*?(?:-->|$)/g, blank);
  const start =
    afterMatch(html, /<body\b[^<>]*>/i) ??
    afterMatch(html, /<\/head\s*>/i) ??
    afterMatch(
      html,
      /^(?:\s*(?:<title\b[^<>]*>[^<]*<\/title\s*>|<(?:!doctype|\?xml|html|head|meta|link)\b[^<>]*>)){1,100}/i,
    ) ??
    0;
  const length = html.slice(start).search(/<\/(?:body|html)\s*>|$/i);
  return blank(page.slice(0, start)) + page.slice(start, start + length);
}

/** Finds the doc comment that a tag marks as the file's own. Otherwise takes the last, since a licence comes first. */
function packageComment(text: string, file: string): Passage | undefined {
  const comments = [...text.matchAll(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g)].filter(([comment]) =>
    /^\/\*\*.*\*\/$/s.test(comment),
  );
  const chosen =
    comments.find(([comment]) => /@(?:packageDocumentation|module)\b/.test(comment)) ?? comments.at(-1);
  if (!chosen) return undefined;
  return unwrapComment(chosen[0], placeAfter(text.slice(0, chosen.index), file));
}

function afterMatch(text: string, pattern: RegExp): number | undefined {
  const match = pattern.exec(text);
  return match ? match.index + match[0].length : undefined;
}
