/**
 * Members that JavaScript declares by assigning them. The checker misses some, so they are read from the syntax.
 * @module
 */
import * as ts from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { cached, groupBy } from "../../support/collections.ts";
import type { Reader } from "../reader/reader.ts";
import { commentOf } from "../rules/own-comment.ts";
import { hasTag } from "../syntax/doc.ts";
import { type MemberNode, membersOfObject } from "../syntax/member-nodes.ts";
import {
  declaredBy,
  isAssignment,
  isCallOf,
  partsOf,
  pathOf,
  quoteIfNeeded,
  statementsIn,
  toArray,
  unwrapValue,
  valueOf,
} from "../syntax/nodes.ts";
import { type Wrapper, wrappersIn } from "../syntax/wrappers.ts";

/** The members that the statements of a file or namespace assign, by the name of their owner. */
const assignments = (): Map<Node, Map<string, MemberNode[]>> => new Map();

/** A member, and the dotted name of the object that it is given to. */
interface Assignment {
  owner: string;
  member: Omit<MemberNode, "isStatic">;
}

const PROTOTYPE = /\.prototype$/;
const ASSIGNING = [
  SyntaxKind.EqualsToken,
  SyntaxKind.QuestionQuestionEqualsToken,
  SyntaxKind.BarBarEqualsToken,
];

/** The property that `owner.name`, `owner["name"]` or `owner[Symbol.name]` stands for. */
function propertyAt(access: Node, node: Node): Assignment[] {
  const named = (owner: Node, name: string): Assignment[] => [
    { owner: pathOf(owner), member: { node, name, kind: "property" } },
  ];
  if (ts.isPropertyAccessExpression(access)) return named(access.expression, access.name.text);
  if (!ts.isElementAccessExpression(access)) return [];
  const key = access.argumentExpression;
  if (ts.isStringLiteral(key)) return named(access.expression, quoteIfNeeded(key.text));
  return pathOf(key).startsWith("Symbol.") ? named(access.expression, `[${pathOf(key)}]`) : [];
}

function entriesOf(object: Node, owner: string): Assignment[] {
  return ts.isObjectLiteralExpression(object)
    ? membersOfObject(object).map((member) => ({ owner, member }))
    : [];
}

/** The members that one expression gives to objects. */
function assignedBy(node: Node): Assignment[] {
  if (ts.isBinaryExpression(node) && ASSIGNING.includes(node.operatorToken.kind)) {
    const target = pathOf(node.left);
    const own = PROTOTYPE.test(target)
      ? entriesOf(unwrapValue(node.right), target)
      : propertyAt(node.left, node);
    return isAssignment(node.right) ? [...own, ...assignedBy(node.right)] : own;
  }
  if (!ts.isCallExpression(node)) return [];
  const [target, second] = toArray(node.arguments);
  if (!second) return [];
  if (isCallOf(node, "Object.defineProperty") && ts.isStringLiteral(second))
    return [{ owner: pathOf(target), member: { node, name: quoteIfNeeded(second.text), kind: "property" } }];
  // Libraries have helpers of their own to fill a prototype.
  const takesEntries =
    isCallOf(node, "Object.assign") ||
    isCallOf(node, "Object.defineProperties") ||
    PROTOTYPE.test(pathOf(target));
  return takesEntries ? toArray(node.arguments).flatMap((each) => entriesOf(each, pathOf(target))) : [];
}

/** What some statements assign, also through a short name such as `self = this` or `proto = Name.prototype`. */
function assignedIn(reader: Reader, statements: readonly Node[]): Assignment[] {
  const aliases = new Map<string, string>();
  const found: Assignment[] = [];
  for (const statement of statements) {
    if (ts.isExpressionStatement(statement)) {
      const { expression } = statement;
      found.push(...assignedBy(expression));
      if (reader.files.of(statement).isJavaScript)
        found.push(...wrappersIn(statement).flatMap((wrapper) => assignedInWrapper(reader, wrapper)));
      // A property that has no first value is declared by naming it under a comment.
      if (ts.isPropertyAccessExpression(expression) && commentOf(reader, expression))
        found.push(...propertyAt(expression, expression));
    } else if (ts.isVariableStatement(statement)) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        const meaning = pathOf(initializer && isAssignment(initializer) ? initializer.left : initializer);
        if (meaning !== "this" && !PROTOTYPE.test(meaning)) continue;
        aliases.set(pathOf(name), meaning);
        found.push(...assignedBy(initializer!));
      }
    }
  }
  return found.map(({ owner, member }) => ({ owner: aliases.get(owner) ?? owner, member }));
}

/** What a wrapper assigns to the objects around it, under the names that they have there. */
function assignedInWrapper(reader: Reader, { statements, given }: Wrapper): Assignment[] {
  const locals = new Set(statements.flatMap(declaredBy).map((node) => pathOf(partsOf(node).name)));
  return assignedIn(reader, statements).flatMap(({ owner, member }) => {
    const [root = "", ...rest] = owner.split(".");
    const argument = given.get(root);
    // `Name || (Name = {})` passes `Name`.
    const outer = given.has(root)
      ? pathOf(argument && ts.isBinaryExpression(argument) ? argument.left : argument)
      : root;
    return outer === "" || locals.has(root) ? [] : [{ owner: [outer, ...rest].join("."), member }];
  });
}

/** The `this.name = value` in the body of a function. */
export function assignedToThis(reader: Reader, node: Node, isStatic = false): MemberNode[] {
  return assignedIn(reader, statementsIn(partsOf(node).body))
    .filter(({ owner }) => owner === "this")
    .map(({ member }) => ({ ...member, isStatic }));
}

/** Outside a constructor, an assignment declares a property only if a comment says so. */
export function assignedInMethods(reader: Reader, methods: readonly MemberNode[]): MemberNode[] {
  return methods.flatMap(({ node, kind, isStatic }) => {
    const method = valueOf(node) ?? node;
    const isClass = kind === "constructor" || hasTag(commentOf(reader, node), "class", "constructor");
    if (isClass || !reader.docs.occurIn(partsOf(method).body)) return [];
    return assignedToThis(reader, method, isStatic).filter((member) => commentOf(reader, member.node));
  });
}

/** The names that a declaration goes by. `const Name = exports.Name = value` has two. */
function namesOf(declaration: Node): string[] {
  const names: string[] = [];
  let node = declaration;
  for (; isAssignment(node) || ts.isParenthesizedExpression(node); node = node.parent)
    if (isAssignment(node)) names.push(pathOf(node.left));
  return [...names, pathOf(partsOf(node).name)].filter((name) => name !== "");
}

/** What the `static { }` blocks of a class assign. In them, `this` is the class. */
function assignedInStaticBlocks(reader: Reader, node: Node): Assignment[] {
  if (!ts.isClassDeclaration(node)) return [];
  const blocks = toArray(node.members).filter(ts.isClassStaticBlockDeclaration);
  return assignedIn(
    reader,
    blocks.flatMap(({ body }) => statementsIn(body)),
  ).map(({ owner, member }) => ({
    owner: owner.replace(/^this\b/, () => pathOf(node.name)),
    member,
  }));
}

function blockAround(node: Node): ts.SourceFile | ts.ModuleBlock | ts.Block {
  return ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isBlock(node)
    ? node
    : blockAround(node.parent);
}

/** The `Name.member = value` and `Name.prototype.member = value` beside a declaration. */
export function assignedTo(reader: Reader, declaration: Node): MemberNode[] {
  const block = blockAround(declaration);
  const byOwner = cached(reader.cache(assignments), block, () => {
    // What is assigned to the exports is an export, and no member.
    const statements = toArray(block.statements);
    const inClasses = reader.files.of(block).isJavaScript
      ? statements.flatMap((node) => assignedInStaticBlocks(reader, node))
      : [];
    const all = [...inClasses, ...assignedIn(reader, statements)].filter(
      ({ owner, member }) => member.name !== "constructor" && !/^(?:module\.)?exports$/.test(owner),
    );
    const groups = [...groupBy(all, ({ owner }) => owner.replace(PROTOTYPE, ""))];
    return new Map(
      groups.map(([name, group]) => [
        name,
        group.map(({ owner, member }) => ({ ...member, isStatic: !PROTOTYPE.test(owner) })),
      ]),
    );
  });
  return namesOf(declaration).flatMap((name) => byOwner.get(name) ?? []);
}

/** The name of the class that a constructor function is made to extend by a statement beside it. */
export function assignedBase(declaration: Node): string | undefined {
  const names = namesOf(declaration);
  for (const statement of blockAround(declaration).statements) {
    const [child, base] = ts.isExpressionStatement(statement) ? chainedBy(statement.expression) : [];
    const [childName, baseName] = [child, base].map((node) => pathOf(node).replace(PROTOTYPE, ""));
    if (baseName && names.includes(childName!)) return baseName;
  }
  return undefined;
}

/** The two ends of `inherits(A, B)`, `Object.setPrototypeOf(A, B)` or `A.prototype = Object.create(B.prototype)`. */
function chainedBy(node: Node): Node[] {
  if (ts.isCallExpression(node))
    return /(?:^|\.)(?:inherits|setPrototypeOf)$/.test(pathOf(node.expression))
      ? toArray(node.arguments)
      : [];
  if (!isAssignment(node) || !PROTOTYPE.test(pathOf(node.left))) return [];
  const value = unwrapValue(node.right);
  if (ts.isNewExpression(value)) return [node.left, value.expression];
  return isCallOf(value, "Object.create") ? [node.left, ...toArray(value.arguments)] : [];
}
