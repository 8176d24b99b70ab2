import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { CheckFlags, type Symbol, type Type as CheckerType } from "typescript/sync";
import {
  baseIn,
  canBeSupertype,
  commentsOf,
  foreignBasesOf,
  isType,
  mainComments,
  typeText,
} from "../../model/entities.ts";
import type { Declaration, Field, Heritage } from "../../model/project.ts";
import { linksOf } from "../../model/rich-text.ts";
import { IDENTIFIER } from "../../support/identifiers.ts";
import { allPropertiesOf, typeOfSymbol } from "../checker/answers.ts";
import { isObjectLike } from "../checker/shapes.ts";
import { keyOf } from "../checker/symbols.ts";
import { offerDoc } from "../comments/parse.ts";
import { docOfSymbol, isOfSibling } from "../comments/symbol-docs.ts";
import { select } from "../fields/properties.ts";
import { mentions } from "../fields/type-source.ts";
import { commented, commentedParts, withRole } from "../fields/written-fields.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { isMemberShown } from "../rules/audience.ts";
import { homeOf } from "../rules/type-home.ts";
import { tagsIn, type Doc } from "../syntax/doc.ts";
import { membersOfType } from "../syntax/member-nodes.ts";
import {
  hasModifier,
  holderOf,
  isFromComment,
  partsOf,
  toArray,
  typeParametersAround,
} from "../syntax/nodes.ts";
import { jsdocType } from "../types/jsdoc-type.ts";
import { printType, type TypeContext } from "../types/print-type.ts";
import { addDerivedMembers } from "./derived-members.ts";
import { addDerivedIndexes, addDerivedSignatures, addPropsConstructor } from "./derived-signatures.ts";
import { replaceIfHidden } from "./hidden-bases.ts";

/** Reads the `extends` and `implements` of a class or an interface: its clauses and, in JavaScript, its tags. */
export function readHeritage(reader: Reader, owner: Declaration, node: Node, doc: Doc | undefined): void {
  const context = { owner, scope: node };
  for (const clause of toArray(partsOf(node).heritageClauses)) {
    // What an interface that is merged into a class extends is no superclass.
    const isExtended = clause.token === ts.SyntaxKind.ExtendsKeyword;
    const relation =
      isExtended && (owner.kind === "interface" || !ts.isInterfaceDeclaration(node))
        ? "extends"
        : "implements";
    for (const element of toArray(clause.types).filter((type) => !isFromComment(type))) {
      const heritage: Heritage = { relation, type: printType(reader, element, context) };
      const twin = owner.heritage.find(({ type }) => typeText(type) === typeText(heritage.type));
      if (twin && isExtended && twin.relation === "implements") twin.merged = true;
      if (twin) continue;
      owner.heritage.push(heritage);
      if (reader.docs.occurIn(element))
        reader.during("link", owner, () => addArgumentFields(reader, element, context));
      if (isExtended && relation === "implements") heritage.merged = true;
      if (isExtended) reader.later("relate", owner, deriveFromBase(reader, owner, heritage, element));
      reader.later("relate", owner, replaceIfHidden(reader, owner, heritage, element));
      reader.later("link", owner, offerReplacedComments(reader, owner, heritage, element));
    }
  }
  if (reader.files.of(node).isJavaScript) readHeritageTags(reader, doc, context);
}

/** Reads `@extends`, `@implements` and `@mixes`. A class has one superclass, so further bases are mixed in. */
export function readHeritageTags(reader: Reader, doc: Doc | undefined, context: TypeContext): void {
  const { heritage, kind } = context.owner;
  for (const tag of [...(heritage.length > 0 ? [] : ["extends"]), "implements", "mixes"]) {
    for (const { type, subject } of tagsIn(doc, tag)) {
      if (!(type ?? subject)) continue;
      const isMixed = kind === "class" && (tag === "mixes" || (tag === "extends" && heritage.length > 0));
      heritage.push({
        relation: isMixed || tag === "implements" ? "implements" : "extends",
        type: jsdocType(reader, (type ?? subject)!, context),
        ...(isMixed && { merged: true }),
      });
    }
  }
}

/** Lists the comments within a base's type arguments, unless the base has made members of those properties. */
function addArgumentFields(reader: Reader, element: Node, context: TypeContext): void {
  const { owner } = context;
  const isMember = ({ name }: Field): boolean =>
    owner.members.some((each) => each.derived && each.name === name.split(".")[0]);
  const fields = commented(commentedParts(reader, element, context).filter((field) => !isMember(field)));
  if (fields.length > 0) owner.fields = [...(owner.fields ?? []), ...withRole("argument", fields)];
}

/** The documented type that a clause names, if the subtype inherits exactly its members. */
function supertypeIn(reader: Reader, clause: Heritage): Declaration | undefined {
  const base = reader.registry.byId.get(baseIn(clause)?.target ?? "");
  return base && canBeSupertype(base) ? base : undefined;
}

/**
 * A documented base speaks for itself, and a dependency's class or interface takes one line. Of any other, such as a
 * mixin, a hidden class or `Omit<Base, "key">`, the checker tells what is inherited.
 */
function* deriveFromBase(reader: Reader, owner: Declaration, heritage: Heritage, element: Node): Task {
  const { checker, extraction } = reader;
  if (supertypeIn(reader, heritage)) return;
  const type = yield* checker.getTypeAtLocation.gen(element);
  const all = yield* allPropertiesOf(reader, type);
  for (const symbol of all) {
    if (isMemberShown(reader, reader.files.ownNodes(symbol))) extraction.facts.omit(owner.id, symbol.name);
    else extraction.facts.hide(owner.id, { name: keyOf(reader, symbol) ?? "", modifiers: [] });
  }
  const value =
    owner.kind === "class" &&
    ts.isClassLikeDeclaration(element.parent.parent) &&
    ts.isExpressionWithTypeArguments(element)
      ? element.expression
      : undefined;
  const isCall = value !== undefined && ts.isCallExpression(value);
  const context = { owner, scope: element };
  const holder = element.parent.parent;
  function* staticSide(): Task<CheckerType | undefined> {
    const inheritsConstructor =
      !membersOfType(holder).some(({ kind }) => kind === "constructor") &&
      !reader.registry.withoutConstructor.has(owner);
    const symbol = value && inheritsConstructor ? yield* checker.getSymbolOfNode.gen(holder) : undefined;
    return symbol && (yield* typeOfSymbol(reader, symbol));
  }
  if (!isCall && (!isObjectLike(type) || (yield* homeOf(reader, type)) === "foreign")) {
    const mayBeComponent = all.some(({ name }) => name === "props");
    const side = mayBeComponent ? yield* staticSide() : undefined;
    return side && (yield* addPropsConstructor(reader, side, context));
  }
  if (isObjectLike(type)) heritage.computed = true;

  const wanted = { foreign: true, protected: true };
  const instance = withoutReferences(reader, owner, all);
  yield* addDerivedMembers(reader, yield* select(reader, instance, element, wanted), { context });
  if (owner.kind === "interface") {
    if (owner.supertypes?.length) return;
    yield* addDerivedSignatures(reader, type, "call", context);
    yield* addDerivedIndexes(reader, type, context);
  }
  if (!value) return;
  const statics = yield* allPropertiesOf(reader, yield* checker.getTypeAtLocation.gen(value));
  const own = yield* select(reader, withoutReferences(reader, owner, statics, true), element, {
    protected: true,
  });
  yield* addDerivedMembers(reader, own, { context, isStatic: true });
  const side = yield* staticSide();
  if (side) yield* addDerivedSignatures(reader, side, "constructor", context);
}

/**
 * A property that comes unchanged from a documented type, as through a mixin, needs no copy: the owner refers to that
 * type instead. Gives the other properties.
 */
function withoutReferences(
  reader: Reader,
  owner: Declaration,
  properties: readonly Symbol[],
  isStatic = false,
): Symbol[] {
  const typeAround = (node: Node): Declaration | undefined => {
    const outer = holderOf(node);
    const holder = reader.registry.declarationOf(ts.isTypeLiteralNode(outer) ? outer.parent : outer);
    if (!holder || holder === owner || !isType(holder)) return undefined;
    // The page of a subtype shows the members of an unexported type in full, so those need their type arguments.
    return holder.unexported && holder.typeParameters.length > 0 ? undefined : holder;
  };
  const isPlain = ({ checkFlags }: Symbol): boolean =>
    !(checkFlags & (CheckFlags.Mapped | CheckFlags.Synthetic));
  const referenced = new Set<Declaration | undefined>();
  for (const node of properties.filter(isPlain).flatMap((symbol) => reader.files.ownNodes(symbol))) {
    const type = typeAround(node);
    if (!type || referenced.has(type)) continue;
    referenced.add(type);
    // What an interface declares for the base's constructor is static here, and makes that interface no supertype.
    const ids =
      isStatic && !hasModifier(node, SyntaxKind.StaticKeyword)
        ? (owner.staticsFrom ??= [])
        : (owner.supertypes ??= []);
    if (!ids.includes(type.id)) ids.push(type.id);
  }
  // A reference has no type arguments, so a member that names a type parameter is copied with them.
  const needsArguments = (node: Node): boolean => mentions(reader, [node], typeParametersAround(node.parent));
  // Members that come from a dependency's class are not copied, since the page only names that class.
  const namesForeignBase = [...referenced].some((type) => type && foreignBasesOf(type).length > 0);
  const isReferenced = (nodes: readonly Node[]): boolean =>
    nodes.length === 0
      ? namesForeignBase
      : nodes.some((node) => referenced.has(typeAround(node)) && !needsArguments(node));
  return properties.filter(
    (symbol) => symbol.checkFlags & CheckFlags.Mapped || !isReferenced(reader.files.ownNodes(symbol)),
  );
}

/** An overridden member may have no page, as in a hidden base or a dependency. Its comment is inherited all the same. */
function* offerReplacedComments(reader: Reader, owner: Declaration, heritage: Heritage, element: Node): Task {
  const { checker } = reader;
  const bases = new Set([heritage]);
  for (const each of bases)
    for (const further of supertypeIn(reader, each)?.heritage ?? []) bases.add(further);
  if ([...bases].every((each) => supertypeIn(reader, each))) return;
  const wantsText = (member: Declaration): boolean =>
    mainComments(member).every(({ body }) => body.length === 0) ||
    linksOf(mainComments(member)).some(({ style }) => style === "inherit");
  const heirs = owner.members.filter(
    (member) =>
      !member.derived &&
      !member.modifiers.includes("static") &&
      IDENTIFIER.test(member.name) &&
      member.kind !== "constructor" &&
      wantsText(member),
  );
  const type = heirs.length > 0 ? yield* checker.getTypeAtLocation.gen(element) : undefined;
  yield* inParallel(heirs, function* (heir) {
    const { id, name } = heir;
    const replaced = yield* checker.getPropertyOfType.gen(type!, name);
    // The resolver cannot see that there was something to inherit from.
    for (const link of replaced ? linksOf(commentsOf(heir)) : [])
      if (link.style === "inherit" && link.reference === "") reader.facts.unreported.add(link);
    if (replaced && !isOfSibling(reader, replaced) && !reader.facts.inheritable.has(id))
      offerDoc(reader, id, yield* docOfSymbol(reader, replaced, element));
  });
}
