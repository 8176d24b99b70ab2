import * as ts from "typescript/ast";
import type { Section } from "../../comment/sections.ts";
import { typeText } from "../../model/entities.ts";
import { mergeFields } from "../../model/fields.ts";
import type { Field, Parameter } from "../../model/project.ts";
import type { Task } from "../program/queue.ts";
import { Reader } from "../state/reader.ts";
import { type DocInUse, tagsIn } from "../syntax/doc.ts";
import {
  annotationOf,
  isFromComment,
  toArray,
  nameText,
  withOptionalParts,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { commentedParts, fieldFromTag, literalFields } from "../types/fields.ts";
import { computedFields, objectPart, printInferred } from "../types/inferred.ts";
import { jsdocType } from "../types/jsdoc-type.ts";
import { printType, type TypeContext } from "../types/print-type.ts";

const OPTIONS_NAME =
  /(?:^_?|(?<=[a-z])(?=[A-Z]))(?:[Oo]pt(?:ion)?s|[Pp]rops|[Cc]onfig(?:uration)?|[Ss]ettings|[Pp]aram(?:eter)?s|[Ii]nit|[Aa]rgs)(?:$|<| \|)/;
const LONGEST_DEFAULT = 60;

/** Reads the parameters of a signature, and moves the text of `@param` tags onto them. */
export function readParameters(
  reader: Reader,
  nodes: readonly ts.ParameterDeclaration[],
  { doc, taken }: DocInUse,
  context: TypeContext,
): Parameter[] {
  const tags = tagsIn(doc, "param").filter((tag) => tag.subject !== undefined && !taken.has(tag));
  const names = namesOf(nodes, tags);

  return nodes.map((node, index) => {
    const name = names[index]!;
    const keys = keysOf(node).filter((key) => !names.includes(key));
    const parameter = readParameter(reader, node, name, context);
    const describe = (tag: Section, subject: string): Field => {
      taken.add(tag);
      return fieldFromTag(
        reader,
        doc!,
        reader.fileOf(doc!.scope).isJavaScript ? tag : withoutType(tag),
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
        comment && { comment },
      );
    }
    let fields = tags.flatMap((tag) => {
      const path = isOwn(tag) ? tag.subject!.slice(headOf(tag).length).replace(/^(?:\[\])?\./, "") : "";
      const field = keys.includes(headOf(tag)) ? tag.subject! : path;
      return field === "" || taken.has(tag) ? [] : [describe(tag, field)];
    });

    const elements = ts.isObjectBindingPattern(node.name) ? toArray(node.name.elements) : [];
    if (!context.inferred)
      fields = mergeFields(
        elements.flatMap((element) => fieldOfElement(reader, element)),
        fields,
      );
    const isOptions =
      elements.length > 0 ||
      fields.length > 0 ||
      (!parameter.rest &&
        (OPTIONS_NAME.test(name) || OPTIONS_NAME.test(typeText(parameter.type).slice(0, 80))));
    addFields(reader, parameter, node, fields, isOptions, context);
    return parameter;
  });
}

function headOf({ subject }: Section): string {
  return subject!.split(/\[\]\.|\./, 1)[0]!;
}

/** In TypeScript the code has the last word on types. */
function withoutType({ passage, tag, at, start, end }: Section): Section {
  return { passage, tag, at, start, end };
}

/** The names within a parameter that a tag may describe: those of its pattern, or of the tuple that it spreads. */
function keysOf(node: ts.ParameterDeclaration): string[] {
  const { name, type, dotDotDotToken } = node;
  const keys = !ts.isIdentifier(name)
    ? toArray(name.elements).map((element) => element.propertyName ?? element.name)
    : toArray(dotDotDotToken && type && ts.isTupleTypeNode(type) ? type.elements : []).map(
        (element) => withOptionalParts(element).name,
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
  context: TypeContext,
): Parameter {
  const { dotDotDotToken, questionToken, initializer } = node;
  const parameter: Parameter = { name, type: [] };
  if (dotDotDotToken) parameter.rest = true;
  if (initializer || (questionToken && (context.inferred || !isFromComment(questionToken))))
    parameter.optional = true;
  if (context.inferred) return Object.assign(parameter, { type: printInferred(reader, node.type, context) });

  const annotation = annotationOf(node);
  const doc = reader.docs.of(node);
  const inComment = tagsIn(doc, "type")[0]?.type;
  if (reader.docs.isShown(node, doc)) reader.comments.attach(parameter, doc);
  if (annotation) parameter.type = printType(reader, annotation, context);
  else if (inComment) parameter.type = jsdocType(reader, inComment, context);
  if (initializer) parameter.default = defaultText(reader, initializer);
  return parameter;
}

/** What a destructuring pattern says of a property: its default value, and a comment. */
function fieldOfElement(reader: Reader, element: ts.BindingElement): Field[] {
  const { propertyName, name, initializer } = element;
  const field: Field = { name: nameText(propertyName ?? name!), type: [] };
  if (initializer) field.default = defaultText(reader, initializer);
  reader.comments.attach(field, reader.docs.of(element));
  return (initializer ?? field.comment) ? [field] : [];
}

function defaultText(reader: Reader, initializer: ts.Node): string {
  const text = reader.textOf(initializer).replace(/\/\*.*?\*\/ ?/g, "");
  return text.length <= LONGEST_DEFAULT ? text : "…";
}

/** A type that is a bare name is left to the resolver, which can see the members of any package's types. */
function addFields(
  reader: Reader,
  parameter: Parameter,
  node: ts.ParameterDeclaration,
  described: Field[],
  isOptions: boolean,
  context: TypeContext,
): void {
  const annotation = context.inferred ? undefined : annotationOf(node);
  const type = annotation && withoutParentheses(annotation);
  const isBareName =
    !type || (ts.isTypeReferenceNode(type) && !type.typeArguments && typeof parameter.type[0] === "object");
  const isLiteral =
    type && (ts.isUnionTypeNode(type) ? toArray(type.types) : [type]).some(ts.isTypeLiteralNode);
  if (type && isOptions && !isBareName && !isLiteral) {
    if (described.length > 0) parameter.fields = described;
    reader.later("infer", context.owner, addComputedFields(reader, parameter, type, context));
    return;
  }
  const read = described.length > 0 ? literalFields : commentedParts;
  const found = type && !isBareName ? read(reader, type, context) : [];
  const fields = mergeFields(described, found);
  // Even an empty list is set for an options type with a bare name: it asks `fillOptionFields` for the members.
  if (fields.length > 0 || (isOptions && isBareName)) parameter.fields = fields;
}

function* addComputedFields(reader: Reader, parameter: Parameter, node: ts.Node, context: TypeContext): Task {
  const type = yield* objectPart(reader, yield* reader.checker.getTypeAtLocation.gen(node));
  const fields = mergeFields(
    parameter.fields ?? [],
    type ? yield* computedFields(reader, type, context) : [],
  );
  if (fields.length > 0) parameter.fields = fields;
}
