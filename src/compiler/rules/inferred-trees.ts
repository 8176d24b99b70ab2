/**
 * Hidden members that would otherwise come back through the checker.
 * @module
 */
import * as ts from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import {
  type Signature as CheckerSignature,
  SignatureKind,
  type Type as CheckerType,
  TypeFlags,
} from "typescript/sync";
import { constituentsOf, isNamedObject } from "../checker/shapes.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { hasText } from "../syntax/doc.ts";
import { hasModifier, holderOf, nameText, parametersOf, partsOf, toArray } from "../syntax/nodes.ts";
import { homeOf, isMemberShown, isWithheld } from "./audience.ts";
import { commentOf } from "./own-comment.ts";

/** How many types one search looks at. A tree that is shown holds far fewer. */
const MOST_TYPES = 300;

/**
 * The names in a tree from the checker that must not be shown. Its nodes have no symbols, so the types that it was
 * made from are searched for members and parameters of those names. A name that is also a public one stays.
 */
export function* hiddenNamesIn(
  reader: Reader,
  tree: Node | undefined,
  root: CheckerType | CheckerSignature,
): Task<Set<string> | undefined> {
  const { checker, loaded } = reader;
  const suspects = new Set<string>();
  const collect = (node: Node): void => {
    const { name } = partsOf(node);
    const isOptionalOrMember =
      name && (!ts.isParameterDeclaration(node) || (node.questionToken ?? node.dotDotDotToken));
    if (isOptionalOrMember && loaded.maybeHidden.has(nameText(name))) suspects.add(nameText(name));
    node.forEachChild(collect);
  };
  if (tree && loaded.maybeHidden.size > 0) collect(tree);
  if (suspects.size === 0) return undefined;

  const [hidden, shown] = [new Set<string>(), new Set<string>()];
  const seen = new Set<CheckerType>();
  // The checker writes the protected members of a class without a name as if they were public.
  const isPublic = (nodes: readonly Node[]): boolean =>
    isMemberShown(reader, nodes) && !nodes.some((node) => hasModifier(node, SyntaxKind.ProtectedKeyword));
  function* visitSignature(signature: CheckerSignature): Task {
    for (const node of parametersOf(reader.files.ownNode(signature.declaration)))
      (isWithheld(reader, node) ? hidden : shown).add(nameText(node.name));
    yield* visit(yield* signature.getReturnType.gen());
    for (const parameter of yield* signature.getParameters.gen())
      yield* visit(yield* checker.getTypeOfSymbol.gen(parameter));
  }
  function* visit(type: CheckerType): Task {
    if (!(type.flags & TypeFlags.StructuredType) || seen.has(type) || seen.size > MOST_TYPES) return;
    seen.add(type);
    yield* inParallel(
      [...(yield* constituentsOf(reader, type)), ...(yield* type.getAliasTypeArguments.gen())],
      visit,
    );
    // Of a named type the tree holds only the name, unless that cannot be reached from outside a function.
    if (!type.isObjectType() || (isNamedObject(type) && (yield* homeOf(reader, type)))) return;
    yield* inParallel(yield* checker.getPropertiesOfType.gen(type), function* (property) {
      if (suspects.has(property.name))
        (isPublic(reader.files.ownNodes(property)) ? shown : hidden).add(property.name);
      yield* visit(yield* checker.getTypeOfSymbol.gen(property));
    });
    for (const kind of [SignatureKind.Call, SignatureKind.Construct])
      yield* inParallel(yield* checker.getSignaturesOfType.gen(type, kind), visitSignature);
  }
  yield* "parameters" in root ? visitSignature(root) : visit(root);
  return new Set([...hidden].filter((name) => !shown.has(name)));
}

/**
 * Whether it is worth asking the checker if a member overrides a hidden one. A comment of its own makes it public.
 * So does standing unmarked in a declaration file, which is the API as its author has published it.
 */
export function mayOverrideHidden(reader: Reader, name: string, nodes: readonly Node[]): boolean {
  const { loaded } = reader;
  const saysNothing = (node: Node): boolean =>
    commentOf(reader, node)?.sections.every((section) =>
      section.tag === "" ? !hasText(section) : /^(?:override|inheritDoc)$/.test(section.tag),
    ) ?? true;
  return (
    loaded.maybeHidden.has(name) &&
    nodes.length > 0 &&
    !nodes[0]!.getSourceFile().isDeclarationFile &&
    basesAround(nodes[0]!).length > 0 &&
    nodes.every(saysNothing)
  );
}

/** Whether a member without a comment only takes the place of hidden ones, and so is hidden too. */
export function* overridesHidden(
  reader: Reader,
  name: string,
  nodes: readonly Node[],
  passed: readonly Node[] = [],
): Task<boolean> {
  const { checker } = reader;
  const [node] = nodes;
  if (!node || passed.includes(node) || !mayOverrideHidden(reader, name, nodes)) return false;
  const isStatic = hasModifier(node, SyntaxKind.StaticKeyword);
  const verdicts = yield* inParallel(basesAround(node), function* (base) {
    const type = ts.isObjectLiteralExpression(base)
      ? yield* checker.getContextualType.gen(base)
      : yield* checker.getTypeAtLocation.gen(
          isStatic && ts.isExpressionWithTypeArguments(base) ? base.expression : base,
        );
    const replaced = type && (yield* checker.getPropertyOfType.gen(type, name));
    if (!replaced) return [];
    const above = reader.files.ownNodes(replaced);
    const isMarked = !isMemberShown(reader, above) && above.some((each) => isWithheld(reader, each));
    return [isMarked || (yield* overridesHidden(reader, name, above, [...passed, node]))];
  });
  return verdicts.flat().length > 0 && !verdicts.flat().includes(false);
}

/**
 * The types in the `extends` and `implements` clauses of the class or interface that a member belongs to.
 * An object literal stands for the type that it is declared to have.
 */
function basesAround(member: Node): Node[] {
  let holder = holderOf(member);
  if (ts.isObjectLiteralExpression(holder)) return [holder];
  // JavaScript declares a property by an assignment in a method.
  if (ts.isBinaryExpression(member))
    while (!ts.isClassLikeDeclaration(holder) && !ts.isSourceFile(holder)) holder = holder.parent;
  return toArray(partsOf(holder).heritageClauses).flatMap(({ types }) => toArray<Node>(types));
}
