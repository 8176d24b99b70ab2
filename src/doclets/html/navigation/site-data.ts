/**
 * The shapes that the doclet writes and the browser script reads. URLs start at the top of the site.
 * @module
 */

/** Facts about a name, as bits that add up to its `traits`. */
export const Trait = {
  deprecated: 1,
  /** It is listed here, and its home is elsewhere. */
  reexported: 2,
  /** The main entry point exports it, or what holds it. */
  main: 4,
  unexported: 8,
} as const;

/** An entry of the sidebar. One without a URL is a heading over its children. */
export type NavigationNode = [
  text: string,
  url: string,
  kind: string,
  traits: number,
  children?: NavigationNode[],
];

export type SearchEntry = [
  name: string,
  owner: string,
  module: string,
  kind: string,
  url: string,
  summary: string,
  badges: string,
  traits: number,
  /** The words to search in place of the summary's. */
  words?: string | null,
  /** The paths that import it, less its name, as `z.coerce`; and a type's supertypes, nearest first, each after a `<`. */
  ways?: string[],
];

/**
 * An entry of a very large index. It has 0 for its summary, for an owner, module or kind that is that of the entry
 * before, and for a URL that is its name as an anchor on that entry's page.
 */
export type PackedEntry = SearchEntry[number][];

const [OWNER, MODULE, KIND, URL, SUMMARY] = [1, 2, 3, 4, 5];

/** What an entry is taken to say where it has 0. */
function implied(column: number, name: unknown, before: SearchEntry | undefined): unknown {
  if (column === SUMMARY) return "";
  if (column === URL) return `${before?.[4].split("#", 1)[0]}#${String(name)}`;
  return column === OWNER || column === MODULE || column === KIND ? before?.[column] : undefined;
}

export function pack(entries: readonly SearchEntry[]): PackedEntry[] {
  return entries.map((entry, index) =>
    entry.map((value, column) =>
      column === SUMMARY || value === implied(column, entry[0], entries[index - 1]) ? 0 : value,
    ),
  );
}

export function isPacked([first]: SiteData["search-index"]): boolean {
  return first?.[SUMMARY] === 0;
}

export function unpack(packed: readonly PackedEntry[]): SearchEntry[] {
  const entries: SearchEntry[] = [];
  for (const entry of packed)
    entries.push(
      entry.map((value, column) =>
        value === 0 ? (implied(column, entry[0], entries.at(-1)) ?? 0) : value,
      ) as SearchEntry,
    );
  return entries;
}

/** One of several overloads. */
export type OverloadPreview = [url: string, code: string, summary: string, isDeprecated: 0 | 1];

/** A signature, for the search by type. `url` is given for an overload. */
export type TypeEntry = [index: number, takes: string, gives: string, url?: string];

/** Each key is written as `<key>.js`, a script that sets the global `tsdoc-gen:<key>`. */
export interface SiteData {
  navigation: NavigationNode[];
  "search-index": SearchEntry[] | PackedEntry[];
  /** Written for a packed index only. */
  summaries: string[];
  /** The signatures that previews show, in the order of the search index. Of overloads, the usual one comes first. */
  signatures: (string | OverloadPreview[])[];
  types: TypeEntry[];
}

/**
 * A page or a declaration of one version, with the names that it may have in another, most telling first. The scripts
 * of every other version read these, so the shape must never change.
 */
export type Landmark = [url: string, ...names: string[]];

/** What the options say to the script. */
export interface BrowserSettings {
  labels: Readonly<Record<string, string>>;
  /** What readers can hide besides the usual, or what starts hidden. Pages mark it with `data-<mark>`. */
  filters: { name: string; mark: string; isOff: boolean }[];
}

/** A page cannot fetch from file://, so data comes as a script that sets a global. */
export function dataScript(name: string, json: string): string {
  return `self[${JSON.stringify(`tsdoc-gen:${name}`)}] = ${json};\n`;
}
