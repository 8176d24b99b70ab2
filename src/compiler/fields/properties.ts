/**
 * The properties that the checker finds in a type, each with the declarations that it comes from.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { CheckFlags, SymbolFlags, type Symbol, type Type as CheckerType } from "typescript/sync";
import type { Section } from "../../comment/tag-head.ts";
import type { Unlisted } from "../../model/project.ts";
import { joinComments } from "../../model/rich-text.ts";
import { meaningOfTag, narrower, type Audience } from "../../model/tags.ts";
import type { Comment } from "../../model/text.ts";
import { cached, groupBy } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { allPropertiesOf } from "../checker/answers.ts";
import { isObjectLike, signaturesOf } from "../checker/shapes.ts";
import { isBuiltIn, isInstalled, keyOf, packageOf } from "../checker/symbols.ts";
import { mayStandForAnother, traceOrigin } from "../comments/origins.ts";
import { parseDoc } from "../comments/parse.ts";
import { foreignDoc } from "../comments/symbol-docs.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment, isMemberShown, keywordAudience, shownNodes } from "../rules/audience.ts";
import { overridesHidden } from "../rules/overrides.ts";
import { commentOf } from "../rules/own-comment.ts";
import { audienceIn, type Doc } from "../syntax/doc.ts";
import { holderOf, isFromComment } from "../syntax/nodes.ts";

export interface Property {
  symbol: Symbol;
  name: string;
  /** Its declarations in the library. A dependency's has none, and neither has a key of `Record<"a" | "b", T>`. */
  nodes: Node[];
  doc: Doc | undefined;
  isOptional: boolean;
}

export interface Properties {
  listed: Property[];
  unlisted: Unlisted[];
}

/** Which properties are wanted besides the library's own public ones. */
export interface Wanted {
  foreign?: boolean;
  protected?: boolean;
}

/** Lists the properties of a type that are documented. `at` is the node that shows them. */
export function* propertiesOf(reader: Reader, type: CheckerType, at: Node, wanted: Wanted): Task<Properties> {
  const all = isObjectLike(type) ? yield* allPropertiesOf(reader, type) : [];
  return yield* select(reader, isArrayOrString(all) ? [] : all, at, wanted);
}

/** The same for some properties that have been fetched already. */
export function* select(reader: Reader, all: readonly Symbol[], at: Node, wanted: Wanted): Task<Properties> {
  const own = cached(reader.cache(ownLists), all, () =>
    all.filter((symbol) => symbol.name !== "prototype" && isOwn(reader, symbol)),
  );
  const { kept = [], unlisted = [] } = wanted.foreign
    ? cached(reader.cache(foreignLists), all, () => foreignAmong(reader, all))
    : {};
  const found = yield* inParallel([...own, ...kept], (symbol) => describe(reader, symbol, at, wanted));
  return { listed: found.flat(), unlisted };
}

/** The foreign properties that are listed, and the counts of those that are too many. */
interface Foreign {
  kept: Symbol[];
  unlisted: Unlisted[];
}

/** Thousands of components may share one list of properties, so each list is sorted once. */
const ownLists = (): WeakMap<readonly Symbol[], Symbol[]> => new WeakMap();
const foreignLists = (): WeakMap<readonly Symbol[], Foreign> => new WeakMap();

function isOwn({ files }: Reader, { declarations }: Symbol): boolean {
  return declarations.length === 0 || declarations.some((handle) => files.isOwn(handle));
}

function foreignAmong(reader: Reader, all: readonly Symbol[]): Foreign {
  // A built-in property that no mapped type picked belongs to a function or a branded primitive, which the type names.
  const foreign = all.filter(
    (symbol) =>
      symbol.name !== "prototype" &&
      !isOwn(reader, symbol) &&
      (symbol.checkFlags & CheckFlags.Mapped || !isBuiltIn(symbol)),
  );
  const unlisted: Unlisted[] = [];
  const kept = new Set<Symbol>();
  for (const [from, group] of groupBy(foreign, (symbol) => sourceOf(reader, symbol))) {
    // All the attributes of an element would bury the library's own properties. A monorepo's other packages are its own.
    if (isInstalled(group[0]!) && group.length > LIMITS.foreignFields)
      unlisted.push({ count: group.length, from });
    else for (const symbol of group) kept.add(symbol);
  }
  return { kept: foreign.filter((symbol) => kept.has(symbol)), unlisted };
}

function isArrayOrString(properties: readonly Symbol[]): boolean {
  const isStandard = (name: string): boolean =>
    properties.some(
      (symbol) => symbol.name === name && (isBuiltIn(symbol) || symbol.declarations.length === 0),
    );
  return isStandard("length") && isStandard("concat");
}

function sourceOf(reader: Reader, symbol: Symbol): string {
  return (!isBuiltIn(symbol) && packageOf(reader, symbol.declarations[0]!.path)) || "the built-in types";
}

function* describe(reader: Reader, symbol: Symbol, at: Node, wanted: Wanted): Task<Property[]> {
  const nodes = reader.files.ownNodes(symbol).filter((node) => !ts.isSourceFile(node));
  const name = keyOf(reader, symbol);
  if (name === undefined || !isMemberShown(reader, nodes) || (yield* overridesHidden(reader, name, nodes)))
    return [];

  const isWritten = nodes.some((node) => !isFromComment(node));
  let doc = isWritten ? firstComment(reader, nodes) : yield* foreignDoc(reader, reader.checker, symbol, at);
  const node = nodes[0] ?? at;
  const audience = narrower(
    audienceIn(doc),
    nodes[0] ? keywordAudience(node) : yield* foreignAudience(symbol),
  );
  if (audience === "protected" ? !wanted.protected : !isWritten && audience !== "public") return [];
  if (isWritten && mayStandForAnother(node, doc)) ({ doc } = yield* traceOrigin(reader, node, name, doc));
  return [{ symbol, name, nodes, doc, isOptional: (symbol.flags & SymbolFlags.Optional) !== 0 }];
}

/** Only a class has members that are not public, so only for those is a dependency's tree fetched. */
function* foreignAudience({ declarations: [handle] }: Symbol): Task<Audience | undefined> {
  const kinds = [
    SyntaxKind.PropertyDeclaration,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.GetAccessor,
    SyntaxKind.Parameter,
  ];
  const node = handle && kinds.includes(handle.kind) ? yield* handle.resolve.gen() : undefined;
  return node && keywordAudience(node);
}

/** The nodes that a property is read from. One of an intersection is declared in each part, and the described part is read. */
export function nodesToRead(reader: Reader, { symbol, nodes }: Property): Node[] {
  if (!(symbol.checkFlags & CheckFlags.Synthetic) || nodes.length < 2) return nodes;
  const holder = holderOf(nodes.find((node) => commentOf(reader, node)) ?? nodes[0]!);
  return nodes.filter((node) => holderOf(node) === holder);
}

/** The comments of a property's overloads or halves as one. If a mapping has `changed` a method to a value, its tags are dropped. */
export function* commentOfProperty(
  reader: Reader,
  property: Property,
  changed: CheckerType | undefined,
): Task<Comment | undefined> {
  const later = shownNodes(reader, nodesToRead(reader, property))
    .slice(1)
    .map((node) => commentOf(reader, node));
  const docs = [...new Set([property.doc, ...later])].filter((doc) => doc !== undefined);
  const isOfMethod = ({ tag }: Section): boolean => meaningOfTag(tag)?.part === "contract";
  const isValue =
    changed &&
    docs.some(({ sections }) => sections.some(isOfMethod)) &&
    (yield* signaturesOf(reader, changed)).length === 0;
  return joinComments(
    docs.map((doc) => parseDoc(reader, doc, new Set(isValue ? doc.sections.filter(isOfMethod) : []))),
  );
}
