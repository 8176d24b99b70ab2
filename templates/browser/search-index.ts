/**
 * Loads the search index. That of a very large site comes without its summaries, which are a second load.
 * @module
 */
import { isPacked, unpack, type SearchEntry } from "../../src/doclets/html/navigation/site-data.ts";
import { load } from "./page.ts";

let names: SearchEntry[] | undefined;
let whole: SearchEntry[] | undefined;

export async function loadNames(): Promise<SearchEntry[]> {
  const index = await load("search-index");
  return (names ??= isPacked(index) ? unpack(index) : (whole = index as SearchEntry[]));
}

export function lacksSummaries(): boolean {
  return names !== undefined && whole === undefined;
}

export async function loadWithSummaries(): Promise<SearchEntry[]> {
  const entries = await loadNames();
  const summaries = whole ? [] : await load("summaries");
  return (whole ??= entries.map(
    (entry, index) => Object.assign([...entry], { 5: summaries[index] }) as SearchEntry,
  ));
}
