/**
 * Hidden members and parameters would come back through the trees that the checker makes for inferred types. Those
 * trees have no symbols, so each is walked beside the type that it was made from.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import {
  SignatureKind,
  SymbolFlags,
  TypeFlags,
  type Signature as CheckerSignature,
  type Symbol,
  type Type as CheckerType,
} from "typescript/sync";
import { groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { allPropertiesOf, signaturesOfKind, typeOfSymbol } from "../checker/answers.ts";
import { isNamedObject, writtenPartsOf } from "../checker/shapes.ts";
import { keyOf } from "../checker/symbols.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { childrenOf, nameText, parametersOf, partsOf, toArray } from "../syntax/nodes.ts";
import { isMemberShown, isWithheld, keywordAudience, mayHide } from "./audience.ts";
import { homeOf } from "./type-home.ts";

/** Whether each member and parameter may be shown. An object type has an entry once its members have been judged. */
const verdicts = (): Map<Node, boolean> => new Map();

/** The members of an inferred object type that may be shown, or nothing if that is not known. */
export function shownInTree(reader: Reader, literal: ts.TypeLiteralNode): Node[] | undefined {
  const known = reader.cache(verdicts);
  const members = toArray(literal.members).filter(
    (member) => member.kind !== SyntaxKind.NotEmittedTypeElement,
  );
  if (known.has(literal)) return members.filter((member) => known.get(member));
  return members.length === 0 || !mayHide(reader) ? members : undefined;
}

export function isHiddenInTree(reader: Reader, parameter: Node): boolean {
  return reader.cache(verdicts).get(parameter) === false;
}

/** Judges the members and parameters in a tree that was made from one of the types. */
export function* judgeType(
  reader: Reader,
  tree: Node | undefined,
  types: () => Task<readonly CheckerType[]>,
  depth = 0,
): Task {
  const targets = tree && depth < LIMITS.typeDepth ? outermostIn(tree).slice(0, LIMITS.fields) : [];
  if (targets.length === 0) return;
  const objects = yield* anonymousIn(reader, yield* types(), new Set());
  yield* inParallel(targets, function* (target) {
    if (ts.isTypeLiteralNode(target)) yield* judgeLiteral(reader, target, objects, depth + 1);
    else yield* judgeSignature(reader, target, yield* signaturesIn(reader, objects, target), depth + 1);
  });
}

/** The same for a signature's tree. `implementation` is the function behind a wrapper, whose parameters may be marked. */
export function* judgeSignature(
  reader: Reader,
  tree: Node,
  all: readonly CheckerSignature[],
  depth = 0,
  implementation?: Node,
): Task {
  const { checker, files } = reader;
  const parameters = toArray(partsOf(tree).parameters);
  const alike = all.filter((each) => each.parameters.length === parameters.length);
  const signatures = alike.length > 0 ? alike : all;
  const written = [
    implementation,
    ...signatures.map(({ declaration }) => files.ownNode(declaration)),
  ].flatMap(parametersOf);
  const hidden = written
    .filter((node) => !node.modifiers?.length && isWithheld(reader, node))
    .map(({ name }) => nameText(name));
  for (const node of parameters)
    if (hidden.includes(nameText(node.name))) reader.cache(verdicts).set(node, false);

  function* typesIn(signature: CheckerSignature): Task<CheckerType[]> {
    const symbols = [yield* signature.getThisParameter.gen(), ...(yield* signature.getParameters.gen())];
    const bounds = yield* inParallel(yield* signature.getTypeParameters.gen(), function* (each) {
      return [
        yield* checker.getConstraintOfTypeParameter.gen(each),
        yield* checker.getDefaultFromTypeParameter.gen(each),
      ];
    });
    return [
      yield* signature.getReturnType.gen(),
      (yield* checker.getTypePredicateOfSignature.gen(signature))?.type,
      ...(yield* inParallel(
        symbols.filter((each) => each !== undefined),
        (each) => typeOfSymbol(reader, each),
      )),
      ...bounds.flat(),
    ].filter((type) => type !== undefined);
  }
  function* types(): Task<CheckerType[]> {
    return (yield* inParallel(signatures, typesIn)).flat();
  }
  yield* inParallel(childrenOf(tree), (child) => judgeType(reader, child, types, depth));
}

function* judgeLiteral(
  reader: Reader,
  literal: ts.TypeLiteralNode,
  objects: readonly CheckerType[],
  depth: number,
): Task {
  const { checker } = reader;
  const known = reader.cache(verdicts);
  const members = toArray(literal.members);
  const names = members.flatMap((member) => partsOf(member).name ?? []);
  const plainKeys = names.filter((name) => !ts.isComputedPropertyName(name)).map(nameText);
  const all = yield* inParallel(objects, function* (type) {
    const properties = (yield* allPropertiesOf(reader, type)).filter(
      ({ flags }) => !(flags & SymbolFlags.Prototype),
    );
    return { type, byKey: groupBy(properties, (each) => keyOf(reader, each)) };
  });
  // The literal is of the smallest type that has all its keys. Where several fit, any of them may hide a member.
  const fitting = all.filter(({ byKey }) => plainKeys.every((key) => byKey.has(key) || isPrivateName(key)));
  const exact = fitting.filter(({ byKey }) => byKey.size === new Set(names.map(nameText)).size);
  const sources = exact.length > 0 ? exact : fitting;
  if (sources.length === 0) return;
  known.set(literal, true);

  yield* inParallel([...members.entries()], function* ([index, member]) {
    const { name } = partsOf(member);
    const key = name && nameText(name);
    // A computed key may be spelled in another way here, and is then one of the keys that are left over.
    const symbols = sources.flatMap(({ byKey }) =>
      key === undefined
        ? []
        : (byKey.get(key) ?? [...byKey].flatMap(([other, list]) => (plainKeys.includes(other!) ? [] : list))),
    );
    known.set(member, !isPrivateName(key ?? "") && symbols.every((symbol) => isPublic(reader, symbol)));
    if (index > LIMITS.fields || !known.get(member)) return;
    function* types(): Task<CheckerType[]> {
      if (name) return yield* inParallel(symbols, (symbol) => typeOfSymbol(reader, symbol));
      if (!ts.isIndexSignatureDeclaration(member)) return sources.map(({ type }) => type);
      const indexes = yield* inParallel(sources, ({ type }) => checker.getIndexInfosOfType.gen(type));
      return indexes.flat().map(({ valueType }) => valueType);
    }
    yield* judgeType(reader, member, types, depth);
  });
}

function isPrivateName(key: string): boolean {
  return /^"?(?:__[#@]|#)/.test(key);
}

/** The checker writes the protected members of a class without a name as if they were public. */
function isPublic(reader: Reader, symbol: Symbol): boolean {
  const nodes = reader.files.ownNodes(symbol);
  return isMemberShown(reader, nodes) && nodes.every((node) => keywordAudience(node) !== "protected");
}

/** The object types and the signatures in a tree that may hide something, less those within another. */
function outermostIn(tree: Node): Node[] {
  if (ts.isTypeLiteralNode(tree)) return tree.members.length > 0 ? [tree] : [];
  const inner = childrenOf(tree).flatMap(outermostIn);
  const { parameters } = partsOf(tree);
  if (!parameters || ts.isIndexSignatureDeclaration(tree) || ts.isAccessorDeclaration(tree)) return inner;
  return inner.length > 0 || toArray(parameters).some((each) => each.questionToken ?? each.dotDotDotToken)
    ? [tree]
    : [];
}

function* signaturesIn(
  reader: Reader,
  objects: readonly CheckerType[],
  tree: Node,
): Task<CheckerSignature[]> {
  const isConstruct = ts.isConstructorTypeNode(tree) || ts.isConstructSignatureDeclaration(tree);
  const kind = isConstruct ? SignatureKind.Construct : SignatureKind.Call;
  return (yield* inParallel(objects, (type) => signaturesOfKind(reader, type, kind))).flat();
}

/** The object types within some types that a tree may spell out. Of a type with a page, it holds only the name. */
function* anonymousIn(
  reader: Reader,
  types: readonly CheckerType[],
  seen: Set<CheckerType>,
): Task<CheckerType[]> {
  const found = yield* inParallel(types, function* (type): Task<CheckerType[]> {
    if (
      !(type.flags & TypeFlags.StructuredOrInstantiable) ||
      seen.has(type) ||
      seen.size > LIMITS.searchedTypes
    )
      return [];
    seen.add(type);
    const inner = yield* anonymousIn(reader, yield* writtenPartsOf(reader, type), seen);
    return type.isObjectType() && !(isNamedObject(type) && (yield* homeOf(reader, type)))
      ? [type, ...inner]
      : inner;
  });
  return found.flat();
}
