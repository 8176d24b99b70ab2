import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration, Parameter, Signature } from "../../model/project.ts";
import { closest, didYouMean } from "../../support/spelling.ts";
import { parseDoc, parseTag } from "../comments/parse.ts";
import { addResultFields } from "../fields/computed-fields.ts";
import { fieldFromTag } from "../fields/written-fields.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { hasTag, hasText, tagsIn, type Doc, type DocInUse } from "../syntax/doc.ts";
import { annotationOf, nameText, parametersOf, partsOf } from "../syntax/nodes.ts";
import { buildSignature, printInferred, type BuiltSignature } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { printType, type TypeContext } from "../types/print-type.ts";
import { headOf, readParameters, type ParameterFacts } from "./parameters.ts";
import { readTypeParameters } from "./type-parameters.ts";

/** What is known of a signature besides its node and its comment. */
export interface SignatureFacts extends ParameterFacts {
  /** The signature of the type that the function is declared to have. */
  declared?: BuiltSignature | undefined;
  /** The parameters of the other overloads, which its comment may name too. */
  otherNames?: ReadonlySet<string>;
}

/** Reads one signature from a declaration, or from a tree that the checker made if the context says so. */
export function readSignature(
  reader: Reader,
  node: Node,
  doc: Doc | undefined,
  context: TypeContext,
  facts: SignatureFacts = {},
): Signature {
  const nodes = parametersOf(node);
  const isJavaScript = !context.inferred && reader.files.of(node).isJavaScript;
  if (isJavaScript && doc && isOpenEnded(nodes, doc)) return signatureFromTags(reader, doc, context);

  const tags: DocInUse = { doc, taken: new Set() };
  const signature: Signature = {
    typeParameters: readTypeParameters(reader, node, tags, context),
    parameters: readParameters(reader, nodes, tags, context, facts),
  };
  const hasResult =
    context.owner.kind !== "constructor" || reader.registry.containers.get(context.owner)?.kind !== "class";
  if (context.inferred) {
    if (hasResult) signature.returns = printInferred(reader, partsOf(node).type, context);
    return withComment(reader, signature, tags);
  }

  const self = jsdocTypeOf(reader, doc, "this");
  if (self) signature.parameters.unshift({ name: "this", type: jsdocType(reader, self, context) });
  const written = annotationOf(node);
  const inComment = jsdocTypeOf(reader, doc, "returns");
  if (written && hasResult) signature.returns = printType(reader, written, context);
  else if (inComment && hasResult) signature.returns = jsdocType(reader, inComment, context);
  if (hasResult) addResultFields(reader, node, context);

  // Nothing is known of a bare parameter in JavaScript, so the checker is not asked.
  const isInferable = (parameter: Parameter): boolean =>
    !isJavaScript || parameter.default !== undefined || hasTag(doc, "type");
  const lacksTypes = signature.parameters.some(
    (parameter) => parameter.type.length === 0 && isInferable(parameter),
  );
  if (facts.declared) completeFromDeclared(reader, signature, facts.declared, tags);
  else if (lacksTypes || (hasResult && !signature.returns))
    reader.later("infer", context.owner, inferMissing(reader, node, signature, hasResult, context));
  reportUnknown(reader, tags, signature, context.owner, facts.otherNames);
  return withComment(reader, signature, tags);
}

/** A function that reads `arguments`, or passes on a rest parameter, has only its comment to tell what it takes. */
function isOpenEnded(parameters: readonly ts.ParameterDeclaration[], doc: Doc): boolean {
  const last = parameters.at(-1);
  const described = tagsIn(doc, "param").map(({ subject }) => subject);
  if (described.length < Math.max(1, parameters.length)) return false;
  return !last || (last.dotDotDotToken !== undefined && !described.includes(nameText(last.name)));
}

function* inferMissing(
  reader: Reader,
  node: Node,
  signature: Signature,
  hasResult: boolean,
  context: TypeContext,
): Task {
  const built = yield* buildSignature(
    reader,
    yield* reader.checker.getSignatureFromDeclaration.gen(node),
    context,
  );
  if (built) fillMissing(reader, signature, built, hasResult);
}

const isThis = (node: ts.ParameterDeclaration): boolean => nameText(node.name) === "this";

/** Takes the types that the author left out from the checker's tree for the same signature. */
function fillMissing(
  reader: Reader,
  signature: Signature,
  { tree, context }: BuiltSignature,
  hasResult: boolean,
): void {
  const returns = hasResult && !signature.returns ? printInferred(reader, partsOf(tree).type, context) : [];
  if (returns.length > 0) signature.returns = returns;
  const inferred = parametersOf(tree).filter((node) => !isThis(node));
  for (const [index, parameter] of signature.parameters.filter(({ name }) => name !== "this").entries()) {
    if (parameter.type.length > 0) continue;
    const isOptional = parameter.optional ?? parameter.default !== undefined;
    parameter.type = printInferred(reader, inferred[index]?.type, context, isOptional);
  }
}

/** Callers see the declared type, so the signature gets its `this`, its names for patterns, and the parameters that the function ignores. */
function completeFromDeclared(
  reader: Reader,
  signature: Signature,
  declared: BuiltSignature,
  tags: DocInUse,
): void {
  fillMissing(reader, signature, declared, true);
  const { parameters } = signature;
  const nodes = parametersOf(declared.tree);
  const hasThis = parameters[0]?.name === "this";
  for (const [index, node] of nodes.filter((each) => !isThis(each)).entries()) {
    const parameter = parameters[index + Number(hasThis)];
    if (parameter?.name.startsWith("{") && ts.isIdentifier(node.name)) parameter.name = node.name.text;
  }
  const ignored = parameters.at(-1)?.rest
    ? []
    : nodes.filter((node) => !isThis(node)).slice(parameters.length - Number(hasThis));
  // The checker gives a rest parameter from JSDoc the type of one argument, and not of the list.
  const isTrue = (node: ts.ParameterDeclaration): boolean =>
    !node.dotDotDotToken || !reader.files.of(declared.context.scope).isJavaScript;
  parameters.push(...readParameters(reader, ignored.filter(isTrue), tags, declared.context));
  if (!hasThis) parameters.unshift(...readParameters(reader, nodes.filter(isThis), tags, declared.context));
}

function withComment(reader: Reader, signature: Signature, { doc, taken }: DocInUse): Signature {
  for (const tag of tagsIn(doc, "returns")) if (!hasText(tag)) taken.add(tag);
  const [first] = signature.parameters;
  for (const tag of first?.name === "this" ? tagsIn(doc, "this").filter(hasText) : []) {
    taken.add(tag);
    first!.comment ??= parseTag(reader, doc!, tag)!;
  }
  // A borrowed tag that found no parameter is about one that this signature does not have.
  for (const tag of [...tagsIn(doc, "param"), ...tagsIn(doc, "typeParam")]) if (tag.lender) taken.add(tag);
  const comment = parseDoc(reader, doc, taken);
  return comment ? Object.assign(signature, { comment }) : signature;
}

function reportUnknown(
  reader: Reader,
  { doc, taken }: DocInUse,
  { parameters }: Signature,
  owner: Declaration,
  otherNames: ReadonlySet<string> | undefined,
): void {
  for (const tag of doc?.isForeign ? [] : tagsIn(doc, "param")) {
    if (taken.has(tag) || tag.lender || tag.subject === undefined || otherNames?.has(headOf(tag))) continue;
    const hint = didYouMean(
      closest(
        tag.subject,
        parameters.map(({ name }) => name),
      ),
    );
    reader.report(
      "unknown-param",
      `${owner.kind === "call" ? "the signature" : owner.name} has no parameter ${tag.subject}${hint}`,
      tag.passage.placeAt(tag.at),
    );
  }
}

/** A signature that only a comment declares: `@callback`, `@overload` or `@function`. */
export function signatureFromTags(reader: Reader, doc: Doc, context: TypeContext): Signature {
  const tags: DocInUse = { doc, taken: new Set() };
  const parameters: Parameter[] = [];
  for (const tag of tagsIn(doc, "param")) {
    if (tag.subject === undefined) continue;
    tags.taken.add(tag);
    const [, head, field] = /^(.*?)(?:(?:\[\])?\.(.*))?$/.exec(tag.subject)!;
    const owner = field === undefined ? undefined : parameters.find(({ name }) => name === head);
    if (owner) (owner.fields ??= []).push(fieldFromTag(reader, doc, tag, field!, context));
    else parameters.push(fieldFromTag(reader, doc, tag, tag.subject, context));
  }
  const typeParameters = readTypeParameters(reader, undefined, tags, context);
  const returns = tagsIn(doc, "returns")[0]?.type;
  const signature = {
    typeParameters,
    parameters,
    ...(returns && {
      returns: jsdocType(
        reader,
        returns,
        context,
        typeParameters.map(({ name }) => name),
      ),
    }),
  };
  return withComment(reader, signature, tags);
}
