/**
 * The fields of a parameter that takes an object: options, or a component's props.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Signature as CheckerSignature, type Symbol } from "typescript/sync";
import { bareNameIn, canBeSupertype, typeText } from "../../model/entities.ts";
import { hideInPattern, keysInPattern, mergeFields } from "../../model/fields.ts";
import type { Field, Parameter } from "../../model/project.ts";
import { typeOfSymbol } from "../checker/answers.ts";
import { knownTypesAt } from "../checker/shapes.ts";
import { attachDoc } from "../comments/parse.ts";
import { computedFields } from "../fields/computed-fields.ts";
import { commentedParts, partsOfType } from "../fields/written-fields.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { isMemberShown, isShown, mayHide } from "../rules/audience.ts";
import { shortCode } from "../rules/shown-parts.ts";
import { membersOfType } from "../syntax/member-nodes.ts";
import {
  annotationOf,
  isComponentName,
  nameText,
  partsOf,
  toArray,
  withoutCasts,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import type { TypeContext } from "../types/print-type.ts";

const OPTIONS_NAME =
  /(?:^_?|(?<=[a-zA-Z\d])(?=[A-Z]))(?:[Oo]pt(?:ion)?s|[Pp]rops|[Cc]onfig(?:uration)?|[Ss]ettings|[Pp]aram(?:eter)?s|[Ii]nit|[Aa]rgs)(?:$|<| \|)/;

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
    const read = described.length > 0 ? partsOfType : commentedParts;
    const members = type && described.length > 0 && ts.isTypeLiteralNode(type) ? membersOfType(type) : [];
    const hidden = members.filter((member) => !isShown(reader, member.node)).map(({ name }) => name);
    hideInPattern(parameter, hidden);
    const shown = described.filter(({ name }) => !hidden.includes(name));
    const fields = mergeFields(shown, type ? read(reader, type, context) : []);
    if (fields.length > 0) parameter.fields = fields;
    return;
  }
  // Even an empty list is set: it asks `fillOptionFields` for the members of the type that the parameter names.
  parameter.fields = described;
  // Of a parameter without a type in JavaScript, the checker knows only what its pattern says.
  const isUntyped = !context.inferred && reader.files.of(node).isJavaScript && parameter.type.length === 0;
  if (!isUntyped) reader.later("relate", context.owner, addComputedFields(reader, source, context));
}

function takesOptions(
  reader: Reader,
  { parameter, node, position, described }: ParameterSource,
  { owner, scope }: TypeContext,
): boolean {
  if (described.length > 0 || (ts.isObjectBindingPattern(node.name) && node.name.elements.length > 0))
    return true;
  const isProps =
    position === 0 && isComponentName(owner.name) && /\.[jt]sx$/.test(reader.files.of(scope).name);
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
  const { body } = partsOf(parent);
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
  if (!isShown(reader, element)) return [];
  const text = initializer && (shortCode(reader, withoutCasts(initializer)!) ?? "…");
  if (text !== undefined && text !== "undefined") field.default = text;
  attachDoc(reader, field, reader.docs.before(element).at(-1));
  return (field.default ?? field.comment) ? [field] : [];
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
  const named = reader.registry.byId.get(name?.target ?? "");
  const isLeftToResolver = name && (named?.kind !== "type" || canBeSupertype(named));
  if (context.inferred && !checked) return;
  const keys = new Set([...parameter.fields!.map((field) => field.name), ...keysInPattern(parameter)]);
  const suspects = mayHide(reader) ? [...keys] : [];
  if (isLeftToResolver && suspects.length === 0) return;

  const types = context.inferred
    ? [yield* checker.getParameterType.gen(checked!, position)]
    : yield* knownTypesAt(reader, annotationOf(node) ?? node);
  function* propertyNamed(key: string): Task<Symbol | undefined> {
    const found = yield* inParallel(types, function* (type) {
      return yield* checker.getPropertyOfType.gen(yield* type.getNonNullableType.gen(), key);
    });
    return found.find(Boolean);
  }
  // A default value, a tag or the pattern must not bring back a field that the type hides.
  const properties = yield* inParallel(suspects, propertyNamed);
  const hidden = suspects.filter(
    (_, index) => properties[index] && !isMemberShown(reader, reader.files.ownNodes(properties[index])),
  );
  hideInPattern(parameter, hidden);
  parameter.fields = parameter.fields!.filter((field) => !hidden.includes(field.name));
  if (isLeftToResolver) return;

  const found = (yield* inParallel(types, (type) => computedFields(reader, type, context, parameter))).flat();
  // One that a limit left out is listed after all if it has a default value or a tag.
  const described = yield* inParallel(parameter.fields, function* (field): Task<Field> {
    const isListed = field.type.length > 0 || found.some((other) => other.name === field.name);
    const property = isListed ? undefined : yield* propertyNamed(field.name);
    if (!property) return field;
    const isOptional = (property.flags & SymbolFlags.Optional) !== 0;
    const type = yield* describeType(reader, yield* typeOfSymbol(reader, property), context, isOptional);
    return { ...field, type, ...(isOptional && { optional: true }) };
  });
  parameter.fields = mergeFields(described, found);
}
