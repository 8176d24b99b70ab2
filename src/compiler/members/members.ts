import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration, Modifier } from "../../model/project.ts";
import type { Comment } from "../../model/text.ts";
import { groupBy } from "../../support/collections.ts";
import type { Task } from "../program/queue.ts";
import { isAnyOverloadShown, readOverloads } from "../signatures/overloads.ts";
import { Reader } from "../state/reader.ts";
import { type Doc, hasTag } from "../syntax/doc.ts";
import type { MemberNode } from "../syntax/member-nodes.ts";
import { annotationOf, withOptionalParts, valueOf } from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { literalText } from "../types/literals.ts";
import { printType } from "../types/print-type.ts";
import { docOfEntry } from "../types/value-comments.ts";
import { createFrom } from "./create.ts";
import { readValue } from "./values.ts";

/** Adds the members that are shown, and notes the names of the others. */
export function addMembers(reader: Reader, owner: Declaration, nodes: readonly MemberNode[]): void {
  for (const group of groupBy(nodes, ({ name, isStatic }) => `${isStatic} ${name}`).values()) {
    const { name, node } = group[0]!;
    reader.attempt(`${owner.name}.${name}`, node, () => addMember(reader, owner, group));
  }
}

function addMember(reader: Reader, owner: Declaration, group: readonly MemberNode[]): void {
  const { docs } = reader;
  // An assignment in a constructor to what the class declares is not a declaration.
  const { name, kind, isStatic } = group.find(({ node }) => !ts.isBinaryExpression(node)) ?? group[0]!;
  const nodes = group.filter((member) => member.kind === kind).map(({ node }) => node);
  const documented = group.find(({ node }) => docs.of(node))?.node ?? nodes[0]!;
  const doc = docOfEntry(reader, documented);
  const isCallable = kind !== "property" && kind !== "accessor" && kind !== "enum-member";
  const isShown = isCallable
    ? isAnyOverloadShown(reader, nodes)
    : docs.isShown(nodes[0]!) && docs.isShown(documented);
  if (!isShown || hasTag(doc, "hideconstructor")) return reader.extraction.scopes.omit(owner.id, name);

  const modifiers: Modifier[] = isStatic ? ["static"] : [];
  if (kind === "accessor")
    modifiers.push(
      ...(["get", "set"] as const).filter((half) =>
        nodes.some(half === "get" ? ts.isGetAccessorDeclaration : ts.isSetAccessorDeclaration),
      ),
    );
  const shown = isCallable ? nodes.filter((node) => docs.isShown(node)) : nodes;
  const member = createFrom(
    reader,
    owner,
    owner.kind === "enum" && kind === "property" && !isStatic ? "enum-member" : kind,
    name,
    shown,
    isCallable ? docs.of(shown[0]!) : doc,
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
  const setter = found && reader.docs.isShown(found) ? found : undefined;
  if (getter && !setter) member.modifiers = member.modifiers.filter((modifier) => modifier !== "set");
  const parameter = setter?.parameters[0];
  const context = { owner: member, scope: nodes[0]! };
  const annotation = (getter && annotationOf(getter)) ?? (parameter && annotationOf(parameter));
  const inComment = jsdocTypeOf(reader, doc, "type", "returns", "param");
  if (annotation) member.type = printType(reader, annotation, context);
  else if (inComment) member.type = jsdocType(reader, inComment, context);
  else reader.later("infer", member, inferAccessor(reader, member, nodes[0]!));

  const docs = [getter, setter].map((half) => half && reader.docs.of(half));
  const comment = joinComments(
    (docs.some(Boolean) ? docs : [doc]).map((each) => reader.comments.parse(each)),
  );
  if (comment) member.comment = comment;
}

function* inferAccessor(reader: Reader, member: Declaration, node: Node): Task {
  const type = yield* describeType(
    reader,
    yield* reader.checker.getTypeAtLocation.gen(withOptionalParts(node).name!),
    {
      owner: member,
      scope: node,
    },
  );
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
