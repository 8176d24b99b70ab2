/**
 * Fields from the checker: those of an options object, of a union's variants, and of the objects within a type.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { TypeFlags, type Type as CheckerType } from "typescript/sync";
import { typeText } from "../../model/entities.ts";
import { mergeFields, nestedIn } from "../../model/fields.ts";
import type { Declaration, Field, Unlisted } from "../../model/project.ts";
import { fieldWith } from "../../model/type-arguments.ts";
import { noteUnlisted, withinLimit } from "../../model/unlisted.ts";
import { groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { typeOfSymbol } from "../checker/answers.ts";
import { constituentsOf, isNamedObject, namesOfType, variantsOf } from "../checker/shapes.ts";
import { isTypeDeclaration } from "../checker/symbols.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { shownNodes } from "../rules/audience.ts";
import { hasHome, homeOf } from "../rules/type-home.ts";
import { resultsOf } from "../syntax/local-values.ts";
import { annotationOf, holderOf, isFunctionValue, partsOf, toArray, valueOf } from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import type { TypeContext } from "../types/print-type.ts";
import { commentOfProperty, nodesToRead, propertiesOf, type Property } from "./properties.ts";
import { typeSourcesOf, type TypeSource } from "./type-source.ts";
import { commented, commentedParts, withRole, writtenRow, type Row } from "./written-fields.ts";

/** With more variants than this, a field says how many have it, and not which. */
const MOST_LABELS = 6;
/** The text of a type that tells the variants of a union apart. */
const DISCRIMINANT = /^(?:["'\d-].*|true|false|[\w$]+\.[\w$]+)$/;

/** The properties of a type. Those of a union are the properties of all its variants. */
export function* computedFields(
  reader: Reader,
  type: CheckerType,
  context: TypeContext,
  holder: { unlisted?: Unlisted[] },
): Task<Field[]> {
  const all = yield* variantsOf(reader, type);
  const named = all.length > 1 ? yield* inParallel(all, namesOfType) : [];
  // In `Options | Connection`, the methods of the class are no options.
  const types = all.filter((_, index) => !named[index]?.isInstance);
  const lists = named.filter(({ isInstance }) => !isInstance).map(({ names }) => names);
  const names = lists.map((list) =>
    list.filter((name) => !lists.every((other) => other.includes(name))).join(" & "),
  );
  const variants = yield* inParallel(types, (variant) =>
    propertiesOf(reader, variant, context.scope, { foreign: true }),
  );
  noteUnlisted(
    holder,
    variants.flatMap(({ unlisted }) => unlisted),
  );
  const { listed, unlisted } = withinLimit(
    yield* rowsOf(
      reader,
      variants.map((variant) => variant.listed),
      context,
      Search.from(context),
      names,
    ),
    (row) => row.some(({ comment }) => comment),
  );
  noteUnlisted(holder, unlisted);
  return listed.flat();
}

/**
 * The properties of the object literals within a type, as in `Schema<{ age: Age }>`, if any of them has a comment.
 * The type's own text shows their names, but not their comments.
 */
export function* describedFields(
  reader: Reader,
  type: CheckerType,
  context: TypeContext,
  search = Search.from(context),
): Task<Field[]> {
  const objects = yield* objectsWithin(reader, type, search);
  const variants = yield* inParallel(objects, function* (object) {
    const { listed } = yield* propertiesOf(reader, object, context.scope, {});
    return listed.filter(({ nodes }) => nodes.length > 0 && !isInNamedType(reader, nodes[0]!));
  });
  const mayBeDescribed = ({ doc, nodes }: Property): boolean =>
    doc !== undefined || mayHoldComments(reader, nodes[0]!);
  if (!variants.flat().some(mayBeDescribed)) return [];
  return commented((yield* rowsOf(reader, variants, context, search.within(type))).flat());
}

/** The way that a search has come. It tells its owner if it has to stop short of a type. */
class Search {
  readonly path: readonly CheckerType[];
  readonly #shared: { left: number; owner: Declaration };

  constructor(shared: { left: number; owner: Declaration }, path: readonly CheckerType[] = []) {
    this.path = path;
    this.#shared = shared;
  }

  static from({ owner }: TypeContext): Search {
    return new Search({ left: LIMITS.searchedTypes, owner });
  }

  within(type: CheckerType): Search {
    return new Search(this.#shared, [...this.path, type]);
  }

  mayVisit(type: CheckerType): boolean {
    if (this.path.includes(type)) return false;
    const isWithinLimits = this.path.length < LIMITS.nestedObjects && this.#shared.left-- > 0;
    if (!isWithinLimits) noteUnlisted(this.#shared.owner, [{}]);
    return isWithinLimits;
  }
}

/** The anonymous object types that a type is or holds, less those that an alias documents. */
function* objectsWithin(
  reader: Reader,
  type: CheckerType,
  search: Search,
  seen = new Set<CheckerType>(),
): Task<CheckerType[]> {
  if (!(type.flags & TypeFlags.StructuredType) || seen.has(type) || !search.mayVisit(type)) return [];
  seen.add(type);
  if (!isNamedObject(type) && (yield* homeOf(reader, type)) === "own") return [];
  if (type.isObjectType() && !isNamedObject(type)) return [type];
  const parts = yield* constituentsOf(reader, type);
  const found = (yield* inParallel(parts, (part) => objectsWithin(reader, part, search, seen))).flat();
  // The parts of an intersection make one object, and are no variants.
  return type.isIntersectionType() && found.length > 1 && found.every((part) => parts.includes(part))
    ? [type]
    : found;
}

/** Whether a member is written in a class, an interface or an alias that is documented. */
export function isInNamedType(reader: Reader, member: Node): boolean {
  let outer = holderOf(member);
  while (ts.isTypeNode(outer) && !ts.isExpressionWithTypeArguments(outer)) outer = outer.parent;
  const isType = ts.isClassDeclaration(outer) || isTypeDeclaration(outer);
  return isType && hasHome(reader, outer);
}

/** Whether the type that is inferred for an object's entry may hold objects with comments. */
export function mayHoldComments({ docs }: Reader, node: Node): boolean {
  if (ts.isShorthandPropertyAssignment(node)) return true;
  const value = ts.isPropertyAssignment(node) ? valueOf(node) : undefined;
  if (!value || isFunctionValue(value)) return false;
  // Comments are either within it, or behind a name that it uses other than to call it.
  const usesName = (part: Node): boolean =>
    ts.isIdentifier(part) ||
    (ts.isCallExpression(part) && (toArray(part.arguments).some(usesName) || usesCallee(part.expression)));
  const usesCallee = (callee: Node): boolean =>
    ts.isPropertyAccessExpression(callee) &&
    ts.isCallExpression(callee.expression) &&
    usesName(callee.expression);
  return docs.occurIn(value) || usesName(value);
}

/** A row for each distinct property of some variants, marked with the variants that have it unless all do. */
function* rowsOf(
  reader: Reader,
  lists: readonly Property[][],
  context: TypeContext,
  search: Search,
  names: readonly (string | undefined)[] = [],
): Task<Row[]> {
  const variants = lists.filter((list) => list.length > 0);
  const distinct = [...new Map(variants.flat().map((property) => [property.symbol, property])).values()];
  const typeSources = yield* typeSourcesOf(reader, distinct, context);
  const rows = yield* inParallel([...distinct.entries()], ([index, property]) =>
    rowOf(reader, property, typeSources[index]!, context, search),
  );
  if (variants.length < 2) return rows;

  const bySymbol = new Map(distinct.map(({ symbol }, index) => [symbol, rows[index]!]));
  const tables = variants.map((list) => list.map(({ symbol }) => bySymbol.get(symbol)!));
  const labels = labelsOf(
    tables.map((table) => table.map(([field]) => field)),
    names.filter((_, index) => lists[index]!.length > 0),
  );
  const alike = groupBy(
    tables.flatMap((table, index) => table.map((row) => ({ row, label: labels[index]! }))),
    ({ row: [{ name, optional, type, comment }] }) =>
      JSON.stringify([name, optional, typeText(type), comment?.place]),
  );
  return [...alike.values()].flatMap((group): Row[] => {
    const [field, ...inner] = group[0]!.row;
    const own = [...new Set(group.map(({ label }) => label))];
    // A variant rules out the properties of the others by giving them this type.
    const isRuledOut = /^(?:never|undefined)$/.test(typeText(field.type));
    if (
      isRuledOut &&
      (!field.comment || rows.some(([other]) => other !== field && other.comment === field.comment))
    )
      return [];
    const needsLabel =
      group.length < tables.length && own.join() !== `${field.name}: ${typeText(field.type)}`;
    return [
      [
        needsLabel
          ? {
              ...field,
              variants: own.length > MOST_LABELS ? [`${group.length} of ${tables.length} variants`] : own,
            }
          : field,
        ...inner,
      ],
    ];
  });
}

/** Names each variant by the property whose literal type sets it apart, else by its own name or its number. */
function labelsOf(variants: readonly Field[][], names: readonly (string | undefined)[]): string[] {
  for (const { name } of variants[0]!) {
    const texts = variants.map((fields) => typeText(fields.find((field) => field.name === name)?.type ?? []));
    if (new Set(texts).size > 1 && texts.every((text) => DISCRIMINANT.test(text)))
      return texts.map((text) => `${name}: ${text}`);
  }
  return variants.map(
    (_, index) => (new Set(names).size === names.length && names[index]) || `variant ${index + 1}`,
  );
}

function* rowOf(
  reader: Reader,
  property: Property,
  typeSource: TypeSource,
  context: TypeContext,
  search: Search,
): Task<Row> {
  const { name, symbol, isOptional } = property;
  const nodes = shownNodes(reader, nodesToRead(reader, property));
  const { typeArguments } = typeSource;
  const written =
    typeArguments && nodes.length > 0 ? writtenRow(reader, { name, nodes, isOptional }, context) : undefined;
  const row = written ? (written.map((each) => fieldWith(each, typeArguments!)) as Row) : yield* checkedRow();
  const comment = yield* commentOfProperty(reader, property, typeSource.type);
  if (comment) row[0].comment = comment;
  return row;

  function* checkedRow(): Task<Row> {
    const type = typeSource.type ?? (yield* typeOfSymbol(reader, symbol));
    const field: Field = {
      name,
      type: yield* describeType(reader, type, context, isOptional),
      ...(isOptional && { optional: true }),
    };
    const isNested = nodes.some(
      (node) => mayHoldComments(reader, node) || reader.docs.occurIn(annotationOf(node)),
    );
    return [field, ...nestedIn(name, isNested ? yield* describedFields(reader, type, context, search) : [])];
  }
}

/** The properties with comments that a function returns: those of its written type, else of the objects in its code. */
export function addResultFields(reader: Reader, node: Node, context: TypeContext): void {
  const { owner } = context;
  const written = annotationOf(node);
  const add = (fields: readonly Field[]): void => {
    const results = withRole("result", fields);
    if (results.length > 0) owner.fields = mergeFields(results, owner.fields ?? []);
  };
  function* addInferred(): Task {
    for (const result of resultsOf(node)) {
      // A mixin returns a class without a name, and so without a page.
      if (ts.isClassExpression(result)) {
        const symbol = yield* reader.checker.getSymbolOfNode.gen(result);
        const instance = symbol && (yield* reader.checker.getDeclaredTypeOfSymbol.gen(symbol));
        const { listed = [] } = instance ? yield* propertiesOf(reader, instance, result, {}) : {};
        const own = listed.filter(({ doc, nodes }) => doc && nodes[0]?.parent === result);
        if (instance)
          add((yield* rowsOf(reader, [own], context, Search.from(context).within(instance))).flat());
        continue;
      }
      const fields = yield* describedFields(
        reader,
        yield* reader.checker.getTypeAtLocation.gen(result),
        context,
      );
      add(fields.filter(({ comment }) => comment));
    }
  }
  if (!reader.docs.occurIn(written ?? partsOf(node).body)) return;
  if (written) add(commentedParts(reader, written, context));
  // Comments that name their owner are shown there.
  else if (!/@member[oO]f\b/.test(node.getText())) reader.later("infer", owner, addInferred());
}
