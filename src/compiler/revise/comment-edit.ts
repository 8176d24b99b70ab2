/**
 * Tells an edit that only describes from one that may change what exists.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import type { TagRoles } from "../../comment/context.ts";
import { unwrapComment } from "../../comment/passage.ts";
import { splitSections } from "../../comment/sections.ts";
import { tagsWhere } from "../../model/tags.ts";
import { append } from "../../support/collections.ts";
import { isJavaScriptFile } from "../../support/paths.ts";
import { commentsIn, nodesAround } from "../syntax/comment-places.ts";
import { hasTag, hasText, type Doc } from "../syntax/doc.ts";
import { namingOf } from "../syntax/name-tags.ts";

/** The tags that say something about a declaration, and nothing of whether or where it is shown. */
const DESCRIBING = new Set([
  ...tagsWhere(({ role, part, unstable }) => role === "section" || role === "arranging" || part || unstable),
  "privateRemarks",
  "inheritDoc",
  "",
]);

type Written = Pick<Doc, "offset" | "source">;

/** Whether two versions of a file have the same code and the same exports, and the checker the same answers for both. */
export function onlyDescribes(before: SourceFile, after: SourceFile, own: TagRoles | undefined): boolean {
  const [old, now] = [takeApart(before.text), takeApart(after.text)];
  if (old.code !== now.code) return false;
  return [...new Set([...old.comments.keys(), ...now.comments.keys()])].every((anchor) => {
    const [was = [], is = []] = [old.comments.get(anchor), now.comments.get(anchor)];
    if (was.length === is.length && was.every(({ source }, index) => source === is[index]!.source))
      return true;
    const effect = effectOf(was, before, own);
    return effect !== undefined && effect === effectOf(is, after, own);
  });
}

/** A text without its doc comments, and those by the offset in that code where they stood. */
function takeApart(text: string): { code: string; comments: Map<number, Written[]> } {
  const comments = new Map<number, Written[]>();
  let [code, from] = ["", 0];
  for (const comment of commentsIn(text)) {
    const { offset, source } = comment;
    const end = offset + source.length;
    const [lineStart, nextLine] = [text.lastIndexOf("\n", offset) + 1, text.indexOf("\n", end) + 1];
    const hasOwnLines =
      nextLine > 0 && (text.slice(lineStart, offset) + text.slice(end, nextLine)).trim() === "";
    code += text.slice(from, hasOwnLines ? lineStart : offset);
    append(comments, code.length, comment);
    // A line end may end a statement, even from within a comment.
    if (!hasOwnLines) code += /[\r\n]/.test(source) ? "/*\n*/" : "/**/";
    from = hasOwnLines ? nextLine : end;
  }
  return { code: code + text.slice(from), comments };
}

/**
 * What some neighbouring comments do besides describing; empty if nothing. It is undefined for text that only looks
 * like a comment, and for a comment on an export, which is read when the exports are listed.
 */
function effectOf(
  comments: readonly Written[],
  file: SourceFile,
  own: TagRoles | undefined,
): string | undefined {
  const isJavaScript = isJavaScriptFile(file.fileName);
  const effects: string[] = [];
  for (const { offset, source } of comments) {
    const place = { file: "", line: 1, column: 1 };
    const sections = splitSections(unwrapComment(source, place), own);
    const doc: Doc = { sections, scope: file, source, offset, place };
    const path = nodesAround(file, offset);
    if (!path || (path[0] && mayExport(path[0], file) && !hasTag(doc, "module", "file"))) return undefined;
    // In JavaScript, the head of a tag is code.
    const heads = sections
      .filter(({ tag, type, subject }) => !DESCRIBING.has(tag) || (isJavaScript && (type ?? subject)))
      .map(({ passage, at, start }) => passage.text.slice(at, start));
    const naming = isJavaScript && namingOf(doc);
    effects.push(heads.length > 0 ? JSON.stringify([heads, naming, sections.some(hasText)]) : "");
  }
  return effects.some(Boolean) ? effects.join("\n") : "";
}

function mayExport(statement: Node, file: SourceFile): boolean {
  return (
    ts.isExportDeclaration(statement) ||
    ts.isExportAssignment(statement) ||
    ts.isImportEqualsDeclaration(statement) ||
    Boolean(file.commonJsModuleIndicator)
  );
}
