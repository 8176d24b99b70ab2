import type { Node } from "typescript/ast";
import type { Checker, Symbol } from "typescript/sync";
import { wholePassage } from "../../comment/passage.ts";
import { isKnownTag, splitSections } from "../../comment/sections.ts";
import type { Task } from "../program/queue.ts";
import type { Doc } from "../syntax/doc.ts";
import { isFromComment } from "../syntax/nodes.ts";
import type { DocFinder } from "./doc-finder.ts";
import type { LibraryState } from "./library-state.ts";
import { isInstalled } from "./symbols.ts";

/** The comment of a symbol: that of its declaration in the library, else the text that the checker has for it. */
export function* docOfSymbol(
  state: LibraryState,
  docs: DocFinder,
  symbol: Symbol,
  at: Node,
): Task<Doc | undefined> {
  const nodes = state.ownNodes(symbol).filter((node) => !isFromComment(node));
  if (nodes.length === 0) return yield* foreignDoc(state, state.checker, symbol, at);
  return nodes.map((node) => (docs.isShown(node) ? docs.of(node) : undefined)).find(Boolean);
}

/** Rebuilds a dependency's comment from the checker's text, so that no tree is fetched. It counts as written `at` a node. */
export function* foreignDoc(
  state: LibraryState,
  checker: Checker,
  symbol: Symbol,
  at: Node,
): Task<Doc | undefined> {
  if (symbol.declarations.length === 0) return undefined;
  const description = yield* checker.getDocumentationCommentOfSymbol.gen(symbol);
  const tags = yield* checker.getJsDocTagsOfSymbol.gen(symbol);
  const lines = tags.map(({ name, text = "" }) => `@${name}${name === "example" ? "\n" : " "}${text}`);
  const source = [description, ...lines].join("\n");
  if (source.trim() === "") return undefined;
  const place = state.placeOf(at);
  const passage = { text: wholePassage(source, place).text, placeAt: () => place };
  // An unknown tag is not the user's to declare, and would be shown as a heading.
  const sections = splitSections(passage).filter(({ tag }) => tag === "" || isKnownTag(tag));
  return { sections, scope: at, source, offset: at.pos, place, isForeign: true };
}

/** Whether a symbol is in another package of the monorepo. The resolver inherits from those, also in a later merge. */
export function isOfSibling(state: LibraryState, symbol: Symbol): boolean {
  return !isInstalled(symbol) && state.ownNodes(symbol).length === 0;
}
