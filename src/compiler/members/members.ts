import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration, Modifier } from "../../model/project.ts";
import { groupBy } from "../../support/collections.ts";
import { attachDoc, parseTag } from "../comments/parse.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown, isWithheld, shownNodes } from "../rules/audience.ts";
import { mayOverrideHidden, overridesHidden } from "../rules/overrides.ts";
import { commentOf } from "../rules/own-comment.ts";
import { readOverloads } from "../signatures/overloads.ts";
import { hasTag, tagsIn, type Doc } from "../syntax/doc.ts";
import { membersOfType, type MemberNode } from "../syntax/member-nodes.ts";
import { hasBody, initializerOf, valueOf } from "../syntax/nodes.ts";
import { literalText } from "../types/literals.ts";
import { readAccessor } from "./accessors.ts";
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
  const all = group.map(({ node }) => node);
  const nodes = group.filter((member) => member.kind === kind).map(({ node }) => node);
  const shown = shownNodes(reader, nodes);
  const isValue = kind === "property" || kind === "enum-member";
  const described = (isValue ? all : shown).find((node) => commentOf(reader, node)) ?? shown[0];
  const doc = described && commentOf(reader, described);
  const modifiers: Modifier[] = isStatic ? ["static"] : [];
  if (
    shown.length === 0 ||
    !isShown(reader, described!) ||
    (kind === "constructor" && hasTag(doc, "hideconstructor"))
  ) {
    reader.facts.hide(owner.id, { name, modifiers });
    return undefined;
  }

  const ownKind = owner.kind === "enum" && kind === "property" && !isStatic ? "enum-member" : kind;
  const isCallable = !isValue && kind !== "accessor";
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
  if (!member.derived) claim(reader, owner, member, shown, all);
  if (!all.some((node) => initializerOf(node) ?? (kind === "accessor" && hasBody(node))))
    reader.facts.valueless.add(member.id);

  if (isCallable) readOverloads(reader, member, nodes, group[0]!.doc);
  else if (kind === "accessor") readAccessor(reader, member, shown);
  else
    readProperty(
      reader,
      member,
      nodes.includes(described!) && ts.isBinaryExpression(nodes[0]!) ? described! : nodes[0]!,
      doc,
    );
  return member;
}

/** Makes a member the home of its nodes, unless it turns out to override a hidden one. */
function claim(reader: Reader, owner: Declaration, member: Declaration, shown: Node[], all: Node[]): void {
  function* removeIfHidden(): Task {
    if (!(yield* overridesHidden(reader, member.name, all))) return;
    owner.members.splice(owner.members.indexOf(member), 1);
    reader.registry.byId.delete(member.id);
    for (const node of all) reader.registry.hide(node);
    reader.facts.hide(owner.id, member);
  }
  for (const node of shown) reader.registry.claim(node, member);
  if (mayOverrideHidden(reader, all)) reader.later("reexport", member, removeIfHidden());
}

function readProperty(reader: Reader, member: Declaration, node: Node, doc: Doc | undefined): void {
  if (member.kind === "enum-member") return readEnumMember(reader, member, node, doc);
  readValue(reader, member, node, doc);
  if (!doc && ts.isParameterDeclaration(node)) describeParameterProperty(reader, member, node);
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
