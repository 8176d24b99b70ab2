import * as ts from "typescript/ast";
import type { Section } from "../comment/sections.ts";
import { mergeFields } from "../model/fields.ts";
import type { Field, Parameter } from "../model/project.ts";
import { typeText } from "../model/walk.ts";
import { tagsIn } from "./comments.ts";
import { commented, fieldFromTag, literalFields } from "./fields.ts";
import { computedFields, objectPart, printInferred } from "./infer.ts";
import { jsdocType } from "./jsdoc-types.ts";
import { printType, type Site } from "./printer.ts";
import type { Task } from "./queue.ts";
import type { Reader } from "./reader.ts";
import type { Tags } from "./signatures.ts";
import { annotationOf, isFromComment, listOf, nameText, withoutParentheses } from "./syntax.ts";

const OPTIONS_NAME =
  /(?:^_?|(?<=[a-z])(?=[A-Z]))(?:[Oo]pt(?:ion)?s|[Pp]rops|[Cc]onfig(?:uration)?|[Ss]ettings|[Pp]aram(?:eter)?s|[Ii]nit|[Aa]rgs)(?:$|<| \|)/;
const LONGEST_DEFAULT = 60;

/** Reads the parameters of a signature, and moves the text of `@param` tags onto them. */
export function readParameters(
  reader: Reader,
  nodes: readonly ts.ParameterDeclaration[],
  { doc, taken }: Tags,
  site: Site,
): Parameter[] {
  const tags = tagsIn(doc, "param").filter(({ subject }) => subject !== undefined);
  const headOf = ({ subject }: Section): string => subject!.split(/\[\]\.|\./, 1)[0]!;
  const names = nodes.map(({ name }) => nameText(name));
  const unclaimed = [...new Set(tags.map(headOf))].filter((head) => !names.includes(head));

  return nodes.map((node, index) => {
    const elements = ts.isObjectBindingPattern(node.name) ? listOf(node.name.elements) : [];
    const keys = elements.map((element) => nameText(element.propertyName ?? element.name!));
    // A pattern has no name, so it takes that of the first tag which names nothing else.
    const spare = ts.isIdentifier(node.name)
      ? -1
      : unclaimed.findIndex(
          (head) => !keys.includes(head) || tags.some(({ subject }) => subject!.startsWith(`${head}.`)),
        );
    const name = spare >= 0 ? unclaimed.splice(spare, 1)[0]! : names[index]!;

    const parameter = readParameter(reader, node, name, site);
    let fields: Field[] = [];
    for (const tag of tags) {
      const field =
        headOf(tag) === name
          ? tag.subject!.slice(name.length).replace(/^(?:\[\])?\./, "")
          : keys.includes(headOf(tag)) && !names.includes(headOf(tag))
            ? tag.subject!
            : undefined;
      if (
        field === undefined ||
        taken.has(tag) ||
        (field === "" &&
          parameter.comment &&
          tags.some((other) => taken.has(other) && other.subject === name))
      )
        continue;
      taken.add(tag);
      // In TypeScript the code has the last word on types.
      const trusted = reader.fileOf(doc!.scope).isJavaScript
        ? tag
        : { passage: tag.passage, tag: tag.tag, at: tag.at, start: tag.start, end: tag.end };
      const described = fieldFromTag(reader, doc!, trusted, field || name, site);
      if (field !== "") fields.push(described);
      else
        Object.assign(
          parameter,
          { ...described, ...parameter, type: parameter.type.length > 0 ? parameter.type : described.type },
          described.comment && { comment: described.comment },
        );
    }

    for (const [at, { initializer }] of elements.entries()) {
      if (initializer && !site.inferred)
        fields = mergeFields(
          [{ name: keys[at]!, type: [], default: defaultText(reader, initializer) }],
          fields,
        );
    }
    const isOptions =
      elements.length > 0 ||
      fields.length > 0 ||
      (!parameter.rest &&
        (OPTIONS_NAME.test(name) || OPTIONS_NAME.test(typeText(parameter.type).slice(0, 80))));
    addFields(reader, parameter, node, fields, isOptions, site);
    return parameter;
  });
}

function readParameter(reader: Reader, node: ts.ParameterDeclaration, name: string, site: Site): Parameter {
  const { dotDotDotToken, questionToken, initializer } = node;
  const parameter: Parameter = { name, type: [] };
  if (dotDotDotToken) parameter.rest = true;
  if (initializer || (questionToken && (site.inferred || !isFromComment(questionToken))))
    parameter.optional = true;
  if (site.inferred) return Object.assign(parameter, { type: printInferred(reader, node.type, site) });

  const annotation = annotationOf(node);
  const doc = reader.comments.of(node);
  const inComment = tagsIn(doc, "type")[0]?.type;
  const comment = reader.comments.isShown(node, doc) ? reader.comments.parse(doc) : undefined;
  if (annotation) parameter.type = printType(reader, annotation, site);
  else if (inComment) parameter.type = jsdocType(reader, inComment, site);
  if (initializer) parameter.default = defaultText(reader, initializer);
  if (comment) parameter.comment = comment;
  return parameter;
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
  site: Site,
): void {
  const annotation = site.inferred ? undefined : annotationOf(node);
  const type = annotation && withoutParentheses(annotation);
  const isBareName =
    !type || (ts.isTypeReferenceNode(type) && !type.typeArguments && typeof parameter.type[0] === "object");
  const isLiteral =
    type && (ts.isUnionTypeNode(type) ? listOf(type.types) : [type]).some(ts.isTypeLiteralNode);
  if (type && isOptions && !isBareName && !isLiteral) {
    if (described.length > 0) parameter.fields = described;
    reader.later("infer", site.user, addComputedFields(reader, parameter, type, site));
    return;
  }
  const found = type && !isBareName ? literalFields(reader, type, site) : [];
  const fields = mergeFields(described, described.length > 0 ? found : commented(found));
  if (fields.length > 0 || (isOptions && isBareName)) parameter.fields = fields;
}

function* addComputedFields(reader: Reader, parameter: Parameter, node: ts.Node, site: Site): Task {
  const type = yield* objectPart(reader, yield* reader.checker.getTypeAtLocation.gen(node));
  const fields = mergeFields(parameter.fields ?? [], type ? yield* computedFields(reader, type, site) : []);
  if (fields.length > 0) parameter.fields = fields;
}
