/**
 * The tags by which a comment changes how other things are shown: `@property`, `@expand` and `@inline`.
 * @module
 */
import type { Catalog } from "../model/catalog.ts";
import { bareNameIn, mainComments, typesOf, typeText } from "../model/entities.ts";
import { asField } from "../model/fields.ts";
import type { Declaration, Token, Type } from "../model/project.ts";
import { plainText } from "../model/rich-text.ts";
import { findTag } from "../model/status.ts";
import type { Tag } from "../model/text.ts";

/** `@property name text` describes the member of that name, unless that has a text written on it. */
export function describeProperties({ declarations }: Catalog): void {
  for (const { comment, members } of declarations) {
    if (!comment?.tags.some(({ name }) => name === "property")) continue;
    const isMoved = ({ name, subject = [], body, place }: Tag): boolean => {
      const member = name === "property" ? members.find((each) => each.name === subject[0]) : undefined;
      if (!member || (!member.derived && mainComments(member).some((own) => own.body.length > 0)))
        return false;
      const holder = member.signatures.length === 1 ? member.signatures[0]! : member;
      holder.comment = { place, body, tags: holder.comment?.tags ?? [] };
      const after = (sign: string): string | undefined =>
        subject
          .slice(1)
          .map((part) => plainText([part]))
          .find((part) => part.startsWith(sign))
          ?.slice(sign.length);
      const [type, value] = [after(": "), after(" = ")];
      if (type !== undefined && member.signatures.length === 0) member.type ??= [type];
      if (value !== undefined) member.value ??= value;
      return true;
    };
    comment.tags = comment.tags.filter((tag) => !isMoved(tag));
  }
}

/** A parameter whose type has `@expand` or `@inline` lists its fields, as an options object does. */
export function markExpanded(catalog: Catalog): void {
  const expanded = new Set(
    catalog.declarations
      .filter((each) => findTag(each, "expand") ?? findTag(each, "inline"))
      .map(({ id }) => id),
  );
  for (const { signatures } of expanded.size > 0 ? catalog.declarations : [])
    for (const parameter of signatures.flatMap(({ parameters }) => parameters))
      if (expanded.has(bareNameIn(parameter.type)?.target ?? "")) parameter.fields ??= [];
}

/** Writes out each type with `@inline` where it is named. A generic one stays a name, as its arguments are needed there. */
export function inlineTypes(catalog: Catalog): void {
  const inlined = catalog.declarations.filter(
    (each) => findTag(each, "inline") && each.typeParameters.length === 0,
  );
  const definitions = new Map(inlined.map((each) => [each.id, definitionOf(each)]));
  for (const declaration of definitions.size > 0 ? catalog.declarations : []) {
    const bases = declaration.heritage.map(({ type }) => type);
    for (const type of typesOf(declaration).filter((each) => !bases.includes(each))) {
      const written = type.flatMap((token): Token[] => {
        const definition =
          typeof token === "object" && token.target !== declaration.id
            ? definitions.get(token.target ?? "")
            : undefined;
        if (!definition) return [token];
        return type.length > 1 && / [|&?] | => /.test(typeText(definition).replace(/^\{.*\}$/, ""))
          ? ["(", ...definition, ")"]
          : definition;
      });
      type.splice(0, type.length, ...written);
    }
  }
}

function definitionOf({ kind, type, members, heritage }: Declaration): Type | undefined {
  if (kind === "type") return type && [...type];
  if (
    kind !== "interface" ||
    heritage.length > 0 ||
    members.some((each) => each.kind !== "property" && each.kind !== "method")
  )
    return undefined;
  const entries = members
    .map(asField)
    .flatMap(({ name, optional, type: own }, index): Type => [
      `${index > 0 ? "; " : ""}${name}${optional ? "?" : ""}: `,
      ...own,
    ]);
  return ["{ ", ...entries, " }"];
}
