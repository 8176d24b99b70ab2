/**
 * Gives a component its props, events and slots, whichever framework has named them.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Type as CheckerType } from "typescript/sync";
import { isMember, typeText } from "../../model/entities.ts";
import type { Declaration, Field, Type } from "../../model/project.ts";
import { groupBy } from "../../support/collections.ts";
import type { Place } from "../../support/place.ts";
import { allPropertiesOf } from "../checker/answers.ts";
import { knownTypesAt, variantsOf } from "../checker/shapes.ts";
import { keyOf } from "../checker/symbols.ts";
import { parseDoc } from "../comments/parse.ts";
import { computedFields } from "../fields/computed-fields.ts";
import { create } from "../members/create.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { shortCode } from "../rules/shown-parts.ts";
import { dottedName, nameText, partsOf, toArray, valueOf, withoutCasts } from "../syntax/nodes.ts";

export type Role = NonNullable<Declaration["role"]>;

/** A prop, an event or a slot. */
export interface Part extends Field {
  place?: Place | undefined;
  /** The parts of its type that have comments. */
  fields?: Field[];
  reflects?: boolean;
}

/** A name as markup has it, without the quotes that code needs. */
export function bare(name: string): string {
  return name.replace(/^(["'])(.*)\1$/s, "$2");
}

/** Adds parts as members. The first of a name counts. */
export function addParts(reader: Reader, owner: Declaration, role: Role, parts: readonly Part[]): void {
  const known = new Set(owner.members.flatMap((member) => (member.role === role ? member.name : [])));
  for (const { name, type, optional, comment, place, fields, reflects, default: value } of parts) {
    if (known.size === known.add(bare(name)).size) continue;
    const modifiers = role === "prop" && (optional || value !== undefined) ? ["optional" as const] : [];
    Object.assign(create(reader, owner, "property", bare(name), place ?? owner.place, modifiers), {
      role,
      ...(role === "prop" && modifiers.length === 0 && { required: true }),
      ...(type.length > 0 && { type }),
      ...(value !== undefined && { value }),
      ...(comment && { comment }),
      ...(fields?.length && { fields }),
      ...(reflects && { reflects }),
    });
  }
}

/** The part that a node names, unless its comment hides it. */
export function partAt(reader: Reader, node: Node, name: string, type: Type = []): Part[] {
  if (!isShown(reader, node)) return [];
  const comment = parseDoc(reader, commentOf(reader, node));
  return [{ name, type, place: reader.files.placeOf(node), ...(comment && { comment }) }];
}

/** A part for each property of a type. One that only some variants of a union have is optional. */
export function* partsOfType(
  reader: Reader,
  owner: Declaration,
  type: CheckerType,
  scope: Node,
): Task<Part[]> {
  const fields = yield* computedFields(reader, type, { owner, scope }, owner);
  const variants = yield* variantsOf(reader, type);
  const symbols = (yield* inParallel(variants, (each) => allPropertiesOf(reader, each))).flat();
  const byName = groupBy(symbols, (symbol) => keyOf(reader, symbol));
  const own = groupBy(
    fields.filter(({ name }) => byName.has(name)),
    ({ name }) => name,
  );
  return Array.from(own, ([name, forms]) => {
    const [node] = byName.get(name)!.flatMap((symbol) => reader.files.ownNodes(symbol));
    const types = [...new Map(forms.map((form) => [typeText(form.type), form.type])).values()];
    const isOptional =
      byName.get(name)!.length < variants.length ||
      byName.get(name)!.some(({ flags }) => flags & SymbolFlags.Optional);
    const inner = fields.filter(
      (field) =>
        !byName.has(field.name) && field.name.startsWith(name) && /^[.:]/.test(field.name.slice(name.length)),
    );
    const { variants: _, ...described } = forms.find(({ comment }) => comment) ?? forms[0]!;
    return {
      ...described,
      type:
        types.length === 1
          ? types[0]!
          : types.flatMap((each, index) => [
              ...(index > 0 ? [" | "] : []),
              ...(typeText(each).includes("=>") ? ["(", ...each, ")"] : each),
            ]),
      ...(isOptional && { optional: true }),
      place: node && reader.files.placeOf(node),
      fields: inner.map((field) => ({ ...field, name: field.name.slice(name.length + 1).trim() })),
    };
  });
}

/** The same for a written type, of which a package that is not installed may hide a part. */
export function* partsOfTypeAt(reader: Reader, owner: Declaration, node: Node | undefined): Task<Part[]> {
  const types = node ? yield* knownTypesAt(reader, node) : [];
  return (yield* inParallel(types, (type) => partsOfType(reader, owner, type, node!))).flat();
}

/** The code of a default value. */
export function defaultCode(reader: Reader, value: Node | undefined): string | undefined {
  const code = value && (shortCode(reader, withoutCasts(value)!) ?? "…");
  return code === "undefined" ? undefined : code;
}

export function withDefaults(
  parts: readonly Part[],
  defaults: ReadonlyMap<string, string | undefined>,
): Part[] {
  return parts.map((part) => {
    const value = defaults.get(bare(part.name));
    return value === undefined ? part : { ...part, default: value };
  });
}

/** The entries of an object literal by their names. Any other node has none. */
export function entriesOf(node: Node | undefined): Map<string, Node> {
  const entries = node && ts.isObjectLiteralExpression(node) ? toArray<Node>(node.properties) : [];
  return new Map(
    entries.flatMap((entry) => (partsOf(entry).name ? [[bare(nameText(partsOf(entry).name!)), entry]] : [])),
  );
}

/** The value of an entry, without its casts. */
export function entryValue(node: Node | undefined, name: string): Node | undefined {
  const entry = entriesOf(node).get(name);
  if (entry && ts.isShorthandPropertyAssignment(entry)) return entry.name;
  return entry && (withoutCasts(valueOf(entry)) ?? entry);
}

export function stringIn(node: Node | undefined): string | undefined {
  return node && (ts.isStringLiteral(node) || ts.isNoSubstitutionTemplateLiteral(node))
    ? node.text
    : undefined;
}

export function isTrue(node: Node | undefined): boolean {
  return node?.kind === ts.SyntaxKind.TrueKeyword;
}

/** The name of what a call calls, such as `input.required`. */
export function calleeOf(node: Node | undefined): string | undefined {
  return node && ts.isCallExpression(node) ? dottedName(node.expression)?.join(".") : undefined;
}

/** The call in a node's decorator of one of these names. */
export function decoratorOf(node: Node, ...names: string[]): ts.CallExpression | undefined {
  const calls = toArray(partsOf(node).modifiers)
    .filter(ts.isDecorator)
    .map(({ expression }) => expression as Node);
  return calls.find((call) => names.includes(calleeOf(call)?.split(".").at(-1) ?? "")) as
    | ts.CallExpression
    | undefined;
}

/** The library's declaration that a name stands for. */
export function* declarationBehind(reader: Reader, name: Node): Task<Node | undefined> {
  const { checker } = reader;
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? yield* checker.getShorthandAssignmentValueSymbol.gen(name.parent)
    : yield* checker.getSymbolAtLocation.gen(name);
  const target =
    symbol && symbol.flags & SymbolFlags.Alias ? yield* checker.getAliasedSymbol.gen(symbol) : symbol;
  return (
    target &&
    reader.files
      .ownNodes(target)
      .find((node) => !ts.isTypeAliasDeclaration(node) && !ts.isInterfaceDeclaration(node))
  );
}

/** The type of a property. */
export function* propertyType(
  { checker }: Reader,
  type: CheckerType | undefined,
  name: string,
): Task<CheckerType | undefined> {
  const found = type && (yield* checker.getTypeOfPropertyOfType.gen(type, name));
  return found && (yield* found.getNonNullableType.gen());
}

/** Takes back a declaration that has turned out not to be API. */
export function dropDeclaration({ registry, facts }: Reader, declaration: Declaration, node: Node): void {
  const container = registry.containers.get(declaration)!;
  container.members = container.members.filter((each) => each !== declaration);
  registry.releaseId(declaration.id);
  registry.hide(node);
  if (isMember(declaration)) facts.hide(container.id, declaration);
  else facts.omit(container.id, declaration.name);
}

/** The members of a class that are documented, each with its node. */
export function shownMembersOf({ registry }: Reader, node: Node): [Declaration, Node][] {
  return toArray(partsOf(node).members).flatMap((each): [Declaration, Node][] => {
    const member = registry.declarationOf(each);
    return member ? [[member, each]] : [];
  });
}
