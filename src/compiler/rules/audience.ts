/**
 * Who may see a thing, and so whether it is documented. No other file of this stage decides that.
 * @module
 */
import * as ts from "typescript/ast";
import { resolve } from "node:path";
import type { Node } from "typescript/ast";
import { HIDING_TAG, isHiding, narrower, type Audience } from "../../model/tags.ts";
import { exclude } from "../../sources/inputs.ts";
import { fileOnDisk } from "../program/session.ts";
import { triviaAt } from "../reader/doc-finder.ts";
import type { Reader } from "../reader/reader.ts";
import { audienceIn, tagsIn, textOf, type Doc } from "../syntax/doc.ts";
import { childrenOf, isFromComment, isImplementation, partsOf, toArray } from "../syntax/nodes.ts";
import { commentOf, fileCommentOf, wholeOf } from "./own-comment.ts";

/** The audience of a node, from its keywords, its tags, `stripInternal`, `--hide` and `--hide-category`. */
function audienceOf(reader: Reader, node: Node, doc = commentOf(reader, node)): Audience {
  return isInHiddenFile(reader, node)
    ? "never"
    : narrower(markedAudience(reader, node, doc), keywordAudience(node));
}

function markedAudience(reader: Reader, node: Node, doc: Doc | undefined): Audience {
  if (isInHiddenCategory(reader, doc)) return "never";
  return narrower(audienceIn(doc), isStripped(reader, node) ? "private" : undefined);
}

function isInHiddenCategory({ settings: { hideCategory } }: Reader, doc: Doc | undefined): boolean {
  return (
    hideCategory !== undefined && tagsIn(doc, "category").some((tag) => hideCategory.includes(textOf(tag)))
  );
}

export function keywordAudience(node: Node): Audience {
  const { name, modifiers } = partsOf(node);
  if (name && ts.isPrivateIdentifier(name)) return "private";
  for (const { kind } of toArray(modifiers)) {
    if (kind === ts.SyntaxKind.PrivateKeyword) return "private";
    if (kind === ts.SyntaxKind.ProtectedKeyword) return "protected";
  }
  return "public";
}

function isWanted({ extraction: { settings } }: Reader, audience: Audience): boolean {
  return narrower(settings.visibility, audience) === settings.visibility;
}

/** Whether any of the library's files may hide something. If none does, there is nothing to look for. */
export function mayHide({ loaded, settings }: Reader): boolean {
  return loaded.hasHidingTags || settings.hideCategory !== undefined;
}

/** Whether a node is documented at the level that the run asks for. */
export function isShown(reader: Reader, node: Node, doc = commentOf(reader, node)): boolean {
  return isWanted(reader, audienceOf(reader, node, doc));
}

/** Whether a comment takes a node out of the API. A keyword, or `@protected`, only limits who may use it. */
export function isWithheld(reader: Reader, node: Node): boolean {
  const audience = markedAudience(reader, node, commentOf(reader, node));
  return isHiding(audience) && !isWanted(reader, audience);
}

/** Those of the nodes of one function or member that are documented. There are none if it is hidden as a whole. */
export function shownNodes(reader: Reader, nodes: readonly Node[]): Node[] {
  const shown = nodes.filter((node) => isShown(reader, node));
  if (shown.length === nodes.length) return shown;
  const hidden = nodes.filter((node) => !shown.includes(node));
  // A category is the whole declaration's, on whichever form it is written.
  if (hidden.some((node) => isInHiddenCategory(reader, commentOf(reader, node)))) return [];
  const isDescribed = (node: Node): boolean => commentOf(reader, node) !== undefined;
  const first = nodes[0]!;
  // A getter's comment speaks for a setter that has none, but a hidden setter never hides its getter.
  if (ts.isAccessorDeclaration(first))
    return hidden.some(ts.isGetAccessorDeclaration) ? shown.filter(isDescribed) : shown;
  if (!partsOf(first).parameters)
    return hidden.includes(first) || hidden.includes(nodes.find(isDescribed)!) ? [] : shown;

  // Authors also mark the implementation's signature alone, so its tag gives way to an overload's comment.
  const overloads = shown.filter((node) => !isImplementation(node, nodes));
  const body = hidden.find((node) => isImplementation(node, nodes));
  const isHidden = body
    ? audienceOf(reader, body) === "never" || !overloads.some(isDescribed)
    : overloads.length === 0;
  return isHidden ? [] : shown;
}

/** Whether the member that some nodes declare is documented. One without nodes is a dependency's, or a key of a mapped type. */
export function isMemberShown(reader: Reader, nodes: readonly Node[]): boolean {
  return nodes.length === 0 || shownNodes(reader, nodes).length > 0;
}

/** The comment of a symbol: that of its first shown node which has one. */
export function firstComment(reader: Reader, nodes: readonly Node[]): Doc | undefined {
  const node = nodes.find((each) => commentOf(reader, each) && isShown(reader, each));
  return node && commentOf(reader, node);
}

/** Whether a node holds a hidden one, so that its code cannot be shown as it is. */
export function holdsHidden(reader: Reader, node: Node): boolean {
  if (!reader.settings.hideCategory && !HIDING_TAG.test(node.getText())) return false;
  return childrenOf(node).some((child) => isWithheld(reader, child) || holdsHidden(reader, child));
}

/** Whether a type that nothing exports may be documented. That also depends on the namespaces and the file around it. */
export function isTypeShown(reader: Reader, node: Node): boolean {
  for (let outer = node; !ts.isSourceFile(outer); outer = outer.parent)
    if ((outer === node || ts.isModuleDeclaration(outer)) && !isShown(reader, outer)) return false;
  const file = reader.files.of(node);
  return reader.registry.modules.has(file.node) || !isHiding(audienceIn(fileCommentOf(reader, file)));
}

/** Under `stripInternal` the compiler leaves out what any kind of comment marks with this tag. */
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

/** Whether it is a file that `--hide` names, or is declared at the top of one. Members stay, as subtypes inherit them. */
function isInHiddenFile(reader: Reader, node: Node): boolean {
  if (!reader.settings.hide) return false;
  const top = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const isAtTop = ts.isSourceFile(top) || ts.isSourceFile(top.parent);
  return (
    isAtTop &&
    reader.cache(hiddenFiles).has(resolve(fileOnDisk(reader.loaded, node.getSourceFile().fileName)))
  );
}

function hiddenFiles({ loaded, sources, extraction: { settings } }: Reader): Set<string> {
  const all = loaded.program.getSourceFileNames().map((name) => resolve(fileOnDisk(loaded, name)));
  const kept = new Set(exclude(all, sources.roots, { ...settings, exclude: settings.hide ?? [] }));
  return new Set(all.filter((name) => !kept.has(name)));
}
