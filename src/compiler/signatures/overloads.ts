import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import { Reader } from "../state/reader.ts";
import type { Doc } from "../syntax/doc.ts";
import { withOptionalParts } from "../syntax/nodes.ts";
import { readSignature, signatureFromTags } from "./signatures.ts";

const hasBody = (node: Node): boolean => withOptionalParts(node).body !== undefined;

/**
 * Reads the overloads of a function, method or constructor. `shared` is the comment of what holds them,
 * such as a constant. The implementation signature is left out, but many libraries put the one real
 * comment there, so it is kept when some overload has no description.
 */
export function readOverloads(
  reader: Reader,
  owner: Declaration,
  nodes: readonly Node[],
  shared?: Doc,
): void {
  const { comments, docs } = reader;
  const implementation = nodes.find(hasBody);
  const declared = nodes.filter((node) => !hasBody(node));
  const inComments =
    implementation && reader.fileOf(implementation).isJavaScript
      ? docs.before(implementation).flatMap(overloadsIn)
      : [];
  const isOverloaded = declared.length + inComments.length > 0;
  const overloads = isOverloaded ? declared.filter((node) => docs.isShown(node)) : nodes;
  const { common, own } = withoutRepeats(
    shared ?? (isOverloaded && implementation ? docs.of(implementation) : undefined),
    overloads.map((node) =>
      ts.isFunctionTypeNode(node) || ts.isExpression(node) ? undefined : docs.of(node),
    ),
  );

  owner.signatures = [
    ...overloads.map((node, index) => readSignature(reader, node, own[index], { owner, scope: node })),
    ...inComments.map((doc) => signatureFromTags(reader, doc, { owner, scope: implementation! })),
  ];
  if (shared || owner.signatures.some(({ comment }) => !comment?.body.length)) comments.attach(owner, common);
}

/** Editors show one overload's comment, so some libraries repeat it on each. A page needs it once. */
function withoutRepeats(
  given: Doc | undefined,
  docs: (Doc | undefined)[],
): { common?: Doc | undefined; own: (Doc | undefined)[] } {
  if (docs.length === 1 && (!given || !docs[0])) return { own: [docs[0] ?? given] };
  const wording = (doc: Doc | undefined): string | undefined =>
    doc?.sections[0]!.passage.text.replace(/\s+/g, "");
  const wordings = docs.map(wording);
  const common = given ?? (wordings.every((words) => words === wordings[0]) ? docs[0] : undefined);
  const repeated = wording(common);
  if (docs.length === 1 && wordings[0] === repeated) return { own: docs };
  return { common, own: docs.map((doc, index) => (wordings[index] === repeated ? undefined : doc)) };
}

/** JavaScript writes each overload as a run of tags after `@overload`. */
function overloadsIn(doc: Doc): Doc[] {
  const { sections } = doc;
  const starts = sections.flatMap(({ tag }, index) => (tag === "overload" ? [index] : []));
  return starts.map((start, index) => ({
    ...doc,
    sections: [...sections.slice(0, starts[0]), ...sections.slice(start, starts[index + 1])],
  }));
}

/** A tag on the implementation hides the whole function, unless an overload speaks for itself. One on an overload hides that overload. */
export function isAnyOverloadShown({ docs }: Reader, nodes: readonly Node[]): boolean {
  const shown = nodes.filter((node) => !hasBody(node) && docs.isShown(node));
  if (shown.some((node) => docs.of(node))) return true;
  return (
    (shown.length > 0 || nodes.every(hasBody)) && nodes.filter(hasBody).every((node) => docs.isShown(node))
  );
}
