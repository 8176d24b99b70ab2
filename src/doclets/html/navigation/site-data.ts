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

/** One of several overloads. */
export type OverloadPreview = [url: string, code: string, summary: string, isDeprecated: 0 | 1];

/** A signature, for the search by type. `url` is given for an overload. */
export type TypeEntry = [index: number, takes: string, gives: string, url?: string];

/** Each key is written as `<key>.js`, a script that sets the global `tsdoc-gen:<key>`. */
export interface SiteData {
  navigation: NavigationNode[];
  "search-index": SearchEntry[];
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
