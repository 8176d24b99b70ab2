import type { Node } from "typescript/ast";
import { SymbolFlags, TypeFormatFlags, type Checker, type Symbol, type Type } from "typescript/sync";
import { cached, type Both } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import { shortened } from "../../support/words.ts";
import { partsOf } from "../syntax/nodes.ts";
import { BOTH, differs, type Finding, type Pair } from "./differences.ts";
import { Positions } from "./positions.ts";
import type { Releases } from "./releases.ts";

/** The state of one walk over two releases. */
export class Walk {
  readonly releases: Releases;
  readonly checker: Checker;
  readonly positions: Positions;
  /** What each exported symbol is now. Others are known again by their names. */
  readonly successors = new Map<Symbol, Set<Symbol>>();
  /** The type parameters that stand in one position, in both directions. */
  readonly partners = new Map<Symbol, Symbol>();
  /** What a new type parameter stands for in the code that users have already written. */
  readonly standIns = new Map<Symbol, Type | undefined>();
  readonly #pairs = new Map<string, Pair>();
  readonly #results = new Map<string, Finding[]>();
  readonly #printed = new Map<Type, string>();
  readonly #types = new Map<Symbol, Type>();
  #depth = 0;
  #steps = 0;

  constructor(releases: Releases) {
    this.releases = releases;
    this.checker = releases.checker;
    this.positions = new Positions(releases);
  }

  /** Gives two symbols as a pair, if they are one declaration of the library in its two releases. */
  pairOf([before, after]: Both<Symbol | undefined>, meaning: Pair["meaning"]): Pair | undefined {
    if (!before || !after || before === after) return undefined;
    if (![before, after].every(({ declarations }) => this.releases.isOwn(declarations[0]))) return undefined;
    const isNamed =
      before.flags & (meaning === "type" ? SymbolFlags.Type : SymbolFlags.Value) &&
      !before.name.startsWith("__");
    const arity = (symbol: Symbol): number | undefined =>
      partsOf(this.releases.nodesOf(symbol)[0]!).typeParameters?.length;
    if (
      !this.successors.get(before)?.has(after) &&
      !(isNamed && before.name === after.name && arity(before) === arity(after))
    )
      return undefined;
    return this.pair([before, after], meaning);
  }

  pair(symbols: Both<Symbol>, meaning: Pair["meaning"]): Pair {
    return cached(this.#pairs, `${symbols[0].id} ${symbols[1].id} ${meaning}`, () => ({ symbols, meaning }));
  }

  /** Whether some code is the same in both releases, and so is all that it names. */
  isUntouched(nodes: Both<readonly Node[]>): boolean {
    return this.isUnedited(nodes) && this.releases.affectedIn(this.releases.textOf(nodes[0])).length === 0;
  }

  isUnedited([before, after]: Both<readonly Node[]>): boolean {
    return before.length > 0 && this.releases.textOf(before) === this.releases.textOf(after);
  }

  /** Asks for the types of many symbols in one round trip. */
  fetchTypes(symbols: readonly Symbol[]): void {
    const unknown = symbols.filter((each) => !this.#types.has(each));
    if (unknown.length === 0) return;
    for (const [index, type] of this.checker.getTypeOfSymbol(unknown).entries())
      this.#types.set(unknown[index]!, type);
  }

  typeOf(symbol: Symbol): Type {
    return cached(this.#types, symbol, () => this.checker.getTypeOfSymbol(symbol));
  }

  print(type: Type): string {
    return cached(this.#printed, type, () =>
      this.checker.typeToString(
        type,
        undefined,
        TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
      ),
    );
  }

  /** A type as a message shows it. */
  show(type: Type): string {
    const text = this.print(type).replace(/import\("[^"]*"\)\.?/g, "");
    return shortened(text, LIMITS.shortCode);
  }

  /** Gives each member its own budget, so that one type without end costs no other its verdict. */
  renewBudget(): void {
    if (this.#depth === 0) this.#steps = 0;
  }

  /** Compares two types once. While that is under way they count as equal, so that types may hold themselves. */
  once(types: Both<Type>, variant: string, compare: () => Finding[]): Finding[] {
    const key = `${types[0].id} ${types[1].id} ${variant}`;
    const known = this.#results.get(key);
    if (known) return known;
    if (this.#depth >= LIMITS.comparedDepth || ++this.#steps > LIMITS.comparedTypes)
      return this.print(types[0]) === this.print(types[1])
        ? []
        : [differs("is too complex to compare", 0, BOTH)];
    this.#results.set(key, []);
    this.#depth++;
    const findings = withoutRepeats(compare());
    this.#depth--;
    this.#results.set(key, findings);
    return findings;
  }
}

/** Keeps the findings of a large type few: a use once for each pair, and a difference at a site once. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const uses = new Map<Pair, number>();
  const seen = new Map<Node | undefined, Set<string>>();
  const differences = findings.filter((each) => {
    if ("pair" in each) return !uses.set(each.pair, (uses.get(each.pair) ?? 0) | each.directions);
    const keys = cached(seen, each.site?.[0] ?? each.site?.[1], () => new Set<string>());
    const key = JSON.stringify([each.path, each.what, each.breaks, each.doubts]);
    return !keys.has(key) && keys.add(key);
  });
  return [...differences, ...Array.from(uses, ([pair, directions]) => ({ pair, directions }))];
}
