import type { Node } from "typescript/ast";
import type { TagRoles } from "../../comment/context.ts";
import { unwrapComment } from "../../comment/passage.ts";
import { splitSections } from "../../comment/sections.ts";
import { cached } from "../../support/collections.ts";
import type { KnownDocs, Loaded } from "../program/session.ts";
import { isKnownSection, type Doc } from "../syntax/doc.ts";
import type { SourceFiles } from "./source-files.ts";

/** The white space and the comments before a token, one at a time. */
const TRIVIA = /\s+|\/\/.*|#!.*|\/\*[^]*?\*\//y;

/** Most nodes have no comment, and this tells so at once. */
const BEFORE_COMMENT = /\s*[/#]/y;

/** Finds doc comments by their place. Each comment has one `Doc`, so that docs can be compared and cached by identity. */
export class DocFinder {
  readonly #files: SourceFiles;
  readonly #tagRoles: TagRoles | undefined;
  readonly known: KnownDocs;

  constructor(files: SourceFiles, known: Loaded["docs"], tagRoles: TagRoles | undefined) {
    this.#files = files;
    this.#tagRoles = tagRoles;
    this.known = cached(known, JSON.stringify([...(tagRoles ?? [])]), () => new WeakMap());
  }

  /** All the doc comments before a node. */
  before(node: Node): Doc[] {
    return this.from(node.pos, node);
  }

  /** All the doc comments that follow an offset, before any code. */
  from(offset: number, node: Node): Doc[] {
    const file = this.#files.of(node);
    BEFORE_COMMENT.lastIndex = offset;
    if (!BEFORE_COMMENT.test(file.text)) return [];
    return cached(
      cached(this.known, file.node, () => new Map<number, Doc[]>()),
      offset,
      () =>
        triviaAt(file.text, offset)
          .filter(([text]) => /^\/\*\*(?![*]*\/$|\*{3,})/.test(text))
          .map(({ 0: text, index }) => this.at(index, text, node)),
    );
  }

  at(offset: number, source: string, scope: Node): Doc {
    const file = this.#files.of(scope);
    const place = this.#files.placeAt(file, offset);
    const sections = splitSections(unwrapComment(source, place), this.#tagRoles);
    if (!file.dependency) return { sections, scope, source, offset, place };
    return { sections: sections.filter(isKnownSection), scope, source, offset, place, isForeign: true };
  }

  /** Whether there may be a doc comment inside a node. It is cheaper to ask than to walk the tree. */
  occurIn(node: Node | undefined): boolean {
    return node !== undefined && this.#files.of(node).text.slice(node.pos, node.end).includes("/**");
  }
}

/** The comments of every kind, and the white space, between an offset and the next token. */
export function triviaAt(text: string, offset: number): RegExpExecArray[] {
  const found: RegExpExecArray[] = [];
  TRIVIA.lastIndex = offset;
  for (let match; (match = TRIVIA.exec(text));) found.push(match);
  return found;
}
