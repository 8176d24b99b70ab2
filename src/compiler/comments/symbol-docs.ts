import type { Node } from "typescript/ast";
import type { Checker, Symbol } from "typescript/sync";
import { wholePassage } from "../../comment/passage.ts";
import { splitSections } from "../../comment/sections.ts";
import { isInstalled } from "../checker/symbols.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment } from "../rules/audience.ts";
import { isKnownSection, type Doc } from "../syntax/doc.ts";
import { isFromComment } from "../syntax/nodes.ts";

/** The comment of a symbol: that of its declaration in the library, else the text that the checker has for it. */
export function* docOfSymbol(reader: Reader, symbol: Symbol, at: Node): Task<Doc | undefined> {
  const nodes = reader.files.ownNodes(symbol).filter((node) => !isFromComment(node));
  if (nodes.length === 0) return yield* foreignDoc(reader, reader.checker, symbol, at);
  return firstComment(reader, nodes);
}

/** Rebuilds a dependency's comment from the checker's text, so that no tree is fetched. It counts as written `at` a node. */
export function* foreignDoc(
  reader: Reader,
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
  const place = reader.files.placeOf(at);
  const passage = { text: wholePassage(source, place).text, placeAt: () => place };
  const sections = splitSections(passage).filter(isKnownSection);
  return { sections, scope: at, source, offset: at.pos, place, isForeign: true };
}

/** Whether a symbol is in another package of the monorepo. The resolver inherits from those, also in a later merge. */
export function isOfSibling(reader: Reader, symbol: Symbol): boolean {
  return !isInstalled(symbol) && reader.files.ownNodes(symbol).length === 0;
}
