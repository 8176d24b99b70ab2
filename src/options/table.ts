import type { CommandOptions, PackageOptions } from "./types.ts";

/** One option. Argument parsing, the configuration file, its schema, `--help` and the manual all come from these. */
export interface Option {
  key: keyof CommandOptions;
  /** The flag as `--help` shows it. It is accepted with one dash or two. */
  flag: string;
  aliases?: string[];
  /** A `list` or `pairs` may be repeated; `keywords` is a list after a colon. */
  type: "boolean" | "string" | "number" | "list" | "pairs" | "keywords" | "packages";
  /** The names of its values in `--help`. */
  value?: string;
  /** What the flag means when it is given no value. */
  bare?: string | number;
  choices?: readonly string[];
  range?: readonly [number, number];
  /** Its values are paths, relative to the configuration file if they are written there. */
  path?: true;
  /** The option is refused in a configuration file. */
  commandOnly?: true;
  help: string;
}

const LEVELS = ["public", "protected", "package", "private"];

function level(name: string, help: string): Option {
  return { key: "visibility", flag: `-${name}`, type: "string", bare: name, choices: LEVELS, help };
}

// prettier-ignore
export const SECTIONS: Readonly<Record<string, readonly Option[]>> = {
  Input: [
    { key: "sourcepath", flag: "-sourcepath", aliases: ["source-path"], type: "list", value: "DIR", path: true, help: "Where package names and page paths start" },
    { key: "subpackages", flag: "-subpackages", type: "list", value: "A:B", help: "Read these packages and all below them" },
    { key: "exclude", flag: "-exclude", type: "list", value: "A:B", help: "Leave out these packages, paths or globs" },
    { key: "hide", flag: "--hide", type: "list", value: "GLOB", help: "Leave out these files, even if re-exported" },
    { key: "hideCategory", flag: "--hide-category", type: "list", value: "NAME", help: "Leave out what has this @category" },
    { key: "tsconfig", flag: "--tsconfig", type: "string", value: "FILE", path: true, help: "Compiler settings (default: the nearest)" },
    { key: "config", flag: "--config", type: "string", value: "FILE", path: true, commandOnly: true, help: "tsdoc-gen.json, or TypeDoc's or JSDoc's file" },
    { key: "encoding", flag: "-encoding", type: "string", value: "NAME", help: "Encoding of files that declare none" },
    { key: "overview", flag: "-overview", type: "string", value: "FILE", path: true, help: "HTML or Markdown for the front page" },
    { key: "guides", flag: "--guides", type: "list", value: "PATH", path: true, help: "Add Markdown folders, files or globs as guides" },
    { key: "basePath", flag: "--base-path", type: "string", value: "DIR", path: true, help: "Also look for relative links from here" },
    { key: "noReadme", flag: "--no-readme", type: "boolean", help: "Leave the README off the front page" },
  ],
  Content: [
    level("public", "Document exports and their public members"),
    level("protected", "Also protected members (default)"),
    level("package", "Also what is not exported"),
    level("private", "Also private and @internal members"),
    { key: "author", flag: "-author", type: "boolean", help: "Include @author" },
    { key: "version", flag: "-version", type: "boolean", help: "Include @version" },
    { key: "use", flag: "-use", type: "boolean", help: "List where each type is used" },
    { key: "linksource", flag: "-linksource", type: "boolean", help: "Add a page for each source file" },
    { key: "nodeprecated", flag: "-nodeprecated", type: "boolean", help: "Leave out what is deprecated" },
    { key: "onlyDocumented", flag: "--only-documented", type: "boolean", help: "Leave out what has no comment" },
    { key: "tag", flag: "-tag", type: "list", value: "NAME:a:HEADING", help: "Declare a custom tag; NAME:X hides it" },
    { key: "plugin", flag: "--plugin", type: "list", value: "FILE|PACKAGE", help: "Change the model with this module" },
    { key: "link", flag: "-link", type: "list", value: "URL|DIR", help: "Link to another tsdoc-gen site" },
    { key: "linkoffline", flag: "-linkoffline", type: "pairs", value: "URL DIR", help: "The same, with its inventory read from DIR" },
    { key: "linkName", flag: "--link-name", type: "pairs", value: "PKG!NAME URL", help: "Link a name of another package" },
    { key: "sourceUrl", flag: "--source-url", type: "string", value: "PATTERN", help: "Link to sources; use {path} and {line}" },
  ],
  Output: [
    { key: "outDir", flag: "-d", aliases: ["out-dir"], type: "string", value: "DIR", path: true, help: "Where to write (default: docs)" },
    { key: "doclet", flag: "-doclet", type: "list", value: "NAME", help: "html (default), markdown, vitepress, json, …" },
    { key: "docsRoot", flag: "--docs-root", type: "string", value: "DIR", path: true, help: "Where a docs framework's pages start" },
    { key: "force", flag: "--force", type: "boolean", help: "Overwrite files that it did not write" },
    { key: "watch", flag: "--watch", type: "boolean", commandOnly: true, help: "Build again on every change" },
    { key: "serve", flag: "--serve", type: "number", value: "[PORT]", bare: 8080, range: [0, 65535], commandOnly: true, help: "Watch, and preview on 127.0.0.1 (8080)" },
  ],
  Pages: [
    { key: "doctitle", flag: "-doctitle", type: "string", value: "HTML", help: "Heading of the overview" },
    { key: "windowtitle", flag: "-windowtitle", type: "string", value: "TEXT", help: "Name in the site's bar and page titles" },
    { key: "header", flag: "-header", type: "string", value: "HTML", help: "Add to the navigation bar" },
    { key: "top", flag: "-top", type: "string", value: "HTML", help: "Add above each page" },
    { key: "bottom", flag: "-bottom", type: "string", value: "HTML", help: "Add below each page" },
    { key: "group", flag: "-group", type: "pairs", value: "HEADING A*:B", help: "Group packages in the overview" },
    { key: "categoryOrder", flag: "--category-order", type: "list", value: "NAME", help: "Put this category next; * is the rest" },
    { key: "noindex", flag: "-noindex", type: "boolean", help: "Leave out the A to Z index" },
    { key: "notree", flag: "-notree", type: "boolean", help: "Leave out the class tree" },
    { key: "favicon", flag: "--favicon", type: "string", value: "FILE", path: true, help: "Icon for the browser's tab" },
    { key: "logo", flag: "--logo", type: "string", value: "FILE", path: true, help: "Image before the name in the bar" },
    { key: "navLink", flag: "--nav-link", type: "pairs", value: "TEXT URL", help: "Add a link to the bar" },
    { key: "addStylesheet", flag: "--add-stylesheet", type: "list", value: "FILE", path: true, help: "Load this stylesheet too" },
    { key: "addScript", flag: "--add-script", type: "list", value: "FILE|URL", help: "Load this script on every page" },
    { key: "readerFilter", flag: "--reader-filter", type: "list", value: "TAG[:off]", help: "Let readers hide what has this badge" },
    { key: "memberOrder", flag: "--member-order", type: "string", value: "ORDER", choices: ["alphabetical", "source"], help: "alphabetical (default) or source" },
    { key: "locale", flag: "-locale", type: "string", value: "LANG|FILE", help: "Language of the pages: en, de, ja or zh" },
    { key: "templates", flag: "--templates", type: "string", value: "DIR", path: true, help: "Replace some of the templates" },
    { key: "baseUrl", flag: "--base-url", type: "string", value: "URL", help: "Add a sitemap, canonical links, a 404 page" },
  ],
  Releases: [
    { key: "compare", flag: "--compare", type: "string", value: "RELEASE", path: true, help: "List the changes since a tarball, folder or api.json" },
    { key: "checkVersion", flag: "--check-version", type: "boolean", help: "Fail if the version hides a breaking change" },
    { key: "acceptChange", flag: "--accept-change", type: "pairs", value: "NAME WHY", help: "Let a breaking change pass" },
    { key: "versioned", flag: "--versioned", type: "boolean", help: "Write to DIR/VERSION, beside other versions" },
  ],
  Checks: [
    { key: "check", flag: "--check", type: "boolean", help: "Report, and write nothing" },
    { key: "doclint", flag: "-Xdoclint", type: "keywords", value: "all,-missing", bare: "all", help: "Switch groups and codes of warnings" },
    { key: "coverage", flag: "--coverage", type: "number", value: "[MIN]", bare: 0, range: [0, 100], help: "Measure coverage; fail below MIN percent" },
    { key: "checkExamples", flag: "--check-examples", type: "boolean", help: "Type-check the code in comments" },
    { key: "runExamples", flag: "--run-examples", type: "boolean", help: "Run that code, and compare its results" },
    { key: "examplePrelude", flag: "--example-prelude", type: "string", value: "FILE", path: true, help: "A module whose exports every example may use" },
    { key: "werror", flag: "-Werror", type: "boolean", help: "Fail on warnings" },
  ],
  Messages: [
    { key: "maxwarns", flag: "-Xmaxwarns", type: "number", value: "N", range: [0, Number.MAX_SAFE_INTEGER], help: "Print at most N warnings (default: 100)" },
    { key: "diagnostics", flag: "--diagnostics", type: "string", value: "FORMAT", choices: ["text", "json", "github"], help: "text (default), json or github" },
    { key: "quiet", flag: "-quiet", type: "boolean", help: "Print only warnings and errors" },
    { key: "verbose", flag: "-verbose", type: "boolean", help: "Print stage times and stack traces" },
    { key: "printConfig", flag: "--print-config", type: "boolean", commandOnly: true, help: "Print the settings as a tsdoc-gen.json" },
    { key: "help", flag: "--help", aliases: ["h", "?"], type: "boolean", commandOnly: true, help: "Print this text" },
    { key: "printVersion", flag: "--version", type: "boolean", commandOnly: true, help: "Print the version of tsdoc-gen" },
  ],
};

export const OPTIONS: readonly Option[] = Object.values(SECTIONS).flat();

/** Every key of the options. Those without a flag are for the configuration file, or are the command's arguments. */
// prettier-ignore
export const KEYS: readonly Option[] = [
  { key: "inputs", flag: "", type: "list", help: "Directories, files, globs, dotted package names or api.json files" },
  { key: "packages", flag: "", type: "packages", help: "The packages of a monorepo by folder, each with options of its own" },
  ...OPTIONS,
  { key: "redirectBase", flag: "", type: "string", help: "The folder at which TypeDoc's names of modules start" },
  { key: "redirectLoneModule", flag: "", type: "boolean", help: "Whether TypeDoc made a module of a lone entry point" },
];

/** The keys that each of `packages` may have. */
export const PACKAGE_KEYS: readonly string[] = [
  "inputs",
  "exclude",
  "hide",
  "hideCategory",
  "tsconfig",
  "visibility",
  "onlyDocumented",
  "overview",
  "noReadme",
  "basePath",
  "sourceUrl",
] satisfies (keyof PackageOptions)[];

/** Javadoc's flags that ask for what this tool always does. They are accepted, and do nothing. */
export const ALWAYS_ON: readonly string[] = [
  "notimestamp",
  "docfilessubdirs",
  "breakiterator",
  "html5",
  "splitindex",
  "no-frames",
];

export const JAVA_ONLY: readonly string[] = (
  "class-path classpath cp bootclasspath extdirs system release source enable-preview module module-path p " +
  "module-source-path upgrade-module-path add-modules limit-modules expand-requires show-module-contents " +
  "add-exports add-reads patch-module javafx serialwarn docletpath taglet tagletpath"
).split(" ");

/** Javadoc's flags that this tool does not support, each with advice on what to do instead. */
export const UNSUPPORTED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    stylesheetfile: "use --add-stylesheet",
    "main-stylesheet": "use --add-stylesheet",
    footer: "use -bottom",
    helpfile: "replace help.hbs with --templates",
    charset: "pages are always UTF-8",
    docencoding: "pages are always UTF-8",
    "allow-script-in-comments": "scripts never reach a page",
    since: "every @since is listed",
    nosince: "use -tag since:X",
    nohelp: "replace help.hbs with --templates",
    nonavbar: "replace header.hbs with --templates",
    nodeprecatedlist: "use -nodeprecated, which also leaves out what is deprecated",
    noqualifier: "types are shown as the source writes them",
    "show-members": "use -public, -protected, -package or -private",
    "show-types": "use -public, -protected, -package or -private",
    "snippet-path": "snippets are found beside the comment, in snippet-files there, and from the source root",
  }),
);
