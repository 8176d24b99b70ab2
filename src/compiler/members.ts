import * as ts from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { groupBy } from "../model/collections.ts";
import type { Declaration, Kind, Modifier } from "../model/project.ts";
import type { Comment } from "../model/text.ts";
import { type Doc, hasTag, jsdocTypeOf } from "./comments.ts";
import { createFrom } from "./create.ts";
import { describeType } from "./infer.ts";
import { jsdocType } from "./jsdoc-types.ts";
import { literalText } from "./literals.ts";
import { isAnyOverloadShown, readOverloads } from "./overloads.ts";
import { docOfEntry } from "./objects.ts";
import { printType } from "./printer.ts";
import type { Task } from "./queue.ts";
import type { Reader } from "./reader.ts";

import { annotationOf, hasModifier, isFromComment, listOf, nameText, partsOf, valueOf } from "./syntax.ts";
import { readValue } from "./values.ts";

/** One node that declares a member. Overloads, and the two halves of an accessor, are several with one name. */
export interface MemberNode {
  node: Node;
  name: string;
  kind: Kind;
  isStatic: boolean;
  /** What another comment says of it, if it has none. */
  doc?: Doc | undefined;
}

const KINDS: Partial<Record<SyntaxKind, Kind>> = {
  [SyntaxKind.Constructor]: "constructor",
  [SyntaxKind.ConstructSignature]: "constructor",
  [SyntaxKind.CallSignature]: "call",
  [SyntaxKind.IndexSignature]: "index",
  [SyntaxKind.MethodDeclaration]: "method",
  [SyntaxKind.MethodSignature]: "method",
  [SyntaxKind.GetAccessor]: "accessor",
  [SyntaxKind.SetAccessor]: "accessor",
  [SyntaxKind.PropertyDeclaration]: "property",
  [SyntaxKind.PropertySignature]: "property",
  [SyntaxKind.PropertyAssignment]: "property",
  [SyntaxKind.ShorthandPropertyAssignment]: "property",
  [SyntaxKind.Parameter]: "property",
  [SyntaxKind.EnumMember]: "enum-member",
};

const FIXED_NAMES: Partial<Record<Kind, string>> = {
  constructor: "constructor",
  call: "()",
  index: "[]",
} as const;

export function memberNode(node: Node): MemberNode[] {
  const kind = KINDS[node.kind];
  if (!kind || isFromComment(node)) return [];
  const key = partsOf(node).name;
  const name = FIXED_NAMES[kind] ?? nameText(key!);
  return name === "" ? [] : [{ node, name, kind, isStatic: hasModifier(node, SyntaxKind.StaticKeyword) }];
}

/** The members of a class, interface, enum or object type, with the properties that a constructor's parameters declare. */
export function membersOfType(type: Node): MemberNode[] {
  return listOf(partsOf(type).members).flatMap((node) => {
    const parameters = ts.isConstructorDeclaration(node) ? listOf(node.parameters) : [];
    const properties = parameters.filter(({ modifiers }) =>
      listOf(modifiers).some((modifier) => !ts.isDecorator(modifier)),
    );
    return [node, ...properties].flatMap(memberNode);
  });
}

export function membersOfObject(object: ts.ObjectLiteralExpression): MemberNode[] {
  return listOf(object.properties).flatMap(memberNode);
}

/** Adds the members that are shown, and notes the names of the others. */
export function addMembers(reader: Reader, owner: Declaration, nodes: readonly MemberNode[]): void {
  for (const group of groupBy(nodes, ({ name, isStatic }) => `${isStatic} ${name}`).values()) {
    const { name, node } = group[0]!;
    reader.attempt(`${owner.name}.${name}`, node, () => addMember(reader, owner, group));
  }
}

function addMember(reader: Reader, owner: Declaration, group: readonly MemberNode[]): void {
  const { comments } = reader;
  // An assignment in a constructor to what the class declares is not a declaration.
  const { name, kind, isStatic } = group.find(({ node }) => !ts.isBinaryExpression(node)) ?? group[0]!;
  const nodes = group.filter((member) => member.kind === kind).map(({ node }) => node);
  const documented = group.find(({ node }) => comments.of(node))?.node ?? nodes[0]!;
  const doc = docOfEntry(reader, documented);
  const isCallable = kind !== "property" && kind !== "accessor" && kind !== "enum-member";
  const isShown = isCallable
    ? isAnyOverloadShown(reader, nodes)
    : comments.isShown(nodes[0]!) && comments.isShown(documented);
  if (!isShown || hasTag(doc, "hideconstructor")) return reader.extraction.scopes.omit(owner.id, name);

  const modifiers: Modifier[] = isStatic ? ["static"] : [];
  if (kind === "accessor")
    modifiers.push(
      ...(["get", "set"] as const).filter((half) =>
        nodes.some(half === "get" ? ts.isGetAccessorDeclaration : ts.isSetAccessorDeclaration),
      ),
    );
  const shown = isCallable ? nodes.filter((node) => comments.isShown(node)) : nodes;
  const member = createFrom(
    reader,
    owner,
    owner.kind === "enum" && kind === "property" && !isStatic ? "enum-member" : kind,
    name,
    shown,
    isCallable ? comments.of(shown[0]!) : doc,
    modifiers,
  );

  if (isCallable) readOverloads(reader, member, nodes, group[0]!.doc);
  else if (member.kind === "accessor") readAccessor(reader, member, nodes, doc);
  else if (member.kind === "enum-member") readEnumMember(reader, member, nodes[0]!, doc);
  else
    readValue(
      reader,
      member,
      nodes.includes(documented) && ts.isBinaryExpression(nodes[0]!) ? documented : nodes[0]!,
      doc,
    );

  // A parameter property without a comment is described by its constructor's `@param`.
  if (!doc && ts.isParameterDeclaration(nodes[0]!)) {
    const constructor = owner.members.findLast((other) => other.kind === "constructor");
    const comment = constructor?.signatures
      .flatMap(({ parameters }) => parameters)
      .find((parameter) => parameter.name === name)?.comment;
    if (comment) member.comment = comment;
  }
}

function readAccessor(
  reader: Reader,
  member: Declaration,
  nodes: readonly Node[],
  doc: Doc | undefined,
): void {
  const getter = nodes.find(ts.isGetAccessorDeclaration);
  const found = nodes.find(ts.isSetAccessorDeclaration);
  const setter = found && reader.comments.isShown(found) ? found : undefined;
  if (getter && !setter) member.modifiers = member.modifiers.filter((modifier) => modifier !== "set");
  const parameter = setter?.parameters[0];
  const site = { user: member, scope: nodes[0]! };
  const annotation = (getter && annotationOf(getter)) ?? (parameter && annotationOf(parameter));
  const inComment = jsdocTypeOf(reader, doc, "type", "returns", "param");
  if (annotation) member.type = printType(reader, annotation, site);
  else if (inComment) member.type = jsdocType(reader, inComment, site);
  else reader.later("infer", member, inferAccessor(reader, member, nodes[0]!));

  const docs = [getter, setter].map((half) => half && reader.comments.of(half));
  const comment = joinComments(
    (docs.some(Boolean) ? docs : [doc]).map((each) => reader.comments.parse(each)),
  );
  if (comment) member.comment = comment;
}

function* inferAccessor(reader: Reader, member: Declaration, node: Node): Task {
  const type = yield* describeType(reader, yield* reader.checker.getTypeAtLocation.gen(partsOf(node).name!), {
    user: member,
    scope: node,
  });
  if (type.length > 0) member.type = type;
}

/** One comment from those of the parts of a declaration. A part that repeats another adds nothing. */
export function joinComments(parts: readonly (Comment | undefined)[]): Comment | undefined {
  const comments = parts.filter((comment) => comment !== undefined);
  if (comments.length < 2) return comments[0];
  const distinct = <T>(items: T[]): T[] =>
    [
      ...groupBy(items, (item) =>
        JSON.stringify(item, (key, value: unknown) => (key === "place" ? undefined : value)),
      ).values(),
    ].map(([first]) => first!);
  return {
    place: comments[0]!.place,
    body: distinct(comments.map(({ body }) => body)).flat(),
    tags: distinct(comments.flatMap(({ tags }) => tags)),
  };
}

function readEnumMember(reader: Reader, member: Declaration, node: Node, doc: Doc | undefined): void {
  reader.comments.attach(member, doc);
  const value = valueOf(node);
  const literal =
    value && !(ts.isBinaryExpression(value) && ts.isEnumMember(node))
      ? literalText(reader, value)
      : undefined;
  if (literal !== undefined) member.value = literal;
  else if (ts.isEnumMember(node)) reader.later("infer", member, computeEnumValue(reader, member, node));
}

function* computeEnumValue(reader: Reader, member: Declaration, node: Node): Task {
  const value = yield* reader.checker.getConstantValue.gen(node);
  if (value !== undefined) member.value = typeof value === "string" ? JSON.stringify(value) : String(value);
}
