/**
 * Works out the whole name path of what a comment is about, from its tags and the code around it.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Reader } from "../reader/reader.ts";
import { commentOf } from "../rules/own-comment.ts";
import { type Doc, hasTag, tagsIn } from "../syntax/doc.ts";
import { type NamePath, namingOf, parseNamePath } from "../syntax/name-tags.ts";
import {
  dottedName,
  hasModifier,
  initializerOf,
  isAssignment,
  isCallOf,
  nameText,
  partsOf,
  toArray,
  valueOf,
} from "../syntax/nodes.ts";

export interface WholePath extends NamePath {
  /** Whether a tag names the owner. Only then may that be declared just by being named. */
  namesOwner: boolean;
}

/** The name or the dotted path that a node declares or assigns. */
export function nameInCode(node: Node): string | undefined {
  if (isAssignment(node) || ts.isPropertyAccessExpression(node))
    return dottedName(isAssignment(node) ? node.left : node)
      ?.join(".")
      .replace(/^(?:module\.)?exports(?:\.|$)/, "");
  if (isCallOf(node, "Object.defineProperty")) {
    const [target, key] = toArray(node.arguments);
    return key && ts.isStringLiteral(key)
      ? `${dottedName(target!)?.join(".") ?? ""}."${key.text}"`
      : undefined;
  }
  const { name } = partsOf(node);
  return ts.isConstructorDeclaration(node) ? "constructor" : name && nameText(name);
}

/** The declaration or assignment that gets an expression as its value, maybe through calls. */
export function receiverOf(expression: Node): Node | undefined {
  const { parent } = expression;
  if (ts.isSourceFile(expression)) return undefined;
  if (initializerOf(parent) === expression && (isAssignment(parent) || !ts.isBinaryExpression(parent)))
    return parent;
  const wraps = [
    ts.isCallExpression,
    ts.isNewExpression,
    ts.isParenthesizedExpression,
    ts.isBinaryExpression,
  ];
  return wraps.some((is) => is(parent)) ? receiverOf(parent) : undefined;
}

/** The tags have the last word on each part of a path, and the code gives the parts that they leave out. */
export function pathOf(
  reader: Reader,
  doc: Doc | undefined,
  code: Node | undefined,
  around: Node,
): WholePath {
  const { written, memberOf, sign } = namingOf(doc) ?? {};
  const inCode = code ? pathInCode(reader, code) : { ...ownerWithin(reader, around), name: "" };
  // `@constructs` makes the class that its function is a member of.
  if (hasTag(doc, "constructs") && written === undefined)
    return { ...parseNamePath(inCode.owner.map((name) => `"${name}"`).join(".")), namesOwner: true };
  const tagged = parseNamePath(written ?? "");
  const name = tagged.name || inCode.name;
  if (hasTag(doc, "global")) return { owner: [], name, namesOwner: false };
  const holder = memberOf === undefined ? undefined : parseNamePath(memberOf);
  const outer = holder ? [...holder.owner, holder.name].filter(Boolean) : [];
  const repeatsOwner = tagged.owner.join(".").startsWith(outer.join("."));
  const owner = repeatsOwner ? tagged.owner : [...outer, ...tagged.owner];
  const isOwnName = written !== undefined && hasTag(doc, "constructs", "exports");
  return {
    owner: owner.length > 0 || isOwnName ? owner : inCode.owner,
    name,
    sign: tagged.sign ?? sign ?? (holder?.name === "" ? "#" : inCode.sign),
    namesOwner:
      (owner.length > 0 && !isBareProperty(doc)) ||
      (code !== undefined && lentTo(reader, code.parent) !== undefined),
  };
}

/** The dots in YUIDoc's `@property render.visible` lead into a member, and name no owner. */
function isBareProperty(doc: Doc | undefined): boolean {
  const written = namingOf(doc)?.written;
  return tagsIn(doc, "property").some(({ subject }) => subject === written);
}

function pathInCode(reader: Reader, node: Node): NamePath {
  const receiver = ts.isExpression(node) && !isAssignment(node) ? receiverOf(node) : undefined;
  if (receiver) return pathOf(reader, commentOf(reader, receiver), receiver, receiver.parent);
  const path = parseNamePath(nameInCode(node) ?? "");
  if (path.owner[0] === "this") {
    const { owner } = ownerWithin(reader, node.parent);
    return {
      ...path,
      owner: [...owner, ...path.owner.slice(1)],
      sign: path.owner.length > 1 ? path.sign : "#",
    };
  }
  if (!ts.isObjectLiteralExpression(node.parent) && !ts.isClassLikeDeclaration(node.parent)) return path;
  const { owner, sign } = ownerWithin(reader, node.parent);
  return { owner, name: path.name, sign: hasModifier(node, ts.SyntaxKind.StaticKeyword) ? "." : sign };
}

function lentTo(reader: Reader, node: Node): string | undefined {
  return ts.isObjectLiteralExpression(node)
    ? tagsIn(commentOf(reader, node), "lends")[0]?.subject
    : undefined;
}

/** The owner of what is written within a node: the class, the object or the constructor around it. */
function ownerWithin(reader: Reader, node: Node): Pick<NamePath, "owner" | "sign"> {
  if (ts.isSourceFile(node)) return { owner: [] };
  const isObject = ts.isObjectLiteralExpression(node);
  const isFunction = partsOf(node).parameters !== undefined && !ts.isArrowFunction(node);
  if (ts.isConstructorDeclaration(node) || (!isObject && !isFunction && !ts.isClassLikeDeclaration(node)))
    return ownerWithin(reader, node.parent);
  const lent = lentTo(reader, node);
  const { owner, name, sign } = lent
    ? parseNamePath(lent)
    : pathOf(reader, commentOf(reader, node), node, node.parent);
  if (name === "") return { owner, sign };
  const receiver = ts.isExpression(node) ? receiverOf(node) : node;
  const isClass = receiver && namingOf(commentOf(reader, receiver))?.kind === "class";
  // In a method, `this` is the method's owner.
  if (isFunction && !isClass && sign === "#") return { owner, sign };
  const buildsClass = !lent && isClass && valueOf(receiver) !== node;
  return { owner: [...owner, name], sign: !isObject || buildsClass ? "#" : "." };
}
