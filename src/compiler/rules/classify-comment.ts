/**
 * What a doc comment is, by its content.
 * @module
 */
import * as ts from "typescript/ast";
import type { Section } from "../../comment/tag-head.ts";
import { hasRole, isHiding } from "../../model/tags.ts";
import type { File } from "../reader/source-files.ts";
import { audienceIn, hasDescription, hasTag, hasText, tagsIn, type Doc } from "../syntax/doc.ts";
import { isAboutAnother, NAMING_TAG_IN_TYPESCRIPT } from "../syntax/name-tags.ts";
import { declaredBy } from "../syntax/nodes.ts";

/** `other` is JSDoc that declares something else than the code after it, as a typedef does. */
export type CommentClass = "file" | "licence" | "directive" | "other" | "description";

const COPYRIGHT = String.raw`(?:copyright\b[ :]*(?:\(c\)|©|\d{4})|©|\(c\) \d{4})`;
const OPENS_WITH_NOTICE = new RegExp(String.raw`^[\s!]*(?:${COPYRIGHT}|SPDX-|Licensed (?:under|to) )`, "i");
const HOLDS_NOTICE = new RegExp(
  String.raw`^[\s!]*(?:.*\n\s*)?${COPYRIGHT}|SPDX-License|\bLicensed (?:under|to) |\bPermission is hereby granted`,
  "i",
);
const DIRECTIVE = /^\s*(?:#__\w+__|[a-z][\w-]*[-: ](?:disable|enable|ignore)(?:$|[-\s]))/;
const DIRECTIVE_OWNER = /^\s*(?:#|eslint|oxlint|tslint|biome|prettier|deno|istanbul|[cv]8)/;

export function classify(doc: Doc, file: File): CommentClass {
  if (hasTag(doc, "module", "file") && !hasTag(doc, "param", "returns") && !isOnItsModule(doc, file))
    return "file";
  if (
    file.isJavaScript &&
    (hasTag(doc, "typedef", "callback", "overload", "import") || isAboutAnother(doc, file.text))
  )
    return "other";
  if (!file.isJavaScript && NAMING_TAG_IN_TYPESCRIPT.test(doc.source) && isAboutAnother(doc, file.text))
    return "other";
  const [{ passage, start, end }, ...tags] = doc.sections as [Section, ...Section[]];
  const description = passage.text.slice(start, Math.min(end, 2000));
  const isForTool =
    description.trim() === ""
      ? tags.length > 0
      : DIRECTIVE_OWNER.test(description) && DIRECTIVE.test(description);
  if (
    isForTool &&
    tags.every((each) => each.tag === "import" || (hasRole(each.tag, "tool") && !hasText(each)))
  )
    return "directive";
  return isLicence(doc, description, file) ? "licence" : "description";
}

/** `@module name` on `declare module "name"` describes that block. */
function isOnItsModule(doc: Doc, file: File): boolean {
  const { scope } = doc;
  if (!ts.isModuleDeclaration(scope) || !ts.isStringLiteral(scope.name) || standsApart(doc, file.text))
    return false;
  return tagsIn(doc, "module")[0]?.subject === scope.name.text;
}

/** A description may end with a notice. A comment is a licence if it says nothing else, or is a heading of the file. */
function isLicence(doc: Doc, description: string, file: File): boolean {
  const isTagged = hasTag(doc, "license", "licence", "copyright", "preserve");
  const isWorded = HOLDS_NOTICE.test(description);
  if ((!isTagged && !isWorded) || hasTag(doc, "param", "returns")) return false;
  const isAtTop = doc.scope.pos === 0;
  if (!isAtTop && isHiding(audienceIn(doc))) return false;
  if (!hasDescription(doc) || OPENS_WITH_NOTICE.test(description)) return true;
  return isAtTop && (isWorded || standsApart(doc, file.text) || declaredBy(doc.scope).length === 0);
}

const GAP = /[ \t]*(?:\r?\n[ \t]*\r?\n|\s*(?:\/\*\*|$))/y;

/** Whether a blank line, another comment or nothing follows a comment. */
export function standsApart({ offset, source }: Doc, text: string): boolean {
  GAP.lastIndex = offset + source.length;
  return GAP.test(text);
}
