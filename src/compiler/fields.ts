import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Section } from "../comment/sections.ts";
import { LIMITS } from "../model/limits.ts";
import type { Field } from "../model/project.ts";
import type { Doc } from "./comments.ts";
import { jsdocType, parameterType } from "./jsdoc-types.ts";
import { printType, type Site } from "./printer.ts";
import type { Reader } from "./reader.ts";
import { annotationOf, isOptional, listOf, nameText, partsOf } from "./syntax.ts";

const DEEPEST_FIELD = 4;

/** The properties of the object literals in a written type. The type's own text leaves out their comments. */
export function literalFields(reader: Reader, type: Node, site: Site, prefix = "", depth = 0): Field[] {
  if (depth > DEEPEST_FIELD * 2) return [];
  if (!ts.isTypeLiteralNode(type)) {
    const inner =
      ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type)
        ? listOf(type.types)
        : ts.isTypeReferenceNode(type)
          ? listOf(type.typeArguments)
          : ts.isArrayTypeNode(type)
            ? [type.elementType]
            : ts.isParenthesizedTypeNode(type) || ts.isTypeOperatorNode(type)
              ? [type.type]
              : [];
    return inner.flatMap((part) => literalFields(reader, part, site, prefix, depth + 1));
  }
  return listOf(type.members)
    .slice(0, LIMITS.fields)
    .flatMap((member) => {
      const key = partsOf(member).name;
      const doc = reader.comments.of(member);
      if (!key || !reader.comments.isShown(member, doc)) return [];
      const name = prefix + nameText(key);
      const annotation = ts.isPropertySignatureDeclaration(member) ? annotationOf(member) : undefined;
      const comment = reader.comments.parse(doc);
      const written = annotation ?? (ts.isMethodSignatureDeclaration(member) ? member : undefined);
      const field: Field = {
        name,
        type: written ? printType(reader, written, { ...site, scope: member }) : [],
        ...(isOptional(member) && { optional: true }),
        ...(comment && { comment }),
      };
      return [
        field,
        ...(annotation ? commented(literalFields(reader, annotation, site, `${name}.`, depth + 2)) : []),
      ];
    });
}

/** Fields are worth a table only if one of them says more than the type does. */
export function commented(fields: Field[]): Field[] {
  return fields.some(({ comment }) => comment) ? fields : [];
}

/** The field or parameter that a `@param` or `@property` tag describes. */
export function fieldFromTag(
  reader: Reader,
  doc: Doc,
  tag: Section,
  name: string,
  site: Site,
): Field & { rest?: true } {
  const { type, rest, optional } = parameterType(tag.type ?? "");
  const comment = reader.comments.parseTag(doc, tag);
  const locals = doc.sections.flatMap(
    (section) => (section.tag === "typeParam" && section.subject?.split(/, */)) || [],
  );
  return {
    name,
    type: jsdocType(reader, type, site, locals),
    ...((tag.optional ?? optional) && { optional: true }),
    ...(rest && { rest }),
    ...(tag.default !== undefined && { default: tag.default }),
    ...(comment && { comment }),
  };
}
