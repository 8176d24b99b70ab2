import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import { attachDoc } from "../comments/parse.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment, isShown } from "../rules/audience.ts";
import { withLackingParts, withoutStatusesOf } from "../rules/lending.ts";
import { commentOf } from "../rules/own-comment.ts";
import { asksToInherit, hasDescription, hasTag, hasText, type Doc, type DocSection } from "../syntax/doc.ts";
import { hasBody, isImplementation, nameText, parametersOf } from "../syntax/nodes.ts";
import { headOf } from "./parameters.ts";
import { readSignature, signatureFromTags, type SignatureFacts } from "./signatures.ts";

/**
 * Reads the overloads of a function, method or constructor. `shared` is the comment of what holds them, such as a
 * constant. The implementation's signature is left out, but its comment is kept as one that they all share.
 */
export function readOverloads(
  reader: Reader,
  owner: Declaration,
  nodes: readonly Node[],
  shared?: Doc,
  facts: SignatureFacts = {},
): void {
  const implementation = nodes.find((node) => isImplementation(node, nodes));
  const declared = nodes.filter((node) => node !== implementation && !(hasBody(node) && implementation));
  const isJavaScript = implementation && reader.files.of(implementation).isJavaScript;
  const last = isJavaScript ? (shared ?? commentOf(reader, implementation)) : undefined;
  const stacked = last ? stackEndingIn(reader, last) : [];
  if (stacked.length > 1) {
    owner.signatures = stacked.map((doc) =>
      signatureFromTags(reader, doc, { owner, scope: implementation! }),
    );
    return;
  }
  const inComments = isJavaScript ? reader.docs.before(implementation).flatMap(overloadsIn) : [];
  const isOverloaded = declared.length + inComments.length > 0;
  const overloads = isOverloaded ? declared.filter((node) => isShown(reader, node)) : nodes;
  const docs = overloads.map((node) =>
    ts.isFunctionTypeNode(node) || ts.isExpression(node) ? undefined : commentOf(reader, node),
  );
  const ofImplementation = withoutStatusesOf(
    isOverloaded && implementation ? firstComment(reader, [implementation]) : undefined,
    docs,
  );
  const { common, own } = withoutRepeats(
    shared ? withLackingParts(shared, ofImplementation, owner.name) : ofImplementation,
    docs,
  );
  const served = spreadOverRuns(overloads, own);
  const otherNames = nodes.length > 1 ? new Set(nodes.flatMap(parameterNames)) : undefined;
  owner.signatures = [
    ...overloads.map((node, index) =>
      readSignature(
        reader,
        node,
        served[index],
        { owner, scope: node },
        { ...facts, ...(otherNames && { otherNames }) },
      ),
    ),
    ...inComments.map((doc) => signatureFromTags(reader, doc, { owner, scope: implementation! })),
  ];
  // In JavaScript the implementation's comment may hold nothing but its types.
  const saysMore =
    common?.sections.some(hasText) || owner.signatures.some(({ comment }) => !comment?.body.length);
  if (shared || saysMore) attachDoc(reader, owner, common);
}

export function parameterNames(node: Node): string[] {
  return parametersOf(node).map(({ name }) => nameText(name));
}

/**
 * A description also serves the overloads below it that have no comment, as it does in an editor. Its `@param` tags go
 * to whichever of the overloads up to the next description have those parameters.
 */
function spreadOverRuns(nodes: readonly Node[], docs: readonly (Doc | undefined)[]): (Doc | undefined)[] {
  const served = [...docs];
  for (const [start, doc] of docs.entries()) {
    if (!doc || docs.length === 1 || !hasDescription(doc)) continue;
    const next = docs.findIndex((other, index) => index > start && hasDescription(other));
    const run = nodes.slice(start, next < 0 ? undefined : next).map(parameterNames);
    for (const [offset, names] of run.length > 1 ? run.entries() : []) {
      const own = offset === 0 ? undefined : docs[start + offset];
      const isKept = (section: DocSection): boolean => {
        if (section.tag !== "param" || section.subject === undefined) return offset === 0 || !own;
        return names.includes(headOf(section)) || !run.some((other) => other.includes(headOf(section)));
      };
      const part = { ...doc, sections: doc.sections.filter(isKept) };
      served[start + offset] = offset === 0 ? part : withLackingParts(own, part, "", "overload");
    }
  }
  return served;
}

/** Editors show one overload's comment, so some libraries repeat it on each. A page needs it once. */
function withoutRepeats(
  given: Doc | undefined,
  docs: (Doc | undefined)[],
): { common?: Doc | undefined; own: (Doc | undefined)[] } {
  if (docs.length === 1 && (!given || !docs[0])) return { own: [docs[0] ?? given] };
  // Each `{@inheritDoc}` stands for another text: that of the overload which matches its own.
  if (docs.some(asksToInherit)) return { common: given, own: docs };
  const wording = (doc: Doc | undefined): string | undefined =>
    doc?.sections
      .filter(({ passage }) => passage === doc.sections[0]!.passage)
      .map(({ passage, at, end }) => passage.text.slice(at, end))
      .join("")
      .replace(/\s+/g, "");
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

/** JSDoc also writes the forms of a function as comments that touch each other. */
function stackEndingIn(reader: Reader, last: Doc): Doc[] {
  const previous = reader.docs
    .before(last.scope)
    .find(({ offset, source }) => offset + source.length === last.offset);
  return previous && !hasTag(previous, "typedef", "callback", "overload")
    ? [...stackEndingIn(reader, previous), last]
    : [last];
}
