/**
 * Applies the table of what is lent to comments that are not parsed yet.
 * @module
 */
import type { Section } from "../../comment/tag-head.ts";
import { isLent, type Lender } from "../../model/lending.ts";
import { hasRole } from "../../model/tags.ts";
import { hasWord } from "../../support/identifiers.ts";
import {
  asksToInherit,
  hasDescription,
  hasTag,
  isDescription,
  tagsIn,
  type Doc,
  type DocSection,
} from "../syntax/doc.ts";

/** Completes a comment with the parts of another that it lacks. `name` is the heir's. */
export function withLackingParts(
  own: Doc | undefined,
  lender: Doc | undefined,
  name: string,
  role: Lender = "origin",
): Doc | undefined {
  if (!lender || asksToInherit(own)) return own;
  const isDescribed = hasDescription(own);
  const lent = lender.sections.flatMap((section): DocSection[] => {
    const { tag, subject } = section;
    if (own && isDescription(section) && tag !== "remarks")
      return isDescribed ? [] : [{ lender, ...section, tag: tag === "summary" ? tag : "" }];
    const isLacking = !tagsIn(own, tag).some((other) => other.subject === subject);
    return isLacking && isLent(tag, role, { hasComment: own !== undefined }) && !deprecatesFor(section, name)
      ? [{ lender, ...section }]
      : [];
  });
  return lent.length === 0 ? own : { ...(own ?? lender), sections: [...(own?.sections ?? []), ...lent] };
}

/** "Use `name` instead" cannot hold for `name` itself. */
function deprecatesFor({ tag, passage, start, end }: Section, name: string): boolean {
  return tag === "deprecated" && hasWord(passage.text.slice(start, end), name);
}

/** The comment of what holds some overloads, without the statuses that only some of them state. */
export function withoutStatusesOf(
  shared: Doc | undefined,
  overloads: readonly (Doc | undefined)[],
): Doc | undefined {
  const isStated = ({ tag }: Section): boolean =>
    hasRole(tag, "status") && new Set(overloads.map((doc) => hasTag(doc, tag))).size > 1;
  return shared?.sections.some(isStated)
    ? { ...shared, sections: shared.sections.filter((each) => !isStated(each)) }
    : shared;
}
