/**
 * What is optional, read-only and so on, and when the code is enough to tell a type. The checker's word on a symbol
 * comes first, then the keywords, and then the tags.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { CheckFlags, SymbolFlags, type Symbol } from "typescript/sync";
import type { Declaration, Kind, Modifier } from "../../model/project.ts";
import { narrower } from "../../model/tags.ts";
import { accessIn, hasTag, type Doc } from "../syntax/doc.ts";
import {
  initializerOf,
  isCallOf,
  isConstAssertion,
  isFromComment,
  isFunctionValue,
  isOptional,
  partsOf,
  toArray,
  valueOf,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { keywordAudience } from "./audience.ts";

const KEYWORDS: [Modifier, SyntaxKind][] = [
  ["static", SyntaxKind.StaticKeyword],
  ["abstract", SyntaxKind.AbstractKeyword],
  ["readonly", SyntaxKind.ReadonlyKeyword],
  ["async", SyntaxKind.AsyncKeyword],
  ["const", SyntaxKind.ConstKeyword],
];

/** The modifiers of the declaration that some shown nodes make. `extra` holds those that its place gives it. */
export function modifiersOf(
  kind: Kind,
  nodes: readonly Node[],
  doc: Doc | undefined,
  extra: readonly Modifier[],
): Modifier[] {
  const node = nodes[0]!;
  const access = narrower(keywordAudience(node), accessIn(doc));
  const isFixedEntry =
    kind === "property" && ts.isPropertyAssignment(node) && !isFunctionValue(valueOf(node)) && isFrozen(node);
  const hasGetter = nodes.some(ts.isGetAccessorDeclaration);
  const written = toArray(partsOf(node).modifiers).map((each) => each.kind);
  const has = (modifier: Modifier, keyword: SyntaxKind): boolean =>
    written.includes(keyword) ||
    extra.includes(modifier) ||
    (modifier !== "static" && hasTag(doc, modifier)) ||
    (modifier === "readonly" && isFixedEntry);
  const modifiers = new Set<Modifier>();
  if (access === "protected" || access === "private") modifiers.add(access);
  for (const [modifier, keyword] of KEYWORDS) if (has(modifier, keyword)) modifiers.add(modifier);
  if (isOptional(node)) modifiers.add("optional");
  for (const modifier of extra) modifiers.add(modifier);
  if (hasGetter) modifiers.add("get");
  // `@readonly` marks a setter that is there only to throw.
  if (nodes.some(ts.isSetAccessorDeclaration) && !(hasGetter && hasTag(doc, "readonly")))
    modifiers.add("set");
  if (kind === "constant") modifiers.delete("readonly");
  return [...modifiers];
}

/** Whether an entry of an object literal cannot change, since `as const` or `Object.freeze` is applied to it. */
function isFrozen(entry: Node): boolean {
  let outer = entry.parent;
  if (isCallOf(outer.parent, "Object.freeze")) return true;
  while (ts.isObjectLiteralExpression(outer) || ts.isPropertyAssignment(outer)) outer = outer.parent;
  return isConstAssertion(outer);
}

/** A mapped type or a spread makes plain properties, and the symbol says which are optional and read-only. */
export function applySymbol(
  member: Declaration,
  { flags, checkFlags }: Symbol,
  nodes: readonly Node[],
): void {
  const isMapped = (checkFlags & CheckFlags.Mapped) !== 0;
  const dropped: Modifier[] = isMapped ? ["optional", "readonly", "abstract", "get", "set"] : ["optional"];
  if (nodes.some(ts.isPropertyAssignment) && !(checkFlags & CheckFlags.Instantiated))
    dropped.push("readonly");
  const modifiers = new Set(member.modifiers.filter((modifier) => !dropped.includes(modifier)));
  if (checkFlags & CheckFlags.Readonly && member.kind !== "method") modifiers.add("readonly");
  if (flags & SymbolFlags.Optional) modifiers.add("optional");
  member.modifiers = [...modifiers];
  if (!isMapped) return;
  if (member.kind === "accessor") member.kind = "property";
  delete member.setter;
  delete member.decorators;
}

/** Shows a value or an alias as the kind of type that a tag names. What only a value has goes. */
export function changeKind(declaration: Declaration, kind: Kind): void {
  const kept: readonly Modifier[] = ["private", "protected", "abstract", "default", "global"];
  declaration.kind = kind;
  declaration.modifiers = declaration.modifiers.filter((each) => kept.includes(each));
  delete declaration.type;
  delete declaration.value;
}

/** Whether callers may leave out the parameter at an index. A default value is not enough if a required one follows. */
export function isOptionalAt(
  parameters: readonly ts.ParameterDeclaration[],
  index: number,
  isInferred = false,
): boolean {
  const mayBeMissing = ({ questionToken, initializer }: ts.ParameterDeclaration): boolean =>
    initializer !== undefined ||
    (questionToken !== undefined && (isInferred || !isFromComment(questionToken)));
  const isRequired = (node: ts.ParameterDeclaration): boolean =>
    !(node.questionToken ?? node.initializer ?? node.dotDotDotToken);
  return mayBeMissing(parameters[index]!) && !parameters.slice(index + 1).some(isRequired);
}

/** The arms of a type, less the `undefined` that the `?` of something optional already says. */
export function presentArms(type: Node): Node[] {
  const arms = ts.isUnionTypeNode(type)
    ? toArray(type.types).filter(({ kind }) => kind !== SyntaxKind.UndefinedKeyword)
    : [];
  if (arms.length === 1) return [withoutParentheses(arms[0]!)];
  return arms.length > 0 ? arms : [type];
}

/** Whether the literal that a node starts with is widened to its primitive. An assertion or a type around it may prevent that. */
export function isWidened(node: Node): boolean {
  const initializer = initializerOf(node);
  if (initializer && (isConstAssertion(initializer) || ts.isSatisfiesExpression(initializer))) return false;
  if (!ts.isPropertyAssignment(node)) return true;
  let outer: Node = node;
  while (
    ts.isObjectLiteralExpression(outer) ||
    ts.isPropertyAssignment(outer) ||
    ts.isParenthesizedExpression(outer)
  )
    outer = outer.parent;
  return !partsOf(outer).type && !ts.isCallExpression(outer) && !ts.isNewExpression(outer);
}
