import { resolve } from "node:path";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { unwrapComment } from "../../comment/passage.ts";
import { splitSections } from "../../comment/sections.ts";
import type { Visibility } from "../../options/types.ts";
import { exclude } from "../../sources/inputs.ts";
import { cached } from "../../support/collections.ts";
import { type Doc, hasTag, hasText, visibilityOf } from "../syntax/doc.ts";
import { isAboutAnother, namingOf } from "../syntax/name-tags.ts";
import {
  initializerOf,
  isAssignment,
  isCallOf,
  isFromComment,
  isFunctionValue,
  toArray,
  withOptionalParts,
} from "../syntax/nodes.ts";
import type { File } from "./findings.ts";
import type { LibraryState } from "./library-state.ts";

const LEVELS: readonly Visibility[] = ["public", "protected", "package", "private"];
const LICENCE =
  /@licen[cs]e\b|@preserve\b|SPDX-License|^[\s/*!]*(?:.*\n[\s*]*)?(?:@?copyright\b[ :]*(?:\(c\)|©|\d{4})|©|\(c\) \d{4})|\bLicensed (?:under|to) /i;
const TRIVIA = /\s+|\/\/.*|#!.*|\/\*[^]*?\*\//y;

/** Finds the doc comments of nodes. Each comment has one `Doc`, so that docs can be compared and cached by identity. */
export class DocFinder {
  readonly #state: LibraryState;
  readonly #ofNode = new Map<Node, Doc | undefined>();
  readonly #ofFile = new Map<File, Doc | undefined>();
  #hiddenFiles: Set<string> | undefined;

  constructor(state: LibraryState) {
    this.#state = state;
  }

  /** All the doc comments before a node. */
  before(node: Node): Doc[] {
    return this.from(node.pos, node);
  }

  /** All the doc comments that follow an offset, before any code. */
  from(offset: number, node: Node): Doc[] {
    const file = this.#state.fileOf(node);
    return cached(
      cached(this.#state.loaded.docs, file.node, () => new Map<number, Doc[]>()),
      offset,
      () => {
        const docs: Doc[] = [];
        TRIVIA.lastIndex = offset;
        for (let match; (match = TRIVIA.exec(file.text));) {
          if (/^\/\*\*(?![*]*\/$|\*{3,})/.test(match[0])) docs.push(this.at(match.index, match[0], node));
        }
        return docs;
      },
    );
  }

  at(offset: number, source: string, scope: Node): Doc {
    const place = this.#state.placeAt(this.#state.fileOf(scope), offset);
    return { sections: splitSections(unwrapComment(source, place)), scope, source, offset, place };
  }

  /** The comment that describes a node: the last one before it that is about nothing else, as a typedef or a licence is. */
  of(node: Node): Doc | undefined {
    // `fileOf` tells the ledger of the read, which a cached answer would hide.
    if (this.#state.ledger) this.#state.fileOf(node);
    return cached(this.#ofNode, node, () => this.#find(node));
  }

  #find(node: Node): Doc | undefined {
    if (isFromComment(node) || ts.isSourceFile(node)) return undefined;
    // In `namespace A.B`, the comment is about `B`.
    const { body } = ts.isModuleDeclaration(node) ? node : {};
    return body && ts.isModuleDeclaration(body) ? undefined : (this.#around(node) ?? this.#within(node));
  }

  /** Whether there may be a doc comment inside a node. It is cheaper to ask than to walk the tree. */
  occurIn(node: Node | undefined): boolean {
    return node !== undefined && this.#state.fileOf(node).text.slice(node.pos, node.end).includes("/**");
  }

  /** The comment before a node, or before the statement that it is a part of. */
  #around(node: Node): Doc | undefined {
    const own = this.before(node).findLast((doc) => this.#describesCode(doc));
    const whole = own ? undefined : wholeOf(node);
    return whole ? this.#around(whole) : own;
  }

  /** A comment may also stand after decorators, after `export`, or before the function that is a node's value. */
  #within(node: Node): Doc | undefined {
    const modifiers = toArray(withOptionalParts(node).modifiers).filter(
      (modifier) => !isFromComment(modifier),
    );
    const value = initializerOf(node);
    const offsets = [...modifiers.map(({ end }) => end), ...(isFunctionValue(value) ? [value.pos] : [])];
    return offsets.flatMap((offset) => this.from(offset, node)).at(-1);
  }

  #describesCode(doc: Doc): boolean {
    const file = this.#state.fileOf(doc.scope);
    if (file.isJavaScript && hasTag(doc, "typedef", "callback", "overload", "import")) return false;
    if (file.isJavaScript && isAboutAnother(doc, file.text)) return false;
    return doc !== this.ofFile(file) && !(doc.scope.pos === 0 && isLicence(doc));
  }

  /** The file's own comment: one that a tag marks as such, or a first one that no declaration could own. */
  ofFile(file: File): Doc | undefined {
    return cached(this.#ofFile, file, () => {
      const statements: Node[] = [
        ...toArray(file.node.statements).filter((node) => !isFromComment(node)),
        file.node.endOfFileToken,
      ];
      // Looking at each statement's comments costs time, and most files have no such tag.
      if (/@(?:module|packageDocumentation|file|overview)/.test(file.text)) {
        for (const statement of statements) {
          const tagged = this.before(statement).find(
            (doc) => hasTag(doc, "module", "file") && !hasTag(doc, "param", "returns"),
          );
          if (tagged) return tagged;
        }
      }
      const opening = statements.find((node) => !isDirective(node) || this.before(node).length > 0)!;
      const docs = this.before(opening).filter(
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

  /** Whether a node is documented at the level that the run asks for. */
  isShown(node: Node, doc = this.of(node)): boolean {
    if (hasTag(doc, "hidden") || this.#isInHiddenFile(node)) return false;
    const level = this.#isStripped(node) ? "private" : visibilityOf(node, doc);
    return LEVELS.indexOf(level) <= LEVELS.indexOf(this.#state.extraction.settings.visibility);
  }

  /** Whether a comment takes a node out of the API. A keyword, or `@protected`, only limits who may use it. */
  isWithheld(node: Node): boolean {
    const doc = this.of(node);
    return (
      (hasTag(doc, "hidden", "internal", "private") || this.#isStripped(node)) && !this.isShown(node, doc)
    );
  }

  /** Whether it is a file that `--hide` names, or is declared at the top of one. Members stay, as subtypes inherit them. */
  #isInHiddenFile(node: Node): boolean {
    const {
      loaded,
      sources,
      extraction: { settings },
    } = this.#state;
    if (!settings.hide) return false;
    if (!this.#hiddenFiles) {
      const all = loaded.program.getSourceFileNames().map((name) => resolve(name));
      const kept = new Set(exclude(all, sources.roots, { ...settings, exclude: settings.hide }));
      this.#hiddenFiles = new Set(all.filter((name) => !kept.has(name)));
    }
    const top = ts.isVariableDeclaration(node) ? node.parent.parent : node;
    const isAtTop = ts.isSourceFile(top) || ts.isSourceFile(top.parent);
    return isAtTop && this.#hiddenFiles.has(resolve(node.getSourceFile().fileName));
  }

  /** Under `stripInternal` the compiler leaves out what any kind of comment marks `@internal`. */
  #isStripped(node: Node | undefined): boolean {
    if (!node || !this.#state.loaded.input.compilerOptions.stripInternal) return false;
    if (ts.isSourceFile(node) || isFromComment(node)) return false;
    const { text } = this.#state.fileOf(node);
    TRIVIA.lastIndex = node.pos;
    for (let match; (match = TRIVIA.exec(text));) {
      // A comment that ends the line of the code before it is about that code.
      const isTrailing =
        node.pos > 0 &&
        !ts.isParameterDeclaration(node) &&
        /^[ \t]*\/\//.test(text.slice(node.pos, match.index + 2));
      if (!isTrailing && !match[0].startsWith("/**") && match[0].includes("@internal")) return true;
    }
    return this.#isStripped(wholeOf(node));
  }
}

/** The enclosing node whose comment also describes this one, such as the statement around a variable. */
function wholeOf(node: Node): Node | undefined {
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
