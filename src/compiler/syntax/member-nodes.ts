import * as ts from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import type { Kind } from "../../model/project.ts";
import type { Doc } from "./doc.ts";
import { hasModifier, isFromComment, toArray, nameText, partsOf } from "./nodes.ts";

/** One node that declares a member. Overloads, and the two halves of an accessor, are several with one name. */
export interface MemberNode {
  node: Node;
  name: string;
  kind: Kind;
  isStatic: boolean;
  /** What another comment says of it, if it has none. */
  doc?: Doc | undefined;
  /** Set if it is written in another declaration than the one that gets the member. */
  isDerived?: boolean;
}

const KINDS: Partial<Record<SyntaxKind, Kind>> = {
  [SyntaxKind.Constructor]: "constructor",
  [SyntaxKind.ConstructSignature]: "constructor",
  [SyntaxKind.CallSignature]: "call",
  [SyntaxKind.IndexSignature]: "index",
  [SyntaxKind.MethodDeclaration]: "method",
  [SyntaxKind.MethodSignature]: "method",
  [SyntaxKind.GetAccessor]: "accessor",
  [SyntaxKind.SetAccessor]: "accessor",
  [SyntaxKind.PropertyDeclaration]: "property",
  [SyntaxKind.PropertySignature]: "property",
  [SyntaxKind.PropertyAssignment]: "property",
  [SyntaxKind.ShorthandPropertyAssignment]: "property",
  [SyntaxKind.Parameter]: "property",
  [SyntaxKind.EnumMember]: "enum-member",
};

const FIXED_NAMES: Partial<Record<Kind, string>> = {
  constructor: "constructor",
  call: "()",
  index: "[]",
} as const;

export function memberNode(node: Node): MemberNode[] {
  const kind = KINDS[node.kind];
  if (!kind || isFromComment(node)) return [];
  const key = partsOf(node).name;
  const name = FIXED_NAMES[kind] ?? nameText(key!);
  return name === "" ? [] : [{ node, name, kind, isStatic: hasModifier(node, SyntaxKind.StaticKeyword) }];
}

/** The members of a class, interface, enum or object type, with the properties that a constructor's parameters declare. */
export function membersOfType(type: Node): MemberNode[] {
  return toArray(partsOf(type).members).flatMap((node) => {
    const parameters = ts.isConstructorDeclaration(node) ? toArray(node.parameters) : [];
    const properties = parameters.filter(({ modifiers }) =>
      toArray(modifiers).some((modifier) => !ts.isDecorator(modifier)),
    );
    return [node, ...properties].flatMap(memberNode);
  });
}

export function membersOfObject(object: ts.ObjectLiteralExpression): MemberNode[] {
  return toArray(object.properties).flatMap(memberNode);
}
