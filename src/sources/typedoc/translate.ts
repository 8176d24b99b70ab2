/**
 * Turns TypeDoc's configuration into options of ours.
 * @module
 */
import { basename } from "node:path";
import type { Layer } from "../../options/settings.ts";
import { PACKAGE_KEYS } from "../../options/table.ts";
import { validate } from "../../options/validate.ts";
import { isObject } from "../../support/collections.ts";
import { Failure } from "../../support/diagnostic.ts";
import { relativePath, toPosix } from "../../support/paths.ts";
import { type ConfigHost, noteUnused } from "../config-file.ts";
import { SILENTLY } from "../decode.ts";
import { type JsonObject, strings } from "../json.ts";
import { readPackage } from "../packages/manifest.ts";
import { hasStrategy, inputsOf, packageFolders } from "./entry-points.ts";
import { readTypeDocConfig, withAbsolutePaths } from "./read.ts";
import { sourceUrlFor } from "./source-links.ts";
import { BUILT_IN_PLUGIN, PLUGIN_DOCLETS, TRANSLATIONS } from "./table.ts";

type Options = Record<string, unknown>;

interface Job extends ConfigHost {
  file: string;
  cwd: string;
  /** Receives the names of the settings that have no effect. */
  unused: string[];
}

/** What only the configuration of the whole site can say. In that of a package, TypeDoc passes over it too. */
const OF_THE_SITE = ["out", "html", "markdown", "json", "emit", "plugin", "includeVersion"];

/** Reads the configuration that a file belongs to. What has no twin is named in a note. */
export async function translateConfig(file: string, cwd: string, host: ConfigHost): Promise<Layer> {
  const job: Job = { report: host.report, toolchain: host.toolchain, file, cwd, unused: [] };
  const { plugin, packageOptions, ...config } = await readTypeDocConfig(cwd, file, host.report);
  const options = hasStrategy(config, "packages")
    ? await translateMonorepo(config, isObject(packageOptions) ? packageOptions : {}, job)
    : await translateProject(config, cwd, job);
  if (packageOptions !== undefined && !options.packages) job.unused.push("packageOptions");

  const plugins = strings(plugin);
  job.unused.push(
    ...plugins
      .filter((name) => !BUILT_IN_PLUGIN.test(name) && !PLUGIN_DOCLETS.has(name))
      .map((name) => `the plugin ${name}`),
  );
  if (plugins.includes("typedoc-plugin-coverage")) options.coverage = 0;
  // `out` is for the pages, which are Markdown with that plugin.
  const [, pages = "html"] =
    [...PLUGIN_DOCLETS].find(([name]) => plugins.includes(name)) ??
    (plugins.includes("typedoc-gitlab-wiki-theme") ? ["", "markdown"] : []);
  if (options.doclet && pages !== "html")
    options.doclet = strings(options.doclet).map((name) => (name === "markdown" ? pages : name));
  if (config.out !== undefined || !options.doclet)
    options.doclet = [...new Set([pages, ...strings(options.doclet)])];
  noteUnused(basename(file), job.unused, host.report);
  // TypeDoc always shows these two tags.
  return { options: { author: true, version: true, ...options }, directory: cwd };
}

async function translateProject(config: JsonObject, folder: string, job: Job): Promise<Options> {
  const options = translateKeys(config, folder, job);
  if (hasStrategy(config, "merge")) return options;
  const { empty, ...found } = await inputsOf(config, folder, () => job.toolchain(job.cwd));
  for (const pattern of empty)
    job.report("note", `the entry point ${relativePath(job.cwd, pattern)} matches no source file`);
  return addTo(options, found);
}

/** Each package keeps what it can have of its own. The rest is the whole run's, where the packages agree. */
async function translateMonorepo(config: JsonObject, shared: JsonObject, job: Job): Promise<Options> {
  const { entryPoints: _, exclude: __, ...root } = config;
  const options = translateKeys(root, job.cwd, job);
  const packages = new Map<string, Options>();
  for (const folder of packageFolders(config, job.cwd)) {
    const base = withAbsolutePaths(shared, folder);
    const found = folder === job.cwd ? base : await readTypeDocConfig(folder, undefined, job.report, base);
    // A package without a tsconfig.json finds that of the root, which may hold the list of packages.
    const { name, ...own } = hasStrategy(found, "packages") ? base : found;
    if (name !== undefined && name !== readPackage(folder, SILENTLY).manifest?.name)
      job.unused.push("name (of a package)");
    for (const key of OF_THE_SITE) delete own[key];
    const { gitRevision, disableSources, sourceLinkTemplate, disableGit } = root;
    packages.set(
      toPosix(folder),
      await translateProject(
        { gitRevision, disableSources, sourceLinkTemplate, disableGit, ...own },
        folder,
        job,
      ),
    );
  }
  if (packages.size === 0)
    throw new Failure("usage", "the entry points match no package", { place: { file: job.file } });

  const all = [...packages.values()];
  for (const key of new Set(all.flatMap(Object.keys).filter((each) => !PACKAGE_KEYS.includes(each)))) {
    const values = all.map((each) => each[key]);
    if (values.every((value) => value === undefined || Array.isArray(value)))
      addTo(options, { [key]: values.flat().filter(Boolean) });
    else if (values.every((value) => value === values[0])) options[key] = values[0];
    else job.unused.push(`${key} (the packages differ)`);
    for (const each of all) delete each[key];
  }
  return { ...options, packages: Object.fromEntries(packages) };
}

function translateKeys(config: JsonObject, folder: string, { file, cwd, unused }: Job): Options {
  const own = readPackage(folder, SILENTLY);
  const options: Options = {};
  const add = (key: string, twin: Options | undefined): void => {
    try {
      if (twin) return void addTo(options, { ...validate(twin, { file }) });
    } catch (error) {
      // A value that our option would refuse has no twin either.
      if (!(error instanceof Failure)) throw error;
    }
    unused.push(key);
  };
  for (const [key, value] of Object.entries(config))
    if (value !== undefined)
      add(key, Object.hasOwn(TRANSLATIONS, key) ? TRANSLATIONS[key]!(value, config, own) : undefined);
  add("sourceLinkTemplate", { sourceUrl: sourceUrlFor(config, own, cwd) });
  if (strings(config.excludeCategories).includes(strings(config.defaultCategory)[0] ?? "Other"))
    unused.push("excludeCategories (for what has no category)");
  return options;
}

/** Lists are joined, each item once, and any other value replaces the earlier one. */
function addTo(options: Options, more: Options): Options {
  for (const [key, value] of Object.entries(more)) {
    if (!Array.isArray(value)) options[key] = value;
    else if (value.length > 0) {
      const items = [...((options[key] as unknown[] | undefined) ?? []), ...(value as unknown[])];
      options[key] = [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
    }
  }
  return options;
}
