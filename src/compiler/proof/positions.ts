/**
 * Which direction each position in a written type has. That takes no question to the checker but what a name means.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import { cached } from "../../support/collections.ts";
import { childrenOf, partsOf, toArray } from "../syntax/nodes.ts";
import { BOTH, BUILT, compose, type Directions, READ, UNKNOWN } from "./differences.ts";
import type { Releases } from "./releases.ts";

/** The name of the type that a node refers to, if it is such a node. */
export function referenceIn(node: Node): Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  return ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined;
}

export function argumentsOf(node: Node): Node[] {
  return toArray((node as ts.TypeReferenceNode).typeArguments);
}

/** Whether only the checker can tell what a node comes to. */
export function isComputed(node: Node): boolean {
  if (ts.isTypeOperatorNode(node)) return node.operator === SyntaxKind.KeyOfKeyword;
  if (ts.isImportTypeNode(node)) return node.isTypeOf;
  return (
    ts.isMappedTypeNode(node) ||
    ts.isConditionalTypeNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    ts.isTypeQueryNode(node) ||
    ts.isTemplateLiteralTypeNode(node)
  );
}

/** The directions of a child when its parent is read. Type arguments are not judged here. */
export function directionsIn(parent: Node, child: Node): Directions {
  if (ts.isHeritageClause(child)) return child.token === SyntaxKind.ExtendsKeyword ? READ : 0;
  if (ts.isParameterDeclaration(child)) return BUILT;
  // A constraint limits what users pass, and a default is what they get without.
  if (ts.isTypeParameterDeclaration(parent) && !ts.isMappedTypeNode(parent.parent))
    return child === parent.constraint ? BUILT : READ;
  if (ts.isConditionalTypeNode(parent))
    return child === parent.trueType || child === parent.falseType ? READ : UNKNOWN;
  return isComputed(parent) ? UNKNOWN : READ;
}

export class Positions {
  readonly #releases: Releases;
  readonly #symbols = new Map<Node, Map<string, Symbol | undefined>>();
  readonly #variances = new Map<Symbol, Directions[]>();
  /** The types whose variances are being found. They may depend on each other. */
  #unsettled: Symbol[] = [];

  constructor(releases: Releases) {
    this.#releases = releases;
  }

  /** What the name in a reference means. Only a type parameter can shadow it within its file or namespace. */
  symbolOf(name: Node): Symbol | undefined {
    const text = this.#releases.textOf([name]);
    let scope = name;
    for (; !ts.isSourceFile(scope) && !ts.isModuleBlock(scope); scope = scope.parent)
      if (toArray(partsOf(scope).typeParameters).some((each) => each.name.text === text)) return undefined;
    const key = ts.isTypeReferenceNode(name.parent) ? text : this.#releases.textOf([name.parent]);
    return cached(
      cached(this.#symbols, scope, () => new Map<string, Symbol | undefined>()),
      key,
      () => {
        const { checker } = this.#releases;
        const symbol = checker.getSymbolAtLocation(name);
        const target = symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        return target?.declarations.length && !(target.flags & SymbolFlags.TypeParameter)
          ? target
          : undefined;
      },
    );
  }

  /** The directions of a generic type's argument when the type is read. */
  varianceOf(symbol: Symbol | undefined, index: number): Directions {
    if (!symbol) return UNKNOWN;
    if (!this.#variances.has(symbol)) this.#settle(symbol);
    return this.#variances.get(symbol)![index] ?? (this.#unsettled.length > 0 ? 0 : READ);
  }

  #settle(symbol: Symbol): void {
    this.#variances.set(symbol, []);
    if (this.#unsettled.push(symbol) > 1) return;
    for (let isStable = false; !isStable;) {
      isStable = true;
      for (const each of this.#unsettled) {
        const found = this.#measure(each);
        isStable &&= found.join() === this.#variances.get(each)!.join();
        this.#variances.set(each, found);
      }
    }
    this.#unsettled = [];
  }

  #measure(symbol: Symbol): Directions[] {
    const isBuiltIn = symbol.declarations.some(
      ({ path }) => this.#releases.program.getSourceFileMetadataByPath(path)?.isDefaultLibrary,
    );
    // The compiler lets arrays, maps and promises pass for those of a wider type, although they also take values.
    if (isBuiltIn && !(symbol.flags & SymbolFlags.TypeAlias))
      return [READ, READ, BUILT].map((each, index) =>
        index < 2 || /Iter|Generator/.test(symbol.name) ? each : READ,
      );
    const variances: Directions[] = [];
    for (const node of symbol.declarations.flatMap((handle) => handle.resolve() ?? [])) {
      const names = toArray(partsOf(node).typeParameters).map(({ name }) => name.text);
      for (const index of names.keys()) variances[index] ??= 0;
      const visit = (parent: Node, directions: Directions): void => {
        const reference = referenceIn(parent);
        const index = reference && ts.isIdentifier(reference) ? names.indexOf(reference.text) : -1;
        if (index >= 0) variances[index]! |= directions;
        else if (reference)
          for (const [position, argument] of argumentsOf(parent).entries())
            visit(argument, compose(directions, this.varianceOf(this.symbolOf(reference), position)));
        else if (directions !== 0)
          for (const child of childrenOf(parent))
            if (parent !== node || !ts.isTypeParameterDeclaration(child))
              visit(
                child,
                compose(directions, ts.isConstructorDeclaration(child) ? 0 : directionsIn(parent, child)),
              );
      };
      if (names.length > 0) visit(node, READ);
    }
    return variances.map((each) => each & (BOTH | UNKNOWN));
  }
}
