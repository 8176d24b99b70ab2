/**
 * The exports of CommonJS, UMD and AMD files that the compiler's tables lack.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import {
  dottedName,
  isAssignment,
  isCallOf,
  pathOf,
  statementsIn,
  toArray,
  unwrapValue,
} from "../syntax/nodes.ts";
import { allWrappersIn, type Wrapper, wrappersIn } from "../syntax/wrappers.ts";

/** A node that exports something: under a name, as the whole module (`default`), or with all its properties (`*`). */
export interface AssignedExport {
  name: string;
  node: Node;
  value: Node;
}

/** What a script calls the global object. */
const GLOBAL = /^(?:window|self|global|globalThis|root|this)$/;

/** The function that makes a UMD or an AMD module. */
export function factoryOf(file: ts.SourceFile): Wrapper | undefined {
  return toArray(file.statements)
    .flatMap(wrappersIn)
    .find(({ isFactory }) => isFactory);
}

export function assignedExports(file: ts.SourceFile): AssignedExport[] {
  const own = toArray(file.statements);
  const wrappers = allWrappersIn(own);
  const aliases = new Set(["exports", "module.exports"]);
  for (const [name, argument] of wrappers.flatMap(({ given }) => [...given]))
    if (argument && /\bexports\b/.test(argument.getText()) && name !== "this") aliases.add(name);
  const factory = factoryOf(file);
  const result = factory?.statements.findLast(ts.isReturnStatement)?.expression;
  // A factory may fill in and return the object that it is given.
  const fillsIn = factory?.given.has(pathOf(result)) === true;
  if (fillsIn) aliases.add(pathOf(result));
  const returned = fillsIn ? undefined : result;
  const found: AssignedExport[] = [];
  const globals: AssignedExport[] = [];
  /** `variable` is one that gets the same value, and that the code then goes on with. */
  const visit = (node: Node, variable?: Node): void => {
    if (ts.isParenthesizedExpression(node)) visit(node.expression, variable);
    else if (isCallOf(node, "Object.assign") && aliases.has(pathOf(node.arguments[0]))) {
      for (const value of toArray(node.arguments).slice(1)) found.push({ name: "*", node: value, value });
    } else if (isAssignment(node)) {
      const names = dottedName(node.left) ?? [];
      const [owner, value] = [names.slice(0, -1).join("."), variable ?? unwrapValue(node.right)];
      if (names.join(".") === "module.exports") found.push({ name: "default", node, value });
      else if (aliases.has(owner)) found.push({ name: names.at(-1)!, node, value });
      else if (GLOBAL.test(owner)) globals.push({ name: names.at(-1)!, node, value });
      visit(node.right, variable);
    }
  };
  for (const statement of [own, ...wrappers.map(({ statements }) => statements)]
    .flat()
    .flatMap((each) => statementsIn(each))) {
    if (ts.isExpressionStatement(statement)) visit(statement.expression);
    else if (ts.isVariableStatement(statement))
      for (const { name, initializer } of statement.declarationList.declarations) {
        if (aliases.has(pathOf(initializer))) aliases.add(pathOf(name));
        else if (initializer) visit(initializer, name);
      }
  }
  for (const argument of wrappers.flatMap(({ given }) => [...given.values()])) if (argument) visit(argument);
  if (!factory) return found.length > 0 || file.commonJsModuleIndicator ? found : globals;
  // The rest of a UMD wrapper only passes on what its factory makes.
  const isInside = ({ node }: AssignedExport): boolean =>
    factory.node.pos <= node.pos && node.end <= factory.node.end;
  return [
    ...found.filter(isInside),
    ...(returned ? [{ name: "default", node: returned, value: unwrapValue(returned) }] : []),
  ];
}
