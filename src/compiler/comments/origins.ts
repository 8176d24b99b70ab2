/**
 * Declarations that only stand for something else, such as `const b = a`, `{ a }` or `memo(Inner)`.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { SymbolFlags, TypeFlags, type Symbol, type Type as CheckerType } from "typescript/sync";
import { allPropertiesOf, typeOfSymbol } from "../checker/answers.ts";
import { signaturesOf, variantsOf } from "../checker/shapes.ts";
import { isBuiltIn, isTypeDeclaration, meaningOf } from "../checker/symbols.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment, shownNodes } from "../rules/audience.ts";
import { withLackingParts } from "../rules/lending.ts";
import { commentOf } from "../rules/own-comment.ts";
import { hasDescription, type Doc } from "../syntax/doc.ts";
import {
  annotationOf,
  dottedName,
  hasModifier,
  isCallOf,
  isComponentName,
  isFunctionValue,
  nameText,
  partsOf,
  toArray,
  unwrapValue,
  valueOf,
  withoutCasts,
} from "../syntax/nodes.ts";
import { docOfSymbol } from "./symbol-docs.ts";

/** A comment with the parts that it lacked filled in, and the last node on the way that they came from. */
export interface Traced {
  doc: Doc | undefined;
  origin: Node;
  /** The comment to use when the origin is overloaded and this value is shown without signatures. */
  ofOverloads?: Doc | undefined;
}

/** Follows a declaration to what it stands for, and takes from there each part of the comment that it lacks. */
export function* traceOrigin(reader: Reader, node: Node, name: string, own: Doc | undefined): Task<Traced> {
  const traced: Traced = { doc: own, origin: node };
  // Aliases may go round in a circle.
  for (const passed = new Set<Node>(); !passed.has(traced.origin);) {
    passed.add(traced.origin);
    const source = sourceOf(traced.origin);
    if (!source) break;
    if (isFunctionValue(source))
      return { doc: withLackingParts(traced.doc, commentOf(reader, source), name), origin: source };
    const symbol = yield* symbolOf(reader, source);
    if (!symbol || !(yield* isOriginOf(reader, traced.origin, source, symbol))) break;
    const isWanted = (each: Node): boolean =>
      ts.isTypeAliasDeclaration(node) ? !isValueNode(each) || ts.isClassDeclaration(each) : isValueNode(each);
    const nodes = reader.files.ownNodes(symbol).filter(isWanted);
    // A module's comment is about its file, and a built-in's is not about what merely holds it.
    if (isBuiltIn(symbol) || (nodes.length === 0 && symbol.flags & SymbolFlags.ValueModule)) break;
    const lender =
      nodes.length === 0
        ? yield* docOfSymbol(reader, symbol, node)
        : firstComment(reader, shownNodes(reader, nodes));
    const doc = withLackingParts(traced.doc, lender, name);
    const signatures = nodes.filter((each) => partsOf(each).parameters && !ts.isAccessorDeclaration(each));
    if (signatures.length > 1) return { ...traced, ofOverloads: doc };
    traced.doc = doc;
    if (nodes.length === 0) break;
    traced.origin = nodes[0]!;
  }
  return traced;
}

function isValueNode(node: Node): boolean {
  return !isTypeDeclaration(node) && !ts.isModuleDeclaration(node) && !ts.isSourceFile(node);
}

/** Whether a declaration may stand for another. One with a description and a type of its own needs nothing from it. */
export function mayStandForAnother(node: Node, doc: Doc | undefined): boolean {
  const written = annotationOf(node);
  const hasOwnType =
    written !== undefined && !ts.isTypeQueryNode(written) && !ts.isTypeAliasDeclaration(node);
  // A property with a type of its own that may be assigned to only starts out with its value.
  const isSlot = ts.isPropertyDeclaration(node) && !hasModifier(node, SyntaxKind.ReadonlyKeyword);
  return !(hasOwnType && (isSlot || hasDescription(doc))) && sourceOf(node) !== undefined;
}

/** The name, the element of a pattern or the wrapped function that a declaration takes its value from. */
function sourceOf(node: Node): Node | undefined {
  if (ts.isShorthandPropertyAssignment(node)) return node;
  if (ts.isBindingElement(node))
    return ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken ? node : undefined;
  if (ts.isParameterDeclaration(node) || ts.isEnumMember(node)) return undefined;
  const written = annotationOf(node);
  if (written && ts.isTypeQueryNode(written) && !partsOf(node).parameters) return written.exprName;
  if (ts.isTypeAliasDeclaration(node))
    return written && ts.isTypeReferenceNode(written) && !written.typeArguments
      ? written.typeName
      : undefined;
  const value = withoutCasts(valueOf(node));
  if (!value) return undefined;
  return ts.isCallExpression(value) ? wrappedBy(value, node) : isPath(value) ? value : undefined;
}

function isPath(node: Node): boolean {
  return ts.isPropertyAccessExpression(node) || (ts.isIdentifier(node) && node.text !== "undefined");
}

/**
 * What a call gives back in another form. `Object.assign` and `bind` do so by definition. Of other calls the types
 * cannot tell `memo(Inner)` from `not(isEven)`, so only a component, which has a capital, counts as wrapped.
 */
function wrappedBy(call: ts.CallExpression, declaration: Node): Node | undefined {
  const { expression: callee } = call;
  if (ts.isPropertyAccessExpression(callee) && callee.name.text === "bind" && isPath(callee.expression))
    return callee.expression;
  const [first, ...others] = toArray(call.arguments).map((argument) => withoutCasts(unwrapValue(argument))!);
  if (!first) return undefined;
  if (ts.isCallExpression(first)) return wrappedBy(first, declaration);
  const isComponent = (node: Node): boolean => isComponentName(dottedName(node)?.at(-1) ?? "");
  if (isCallOf(call, "Object.assign")) return isPath(first) || isFunctionValue(first) ? first : undefined;
  const { name } = partsOf(declaration);
  if (isFunctionValue(first)) return !name || isComponent(name) ? first : undefined;
  // The function that draws a component may have a name in lower case.
  const isWrapped = isComponent(first) || (name && isComponent(name) && ts.isIdentifier(first));
  return isWrapped && !others.some(isComponent) ? first : undefined;
}

function* symbolOf(reader: Reader, source: Node): Task<Symbol | undefined> {
  const { checker } = reader;
  let symbol: Symbol | undefined;
  if (ts.isShorthandPropertyAssignment(source))
    symbol = yield* checker.getShorthandAssignmentValueSymbol.gen(source);
  else if (ts.isBindingElement(source))
    symbol = yield* checker.getPropertyOfType.gen(
      yield* checker.getTypeAtLocation.gen(source.parent),
      nameText(source.propertyName ?? source.name!),
    );
  else symbol = yield* checker.getSymbolAtLocation.gen(source);
  return symbol && (yield* meaningOf(reader, symbol)).symbol;
}

/**
 * A constant is whatever it names. A property or a variable may only start out with a value, as `size = DEFAULT_SIZE`
 * does, so it stands for nothing but a function, a class or its namesake.
 */
function* isOriginOf(reader: Reader, node: Node, source: Node, symbol: Symbol): Task<boolean> {
  if (symbol.declarations.some(({ kind }) => kind === SyntaxKind.Parameter) && ts.isBinaryExpression(node))
    return false;
  const value = withoutCasts(valueOf(node));
  if (value && ts.isCallExpression(value) && dottedName(value.expression)?.join(".") !== "Object.assign")
    return source.parent === value.expression || (yield* passesPropsOn(reader, node, value, symbol));
  const isConstant = ts.isVariableDeclaration(node)
    ? (node.parent.flags & ts.NodeFlags.Constant) !== 0
    : isExportedValue(node);
  if (
    isConstant ||
    source === node ||
    ts.isTypeAliasDeclaration(node) ||
    symbol.flags & (SymbolFlags.Function | SymbolFlags.Method | SymbolFlags.Class)
  )
    return true;
  const { name } = ts.isBinaryExpression(node) ? partsOf(node.left) : partsOf(node);
  if (name && nameText(name) === symbol.name) return true;
  return (yield* signaturesOf(reader, yield* typeOfSymbol(reader, symbol))).length > 0;
}

/** Whether a call gives a component that takes some of the props of the one that it is given. */
function* passesPropsOn(reader: Reader, declaration: Node, call: Node, wrapped: Symbol): Task<boolean> {
  const { checker } = reader;
  function* propsOf(type: CheckerType): Task<string[] | undefined> {
    const [signature] = yield* signaturesOf(reader, type);
    if (!signature?.parameters.length) return signature && [];
    const variants = yield* variantsOf(reader, yield* checker.getParameterType.gen(signature, 0));
    const properties = yield* inParallel(variants, (variant) => allPropertiesOf(reader, variant));
    return properties.flat().map(({ name }) => name);
  }
  const [given, result] = [yield* typeOfSymbol(reader, wrapped), yield* checker.getTypeAtLocation.gen(call)];
  const inner = yield* propsOf(given);
  const { name } = partsOf(declaration);
  const isComponent =
    (!name || isComponentName(nameText(name))) && !/^[a-z]/.test(wrapped.name.replace("default", ""));
  // A wrapper from a package that is not installed says nothing of its result.
  if (result.flags & TypeFlags.Any)
    return isComponent && (inner !== undefined || (given.flags & TypeFlags.Any) !== 0);
  const outer = yield* propsOf(result);
  if (!inner || !outer) return false;
  // A wrapper may also supply all the props itself.
  return outer.some((each) => inner.includes(each)) || (isComponent && outer.length === 0);
}

function isExportedValue(node: Node): boolean {
  return (
    ts.isExportAssignment(node) ||
    (ts.isBinaryExpression(node) && /^(?:module|exports)$/.test(dottedName(node.left)?.[0] ?? ""))
  );
}
