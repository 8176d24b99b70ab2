/**
 * Members that the checker finds in a computed type, a base without a page, or a value.
 * @module
 */
import * as ts from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { CheckFlags, SignatureKind, type Type as CheckerType, TypeFlags } from "typescript/sync";
import { entitiesIn, isDeclaration } from "../../model/entities.ts";
import type { Declaration, Modifier, Signature } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { memberWith } from "../../model/type-arguments.ts";
import { noteUnlisted, withinLimit } from "../../model/unlisted.ts";
import { isObjectLike, takesProps } from "../checker/shapes.ts";
import { attachDoc, parseDoc } from "../comments/parse.ts";
import { describedFields, mayHoldComments } from "../fields/computed-fields.ts";
import { docOfChanged, type Properties, type Property } from "../fields/properties.ts";
import { type TypeSource, typeSourcesOf } from "../fields/type-source.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { isAnyOverloadShown, isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { readCheckedSignatures } from "../signatures/checked-signatures.ts";
import { type MemberNode, memberNode, membersOfType } from "../syntax/member-nodes.ts";
import {
  annotationOf,
  holderOf,
  isFromComment,
  isFunctionValue,
  nameText,
  parametersOf,
  valueOf,
} from "../syntax/nodes.ts";
import { describeType, withoutUndefined } from "../types/inferred.ts";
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
}

function hasMember(
  { registry: { byId } }: Reader,
  owner: Declaration,
  name: string,
  isStatic: boolean,
): boolean {
  return byId.has(`${owner.id}${isStatic ? "." : "#"}${name}`);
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
  const isDerived = !nodes.some(
    (node) =>
      node.getSourceFile() === scope.getSourceFile() && node.pos >= scope.pos && node.end <= scope.end,
  );
  // A property of an intersection has a declaration in each part. The types agree, so the best described one is read.
  const holder = nodes[0] && holderOf(nodes.find((node) => commentOf(reader, node)) ?? nodes[0]);
  const own =
    symbol.checkFlags & CheckFlags.Synthetic ? nodes.filter((node) => holderOf(node) === holder) : nodes;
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
  adjustModifiers(member, property);
  // Each part of an intersection may have something to say of it.
  const others = typeSource.type ? [] : nodes.filter((node) => !own.includes(node) && isShown(reader, node));
  const further = others.map((node) => parseDoc(reader, commentOf(reader, node)));
  // A link in its comment may name a neighbour that did not come along.
  for (const neighbour of holder ? membersOfType(holder) : [])
    reader.extraction.facts.omit(owner.id, neighbour.name);

  reader.during("substitute", member, () => {
    const origin = isDerived
      ? own.map((node) => reader.registry.declarationOf(node)).find(Boolean)
      : undefined;
    if (origin) member.derivedFrom = origin.id;
    const comment = joinComments([member.comment, ...further]);
    if (comment) member.comment = comment;
    // The value that a class or an object starts with says nothing of a type that is computed from it.
    if (owner.kind === "interface" || owner.kind === "type") delete member.value;
    if (typeSource.typeArguments)
      for (const each of entitiesIn(member).filter(isDeclaration))
        Object.assign(each, memberWith(each, typeSource.typeArguments));
  });
}

/** A mapped type or a spread makes plain properties, and decides anew which are optional and read-only. */
function adjustModifiers(member: Declaration, { symbol, nodes, isOptional }: Property): void {
  const isMapped = (symbol.checkFlags & CheckFlags.Mapped) !== 0;
  const dropped: Modifier[] = isMapped ? ["optional", "readonly", "abstract", "get", "set"] : ["optional"];
  if (nodes.some(ts.isPropertyAssignment) && !(symbol.checkFlags & CheckFlags.Instantiated))
    dropped.push("readonly");
  member.modifiers = member.modifiers.filter((modifier) => !dropped.includes(modifier));
  if (
    symbol.checkFlags & CheckFlags.Readonly &&
    member.kind !== "method" &&
    !member.modifiers.includes("readonly")
  )
    member.modifiers.push("readonly");
  if (isOptional) member.modifiers.push("optional");
  if (!isMapped) return;
  if (member.kind === "accessor") member.kind = "property";
  delete member.setter;
  delete member.decorators;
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
    isMethod && isObjectLike(present)
      ? yield* reader.checker.getSignaturesOfType.gen(present, SignatureKind.Call)
      : [];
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
  attachDoc(reader, owner, yield* docOfChanged(reader, property, type));
  const described = yield* describeType(reader, type, context);
  if (described.length > 0) owner.type = isOptional ? withoutUndefined(described) : described;
  const isNested = nodes.some(
    (node) => mayHoldComments(reader, node) || reader.docs.occurIn(annotationOf(node)),
  );
  const fields = isNested ? yield* describedFields(reader, type, context) : [];
  if (fields.length > 0) owner.fields = fields;
}

/** Adds the call or the construct signatures of a type, unless the owner has its own. */
export function* addDerivedSignatures(
  reader: Reader,
  type: CheckerType,
  kind: "call" | "constructor",
  context: TypeContext,
): Task {
  const { owner } = context;
  const all = yield* reader.checker.getSignaturesOfType.gen(
    type,
    kind === "call" ? SignatureKind.Call : SignatureKind.Construct,
  );
  const nodes = all.flatMap(({ declaration }) => reader.files.ownNode(declaration) ?? []);
  const isOnAPage = nodes.some(
    (node) =>
      reader.registry.declarationOf(node) && reader.registry.declarationOf(holderOf(node))?.kind === "class",
  );
  if (
    nodes.length === 0 ||
    isOnAPage ||
    !isAnyOverloadShown(reader, nodes) ||
    owner.members.some((member) => member.kind === kind)
  )
    return;
  // A mixin's `...args: any[]` only passes the arguments on, and nothing can be passed for `never`.
  const saysNothing = (node: Node): boolean => {
    const [first] = parametersOf(node);
    return (
      first !== undefined &&
      (first.type?.kind === SyntaxKind.NeverKeyword || first.dotDotDotToken !== undefined)
    );
  };
  if (kind === "constructor" && nodes.every(saysNothing)) return;
  const member = createFrom(reader, owner, kind, kind === "call" ? "()" : "constructor", nodes, undefined);
  member.derived = true;
  yield* readCheckedSignatures(reader, all, undefined, { ...context, owner: member });
}

export function* addDerivedIndexes(reader: Reader, type: CheckerType, context: TypeContext): Task {
  const { owner } = context;
  const indexes = yield* reader.checker.getIndexInfosOfType.gen(type);
  // A mapped type over a dependency that is not installed takes any key.
  const known = indexes.filter(({ valueType }) => indexes.length === 1 || !(valueType.flags & TypeFlags.Any));
  if (known.length === 0 || owner.members.some(({ kind }) => kind === "index")) return;
  const member = create(reader, owner, "index", "[]", owner.place, known[0]!.isReadonly ? ["readonly"] : []);
  member.derived = true;
  member.signatures = yield* inParallel(known, function* ({ keyType, valueType, declaration }) {
    const node = reader.files.ownNode(declaration);
    const name = parametersOf(node).map((parameter) => nameText(parameter.name))[0] ?? "key";
    const signature: Signature = {
      typeParameters: [],
      parameters: [{ name, type: yield* describeType(reader, keyType, context) }],
      returns: yield* describeType(reader, valueType, context),
    };
    attachDoc(reader, signature, node && isShown(reader, node) ? commentOf(reader, node) : undefined);
    return signature;
  });
}

/** Gives a component that is a class the constructor that it inherits, since that is where its props are. */
export function* addPropsConstructor(reader: Reader, type: CheckerType, context: TypeContext): Task {
  const { owner } = context;
  const [first] = isObjectLike(type)
    ? yield* reader.checker.getSignaturesOfType.gen(type, SignatureKind.Construct)
    : [];
  if (!(yield* takesProps(first)) || owner.members.some(({ kind }) => kind === "constructor")) return;
  const member = create(reader, owner, "constructor", "constructor", owner.place, []);
  member.derived = true;
  yield* readCheckedSignatures(reader, [first!], undefined, { ...context, owner: member });
}
