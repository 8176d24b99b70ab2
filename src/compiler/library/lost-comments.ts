/**
 * Finds the doc comments that were neither shown, nor hidden on purpose, nor written on something local or unexported.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import type { Module } from "../../model/project.ts";
import { HIDING_TAG } from "../../model/tags.ts";
import { cached, compare, groupBy } from "../../support/collections.ts";
import type { Place } from "../../support/place.ts";
import { firstFew } from "../../support/words.ts";
import { ownAmbientBlocks } from "../declarations/module-symbols.ts";
import type { Reader } from "../reader/reader.ts";
import type { File } from "../reader/source-files.ts";
import { isShown } from "../rules/audience.ts";
import { classify } from "../rules/classify-comment.ts";
import { fileCommentOf } from "../rules/own-comment.ts";
import { speaks } from "../rules/scope.ts";
import { commentsIn, nodesAround } from "../syntax/comment-places.ts";
import { hasDescription, type Doc } from "../syntax/doc.ts";
import { declaredBy, hasModifier, isAssignment, isBody } from "../syntax/nodes.ts";

/** A few stray comments, such as headings between declarations, are usual. It takes this many, and this share, to warn. */
const [FEWEST_LOST, SMALLEST_SHARE] = [5, 0.2];

/** These tags say that a comment is about something which has no page. */
const NO_PAGE = /@(?:hideconstructor|external|inner)\b/;
/** A comment that has only tags of one word each, such as `@since 2.0`, has no text to lose. */
const ONLY_TAGS = /^\/\*\*(?:[\s*]+@\w+(?: [\w.-]+)?)+[\s*]+\/$/;

/** With these tags a JSDoc comment says that it is API, wherever in the code it stands. */
const CLAIMING_TAGS = [
  "name",
  "alias",
  "memberof",
  "memberOf",
  "lends",
  "exports",
  "static",
  "global",
  "public",
];

/** Reports each lost comment, and warns once if there are many. */
export function reportLostComments(reader: Reader): void {
  const shown = groupBy(reader.registry.shownDocs, ({ scope }) => scope.getSourceFile());
  const lost = reader.files.own
    .sort((a, b) => compare(a.name, b.name))
    .flatMap((file) =>
      cached(reader.registry.lostComments, file, () => lostIn(reader, file, shown.get(file.node) ?? [])),
    );
  const { report } = reader.extraction;
  for (const place of lost) report("lost-comment", "this comment is not shown on any page", place);
  const total = lost.length + new Set([...reader.registry.shownDocs].map(({ source }) => source)).size;
  if (lost.length < FEWEST_LOST || lost.length < SMALLEST_SHARE * total) return;
  const places = firstFew(lost.map(({ file, line }) => `${file}:${line}`));
  report(
    "lost-comments",
    `${lost.length} of ${total} doc comments are not shown on any page, at ${places}; -Xdoclint:lost-comment lists them all`,
    lost[0],
  );
}

function lostIn(reader: Reader, file: File, shown: readonly Doc[]): Place[] {
  const offsets = new Set(shown.map(({ offset }) => offset));
  const wording = (source: string): string => source.replace(/[\s*]+/g, "");
  let repeated: Set<string> | undefined;
  const lost: Place[] = [];
  for (const { offset, source } of commentsIn(file.text)) {
    if (offsets.has(offset) || [HIDING_TAG, NO_PAGE, ONLY_TAGS].some((pattern) => pattern.test(source)))
      continue;
    // Text that is shown elsewhere is not lost. This is asked first, since finding a comment's place costs more.
    repeated ??= new Set(shown.map((each) => wording(each.source)));
    const path = repeated.has(wording(source)) ? undefined : nodesAround(file.node, offset);
    if (!path) continue;
    const isRead = reader.registry.modules.has(file.node) || reader.sources.fromEntryPoints;
    const isClaimed =
      isRead && file.isJavaScript && new RegExp(`@(?:${CLAIMING_TAGS.join("|")})\\b`).test(source);
    if (!isClaimed && !isOnApi(reader, file, path)) continue;
    if (path.some((node) => !isShown(reader, node)) || !speaks(reader, file.node)) continue;
    const doc = reader.docs.at(offset, source, path.at(-1)!);
    const isFileComment = fileCommentOf(reader, file)?.offset === offset;
    if (hasDescription(doc) && !/^(?:licence|directive)$/.test(classify(doc, file)) && !isFileComment)
      lost.push(reader.files.placeAt(file, offset));
  }
  return lost;
}

/** Whether a comment is on something that users can reach, going by the nodes around it. */
function isOnApi(reader: Reader, file: File, path: readonly Node[]): boolean {
  const module = reader.registry.modules.get(file.node);
  // A file that gives nothing at all may have its whole API inside a wrapper.
  const isWrapped =
    module &&
    module.members.length + module.reexports.length === 0 &&
    file.isJavaScript &&
    path.length > 1 &&
    ts.isExpressionStatement(path[0]!) &&
    /\b(?:exports|define)\b/.test(file.text);
  if (isWrapped) return true;
  let isWithinApi = false;
  for (const [index, node] of path.entries()) {
    const isLast = index === path.length - 1;
    if (ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent))
      isWithinApi = isApiStatement(reader, node, module !== undefined, isWithinApi);
    if (!isWithinApi || isLeftOut(reader, node, module) || (isCode(node) && !isLast) || isBody(node))
      return false;
  }
  return isWithinApi;
}

function isLeftOut({ registry, extraction }: Reader, node: Node, module: Module | undefined): boolean {
  if (ts.isExportSpecifier(node))
    return extraction.facts.omitted.get(module?.id ?? "")?.has(node.name.text) === true;
  const isUnused =
    ts.isConstructorDeclaration(node) &&
    registry.withoutConstructor.has(registry.declarationOf(node.parent)!);
  return isUnused || (registry.isLeftOut(node) && !ts.isModuleDeclaration(node));
}

function isCode(node: Node): boolean {
  return [
    ts.isBlock,
    ts.isCallExpression,
    ts.isNewExpression,
    ts.isArrayLiteralExpression,
    ts.isDecorator,
  ].some((is) => is(node));
}

function isApiStatement(reader: Reader, statement: Node, isInInput: boolean, isInApi: boolean): boolean {
  const nodes =
    ts.isModuleDeclaration(statement) || ts.isExportAssignment(statement)
      ? [statement]
      : declaredBy(statement);
  if (nodes.some((node) => reader.registry.declarationOf(node))) return true;
  if (ts.isModuleDeclaration(statement) && ts.isStringLiteral(statement.name))
    return ownAmbientBlocks(reader, statement.getSourceFile()).includes(statement);
  if (nodes.some((node) => reader.registry.isDecided(node))) return false;
  if (ts.isExpressionStatement(statement)) {
    // It gives members to the exports, or to something that is documented.
    const [target] =
      /^(?:Object\.\w+\(\s*)?([\w$]+)/.exec(reader.files.textOf(statement).slice(0, 200))?.slice(1) ?? [];
    const isGiving =
      isAssignment(statement.expression) || reader.files.textOf(statement).startsWith("Object.");
    const module = reader.registry.modules.get(statement.getSourceFile());
    return (
      isGiving &&
      module !== undefined &&
      (target === "exports" || target === "module" || module.members.some(({ name }) => name === target))
    );
  }
  const isExported = hasModifier(statement, SyntaxKind.ExportKeyword) || ts.isExportDeclaration(statement);
  return isExported && (ts.isSourceFile(statement.parent) ? isInInput : isInApi);
}
