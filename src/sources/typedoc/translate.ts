/**
 * What each of TypeDoc's options means here.
 * @module
 */
import { basename, dirname } from "node:path";
import { hasRole, meaningOfTag, usualTagName } from "../../model/tags.ts";
import type { Layer } from "../../options/settings.ts";
import type { CommandOptions } from "../../options/types.ts";
import { validate } from "../../options/validate.ts";
import { Failure, type Report } from "../../support/diagnostic.ts";
import { escapeHtml } from "../../support/html.ts";
import { SILENTLY } from "../decode.ts";
import { isObject, type JsonObject } from "../json.ts";
import { readPackageJson, stringField } from "../packages/package-json.ts";
import { inputsOf, joinPackages, strings } from "./entry-points.ts";
import { readTypeDocConfig } from "./read.ts";

/** Gives our options for a value, or nothing if that has no twin. `all` is the whole configuration. */
type Translation = (
  value: unknown,
  all: JsonObject,
  manifest: JsonObject | undefined,
) => Record<string, unknown> | undefined;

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

const tags =
  (places: string): Translation =>
  (value) => ({
    tag: strings(value)
      .map((name) => name.replace(/^@/, ""))
      .filter((name) => (places === "X" ? !hasRole(name, "directive") : !meaningOfTag(usualTagName(name))))
      .map((name) => `${name}:${places}`),
  });

const links: Translation = (value) => (isObject(value) ? { navLink: Object.entries(value) } : undefined);

const title: Translation = (_, { name, includeVersion }, manifest) => {
  const version = includeVersion === true ? stringField(manifest, "version") : undefined;
  return typeof name === "string" ? { doctitle: escapeHtml(version ? `${name} ${version}` : name) } : {};
};

const MARKDOWN_PLUGIN =
  /^(?:typedoc-plugin-markdown|typedoc-(?:github-wiki|gitlab-wiki|vitepress)-theme|typedoc-docusaurus-theme)$/;
const BUILT_IN_PLUGIN =
  /^(?:none|typedoc-plugin-(?:mdn-links|missing-exports|rename-defaults|include-example|mermaid|katex|zod|valibot|dt-links|coverage))$/;

const TRANSLATIONS: Record<string, Translation> = {
  entryPoints: (value, all) =>
    all.entryPointStrategy === "merge"
      ? undefined
      : {
          inputs: inputsOf(all),
          exclude: strings(value).flatMap((each) => (each.startsWith("!") ? each.slice(1) : [])),
        },
  entryPointStrategy: (value) => (/^(?:resolve|expand)$/i.test(String(value)) ? {} : undefined),
  exclude: (value) =>
    strings(value).some((each) => each.startsWith("!")) ? undefined : { hide: strings(value) },
  externalPattern: (value, { excludeExternals }) => ({
    hide: excludeExternals === true ? strings(value).filter((each) => !each.includes("node_modules")) : [],
  }),
  tsconfig: as("tsconfig"),
  projectDocuments: (value) => ({ guides: strings(value) }),
  readme: (value) => (value === "none" ? { noReadme: true } : { overview: value }),
  name: title,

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
  excludeCategories: only(),

  categoryOrder: (value, { defaultCategory }) => ({
    categoryOrder: strings(value).map((name) => (name === defaultCategory ? "Other" : name)),
  }),
  groupOrder: (value) => ({ categoryOrder: strings(value) }),
  defaultCategory: only("Other"),
  sort: only(
    "kind",
    "alphabetical",
    "alphabetical-ignoring-documents",
    "enum-member-source-order",
    "documents-first",
  ),

  navigationLinks: links,
  sidebarLinks: links,
  customCss: (value) => ({ addStylesheet: [value] }),
  favicon: (value) => (/^https?:/.test(String(value)) ? undefined : { favicon: value }),
  customFooterHtml: as("bottom"),
  hostedBaseUrl: as("baseUrl"),
  theme: only("default", "markdown"),
  router: only("kind"),
  lang: only("en"),

  disableSources: when({ sourceUrl: "" }),
  sourceLinkTemplate: (value, { gitRevision, disableSources }) =>
    disableSources === true
      ? {}
      : {
          sourceUrl: String(value)
            .replaceAll("{gitRevision}", strings(gitRevision)[0] ?? "HEAD")
            .replaceAll("{gitRevision:short}", "HEAD"),
        },
  gitRevision: (_, { sourceLinkTemplate }) => (sourceLinkTemplate === undefined ? undefined : {}),
  externalSymbolLinkMappings: (value) => ({
    linkName: Object.entries(isObject(value) ? value : {}).flatMap(([from, names]) =>
      Object.entries(isObject(names) ? names : {})
        .filter(([, url]) => url !== "#")
        .map(([name, url]) => {
          const home = from === "typescript" ? "global" : from.replace(/^@types\//, "");
          return [name === "*" ? home : `${home}!${name}`, url];
        }),
    ),
  }),

  blockTags: tags("a"),
  modifierTags: tags("badge"),
  inlineTags: tags("text"),
  excludeTags: tags("X"),
  notRenderedTags: tags("X"),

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
  watch: only(false),
};

/** Options that change nothing that a reader would miss, or that ask for what is always done. */
const NEEDLESS = (
  "$schema includeVersion skipErrorChecking logLevel excludeExternals hideGenerator githubPages cleanOutputDir " +
  "cacheBust pretty disableGit gitRemote sourceLinkExternal markdownLinkExternal categorizeByGroup navigation visibilityFilters " +
  "searchInDocuments intentionallyNotExported jsDocCompatibility useTsLinkResolution preserveWatchOutput highlightLanguages " +
  "ignoredHighlightLanguages customFooterHtmlDisableWrapper suppressCommentWarningsInDeclarationFiles sortEntryPoints"
).split(" ");

/** Reads TypeDoc's configuration as options of ours. What has no twin is named in a note. */
export async function translateConfig(
  file: string,
  cwd: string,
  report: Report,
  notes: string[],
): Promise<Layer> {
  const written = await readTypeDocConfig(file, report);
  const isMonorepo = /^packages$/i.test(String(written.entryPointStrategy));
  const { config, differing, unlisted } = isMonorepo
    ? await joinPackages(written, cwd, report)
    : { config: written, differing: [], unlisted: [] };
  const { plugin, ...rest } = config;
  const manifest = readPackageJson(cwd, SILENTLY);
  // TypeDoc always shows these two tags.
  const options: Record<string, unknown> = {
    author: true,
    version: true,
    ...(unlisted.length > 0 && { exclude: unlisted }),
  };
  const left = differing
    .filter((key) => !NEEDLESS.includes(key))
    .map((key) => `${key} (the packages differ)`);
  for (const [key, value] of Object.entries(rest)) {
    if (NEEDLESS.includes(key) || value === undefined) continue;
    const twin = checked(
      Object.hasOwn(TRANSLATIONS, key) ? TRANSLATIONS[key]!(value, config, manifest) : undefined,
      file,
    );
    if (!twin) left.push(key);
    for (const [name, each] of Object.entries(twin ?? {})) {
      if (!Array.isArray(each)) options[name] = each;
      else if (each.length > 0)
        options[name] = [...((options[name] as unknown[] | undefined) ?? []), ...each];
    }
  }

  const plugins = strings(plugin);
  left.push(
    ...plugins
      .filter((name) => !MARKDOWN_PLUGIN.test(name) && !BUILT_IN_PLUGIN.test(name))
      .map((name) => `the plugin ${name}`),
  );
  if (plugins.includes("typedoc-plugin-coverage")) options.coverage = 0;
  // `out` is for the pages, which are Markdown with that plugin.
  const pages = plugins.some((name) => MARKDOWN_PLUGIN.test(name)) ? "markdown" : "html";
  if (config.out !== undefined || !options.doclet)
    options.doclet = [...new Set([pages, ...strings(options.doclet)])];
  if (left.length > 0)
    notes.push(`these settings of ${basename(file)} have no twin here, and are not used: ${left.join(", ")}`);
  return { options, directory: cwd };
}

/** A value that our option would refuse has no twin either. */
function checked(options: Record<string, unknown> | undefined, file: string): CommandOptions | undefined {
  try {
    return options && validate(options, { file });
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
