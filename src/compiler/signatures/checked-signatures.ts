import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Signature as CheckerSignature } from "typescript/sync";
import type { Section } from "../../comment/tag-head.ts";
import { IDENTIFIER } from "../../support/identifiers.ts";
import { attachDoc } from "../comments/parse.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment, isShown } from "../rules/audience.ts";
import { withLackingParts } from "../rules/lending.ts";
import type { Doc } from "../syntax/doc.ts";
import {
  annotationOf,
  hasBody,
  initializerOf,
  isFromComment,
  isFunctionValue,
  partsOf,
} from "../syntax/nodes.ts";
import { buildSignature } from "../types/inferred.ts";
import type { TypeContext } from "../types/print-type.ts";
import { parameterNames, readOverloads } from "./overloads.ts";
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
  const { owner } = context;
  const sources = all.map((checked) => ({ checked, node: reader.files.ownNode(checked.declaration) }));
  const visible = sources.filter(
    ({ node }) => !node || isFromComment(node) || isShown(reader, holderOfSignature(node)),
  );
  const isAsWritten = (source: (typeof sources)[number]): boolean =>
    source.node !== undefined &&
    source.checked.target === undefined &&
    !isFromComment(source.node) &&
    // A hidden JavaScript function's comment is not read, so its types are taken from the checker.
    (visible.includes(source) || !reader.files.of(source.node).isJavaScript);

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
    const facts = { checked, implementation: implementation ?? (node && hasBody(node) ? node : undefined) };
    const built = yield* buildSignature(reader, checked, context, facts.implementation);
    return built ? [readSignature(reader, built.tree, own, built.context, facts)] : [];
  });
  owner.signatures = signatures.flat();
  if (shown.length > 1) attachDoc(reader, owner, doc);
}

/** The declaration whose comment and visibility are a signature's: the function, or what holds a function literal. */
function holderOfSignature(node: Node): Node {
  return ts.isFunctionTypeNode(node) || isFunctionValue(node) ? node.parent : node;
}

/**
 * The comment of a signature. That on a type alias or a parameter is about the type, and not about each function that
 * has it. With `heir`, the `@param` tags get the names that this function gives the parameters.
 */
export function docOfSignature(reader: Reader, node: Node, heir?: Node): Doc | undefined {
  const holder = holderOfSignature(node);
  const isNamed = holder === node || initializerOf(holder) === node || annotationOf(holder) === node;
  if (
    !isNamed ||
    isFromComment(node) ||
    ts.isTypeAliasDeclaration(holder) ||
    ts.isParameterDeclaration(holder)
  )
    return undefined;
  const doc = holder !== node && partsOf(holder).parameters ? undefined : firstComment(reader, [holder]);
  if (!doc || !heir) return doc;
  const [theirs, own] = [node, heir].map((each) => parameterNames(each).filter((name) => name !== "this"));
  const renamed = (section: Section): Section => {
    const name = section.tag === "param" ? own![theirs!.indexOf(section.subject!)] : undefined;
    return name && IDENTIFIER.test(name) ? { ...section, subject: name } : section;
  };
  return { ...doc, sections: doc.sections.map(renamed) };
}

function* implementationOf(reader: Reader, overload: Node): Task<Node | undefined> {
  const mayHaveOne = ts.isFunctionDeclaration(overload) || ts.isMethodDeclaration(overload);
  const symbol = mayHaveOne ? yield* reader.checker.getSymbolOfNode.gen(overload) : undefined;
  return symbol && reader.files.ownNodes(symbol).find((node) => node.kind === overload.kind && hasBody(node));
}
