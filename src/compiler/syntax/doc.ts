/**
 * Doc comments as the compiler stage handles them: split at their tags, with the text not yet parsed.
 * @module
 */
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/tag-head.ts";
import {
  audienceOfTag,
  hasRole,
  isMarkerTag,
  meaningOfTag,
  narrower,
  type Audience,
} from "../../model/tags.ts";
import type { Place } from "../../support/place.ts";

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
  if (doc) for (const { tag } of doc.sections) if (tags.includes(tag)) return true;
  return false;
}

export function textOf({ passage, start, end }: Section): string {
  return passage.text.slice(start, end).trim();
}

export function hasText(section: Section): boolean {
  return textOf(section) !== "";
}

/** Whether the text of a section is part of the description, as that after `@remarks` or a bare `@beta` is. */
export function isDescription(section: Section): boolean {
  const { tag } = section;
  return (tag === "" || tag === "summary" || (isMarkerTag(tag) && tag !== "inheritDoc")) && hasText(section);
}

export function hasDescription(doc: Doc | undefined): boolean {
  return doc?.sections.some(isDescription) ?? false;
}

export function asksToInherit(doc: Doc | undefined): boolean {
  return doc !== undefined && /@inheritdoc\b/i.test(doc.source);
}

/** The narrowest audience that a comment's tags give. */
export function audienceIn(doc: Doc | undefined, counts?: (tag: string) => boolean): Audience {
  let audience: Audience = "public";
  for (const { tag, subject } of doc?.sections ?? []) {
    const given = audienceOfTag(tag, subject);
    if (given && (counts?.(tag) ?? true)) audience = narrower(audience, given);
  }
  return audience;
}

/** The same by the tags that stand for a keyword, and so without those that are shown as a badge. */
export function accessIn(doc: Doc | undefined): Audience {
  return audienceIn(doc, (tag) => !hasRole(tag, "status"));
}

/** A comment, and the sections of it that have been moved onto parameters. */
export interface DocInUse {
  doc: Doc | undefined;
  taken: Set<Section>;
}

/** An unknown tag in a dependency's comment is not the user's to declare, and would be shown as a heading. */
export function isKnownSection({ tag }: Section): boolean {
  return tag === "" || meaningOfTag(tag) !== undefined;
}
