import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../../comment/tag-head.ts";
import type { TypeParameter } from "../../model/project.ts";
import { parseDoc, parseTag } from "../comments/parse.ts";
import { commentedParts } from "../fields/written-fields.ts";
import type { Reader } from "../reader/reader.ts";
import { commentOf } from "../rules/own-comment.ts";
import { tagsIn, type DocInUse } from "../syntax/doc.ts";
import { isFromComment, nameText, partsOf, toArray } from "../syntax/nodes.ts";
import { jsdocType } from "../types/jsdoc-type.ts";
import { printType, type TypeContext } from "../types/print-type.ts";

/** The type parameters of a node, each with the text of its tag. In JavaScript the tags declare them. */
export function readTypeParameters(
  reader: Reader,
  node: Node | undefined,
  { doc, taken }: DocInUse,
  context: TypeContext,
): TypeParameter[] {
  const print = (type: Node): ReturnType<typeof printType> => printType(reader, type, context);
  const nodes = toArray(node && partsOf(node).typeParameters).filter(
    (parameter) => context.inferred || !isFromComment(parameter),
  );
  const parameters = nodes.map((parameter): TypeParameter => {
    const { name, modifiers, constraint, defaultType } = parameter;
    const comment = context.inferred ? undefined : parseDoc(reader, commentOf(reader, parameter));
    const fields = context.inferred
      ? []
      : [constraint, defaultType].flatMap((type) => (type ? commentedParts(reader, type, context) : []));
    return {
      name: name.text,
      ...(modifiers?.length && { modifiers: toArray(modifiers).map(({ kind }) => ts.tokenToString(kind)!) }),
      ...(constraint && { constraint: print(constraint) }),
      ...(defaultType && { default: print(defaultType) }),
      ...(comment && { comment }),
      ...(fields.length > 0 && { fields }),
    };
  });

  // Some write `@param T` for a type parameter.
  const isAboutType = ({ subject }: Section): boolean =>
    parameters.some(({ name }) => name === subject) &&
    !tagsIn(doc, "typeParam").some((tag) => tag.subject === subject) &&
    !toArray(partsOf(node!).parameters).some(({ name }) => nameText(name) === subject);
  const tags = [...tagsIn(doc, "typeParam"), ...tagsIn(doc, "param").filter(isAboutType)];
  const declares = !context.inferred && reader.files.of(context.scope).isJavaScript;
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
      const comment = parameter && parseTag(reader, doc!, tag);
      if (parameter) taken.add(tag);
      if (parameter && comment) parameter.comment = comment;
    }
  }
  return parameters;
}
