import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { cached } from "../../support/collections.ts";
import type { Reader } from "../reader/reader.ts";
import type { File } from "../reader/source-files.ts";
import { type Doc, hasTag, hasText } from "../syntax/doc.ts";
import { isAboutAnother, namingOf } from "../syntax/name-tags.ts";
import {
  initializerOf,
  isAssignment,
  isCallOf,
  isFromComment,
  isFunctionValue,
  partsOf,
  toArray,
} from "../syntax/nodes.ts";

const LICENCE =
  /@licen[cs]e\b|@preserve\b|SPDX-License|^[\s/*!]*(?:.*\n[\s*]*)?(?:@?copyright\b[ :]*(?:\(c\)|©|\d{4})|©|\(c\) \d{4})|\bLicensed (?:under|to) /i;

const ownComments = (): Map<Node, Doc | undefined> => new Map();
const fileComments = (): Map<File, Doc | undefined> => new Map();

/** The comment that describes a node: the last one before it that is about nothing else, as a typedef or a licence is. */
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
  if (file.isJavaScript && hasTag(doc, "typedef", "callback", "overload", "import")) return false;
  if (file.isJavaScript && isAboutAnother(doc, file.text)) return false;
  return doc !== fileCommentOf(reader, file) && !(doc.scope.pos === 0 && isLicence(doc));
}

/** The file's own comment: one that a tag marks as such, or a first one that no declaration could own. */
export function fileCommentOf(reader: Reader, file: File): Doc | undefined {
  return cached(reader.cache(fileComments), file, () => {
    const statements: Node[] = [
      ...toArray(file.node.statements).filter((node) => !isFromComment(node)),
      file.node.endOfFileToken,
    ];
    // Looking at each statement's comments costs time, and most files have no such tag.
    if (/@(?:module|packageDocumentation|file|overview)/.test(file.text)) {
      for (const statement of statements) {
        const tagged = reader.docs
          .before(statement)
          .find((doc) => hasTag(doc, "module", "file") && !hasTag(doc, "param", "returns"));
        if (tagged) return tagged;
      }
    }
    const opening = statements.find((node) => !isDirective(node) || reader.docs.before(node).length > 0)!;
    const docs = reader.docs
      .before(opening)
      .filter(
        (doc) =>
          !isLicence(doc) &&
          !hasTag(doc, "typedef", "callback", "overload", "import", "type") &&
          !(file.isJavaScript && namingOf(doc)?.written),
      );
    const isDetached =
      docs.length > 1 || takesNoComment(opening) || (opening === statements[0] && isRequire(opening));
    // "Dependencies. @private" above the imports is about them, and must not hide the file.
    const isAboutImports = hasTag(docs[0], "private", "access") && docs[0]!.sections.some(hasText);
    const hidesExport =
      docs.length === 1 &&
      ts.isExportDeclaration(opening) &&
      hasTag(docs[0], "hidden", "internal", "private");
    return isDetached && !isAboutImports && !hidesExport ? docs[0] : undefined;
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

export function isLicence(doc: Doc): boolean {
  return !hasTag(doc, "param", "returns") && LICENCE.test(doc.source.slice(0, 2000));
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
