/**
 * The functions that JavaScript wraps its code in, and that run as the file loads.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { dottedName, isFunctionValue, toArray } from "./nodes.ts";

export interface Wrapper {
  node: ts.ArrowFunction | ts.FunctionExpression;
  statements: Node[];
  /** What it is called with, by the name that it has inside. That includes `this`. */
  given: Map<string, Node | undefined>;
  /** Set for the function that a UMD or AMD wrapper is given. What it returns is the module. */
  isFactory: boolean;
}

function bare(node: Node): Node {
  if (ts.isParenthesizedExpression(node) || ts.isVoidExpression(node)) return bare(node.expression);
  return ts.isPrefixUnaryExpression(node) ? bare(node.operand) : node;
}

/** The function that a statement invokes at once, and the factories that it passes to that or to `define`. */
export function wrappersIn(statement: Node): Wrapper[] {
  const call = ts.isExpressionStatement(statement) ? bare(statement.expression) : undefined;
  if (!call || !ts.isCallExpression(call)) return [];
  const callee = bare(call.expression);
  const setsThis = ts.isPropertyAccessExpression(callee) && callee.name.text === "call";
  const invoked = setsThis ? bare(callee.expression) : callee;
  if (!isFunctionValue(invoked) && dottedName(invoked)?.join() !== "define") return [];
  const [self, ...given] = [...(setsThis ? [] : [undefined]), ...toArray(call.arguments).map(bare)];
  return [invoked, ...given].filter(isFunctionValue).map((node) => {
    const isFactory = node !== invoked;
    const named = toArray(node.parameters).map(({ name }, index): [string, Node | undefined] => [
      dottedName(name)?.[0] ?? "",
      isFactory ? undefined : given[index],
    ]);
    if (!ts.isArrowFunction(node)) named.push(["this", isFactory ? undefined : self]);
    const statements = ts.isBlock(node.body) ? toArray(node.body.statements) : [];
    return { node, statements, given: new Map(named), isFactory };
  });
}

/** The wrappers among some statements, and those within them. */
export function allWrappersIn(statements: readonly Node[]): Wrapper[] {
  return statements.flatMap(wrappersIn).flatMap((wrapper) => [wrapper, ...allWrappersIn(wrapper.statements)]);
}

/** The statements of a file, and those of its wrappers. */
export function unwrappedStatements(file: ts.SourceFile): Node[] {
  const own = toArray(file.statements);
  return [...own, ...allWrappersIn(own).flatMap(({ statements }) => statements)];
}
