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

/** Each is a script of that name, which sets the global `tsdoc-gen:<name>`. */
export interface SiteData {
  navigation: NavigationNode[];
  "search-index": SearchEntry[];
  /** For previews, in the order of the search index. */
  signatures: string[];
}
