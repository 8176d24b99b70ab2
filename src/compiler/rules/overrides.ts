/**
 * A member without a comment has the audience of what it overrides.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import type { Symbol, Type } from "typescript/sync";
import { groupBy } from "../../support/collections.ts";
import { allPropertiesOf } from "../checker/answers.ts";
import { keyOf } from "../checker/symbols.ts";
import { inParallel, SharedAnswers, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { hasText } from "../syntax/doc.ts";
import { hasModifier, holderOf, partsOf, toArray } from "../syntax/nodes.ts";
import { isMemberShown, isWithheld, mayHide } from "./audience.ts";
import { commentOf } from "./own-comment.ts";

type ByKey = Map<string, Symbol[]>;

/** The properties of each type, and those of the bases of each class, interface or object. */
const ofTypes = (): SharedAnswers<ByKey> => new SharedAnswers();
const inherited = (): SharedAnswers<ByKey[]> => new SharedAnswers();

/**
 * Whether it is worth asking the checker. A comment of its own makes a member public. So does standing unmarked in a
 * declaration file, which is the API as its author has published it.
 */
export function mayOverrideHidden(reader: Reader, nodes: readonly Node[]): boolean {
  const saysNothing = (node: Node): boolean =>
    commentOf(reader, node)?.sections.every((section) =>
      section.tag === "" ? !hasText(section) : /^(?:override|inheritDoc)$/.test(section.tag),
    ) ?? true;
  const [first] = nodes;
  if (!first || !mayHide(reader) || first.getSourceFile().isDeclarationFile) return false;
  return basesAround(first).length > 0 && nodes.every(saysNothing);
}

/** Whether a member without a comment only takes the place of hidden ones, and so is hidden too. */
export function* overridesHidden(
  reader: Reader,
  name: string,
  nodes: readonly Node[],
  passed: readonly Node[] = [],
): Task<boolean> {
  const [node] = nodes;
  if (!node || passed.includes(node) || !mayOverrideHidden(reader, nodes)) return false;
  const replaced = (yield* propertiesAbove(reader, node)).flatMap((base) => base.get(name) ?? []);
  const verdicts = yield* inParallel(replaced, function* (symbol) {
    const above = reader.files.ownNodes(symbol);
    const isMarked = !isMemberShown(reader, above) && above.some((each) => isWithheld(reader, each));
    return isMarked || (yield* overridesHidden(reader, name, above, [...passed, node]));
  });
  return verdicts.length > 0 && !verdicts.includes(false);
}

function propertiesAbove(reader: Reader, member: Node): Task<ByKey[]> {
  const { checker } = reader;
  const isStatic = hasModifier(member, SyntaxKind.StaticKeyword);
  const bases = basesAround(member);
  return reader
    .cache(inherited)
    .once(`${isStatic} ${bases[0]!.pos} ${member.getSourceFile().fileName}`, function* () {
      return yield* inParallel(bases, function* (base) {
        const type = ts.isObjectLiteralExpression(base)
          ? yield* checker.getContextualType.gen(base)
          : yield* checker.getTypeAtLocation.gen(
              isStatic && ts.isExpressionWithTypeArguments(base) ? base.expression : base,
            );
        // Each heir has a type of its own for its base, but all have the declarations of the generic one.
        const generic = type?.isTypeReference() ? yield* type.getTarget.gen() : type;
        return generic ? yield* propertiesByKey(reader, generic) : new Map<string, Symbol[]>();
      });
    });
}

function propertiesByKey(reader: Reader, type: Type): Task<ByKey> {
  return reader.cache(ofTypes).once(type.id, function* () {
    return groupBy(yield* allPropertiesOf(reader, type), (symbol) => keyOf(reader, symbol) ?? "");
  });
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
