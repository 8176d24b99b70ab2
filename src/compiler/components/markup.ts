/**
 * What the markup of a .vue or .svelte file says, and what the two kinds of file have in common.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import { attachDoc, parseDoc } from "../comments/parse.ts";
import { attributesIn, GENERICS, type ComponentFile } from "../program/component-files.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { readTypeParameters } from "../signatures/type-parameters.ts";
import type { Doc } from "../syntax/doc.ts";
import { toArray } from "../syntax/nodes.ts";
import { dropDeclaration, type Part } from "./parts.ts";

/** The file whose component a node is. */
export function componentFileOf(
  { loaded }: Reader,
  node: Node,
  extension: string,
): ComponentFile | undefined {
  const found = ts.isExportAssignment(node)
    ? loaded.components.get(node.getSourceFile().fileName)
    : undefined;
  return found?.file.endsWith(extension) ? found : undefined;
}

/** The text with its scripts and styles blank. */
export function markupOf({ text, scripts }: ComponentFile): string {
  const withoutScripts = scripts.reduce(
    (rest, { start, end }) => rest.slice(0, start) + " ".repeat(end - start) + rest.slice(end),
    text,
  );
  return withoutScripts.replace(/<style[\s>][^]*?<\/style\s*>/g, (style) => " ".repeat(style.length));
}

/** Reads an HTML comment that starts with a tag as a doc comment. Each character keeps its place. */
function docAt(reader: Reader, tree: SourceFile, offset: number, comment: string): Doc {
  const source = `/** ${comment.slice(4, -3).replace(/@\w+/, (tag) => " ".repeat(tag.length))} */`;
  return reader.docs.at(offset, source, tree.endOfFileToken);
}

/**
 * Gives a file's component its comment, its place and its type parameters. It tells whether the component is shown,
 * and else takes it out of its module.
 */
export function startComponent(
  reader: Reader,
  owner: Declaration,
  node: Node,
  file: ComponentFile,
  given: Doc | undefined,
): boolean {
  const tree = node.getSourceFile();
  const inMarkup = /<!--\s*@component\b[^]*?-->/.exec(markupOf(file));
  const doc = inMarkup ? docAt(reader, tree, inMarkup.index, inMarkup[0]) : given;
  if (!isShown(reader, node, doc)) {
    dropDeclaration(reader, owner, node);
    return false;
  }
  if (owner.place.file === reader.files.of(node).name)
    owner.place = reader.files.placeAt(reader.files.of(node), 0);
  const generics = toArray(tree.statements).find(
    (each) => ts.isFunctionDeclaration(each) && each.name?.text === GENERICS,
  );
  const tags = { doc, taken: new Set<never>() };
  if (generics) owner.typeParameters = readTypeParameters(reader, generics, tags, { owner, scope: generics });
  attachDoc(reader, owner, doc, tags.taken);
  return true;
}

/** The `<slot>` elements, each with the names of the values that it passes. `<!-- @slot … -->` before one describes it. */
export function slotsInMarkup(reader: Reader, tree: SourceFile, file: ComponentFile): Part[] {
  const slots = markupOf(file).matchAll(
    /(?:(<!--\s*@slot\b(?:(?!-->)[^])*-->)\s*)?<slot(?=[\s/>])((?:"[^"]*"|'[^']*'|\{[^}]*\}|[^"'{>])*)>|<!--[^]*?-->/g,
  );
  return [...slots].flatMap(({ 1: comment, 2: written, index }): Part[] => {
    const attributes = attributesIn(written ?? "");
    const doc = comment === undefined ? undefined : docAt(reader, tree, index, comment);
    const isComputed = [":name", "v-bind:name"].some((name) => attributes.has(name));
    if (written === undefined || isComputed || (doc && !isShown(reader, tree.endOfFileToken, doc))) return [];
    const values = [...attributes.keys()]
      .map((name) => name.replace(/^(?:v-bind)?:/, ""))
      .filter((name) => /^(?!v-|(?:name|slot|key)$)[\w$-]+$/.test(name));
    const described = parseDoc(reader, doc);
    return [
      {
        name: attributes.get("name") ?? "default",
        type: values.length > 0 ? [`{ ${values.map(camelCase).join(", ")} }`] : [],
        place: reader.files.placeAt(reader.files.of(tree), index),
        ...(described && { comment: described }),
      },
    ];
  });
}

export function camelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** Says that a form is not read. Its author can do little about that, so it is a note. */
export function reportUnread(reader: Reader, node: Node, what: string, isWholeFile = false): void {
  const { file, line } = reader.files.placeOf(node);
  reader.report(
    "note",
    `${file}${isWholeFile ? "" : `:${line}`}: ${what} is not read, so the component's page lacks what it declares`,
  );
}

/** Reports the blocks that lie in another file, or are in another language. */
export function reportUnreadBlocks(reader: Reader, node: Node, file: ComponentFile): void {
  for (const [tag] of markupOf(file).matchAll(
    /<(?:script|template)\s[^>]*\b(?:src=|lang=["']?(?:pug|jade|coffee))[^>]*>/g,
  ))
    if (!tag.includes("http")) reportUnread(reader, node, tag, true);
}
