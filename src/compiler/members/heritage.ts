import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { memberKey } from "../../model/catalog.ts";
import { canBeSupertype, typeText } from "../../model/entities.ts";
import type { Declaration, Heritage } from "../../model/project.ts";
import type { Task } from "../program/queue.ts";
import { Reader } from "../state/reader.ts";
import { type Doc, tagsIn } from "../syntax/doc.ts";
import { memberNode } from "../syntax/member-nodes.ts";
import { hasModifier, isFromComment, toArray, withOptionalParts } from "../syntax/nodes.ts";
import { computedFields } from "../types/inferred.ts";
import { jsdocType } from "../types/jsdoc-type.ts";
import { printType } from "../types/print-type.ts";
import { addMembers } from "./members.ts";

/** Reads the `extends` and `implements` of a class or an interface: its clauses and, in JavaScript, its tags. */
export function readHeritage(reader: Reader, owner: Declaration, node: Node, doc: Doc | undefined): void {
  const context = { owner, scope: node };
  for (const clause of toArray(withOptionalParts(node).heritageClauses)) {
    // What an interface that is merged into a class extends is no superclass.
    const isExtended = clause.token === ts.SyntaxKind.ExtendsKeyword;
    const relation =
      isExtended && (owner.kind === "interface" || !ts.isInterfaceDeclaration(node))
        ? "extends"
        : "implements";
    for (const element of toArray(clause.types).filter((type) => !isFromComment(type))) {
      const heritage: Heritage = { relation, type: printType(reader, element, context) };
      if (owner.heritage.some(({ type }) => typeText(type) === typeText(heritage.type))) continue;
      owner.heritage.push(heritage);
      if (isExtended) reader.later("relate", owner, completeFromBase(reader, owner, heritage, element));
    }
  }
  if (!reader.fileOf(node).isJavaScript) return;
  for (const relation of owner.heritage.length > 0
    ? (["implements"] as const)
    : (["extends", "implements"] as const)) {
    for (const { type, subject } of tagsIn(doc, relation))
      if (type ?? subject)
        owner.heritage.push({ relation, type: jsdocType(reader, (type ?? subject)!, context) });
  }
}

/**
 * A base that has a page speaks for itself. For any other (a mixin, a hidden class, `Omit<Base, "key">`,
 * a dependency's class) the checker tells what is inherited.
 */
function* completeFromBase(
  reader: Reader,
  owner: Declaration,
  { type: written }: Heritage,
  element: Node,
): Task {
  const { checker, extraction } = reader;
  const [head] = written;
  const isCall = ts.isExpressionWithTypeArguments(element) && ts.isCallExpression(element.expression);
  const base = typeof head === "object" && !isCall ? reader.byId.get(head.target ?? "") : undefined;
  if (base && canBeSupertype(base)) return;

  const type = yield* checker.getTypeAtLocation.gen(element);
  const isOutside = typeof head === "object" && !isCall && (head.origin ?? head.url) !== undefined;
  const properties = yield* checker.getPropertiesOfType.gen(type);
  extraction.scopes.omitted.set(
    owner.id,
    new Set([...(extraction.scopes.omitted.get(owner.id) ?? []), ...properties.map(({ name }) => name)]),
  );
  // With type arguments, as in `Omit<Base, "key">`, an outside name may still lead to the library's own members.
  if (isOutside && written.length === 1) return;
  const statics =
    owner.kind === "class" && !isOutside && ts.isExpressionWithTypeArguments(element)
      ? yield* checker.getPropertiesOfType.gen(yield* checker.getTypeAtLocation.gen(element.expression))
      : [];
  const nodesOf = (symbols: readonly Symbol[]): Node[] =>
    symbols.flatMap((symbol) => reader.ownNodes(symbol));
  // An interface that merely types the base's constructor gives no static members, and is no supertype.
  const isStatic = (node: Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);
  const inherited = [...nodesOf(properties), ...nodesOf(statics).filter(isStatic)];
  if (inherited.length === 0) return;

  const own = new Set(owner.members.map(memberKey));
  if (owner.kind === "interface") {
    const fields = yield* computedFields(reader, type, { owner, scope: element });
    for (const field of fields) if (!own.has(field.name)) (owner.fields ??= []).push(field);
    return;
  }
  const homeless = inherited.filter((node) => {
    const holder = reader.declared.get(ts.isParameterDeclaration(node) ? node.parent.parent : node.parent);
    if (holder?.kind !== "class" && holder?.kind !== "interface") return true;
    if (holder !== owner && !owner.supertypes?.includes(holder.id)) (owner.supertypes ??= []).push(holder.id);
    return false;
  });
  addMembers(
    reader,
    owner,
    homeless
      .flatMap(memberNode)
      .filter(
        (member) => !own.has(memberKey({ name: member.name, modifiers: member.isStatic ? ["static"] : [] })),
      ),
  );
}
