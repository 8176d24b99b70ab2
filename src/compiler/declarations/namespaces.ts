/**
 * The members of a namespace, and other statements that no table of exports lists.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { parseDoc } from "../comments/parse.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { commentOf } from "../rules/own-comment.ts";
import { declaredBy, isCallOf, nameText, partsOf, toArray, valueOf } from "../syntax/nodes.ts";
import { declare, type Placement } from "./declare.ts";
import { addExportsOf } from "./place-export.ts";

export function* addNamespaceMembers(
  reader: Reader,
  namespace: Declaration,
  nodes: readonly ts.ModuleDeclaration[],
): Task {
  let depth = 0;
  for (let node: Node = nodes[0]!; !ts.isSourceFile(node); node = node.parent)
    if (ts.isModuleDeclaration(node)) depth++;
  if (depth > LIMITS.namespaceDepth) {
    const message = `namespaces nest over ${LIMITS.namespaceDepth} deep, so the members of ${namespace.name} are left out`;
    return reader.report("limit", message, namespace.place);
  }
  const statements = nodes.flatMap(({ body }) =>
    body && ts.isModuleBlock(body) ? toArray(body.statements) : [],
  );
  // The checker's table for `globalThis` holds the globals of every file.
  if (namespace.name === "globalThis") return declareStatements(reader, statements, { container: namespace });
  const symbol = yield* reader.checker.getSymbolOfNode.gen(nodes[0]!);
  if (symbol) yield* addExportsOf(reader, symbol, namespace, nodes);
  declareUnexported(reader, statements, namespace);
}

/** With `-package` or `-private`, documents what these statements declare and do not export. */
export function declareUnexported(reader: Reader, statements: readonly Node[], container: Container): void {
  const { visibility } = reader.settings;
  if (visibility === "package" || visibility === "private")
    declareStatements(reader, statements, { container, unexported: true });
}

/** Documents what some statements declare, where no table of exports lists it. */
export function declareStatements(
  reader: Reader,
  statements: readonly Node[],
  placement: Omit<Placement, "name">,
): void {
  const nameOf = (node: Node): string => {
    const name = partsOf(node).name!;
    return ts.isStringLiteral(name) ? name.text : nameText(name);
  };
  const isImport = (node: Node): boolean => {
    const value = ts.isBindingElement(node) ? valueOf(node.parent.parent) : valueOf(node);
    return value !== undefined && isCallOf(value, "require");
  };
  const nodes = statements.flatMap(declaredBy).filter((node) => !isImport(node));
  for (const [name, group] of groupBy(nodes, nameOf)) declare(reader, group, { ...placement, name });
}

/** Gives a value that is shown as a namespace the members and the comment of the namespace of its name. */
export function mergeNamespace(
  reader: Reader,
  value: Declaration,
  blocks: readonly ts.ModuleDeclaration[],
): void {
  for (const block of blocks) reader.registry.claim(block, value);
  reader.later("declare", value, addNamespaceMembers(reader, value, blocks));
  reader.during("tags", value, () => {
    const comment = joinComments([
      value.comment,
      ...blocks.map((block) => parseDoc(reader, commentOf(reader, block))),
    ]);
    if (comment) value.comment = comment;
  });
}
