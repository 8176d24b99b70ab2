/**
 * The comment of a class may also describe its constructor, and list its events.
 * @module
 */
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/tag-head.ts";
import type { Declaration } from "../../model/project.ts";
import { createFrom } from "../members/create.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { readSignature } from "../signatures/signatures.ts";
import { hasTag, hasText, tagsIn, type Doc, type DocInUse } from "../syntax/doc.ts";
import { nameText, partsOf, toArray } from "../syntax/nodes.ts";

/** On a type, `@event name` lists an event as `@fires` does, and does not mark the type as one. */
export function withEventsListed(doc: Doc | undefined): Doc | undefined {
  const isListed = ({ tag, subject }: Section): boolean => tag === "event" && subject !== undefined;
  return doc?.sections.some(isListed)
    ? { ...doc, sections: doc.sections.map((each) => (isListed(each) ? { ...each, tag: "fires" } : each)) }
    : doc;
}

/** Moves some tags of a class's comment into a comment of their own. Beside `@classdesc`, the description goes too. */
function takeTags({ doc, taken }: DocInUse, tags: readonly Section[]): Doc | undefined {
  if (!doc) return undefined;
  const description = hasTag(doc, "classdesc") ? [...tagsIn(doc, ""), ...tagsIn(doc, "description")] : [];
  for (const tag of [...description, ...tags]) taken.add(tag);
  return { ...doc, sections: [{ ...doc.sections[0]!, end: 0 }, ...description, ...tags] };
}

/** JSDoc lets the comment of a class describe a constructor that has no comment. */
export function takeParameters(reader: Reader, constructor: Node, tags: DocInUse): Doc | undefined {
  const { parameters, body } = partsOf(constructor);
  if (
    !body ||
    !hasTag(tags.doc, "param", "classdesc") ||
    commentOf(reader, constructor) ||
    !isShown(reader, constructor)
  )
    return undefined;
  const names = toArray(parameters).map(({ name }) => nameText(name));
  const own = tagsIn(tags.doc, "param").filter(({ subject = "" }) => names.includes(subject.split(".")[0]!));
  const hasOwnText = hasTag(tags.doc, "classdesc") && hasText(tags.doc!.sections[0]!);
  return own.length > 0 || hasOwnText ? takeTags(tags, own) : undefined;
}

/** A function that serves as a class has one comment: its parameters go to the constructor, and the rest to the class. */
export function constructorTags(tags: DocInUse): Doc | undefined {
  return takeTags(tags, [...tagsIn(tags.doc, "param"), ...tagsIn(tags.doc, "throws")]);
}

export function declareConstructor(
  reader: Reader,
  owner: Declaration,
  node: Node,
  doc: Doc | undefined,
): void {
  if (reader.registry.withoutConstructor.has(owner)) return;
  const constructor = createFrom(reader, owner, "constructor", "constructor", [node], undefined);
  constructor.signatures = [readSignature(reader, node, doc, { owner: constructor, scope: node })];
}

/** A class that users cannot construct does not offer its base's constructor either. */
export function hideConstructor({ registry, extraction }: Reader, owner: Declaration): void {
  registry.withoutConstructor.add(owner);
  extraction.facts.hide(owner.id, { name: "constructor", modifiers: [] });
}
