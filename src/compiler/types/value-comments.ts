import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { Reader } from "../state/reader.ts";
import type { Doc } from "../syntax/doc.ts";
import { localDeclaration, membersOfResult, membersOfValue, MOST_STEPS } from "../syntax/local-values.ts";
import type { MemberNode } from "../syntax/member-nodes.ts";
import { withOptionalParts, valueOf } from "../syntax/nodes.ts";

/** The comment of an object's entry. `{ name }` has that of what it names. */
export function docOfEntry({ docs }: Reader, node: Node): Doc | undefined {
  const own = docs.of(node);
  const named = !own && ts.isShorthandPropertyAssignment(node) ? localDeclaration(node.name) : undefined;
  return named && docs.isShown(named) ? docs.of(named) : own;
}

/** The names that the type which is inferred for a declaration has, and must not show. */
export function hiddenInValue(reader: Reader, declaration: Node): Set<string> {
  const all: MemberNode[] = [];
  const visit = (node: Node, depth: number): void => {
    const value = valueOf(node) ?? node;
    const members = withOptionalParts(value).body ? membersOfResult(value) : membersOfValue(value);
    all.push(...members);
    if (depth < MOST_STEPS) for (const member of members) visit(member.node, depth + 1);
  };
  if (/@(?:internal|hidden|ignore|private)\b|\bprivate /.test(reader.fileOf(declaration).text))
    visit(declaration, 0);
  const hidden = new Set(all.map(({ name }) => name));
  for (const { name, node } of all) if (reader.docs.isShown(node)) hidden.delete(name);
  return hidden;
}
