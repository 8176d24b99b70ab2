/**
 * Compares one meaning of a declaration in two releases.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { SymbolFlags, type Symbol, type Type, type TypeParameter } from "typescript/sync";
import { HIDDEN_NAME } from "../../model/typings.ts";
import { both, type Both, cached } from "../../support/collections.ts";
import { exportsWithAssigned } from "../checker/symbols.ts";
import { hasModifier, partsOf, toArray } from "../syntax/nodes.ts";
import { BOTH, differs, type Finding, isDifference, type Pair, READ, revise } from "./differences.ts";
import { compareObjects } from "./objects.ts";
import { isStructured } from "./shapes.ts";
import { compareTypeParameters } from "./signatures.ts";
import { compareTypes } from "./types.ts";
import { follow, followAll } from "./unedited.ts";
import type { Walk } from "./walk.ts";

/** The exports of a module or a namespace, with aliases followed. */
export type Exports = Map<string, { symbol: Symbol; meanings: Pair["meaning"][] }>;

export function exportsOf({ checker }: Walk, module: Symbol): Exports {
  const found: Exports = new Map();
  for (const each of exportsWithAssigned(checker, module)) {
    const isAlias = each.flags & SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(each) : each;
    if (
      each.name.startsWith(HIDDEN_NAME) ||
      (symbol.flags & (SymbolFlags.Prototype | SymbolFlags.ClassMember) && each.name !== "default")
    )
      continue;
    const usable = isAlias ? checker.getSymbolFlags(each, true) : each.flags;
    const meanings = [
      ...(usable & (SymbolFlags.Value | SymbolFlags.Module) ? ["value" as const] : []),
      ...(symbol.flags & SymbolFlags.Type ? ["type" as const] : []),
    ];
    found.set(each.name === "export=" ? "default" : each.name, { symbol, meanings });
  }
  return found;
}

/** Notes which export each one has become, so that a renamed class is still known. */
export function noteSuccessors(walk: Walk, [before, after]: Both<Exports>): void {
  for (const [name, { symbol }] of before)
    if (after.has(name)) cached(walk.successors, symbol, () => new Set()).add(after.get(name)!.symbol);
}

/** Values are read. A type gets no direction here, but only from the values that reach it. */
export function compareExports(walk: Walk, exports: Both<Exports>): Finding[] {
  noteSuccessors(walk, exports);
  return [...exports[0]].flatMap(([name, old]): Finding[] => {
    const now = exports[1].get(name);
    const site = both([old, now], (each) => each && walk.releases.nodesOf(each.symbol)[0]);
    // The model knows the names that are gone, and by which ways they were reached.
    if (!now || old.symbol === now.symbol) return [];
    const symbols: Both<Symbol> = [old.symbol, now.symbol];
    // What comes from a package that is not installed may be anything.
    if (symbols.some(({ declarations }) => declarations.length === 0)) return [];
    return old.meanings.flatMap((meaning): Finding[] => {
      if (now.meanings.includes(meaning))
        return [{ pair: walk.pair(symbols, meaning), directions: meaning === "value" ? READ : 0 }];
      return [{ ...differs(`can no longer be used as a ${meaning}`, READ), site }];
    });
  });
}

export function comparePair(walk: Walk, pair: Pair): Finding[] {
  const { symbols, meaning } = pair;
  const nodes = both(symbols, (symbol) =>
    walk.releases.nodesOf(symbol).filter((node) => hasMeaning(node, meaning)),
  );
  walk.renewBudget();
  const inner =
    meaning === "value" && symbols.every(({ flags }) => flags & SymbolFlags.Module)
      ? compareExports(
          walk,
          both(symbols, (symbol) => exportsOf(walk, symbol)),
        )
      : [];
  const own = both(nodes, (all) =>
    all.filter((node) => !ts.isModuleDeclaration(node) && !ts.isSourceFile(node)),
  );
  if (inner.length > 0 && own.every(({ length }) => length === 0)) return inner;
  const findings = walk.isUnedited(own)
    ? followUnedited(walk, own, pair)
    : meaning === "type"
      ? compareAsTypes(walk, symbols, own)
      : compareAsValues(walk, symbols, own);
  const site = both(nodes, (all) => all.find((node) => !ts.isSourceFile(node)));
  return [...inner, ...revise(findings, () => ({ site }))];
}

function hasMeaning(node: Node, meaning: Pair["meaning"]): boolean {
  if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) return true;
  return (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) === (meaning === "type");
}

/** Whoever has a class has its instances, and its base's static members. */
function followUnedited(walk: Walk, nodes: Both<Node[]>, { symbols, meaning }: Pair): Finding[] {
  if (!(symbols[0].flags & SymbolFlags.Class) || walk.isUntouched(nodes)) return followAll(walk, nodes);
  const parts = both(nodes, (all) =>
    all.flatMap((node) => {
      const { members, typeParameters, heritageClauses } = partsOf(node);
      const isStatic = (member: Node): boolean =>
        ts.isConstructorDeclaration(member) || hasModifier(member, SyntaxKind.StaticKeyword);
      const own = toArray(members).filter((member) => isStatic(member) === (meaning === "value"));
      return meaning === "value" ? own : [...toArray(typeParameters), ...basesIn(heritageClauses), ...own];
    }),
  );
  if (meaning === "type") return followAll(walk, parts);
  const bases = both(
    nodes,
    (all) => all.filter(ts.isClassDeclaration).flatMap(({ heritageClauses }) => basesIn(heritageClauses))[0],
  );
  const inherited =
    bases[0] && bases[1]
      ? compareTypes(
          walk,
          both([bases[0], bases[1]], ({ expression }) => walk.checker.getTypeAtLocation(expression)),
        )
      : [];
  return [{ pair: walk.pair(symbols, "type"), directions: READ }, ...inherited, ...followAll(walk, parts)];
}

function basesIn(clauses: readonly ts.HeritageClause[] | undefined): ts.ExpressionWithTypeArguments[] {
  return toArray(clauses).flatMap(({ token, types }) =>
    token === SyntaxKind.ExtendsKeyword ? toArray<Node>(types) : [],
  ) as ts.ExpressionWithTypeArguments[];
}

function compareAsTypes(walk: Walk, symbols: Both<Symbol>, nodes: Both<Node[]>): Finding[] {
  const { checker } = walk;
  if (symbols.every(({ flags }) => flags & SymbolFlags.Enum)) return compareEnums(walk, symbols, "type");
  const parameters = both(nodes, ([first]) =>
    toArray(first && partsOf(first).typeParameters).map(
      (each) => checker.getTypeAtLocation(each) as TypeParameter,
    ),
  );
  // Users give no arguments to a type that they cannot name.
  const generics = compareTypeParameters(walk, parameters, "written").filter(
    (each) =>
      walk.successors.has(symbols[0]) || !isDifference(each) || each.path[0]?.startsWith("the default"),
  );
  const types = both(symbols, (symbol) => checker.getDeclaredTypeOfSymbol(symbol));
  const isAlias = symbols.some(({ flags }) => flags & SymbolFlags.TypeAlias);
  const isOwnObject = (type: Type): boolean =>
    isStructured(type) && (!type.isTypeReference() || walk.releases.isOwn(type.getSymbol()?.declarations[0]));
  if (isAlias && !types.every(isOwnObject))
    return [...generics, ...compareTypes(walk, types, { isDeclared: true })];

  // What two unedited clauses bring is compared at the bases.
  const bases = both(nodes, (all) => all.flatMap((node) => basesIn(partsOf(node).heritageClauses)));
  const hasSameBases = walk.isUnedited(bases);
  const isInherited = (member: Symbol | undefined, side: number): boolean =>
    !member || !walk.releases.nodesOf(member).some(({ parent }) => nodes[side]!.includes(parent));
  const isOpen = nodes[0].some(
    (node) => ts.isClassDeclaration(node) && !/private constructor\(\)/.test(walk.releases.textOf([node])),
  );
  const relation =
    symbols.every(({ flags }) => flags & SymbolFlags.Class) && isOpen ? "class" : "declaration";
  const followed: Finding[] = [];
  const isSettled = (members: Both<Symbol | undefined>): boolean => {
    if (members.every(isInherited)) return hasSameBases;
    const written = members.some(isInherited)
      ? undefined
      : both(members, (each) => walk.releases.nodesOf(each!));
    if (!written || !walk.isUnedited(written)) return false;
    followed.push(...followAll(walk, written));
    return true;
  };
  return [
    ...generics,
    ...(hasSameBases ? bases[0].flatMap((base, index) => follow(walk, [base, bases[1][index]!])) : []),
    ...compareObjects(walk, types, relation, isSettled),
    ...followed,
  ];
}

/** A new member matters only to those who are given the enum as a type, and handle every member. */
function compareEnums({ releases }: Walk, symbols: Both<Symbol>, meaning: Pair["meaning"]): Finding[] {
  const [before, after] = both(
    symbols,
    (symbol) =>
      new Map(
        [...symbol.getExports().values()]
          .filter(({ flags }) => flags & SymbolFlags.EnumMember)
          .map((each) => [each.name, releases.nodesOf(each)[0]]),
      ),
  );
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name): Finding[] => {
    const site = [before.get(name), after.get(name)] as const;
    if (site[0]) return site[1] ? [] : [{ ...differs("is gone", BOTH), site }];
    return [{ ...differs("is new", 0, meaning === "type" ? READ : 0), isGrowth: true, site }];
  });
}

function compareAsValues(walk: Walk, symbols: Both<Symbol>, nodes: Both<Node[]>): Finding[] {
  const { checker } = walk;
  if (symbols.every(({ flags }) => flags & SymbolFlags.Enum)) {
    const [was, is] = both(symbols, ({ flags }) => (flags & SymbolFlags.ConstEnum) !== 0);
    const turned =
      was === is
        ? []
        : [
            is
              ? differs("is now a const enum, which is no object at run time", READ)
              : differs("is no longer a const enum"),
          ];
    return [...turned, ...compareEnums(walk, symbols, "value")];
  }
  if (!(symbols[0].flags & SymbolFlags.Value)) return [];
  // A constant's literal type widens wherever it is used.
  const types = both(symbols, (symbol, side) => {
    const type = checker.getTypeOfSymbol(symbol);
    return nodes[side].some((node) => partsOf(node).initializer)
      ? checker.getBaseTypeOfLiteralType(type)
      : type;
  });
  const isObject = symbols.some(
    ({ flags }) => flags & (SymbolFlags.Class | SymbolFlags.Function | SymbolFlags.Enum | SymbolFlags.Module),
  );
  const isExport = (member: Symbol | undefined): boolean =>
    !member || !(member.flags & SymbolFlags.ClassMember);
  const hasExports = symbols.every(({ flags }) => flags & SymbolFlags.Module);
  if (isObject && types.every(isStructured))
    return compareObjects(walk, types, "declaration", (members) => hasExports && members.every(isExport));
  // `as const` also gives a version or a limit a literal type, which few programs depend on.
  return compareTypes(walk, types).map((each) =>
    isDifference(each) && each.swapsLiterals ? { ...each, breaks: 0, doubts: each.breaks } : each,
  );
}
