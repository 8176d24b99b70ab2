/**
 * Whether something that several nodes declare is documented.
 * @module
 */
import { resolve } from "node:path";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type Symbol, SymbolFlags, type Type as CheckerType } from "typescript/sync";
import type { Visibility } from "../../options/types.ts";
import { exclude } from "../../sources/inputs.ts";
import { isNamedObject } from "../checker/shapes.ts";
import { isTypeDeclaration } from "../checker/symbols.ts";
import type { Task } from "../program/queue.ts";
import { triviaAt } from "../reader/doc-finder.ts";
import type { Reader } from "../reader/reader.ts";
import { hasTag, visibilityOf } from "../syntax/doc.ts";
import { hasBody, isFromComment, partsOf } from "../syntax/nodes.ts";
import { commentOf, fileCommentOf, wholeOf } from "./own-comment.ts";

/**
 * `@hidden` on the implementation hides the whole function. Any other tag there does so only if no overload has a
 * comment, since authors also write `@internal` for the implementation signature alone.
 */
export function isAnyOverloadShown(reader: Reader, nodes: readonly Node[]): boolean {
  const bodies = nodes.filter(hasBody);
  const shown = nodes.filter((node) => !hasBody(node) && isShown(reader, node));
  if (bodies.some((node) => hasTag(commentOf(reader, node), "hidden"))) return false;
  if (shown.some((node) => commentOf(reader, node))) return true;
  return (
    (shown.length > 0 || bodies.length === nodes.length) && bodies.every((node) => isShown(reader, node))
  );
}

/** A getter's comment speaks for a setter that has none, but a hidden setter never hides its getter. */
export function shownAccessors(reader: Reader, nodes: readonly Node[]): Node[] {
  const shown = nodes.filter((node) => isShown(reader, node));
  const isGetterHidden = nodes.some((node) => ts.isGetAccessorDeclaration(node) && !shown.includes(node));
  return isGetterHidden ? shown.filter((node) => commentOf(reader, node)) : shown;
}

/** Whether the member that these nodes declare is documented. */
export function isMemberShown(reader: Reader, nodes: readonly Node[]): boolean {
  const [first] = nodes;
  if (!first) return true;
  if (ts.isAccessorDeclaration(first)) return shownAccessors(reader, nodes).length > 0;
  if (partsOf(first).parameters) return isAnyOverloadShown(reader, nodes);
  return isShown(reader, first) && isShown(reader, nodes.find((node) => commentOf(reader, node)) ?? first);
}

/** Whether a type's declaration is documented, or will be once a signature names it. */
export function hasHome(reader: Reader, node: Node): boolean {
  if (ts.isSourceFile(node))
    return reader.registry.modules.has(node) || reader.registry.declarationOf(node) !== undefined;
  if (reader.registry.isDecided(node)) return reader.registry.declarationOf(node) !== undefined;
  const isNamed = ts.isClassDeclaration(node) || ts.isEnumDeclaration(node) || isTypeDeclaration(node);
  if (!isNamed || !isShown(reader, node)) return false;
  for (let outer = node.parent; !ts.isSourceFile(outer); outer = outer.parent)
    if (!ts.isModuleBlock(outer) && !(ts.isModuleDeclaration(outer) && isShown(reader, outer))) return false;
  const file = reader.files.of(node);
  return (
    reader.registry.modules.has(file.node) ||
    !hasTag(fileCommentOf(reader, file), "hidden", "internal", "private")
  );
}

const LEVELS: readonly Visibility[] = ["public", "protected", "package", "private"];

/** Whether a node is documented at the level that the run asks for. */
export function isShown(reader: Reader, node: Node, doc = commentOf(reader, node)): boolean {
  if (hasTag(doc, "hidden") || isInHiddenFile(reader, node)) return false;
  const level = isStripped(reader, node) ? "private" : visibilityOf(node, doc);
  return LEVELS.indexOf(level) <= LEVELS.indexOf(reader.extraction.settings.visibility);
}

/** Whether a comment takes a node out of the API. A keyword, or `@protected`, only limits who may use it. */
export function isWithheld(reader: Reader, node: Node): boolean {
  const doc = commentOf(reader, node);
  return (
    (hasTag(doc, "hidden", "internal", "private") || isStripped(reader, node)) && !isShown(reader, node, doc)
  );
}

/** Whether it is a file that `--hide` names, or is declared at the top of one. Members stay, as subtypes inherit them. */
function isInHiddenFile(reader: Reader, node: Node): boolean {
  if (!reader.extraction.settings.hide) return false;
  const top = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const isAtTop = ts.isSourceFile(top) || ts.isSourceFile(top.parent);
  return isAtTop && reader.cache(hiddenFiles).has(resolve(node.getSourceFile().fileName));
}

/** Under `stripInternal` the compiler leaves out what any kind of comment marks `@internal`. */
function isStripped(reader: Reader, node: Node | undefined): boolean {
  if (!node || !reader.loaded.input.compilerOptions.stripInternal) return false;
  if (ts.isSourceFile(node) || isFromComment(node)) return false;
  const { text } = reader.files.of(node);
  for (const match of triviaAt(text, node.pos)) {
    // A comment that ends the line of the code before it is about that code.
    const isTrailing =
      node.pos > 0 &&
      !ts.isParameterDeclaration(node) &&
      /^[ \t]*\/\//.test(text.slice(node.pos, match.index + 2));
    if (!isTrailing && !match[0].startsWith("/**") && match[0].includes("@internal")) return true;
  }
  return isStripped(reader, wholeOf(node));
}

function hiddenFiles({ loaded, sources, extraction: { settings } }: Reader): Set<string> {
  const all = loaded.program.getSourceFileNames().map((name) => resolve(name));
  const kept = new Set(exclude(all, sources.roots, { ...settings, exclude: settings.hide ?? [] }));
  return new Set(all.filter((name) => !kept.has(name)));
}

/** Where the members of a type are documented: with the library's own declaration of it, with a dependency, or nowhere. */
export function* homeOf(
  reader: Reader,
  type: CheckerType,
): Task<"own" | "generic alias" | "foreign" | undefined> {
  const hasPage = (symbol: Symbol): boolean =>
    reader.files.ownNodes(symbol).some((node) => hasHome(reader, node));
  const symbol = yield* type.getSymbol.gen();
  // The symbol of an anonymous type is that of its literal or its function, and says nothing of where it is shown.
  const isStaticSide = (flags: SymbolFlags): boolean =>
    (flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule)) !== 0 &&
    !(flags & SymbolFlags.Function);
  const isNamed = symbol && (isNamedObject(type) || isStaticSide(symbol.flags));
  if (isNamed && hasPage(symbol)) return "own";
  if (
    isNamed ? !reader.loaded.ownFiles.has(symbol.declarations[0]?.path ?? "") : isNamedObject(type) && !symbol
  )
    return "foreign";
  const alias = yield* type.getAliasSymbol.gen();
  if (!alias || !hasPage(alias)) return undefined;
  return reader.files.ownNodes(alias).some((node) => partsOf(node).typeParameters) ? "generic alias" : "own";
}
