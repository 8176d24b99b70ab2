/**
 * Members that the checker finds in a computed type, a base without a page, or a value.
 * @module
 */
import { SyntaxKind } from "typescript/ast";
import { SignatureKind, type Type as CheckerType } from "typescript/sync";
import { entitiesIn, isDeclaration } from "../../model/entities.ts";
import { memberKey } from "../../model/members.ts";
import type { Declaration, Modifier } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { memberWith } from "../../model/type-arguments.ts";
import { noteUnlisted, withinLimit } from "../../model/unlisted.ts";
import { signaturesOfKind } from "../checker/answers.ts";
import { isObjectLike } from "../checker/shapes.ts";
import { parseDoc } from "../comments/parse.ts";
import { describedFields, mayHoldComments } from "../fields/computed-fields.ts";
import { commentOfProperty, nodesToRead, type Properties, type Property } from "../fields/properties.ts";
import { typeSourcesOf, type TypeSource } from "../fields/type-source.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { applySymbol } from "../rules/traits.ts";
import { readCheckedSignatures } from "../signatures/checked-signatures.ts";
import { memberNode, membersOfType, type MemberNode } from "../syntax/member-nodes.ts";
import {
  annotationOf,
  holderOf,
  isFromComment,
  isFunctionValue,
  isWithinNode,
  valueOf,
} from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import type { TypeContext } from "../types/print-type.ts";
import { create, createFrom } from "./create.ts";
import { addMember } from "./members.ts";

/** Where the members are shown. `context.scope` is the node that the type is written in, or that makes the value. */
export interface Derivation {
  context: TypeContext;
  isStatic?: boolean;
}

/** Adds these properties to the owner, after the members that it has, and less those that it has already. */
export function* addDerivedMembers(
  reader: Reader,
  { listed, unlisted }: Properties,
  derivation: Derivation,
): Task {
  const { context, isStatic = false } = derivation;
  const { owner } = context;
  const isFree = ({ name }: Property): boolean => !hasMember(reader, owner, name, isStatic);
  const limited = withinLimit(listed.filter(isFree), ({ doc }) => doc !== undefined);
  noteUnlisted(owner, [...unlisted, ...limited.unlisted]);
  const typeSources = yield* typeSourcesOf(reader, limited.listed, context);
  // Another base may have given the same member while the checker was being asked.
  for (const [index, property] of limited.listed.entries())
    if (isFree(property))
      reader.attempt(`${owner.name}.${property.name}`, context.scope, () =>
        addDerived(reader, property, typeSources[index]!, derivation),
      );
  // A link in a member's comment may name a neighbour that did not come along.
  const holders = limited.listed.flatMap((property) =>
    nodesToRead(reader, property).slice(0, 1).map(holderOf),
  );
  for (const holder of new Set(holders))
    for (const neighbour of membersOfType(holder)) reader.facts.omit(owner.id, neighbour.name);
}

/** A member that the owner declares and hides also has its key. */
function hasMember(
  { registry, facts }: Reader,
  owner: Declaration,
  name: string,
  isStatic: boolean,
): boolean {
  const isHidden = facts.hiddenMembers
    .get(owner.id)
    ?.has(memberKey({ name, modifiers: isStatic ? ["static"] : [] }));
  return isHidden === true || registry.byId.has(`${owner.id}${isStatic ? "." : "#"}${name}`);
}

function addDerived(
  reader: Reader,
  property: Property,
  typeSource: TypeSource,
  derivation: Derivation,
): void {
  const { context, isStatic = false } = derivation;
  const { owner, scope } = context;
  const { name, nodes, symbol } = property;
  const isDerived = !nodes.some((node) => isWithinNode(node, scope));
  const own = nodesToRead(reader, property);
  const group = own.map((node): MemberNode => ({
    node,
    name,
    kind: memberNode(node)[0]?.kind ?? "property",
    isStatic,
    isDerived,
  }));
  const member = typeSource.type
    ? addChanged(reader, property, typeSource.type, derivation)
    : addMember(reader, owner, group);
  if (!member) return;
  if (isDerived) member.derived = true;
  applySymbol(member, symbol, nodes);
  // Each part of an intersection may have something to say of it.
  const others = typeSource.type ? [] : nodes.filter((node) => !own.includes(node) && isShown(reader, node));
  const further = others.map((node) => parseDoc(reader, commentOf(reader, node)));

  reader.during("substitute", member, () => {
    const origin = isDerived
      ? own.map((node) => reader.registry.declarationOf(node)).find(Boolean)
      : undefined;
    if (origin) member.derivedFrom = origin.id;
    const comment = joinComments([member.comment, ...further]);
    if (comment) member.comment = comment;
    // The value that a class or an object starts with says nothing of a type that is computed from it.
    if ((owner.kind === "interface" || owner.kind === "type") && member.value !== undefined) {
      // A read-only literal had its value in place of a type.
      if (!member.type && !reader.files.of(nodes[0]!).isJavaScript) member.type = [member.value];
      delete member.value;
    }
    if (typeSource.typeArguments)
      for (const each of entitiesIn(member).filter(isDeclaration))
        Object.assign(each, memberWith(each, typeSource.typeArguments));
  });
}

/** Adds a member whose written type no longer holds, or that has none in the library. */
function addChanged(
  reader: Reader,
  property: Property,
  type: CheckerType,
  { context, isStatic }: Derivation,
): Declaration {
  const {
    name,
    nodes: [node],
    doc,
  } = property;
  const modifiers: Modifier[] = isStatic ? ["static"] : [];
  const member =
    node && !isFromComment(node)
      ? createFrom(reader, context.owner, "property", name, [node], doc, modifiers)
      : create(reader, context.owner, "property", name, context.owner.place, modifiers);
  reader.later("infer", member, readChanged(reader, property, type, { ...context, owner: member }));
  return member;
}

function* readChanged(reader: Reader, property: Property, type: CheckerType, context: TypeContext): Task {
  const { owner } = context;
  const { symbol, nodes, doc, isOptional } = property;
  const methodKinds = [
    SyntaxKind.MethodSignature,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.FunctionDeclaration,
  ];
  const isMethod =
    symbol.declarations.some(({ kind }) => methodKinds.includes(kind)) ||
    nodes.some((node) => isFunctionValue(valueOf(node)));
  const present = isMethod && isOptional ? yield* type.getNonNullableType.gen() : type;
  const calls =
    isMethod && isObjectLike(present) ? yield* signaturesOfKind(reader, present, SignatureKind.Call) : [];
  if (calls.length > 0) {
    owner.kind = "method";
    // Each overload brings its own comment.
    return yield* readCheckedSignatures(
      reader,
      calls,
      calls.length > 1 && nodes.length > 1 ? undefined : doc,
      context,
    );
  }
  owner.modifiers = owner.modifiers.filter((modifier) => modifier !== "async");
  const comment = yield* commentOfProperty(reader, property, type);
  if (comment) owner.comment = comment;
  const described = yield* describeType(reader, type, context, isOptional);
  if (described.length > 0) owner.type = described;
  const isNested = nodes.some(
    (node) => mayHoldComments(reader, node) || reader.docs.occurIn(annotationOf(node)),
  );
  const fields = isNested ? yield* describedFields(reader, type, context) : [];
  if (fields.length > 0) owner.fields = fields;
}
