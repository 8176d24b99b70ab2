import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/sections.ts";
import { mergeFields } from "../../model/fields.ts";
import type { Declaration, Parameter, Signature, TypeParameter } from "../../model/project.ts";
import { closest, didYouMean } from "../../support/spelling.ts";
import type { Task } from "../program/queue.ts";
import { Reader } from "../state/reader.ts";
import { type Doc, hasTag, hasText, type DocInUse, tagsIn } from "../syntax/doc.ts";
import { annotationOf, isFromComment, toArray, nameText, withOptionalParts } from "../syntax/nodes.ts";
import { fieldFromTag, resultFields } from "../types/fields.ts";
import { BUILDER_FLAGS, printInferred, withoutUndefined } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { printType, type TypeContext } from "../types/print-type.ts";
import { readParameters } from "./parameters.ts";

/** Reads one signature. `declared` is the checker's tree for the type that the function is declared to have. */
export function readSignature(
  reader: Reader,
  node: Node,
  doc: Doc | undefined,
  context: TypeContext,
  declared?: Node,
): Signature {
  const nodes = toArray(withOptionalParts(node).parameters).filter((parameter) => !isFromComment(parameter));
  const isJavaScript = !context.inferred && reader.fileOf(node).isJavaScript;
  if (isJavaScript && doc && isOpenEnded(nodes, doc)) return signatureFromTags(reader, doc, context);

  const tags: DocInUse = { doc, taken: new Set() };
  const signature: Signature = {
    typeParameters: readTypeParameters(reader, node, tags, context),
    parameters: readParameters(reader, nodes, tags, context),
  };
  if (context.inferred) {
    signature.returns = printInferred(reader, withOptionalParts(node).type, context);
    return withComment(reader, signature, tags);
  }

  const hasResult = context.owner.kind !== "constructor" || ts.isConstructSignatureDeclaration(node);
  const written = annotationOf(node);
  const inComment = jsdocTypeOf(reader, doc, "returns");
  if (written) signature.returns = printType(reader, written, context);
  else if (inComment && hasResult) signature.returns = jsdocType(reader, inComment, context);
  const results = hasResult ? resultFields(reader, node, context) : [];
  if (results.length > 0) context.owner.fields = mergeFields(results, context.owner.fields ?? []);

  // Nothing is known of a bare parameter in JavaScript, so the checker is not asked.
  const isInferable = (parameter: Parameter): boolean =>
    !isJavaScript || parameter.default !== undefined || hasTag(doc, "type");
  const lacksTypes = signature.parameters.some(
    (parameter) => parameter.type.length === 0 && isInferable(parameter),
  );
  if (declared) fillMissing(reader, signature, declared, true, context);
  else if (lacksTypes || (hasResult && !signature.returns))
    reader.later("infer", context.owner, inferMissing(reader, node, signature, hasResult, context));
  reportUnknown(reader, tags, signature, context.owner);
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
  const { checker } = reader;
  const checked = yield* checker.getSignatureFromDeclaration.gen(node);
  const built = yield* checker.signatureToSignatureDeclaration.gen(
    checked,
    ts.SyntaxKind.CallSignature,
    node,
    BUILDER_FLAGS,
  );
  if (built) fillMissing(reader, signature, built, hasResult, context);
}

/** Takes the types that the author left out from the checker's tree for the same signature. */
function fillMissing(
  reader: Reader,
  signature: Signature,
  built: Node,
  hasResult: boolean,
  context: TypeContext,
): void {
  const returns =
    hasResult && !signature.returns ? printInferred(reader, withOptionalParts(built).type, context) : [];
  if (returns.length > 0) signature.returns = returns;
  const inferred = toArray(withOptionalParts(built).parameters).filter(
    ({ name }) => nameText(name) !== "this",
  );
  for (const [index, parameter] of signature.parameters.filter(({ name }) => name !== "this").entries()) {
    if (parameter.type.length > 0) continue;
    const type = printInferred(reader, inferred[index]?.type, context);
    parameter.type = parameter.optional ? withoutUndefined(type) : type;
  }
}

function withComment(reader: Reader, signature: Signature, { doc, taken }: DocInUse): Signature {
  for (const tag of tagsIn(doc, "returns")) if (!hasText(tag)) taken.add(tag);
  const comment = reader.comments.parse(doc, taken);
  return comment ? Object.assign(signature, { comment }) : signature;
}

function reportUnknown(
  reader: Reader,
  { doc, taken }: DocInUse,
  { parameters }: Signature,
  owner: Declaration,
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

/** The type parameters of a node, each with the text of its tag. In JavaScript the tags declare them. */
export function readTypeParameters(
  reader: Reader,
  node: Node | undefined,
  { doc, taken }: DocInUse,
  context: TypeContext,
): TypeParameter[] {
  const print = (type: Node): ReturnType<typeof printType> => printType(reader, type, context);
  const nodes = toArray(node && withOptionalParts(node).typeParameters).filter(
    (parameter) => context.inferred || !isFromComment(parameter),
  );
  const parameters = nodes.map((parameter): TypeParameter => {
    const { name, modifiers, constraint, defaultType } = parameter;
    const comment = context.inferred ? undefined : reader.comments.parse(reader.docs.of(parameter));
    return {
      name: name.text,
      ...(modifiers?.length && { modifiers: toArray(modifiers).map(({ kind }) => ts.tokenToString(kind)!) }),
      ...(constraint && { constraint: print(constraint) }),
      ...(defaultType && { default: print(defaultType) }),
      ...(comment && { comment }),
    };
  });

  // Some write `@param T` for a type parameter.
  const isAboutType = ({ subject }: Section): boolean =>
    parameters.some(({ name }) => name === subject) &&
    !tagsIn(doc, "typeParam").some((tag) => tag.subject === subject) &&
    !toArray(withOptionalParts(node!).parameters).some(({ name }) => nameText(name) === subject);
  const tags = [...tagsIn(doc, "typeParam"), ...tagsIn(doc, "param").filter(isAboutType)];
  const declares = !context.inferred && reader.fileOf(context.scope).isJavaScript;
  const locals = tags.flatMap(({ subject }) => subject?.split(/, */) ?? []);
  for (const tag of tags) {
    for (const [index, name] of (tag.subject?.split(/, */) ?? []).entries()) {
      if (declares) {
        const constraint =
          index === 0 && tag.type ? { constraint: jsdocType(reader, tag.type, context, locals) } : {};
        parameters.push({
          name,
          ...constraint,
          ...(tag.default && { default: jsdocType(reader, tag.default, context, locals) }),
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
