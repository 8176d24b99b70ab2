/**
 * Turns a value into the class, interface, namespace or enum that its comment says it is.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { hasOwnPage } from "../../model/entities.ts";
import type { Declaration, Kind } from "../../model/project.ts";
import { attachDoc } from "../comments/parse.ts";
import {
  constructorTags,
  declareConstructor,
  hideConstructor,
  withEventsListed,
} from "../declarations/class-comments.ts";
import { valueExport } from "../declarations/list-exports.ts";
import { placeExport } from "../declarations/place-export.ts";
import { addPropertyTags } from "../declarations/typedefs.ts";
import { assignedTo, assignedToThis } from "../members/assigned-members.ts";
import { create } from "../members/create.ts";
import { readHeritageTags } from "../members/heritage.ts";
import { addMembers } from "../members/members.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { commentOf } from "../rules/own-comment.ts";
import { changeKind } from "../rules/traits.ts";
import { signatureFromTags } from "../signatures/signatures.ts";
import { readTypeParameters } from "../signatures/type-parameters.ts";
import { hasTag, type DocInUse } from "../syntax/doc.ts";
import { membersOfObject, type MemberNode } from "../syntax/member-nodes.ts";
import { partsOf, valueOf } from "../syntax/nodes.ts";
import type { Claim } from "./claims.ts";
import { remove } from "./declare-claim.ts";

/** `claimed` holds the code that has claims of its own, which place it later. */
export function promote(
  reader: Reader,
  declaration: Declaration,
  claim: Claim,
  claimed: ReadonlySet<Node | undefined>,
): void {
  const { code, doc } = claim;
  const kind = (claim.kind === "mixin" ? "interface" : claim.kind) as Kind;
  const isConstructs = hasTag(doc, "constructs");
  // A function that also has members, or that makes a mixin, is best shown as the function.
  if (declaration.signatures.length > 0 && kind !== "class" && claim.kind !== "interface") return;
  if (!hasOwnPage(declaration)) {
    if (code && reader.registry.containers.get(declaration)!.kind === "module")
      declaration.writtenAs = declaration.kind;
    changeKind(declaration, kind);
    declaration.signatures = [];
    delete declaration.fields;
    delete declaration.unlisted;
    if (code && !isConstructs) {
      delete declaration.comment;
      addMembersInCode(reader, declaration, code, claimed);
    }
  } else if (!isConstructs && (declaration.comment ?? reader.registry.declarationOf(code!)) !== undefined)
    return;

  const tags: DocInUse = { doc: withEventsListed(doc), taken: new Set() };
  const context = { owner: declaration, scope: code ?? doc.scope };
  const isDescribed = declaration.comment !== undefined;
  if (hasTag(doc, "hideconstructor")) hideConstructor(reader, declaration);
  if (declaration.kind === "class") addConstructor(reader, declaration, claim, tags, claimed);
  if (isDescribed) return;
  if (declaration.typeParameters.length === 0)
    declaration.typeParameters = readTypeParameters(reader, undefined, tags, context);
  if (kind === "interface") addPropertyTags(reader, tags, context);
  readHeritageTags(reader, doc, context);
  attachDoc(reader, declaration, tags.doc, tags.taken);
}

function addConstructor(
  reader: Reader,
  owner: Declaration,
  { code, doc }: Claim,
  tags: DocInUse,
  claimed: ReadonlySet<Node | undefined>,
): void {
  const isConstructs = hasTag(doc, "constructs");
  const body = code && (valueOf(code) ?? code);
  const isFunction = body !== undefined && partsOf(body).parameters !== undefined;
  if (!isFunction && !isConstructs && !hasTag(doc, "constructor", "param")) return;
  const old = owner.members.filter(({ kind }) => kind === "constructor");
  if (old.length > 0 && !isConstructs) return;
  // The function that constructs is no method besides.
  remove(reader, [
    ...old,
    ...owner.members.filter(
      ({ name }) => isConstructs && name === partsOf(code ?? doc.scope).name?.getText(),
    ),
  ]);
  const own = owner.comment ? tags.doc : constructorTags(tags);
  if (isFunction) {
    declareConstructor(reader, owner, body, own);
    addMembers(
      reader,
      owner,
      assignedToThis(reader, body).filter((member) => isFree(owner, member, claimed)),
    );
  } else if (!reader.registry.withoutConstructor.has(owner)) {
    const constructor = create(reader, owner, "constructor", "constructor", owner.place, []);
    constructor.signatures = [signatureFromTags(reader, own!, { owner: constructor, scope: doc.scope })];
  }
}

function isFree(
  owner: Declaration,
  { node, name }: MemberNode,
  claimed: ReadonlySet<Node | undefined>,
): boolean {
  return !claimed.has(node) && !owner.members.some((member) => member.name === name);
}

/** Reads the entries of its object and what is assigned to it once more, since they are now members of another kind. */
function addMembersInCode(
  reader: Reader,
  owner: Declaration,
  code: Node,
  claimed: ReadonlySet<Node | undefined>,
): void {
  const value = valueOf(code) ?? code;
  const entries = ts.isObjectLiteralExpression(value) ? membersOfObject(value) : [];
  const assigned = assignedTo(reader, code).filter(({ node }) => commentOf(reader, node));
  const isWritten = (name: string): boolean => entries.some((entry) => entry.name === name);
  remove(
    reader,
    owner.members.filter(({ derived, name }) => !derived || isWritten(name)),
  );
  const members = [...entries.map((entry) => ({ ...entry, isStatic: true })), ...assigned].filter((member) =>
    isFree(owner, member, claimed),
  );
  const isOwnName = ({ isStatic, kind, node }: MemberNode): boolean =>
    owner.kind === "namespace" && isStatic && kind !== "accessor" && !ts.isPropertyAccessExpression(node);
  reader.later("reexport", owner, addExports(reader, owner, members.filter(isOwnName)));
  addMembers(
    reader,
    owner,
    members
      .filter((member) => !isOwnName(member))
      .map((member) => ({ ...member, isStatic: member.isStatic && owner.kind === "class" })),
  );
}

/** A namespace holds its names as a module does its exports, so one that is documented elsewhere becomes a link. */
function* addExports(reader: Reader, namespace: Declaration, members: readonly MemberNode[]): Task {
  const found = yield* inParallel(members, ({ name, node }) =>
    valueExport(reader, name, node, valueOf(node)),
  );
  for (const each of found.flat()) placeExport(reader, namespace, each);
}
