/**
 * Whether something that several nodes declare is documented.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { hasTag } from "../syntax/doc.ts";
import { hasBody, withOptionalParts } from "../syntax/nodes.ts";
import type { DocFinder } from "./doc-finder.ts";
import type { LibraryState } from "./library-state.ts";
import { isTypeDeclaration } from "./symbols.ts";

/**
 * `@hidden` on the implementation hides the whole function. Any other tag there does so only if no overload has a
 * comment, since authors also write `@internal` for the implementation signature alone.
 */
export function isAnyOverloadShown(docs: DocFinder, nodes: readonly Node[]): boolean {
  const bodies = nodes.filter(hasBody);
  const shown = nodes.filter((node) => !hasBody(node) && docs.isShown(node));
  if (bodies.some((node) => hasTag(docs.of(node), "hidden"))) return false;
  if (shown.some((node) => docs.of(node))) return true;
  return (shown.length > 0 || bodies.length === nodes.length) && bodies.every((node) => docs.isShown(node));
}

/** A getter's comment speaks for a setter that has none, but a hidden setter never hides its getter. */
export function shownAccessors(docs: DocFinder, nodes: readonly Node[]): Node[] {
  const shown = nodes.filter((node) => docs.isShown(node));
  const isGetterHidden = nodes.some((node) => ts.isGetAccessorDeclaration(node) && !shown.includes(node));
  return isGetterHidden ? shown.filter((node) => docs.of(node)) : shown;
}

/** Whether the member that these nodes declare is documented. */
export function isMemberShown(docs: DocFinder, nodes: readonly Node[]): boolean {
  const [first] = nodes;
  if (!first) return true;
  if (ts.isAccessorDeclaration(first)) return shownAccessors(docs, nodes).length > 0;
  if (withOptionalParts(first).parameters) return isAnyOverloadShown(docs, nodes);
  return docs.isShown(first) && docs.isShown(nodes.find((node) => docs.of(node)) ?? first);
}

/** Whether a type's declaration is documented, or will be once a signature names it. */
export function hasHome(state: LibraryState, docs: DocFinder, node: Node): boolean {
  if (ts.isSourceFile(node)) return state.modules.has(node) || state.declared.get(node) !== undefined;
  if (state.declared.has(node)) return state.declared.get(node) !== undefined;
  const isNamed = ts.isClassDeclaration(node) || ts.isEnumDeclaration(node) || isTypeDeclaration(node);
  if (!isNamed || !docs.isShown(node)) return false;
  for (let outer = node.parent; !ts.isSourceFile(outer); outer = outer.parent)
    if (!ts.isModuleBlock(outer) && !(ts.isModuleDeclaration(outer) && docs.isShown(outer))) return false;
  const file = state.fileOf(node);
  return state.modules.has(file.node) || !hasTag(docs.ofFile(file), "hidden", "internal", "private");
}
