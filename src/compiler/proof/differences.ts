/**
 * What the walk over two releases finds. A difference does not yet know how users meet its type, so it says in which
 * directions it would break them.
 * @module
 */
import type { Node } from "typescript/ast";
import type { Symbol } from "typescript/sync";
import type { Both } from "../../support/collections.ts";

/** A set of directions. Users `READ` what the library gives them, and have `BUILT` what they give it. */
export type Directions = number;
export const READ = 1;
export const BUILT = 2;
export const BOTH = READ | BUILT;
/** Within a type that is computed from type parameters, nothing is known of the direction. */
export const UNKNOWN = 4;

/** What some directions become within a position that has the directions `inner` when its whole is read. */
export function compose(outer: Directions, inner: Directions): Directions {
  if (outer === 0 || inner === 0) return 0;
  const flipped = (inner & READ ? BUILT : 0) | (inner & BUILT ? READ : 0);
  return (outer & READ ? inner & BOTH : 0) | (outer & BUILT ? flipped : 0) | ((outer | inner) & UNKNOWN);
}

/** The nodes of a declaration in each release. */
export type Site = Both<Node | undefined>;

export interface Difference {
  /** The rest of a sentence about the thing that differs. */
  what: string;
  /** The way to that thing from its site, outermost first, such as `the parameter options` and `.retries`. */
  path: string[];
  /** The directions in which some program certainly stops compiling, and those in which one may. */
  breaks: Directions;
  doubts: Directions;
  /** Set for the ways in which types grow. For a type that users both read and build, those are left to review. */
  isGrowth?: boolean;
  /** Set if one literal has taken the place of another of its kind. */
  swapsLiterals?: boolean;
  /** The innermost documented declaration that was edited. */
  site?: Site;
}

/** One meaning of a declaration in both releases. It is compared once, wherever it is used. */
export interface Pair {
  symbols: Both<Symbol>;
  meaning: "type" | "value";
}

export interface Use {
  pair: Pair;
  directions: Directions;
}

export type Finding = Difference | Use;

export const isDifference = (finding: Finding): finding is Difference => "what" in finding;

export function differs(what: string, breaks: Directions = 0, doubts: Directions = 0): Difference {
  return { what, path: [], breaks, doubts };
}

export function grows(what: string, breaks: Directions): Difference {
  return { ...differs(what, breaks), isGrowth: true };
}

/** Moves findings into a position with these directions, such as `BUILT` for a parameter. */
export function within(directions: Directions, findings: readonly Finding[]): Finding[] {
  if (directions === READ) return [...findings];
  const turn = (each: Directions): Directions => compose(each, directions) & BOTH;
  return findings.map((finding) => {
    if (!isDifference(finding)) return { ...finding, directions: compose(directions, finding.directions) };
    const { breaks, doubts } = finding;
    const isUncertain = directions & UNKNOWN && breaks | doubts;
    return { ...finding, breaks: turn(breaks), doubts: isUncertain ? BOTH : turn(doubts) };
  });
}

/** Changes the differences that have no site yet. */
export function revise(
  findings: readonly Finding[],
  change: (each: Difference) => Partial<Difference>,
): Finding[] {
  return findings.map((each) => (isDifference(each) && !each.site ? { ...each, ...change(each) } : each));
}

export function under(step: string, findings: readonly Finding[]): Finding[] {
  return revise(findings, ({ path }) => ({ path: [step, ...path] }));
}

export function doubted(findings: readonly Finding[]): Finding[] {
  return findings.map((each) =>
    isDifference(each) ? { ...each, breaks: 0, doubts: each.breaks | each.doubts } : each,
  );
}

/** How well something fits in a direction: 0 if it does, 1 if it may, and 2 if it does not. */
export function misfit(findings: readonly Finding[], direction: Directions): number {
  const all = findings.filter(isDifference);
  return all.some(({ breaks }) => breaks & direction)
    ? 2
    : Number(all.some(({ doubts }) => doubts & direction));
}
