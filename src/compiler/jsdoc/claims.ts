/**
 * Finds the comments that say what they are about, and gives each its whole name path.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Reader } from "../reader/reader.ts";
import type { File } from "../reader/source-files.ts";
import { commentOf, fileCommentOf } from "../rules/own-comment.ts";
import { commentsIn, nodesAround } from "../syntax/comment-places.ts";
import { hasTag, type Doc } from "../syntax/doc.ts";
import { membersOfObject } from "../syntax/member-nodes.ts";
import { NAMING_TAG, NAMING_TAG_IN_TYPESCRIPT, namingOf, type TaggedKind } from "../syntax/name-tags.ts";
import { isFunctionValue, toArray, valueOf } from "../syntax/nodes.ts";
import { nameInCode, pathOf, type WholePath } from "./name-paths.ts";

/** A comment's claim that something exists, and where. */
export interface Claim extends WholePath {
  doc: Doc;
  file: File;
  kind: TaggedKind | undefined;
  /** The code that the comment describes, if any. */
  code: Node | undefined;
}

const HOLDING_KINDS: readonly (TaggedKind | undefined)[] = [
  "class",
  "interface",
  "mixin",
  "namespace",
  "enum",
];

/** Whether it claims something with a page of its own. */
export function claimsPage({ kind }: Pick<Claim, "kind">): boolean {
  return HOLDING_KINDS.includes(kind);
}

export function claimsIn(reader: Reader, file: File): Claim[] {
  const claims = new Map<Doc, Claim>();
  let lastClass: Claim | undefined;
  const add = (doc: Doc, code: Node | undefined, around: Node): void => {
    const claim: Claim = { ...pathOf(reader, doc, code, around), doc, file, code, kind: namingOf(doc)?.kind };
    if (claim.kind === "class" && (namingOf(doc)?.written ?? lastClass === undefined)) lastClass = claim;
    if (claim.name !== "") claims.set(doc, lastClass ? withOwnerIfLoose(claim, lastClass) : claim);
  };
  const addEntries = (object: Node): void => {
    for (const { node } of ts.isObjectLiteralExpression(object) ? membersOfObject(object) : []) {
      const doc = commentOf(reader, node);
      if (doc) add(doc, node, object);
    }
  };

  for (const { offset, source } of commentsIn(file.text)) {
    const nodes = (file.isJavaScript ? NAMING_TAG : NAMING_TAG_IN_TYPESCRIPT).test(source)
      ? nodesAround(file.node, offset)
      : undefined;
    if (!nodes) continue;
    const { doc, code, around } = commentAt(reader, nodes.at(-1) ?? file.node, offset, source);
    // On a class's own constructor, `@constructor` only says what the code does.
    if (fileCommentOf(reader, file)?.offset === offset || (code && ts.isConstructorDeclaration(code)))
      continue;
    if (code && !file.isJavaScript) continue;
    if (code && hasTag(doc, "lends")) addEntries(code);
    // On a factory, `@exports` is about what that makes.
    else if (isFunctionValue(code) && hasTag(doc, "exports")) add(doc, undefined, file.node);
    else if (namingOf(doc) ?? hasTag(doc, "mixes", "borrows")) add(doc, code, around);
    // A helper that builds a class takes its members in an object.
    const value = code && namingOf(doc)?.kind === "class" ? valueOf(code) : undefined;
    if (value && (ts.isCallExpression(value) || ts.isNewExpression(value)))
      for (const argument of toArray(value.arguments)) addEntries(argument);
  }
  return [...claims.values()].sort((a, b) => a.doc.offset - b.doc.offset);
}

/** A comment within or before the node `last`, the code that it describes if any, and the node around both. */
function commentAt(
  reader: Reader,
  last: Node,
  offset: number,
  source: string,
): { doc: Doc; code?: Node; around: Node } {
  const isBefore = !ts.isSourceFile(last) && offset < last.getStart();
  const around = isBefore ? last.parent : last;
  const code = isBefore ? describedPart(last) : undefined;
  const doc = code && commentOf(reader, code);
  return doc?.offset === offset
    ? { doc, code: code!, around }
    : { doc: reader.docs.at(offset, source, last), around };
}

/** In YUIDoc's style, a member that has neither code nor an owner belongs to the class that was last named. */
function withOwnerIfLoose(claim: Claim, lastClass: Claim): Claim {
  const { doc, code, kind, namesOwner, owner } = claim;
  const isMember = !claimsPage(claim) && kind !== "typedef" && kind !== "external" && !hasTag(doc, "global");
  const isProperty = kind === "member" && hasTag(doc, "property");
  if (code || namesOwner || !isMember || (owner.length > 0 && !isProperty)) return claim;
  const { written, sign } = namingOf(doc) ?? {};
  // The functions of a plain object are called on the object.
  const value = lastClass.code && valueOf(lastClass.code);
  const isOnObject = kind === "function" && value !== undefined && ts.isObjectLiteralExpression(value);
  return {
    ...claim,
    owner: [...lastClass.owner, lastClass.name],
    name: (isProperty && written) || claim.name,
    sign: sign ?? (isOnObject ? "." : "#"),
  };
}

/** The part of a node that a comment before it describes. */
export function describedPart(node: Node): Node | undefined {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations[0];
  const part = ts.isExpressionStatement(node) ? node.expression : node;
  const isValue = ts.isObjectLiteralExpression(part) || isFunctionValue(part);
  const mayLackName =
    ts.isExportAssignment(part) || ts.isFunctionDeclaration(part) || ts.isClassDeclaration(part);
  return isValue || mayLackName || nameInCode(part) !== undefined ? part : undefined;
}
