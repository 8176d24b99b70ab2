/** How much is documented. Each level includes the ones before it. */
export type Visibility = "public" | "protected" | "package" | "private";

/** What a run does. Each option is also a key of the configuration file, and has a flag. */
export interface Options {
  /** The directory that relative paths start from. Defaults to the process's. */
  cwd?: string;
  /** Directories, files, globs, dotted package names or `api.json` files. Defaults to package.json's entry points. */
  inputs?: string[];
  /** The configuration file, which may be TypeDoc's or JSDoc's. Defaults to `tsdoc-gen.json`, else the `tsdoc-gen` key of package.json. */
  config?: string;
  /** The directories that package names and page paths start from. */
  sourcepath?: string[];
  /** Packages to read with all the packages below them. */
  subpackages?: string[];
  /** Packages, paths or globs to leave out. */
  exclude?: string[];
  /** Paths or globs whose declarations are left out, even if another file exports them. */
  hide?: string[];
  /** Categories whose declarations are left out. */
  hideCategory?: string[];
  /** The packages of a monorepo, by folder, in place of its workspaces. Each may have options of its own. */
  packages?: Record<string, PackageOptions>;
  /** The compiler's configuration. Defaults to the nearest tsconfig.json. */
  tsconfig?: string;
  /** The encoding of files that do not declare their own. */
  encoding?: string;
  /** How much is documented. Defaults to `protected`. */
  visibility?: Visibility;
  /** The HTML or Markdown file that describes the project. */
  overview?: string;
  /** Folders, files or globs of Markdown to publish as guides. */
  guides?: string[];
  /** The folder in which a relative link is looked for if it leads nowhere from its own file. */
  basePath?: string;
  /** Leaves the README off the front page. */
  noReadme?: boolean;
  /** Files or packages that change the model before it is resolved, in order. */
  plugin?: string[];
  /** Leaves out what has no comment. */
  onlyDocumented?: boolean;
  /** Includes `@author` tags. */
  author?: boolean;
  /** Includes `@version` tags. */
  version?: boolean;
  /** Lists where each type is used. */
  use?: boolean;
  /** Adds a page for each source file. */
  linksource?: boolean;
  /** Leaves out what is deprecated. */
  nodeprecated?: boolean;
  /** Custom tags, each as `name:places:heading`, `name:badge`, or for an inline tag `name:text` or `name:link`. */
  tag?: string[];
  /** The URLs or directories of other sites to link to. */
  link?: string[];
  /** Other sites to link to, each as its URL and a directory that holds a copy of its inventory. */
  linkoffline?: [url: string, directory: string][];
  /** Addresses for the names of other packages, each after `package!Name`, or after `package` for all of its names. */
  linkName?: [name: string, url: string][];
  /** The address of a source line, with `{path}` and `{line}`. Defaults to one from package.json's `repository`. */
  sourceUrl?: string;
  /** Where to write. Defaults to `docs`. */
  outDir?: string;
  /** The formats to write: `html`, `json`, `markdown`, a docs framework such as `vitepress`, or the path or package name of a doclet. Defaults to `html`. */
  doclet?: string[];
  /** The folder at which a docs framework's pages start. By default it is looked for above `outDir`. */
  docsRoot?: string;
  /** For `typedoc-redirects`: the folder, from each package's, at which TypeDoc's names of modules start. */
  redirectBase?: string;
  /** For `typedoc-redirects`: whether TypeDoc made a module of a lone entry point. By default it did if there are guides. */
  redirectLoneModule?: boolean;
  /** Overwrites files that an earlier run did not write. */
  force?: boolean;
  /** The overview's heading, as HTML. */
  doctitle?: string;
  /** The site's name in the browser's title bar. */
  windowtitle?: string;
  /** HTML for the navigation bar. */
  header?: string;
  /** HTML for the top of each page. */
  top?: string;
  /** HTML for the bottom of each page. */
  bottom?: string;
  /** Groups of packages in the overview, each as a heading and colon-separated patterns. */
  group?: [heading: string, patterns: string][];
  /** The order of categories. `*` stands for those that are not named, and `Other` for what has none. */
  categoryOrder?: string[];
  /** Leaves out the A to Z index. */
  noindex?: boolean;
  /** Leaves out the class tree. */
  notree?: boolean;
  /** The image that browsers show in a page's tab. */
  favicon?: string;
  /** The image before the site's name in the navigation bar. */
  logo?: string;
  /** More links for the navigation bar. A relative URL starts at the top of the site. */
  navLink?: [text: string, url: string][];
  /** Stylesheets to load after the built-in one. */
  addStylesheet?: string[];
  /** Files or URLs of scripts that every page loads. */
  addScript?: string[];
  /** Badges by which readers can hide members, each as a tag's name. With `:off` after it, those start hidden. */
  readerFilter?: string[];
  /** The order of members on a page. Defaults to `alphabetical`. */
  memberOrder?: "alphabetical" | "source";
  /** The language of the pages' own words: `en`, `de`, `ja`, `zh`, or a JSON file of them. */
  locale?: string;
  /** A directory of templates that replace the built-in ones of the same name. */
  templates?: string;
  /** Where the site will be hosted, for a sitemap, canonical links and a 404 page. */
  baseUrl?: string;
  /** An earlier release, to list what has changed since: its tarball, its folder or its `api.json`. */
  compare?: string;
  /** Fails on a breaking change that the version in package.json does not allow. */
  checkVersion?: boolean;
  /** The breaking changes that may pass, each with the reason. */
  acceptChange?: [name: string, reason: string][];
  /** Writes to a folder of `outDir` that is named after the version, and keeps the other versions there. */
  versioned?: boolean;
  /** Reports and writes nothing. */
  check?: boolean;
  /** Groups and codes to switch on, or with a leading `-` off, as in `["all", "-missing"]`. */
  doclint?: string[];
  /** Measures how much is documented, and fails below this percentage. */
  coverage?: number;
  /** Type-checks the code in comments. */
  checkExamples?: boolean;
  /** Runs the code in comments, and with it the project's, and compares the results that it states. */
  runExamples?: boolean;
  /** A module whose exports every example may use without an import. */
  examplePrelude?: string;
  /** Makes warnings fail the run. */
  werror?: boolean;
}

/** The options that may differ between the packages of one run. Their paths start at the package's folder. */
export type PackageOptions = Pick<
  Options,
  | "inputs"
  | "exclude"
  | "hide"
  | "hideCategory"
  | "tsconfig"
  | "visibility"
  | "onlyDocumented"
  | "overview"
  | "noReadme"
  | "basePath"
  | "sourceUrl"
>;

/** Options that only the command has, since `generate` neither prints nor stays alive. */
export interface CommandOptions extends Options {
  maxwarns?: number;
  diagnostics?: "text" | "json" | "github";
  quiet?: boolean;
  verbose?: boolean;
  watch?: boolean;
  serve?: number;
  help?: boolean;
  printConfig?: boolean;
  printVersion?: boolean;
}

/** The options merged with the configuration file and the defaults. Their paths are absolute. */
export type Settings = CommandOptions &
  Required<Pick<Options, "cwd" | "inputs" | "outDir" | "visibility" | "doclet">>;
