/**
 * Has the checker compare the typings of two releases, from the exports down.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type API } from "typescript/sync";
import type { Typings } from "../../model/project.ts";
import { IMPACTS, type Proof, type Verdict } from "../../model/typings.ts";
import { both, cached, groupBy, type Both } from "../../support/collections.ts";
import { withoutExtension } from "../../support/paths.ts";
import { capitalize } from "../../support/words.ts";
import { guarded } from "../program/guarded.ts";
import { modernize } from "../program/tsconfig.ts";
import { namePathOf, stepOf } from "../syntax/name-paths.ts";
import type { Surroundings } from "../typings/emit.ts";
import { compareExports, comparePair, exportsOf, noteSuccessors, type Exports } from "./declarations.ts";
import {
  BOTH,
  compose,
  isDifference,
  READ,
  UNKNOWN,
  type Difference,
  type Directions,
  type Finding,
  type Pair,
  type Site,
} from "./differences.ts";
import { Releases } from "./releases.ts";
import { Walk } from "./walk.ts";

/** A library that was read from an `api.json` has no `surroundings`. */
export function prove(api: API, typings: Both<Typings>, cwd: string, surroundings?: Surroundings): Proof {
  return guarded(() => {
    const releases = new Releases(
      api,
      typings,
      surroundings ?? { directory: cwd, compilerOptions: modernize({}, cwd), overrides: [] },
    );
    try {
      const walk = new Walk(releases);
      const scopes = scopesOf(walk, typings);
      for (const { exports } of scopes) noteSuccessors(walk, exports);
      const gone = scopes.flatMap(({ from, exports: [before, after] }) =>
        [...before.keys()].filter((name) => !after.has(name)).map((name) => ({ from, name })),
      );
      return {
        gone,
        verdicts: judge(
          walk,
          scopes.flatMap(({ exports }) => compareExports(walk, exports)),
        ),
      };
    } finally {
      releases.close();
    }
  });
}

/** The exports behind each specifier. Without entry points a name stands for itself, unless several files export it. */
function scopesOf(walk: Walk, typings: Both<Typings>): { from: string; exports: Both<Exports> }[] {
  const isByName = typings.some(({ entries }) => entries.every(({ specifiers }) => specifiers.length === 0));
  const modules = both(typings, ({ entries }, side) =>
    entries.flatMap(({ file, specifiers }) => {
      const tree = isByName || specifiers.length > 0 ? walk.releases.fileOf(side, file) : undefined;
      const symbol = tree && walk.checker.getSymbolOfSourceFile(tree.fileName);
      return symbol ? [{ file, specifiers, exports: exportsOf(walk, symbol) }] : [];
    }),
  );
  if (!isByName) {
    const [before, after] = both(
      modules,
      (all) => new Map(all.flatMap(({ specifiers, exports }) => specifiers.map((each) => [each, exports]))),
    );
    return [...before].flatMap(([from, old]) =>
      after.has(from) ? [{ from, exports: [old, after.get(from)!] as const }] : [],
    );
  }
  const lists = both(modules, (all) =>
    all.flatMap(({ file, exports }) => Array.from(exports, ([name, each]) => ({ file, name, ...each }))),
  );
  const shared = new Set(
    lists.flatMap((list) =>
      [...groupBy(list, ({ name }) => name)]
        .filter(([, all]) => all.some(({ symbol }) => symbol !== all[0]!.symbol))
        .map(([name]) => name),
    ),
  );
  const exports = both(
    lists,
    (list) =>
      new Map(
        list.map((each) => [
          shared.has(each.name) ? `${withoutExtension(each.file)}:${each.name}` : each.name,
          each,
        ]),
      ),
  );
  return [{ from: "", exports }];
}

/** Spreads the directions from the exports over all that they use, and then judges each difference by those of its type. */
function judge(walk: Walk, roots: readonly Finding[]): Verdict[] {
  const contents = new Map<Pair, Finding[]>();
  const reached = new Map<Pair, Directions>();
  const exportedTypes = new Set<Pair>();
  const spread = (start: readonly Finding[], settled: ReadonlySet<Pair>): void => {
    const queue: [readonly Finding[], Directions][] = [[start, READ]];
    for (const [findings, outer] of queue)
      for (const use of findings) {
        if (isDifference(use) || settled.has(use.pair)) continue;
        const { pair } = use;
        if (use.directions === 0 && pair.meaning === "type") exportedTypes.add(pair);
        const wanted = compose(outer, use.directions);
        // Users do not make the instances of a class by hand, nor the library's values.
        const isOnlyRead = pair.meaning === "value" || pair.symbols[0].flags & SymbolFlags.Class;
        const directions = (reached.get(pair) ?? 0) | (wanted && isOnlyRead ? READ : wanted);
        if (directions === (reached.get(pair) ?? 0)) continue;
        reached.set(pair, directions);
        queue.push([cached(contents, pair, () => comparePair(walk, pair)), directions]);
      }
  };
  spread(roots, new Set());
  // Nothing says how users meet a type that no value reaches, so they may in both ways.
  const used = new Set([...reached].flatMap(([pair, directions]) => (directions & BOTH ? [pair] : [])));
  spread(
    Array.from(exportedTypes, (pair) => ({ pair, directions: BOTH })),
    used,
  );

  const usedNodes = new Set(
    [...used].flatMap(({ symbols }) =>
      walk.releases.nodesOf(symbols[0]).concat(walk.releases.nodesOf(symbols[1])),
    ),
  );
  const verdicts = roots.filter(isDifference).flatMap((each) => verdictOf(walk, each, READ, true));
  for (const [pair, directions] of reached)
    for (const difference of contents.get(pair)!.filter(isDifference)) {
      const node = difference.site?.[0] ?? difference.site?.[1];
      const isUsed = used.has(pair);
      if (isUsed || !usedNodes.has(node?.parent as Node))
        verdicts.push(...verdictOf(walk, difference, directions, isUsed));
    }
  return withoutEchoes(walk, verdicts);
}

/** A verdict with its node, which is the later release's unless that has none. */
type Placed = Verdict & { node: Node; site: Site };

const RANKS = IMPACTS.toReversed();

/** One edit is one entry. What only follows from an edit elsewhere is left out, unless it does more harm here. */
function withoutEchoes({ releases }: Walk, verdicts: readonly Placed[]): Verdict[] {
  const ranks = new Map<string, number>();
  const explain = ({ name, impact }: Verdict): void => {
    for (const part of name.split("."))
      ranks.set(part, Math.max(ranks.get(part) ?? 0, RANKS.indexOf(impact)));
  };
  const edited = new Set(
    verdicts.filter(
      ({ node, site }) => site.includes(undefined) || site.some((each) => releases.isEdited(each ?? node)),
    ),
  );
  edited.forEach(explain);
  const open = new Set(verdicts.filter((each) => !edited.has(each)));
  for (let size = -1; size !== open.size;) {
    size = open.size;
    for (const verdict of open) {
      const { node, name, impact } = verdict;
      const causes = releases
        .affectedIn(releases.textOf([node]))
        .filter((word) => word !== name.split(".").at(-1));
      if (causes.some((word) => (ranks.get(word) ?? -1) >= RANKS.indexOf(impact)) && open.delete(verdict))
        explain(verdict);
    }
  }
  return [...edited, ...open].map(({ impact, reason, places, name }) => ({ impact, reason, places, name }));
}

function verdictOf(
  { releases }: Walk,
  difference: Difference,
  directions: Directions,
  isUsed: boolean,
): Placed[] {
  const { breaks, doubts, isGrowth, site } = difference;
  const node = site?.[1] ?? site?.[0];
  if (!site || !node) return [];
  const isExcused = isGrowth && (directions & BOTH) === BOTH && (isUsed || breaks === READ);
  const isDoubtful =
    (breaks | (isGrowth && !isUsed ? 0 : doubts)) & (directions & UNKNOWN ? BOTH : directions);
  // A node that is not documented is spoken of as a part of one that is.
  const path = [...difference.path];
  const places = both(site, (each) => {
    for (let outer = each; outer && !ts.isSourceFile(outer); outer = outer.parent) {
      const place = releases.placeOf(outer);
      if (place) return place;
      if (each === node && stepOf(outer) !== undefined && namePathOf(outer).includes("."))
        path.unshift(`.${stepOf(outer)}`);
    }
    return undefined;
  });
  return [
    {
      impact: breaks & directions && !isExcused ? "breaking" : isDoubtful ? "review" : "compatible",
      reason: sentenceOf(path, difference.what),
      places,
      node,
      site,
      name: namePathOf(node).replaceAll(".static ", "."),
    },
  ];
}

/** Reads a path from the inside out: "The property host of the parameter options is gone." */
function sentenceOf(path: readonly string[], what: string): string {
  const parts: string[] = [];
  for (const step of path) {
    const isProperty = /^[.[]/.test(step);
    if (isProperty && parts[0]?.startsWith("the property ")) parts[0] += step;
    else if (isProperty)
      parts.unshift(step.startsWith(".") ? `the property ${step.slice(1)}` : `the element ${step}`);
    else
      parts.unshift(
        step.replace(/^<(.*)>$/, (_, name: string) =>
          name.endsWith("Array") ? "an element" : `a type argument of ${name}`,
        ),
      );
  }
  return `${capitalize(parts.join(" of ") || "it")} ${what}.`;
}
