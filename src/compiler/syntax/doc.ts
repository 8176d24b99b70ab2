/**
 * Doc comments as the compiler stage handles them: split at their tags, with the text not yet parsed.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { isSilentTag, type Section } from "../../comment/sections.ts";
import { DIRECTIVE_TAGS, STATUS_TAGS } from "../../model/tags.ts";
import type { Visibility } from "../../options/types.ts";
import type { Place } from "../../support/place.ts";
import { hasModifier, partsOf } from "./nodes.ts";

/** A doc comment that is split at its tags. Its text is parsed only if it is going to be shown. */
export interface Doc {
  sections: DocSection[];
  /** The node whose scope its names are looked up in. */
  scope: Node;
  source: string;
  offset: number;
  /** Where it starts. The places within it are worked out from this one. */
  place: Place;
  /** Set for a dependency's comment. Its links and relative URLs mean nothing in this library. */
  isForeign?: true;
}

export interface DocSection extends Section {
  /** The comment that it is written in, if it is borrowed from another. */
  lender?: Doc;
}

export function tagsIn(doc: Doc | undefined, tag: string): DocSection[] {
  return doc?.sections.filter((section) => section.tag === tag) ?? [];
}

export function hasTag(doc: Doc | undefined, ...tags: string[]): boolean {
  return doc?.sections.some((section) => tags.includes(section.tag)) ?? false;
}

export function hasText({ passage, start, end }: Section): boolean {
  return passage.text.slice(start, end).trim() !== "";
}

/** Whether the text of a section is part of the description, as that after `@remarks` or a bare `@beta` is. */
function isDescription(section: Section): boolean {
  const { tag } = section;
  const isMarker =
    isSilentTag(tag) || DIRECTIVE_TAGS.includes(tag) || (STATUS_TAGS.includes(tag) && tag !== "deprecated");
  return (tag === "" || tag === "summary" || (isMarker && tag !== "inheritDoc")) && hasText(section);
}

export function hasDescription(doc: Doc | undefined): boolean {
  return doc?.sections.some(isDescription) ?? false;
}

export function asksToInherit(doc: Doc | undefined): boolean {
  return doc !== undefined && /@inheritdoc\b/i.test(doc.source);
}

/** The tags that say how a thing behaves, and so hold for whatever stands for it. */
const LENT_TAGS = [
  "param",
  "typeParam",
  "returns",
  "yields",
  "throws",
  "default",
  "remarks",
  "example",
  "see",
];

/**
 * Completes a comment with the parts of `lender` that it lacks.
 * Where there is no comment at all, status and category come too, except a deprecation in favour of `name`.
 */
export function withLackingParts(
  own: Doc | undefined,
  lender: Doc | undefined,
  name: string,
): Doc | undefined {
  if (!lender || asksToInherit(own)) return own;
  const isDescribed = hasDescription(own);
  const lent = lender.sections.flatMap((section): DocSection[] => {
    const { tag, subject, passage, start, end } = section;
    const borrowed = { lender, ...section };
    if (!own) {
      const pointsHere =
        tag === "deprecated" &&
        passage.text
          .slice(start, end)
          .split(/[^\w$]+/)
          .includes(name);
      return pointsHere ? [] : [borrowed];
    }
    if (isDescription(section) && tag !== "remarks")
      return isDescribed ? [] : [{ ...borrowed, tag: tag === "summary" ? tag : "" }];
    return LENT_TAGS.includes(tag) && !tagsIn(own, tag).some((other) => other.subject === subject)
      ? [borrowed]
      : [];
  });
  return lent.length === 0 ? own : { ...(own ?? lender), sections: [...(own?.sections ?? []), ...lent] };
}

export function visibilityOf(node: Node, doc: Doc | undefined): Visibility {
  const access = tagsIn(doc, "access")[0]?.subject;
  const { name } = partsOf(node);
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
