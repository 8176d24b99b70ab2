import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../comment/sections.ts";
import type { Declaration, Parameter, Signature, TypeParameter } from "../model/project.ts";
import { closest, didYouMean } from "../model/spelling.ts";
import { type Doc, hasText, tagsIn } from "./comments.ts";
import { fieldFromTag } from "./fields.ts";
import { BUILDER_FLAGS, printInferred, withoutUndefined } from "./infer.ts";
import { jsdocType } from "./jsdoc-types.ts";
import { readParameters } from "./parameters.ts";
import { printType, type Site } from "./printer.ts";
import type { Task } from "./queue.ts";
import type { Reader } from "./reader.ts";
import { annotationOf, isFromComment, listOf, nameText, partsOf } from "./syntax.ts";

/** A comment, and the sections of it that have been moved onto parameters. */
export interface Tags {
  doc: Doc | undefined;
  taken: Set<Section>;
}

/**
 * Reads the overloads of a function, method or constructor. `shared` is the comment of what holds them,
 * such as a constant. The implementation signature is left out, but many libraries put the one real
 * comment there, so it is kept when some overload has no description.
 */
export function readOverloads(reader: Reader, user: Declaration, nodes: readonly Node[], shared?: Doc): void {
  const { comments } = reader;
  const declared = nodes.filter((node) => !partsOf(node).body);
  const implementation = nodes.find((node) => partsOf(node).body);
  const inComments =
    implementation && reader.fileOf(implementation).isJavaScript
      ? comments.before(implementation).flatMap(overloadsIn)
      : [];
  const overloads =
    declared.length > 0
      ? declared.filter((node) => comments.isShown(node))
      : inComments.length > 0
        ? []
        : nodes;
  const docs = overloads.map((node) =>
    ts.isFunctionTypeNode(node) || ts.isExpression(node) ? undefined : comments.of(node),
  );
  let common =
    shared ??
    (implementation && !overloads.includes(implementation) ? comments.of(implementation) : undefined);

  // Editors show one overload's comment, so some libraries repeat it on each. A page needs it once.
  const wording = (doc: Doc | undefined): string | undefined =>
    doc?.sections[0]!.passage.text.replace(/\s+/g, "");
  const wordings = docs.length > 1 || common ? docs.map(wording) : [];
  const isRepeated =
    wordings.length > 1 &&
    wordings.every((words) => words !== undefined && words === wordings[0]) &&
    (!common || wording(common) === wordings[0]);
  if (isRepeated) common = docs[0];
  for (const [index, words] of wordings.entries()) if (words === wording(common)) docs[index] = undefined;
  if (overloads.length === 1 && common && !docs[0]) [docs[0], common] = [common, undefined];

  user.signatures = [
    ...overloads.map((node, index) => readSignature(reader, node, docs[index], { user, scope: node })),
    ...inComments.map((doc) => signatureFromTags(reader, doc, { user, scope: implementation! })),
  ];
  const isNeeded = shared !== undefined || user.signatures.some(({ comment }) => !comment?.body.length);
  const comment = isNeeded ? comments.parse(common) : undefined;
  if (comment) user.comment = comment;
}

/** JavaScript writes each overload as a run of tags after `@overload`. */
function overloadsIn(doc: Doc): Doc[] {
  const starts = doc.sections.flatMap((section, index) => (section.tag === "overload" ? [index] : []));
  return starts.map((start, index) => ({
    ...doc,
    sections: [...doc.sections.slice(0, starts[0]), ...doc.sections.slice(start, starts[index + 1])],
  }));
}

export function readSignature(reader: Reader, node: Node, doc: Doc | undefined, site: Site): Signature {
  const parameters = listOf(partsOf(node).parameters).filter((parameter) => !isFromComment(parameter));
  const isJavaScript = !site.inferred && reader.fileOf(node).isJavaScript;
  // A function that reads `arguments`, or passes on a rest parameter, has only its comment to tell what it takes.
  const last = parameters.at(-1);
  const described = tagsIn(doc, "param").map(({ subject }) => subject);
  const isOpenEnded = !last || (last.dotDotDotToken && !described.includes(nameText(last.name)));
  if (isJavaScript && doc && isOpenEnded && described.length >= Math.max(1, parameters.length)) return signatureFromTags(reader, doc, site);

  const tags: Tags = { doc, taken: new Set() };
  const signature: Signature = {
    typeParameters: readTypeParameters(reader, node, tags, site),
    parameters: readParameters(reader, parameters, tags, site),
  };
  const isConstructor =
    ts.isConstructorDeclaration(node) ||
    (site.user.kind === "constructor" && !ts.isConstructSignatureDeclaration(node));
  const written = site.inferred ? partsOf(node).type : annotationOf(node);
  const inComment = isJavaScript ? tagsIn(doc, "returns")[0]?.type : undefined;
  if (written)
    signature.returns = site.inferred
      ? printInferred(reader, written, site)
      : printType(reader, written, site);
  else if (inComment && !isConstructor) signature.returns = jsdocType(reader, inComment, site);

  const needsReturn = !signature.returns && !isConstructor;
  const isTyped = tagsIn(doc, "type").length > 0;
  const needsParameters = signature.parameters.some(
    ({ type }, index) => type.length === 0 && (!isJavaScript || isTyped || parameters[index]!.initializer),
  );
  if (!site.inferred && (needsReturn || needsParameters))
    reader.later("infer", site.user, inferMissing(reader, node, signature, needsReturn, site));

  if (!site.inferred) reportUnknown(reader, tags, signature, site.user);
  return withComment(reader, signature, tags);
}

function* inferMissing(
  reader: Reader,
  node: Node,
  signature: Signature,
  needsReturn: boolean,
  site: Site,
): Task {
  const { checker } = reader;
  const checked = yield* checker.getSignatureFromDeclaration.gen(node);
  const built = yield* checker.signatureToSignatureDeclaration.gen(
    checked,
    ts.SyntaxKind.CallSignature,
    node,
    BUILDER_FLAGS,
  );
  if (!built) return;
  const returns = needsReturn ? printInferred(reader, partsOf(built).type, site) : [];
  if (returns.length > 0) signature.returns = returns;
  const inferred = listOf(partsOf(built).parameters);
  if (inferred.length !== signature.parameters.length) return;
  for (const [index, parameter] of signature.parameters.entries()) {
    if (parameter.type.length === 0)
      parameter.type = withoutUndefined(printInferred(reader, inferred[index]!.type, site));
  }
}

function withComment(reader: Reader, signature: Signature, { doc, taken }: Tags): Signature {
  for (const tag of tagsIn(doc, "returns")) if (!hasText(tag)) taken.add(tag);
  const comment = reader.comments.parse(doc, taken);
  return comment ? Object.assign(signature, { comment }) : signature;
}

function reportUnknown(
  reader: Reader,
  { doc, taken }: Tags,
  { parameters }: Signature,
  user: Declaration,
): void {
  for (const tag of tagsIn(doc, "param")) {
    if (taken.has(tag) || tag.subject === undefined) continue;
    const hint = didYouMean(
      closest(
        tag.subject,
        parameters.map(({ name }) => name),
      ),
    );
    reader.extraction.report(
      "unknown-param",
      `${user.name} has no parameter ${tag.subject}${hint}`,
      tag.passage.placeAt(tag.at),
    );
  }
}

/** A signature that only a comment declares: `@callback`, `@overload` or `@function`. */
export function signatureFromTags(reader: Reader, doc: Doc, site: Site): Signature {
  const tags: Tags = { doc, taken: new Set() };
  const parameters: Parameter[] = [];
  for (const tag of tagsIn(doc, "param")) {
    if (tag.subject === undefined) continue;
    tags.taken.add(tag);
    const [, head, field] = /^(.*?)(?:(?:\[\])?\.(.*))?$/.exec(tag.subject)!;
    const owner = field === undefined ? undefined : parameters.find(({ name }) => name === head);
    if (owner) (owner.fields ??= []).push(fieldFromTag(reader, doc, tag, field!, site));
    else parameters.push(fieldFromTag(reader, doc, tag, tag.subject, site));
  }
  const typeParameters = readTypeParameters(reader, undefined, tags, site);
  const returns = tagsIn(doc, "returns")[0]?.type;
  const signature = {
    typeParameters,
    parameters,
    ...(returns && {
      returns: jsdocType(
        reader,
        returns,
        site,
        typeParameters.map(({ name }) => name),
      ),
    }),
  };
  return withComment(reader, signature, tags);
}

/** The type parameters of a node, each with the text of its tag. In JavaScript the tags declare them. */
export function readTypeParameters(
  reader: Reader,
  node: Node | undefined,
  { doc, taken }: Tags,
  site: Site,
): TypeParameter[] {
  const print = (type: Node): ReturnType<typeof printType> => printType(reader, type, site);
  const nodes = listOf(node && partsOf(node).typeParameters).filter(
    (parameter) => site.inferred || !isFromComment(parameter),
  );
  const parameters = nodes.map((parameter): TypeParameter => {
    const { name, modifiers, constraint, defaultType } = parameter;
    const comment = site.inferred ? undefined : reader.comments.parse(reader.comments.of(parameter));
    return {
      name: name.text,
      ...(modifiers?.length && { modifiers: listOf(modifiers).map(({ kind }) => ts.tokenToString(kind)!) }),
      ...(constraint && { constraint: print(constraint) }),
      ...(defaultType && { default: print(defaultType) }),
      ...(comment && { comment }),
    };
  });

  const tags = tagsIn(doc, "typeParam");
  const declares = !site.inferred && reader.fileOf(site.scope).isJavaScript;
  const locals = tags.flatMap(({ subject }) => subject?.split(/, */) ?? []);
  for (const tag of tags) {
    for (const [index, name] of (tag.subject?.split(/, */) ?? []).entries()) {
      if (declares) {
        const constraint =
          index === 0 && tag.type ? { constraint: jsdocType(reader, tag.type, site, locals) } : {};
        parameters.push({
          name,
          ...constraint,
          ...(tag.default && { default: jsdocType(reader, tag.default, site, locals) }),
        });
      }
      const parameter = parameters.find((candidate) => candidate.name === name);
      const comment = parameter && reader.comments.parseTag(doc!, tag);
      if (parameter) taken.add(tag);
      if (parameter && comment) parameter.comment = comment;
    }
  }
  return parameters;
}
