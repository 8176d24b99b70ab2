import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Signature as CheckerSignature } from "typescript/sync";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../state/reader.ts";
import { type Doc, withLackingParts } from "../syntax/doc.ts";
import {
  annotationOf,
  hasBody,
  initializerOf,
  isFromComment,
  isFunctionValue,
  nameText,
  parametersOf,
  withOptionalParts,
} from "../syntax/nodes.ts";
import { buildSignature } from "../types/inferred.ts";
import type { TypeContext } from "../types/print-type.ts";
import { readOverloads } from "./overloads.ts";
import { readSignature } from "./signatures.ts";

/**
 * Reads the signatures that the checker finds in a type. One that no type argument has changed is read from its
 * declaration, and the others from the checker's trees. `implementation` is the function behind a wrapper.
 */
export function* readCheckedSignatures(
  reader: Reader,
  all: readonly CheckerSignature[],
  doc: Doc | undefined,
  context: TypeContext,
  implementation?: Node,
): Task {
  const { docs } = reader;
  const { owner } = context;
  const sources = all.map((checked) => ({ checked, node: reader.ownNode(checked.declaration) }));
  const visible = sources.filter(
    ({ node }) => !node || isFromComment(node) || docs.isShown(holderOfSignature(node)),
  );
  const isAsWritten = (source: (typeof sources)[number]): boolean =>
    source.node !== undefined &&
    source.checked.target === undefined &&
    !isFromComment(source.node) &&
    // The types of a function in JavaScript are in its comment, which a hidden one does not lend.
    (visible.includes(source) || !reader.fileOf(source.node).isJavaScript);

  const shown = visible.length > 0 ? visible : sources;
  if (visible.length > 1 && visible.every(isAsWritten)) {
    const nodes = visible.map(({ node }) => node!);
    const body = yield* implementationOf(reader, nodes[0]!);
    return readOverloads(reader, owner, body && !nodes.includes(body) ? [...nodes, body] : nodes, doc);
  }
  const signatures = yield* inParallel(shown, function* (source) {
    const { checked, node } = source;
    const lender = node && visible.includes(source) ? docOfSignature(reader, node) : undefined;
    const isLent = doc?.sections.some((section) => section.passage === lender?.sections[0]!.passage);
    // The comment of what holds several overloads is attached once, below.
    const held = shown.length > 1 ? undefined : doc;
    const own = isLent ? held : withLackingParts(held, lender, owner.name);
    if (isAsWritten(source))
      return [readSignature(reader, node!, own, { owner, scope: node! }, { implementation })];
    const built = yield* buildSignature(reader, checked, context);
    const facts = { checked, implementation: implementation ?? (node && hasBody(node) ? node : undefined) };
    if (!built) return [];
    const withheld = parametersOf(facts.implementation).filter((each) => docs.isWithheld(each));
    const hidden = new Set([...(built.context.hidden ?? []), ...withheld.map(({ name }) => nameText(name))]);
    return [readSignature(reader, built.tree, own, { ...built.context, hidden }, facts)];
  });
  owner.signatures = signatures.flat();
  if (shown.length > 1) reader.comments.attach(owner, doc);
}

/** The declaration whose comment and visibility are a signature's: the function, or what holds a function literal. */
function holderOfSignature(node: Node): Node {
  return ts.isFunctionTypeNode(node) || isFunctionValue(node) ? node.parent : node;
}

/** The comment on a type alias or a parameter is about that type, and not about each function that has it. */
function docOfSignature({ docs }: Reader, node: Node): Doc | undefined {
  const holder = holderOfSignature(node);
  const isNamed = holder === node || initializerOf(holder) === node || annotationOf(holder) === node;
  if (!isNamed || ts.isTypeAliasDeclaration(holder) || ts.isParameterDeclaration(holder)) return undefined;
  return holder !== node && withOptionalParts(holder).parameters ? undefined : docs.of(holder);
}

function* implementationOf(reader: Reader, overload: Node): Task<Node | undefined> {
  const mayHaveOne = ts.isFunctionDeclaration(overload) || ts.isMethodDeclaration(overload);
  const symbol = mayHaveOne ? yield* reader.checker.getSymbolOfNode.gen(overload) : undefined;
  return symbol && reader.ownNodes(symbol).find((node) => node.kind === overload.kind && hasBody(node));
}
