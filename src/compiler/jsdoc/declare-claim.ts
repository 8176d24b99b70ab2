/**
 * Makes the declaration that a claim asks for, and takes out one that it replaces.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { entitiesIn, isMember } from "../../model/entities.ts";
import type { Declaration, Modifier } from "../../model/project.ts";
import type { Place } from "../../support/place.ts";
import { attachDoc } from "../comments/parse.ts";
import { declare } from "../declarations/declare.ts";
import { create } from "../members/create.ts";
import { readValue } from "../members/values.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { modifiersOf } from "../rules/traits.ts";
import { readSignature, signatureFromTags } from "../signatures/signatures.ts";
import { hasTag, tagsIn } from "../syntax/doc.ts";
import { isFunctionValue, partsOf, quoteIfNeeded, valueOf } from "../syntax/nodes.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { claimsPage, type Claim } from "./claims.ts";

/** Whether its code is a declaration or an assignment, which can be read as an export is. */
export function isDeclarable({ code }: Claim): boolean {
  return (
    code !== undefined &&
    !ts.isObjectLiteralExpression(code) &&
    !isFunctionValue(code) &&
    !ts.isPropertyAccessExpression(code)
  );
}

/** What claims a page is only a value so far. `promote` completes it, once its code has been read. */
export function declareClaim(
  reader: Reader,
  container: Container,
  claim: Claim,
  extra: readonly Modifier[] = [],
): Declaration {
  const { code, doc, file, kind, sign } = claim;
  const asMember =
    !claimsPage(claim) &&
    container.kind !== "module" &&
    (container.kind !== "namespace" || sign === "#" || kind === "event");
  const modifiers = [...extra];
  if (container.kind === "module" && hasTag(doc, "global")) modifiers.push("global");
  if (container.kind === "class" && asMember && sign !== "#") modifiers.push("static");
  if (!asMember && isDeclarable(claim) && !hasTag(doc, "constructs")) {
    declare(reader, [code!], { name: claim.name, container, modifiers });
    const declared = reader.registry.declarationOf(code!);
    if (declared) return declared;
  }

  const valueKind = asMember
    ? container.kind === "enum"
      ? "enum-member"
      : "property"
    : kind === "member"
      ? "variable"
      : "constant";
  const name = !asMember || /^[\w$.-]+$|^\[.*\]$/.test(claim.name) ? claim.name : quoteIfNeeded(claim.name);
  const declaration = create(
    reader,
    container,
    valueKind,
    name,
    placeOf(reader, claim),
    modifiersOf(asMember ? "property" : "variable", [code ?? file.node], doc, modifiers),
  );
  if (code) reader.registry.claim(code, declaration);
  if (!claimsPage(claim)) describe(reader, declaration, claim);
  return declaration;
}

function placeOf(reader: Reader, { code, doc, file, kind = "member" }: Claim): Place {
  if (code) return reader.files.placeOf(code);
  const [tag] = ["name", kind, "memberof"].flatMap((each) => tagsIn(doc, each));
  return tag ? tag.passage.placeAt(tag.at) : reader.files.placeAt(file, doc.offset);
}

/** Reads a function or a value from its code if it has any, and else from its tags alone. */
function describe(reader: Reader, declaration: Declaration, { code, doc, kind, name }: Claim): void {
  const context = { owner: declaration, scope: code ?? doc.scope };
  const isFunction = code
    ? partsOf(code).parameters !== undefined && !ts.isAccessorDeclaration(code)
    : kind === "function" || hasTag(doc, "param", "returns");
  if (isFunction && kind !== "event") {
    declaration.kind = isMember(declaration) ? "method" : "function";
    declaration.signatures = [
      code ? readSignature(reader, code, doc, context) : signatureFromTags(reader, doc, context),
    ];
  } else if (code && valueOf(code)) readValue(reader, declaration, code, doc);
  else {
    const type = jsdocTypeOf(reader, doc, "type", "member", "constant", "event", "returns");
    if (type) declaration.type = jsdocType(reader, type, context);
    const naming = tagsIn(doc, "property").filter(({ subject }) => subject === name);
    attachDoc(reader, declaration, doc, new Set(naming));
  }
}

/** Takes declarations out of the model, and gives the nodes that they were made from. */
export function remove(reader: Reader, declarations: readonly Declaration[]): Node[] {
  const gone = new Set(declarations.flatMap((each) => entitiesIn(each)));
  for (const { id } of gone) reader.registry.releaseId(id);
  for (const container of new Set(declarations.map((each) => reader.registry.containers.get(each)!)))
    container.members = container.members.filter((member) => !gone.has(member));
  const nodes: Node[] = [];
  for (const [node, declaration] of gone.size > 0 ? reader.registry.decisions() : []) {
    if (!gone.has(declaration!)) continue;
    reader.registry.forget(node);
    if (declarations.includes(declaration!)) nodes.push(node);
  }
  return nodes;
}
