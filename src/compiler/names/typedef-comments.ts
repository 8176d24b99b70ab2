/**
 * Finds the comment behind a node that the compiler made from `@typedef` or `@callback`.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/tag-head.ts";
import type { Reader } from "../reader/reader.ts";
import type { Doc } from "../syntax/doc.ts";

const declares = ({ tag }: Section): boolean => tag === "typedef" || tag === "callback";

/** The part of its comment that a typedef's node was made from, and the tag that names it. */
export function typedefComment(reader: Reader, node: Node): { doc: Doc; head: Section } | undefined {
  const file = reader.files.of(node);
  const offset = file.text.lastIndexOf("/**", node.pos);
  const whole = reader.docs.at(offset, file.text.slice(offset, file.text.indexOf("*/", node.pos) + 2), node);
  const heads = whole.sections.filter(declares);
  const { line } = reader.files.placeAt(file, node.pos);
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
  reader: Reader,
  node: Node,
): { names: string[]; module: string; scope: Node } | undefined {
  if (node.kind !== ts.SyntaxKind.JSTypeAliasDeclaration || reader.registry.declarationOf(node))
    return undefined;
  const head = typedefComment(reader, node)?.head;
  const [, module, name] =
    /^import\(\s*["']([^"']+)["']\s*\)\.([\w$.]+)(?:<.*>)?$/.exec(head?.type ?? "") ?? [];
  const isSame = name === head?.subject || name === "default" || name?.endsWith(`.${head?.subject}`);
  return module && name && isSame ? { module, names: name.split("."), scope: node } : undefined;
}
