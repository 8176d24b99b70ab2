import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/sections.ts";
import { mergeFields } from "../../model/fields.ts";
import type { Declaration, Parameter, Signature, TypeParameter } from "../../model/project.ts";
import { closest, didYouMean } from "../../support/spelling.ts";
import type { Task } from "../program/queue.ts";
import { Reader } from "../state/reader.ts";
import { type Doc, hasTag, hasText, type Tags, tagsIn } from "../syntax/doc.ts";
import { annotationOf, isFromComment, listOf, nameText, partsOf } from "../syntax/nodes.ts";
import { fieldFromTag, resultFields } from "../types/fields.ts";
import { BUILDER_FLAGS, printInferred, withoutUndefined } from "../types/inferred.ts";
import { jsdocType, jsdocTypeOf } from "../types/jsdoc-type.ts";
import { printType, type Site } from "../types/print-type.ts";
import { readParameters } from "./parameters.ts";

/** Reads one signature. `declared` is the checker's tree for the type that the function is declared to have. */
export function readSignature(
  reader: Reader,
  node: Node,
  doc: Doc | undefined,
  site: Site,
  declared?: Node,
): Signature {
  const nodes = listOf(partsOf(node).parameters).filter((parameter) => !isFromComment(parameter));
  const isJavaScript = !site.inferred && reader.fileOf(node).isJavaScript;
  if (isJavaScript && doc && isOpenEnded(nodes, doc)) return signatureFromTags(reader, doc, site);

  const tags: Tags = { doc, taken: new Set() };
  const signature: Signature = {
    typeParameters: readTypeParameters(reader, node, tags, site),
    parameters: readParameters(reader, nodes, tags, site),
  };
  if (site.inferred) {
    signature.returns = printInferred(reader, partsOf(node).type, site);
    return withComment(reader, signature, tags);
  }

  const hasResult = site.user.kind !== "constructor" || ts.isConstructSignatureDeclaration(node);
  const written = annotationOf(node);
  const inComment = jsdocTypeOf(reader, doc, "returns");
  if (written) signature.returns = printType(reader, written, site);
  else if (inComment && hasResult) signature.returns = jsdocType(reader, inComment, site);
  const results = hasResult ? resultFields(reader, node, site) : [];
  if (results.length > 0) site.user.fields = mergeFields(results, site.user.fields ?? []);

  // Nothing is known of a bare parameter in JavaScript, so the checker is not asked.
  const isInferable = (parameter: Parameter): boolean =>
    !isJavaScript || parameter.default !== undefined || hasTag(doc, "type");
  const lacksTypes = signature.parameters.some(
    (parameter) => parameter.type.length === 0 && isInferable(parameter),
  );
  if (declared) fillMissing(reader, signature, declared, true, site);
  else if (lacksTypes || (hasResult && !signature.returns))
    reader.later("infer", site.user, inferMissing(reader, node, signature, hasResult, site));
  reportUnknown(reader, tags, signature, site.user);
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
  if (built) fillMissing(reader, signature, built, hasResult, site);
}

/** Takes the types that the author left out from the checker's tree for the same signature. */
function fillMissing(
  reader: Reader,
  signature: Signature,
  built: Node,
  hasResult: boolean,
  site: Site,
): void {
  const returns = hasResult && !signature.returns ? printInferred(reader, partsOf(built).type, site) : [];
  if (returns.length > 0) signature.returns = returns;
  const inferred = listOf(partsOf(built).parameters).filter(({ name }) => nameText(name) !== "this");
  for (const [index, parameter] of signature.parameters.filter(({ name }) => name !== "this").entries()) {
    if (parameter.type.length > 0) continue;
    const type = printInferred(reader, inferred[index]?.type, site);
    parameter.type = parameter.optional ? withoutUndefined(type) : type;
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
      `${user.kind === "call" ? "the signature" : user.name} has no parameter ${tag.subject}${hint}`,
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
    const comment = site.inferred ? undefined : reader.comments.parse(reader.docs.of(parameter));
    return {
      name: name.text,
      ...(modifiers?.length && { modifiers: listOf(modifiers).map(({ kind }) => ts.tokenToString(kind)!) }),
      ...(constraint && { constraint: print(constraint) }),
      ...(defaultType && { default: print(defaultType) }),
      ...(comment && { comment }),
    };
  });

  // Some write `@param T` for a type parameter.
  const isAboutType = ({ subject }: Section): boolean =>
    parameters.some(({ name }) => name === subject) &&
    !tagsIn(doc, "typeParam").some((tag) => tag.subject === subject) &&
    !listOf(partsOf(node!).parameters).some(({ name }) => nameText(name) === subject);
  const tags = [...tagsIn(doc, "typeParam"), ...tagsIn(doc, "param").filter(isAboutType)];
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
