/**
 * What each of TypeDoc's options means here.
 * @module
 */
import { dirname } from "node:path";
import { hasRole, meaningOfTag, usualTagName } from "../../model/tags.ts";
import type { CommandOptions } from "../../options/types.ts";
import { isObject } from "../../support/collections.ts";
import { escapeHtml } from "../../support/html.ts";
import { MARKDOWN_EXTENSION, relativePath } from "../../support/paths.ts";
import { importedName } from "../../support/specifiers.ts";
import { isDirectory } from "../disk.ts";
import { glob } from "../glob.ts";
import { type JsonObject, strings } from "../json.ts";
import { type NpmPackage, stringField } from "../packages/manifest.ts";

/** Gives our options for a value, or nothing if that has no twin. `all` is the whole configuration of a package. */
type Translation = (value: unknown, all: JsonObject, own: NpmPackage) => Record<string, unknown> | undefined;

/** For an option that is read together with another, or in another file of this folder. */
const heeded: Translation = () => ({});

/** For an option whose only twin is what is done anyway. */
const only =
  (...usual: unknown[]): Translation =>
  (value) =>
    [value].flat().every((each) => usual.includes(each)) ? {} : undefined;

const as =
  (key: keyof CommandOptions): Translation =>
  (value) => ({ [key]: value });

const when =
  (options: CommandOptions): Translation =>
  (value) =>
    value === true ? { ...options } : {};

/** `isWanted` is asked about each tag that is built in. */
const tags =
  (places: string, isWanted: (name: string) => boolean = () => false): Translation =>
  (value) => ({
    tag: strings(value)
      .map((name) => name.replace(/^@/, ""))
      .filter((name) => !meaningOfTag(usualTagName(name)) || isWanted(usualTagName(name)))
      .map((name) => `${name}:${places}`),
  });

const links: Translation = (value) => (isObject(value) ? { navLink: Object.entries(value) } : undefined);

const title: Translation = (_, { name, includeVersion }, { manifest }) => {
  const version = includeVersion === true ? stringField(manifest, "version") : undefined;
  return typeof name === "string" ? { doctitle: escapeHtml(version ? `${name} ${version}` : name) } : {};
};

/** The doclet for each plugin that writes Markdown. A theme comes before the plugin that it builds on. */
export const PLUGIN_DOCLETS = new Map([
  ["typedoc-vitepress-theme", "vitepress"],
  ["typedoc-docusaurus-theme", "docusaurus"],
  ["docusaurus-plugin-typedoc", "docusaurus"],
  ["starlight-typedoc", "starlight"],
  ["typedoc-github-wiki-theme", "github-wiki"],
  ["typedoc-plugin-markdown", "markdown"],
]);

/** The plugins whose work is done here too. */
export const BUILT_IN_PLUGIN =
  /^(?:none|typedoc-plugin-(?:mdn-links|missing-exports|rename-defaults|include-example|mermaid|katex|zod|valibot|coverage))$/;

export const TRANSLATIONS: Record<string, Translation> = {
  $schema: heeded,
  entryPoints: (value, { entryPointStrategy }) =>
    entryPointStrategy === "merge"
      ? undefined
      : { exclude: strings(value).flatMap((each) => (each.startsWith("!") ? each.slice(1) : [])) },
  entryPointStrategy: (value) => (/^(?:resolve|expand|packages)$/i.test(String(value)) ? {} : undefined),
  alwaysCreateEntryPointModule: as("redirectLoneModule"),
  exclude: (value) => ({ hide: strings(value) }),
  externalPattern: heeded,
  excludeExternals: (value, { externalPattern = "**/node_modules/**" }) => ({
    hide: value === true ? strings(externalPattern) : [],
  }),
  basePath: (value, { displayBasePath = value }, { directory }) => ({
    basePath: value,
    redirectBase: relativePath(directory, String(displayBasePath)) || ".",
  }),
  displayBasePath: (value, _, { directory }) => ({
    redirectBase: relativePath(directory, String(value)) || ".",
  }),
  tsconfig: as("tsconfig"),
  docsRoot: as("docsRoot"),
  // TypeDoc goes on when a pattern matches nothing.
  projectDocuments: (value, _, { directory }) => ({
    guides: strings(value).filter((pattern) =>
      glob(pattern, directory, { withFolders: true }).some(
        (path) => MARKDOWN_EXTENSION.test(path) || isDirectory(path),
      ),
    ),
  }),
  readme: (value) => (value === "none" ? { noReadme: true } : { overview: value }),
  name: title,
  includeVersion: heeded,

  out: as("outDir"),
  html: (value) => ({ outDir: value, doclet: ["html"] }),
  markdown: (value, { html }) => ({ doclet: ["markdown"], ...(html === undefined && { outDir: value }) }),
  // The model is written as api.json beside the pages, in a format of its own.
  json: (value, { out, html, markdown }) => ({
    doclet: ["json"],
    ...((out ?? html ?? markdown) === undefined && { outDir: dirname(String(value)) }),
  }),
  emit: (value) => (value === "none" ? { check: true } : {}),

  excludeProtected: when({ visibility: "public" }),
  excludeNotDocumented: when({ onlyDocumented: true }),
  excludePrivate: only(true),
  excludePrivateClassFields: only(true),
  excludeInternal: only(true),
  excludeReferences: only(false),
  excludeCategories: (value) => ({ hideCategory: strings(value) }),

  categoryOrder: (value, { defaultCategory }) => ({
    categoryOrder: strings(value).map((name) => (name === defaultCategory ? "Other" : name)),
  }),
  groupOrder: (value) => ({ categoryOrder: strings(value) }),
  defaultCategory: only("Other"),
  // The first rule that is not about kinds decides.
  sort: (value) => {
    const rule = strings(value).find(
      (each) => !/^(?:kind|documents-first|enum-member-source-order)$/.test(each),
    );
    if (rule === "source-order") return { memberOrder: "source" };
    return rule === undefined || rule.startsWith("alphabetical") ? {} : undefined;
  },
  visibilityFilters: (value) => ({
    readerFilter: Object.entries(isObject(value) ? value : {}).flatMap(([name, isShown]) => {
      const hasTwin =
        name.startsWith("@") || ((name === "protected" || name === "inherited") && isShown === false);
      return hasTwin ? `${name.replace(/^@/, "")}${isShown === false ? ":off" : ""}` : [];
    }),
  }),

  customJs: (value) => ({ addScript: [value] }),
  navigationLinks: links,
  sidebarLinks: links,
  customCss: (value) => ({ addStylesheet: [value] }),
  favicon: (value) => (/^https?:/.test(String(value)) ? undefined : { favicon: value }),
  customFooterHtml: as("bottom"),
  hostedBaseUrl: as("baseUrl"),
  theme: only("default", "markdown"),
  router: only("kind"),
  lang: (value) => (value === "en" ? {} : { locale: value }),

  disableSources: heeded,
  disableGit: heeded,
  sourceLinkTemplate: heeded,
  gitRevision: heeded,
  externalSymbolLinkMappings: (value) => ({
    linkName: Object.entries(isObject(value) ? value : {}).flatMap(([from, names]) =>
      Object.entries(isObject(names) ? names : {})
        .filter(([, url]) => url !== "#")
        .map(([name, url]) => {
          const home = from === "typescript" ? "global" : importedName(from);
          return [name === "*" ? home : `${home}!${name}`, url];
        }),
    ),
  }),

  blockTags: tags("a"),
  modifierTags: tags("badge"),
  inlineTags: tags("text"),
  excludeTags: tags("X", (name) => !hasRole(name, "directive")),
  // Such a tag keeps its meaning, and loses only its section or its badge.
  notRenderedTags: tags("X", (name) => name === "remarks" || hasRole(name, "section", "status")),

  validation: (value) => {
    const { invalidLink, notDocumented } = isObject(value)
      ? value
      : { invalidLink: value, notDocumented: value };
    return {
      doclint: [
        ...(invalidLink === false ? ["-unresolved-link", "-ambiguous-link"] : []),
        ...(notDocumented === true ? ["missing"] : []),
      ],
    };
  },
  treatWarningsAsErrors: when({ werror: true }),
  treatValidationWarningsAsErrors: when({ werror: true }),

  // What follows is always done here.
  watch: only(false),
  skipErrorChecking: only(true),
  hideGenerator: only(true),
  githubPages: only(true),
  cleanOutputDir: only(true),
  searchInDocuments: only(true),
  useTsLinkResolution: only(true),
  customFooterHtmlDisableWrapper: only(true),
  sortEntryPoints: only(true),
  sourceLinkExternal: only(false),
  markdownLinkExternal: only(false),
  cacheBust: only(false),
  commentStyle: only("jsdoc"),
};
