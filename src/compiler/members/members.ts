import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { typeText } from "../../model/entities.ts";
import type { Declaration, Modifier, Type } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { groupBy } from "../../support/collections.ts";
import { attachDoc, parseDoc, parseTag } from "../comments/parse.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { isMemberShown, isShown, isWithheld, shownAccessors } from "../rules/audience.ts";
import { mayOverrideHidden, overridesHidden } from "../rules/inferred-trees.ts";
import { commentOf } from "../rules/own-comment.ts";
import { readOverloads } from "../signatures/overloads.ts";
import { type Doc, hasTag, tagsIn } from "../syntax/doc.ts";
import { type MemberNode, membersOfType } from "../syntax/member-nodes.ts";
import {
  annotationOf,
  isFrozen,
  isFunctionValue,
  nameText,
  parametersOf,
  partsOf,
  valueOf,
} from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { literalText } from "../types/literals.ts";
import { printType } from "../types/print-type.ts";
import { createFrom } from "./create.ts";
import { readValue } from "./values.ts";

/** Adds the members that are shown, and notes the names of the others. */
export function addMembers(reader: Reader, owner: Declaration, nodes: readonly MemberNode[]): void {
  for (const group of groupBy(nodes, ({ name, isStatic }) => `${isStatic} ${name}`).values()) {
    const { name, node } = group[0]!;
    reader.attempt(`${owner.name}.${name}`, node, () => addMember(reader, owner, group));
  }
}

/** Adds the member that some nodes of one name declare, unless it is hidden. */
export function addMember(
  reader: Reader,
  owner: Declaration,
  group: readonly MemberNode[],
): Declaration | undefined {
  // An assignment in a constructor to what the class declares is not a declaration.
  const { name, kind, isStatic, isDerived } =
    group.find(({ node }) => !ts.isBinaryExpression(node)) ?? group[0]!;
  const nodes = group.filter((member) => member.kind === kind).map(({ node }) => node);
  const isCallable = kind !== "property" && kind !== "accessor" && kind !== "enum-member";
  const shown =
    kind === "accessor"
      ? shownAccessors(reader, nodes)
      : isCallable
        ? nodes.filter((node) => isShown(reader, node))
        : nodes;
  const documented =
    (kind === "accessor" ? shown : group.map(({ node }) => node)).find((node) => commentOf(reader, node)) ??
    shown[0];
  const doc = documented && commentOf(reader, documented);
  const isListed = isMemberShown(reader, nodes) && (isCallable || isShown(reader, documented!));
  if (!isListed || hasTag(doc, "hideconstructor")) {
    reader.extraction.facts.omit(owner.id, name);
    return undefined;
  }

  const modifiers: Modifier[] = isStatic ? ["static"] : [];
  if (
    ts.isPropertyAssignment(nodes[0]!) &&
    owner.kind !== "enum" &&
    !isFunctionValue(valueOf(nodes[0])) &&
    isFrozen(nodes[0])
  )
    modifiers.push("readonly");
  if (shown.some(ts.isGetAccessorDeclaration)) modifiers.push("get");
  if (shown.some(ts.isSetAccessorDeclaration)) modifiers.push("set");
  const ownKind = owner.kind === "enum" && kind === "property" && !isStatic ? "enum-member" : kind;
  const member = createFrom(
    reader,
    owner,
    ownKind,
    name,
    shown,
    isCallable ? commentOf(reader, shown[0]!) : doc,
    modifiers,
  );
  if (isDerived) member.derived = true;
  if (!member.derived) for (const node of shown) reader.registry.claim(node, member);

  if (isCallable) readOverloads(reader, member, nodes, group[0]!.doc);
  else if (member.kind === "accessor") readAccessor(reader, member, shown, doc);
  else if (member.kind === "enum-member") readEnumMember(reader, member, nodes[0]!, doc);
  else
    readValue(
      reader,
      member,
      nodes.includes(documented!) && ts.isBinaryExpression(nodes[0]!) ? documented! : nodes[0]!,
      doc,
    );

  if (!doc && ts.isParameterDeclaration(nodes[0]!)) describeParameterProperty(reader, member, nodes[0]);
  const all = group.map(({ node }) => node);
  if (!member.derived && mayOverrideHidden(reader, name, all))
    reader.later("reexport", member, removeIfOverridesHidden(reader, owner, member, all));
  return member;
}

/** A parameter property without a comment is described by the `@param` tag of its constructor or its class. */
function describeParameterProperty(reader: Reader, member: Declaration, { parent }: Node): void {
  const constructors = membersOfType(parent.parent)
    .filter(({ kind }) => kind === "constructor")
    .map(({ node }) => node);
  for (const node of [parent, ...constructors.toReversed(), parent.parent]) {
    const doc = isWithheld(reader, node) ? undefined : commentOf(reader, node);
    const tag = tagsIn(doc, "param").find(({ subject }) => subject === member.name);
    const comment = tag && parseTag(reader, doc!, tag);
    if (comment) return void (member.comment = comment);
  }
}

function* removeIfOverridesHidden(
  reader: Reader,
  owner: Declaration,
  member: Declaration,
  nodes: readonly Node[],
): Task {
  if (!(yield* overridesHidden(reader, member.name, nodes))) return;
  owner.members.splice(owner.members.indexOf(member), 1);
  reader.registry.byId.delete(member.id);
  for (const node of nodes) reader.registry.hide(node);
  reader.extraction.facts.omit(owner.id, member.name);
}

function readAccessor(
  reader: Reader,
  member: Declaration,
  nodes: readonly Node[],
  doc: Doc | undefined,
): void {
  const getter = nodes.find(ts.isGetAccessorDeclaration);
  const setter = nodes.find(ts.isSetAccessorDeclaration);
  const parameter = parametersOf(setter).at(-1);
  const context = { owner: member, scope: nodes[0]! };
  const typeOf = (
    half: Node | undefined,
    annotation: Node | undefined,
    ...tags: string[]
  ): Type | undefined => {
    const inComment = half && jsdocTypeOf(reader, commentOf(reader, half), ...tags);
    if (annotation) return printType(reader, annotation, context);
    return inComment ? jsdocType(reader, inComment, context) : undefined;
  };
  const read = typeOf(getter, getter && annotationOf(getter), "type", "returns");
  const written = typeOf(setter, parameter && annotationOf(parameter), "type", "param");
  if (read ?? written) member.type = (read ?? written)!;
  else reader.later("infer", member, inferAccessor(reader, member, nodes[0]!));
  const differs = !getter || (read && written && typeText(read) !== typeText(written));
  if (parameter && differs) member.setter = { name: nameText(parameter.name), type: written ?? [] };

  const halves = [getter, setter].map((half) => half && commentOf(reader, half));
  const comment = joinComments((halves.some(Boolean) ? halves : [doc]).map((each) => parseDoc(reader, each)));
  if (comment) member.comment = comment;
}

function* inferAccessor(reader: Reader, member: Declaration, node: Node): Task {
  const type = yield* describeType(reader, yield* reader.checker.getTypeAtLocation.gen(partsOf(node).name!), {
    owner: member,
    scope: node,
  });
  if (type.length > 0) member.type = type;
}

function readEnumMember(reader: Reader, member: Declaration, node: Node, doc: Doc | undefined): void {
  attachDoc(reader, member, doc);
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
