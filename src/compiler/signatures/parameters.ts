import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Signature as CheckerSignature } from "typescript/sync";
import type { Section } from "../../comment/tag-head.ts";
import type { Field, Parameter } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { attachDoc } from "../comments/parse.ts";
import { fieldFromTag } from "../fields/written-fields.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { shortCode, shownParameters } from "../rules/shown-parts.ts";
import { isOptionalAt } from "../rules/traits.ts";
import { tagsIn, type DocInUse, type DocSection } from "../syntax/doc.ts";
import { annotationOf, nameText, parametersOf, partsOf, toArray } from "../syntax/nodes.ts";
import { printInferred } from "../types/inferred.ts";
import { jsdocType } from "../types/jsdoc-type.ts";
import { printType, type TypeContext } from "../types/print-type.ts";
import { addFields } from "./option-fields.ts";

/** Where the facts are that a tree from the checker lacks. */
export interface ParameterFacts {
  /** The signature that the tree was made from, which knows the parameters' types. */
  checked?: CheckerSignature;
  /** The function that does the work, as the one within `forwardRef(...)`. Its patterns hold the default values. */
  implementation?: Node | undefined;
}

/** Reads the parameters of a signature, and moves the text of `@param` tags onto them. */
export function readParameters(
  reader: Reader,
  nodes: readonly ts.ParameterDeclaration[],
  { doc, taken }: DocInUse,
  context: TypeContext,
  { checked, implementation }: ParameterFacts = {},
): Parameter[] {
  const tags = tagsIn(doc, "param").filter((tag) => tag.subject !== undefined && !taken.has(tag));
  const names = namesOf(nodes, tags);

  const shown = shownParameters(reader, nodes, context.inferred);
  for (const tag of tags) if (names.indexOf(headOf(tag)) >= shown.length) taken.add(tag);
  const positional = (list: readonly ts.ParameterDeclaration[]): ts.ParameterDeclaration[] =>
    list.filter(({ name }) => nameText(name) !== "this");

  return shown.map((node, index) => {
    const name = names[index]!;
    const keys = keysOf(node).filter((key) => !names.includes(key));
    const parameter = readParameter(
      reader,
      node,
      name,
      isOptionalAt(nodes, index, context.inferred),
      context,
    );
    const describe = (tag: DocSection, subject: string): Field => {
      taken.add(tag);
      return fieldFromTag(
        reader,
        doc!,
        reader.files.of((tag.lender ?? doc!).scope).isJavaScript ? tag : withoutType(tag),
        subject,
        context,
      );
    };

    // An underscore marks a parameter as unused, and is often left out of its tag.
    const isOwn = (tag: Section): boolean =>
      headOf(tag) === name || (`_${headOf(tag)}` === name && !names.includes(headOf(tag)));
    const own = tags.find((tag) => !taken.has(tag) && isOwn(tag) && tag.subject === headOf(tag));
    if (own) {
      const { type, comment, ...facts } = describe(own, name);
      Object.assign(
        parameter,
        { ...facts, ...parameter },
        parameter.type.length === 0 && { type },
        comment && { comment: joinComments([comment, parameter.comment]) },
      );
    }
    const fields = tags.flatMap((tag) => {
      const path = isOwn(tag) ? tag.subject!.slice(headOf(tag).length).replace(/^(?:\[\])?\./, "") : "";
      const field = keys.includes(headOf(tag)) ? tag.subject! : path;
      return field === "" || taken.has(tag) ? [] : [describe(tag, field)];
    });

    const position = positional(nodes).indexOf(node);
    const written =
      positional(parametersOf(implementation))[position] ?? (context.inferred ? undefined : node);
    addFields(reader, { parameter, node, written, position, checked, described: fields }, context);
    return parameter;
  });
}

/** The parameter that a tag is about: `options` in `@param options.size`. */
export function headOf({ subject }: Section): string {
  return subject!.split(/\[\]\.|\./, 1)[0]!;
}

/** In TypeScript the code has the last word on types. */
function withoutType({ passage, tag, at, start, end, lender }: DocSection): DocSection {
  return { passage, tag, at, start, end, ...(lender && { lender }) };
}

/** The names within a parameter that a tag may describe: those of its pattern, or of the tuple that it spreads. */
function keysOf(node: ts.ParameterDeclaration): string[] {
  const { name, type, dotDotDotToken } = node;
  const keys = !ts.isIdentifier(name)
    ? toArray(name.elements).map((element) => element.propertyName ?? element.name)
    : toArray(dotDotDotToken && type && ts.isTupleTypeNode(type) ? type.elements : []).map(
        (element) => partsOf(element).name,
      );
  return keys.flatMap((key) => (key ? nameText(key) : []));
}

/** Names the parameters. A destructuring pattern takes the name of the first `@param` tag that fits nothing else. */
function namesOf(nodes: readonly ts.ParameterDeclaration[], tags: readonly Section[]): string[] {
  const written = nodes.map(({ name }) => nameText(name));
  const unclaimed = [...new Set(tags.map(headOf))].filter(
    (head) => !written.includes(head) && !written.includes(`_${head}`),
  );
  const hasFields = (head: string): boolean => tags.some(({ subject }) => subject!.startsWith(`${head}.`));
  return nodes.map((node, index) => {
    if (ts.isIdentifier(node.name)) return written[index]!;
    const keys = keysOf(node);
    const spare = unclaimed.findIndex((head) => !keys.includes(head) || hasFields(head));
    return spare >= 0 ? unclaimed.splice(spare, 1)[0]! : written[index]!;
  });
}

function readParameter(
  reader: Reader,
  node: ts.ParameterDeclaration,
  name: string,
  isOptional: boolean,
  context: TypeContext,
): Parameter {
  const { dotDotDotToken, initializer } = node;
  const parameter: Parameter = {
    name,
    type: [],
    ...(dotDotDotToken && { rest: true }),
    ...(isOptional && { optional: true }),
  };
  if (context.inferred) return { ...parameter, type: printInferred(reader, node.type, context, isOptional) };

  const annotation = annotationOf(node);
  const doc = commentOf(reader, node);
  const inComment = tagsIn(doc, "type")[0]?.type;
  if (isShown(reader, node, doc)) attachDoc(reader, parameter, doc);
  if (annotation) parameter.type = printType(reader, annotation, context);
  else if (inComment) parameter.type = jsdocType(reader, inComment, context);
  if (initializer) parameter.default = shortCode(reader, initializer) ?? "…";
  return parameter;
}
