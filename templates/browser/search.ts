import { type SearchEntry, Trait } from "../../src/doclets/html/navigation/site-data.ts";
import { type Found, Ranking } from "./ranking.ts";

/** A search entry with its text prepared for matching. */
export interface Candidate {
  entry: SearchEntry;
  name: string;
  /** The name's words, in lower case: `readFileSync` has three. */
  words: string[];
  /** The names that may come before the dot in a query such as `Cart.add`: the owner's or the module's, and its import paths. */
  holders: string[];
  summary: string;
  /** Breaks ties. It is below 1, the gap between scores. */
  penalty: number;
}

/** How well a name matches. Lower is better. */
const [EXACT, SAME_LETTERS, PREFIX, WORD_START, INITIALS, MIDDLE, TYPO, TYPO_IN_PREFIX, IN_SUMMARY] = [
  0, 1, 2, 3, 4, 5, 6, 7, 12,
];

const fold = (text: string): string =>
  (/^[ -~]*$/.test(text) ? text : text.normalize("NFD").replace(/\p{M}/gu, "")).toLowerCase();

export function prepare(entries: readonly SearchEntry[]): Candidate[] {
  return entries.map((entry) => {
    const [name, owner, module, , , summary, , , text, ways = []] = entry;
    const paths = ways.filter((way) => !way.startsWith("<"));
    return {
      entry,
      name: fold(name),
      words: (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}\p{N}_$\s/.-]+|\p{N}+/gu) ?? []).map(fold),
      holders: [
        ...(owner
          ? [fold(owner), ...fold(owner).split(".").slice(1)]
          : [fold(module.slice(module.lastIndexOf("/") + 1)), fold(module).replaceAll("/", ".")]),
        ...paths.map(fold),
      ],
      summary: fold(text ?? summary),
      penalty: penaltyOf(entry),
    };
  });
}

/** Each reason to come later outweighs all that follow it. */
function penaltyOf([name, owner, , kind, , summary, , traits]: SearchEntry): number {
  const reasons = [
    traits & Trait.deprecated,
    traits & Trait.unexported,
    kind === "module" || kind === "package",
    // A property that is named after a function, as options often are, is seldom the one that is sought.
    kind === "property",
    !(traits & Trait.main),
    owner,
  ];
  const size =
    Math.min(name.length, 60) + (kind === "class" || kind === "interface" ? 0 : 10) + (summary ? 0 : 4);
  return reasons.reduceRight<number>((rest, applies) => (rest + (applies ? 1 : 0)) / 2, size / 100);
}

/** Splits `class: Cart` into the kinds that it asks for and the rest. In `node:fs`, no kind is meant. */
export function splitKind(typed: string, known: ReadonlySet<string>): { kinds: string[]; text: string } {
  const [, word = "", text = ""] = /^\s*([a-z][a-z ]*):\s*(.*)$/is.exec(typed) ?? [];
  const start = word.trim().toLowerCase();
  const kinds = known.has(start) ? [start] : [...known].filter((kind) => start && kind.startsWith(start));
  return { kinds, text: kinds.length > 0 ? text : typed };
}

/** The best entries for what was typed. If `kinds` are given, only those are wanted. */
export function search(
  candidates: readonly Candidate[],
  typed: string,
  limit: number,
  kinds: readonly string[] = [],
): Found {
  const query = typed.trim().replace(/\(.*$/s, "") || typed.trim();
  const scoreOf = scorer(query, candidates);
  const ranking = new Ranking(limit, kinds);
  for (const candidate of query === "" && kinds.length === 0 ? [] : candidates) {
    const score = scoreOf(candidate);
    // What is deprecated follows every other name that holds the query, unless it was asked for by its full name.
    const isDemoted = candidate.entry[7] & Trait.deprecated && score > SAME_LETTERS;
    if (score < Infinity)
      ranking.add(candidate.entry, (isDemoted ? Math.max(score, MIDDLE) : score) + candidate.penalty);
  }
  return ranking.found;
}

function holderScore(holder: string, typed: string): number {
  if (holder === typed) return EXACT;
  if (holder.startsWith(typed)) return PREFIX;
  return isOneEditAway(typed, holder) ? INITIALS : Infinity;
}

function nameScore({ entry, name, words }: Candidate, query: string, folded: string): number {
  if (name === folded) return entry[0] === query ? EXACT : SAME_LETTERS;
  if (name.startsWith(folded)) return PREFIX;
  const isWithin = name.includes(folded);
  if (
    isWithin &&
    words.some((word) => word.startsWith(folded) || (word.length > 1 && folded.startsWith(word)))
  )
    return WORD_START;
  if (folded.length > 1 && matchesWordStarts(words, folded, 0, 0)) return INITIALS;
  if (isWithin) return MIDDLE;
  if (isOneEditAway(folded, name)) return TYPO;
  const isSlippedPrefix =
    folded.length > 4 &&
    name.length > folded.length &&
    [-1, 0, 1].some((extra) => isOneEditAway(folded, name.slice(0, folded.length + extra)));
  return isSlippedPrefix ? TYPO_IN_PREFIX : Infinity;
}

/** Whether the query is made of the starts of successive words, as `rfs` and `reFiSy` are of `readFileSync`. */
function matchesWordStarts(words: readonly string[], query: string, wordIndex: number, at: number): boolean {
  if (at === query.length) return true;
  const word = words[wordIndex] ?? "";
  for (let length = 1; length <= word.length && word[length - 1] === query[at + length - 1]; length++) {
    if (matchesWordStarts(words, query, wordIndex + 1, at + length)) return true;
  }
  return false;
}

/**
 * Whether one letter was added, dropped or changed, or two neighbours swapped. Words under three letters never match,
 * since nearly all of them would.
 */
function isOneEditAway(typed: string, name: string): boolean {
  if (typed.length < 3 || Math.abs(typed.length - name.length) > 1) return false;
  let at = 0;
  while (at < typed.length && typed[at] === name[at]) at++;
  if (typed.length !== name.length)
    return typed.length > name.length
      ? typed.slice(at + 1) === name.slice(at)
      : typed.slice(at) === name.slice(at + 1);
  return (
    typed.slice(at + 1) === name.slice(at + 1) ||
    (typed[at] === name[at + 1] && typed[at + 1] === name[at] && typed.slice(at + 2) === name.slice(at + 2))
  );
}

/** Matches the scripts that are written without spaces between their words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

function wordsOf(query: string): string[] {
  if (!UNSPACED.test(query) || !("Segmenter" in Intl)) return query.split(/\s+/);
  const segments = new Intl.Segmenter(undefined, { granularity: "word" }).segment(query);
  const words = [...segments].flatMap(({ segment, isWordLike }) => (isWordLike ? segment : []));
  return words.length > 0 ? words : [query];
}

/** The supertypes of the types of a name, each with the score of what is inherited from it. The nearer, the better. */
function basesOf(typed: string, candidates: readonly Candidate[]): Map<string, number> {
  const last = typed.slice(typed.lastIndexOf(".") + 1);
  const scores = new Map<string, number>();
  for (const { name, entry } of candidates)
    if (name === last)
      for (const [distance, way] of (entry[9] ?? []).filter((each) => each.startsWith("<")).entries())
        scores.set(fold(way.slice(1)), SAME_LETTERS + Math.min(distance, 9) / 10);
  return scores;
}

/** Gives the function that tells how well a name fits a query: the lower the better, and `Infinity` for no fit. */
function scorer(query: string, candidates: readonly Candidate[]): (candidate: Candidate) => number {
  const folded = fold(query);
  const [, holder, member] = /^(.+)[#.]([^#.]*)$/s.exec(query) ?? [];
  const [foldedHolder, foldedMember] = [fold(holder ?? ""), fold(member ?? "")];
  const words = wordsOf(query).map(fold);
  const joined = words.join("");
  const bases = member === undefined ? new Map<string, number>() : basesOf(foldedHolder, candidates);
  // A module can be imported under any name, such as `z` or `R`, so the first part of a path may be unknown.
  const isAlias = member !== undefined && member !== "" && !query.includes("#");
  const rest = foldedHolder.split(".").slice(1).join(".");
  return (candidate) => {
    let score = nameScore(candidate, query, folded);
    if (words.length > 1) score = Math.min(score, nameScore(candidate, "", joined) + 1);
    if (member !== undefined) {
      const [, owner, , kind] = candidate.entry;
      let fit = (owner && bases.get(candidate.holders[0]!)) || Infinity;
      if (kind === "constructor") fit = Infinity;
      for (const each of candidate.holders) fit = Math.min(fit, holderScore(each, foldedHolder));
      if (
        isAlias &&
        candidate.name === foldedMember &&
        (rest === "" ? !owner : candidate.holders.includes(rest))
      )
        fit = Math.min(fit, WORD_START);
      if (fit < Infinity)
        score = Math.min(score, fit + (member === "" ? PREFIX : nameScore(candidate, member, foldedMember)));
    }
    if (score === Infinity && (folded.length > 1 || UNSPACED.test(query))) {
      const inSummary = words.every(
        (word) =>
          candidate.summary.includes(word) ||
          (words.length > 1 && (candidate.name.includes(word) || candidate.holders[0]!.includes(word))),
      );
      if (inSummary) score = IN_SUMMARY + (candidate.summary.includes(folded) ? 0 : 1);
    }
    return score;
  };
}
