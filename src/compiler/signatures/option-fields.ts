/**
 * The fields of a parameter that takes an object: options, or a component's props.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { type Signature as CheckerSignature, SymbolFlags } from "typescript/sync";
import { bareNameIn, canBeSupertype, typeText } from "../../model/entities.ts";
import { mergeFields } from "../../model/fields.ts";
import type { Field, Parameter } from "../../model/project.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../state/reader.ts";
import { isMemberShown } from "../state/visibility.ts";
import {
  annotationOf,
  isComponentName,
  nameText,
  toArray,
  withOptionalParts,
  withoutCasts,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { computedFields } from "../types/computed-fields.ts";
import { commentedParts, literalFields } from "../types/fields.ts";
import { describeType, withoutUndefined } from "../types/inferred.ts";
import type { TypeContext } from "../types/print-type.ts";

const OPTIONS_NAME =
  /(?:^_?|(?<=[a-z])(?=[A-Z]))(?:[Oo]pt(?:ion)?s|[Pp]rops|[Cc]onfig(?:uration)?|[Ss]ettings|[Pp]aram(?:eter)?s|[Ii]nit|[Aa]rgs)(?:$|<| \|)/;
const LONGEST_DEFAULT = 60;

/** A parameter that has been read, and what else tells of its fields. */
export interface ParameterSource {
  parameter: Parameter;
  /** Its node in the signature, which may be in a tree from the checker. */
  node: ts.ParameterDeclaration;
  /** Its node in the function that does the work, if that is known. */
  written: ts.ParameterDeclaration | undefined;
  /** Its place among the arguments. */
  position: number;
  checked: CheckerSignature | undefined;
  /** The fields that `@param` tags describe. */
  described: Field[];
}

/** Lists the fields of a parameter if it takes options, and else the parts of its type that have comments. */
export function addFields(reader: Reader, source: ParameterSource, context: TypeContext): void {
  const { parameter, node, written } = source;
  const annotation = context.inferred ? undefined : annotationOf(node);
  const type = annotation && withoutParentheses(annotation);
  const isOptions = takesOptions(reader, source, context);
  const elements = isOptions && written ? destructured(written) : [];
  const inCode = elements.flatMap((element) => fieldOfElement(reader, element));
  // A default in the signature is the truth. One in the body may be a private name, where a tag has the public one.
  const isInSignature = written !== undefined && ts.isObjectBindingPattern(written.name);
  const hasTagged = ({ name }: Field): boolean =>
    source.described.some((field) => field.name === name && field.default);
  const described = mergeFields(
    inCode.filter((field) => isInSignature || !hasTagged(field)),
    source.described,
  );
  if (!isOptions || (type && isSpelledOut(type))) {
    const read = described.length > 0 ? literalFields : commentedParts;
    const fields = mergeFields(described, type ? read(reader, type, context) : []);
    if (fields.length > 0) parameter.fields = fields;
    return;
  }
  // Even an empty list is set: it asks `fillOptionFields` for the members of the type that the parameter names.
  parameter.fields = described;
  const isJavaScript = !context.inferred && reader.fileOf(node).isJavaScript;
  if (!isJavaScript) reader.later("relate", context.owner, addComputedFields(reader, source, context));
}

function takesOptions(
  reader: Reader,
  { parameter, node, position, described }: ParameterSource,
  { owner, scope }: TypeContext,
): boolean {
  if (described.length > 0 || (ts.isObjectBindingPattern(node.name) && node.name.elements.length > 0))
    return true;
  const isProps =
    position === 0 && isComponentName(owner.name) && /\.[jt]sx$/.test(reader.fileOf(scope).name);
  const names = [parameter.name, typeText(parameter.type).slice(0, 80)];
  return !parameter.rest && (isProps || names.some((name) => OPTIONS_NAME.test(name)));
}

/** Whether a written type is an object literal, perhaps among keywords, so that the checker has nothing to add. */
function isSpelledOut(type: Node): boolean {
  const arms = ts.isUnionTypeNode(type) ? toArray(type.types) : [type];
  const objects = arms.filter((arm) => !ts.isLiteralTypeNode(arm) && !ts.isKeywordTypeNode(arm));
  return objects.length <= 1 && objects.every(ts.isTypeLiteralNode);
}

/** The elements of the pattern that takes a parameter apart, in its own place or at the top level of the body. */
function destructured({ name, parent }: ts.ParameterDeclaration): ts.BindingElement[] {
  if (ts.isObjectBindingPattern(name)) return toArray(name.elements);
  const { body } = withOptionalParts(parent);
  const isParameter = (value: Node): boolean =>
    ts.isBinaryExpression(value)
      ? isParameter(value.left)
      : ts.isIdentifier(value) && value.text === nameText(name);
  return toArray(body && ts.isBlock(body) ? body.statements : [])
    .flatMap((statement) =>
      ts.isVariableStatement(statement) ? toArray(statement.declarationList.declarations) : [],
    )
    .flatMap(({ name: pattern, initializer }) =>
      ts.isObjectBindingPattern(pattern) && initializer && isParameter(initializer)
        ? toArray(pattern.elements)
        : [],
    );
}

/** What a destructuring pattern says of a property: its default value, and a comment. */
function fieldOfElement(reader: Reader, element: ts.BindingElement): Field[] {
  const { propertyName, name, initializer } = element;
  const field: Field = { name: nameText(propertyName ?? name!), type: [] };
  if (!reader.docs.isShown(element)) return [];
  const text = initializer && defaultText(reader, withoutCasts(initializer)!);
  if (text !== undefined && text !== "undefined") field.default = text;
  reader.comments.attach(field, reader.docs.before(element).at(-1));
  return (field.default ?? field.comment) ? [field] : [];
}

export function defaultText(reader: Reader, initializer: Node): string {
  const text = reader.textOf(initializer).replace(/\/\*.*?\*\/ ?/g, "");
  return text.length <= LONGEST_DEFAULT ? text : "…";
}

/**
 * Asks the checker for the fields, unless the type is the bare name of something with members of its own. That is left
 * to the resolver, which can see the types of other packages too. It runs once the name has been looked up.
 */
function* addComputedFields(
  reader: Reader,
  { parameter, node, position, checked }: ParameterSource,
  context: TypeContext,
): Task {
  const { checker } = reader;
  const name = bareNameIn(parameter.type);
  const named = reader.byId.get(name?.target ?? "");
  const isLeftToResolver = name && (named?.kind !== "type" || canBeSupertype(named));
  if (context.inferred && !checked) return;
  const mayHideFields = parameter.fields!.some(({ name: field }) => reader.loaded.maybeHidden.has(field));
  if (isLeftToResolver && !mayHideFields) return;

  const type = yield* context.inferred
    ? checker.getParameterType.gen(checked!, position)
    : checker.getTypeAtLocation.gen(annotationOf(node) ?? node);
  const found = isLeftToResolver ? [] : yield* computedFields(reader, type, context, parameter);
  const described = yield* inParallel(parameter.fields!, function* (field): Task<Field[]> {
    const isOdd = isLeftToResolver
      ? reader.loaded.maybeHidden.has(field.name)
      : !found.some(({ name: other }) => other === field.name);
    const property = isOdd
      ? yield* checker.getPropertyOfType.gen(yield* type.getNonNullableType.gen(), field.name)
      : undefined;
    if (!property) return [field];
    // A default value or a tag must not bring back a field that the type hides, but may one that a limit left out.
    if (!isMemberShown(reader.docs, reader.ownNodes(property))) return [];
    if (isLeftToResolver) return [field];
    const own = yield* describeType(reader, yield* checker.getTypeOfSymbol.gen(property), context);
    return [
      property.flags & SymbolFlags.Optional
        ? { ...field, type: withoutUndefined(own), optional: true }
        : { ...field, type: own },
    ];
  });
  parameter.fields = mergeFields(described.flat(), found);
}
