/**
 * Which comment is a node's. A comment is judged by what it says, and a node's is the last description before it.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { isHiding } from "../../model/tags.ts";
import { cached } from "../../support/collections.ts";
import type { Reader } from "../reader/reader.ts";
import type { File } from "../reader/source-files.ts";
import { accessIn, audienceIn, hasTag, hasText, type Doc } from "../syntax/doc.ts";
import { namingOf } from "../syntax/name-tags.ts";
import {
  initializerOf,
  isAssignment,
  isCallOf,
  isFromComment,
  isFunctionValue,
  partsOf,
  toArray,
  topLevelOf,
} from "../syntax/nodes.ts";
import { classify, standsApart } from "./classify-comment.ts";

const ownComments = (): Map<Node, Doc | undefined> => new Map();
const fileComments = (): Map<File, Doc | undefined> => new Map();

/** The comment that describes a node: the last description before it. */
export function commentOf(reader: Reader, node: Node): Doc | undefined {
  // Watch mode must learn of this read even if the answer is cached.
  if (reader.observer) reader.files.of(node);
  return cached(reader.cache(ownComments), node, () => find(reader, node));
}

function find(reader: Reader, node: Node): Doc | undefined {
  if (isFromComment(node) || ts.isSourceFile(node)) return undefined;
  // In `namespace A.B`, the comment is about `B`.
  const { body } = ts.isModuleDeclaration(node) ? node : {};
  return body && ts.isModuleDeclaration(body) ? undefined : (around(reader, node) ?? within(reader, node));
}

/** The comment before a node, or before the statement that it is a part of. */
function around(reader: Reader, node: Node): Doc | undefined {
  const own = reader.docs.before(node).findLast((doc) => describesCode(reader, doc));
  const whole = own ? undefined : wholeOf(node);
  return whole ? around(reader, whole) : own;
}

/** A comment may also stand after decorators, after `export`, or before the function that is a node's value. */
function within(reader: Reader, node: Node): Doc | undefined {
  const modifiers = toArray(partsOf(node).modifiers).filter((modifier) => !isFromComment(modifier));
  const value = initializerOf(node);
  const offsets = [...modifiers.map(({ end }) => end), ...(isFunctionValue(value) ? [value.pos] : [])];
  return offsets.flatMap((offset) => reader.docs.from(offset, node)).at(-1);
}

function describesCode(reader: Reader, doc: Doc): boolean {
  const file = reader.files.of(doc.scope);
  return classify(doc, file) === "description" && doc !== fileCommentOf(reader, file);
}

/** The file's own comment: one that a tag marks as such, or a first one that no declaration could own. */
export function fileCommentOf(reader: Reader, file: File): Doc | undefined {
  return cached(reader.cache(fileComments), file, () => {
    const { docs } = reader;
    const statements = topLevelOf(file.node);
    // Looking at each statement's comments costs time, and most files have no such tag.
    for (const statement of /@(?:module|packageDocumentation|file|overview)/.test(file.text)
      ? statements
      : []) {
      const tagged = docs.before(statement).find((doc) => classify(doc, file) === "file");
      if (tagged) return tagged;
    }

    const opening = statements.find((node) => !isDirective(node) || docs.before(node).length > 0)!;
    const [first, second] = docs
      .before(opening)
      .filter((doc) => classify(doc, file) === "description" && !hasTag(doc, "typedef", "callback", "type"))
      .filter((doc) => !(file.isJavaScript && namingOf(doc)?.written));
    const isDetached = second || takesNoComment(opening) || (opening === statements[0] && isRequire(opening));
    if (!first || !isDetached) return undefined;
    if (!isHiding(audienceIn(first))) return first;
    // "Dependencies. @private" above the imports is about them, and so is a tag that touches an import or an export.
    const isAboutCode =
      (accessIn(first) === "private" && first.sections.some(hasText)) ||
      (!second &&
        (ts.isExportDeclaration(opening) || (!isDirective(opening) && !standsApart(first, file.text))));
    return isAboutCode ? undefined : first;
  });
}

/** The enclosing node whose comment also describes this one, such as the statement around a variable. */
export function wholeOf(node: Node): Node | undefined {
  const { parent } = node;
  if (ts.isVariableDeclaration(node)) return parent.parent;
  if (ts.isBindingElement(node)) return ts.isVariableDeclaration(parent.parent) ? parent.parent : undefined;
  if (ts.isExportSpecifier(node)) return parent.parent;
  if (ts.isNamespaceExport(node) || (ts.isModuleDeclaration(node) && ts.isModuleDeclaration(parent)))
    return parent;
  const isLink = isAssignment(node) || ts.isParenthesizedExpression(node);
  const isInChain =
    isAssignment(parent) || ts.isParenthesizedExpression(parent) || ts.isVariableDeclaration(parent);
  return isLink && isInChain ? parent : undefined;
}

function isDirective(node: Node): boolean {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

function isRequire(node: Node): boolean {
  const value = ts.isVariableStatement(node) ? node.declarationList.declarations[0]?.initializer : undefined;
  return value !== undefined && isCallOf(value, "require");
}

function takesNoComment(node: Node): boolean {
  if (ts.isExportDeclaration(node))
    return (
      !node.exportClause || (ts.isNamedExports(node.exportClause) && node.exportClause.elements.length !== 1)
    );
  return (
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    isDirective(node) ||
    node.kind === ts.SyntaxKind.EndOfFile
  );
}
