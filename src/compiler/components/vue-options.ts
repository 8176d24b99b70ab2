/**
 * The props and events that a Vue component declares as values, in its options or in the argument of a macro.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SignatureKind } from "typescript/sync";
import type { Declaration, Type } from "../../model/project.ts";
import { LIMITS } from "../../support/limits.ts";
import { signaturesOfKind } from "../checker/answers.ts";
import { knownTypesAt } from "../checker/shapes.ts";
import { parseDoc } from "../comments/parse.ts";
import { propertiesOf } from "../fields/properties.ts";
import { inParallel, resolved, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import {
  isConstAssertion,
  isFunctionValue,
  nameText,
  parametersOf,
  partsOf,
  toArray,
  unwrapValue,
  valueOf,
  withoutCasts,
  withoutParentheses,
} from "../syntax/nodes.ts";
import { printType } from "../types/print-type.ts";
import { camelCase, reportUnread } from "./markup.ts";
import {
  addParts,
  bare,
  declarationBehind,
  defaultCode,
  entriesOf,
  entryValue,
  isTrue,
  partAt,
  partsOfType,
  partsOfTypeAt,
  stringIn,
  type Part,
} from "./parts.ts";

/** Reads `props`, `emits` and `slots`, and then those of what the component extends and mixes in. */
export function* readOptions(reader: Reader, owner: Declaration, options: Node, depth = 0): Task {
  addParts(reader, owner, "prop", yield* readProps(reader, owner, entryValue(options, "props")));
  addParts(reader, owner, "event", yield* readEmits(reader, owner, entryValue(options, "emits")));
  const slots = entriesOf(options).get("slots");
  addParts(reader, owner, "slot", yield* partsOfTypeAt(reader, owner, slots && typeGivenTo(valueOf(slots))));
  const mixins = entryValue(options, "mixins");
  const bases = [
    entryValue(options, "extends") ?? [],
    mixins && ts.isArrayLiteralExpression(mixins) ? toArray<Node>(mixins.elements) : (mixins ?? []),
  ].flat();
  for (const base of depth < LIMITS.ancestors ? bases : []) {
    const literal = yield* literalBehind(reader, base);
    if (literal && ts.isObjectLiteralExpression(literal))
      yield* readOptions(reader, owner, literal, depth + 1);
    else reportUnread(reader, base, `the base ${reader.files.textOf(base).slice(0, LIMITS.shortCode)}`);
  }
}

/** The object or the array that a value is, names, or passes through a helper such as `defineComponent`. */
function* literalBehind(reader: Reader, given: Node | undefined, depth = 0): Task<Node | undefined> {
  const node = withoutCasts(given);
  if (!node || depth > LIMITS.nestedObjects) return undefined;
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) return node;
  if (ts.isCallExpression(node))
    return node.arguments.length === 1
      ? yield* literalBehind(reader, node.arguments[0], depth + 1)
      : undefined;
  const declaration =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)
      ? yield* declarationBehind(reader, node)
      : undefined;
  return yield* literalBehind(reader, declaration && valueOf(declaration), depth + 1);
}

/** A part for each name in an array, or for each entry of an object, which `describe` completes. */
function* readEntries(
  reader: Reader,
  node: Node | undefined,
  describe: (entry: Node) => Task<Partial<Part>>,
): Task<Part[]> {
  if (!node) return [];
  const literal = yield* literalBehind(reader, node);
  if (literal && ts.isArrayLiteralExpression(literal))
    return toArray<Node>(literal.elements).flatMap((each) =>
      stringIn(each)
        ? partAt(reader, each, stringIn(each)!).map((part) => ({ ...part, optional: true as const }))
        : [],
    );
  // The checker also knows the entries that are spread, picked or computed.
  const { listed } = yield* propertiesOf(
    reader,
    yield* reader.checker.getTypeAtLocation.gen(literal ?? node),
    node,
    { foreign: true },
  );
  if (listed.length === 0 && !literal)
    reportUnread(reader, node, reader.files.textOf(node).slice(0, LIMITS.shortCode));
  return yield* inParallel(listed, function* ({ name, nodes: [entry], doc }): Task<Part> {
    const comment = parseDoc(reader, doc);
    const described = entry
      ? { place: reader.files.placeOf(entry), ...(yield* describe(entry)) }
      : { optional: true as const };
    return { name, type: [], ...(comment && { comment }), ...described };
  });
}

export function* readProps(reader: Reader, owner: Declaration, node: Node | undefined): Task<Part[]> {
  const parts = yield* readEntries(reader, node, function* (entry) {
    const value = ts.isShorthandPropertyAssignment(entry) ? entry.name : valueOf(entry);
    const literal = typeGivenTo(value) ? undefined : yield* literalBehind(reader, value);
    return specOf(reader, owner, literal ?? value);
  });
  return parts.map((part) => ({ ...part, name: camelCase(bare(part.name)) }));
}

/** The type of a constructor's values, where that is not its name. */
const VALUES_OF = new Map([
  ...["String", "Number", "Boolean", "Symbol", "Object", "BigInt"].map(
    (name) => [name, name.toLowerCase()] as const,
  ),
  ["Array", "unknown[]"],
]);

/** What `String`, `[String, Number]` or `{ type, default, required }` says of a prop. */
export function specOf(
  reader: Reader,
  owner: Declaration,
  spec: Node | undefined,
  written?: Node,
): Pick<Part, "type" | "optional" | "default"> {
  const entry = entriesOf(spec).get("type");
  const constructors = spec && ts.isObjectLiteralExpression(spec) ? entry && valueOf(entry) : spec;
  const given = written ?? typeGivenTo(constructors);
  const list = withoutCasts(constructors);
  const names = (
    list && ts.isArrayLiteralExpression(list) ? toArray<Node>(list.elements) : list ? [list] : []
  ).map((each) =>
    ts.isIdentifier(each) && /^[A-Z]/.test(each.text)
      ? each.text
      : each.kind === ts.SyntaxKind.NullKeyword && each !== list
        ? "null"
        : undefined,
  );
  const type: Type = given
    ? printType(reader, given, { owner, scope: given })
    : names.length === 0 || names.includes(undefined)
      ? []
      : [names.map((name) => VALUES_OF.get(name!) ?? name).join(" | ")];
  const fallback = entryValue(spec, "default");
  const value = names.includes("Function") ? defaultCode(reader, fallback) : vueDefault(reader, fallback);
  return {
    type,
    ...(!isTrue(entryValue(spec, "required")) && { optional: true }),
    ...(value !== undefined && { default: value }),
  };
}

/** The `T` of `Object as PropType<T>`, `Object as () => T` or `definePropType<T>(Object)`. */
function typeGivenTo(node: Node | undefined): Node | undefined {
  if (node && ts.isCallExpression(node)) return node.typeArguments?.[0];
  if (!node || !ts.isAsExpression(node) || isConstAssertion(node)) return undefined;
  const type = withoutParentheses((node as ts.AsExpression).type);
  return ts.isTypeReferenceNode(type) ? type.typeArguments?.[0] : partsOf(type).type;
}

/** Vue calls a function to get a default, so the default is what that returns. */
export function vueDefault(reader: Reader, value: Node | undefined): string | undefined {
  const body =
    value && (isFunctionValue(value) || ts.isMethodDeclaration(value)) && parametersOf(value).length === 0
      ? partsOf(value).body
      : undefined;
  const [only, more] = body && ts.isBlock(body) ? toArray<Node>(body.statements) : [];
  const result =
    only && !more && ts.isReturnStatement(only) ? only.expression : body && !ts.isBlock(body) ? body : value;
  return defaultCode(reader, result && unwrapValue(result));
}

export function readEmits(reader: Reader, owner: Declaration, node: Node | undefined): Task<Part[]> {
  return readEntries(reader, node, (entry) =>
    resolved({
      type: partsOf(valueOf(entry) ?? entry).parameters
        ? tupleOf(reader, owner, parametersOf(valueOf(entry) ?? entry))
        : [],
    }),
  );
}

/** The arguments of an event, as Vue's own short form writes them. */
function tupleOf(reader: Reader, owner: Declaration, parameters: readonly ts.ParameterDeclaration[]): Type {
  const elements = parameters.flatMap(({ name, type, questionToken, dotDotDotToken }, index): Type => [
    `${index > 0 ? ", " : ""}${dotDotDotToken ? "..." : ""}${nameText(name)}${questionToken ? "?" : ""}${type ? ": " : ""}`,
    ...(type ? printType(reader, type, { owner, scope: type }) : []),
  ]);
  return ["[", ...elements, "]"];
}

/** The events of a type: its properties, or the literals that its call signatures take first. */
export function* eventsOfType(reader: Reader, owner: Declaration, node: Node): Task<Part[]> {
  const { checker } = reader;
  const parts: Part[] = [];
  for (const type of yield* knownTypesAt(reader, node)) {
    for (const signature of yield* signaturesOfKind(reader, type, SignatureKind.Call)) {
      const first = yield* checker.getParameterType.gen(signature, 0);
      const written = reader.files.ownNode(signature.declaration);
      for (const arm of first.isUnionType() ? yield* first.getTypes.gen() : [first])
        if (arm.isStringLiteralType())
          parts.push(
            ...(written
              ? partAt(reader, written, arm.value, tupleOf(reader, owner, parametersOf(written).slice(1)))
              : [{ name: arm.value, type: [] }]),
          );
    }
    parts.push(...(yield* partsOfType(reader, owner, type, node)));
  }
  return parts;
}
