import type { Comment } from "../model/text.ts";
import { parseComment } from "./comment.ts";
import type { CommentContext } from "./context.ts";
import { unwrapComment, wholePassage } from "./passage.ts";
import { splitSections } from "./sections.ts";

/** Parses a file that describes a package or the project: HTML, Markdown, or a `package-info` source file. */
export function parseDocument(text: string, file: string, context: CommentContext): Comment | undefined {
  if (/\.html?$/i.test(file)) {
    // Blanking the rest, rather than cutting it, keeps every place true.
    const start =
      afterMatch(text, /<body\b[^<>]*>/i) ??
      afterMatch(text, /<\/head\s*>/i) ??
      afterMatch(text, /<\/title\s*>/i) ??
      afterMatch(text, /<html\b[^<>]*>/i) ??
      afterMatch(text, /^\s*<!doctype[^<>]*>/i) ??
      0;
    const body =
      text.slice(0, start).replace(/[^\r\n]/g, " ") + text.slice(start).split(/<\/(?:body|html)\s*>/i, 1)[0]!;
    return parseComment(
      splitSections(wholePassage(body, { file, line: 1, column: 1 }), false),
      context,
      false,
    );
  }
  if (/\.[cm]?[jt]sx?$/i.test(file)) {
    const start = text.lastIndexOf("/**");
    const end = text.indexOf("*/", start + 3);
    if (start < 0 || end < 0) return undefined;
    const lines = text.slice(0, start).split(/\r\n?|\n/);
    const place = { file, line: lines.length, column: lines.at(-1)!.length + 1 };
    return parseComment(splitSections(unwrapComment(text.slice(start, end + 2), place)), context);
  }
  // A README is read on other sites too, where `@name` is a person and front matter is hidden.
  const body = text.replace(/^---\r?\n(?:\w+:.*\r?\n(?:[ \t-].*\r?\n)*?)+---[ \t]*(?=\r?\n)/, (matter) =>
    matter.replace(/[^\r\n]/g, ""),
  );
  const passage = wholePassage(body, { file, line: 1, column: 1 });
  const isReadme = /(?:^|\/)readme[^/]*$/i.test(file);
  return parseComment(
    isReadme ? [{ passage, tag: "", at: 0, start: 0, end: passage.text.length }] : splitSections(passage),
    context,
  );
}

function afterMatch(text: string, pattern: RegExp): number | undefined {
  const match = pattern.exec(text);
  return match ? match.index + match[0].length : undefined;
}
