/**
 * The type of a value that has none written.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Type as CheckerType } from "typescript/sync";
import { LIMITS } from "../../support/limits.ts";
import { typeOfSymbol } from "../checker/answers.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { localDeclaration, resultsOf } from "../syntax/local-values.ts";
import { descriptorOf, dottedName, initializerOf, toArray, valueOf, partsOf } from "../syntax/nodes.ts";

/** The class in `new Name<T>()`. The checker knows no constructor function, and no package that is not installed. */
export function constructedBy(reader: Reader, node: Node | undefined): string | undefined {
  if (!node || !ts.isNewExpression(node)) return undefined;
  // A function that returns a value of its own gives that, even to `new`.
  const made = localDeclaration(node.expression);
  if (made && resultsOf(valueOf(made) ?? made).some((result) => !ts.isNewExpression(result)))
    return undefined;
  const name = dottedName(node.expression)?.join(".");
  const list = toArray(node.typeArguments).map((argument) => reader.files.textOf(argument));
  return name && list.length > 0 ? `${name}<${list.join(", ")}>` : name;
}

/** Whether code nests past the limit. The checker's work on nested literals grows much faster than their depth. */
export function nestsTooDeep(code: string): boolean {
  if (code.length < 2 * LIMITS.typeDepth) return false;
  let depth = 0;
  for (const [sign] of code.matchAll(/[[{]|[\]}]|"[^"\n]*"?|'[^'\n]*'?|`[^`]*`?/g)) {
    if (sign === "]" || sign === "}") depth--;
    else if ((sign === "[" || sign === "{") && ++depth > LIMITS.typeDepth) return true;
  }
  return false;
}

export function* typeOfValue(reader: Reader, node: Node): Task<CheckerType | undefined> {
  const { checker } = reader;
  // What is being assigned has no type yet, but the property that the assignment declares has.
  const assigned = ts.isBinaryExpression(node)
    ? yield* checker.getSymbolAtLocation.gen(node.left)
    : undefined;
  if (assigned) return yield* typeOfSymbol(reader, assigned);
  const part = descriptorOf(node) ? initializerOf(node) : (partsOf(node).name ?? initializerOf(node));
  return part && (yield* checker.getTypeAtLocation.gen(part));
}
