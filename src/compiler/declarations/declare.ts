import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration, Kind, Modifier } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { parseDoc } from "../comments/parse.ts";
import { assignedBase, assignedInMethods, assignedTo, assignedToThis } from "../members/assigned-members.ts";
import { createFrom } from "../members/create.ts";
import { readHeritage } from "../members/heritage.ts";
import { addMembers } from "../members/members.ts";
import { readValue } from "../members/values.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import { isShown, shownNodes } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { readOverloads } from "../signatures/overloads.ts";
import { readTypeParameters } from "../signatures/type-parameters.ts";
import { hasTag, type Doc, type DocInUse } from "../syntax/doc.ts";
import { membersOfObject, membersOfType, type MemberNode } from "../syntax/member-nodes.ts";
import { isFromComment, isFunctionValue, valueOf } from "../syntax/nodes.ts";
import { jsdocType } from "../types/jsdoc-type.ts";
import { readAlias } from "./aliases.ts";
import {
  constructorTags,
  declareConstructor,
  hideConstructor,
  takeParameters,
  withEventsListed,
} from "./class-comments.ts";
import { showAsTagged } from "./kind-tags.ts";
import { addNamespaceMembers, mergeNamespace } from "./namespaces.ts";
import { declareTypedef } from "./typedefs.ts";

/** How a symbol comes to be documented. */
export interface Placement {
  name: string;
  container: Container;
  modifiers?: Modifier[];
  unexported?: boolean;
  /** Set if it is exported only with `export type`. */
  isTypeOnly?: boolean | undefined;
  /** The comment on the export, for a declaration that has none. */
  doc?: Doc | undefined;
}

type Role = "class" | "interface" | "enum" | "namespace" | "type" | "typedef" | "function" | "value";

const VALUE_KINDS = new Set([
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.MethodDeclaration,
  ts.SyntaxKind.VariableDeclaration,
  ts.SyntaxKind.BindingElement,
  ts.SyntaxKind.BinaryExpression,
  ts.SyntaxKind.CallExpression,
  ts.SyntaxKind.ExportAssignment,
  ts.SyntaxKind.PropertyAssignment,
  ts.SyntaxKind.GetAccessor,
  ts.SyntaxKind.FunctionExpression,
]);

export function roleOf(reader: Reader, node: Node): Role | undefined {
  if (node.kind === ts.SyntaxKind.JSTypeAliasDeclaration) return "typedef";
  if (isFromComment(node)) return undefined;
  if (ts.isClassLikeDeclaration(node)) return "class";
  if (ts.isInterfaceDeclaration(node)) return "interface";
  if (ts.isEnumDeclaration(node)) return "enum";
  if (ts.isModuleDeclaration(node)) return "namespace";
  if (ts.isTypeAliasDeclaration(node)) return "type";
  if (!VALUE_KINDS.has(node.kind)) return undefined;
  const value = valueOf(node);
  if (value && ts.isClassExpression(value)) return "class";
  if (reader.files.of(node).isJavaScript) {
    const doc = commentOf(reader, node);
    if (value && ts.isObjectLiteralExpression(value) && hasTag(doc, "enum")) return "enum";
    const isFunction = ts.isFunctionDeclaration(node) || isFunctionValue(value ?? node);
    if (
      isFunction &&
      (hasTag(doc, "class", "constructor") || assignedTo(reader, node).some(({ isStatic }) => !isStatic))
    )
      return "class";
  }
  return ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node)
    ? "function"
    : "value";
}

/**
 * Documents the nodes of one symbol. A class, its interfaces and its namespaces merge into one declaration,
 * while a type and a value that only share a name stay two.
 */
export function declare(reader: Reader, nodes: readonly Node[], placement: Placement): void {
  const fresh = nodes.filter((node) => !reader.registry.isDecided(node));
  if (fresh.length === 0) return;
  const { container, doc } = placement;
  // Watch mode can redo an export only if it can find its comment again, and that needs no re-export row.
  if (doc && (commentOf(reader, doc.scope) !== doc || hasOtherComment(reader, fresh, doc)))
    return declareFresh(reader, fresh, placement);
  reader.asUnit({
    container,
    nodes: doc ? [...fresh, doc.scope] : fresh,
    read(current, all) {
      if (!doc) return declareFresh(current, all, placement);
      const [own, exported] = [all.slice(0, -1), commentOf(current, all.at(-1)!)];
      // The export's comment would now need a row of its own, which no unit makes. Declaring nothing ends the revision.
      if (!hasOtherComment(current, own, exported))
        declareFresh(current, own, { ...placement, doc: exported });
    },
  });
}

/** Whether a declaration has a comment besides that of its export. */
export function hasOtherComment(reader: Reader, nodes: readonly Node[], exported: Doc | undefined): boolean {
  return nodes.some((node) => (commentOf(reader, node) ?? exported) !== exported);
}

function declareFresh(reader: Reader, fresh: readonly Node[], placement: Placement): void {
  reader.attempt(placement.name, fresh[0]!, () => {
    const roles = new Map(fresh.map((node) => [node, roleOf(reader, node)]));
    const all = (...wanted: Role[]): Node[] =>
      wanted.flatMap((role) => fresh.filter((node) => roles.get(node) === role));
    const shown = (...wanted: Role[]): Node[] => all(...wanted).filter((node) => isShown(reader, node));
    for (const node of all("typedef")) declareTypedef(reader, node, placement.container);
    for (const node of fresh) if (!reader.registry.isDecided(node)) reader.registry.hide(node);
    const before = placement.container.members.length;

    const merged =
      all("class").length > shown("class").length ? [] : shown("class", "enum", "interface", "namespace");
    const [alias] = shown("type");
    // CommonJS may assign an export several times, first with a placeholder.
    const values = shown("value");
    const value = values.find((node) => commentOf(reader, node)) ?? values.at(-1);
    const functions = all("function");
    const isBareNamespace = merged.length > 0 && roles.get(merged[0]!) === "namespace";
    if (merged.length > 0 && !isBareNamespace)
      declareMerged(reader, roles.get(merged[0]!) as Kind, merged, placement);
    if (alias) declareAlias(reader, alias, placement);
    if (shownNodes(reader, functions).length > 0) declareFunction(reader, functions, placement);
    else if (value && functions.length === 0) declareValue(reader, value, placement);
    const tagged =
      value && hasTag(commentOf(reader, value), "namespace")
        ? reader.registry.declarationOf(value)
        : undefined;
    if (isBareNamespace && tagged?.kind === "constant")
      mergeNamespace(reader, tagged, merged as ts.ModuleDeclaration[]);
    else if (isBareNamespace) declareMerged(reader, "namespace", merged, placement);

    const added = placement.container.members.slice(before);
    if (added.length === 0) reader.facts.omit(placement.container.id, placement.name);
    if (reader.input.frameworks.length > 0) completeComponents(reader, fresh);
    if (placement.unexported) for (const declaration of added) declaration.unexported = true;
  });
}

function completeComponents(reader: Reader, nodes: readonly Node[]): void {
  for (const node of nodes) {
    const declaration = reader.registry.declarationOf(node);
    if (declaration && (declaration.kind !== "class" || roleOf(reader, node) === "class"))
      for (const framework of reader.input.frameworks) framework.complete?.(reader, declaration, node);
  }
}

function start(reader: Reader, kind: Kind, nodes: readonly Node[], placement: Placement): Declaration {
  const declaration = createFrom(
    reader,
    placement.container,
    kind,
    placement.name,
    nodes,
    commentOf(reader, nodes[0]!),
    placement.modifiers,
  );
  for (const node of nodes) reader.registry.claim(node, declaration);
  return declaration;
}

function docOf(reader: Reader, node: Node, placement: Placement): Doc | undefined {
  return commentOf(reader, node) ?? placement.doc;
}

function declareMerged(reader: Reader, kind: Kind, nodes: readonly Node[], placement: Placement): void {
  // JavaScript has no syntax for an interface, so a class or a function stands in for one.
  const isInterface =
    kind === "class" &&
    reader.files.of(nodes[0]!).isJavaScript &&
    hasTag(commentOf(reader, nodes[0]!), "interface");
  const declaration = start(reader, isInterface ? "interface" : kind, nodes, placement);
  if (isInterface) declaration.writtenAs = kind;
  const members: MemberNode[] = [];
  const parts = nodes.map((node, index) => {
    const tags: DocInUse = {
      doc: withEventsListed(index === 0 ? docOf(reader, node, placement) : commentOf(reader, node)),
      taken: new Set(),
    };
    if (ts.isModuleDeclaration(node)) return parseDoc(reader, tags.doc);
    if (kind === "class" && (isInterface || placement.isTypeOnly || hasTag(tags.doc, "hideconstructor")))
      hideConstructor(reader, declaration);
    const body = valueOf(node) ?? node;
    reader.registry.claim(body, declaration);
    const typeParameters = readTypeParameters(reader, body, tags, { owner: declaration, scope: body });
    if (declaration.typeParameters.length === 0) declaration.typeParameters = typeParameters;
    readHeritage(reader, declaration, body, tags.doc);
    const isConstructorFunction = ts.isFunctionDeclaration(body) || isFunctionValue(body);
    if (isConstructorFunction) {
      declareConstructor(reader, declaration, body, constructorTags(tags));
      addAssignedBase(reader, declaration, node);
    }
    for (const member of writtenMembers(reader, node, body)) {
      if (member.kind !== "constructor") members.push(member);
      else if (reader.registry.withoutConstructor.has(declaration)) takeParameters(reader, member.node, tags);
      else members.push({ ...member, doc: takeParameters(reader, member.node, tags) });
    }
    return parseDoc(reader, tags.doc, tags.taken);
  });
  const comment = joinComments(parts);
  if (comment) declaration.comment = comment;
  addMembers(reader, declaration, members);
  const blocks = nodes.filter(ts.isModuleDeclaration);
  if (blocks.length > 0)
    reader.later("declare", declaration, addNamespaceMembers(reader, declaration, blocks));
}

function writtenMembers(reader: Reader, node: Node, body: Node): MemberNode[] {
  if (ts.isObjectLiteralExpression(body)) return membersOfObject(body);
  const declared = membersOfType(body);
  if (!reader.files.of(node).isJavaScript) return declared;
  const constructor = declared.find(({ kind }) => kind === "constructor")?.node ?? body;
  const members = [...declared, ...assignedTo(reader, node)];
  return [...assignedToThis(reader, constructor), ...members, ...assignedInMethods(reader, members)];
}

function addAssignedBase(reader: Reader, owner: Declaration, node: Node): void {
  const base = owner.heritage.some(({ relation }) => relation === "extends") ? undefined : assignedBase(node);
  if (base)
    owner.heritage.unshift({ relation: "extends", type: jsdocType(reader, base, { owner, scope: node }) });
}

function declareAlias(reader: Reader, node: Node, placement: Placement): void {
  const declaration = start(reader, "type", [node], placement);
  readAlias(reader, declaration, node, docOf(reader, node, placement));
  showAsTagged(reader, declaration, commentOf(reader, node));
}

function declareFunction(reader: Reader, nodes: readonly Node[], placement: Placement): void {
  const declaration = start(reader, "function", shownNodes(reader, nodes), placement);
  readOverloads(
    reader,
    declaration,
    nodes,
    nodes.some((node) => commentOf(reader, node)) ? undefined : placement.doc,
  );
  addAssignedMembers(reader, declaration, nodes[0]!);
}

function declareValue(reader: Reader, node: Node, placement: Placement): void {
  let list = node;
  while (ts.isBindingElement(list) || ts.isBindingPattern(list) || ts.isVariableDeclaration(list))
    list = list.parent;
  const isVariable = ts.isVariableDeclarationList(list) && !(list.flags & ts.NodeFlags.Constant);
  const declaration = start(reader, isVariable ? "variable" : "constant", [node], placement);
  if (isVariable && !(list.flags & ts.NodeFlags.Let)) declaration.modifiers.push("var");
  const doc = docOf(reader, node, placement);
  const readPlainly = (): void => {
    readValue(reader, declaration, node, doc);
    addAssignedMembers(reader, declaration, node);
    showAsTagged(reader, declaration, commentOf(reader, node));
  };
  const attempts = reader.input.frameworks.flatMap(
    (each) => each.read?.(reader, declaration, node, doc) ?? [],
  );
  function* readAsComponent(): Task {
    for (const attempt of attempts) if (yield* attempt) return;
    readPlainly();
  }
  if (attempts.length === 0) readPlainly();
  else reader.later("infer", declaration, readAsComponent());
}

/** `fn.name = value` gives a function a member. On any other object it is one only if a comment says so. */
function addAssignedMembers(reader: Reader, owner: Declaration, node: Node): void {
  const known = new Set(["displayName", ...owner.members.map(({ name }) => name)]);
  const members = assignedTo(reader, node).filter(
    (member) => !known.has(member.name) && (owner.kind === "function" || commentOf(reader, member.node)),
  );
  addMembers(
    reader,
    owner,
    members.map((member) => ({ ...member, isStatic: false })),
  );
}
