/**
 * The types that JavaScript declares in comments, with `@typedef` and `@callback`.
 * @module
 */
import type { Node } from "typescript/ast";
import { attachDoc } from "../comments/parse.ts";
import { fieldFromTag } from "../fields/written-fields.ts";
import { create } from "../members/create.ts";
import { importedBy, typedefComment } from "../names/typedef-comments.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { isShown } from "../rules/audience.ts";
import { signatureFromTags } from "../signatures/signatures.ts";
import { readTypeParameters } from "../signatures/type-parameters.ts";
import { tagsIn, type DocInUse } from "../syntax/doc.ts";
import { partsOf } from "../syntax/nodes.ts";
import { jsdocType } from "../types/jsdoc-type.ts";
import type { TypeContext } from "../types/print-type.ts";
import { readComputed } from "./aliases.ts";

export function declareTypedef(reader: Reader, node: Node, container: Container): void {
  if (reader.registry.isDecided(node)) return;
  reader.registry.hide(node);
  const part = typedefComment(reader, node);
  if (!part || importedBy(reader, node)) return;
  const { doc, head } = part;
  const name = head.subject!;
  if (!isShown(reader, node, doc)) return reader.facts.omit(container.id, name);

  const declaration = create(reader, container, "type", name, head.passage.placeAt(head.at), []);
  // The compiler takes `Class~Type` for a second declaration of `Class`.
  if (!name.includes("~")) reader.registry.claim(node, declaration);
  const context = { owner: declaration, scope: node };
  if (head.tag === "callback") {
    declaration.signatures = [signatureFromTags(reader, doc, context)];
    return;
  }

  const tags: DocInUse = { doc, taken: new Set() };
  declaration.typeParameters = readTypeParameters(reader, undefined, tags, context);
  addPropertyTags(reader, tags, context);
  const written = head.type ?? tagsIn(doc, "type")[0]?.type ?? "object";
  declaration.type = jsdocType(
    reader,
    written,
    context,
    declaration.typeParameters.map((parameter) => parameter.name),
  );
  attachDoc(reader, declaration, doc, tags.taken);
  const { type } = partsOf(node);
  if (type && declaration.members.length === 0 && /[<&]/.test(written))
    reader.later("infer", declaration, readComputed(reader, type, context));
}

/** Makes a member of each `@property` tag. */
export function addPropertyTags(reader: Reader, { doc, taken }: DocInUse, context: TypeContext): void {
  for (const tag of tagsIn(doc, "property")) {
    if (tag.subject === undefined) continue;
    taken.add(tag);
    const { type, optional, comment, default: value } = fieldFromTag(reader, doc!, tag, tag.subject, context);
    const member = create(
      reader,
      context.owner,
      "property",
      tag.subject,
      tag.passage.placeAt(tag.at),
      optional ? ["optional"] : [],
    );
    Object.assign(
      member,
      type.length > 0 && { type },
      comment && { comment },
      value !== undefined && { value },
    );
  }
}
