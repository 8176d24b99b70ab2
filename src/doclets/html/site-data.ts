/**
 * The shapes that the doclet writes and the browser script reads. URLs start at the top of the site.
 * @module
 */
export type NavigationNode = [text: string, url: string, kind: string, children?: NavigationNode[]];

export type SearchEntry = [
  name: string,
  owner: string,
  module: string,
  kind: string,
  url: string,
  summary: string,
  badges: string,
];

/** Each key is written as `<key>.js`, a script that sets the global `tsdoc-gen:<key>`. */
export interface SiteData {
  navigation: NavigationNode[];
  "search-index": SearchEntry[];
  /** The signatures that previews show, in the order of the search index. */
  signatures: string[];
}
