import type { SearchEntry } from "../../src/doclets/html/navigation/site-data.ts";

export interface Found {
  hits: SearchEntry[];
  /** How many entries match and are of a wanted kind. */
  total: number;
  /** How many entries of each kind match, wanted or not. */
  counts: Map<string, number>;
}

/** Counts all that matches, and keeps the best. One letter matches thousands of names, so only those are kept in order. */
export class Ranking {
  readonly #limit: number;
  readonly #kinds: readonly string[];
  readonly #best: [rank: number, SearchEntry][] = [];
  readonly #counts = new Map<string, number>();
  #total = 0;

  /** If `kinds` are given, only those are wanted. */
  constructor(limit: number, kinds: readonly string[]) {
    this.#limit = limit;
    this.#kinds = kinds;
  }

  add(entry: SearchEntry, rank: number): void {
    const [best, kind] = [this.#best, entry[3]];
    this.#counts.set(kind, (this.#counts.get(kind) ?? 0) + 1);
    if (this.#kinds.length > 0 && !this.#kinds.includes(kind)) return;
    this.#total++;
    if (best.length === this.#limit && rank >= best.at(-1)![0]) return;
    const worse = best.findIndex(([other]) => other > rank);
    best.splice(worse < 0 ? best.length : worse, 0, [rank, entry]);
    best.length = Math.min(best.length, this.#limit);
  }

  get found(): Found {
    return { hits: this.#best.map(([, entry]) => entry), total: this.#total, counts: this.#counts };
  }
}
