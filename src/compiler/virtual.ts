/**
 * Members that only a JSDoc comment declares, with `@name Class#member` or `@event Class#name`.
 * @module
 */
import type { Node } from "typescript/ast";
import type { Section } from "../comment/sections.ts";
import type { Declaration, Modifier } from "../model/project.ts";
import { type Doc, jsdocTypeOf } from "./comments.ts";
import { create } from "./create.ts";
import { jsdocType } from "./jsdoc-types.ts";
import type { File, Reader } from "./reader.ts";

const NAMING_TAG = /@(name|event)[ \t]+([\w$]+)([#.])(?:event:)?([\w$-]+)/g;
const NEXT_CODE = /\s*(.{0,200})/y;

/** The member that a comment names, unless that is just what the code after it declares. */
export function virtualMember(
  { source, offset }: Doc,
  file: File,
): { owner: string; name: string; isStatic: boolean } | undefined {
  const [match] = file.isJavaScript ? source.matchAll(NAMING_TAG) : [];
  if (!match) return undefined;
  const [, tag, owner = "", sign, name = ""] = match;
  NEXT_CODE.lastIndex = offset + source.length;
  const isDeclaredNext =
    tag === "name" &&
    NEXT_CODE.exec(file.text)![1]!
      .split(/[^\w$]+/)
      .includes(name);
  return isDeclaredNext ? undefined : { owner, name, isStatic: sign === "." };
}

export function addVirtualMembers(reader: Reader, user: Declaration, scope: Node): void {
  const file = reader.fileOf(scope);
  const { text } = file;
  for (const { index, 2: owner } of file.isJavaScript ? text.matchAll(NAMING_TAG) : []) {
    const [start, end] = [text.lastIndexOf("/**", index), text.indexOf("*/", index)];
    if (owner !== user.name || start < 0 || text.indexOf("*/", start) !== end) continue;
    const doc = reader.comments.at(start, text.slice(start, end + 2), scope);
    const found = virtualMember(doc, file);
    if (!found || !reader.comments.isShown(scope, doc)) continue;

    const modifiers: Modifier[] = found.isStatic ? ["static"] : [];
    const member = create(reader, user, "property", found.name, reader.placeAt(file, index), modifiers);
    const type = jsdocTypeOf(reader, doc, "type", "member");
    if (type) member.type = jsdocType(reader, type, { user, scope });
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
