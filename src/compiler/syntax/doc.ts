/**
 * Doc comments as the compiler stage handles them: split at their tags, with the text not yet parsed.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/sections.ts";
import type { Visibility } from "../../options/types.ts";
import { hasModifier, withOptionalParts } from "./nodes.ts";

/** A doc comment that is split at its tags. Its text is parsed only if it is going to be shown. */
export interface Doc {
  sections: Section[];
  /** The node whose scope its names are looked up in. */
  scope: Node;
  source: string;
  offset: number;
}

export function tagsIn(doc: Doc | undefined, tag: string): Section[] {
  return doc?.sections.filter((section) => section.tag === tag) ?? [];
}

export function hasTag(doc: Doc | undefined, ...tags: string[]): boolean {
  return doc?.sections.some((section) => tags.includes(section.tag)) ?? false;
}

export function hasText({ passage, start, end }: Section): boolean {
  return passage.text.slice(start, end).trim() !== "";
}

export function visibilityOf(node: Node, doc: Doc | undefined): Visibility {
  const access = tagsIn(doc, "access")[0]?.subject;
  const { name } = withOptionalParts(node);
  if (
    hasTag(doc, "private", "internal") ||
    access === "private" ||
    hasModifier(node, ts.SyntaxKind.PrivateKeyword) ||
    (name && ts.isPrivateIdentifier(name))
  )
    return "private";
  if (hasTag(doc, "package") || access === "package") return "package";
  return hasTag(doc, "protected") ||
    access === "protected" ||
    hasModifier(node, ts.SyntaxKind.ProtectedKeyword)
    ? "protected"
    : "public";
}

/** A comment, and the sections of it that have been moved onto parameters. */
export interface DocInUse {
  doc: Doc | undefined;
  taken: Set<Section>;
}
