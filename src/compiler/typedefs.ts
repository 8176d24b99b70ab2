/**
 * The types that JavaScript declares in comments, with `@typedef` and `@callback`.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../comment/sections.ts";
import { type Doc, tagsIn } from "./comments.ts";
import { create } from "./create.ts";
import { fieldFromTag } from "./fields.ts";
import { jsdocType } from "./jsdoc-types.ts";
import type { Use } from "./names.ts";
import type { Container, Reader } from "./reader.ts";
import { readTypeParameters, signatureFromTags, type Tags } from "./signatures.ts";

const declares = ({ tag }: Section): boolean => tag === "typedef" || tag === "callback";

/** The part of its comment that a typedef's node was made from, and the tag that names it. */
function partOf(reader: Reader, node: Node): { doc: Doc; head: Section } | undefined {
  const file = reader.fileOf(node);
  const offset = file.text.lastIndexOf("/**", node.pos);
  const whole = reader.comments.at(
    offset,
    file.text.slice(offset, file.text.indexOf("*/", node.pos) + 2),
    node,
  );
  const heads = whole.sections.filter(declares);
  const { line } = reader.placeAt(file, node.pos);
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
export function importedBy(reader: Reader, node: Node): Pick<Use, "names" | "module" | "scope"> | undefined {
  if (node.kind !== ts.SyntaxKind.JSTypeAliasDeclaration || reader.declared.get(node)) return undefined;
  const head = partOf(reader, node)?.head;
  const [, module, name] =
    /^import\(\s*["']([^"']+)["']\s*\)\.([\w$.]+)(?:<.*>)?$/.exec(head?.type ?? "") ?? [];
  const isSame = name === head?.subject || name === "default" || name?.endsWith(`.${head?.subject}`);
  return module && name && isSame ? { module, names: name.split("."), scope: node } : undefined;
}

export function declareTypedef(reader: Reader, node: Node, container: Container): void {
  if (reader.declared.has(node)) return;
  reader.declared.set(node, undefined);
  const part = partOf(reader, node);
  if (!part || importedBy(reader, node)) return;
  const { doc, head } = part;
  const name = head.subject!;
  if (!reader.comments.isShown(node, doc)) return reader.extraction.scopes.omit(container.id, name);

  const declaration = create(reader, container, "type", name, head.passage.placeAt(head.at), []);
  // The compiler takes `Class~Type` for a second declaration of `Class`.
  if (!name.includes("~")) reader.declared.set(node, declaration);
  const site = { user: declaration, scope: node };
  if (head.tag === "callback") {
    declaration.signatures = [signatureFromTags(reader, doc, site)];
    return;
  }

  const tags: Tags = { doc, taken: new Set() };
  declaration.typeParameters = readTypeParameters(reader, undefined, tags, site);
  for (const tag of tagsIn(doc, "property")) {
    if (tag.subject === undefined) continue;
    tags.taken.add(tag);
    const { type, optional, comment, default: value } = fieldFromTag(reader, doc, tag, tag.subject, site);
    const member = create(
      reader,
      declaration,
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
  const written = head.type ?? tagsIn(doc, "type")[0]?.type ?? "object";
  declaration.type = jsdocType(
    reader,
    written,
    site,
    declaration.typeParameters.map((parameter) => parameter.name),
  );
  reader.comments.attach(declaration, doc, tags.taken);
}
