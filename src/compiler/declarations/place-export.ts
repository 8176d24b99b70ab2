import { basename } from "node:path";
import type { Node } from "typescript/ast";
import type { Symbol } from "typescript/sync";
import type { Declaration, Mention, Reexport } from "../../model/project.ts";
import { IDENTIFIER } from "../../support/identifiers.ts";
import { COMPONENT_EXTENSION, withoutExtension } from "../../support/paths.ts";
import { capitalize } from "../../support/words.ts";
import { attachDoc, parseDoc } from "../comments/parse.ts";
import { create } from "../members/create.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { isShown } from "../rules/audience.ts";
import { commentOf, fileCommentOf } from "../rules/own-comment.ts";
import { namingOf, parseNamePath } from "../syntax/name-tags.ts";
import { isFunctionValue, isInNamespace, isWithinNode, partsOf, valueOf } from "../syntax/nodes.ts";
import { declare, hasOtherComment } from "./declare.ts";
import { listExports, sortedBySource, type Export } from "./list-exports.ts";
import * as ts from "typescript/ast";

/** Documents an export in a container, or if it already has a home, lists it there as a link. */
export function placeExport(
  reader: Reader,
  container: Container,
  found: Export,
  isNeverValue = found.isTypeOnly,
): void {
  const { nodes, doc } = found;
  const file = nodes.find(ts.isSourceFile);
  const isHomeless = file
    ? !reader.registry.modules.has(file) && !reader.registry.isDecided(file)
    : nodes.some((node) => !reader.registry.isDecided(node));
  if (isHomeless && file) declareModuleNamespace(reader, container, found, file);
  else if (isHomeless) {
    const isDefault = found.name === "default";
    declare(reader, nodes, {
      name: isDefault ? nameOfDefault(reader, nodes[0]!) : found.name,
      container,
      doc,
      isTypeOnly: isNeverValue,
      modifiers: isDefault ? ["default"] : [],
    });
    // The declaration's own comment is shown in its place, so that of the export needs a row of its own.
    if (doc && hasOtherComment(reader, nodes, doc)) listAsLink(reader, container, found);
  } else listAsLink(reader, container, found);
}

function listAsLink(reader: Reader, container: Container, found: Export): void {
  const { nodes, doc } = found;
  const sources = found.outside
    ? [found.outside]
    : reader.registry.targetsOf(nodes).map(({ id, name }) => ({ text: name, target: id }));
  const comment = sources.length > 0 ? parseDoc(reader, doc) : undefined;
  const isOwnDefault = (source: Mention): boolean =>
    found.name === "default" && markDefault(container, source);
  const reexports = sources
    .filter((source) => comment || !isOwnDefault(source))
    .map((source): Reexport => ({
      name: found.name,
      source,
      ...(found.isTypeOnly && { typeOnly: true }),
      ...(comment && { comment }),
    }));
  if (reexports.length > 0) (container.reexports ??= []).push(...reexports);
}

/** A declaration that its module exports both by name and as the default is shown once. */
function markDefault(container: Container, { target }: Mention): boolean {
  const own = container.members.find(({ id }) => id === target);
  own?.modifiers.push("default");
  return own !== undefined;
}

/** The name that a default export has in its file, else the file's. JSDoc's tags may name a class, and what has no name. */
function nameOfDefault(reader: Reader, node: Node): string {
  const { kind, written } = (reader.files.of(node).isJavaScript && namingOf(commentOf(reader, node))) || {};
  const tagged = [parseNamePath(written ?? "").name].find((name) => IDENTIFIER.test(name));
  const value = valueOf(node);
  const name =
    partsOf(node).name ?? (value && !ts.isPropertyAccessExpression(value) ? partsOf(value).name : undefined);
  const isMade =
    value &&
    (kind === "class" || kind === "namespace") &&
    !isFunctionValue(value) &&
    !ts.isClassExpression(value);
  // A component is known by its file, whatever its build has called it.
  const file = withoutExtension(node.getSourceFile().fileName);
  const isComponent = COMPONENT_EXTENSION.test(file);
  if (name && ts.isIdentifier(name) && !(tagged && isMade) && !isComponent) return name.text;
  if (tagged) return tagged;
  const stem = basename(file.replace(/(?:\/index)?\.(?:vue|svelte)$/, "")).replace(
    /[-_.]+(\w)/g,
    (_, letter: string) => letter.toUpperCase(),
  );
  return !IDENTIFIER.test(stem) || stem === "index" ? "default" : isComponent ? capitalize(stem) : stem;
}

/** `export * as name` of a file that is not an input, and so has no page of its own. */
function declareModuleNamespace(
  reader: Reader,
  container: Container,
  { name, symbol, doc }: Export,
  file: ts.SourceFile,
): void {
  const own = fileCommentOf(reader, reader.files.of(file));
  reader.registry.hide(file);
  if (!isShown(reader, file, own)) return;
  const namespace = create(
    reader,
    container,
    "namespace",
    name,
    reader.files.placeAt(reader.files.of(file), 0),
    [],
  );
  reader.registry.claim(file, namespace);
  attachDoc(reader, namespace, doc ?? own);
  reader.later("reexport", namespace, addExportsOf(reader, symbol!, namespace));
}

/** Fills a namespace. `blocks` are its parts that are shown, when it is written with the `namespace` keyword. */
export function* addExportsOf(
  reader: Reader,
  symbol: Symbol,
  namespace: Declaration,
  blocks?: readonly Node[],
): Task {
  const exports = yield* listExports(reader, symbol, (file) => !reader.registry.modules.has(file));
  for (const found of sortedBySource(exports)) {
    if (blocks && !isFromShownBlock(reader, found)) continue;
    // An alias waits until the namespace that declares its target has given that a home.
    const isAlias =
      blocks &&
      found.nodes.some((node) => isInNamespace(node) && !blocks.some((block) => isWithinNode(node, block)));
    if (isAlias) reader.during("reexport", namespace, () => placeExport(reader, namespace, found));
    else placeExport(reader, namespace, found);
  }
}

/** A namespace's table of exports also holds the statics of its class, and what its hidden parts declare. */
function isFromShownBlock({ registry }: Reader, found: Export): boolean {
  const [first] = found.nodes;
  if (!first) return found.outside?.origin !== undefined;
  if (ts.isSourceFile(first)) return true;
  if (ts.isClassLikeDeclaration(first.parent) || ts.isBinaryExpression(first)) return false;
  let block = first.parent;
  while (!ts.isModuleDeclaration(block) && !ts.isSourceFile(block)) block = block.parent;
  return !registry.isLeftOut(block);
}
