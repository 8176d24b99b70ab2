/**
 * Members that only a JSDoc comment declares, with `@name Class#member` or `@event Class#name`.
 * @module
 */
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/sections.ts";
import type { Declaration, Modifier } from "../../model/project.ts";
import { NAMING_TAG, memberNamedBy } from "../state/doc-finder.ts";
import type { Reader } from "../state/reader.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { create } from "./create.ts";

export function addCommentMembers(reader: Reader, owner: Declaration, scope: Node): void {
  const file = reader.fileOf(scope);
  const { text } = file;
  for (const { index, 2: className } of file.isJavaScript ? text.matchAll(NAMING_TAG) : []) {
    const [start, end] = [text.lastIndexOf("/**", index), text.indexOf("*/", index)];
    if (className !== owner.name || start < 0 || text.indexOf("*/", start) !== end) continue;
    const doc = reader.docs.at(start, text.slice(start, end + 2), scope);
    const found = memberNamedBy(doc, file);
    if (!found || !reader.docs.isShown(scope, doc)) continue;

    const modifiers: Modifier[] = found.isStatic ? ["static"] : [];
    const member = create(reader, owner, "property", found.name, reader.placeAt(file, index), modifiers);
    const type = jsdocTypeOf(reader, doc, "type", "member");
    if (type) member.type = jsdocType(reader, type, { owner, scope });
    reader.comments.attach(member, { ...doc, sections: doc.sections.map(withoutEventName) });
  }
}

/** The first word after `@event` is the member's name, and no part of its description. */
function withoutEventName(section: Section): Section {
  const { tag, passage, start, end } = section;
  return tag === "event"
    ? { ...section, start: start + /^\s*\S*/.exec(passage.text.slice(start, end))![0].length }
    : section;
}
