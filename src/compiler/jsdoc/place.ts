/**
 * Gives a claim its declaration: the one that the code has made, or a new one under its owner.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { hasOwnPage, isDeclaration, isMember, mainComments } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { isEvent } from "../../model/status.ts";
import { attachDoc } from "../comments/parse.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { isShown } from "../rules/audience.ts";
import { signatureFromTags } from "../signatures/signatures.ts";
import { hasTag } from "../syntax/doc.ts";
import { namingOf } from "../syntax/name-tags.ts";
import { quoteIfNeeded, valueOf } from "../syntax/nodes.ts";
import { unwrappedStatements } from "../syntax/wrappers.ts";
import { claimsPage, type Claim } from "./claims.ts";
import { declareClaim, isDeclarable, remove } from "./declare-claim.ts";
import { nameInCode, receiverOf } from "./name-paths.ts";
import { memberNamed, type Owners } from "./owners.ts";

/** Gives nothing for what is hidden or local. */
export function placeClaim(reader: Reader, owners: Owners, claim: Claim): Declaration | undefined {
  const { code, doc, file, kind, owner, name, sign } = claim;
  const inCode = [code, code && ts.isExpression(code) && receiverOf(code)].find(
    (node) => node && reader.registry.isDecided(node),
  );
  const isConstructs = hasTag(doc, "constructs");
  if (!isShown(reader, code ?? file.node, doc) || kind === "external") return undefined;
  if (!file.isJavaScript) return describeTypeScript(reader, owners, claim);
  if (inCode && !isConstructs) return asClaimed(reader, reader.registry.declarationOf(inCode), claim);
  if (kind === "typedef")
    return owners.moduleOf(file)?.members.find(({ place }) => isWithinComment(reader, claim, place));
  if (sign === "~" && !claimsPage(claim)) return undefined;

  const known = claimsPage(claim)
    ? owners.find([...owner, name], file, true, !claim.namesOwner && code !== undefined)
    : undefined;
  const isKnown = known && known.kind !== "module" && (!isDeclarable(claim) || isConstructs);
  return isKnown ? known : placeUnderOwner(reader, owners, claim);
}

/** In TypeScript a free-standing comment declares an event, or describes what the code declares without a comment. */
function describeTypeScript(reader: Reader, owners: Owners, claim: Claim): Declaration | undefined {
  const { doc, file, kind, owner, name, sign } = claim;
  const holder = owners.find(owner, file, sign === "#");
  if (kind === "event") return holder && addTo(reader, holder, claim);
  const named = holder ? memberNamed(reader, holder, name) : [owners.find([...owner, name], file, true)];
  const found = named
    .filter(isDeclaration)
    .find(({ modifiers }) => sign !== "#" || !modifiers.includes("static"));
  if (found && !isDescribed(found)) attachDoc(reader, found, doc);
  return found;
}

function placeUnderOwner(reader: Reader, owners: Owners, claim: Claim): Declaration | undefined {
  const { code, file, kind, owner, name, sign } = claim;
  const holder = owners.find(owner, file, sign === "#", !claim.namesOwner);
  const exported = holder?.kind === "class" ? undefined : exportMeantBy(reader, claim);
  if (exported) return claimsPage(claim) && !code ? exported : replace(reader, exported, claim);
  if (isLocalOfModule(reader, owners, claim)) {
    const isAssigned = holder?.members.some(
      (member) => showsComment(reader, member, claim) || isAssignedFrom(reader, member, claim),
    );
    if (!isAssigned) return undefined;
  }
  // What a comment in a function's body names is no member of that function.
  if (holder?.kind === "function" && !claim.namesOwner && !code) return undefined;
  if (holder) return addTo(reader, holder, claim);
  if (owner.length === 0)
    return isGlobal(owners, claim) ? addTo(reader, owners.moduleOf(file)!, claim) : undefined;
  if (kind === "namespace" && !code) {
    const [outer, rest] = owners.nearest([...owner, name], file);
    return outer && addTo(reader, outer, { ...claim, name: rest });
  }
  const named = owners.declare(claim);
  return named && addTo(reader, named, claim);
}

/** A comment that gives a local the name of an export is about that export, which mostly wraps the local. */
function exportMeantBy(reader: Reader, claim: Claim): Declaration | undefined {
  const { code, doc, file, name, owner, namesOwner, sign } = claim;
  const module = reader.registry.modules.get(file.node);
  if (!module || sign === "#" || (owner.length > 0 && !namesOwner)) return undefined;
  if (!code && hasTag(doc, "exports"))
    return module.members.find(({ modifiers }) => modifiers.includes("default"));
  const { written, memberOf } = namingOf(doc) ?? {};
  return memberNamed(reader, module, name).find(
    (each) =>
      (written ?? memberOf) !== undefined && (showsComment(reader, each, claim) || !isDescribed(each)),
  );
}

/** Users cannot reach what a module declares and does not export, unless its code gives that to the owner. */
function isLocalOfModule(reader: Reader, owners: Owners, { code, doc, file }: Claim): boolean {
  if (!code || hasTag(doc, "global", "exports")) return false;
  const statement = ts.isVariableDeclaration(code) ? code.parent.parent : code;
  if (!ts.isVariableStatement(statement) && !ts.isFunctionDeclaration(code) && !ts.isClassDeclaration(code))
    return false;
  const isCommonJs =
    reader.registry.modules.has(file.node) && owners.hasExports(file) && ts.isSourceFile(statement.parent);
  return Boolean(file.node.externalModuleIndicator) || isCommonJs;
}

/** The code reads `Outer.Inner = function () {}` as a method, which its comment may correct. */
function asClaimed(
  reader: Reader,
  declaration: Declaration | undefined,
  claim: Claim,
): Declaration | undefined {
  const isMisread = declaration && isMember(declaration) && claimsPage(claim) && isDeclarable(claim);
  return isMisread ? replace(reader, declaration, claim) : declaration;
}

/** Whether something without an owner is API. A module says so with exports, and a script by where it declares it. */
function isGlobal(owners: Owners, { code, doc, file }: Claim): boolean {
  const module = owners.moduleOf(file);
  if (!module || hasTag(doc, "global", "exports")) return module !== undefined;
  const statement = code && (ts.isVariableDeclaration(code) ? code.parent.parent : code);
  if (!statement)
    return (
      ts.isSourceFile(doc.scope) || unwrappedStatements(file.node).includes(doc.scope) || isAtTop(doc.scope)
    );
  return (
    !owners.hasExports(file) &&
    (isAtTop(statement) ||
      hasTag(doc, "name", "alias") ||
      (hasTag(doc, "class", "namespace") && namingOf(doc)?.written !== undefined))
  );
}

function isAtTop({ parent }: Node): boolean {
  return ts.isSourceFile(parent) || (ts.isExpressionStatement(parent) && ts.isSourceFile(parent.parent));
}

function addTo(reader: Reader, container: Container, claim: Claim): Declaration {
  const isStatic = claim.sign !== "#";
  const namesakes = container.members.filter(
    ({ name }) => name === claim.name || name === quoteIfNeeded(claim.name),
  );
  const twin =
    namesakes.find((each) => showsComment(reader, each, claim)) ??
    (namesakes.length > 1 ? namesakes.find((each) => isAssignedFrom(reader, each, claim)) : undefined) ??
    namesakes.find(
      (each) =>
        isEvent(each) === (claim.kind === "event") &&
        (container.kind !== "class" || !isMember(each) || each.modifiers.includes("static") === isStatic),
    );
  if (!twin) return declareClaim(reader, container, claim);
  if (showsComment(reader, twin, claim) || !isDescribed(twin)) return replace(reader, twin, claim);
  // JSDoc writes each further overload as a comment of its own.
  if (twin.signatures.length > 0 && (claim.kind === "function" || hasTag(claim.doc, "param")))
    twin.signatures.push(signatureFromTags(reader, claim.doc, { owner: twin, scope: claim.doc.scope }));
  return twin;
}

/** Whether the code makes a member by `owner.member = local`, where the local is what a comment stands on. */
function isAssignedFrom(reader: Reader, member: Declaration, { code, name }: Claim): boolean {
  const [node] =
    (member.name === name && reader.registry.decisions().find(([, declaration]) => declaration === member)) ||
    [];
  const value = node && valueOf(node);
  return (
    code !== undefined && value !== undefined && ts.isIdentifier(value) && value.text === nameInCode(code)
  );
}

function isDescribed(declaration: Declaration): boolean {
  return mainComments(declaration).some(({ body }) => body.length > 0);
}

function isWithinComment(reader: Reader, { file, doc }: Claim, place: Declaration["place"]): boolean {
  const lineAt = (offset: number): number => reader.files.placeAt(file, offset).line;
  return (
    place.file === file.name &&
    lineAt(doc.offset) <= place.line &&
    place.line <= lineAt(doc.offset + doc.source.length)
  );
}

function showsComment(reader: Reader, declaration: Declaration, claim: Claim): boolean {
  return mainComments(declaration).some(({ place }) => isWithinComment(reader, claim, place));
}

/** Puts what a comment declares in the place of what the code only hinted at, under the same id. */
function replace(reader: Reader, old: Declaration, claim: Claim): Declaration {
  const container = reader.registry.containers.get(old)!;
  // A class with members, and a function that the comment says nothing new about, stay as they are.
  const isKept =
    hasOwnPage(old) ||
    (!claim.code &&
      claim.kind !== "function" &&
      !hasTag(claim.doc, "param") &&
      (old.signatures.length > 0 || old.members.length > 0));
  if (isKept) {
    if (!claimsPage(claim) && !isDescribed(old)) attachDoc(reader, old, claim.doc);
    return old;
  }
  const nodes = remove(reader, [old]);
  const isInstance = isMember(old) && container.kind === "class" && !old.modifiers.includes("static");
  const modifiers = old.modifiers.filter((each) => each === "default" || each === "global");
  const fresh = declareClaim(
    reader,
    container,
    { ...claim, name: old.name, sign: isInstance ? "#" : "." },
    modifiers,
  );
  for (const node of nodes) reader.registry.claim(node, fresh);
  if (!claim.code && fresh.signatures.length === 0 && old.type) fresh.type ??= old.type;
  return fresh;
}
