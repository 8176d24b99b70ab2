/**
 * Members that JavaScript declares by assigning them. The checker misses some, so they are read from the syntax.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { append, cached } from "../model/collections.ts";
import { type MemberNode, membersOfObject } from "./members.ts";
import type { Reader } from "./reader.ts";
import { dottedName, isAssignment, isCallOf, listOf, quoteIfNeeded, unwrap } from "./syntax.ts";

/** The members that one statement gives to an object, with that object's dotted name. */
function assignedBy(statement: Node): [owner: string, members: Omit<MemberNode, "isStatic">[]] | undefined {
  if (!ts.isExpressionStatement(statement)) return undefined;
  const { expression: node } = statement;
  if (isAssignment(node)) {
    const names = dottedName(node.left) ?? [];
    const value = unwrap(node.right);
    if (names.at(-1) === "prototype")
      return [names.join("."), ts.isObjectLiteralExpression(value) ? membersOfObject(value) : []];
    return names.length > 1
      ? [names.slice(0, -1).join("."), [{ node, name: names.at(-1)!, kind: "property" }]]
      : undefined;
  }
  if (!ts.isCallExpression(node) || node.arguments.length < 2) return undefined;
  const [target, second] = [dottedName(node.arguments[0]!)?.join(".") ?? "", node.arguments[1]!];
  if (isCallOf(node, "Object.defineProperty") && ts.isStringLiteral(second))
    return [target, [{ node, name: quoteIfNeeded(second.text), kind: "property" }]];
  if (!ts.isObjectLiteralExpression(second)) return undefined;
  if (isCallOf(node, "Object.assign") || isCallOf(node, "Object.defineProperties"))
    return [target, membersOfObject(second)];
  return undefined;
}

/** The `this.name = value` of a constructor's body, also within its branches. */
export function assignedInConstructor(body: Node | undefined, depth = 0): MemberNode[] {
  if (!body || depth > 10) return [];
  if (ts.isBlock(body))
    return listOf(body.statements).flatMap((statement) => assignedInConstructor(statement, depth + 1));
  if (ts.isIfStatement(body))
    return [body.thenStatement, body.elseStatement].flatMap((branch) =>
      assignedInConstructor(branch, depth + 1),
    );
  const [owner, members = []] = assignedBy(body) ?? [];
  return owner === "this" ? members.map((member) => ({ ...member, isStatic: false })) : [];
}

/** The `Name.member = value` and `Name.prototype.member = value` beside the declaration of a name. */
export function assignedTo(reader: Reader, declaration: Node, name: string): MemberNode[] {
  let block = declaration.parent;
  while (!ts.isSourceFile(block) && !ts.isModuleBlock(block)) block = block.parent;
  const { statements } = block;
  const byOwner = cached(reader.assignments, block, () => {
    const found = new Map<string, MemberNode[]>();
    for (const statement of statements) {
      const [owner = "", members = []] = assignedBy(statement) ?? [];
      const isStatic = !owner.endsWith(".prototype");
      for (const member of members)
        if (member.name !== "constructor")
          append(found, owner.replace(/\.prototype$/, ""), { ...member, isStatic });
    }
    return found;
  });
  return byOwner.get(name) ?? [];
}
