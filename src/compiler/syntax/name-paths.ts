import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { hasModifier, holderOf, isAssignment, nameText, partsOf, toArray } from "./nodes.ts";

/** The name that a node declares, or what stands for that in a signature. Parameters count only as properties. */
export function stepOf(node: Node): string | undefined {
  switch (node.kind) {
    case SyntaxKind.Constructor:
    case SyntaxKind.ConstructSignature:
      return "(constructor)";
    case SyntaxKind.CallSignature:
      return "(call)";
    case SyntaxKind.IndexSignature:
      return "(index)";
    case SyntaxKind.ExportAssignment:
      return "default";
    case SyntaxKind.Parameter:
      return partsOf(node).modifiers?.length ? nameText(partsOf(node).name!) : undefined;
    case SyntaxKind.TypeParameter:
    case SyntaxKind.NamedTupleMember:
    case SyntaxKind.FunctionExpression:
    case SyntaxKind.ClassExpression:
      return undefined;
  }
  const { name } = isAssignment(node) ? partsOf(node.left) : partsOf(node);
  if (!name) return hasModifier(node, SyntaxKind.DefaultKeyword) ? "default" : undefined;
  // The compiler makes up this name for a default export that has none.
  return nameText(name).replace(/^_default$/, "default") || undefined;
}

/** Names a declaration within its file, in the same way in a source and in the declaration file that is made from it. */
export function namePathOf(node: Node): string {
  const step = stepOf(node);
  let holder = step === undefined ? node.parent : holderOf(node);
  // JavaScript declares a property by an assignment in a method.
  if (isAssignment(node))
    while (!ts.isClassLikeDeclaration(holder) && !ts.isSourceFile(holder)) holder = holder.parent;
  const outer = ts.isSourceFile(holder) ? "" : namePathOf(holder);
  if (step === undefined)
    return ts.isParameterDeclaration(node)
      ? `${outer}(${toArray(partsOf(node.parent).parameters).indexOf(node)})`
      : outer;
  return `${outer && `${outer}.`}${hasModifier(node, SyntaxKind.StaticKeyword) ? "static " : ""}${step}`;
}
