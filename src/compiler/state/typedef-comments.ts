/**
 * Finds the comment behind a node that the compiler made from `@typedef` or `@callback`.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/sections.ts";
import type { Doc } from "../syntax/doc.ts";
import type { DocFinder } from "./doc-finder.ts";
import type { LibraryState } from "./library-state.ts";

const declares = ({ tag }: Section): boolean => tag === "typedef" || tag === "callback";

/** The part of its comment that a typedef's node was made from, and the tag that names it. */
export function partOf(
  state: LibraryState,
  docs: DocFinder,
  node: Node,
): { doc: Doc; head: Section } | undefined {
  const file = state.fileOf(node);
  const offset = file.text.lastIndexOf("/**", node.pos);
  const whole = docs.at(offset, file.text.slice(offset, file.text.indexOf("*/", node.pos) + 2), node);
  const heads = whole.sections.filter(declares);
  const { line } = state.placeAt(file, node.pos);
  const head = heads.findLast(({ passage, at }) => passage.placeAt(at).line <= line) ?? heads[0];
  if (head?.subject === undefined) return undefined;
  const next = heads[heads.indexOf(head) + 1];
  const sections = whole.sections.slice(
    head === heads[0] ? 0 : whole.sections.indexOf(head),
    next && whole.sections.indexOf(next),
  );
  return { doc: { ...whole, sections }, head };
}

/** `@typedef {import("./a").B} B` is JavaScript's way to import a type, and declares nothing new. */
export function importedBy(
  state: LibraryState,
  docs: DocFinder,
  node: Node,
): { names: string[]; module: string; scope: Node } | undefined {
  if (node.kind !== ts.SyntaxKind.JSTypeAliasDeclaration || state.declared.get(node)) return undefined;
  const head = partOf(state, docs, node)?.head;
  const [, module, name] =
    /^import\(\s*["']([^"']+)["']\s*\)\.([\w$.]+)(?:<.*>)?$/.exec(head?.type ?? "") ?? [];
  const isSame = name === head?.subject || name === "default" || name?.endsWith(`.${head?.subject}`);
  return module && name && isSame ? { module, names: name.split("."), scope: node } : undefined;
}
