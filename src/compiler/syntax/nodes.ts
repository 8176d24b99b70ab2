/**
 * Small questions about syntax trees.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { cached } from "../../support/collections.ts";
import { IDENTIFIER, isBindable } from "../../support/identifiers.ts";
import { LIMITS } from "../../support/limits.ts";

/** The parts that declarations of many kinds may have. The compiler's nodes give `undefined` for one that is missing. */
export interface Parts extends Node {
  readonly name?: Node;
  readonly modifiers?: readonly Node[];
  readonly type?: Node;
  readonly initializer?: Node;
  readonly postfixToken?: Node;
  readonly questionToken?: Node;
  readonly dotDotDotToken?: Node;
  readonly typeParameters?: readonly ts.TypeParameterDeclaration[];
  readonly parameters?: readonly ts.ParameterDeclaration[];
  readonly heritageClauses?: readonly ts.HeritageClause[];
  readonly members?: readonly Node[];
  readonly body?: Node;
}

export function partsOf(node: Node): Parts {
  return node;
}

/** A plain array. The compiler's own lists make each item on demand, so their iterators and array methods are slow. */
export function toArray<T>(nodes: readonly T[] | undefined): T[] {
  const items: T[] = [];
  for (let index = 0; nodes && index < nodes.length; index++) items.push(nodes.at(index)!);
  return items;
}

/** Whether the compiler made the node from a JSDoc comment. This stage reads those comments itself. */
export function isFromComment(node: Node): boolean {
  return (node.flags & ts.NodeFlags.Reparsed) !== 0;
}

/** The type that is written in the code. */
export function annotationOf(node: Node): Node | undefined {
  const { type } = partsOf(node);
  return type && !isFromComment(type) ? type : undefined;
}

export function hasModifier(node: Node, kind: SyntaxKind): boolean {
  const { modifiers } = partsOf(node);
  return modifiers !== undefined && toArray(modifiers).some((modifier) => modifier.kind === kind);
}

export function isOptional(node: Node): boolean {
  const { postfixToken, questionToken } = partsOf(node);
  return (postfixToken ?? questionToken)?.kind === SyntaxKind.QuestionToken;
}

/** `a.b.c` as its names; nothing if the node is any other expression. */
export function dottedName(node: Node): string[] | undefined {
  if (ts.isIdentifier(node)) return [node.text];
  const names: string[] = [];
  let current = node;
  while (ts.isQualifiedName(current) || ts.isPropertyAccessExpression(current)) {
    names.unshift(ts.isQualifiedName(current) ? current.right.text : current.name.text);
    current = ts.isQualifiedName(current) ? current.left : current.expression;
  }
  if (current.kind === SyntaxKind.ThisKeyword) return ["this", ...names];
  return ts.isIdentifier(current) ? [current.text, ...names] : undefined;
}

/** A dotted name as text. It is empty for any other node. */
export function pathOf(node: Node | undefined): string {
  return (node && dottedName(node)?.join(".")) ?? "";
}

/** A property's name as it would be written. */
export function quoteIfNeeded(name: string): string {
  return IDENTIFIER.test(name) || /^\d+$/.test(name) ? name : JSON.stringify(name);
}

/** The text of a name: an identifier, a quoted or computed key, or a destructuring pattern. */
export function nameText(name: Node): string {
  if (ts.isIdentifier(name) || ts.isPrivateIdentifier(name) || ts.isNumericLiteral(name)) return name.text;
  if (ts.isStringLiteral(name) || ts.isNoSubstitutionTemplateLiteral(name)) return quoteIfNeeded(name.text);
  if (ts.isComputedPropertyName(name))
    return ts.isStringLiteral(name.expression)
      ? nameText(name.expression)
      : `[${dottedName(name.expression)?.join(".") ?? name.expression.getText().replace(/\s+/g, " ")}]`;
  if (!ts.isObjectBindingPattern(name) && !ts.isArrayBindingPattern(name)) return "";
  const names = toArray(name.elements).map((element) => {
    const key = element.propertyName ?? element.name;
    // Only a name that can be bound can stand alone in a pattern.
    const local =
      key && key !== element.name && !(ts.isIdentifier(key) && isBindable(key.text))
        ? `: ${nameText(element.name!)}`
        : "";
    return key ? (element.dotDotDotToken ? "..." : "") + nameText(key) + local : "";
  });
  if (ts.isArrayBindingPattern(name)) return `[${names.join(", ")}]`;
  return names.length > 0 ? `{ ${names.join(", ")} }` : "{}";
}

/** The expression that a declaration, an assignment or a default export gives as its value. */
export function initializerOf(node: Node): Node | undefined {
  const descriptor = descriptorOf(node);
  if (descriptor)
    return toArray(descriptor.properties)
      .filter(ts.isPropertyAssignment)
      .find(({ name }) => nameText(name) === "value")?.initializer;
  if (ts.isBinaryExpression(node)) return node.right;
  if (ts.isExportAssignment(node)) return node.expression;
  return ts.isBindingElement(node) ? undefined : partsOf(node).initializer;
}

/** Looks through what leaves a value as it is: parentheses, `satisfies`, `as const`, `Object.freeze` and `a = b = value`. */
export function unwrapValue(expression: Node): Node {
  for (let node = expression; ;) {
    if (ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node))
      node = node.expression;
    else if (isConstAssertion(node)) node = node.expression;
    else if (isCallOf(node, "Object.freeze") && node.arguments.length === 1) node = node.arguments[0]!;
    else if (isAssignment(node)) node = node.right;
    else return node;
  }
}

export function valueOf(node: Node): Node | undefined {
  const initializer = initializerOf(node);
  return initializer && unwrapValue(initializer);
}

export function isAssignment(node: Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.EqualsToken;
}

export function isCallOf(node: Node, callee: string): node is ts.CallExpression {
  return ts.isCallExpression(node) && dottedName(node.expression)?.join(".") === callee;
}

export function isFunctionValue(node: Node | undefined): node is ts.ArrowFunction | ts.FunctionExpression {
  return node !== undefined && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));
}

export function withoutParentheses(type: Node): Node {
  let inner = type;
  while (ts.isParenthesizedTypeNode(inner)) inner = inner.type;
  return inner;
}

/** The `{ value, get, set }` of a call of `Object.defineProperty`, or of one entry in `Object.defineProperties`. */
export function descriptorOf(node: Node): ts.ObjectLiteralExpression | undefined {
  const isEntry = ts.isPropertyAssignment(node) && isCallOf(node.parent.parent, "Object.defineProperties");
  const descriptor = isEntry
    ? node.initializer
    : isCallOf(node, "Object.defineProperty")
      ? node.arguments[2]
      : undefined;
  return descriptor && ts.isObjectLiteralExpression(descriptor) ? descriptor : undefined;
}

export function isConstAssertion(node: Node): node is ts.AsExpression | ts.TypeAssertion {
  return (
    (ts.isAsExpression(node) || ts.isTypeAssertion(node)) &&
    ts.isTypeReferenceNode(node.type) &&
    dottedName(node.type.typeName)?.[0] === "const"
  );
}

/** The names that a statement declares, as nodes. */
export function declaredBy(statement: Node): Node[] {
  const bound = (node: ts.VariableDeclaration | ts.BindingElement): Node[] =>
    !node.name ? [] : ts.isIdentifier(node.name) ? [node] : toArray(node.name.elements).flatMap(bound);
  if (ts.isVariableStatement(statement))
    return toArray(statement.declarationList.declarations).flatMap(bound);
  return partsOf(statement).name &&
    !ts.isImportEqualsDeclaration(statement) &&
    !ts.isNamespaceExportDeclaration(statement)
    ? [statement]
    : [];
}

/** The statements of a body, with those in its branches. */
export function statementsIn(node: Node | undefined, depth = 0): Node[] {
  if (!node || depth > LIMITS.typeDepth) return [];
  const within = (parts: readonly (Node | undefined)[]): Node[] =>
    parts.flatMap((part) => statementsIn(part, depth + 1));
  if (ts.isBlock(node)) return within(toArray(node.statements));
  if (ts.isIfStatement(node)) return within([node.thenStatement, node.elseStatement]);
  if (ts.isTryStatement(node)) return within([node.tryBlock, node.catchClause?.block, node.finallyBlock]);
  return [node];
}

/** Every type that is printed asks for those of all the nodes around it. */
const typeParameterNames = new WeakMap<Node, readonly string[]>();

/** The names of the type parameters in scope at a node. */
export function typeParametersAround(node: Node): readonly string[] {
  if (ts.isSourceFile(node)) return [];
  const own = ts.isMappedTypeNode(node) ? [node.typeParameter] : partsOf(node).typeParameters;
  if (!own) return typeParametersAround(node.parent);
  return cached(typeParameterNames, node, () => [
    ...toArray(own).map(({ name }) => name.text),
    ...typeParametersAround(node.parent),
  ]);
}

/** The class, interface, enum, object or object type that a member is written in. */
export function holderOf(member: Node): Node {
  return ts.isParameterDeclaration(member) ? member.parent.parent : member.parent;
}

export function hasBody(node: Node): boolean {
  return partsOf(node).body !== undefined;
}

/** The parameters of a function or a signature, less those that the compiler made from JSDoc tags. */
export function parametersOf(node: Node | undefined): ts.ParameterDeclaration[] {
  return toArray(node && partsOf(node).parameters).filter((parameter) => !isFromComment(parameter));
}

/** JSX takes only a name with a capital for a component. One that is all capitals is a constant's. */
export function isComponentName(name: string): boolean {
  return /^[A-Z]/.test(name) && !/^[A-Z\d_]{3,}$/.test(name);
}

export function withoutCasts(node: Node | undefined): Node | undefined {
  return node && ts.isAsExpression(node) ? withoutCasts(unwrapValue(node.expression)) : node;
}

/** Whether a written type may come to an object whose members it does not spell out. */
export function mayNameObject(type: Node): boolean {
  return [
    ts.isTypeReferenceNode,
    ts.isIntersectionTypeNode,
    ts.isMappedTypeNode,
    ts.isIndexedAccessTypeNode,
    ts.isConditionalTypeNode,
    ts.isTypeQueryNode,
    ts.isImportTypeNode,
  ].some((is) => is(type));
}

/** The string after `from` in the import or export statement that a node is a part of. */
export function specifierAround(node: Node | undefined): ts.StringLiteral | undefined {
  if (!node || ts.isSourceFile(node)) return undefined;
  const { moduleSpecifier } = node as Partial<ts.ImportDeclaration>;
  if (!moduleSpecifier) return specifierAround(node.parent);
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier : undefined;
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/**
 * Whether one of a function's nodes has its body. A method of a class is a signature like any other if the overloads
 * are those of an interface that is merged with the class.
 */
export function isImplementation(node: Node, all: readonly Node[]): boolean {
  const overloads = all.filter((each) => !hasBody(each));
  const isMergedOnly =
    overloads.length > 0 && overloads.every(({ parent }) => ts.isInterfaceDeclaration(parent));
  return hasBody(node) && !isMergedOnly;
}

export function isInNamespace(node: Node): boolean {
  if (ts.isSourceFile(node)) return false;
  const { parent } = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const outer = ts.isModuleBlock(parent) ? parent.parent : parent;
  return ts.isModuleDeclaration(outer) && !ts.isStringLiteral(outer.name);
}

export function isWithinNode(node: Node, outer: Node): boolean {
  return node.getSourceFile() === outer.getSourceFile() && outer.pos <= node.pos && node.end <= outer.end;
}

/** Whether a node is the body of a function. */
export function isBody(node: Node): boolean {
  return partsOf(node.parent).body === node && !ts.isModuleDeclaration(node.parent);
}

/** A file's written statements, and its end, which the last comments stand before. */
export function topLevelOf(file: ts.SourceFile): Node[] {
  return [...toArray<Node>(file.statements).filter((node) => !isFromComment(node)), file.endOfFileToken];
}
