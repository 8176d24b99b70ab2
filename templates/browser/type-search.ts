/**
 * Finds functions by what they take and give, as in `string -> Date`.
 * @module
 */
import type { SearchEntry, TypeEntry } from "../../src/doclets/html/navigation/site-data.ts";
import { type Found, Ranking } from "./ranking.ts";
import type { Candidate } from "./search.ts";

export const ARROW = /->|=>|→/;

/** A name that is typed, and the patterns that find it as a whole type, as a part of one, and as the start of a name. */
function patternsFor(name: string): RegExp[] {
  const word = name.replaceAll("$", "\\$");
  return [
    `(?:^|, )(?:[\\w$]+\\.)*${word}(?:$|[,<])`,
    `(?<![\\w$])${word}(?![\\w$])`,
    `(?<![\\w$])${word}`,
  ].map((source) => new RegExp(source, "i"));
}

/** How well the types of one side fit the names that are typed for it. Lower is better. */
function sideScorer(typed: string): (types: string) => number {
  const names = typed.match(/[\p{L}\p{N}_$]+/gu) ?? [];
  const all = names.map(patternsFor);
  const wantsList = typed.includes("[]");
  return (types) => {
    let score = wantsList && !/\[\]|Array</.test(types) ? Infinity : 0;
    for (const patterns of all) {
      if (!patterns[2]!.test(types)) return Infinity;
      score += 2 * patterns.findIndex((pattern) => pattern.test(types));
    }
    // What takes or gives little else is the closer match.
    return names.length === 0 ? score : score + Math.min(types.length, 200) / 200;
  };
}

export function searchTypes(
  candidates: readonly Candidate[],
  types: readonly TypeEntry[],
  typed: string,
  limit: number,
  kinds: readonly string[],
): Found {
  const [takes = "", gives = ""] = typed.split(ARROW);
  const [scoreTaken, scoreGiven] = [sideScorer(takes), sideScorer(gives)];
  const best = new Map<number, [score: number, TypeEntry]>();
  for (const signature of /[\p{L}$]/u.test(typed) ? types : []) {
    const given = scoreGiven(signature[2]);
    const score = given === Infinity ? given : given + scoreTaken(signature[1]);
    if (score < (best.get(signature[0])?.[0] ?? Infinity)) best.set(signature[0], [score, signature]);
  }
  const ranking = new Ranking(limit, kinds);
  for (const [score, [index, taken, given, overload]] of best.values()) {
    const { entry, penalty } = candidates[index]!;
    const [name, owner, module, kind, url, , badges, traits] = entry;
    ranking.add(
      [
        name,
        owner,
        module,
        kind,
        overload ?? url,
        `(${taken}) → ${given}`,
        badges,
        traits,
      ] satisfies SearchEntry,
      score + 2 * penalty,
    );
  }
  return ranking.found;
}
