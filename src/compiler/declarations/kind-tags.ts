/**
 * In TypeScript, `@interface`, `@class`, `@namespace` and `@enum` show an alias or a value as that kind of thing.
 * @module
 */
import { isMember, typeText } from "../../model/entities.ts";
import type { Declaration, Kind } from "../../model/project.ts";
import type { Reader } from "../reader/reader.ts";
import { changeKind } from "../rules/traits.ts";
import { hasTag, type Doc } from "../syntax/doc.ts";

export function showAsTagged(reader: Reader, declaration: Declaration, doc: Doc | undefined): void {
  const kinds: Kind[] = declaration.kind === "type" ? ["interface"] : ["class", "enum", "namespace"];
  const kind = kinds.find((each) => hasTag(doc, each));
  // Its members are known only when the checker has been asked.
  if (kind && !reader.files.of(doc!.scope).isJavaScript)
    reader.during("tags", declaration, () => change(declaration, kind));
}

function change(declaration: Declaration, kind: Kind): void {
  // Without members, its type or its signatures are all that there is to show.
  if (declaration.members.length === 0 || declaration.signatures.length > 0) return;
  declaration.writtenAs = declaration.kind;
  changeKind(declaration, kind);
  for (const member of kind === "enum" || kind === "namespace" ? declaration.members.filter(isMember) : []) {
    member.modifiers = [];
    if (kind === "namespace") member.kind = member.kind === "method" ? "function" : "constant";
    else {
      member.kind = "enum-member";
      if (member.type && /^["'\d-]/.test(typeText(member.type))) member.value ??= typeText(member.type);
      delete member.type;
    }
  }
}
