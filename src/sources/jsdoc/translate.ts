/**
 * What JSDoc's configuration means here. Its paths start at the current directory, and not at the file.
 * @module
 */
import { basename, resolve } from "node:path";
import type { Layer } from "../../options/settings.ts";
import type { CommandOptions } from "../../options/types.ts";
import { validate } from "../../options/validate.ts";
import { isObject } from "../../support/collections.ts";
import { Failure, reasonOf, type Report } from "../../support/diagnostic.ts";
import {
  isWithin,
  MARKDOWN_EXTENSION,
  relativePath,
  SOURCE_EXTENSION,
  toPosix,
} from "../../support/paths.ts";
import { loadConfigFile, noteUnused } from "../config-file.ts";
import { isDirectory } from "../disk.ts";
import { type JsonObject, strings } from "../json.ts";
import { filesBelow, isSourceFile, isSourceFolder } from "../source-files.ts";

/** Gives our options for a value, or nothing if that has no twin. */
type Translation = (value: unknown) => Record<string, unknown> | undefined;

/** For a setting that the search for sources heeds, or that asks for what is always done. */
const heeded: Translation = () => ({});

const TRANSLATIONS: Record<string, Translation> = {
  ...Object.fromEntries(
    "source.include source.exclude source.includePattern source.excludePattern opts.recurse recurseDepth sourceType tags.dictionaries"
      .split(" ")
      .map((key) => [key, heeded]),
  ),
  "opts.destination": (outDir) => ({ outDir }),
  "opts.readme": (overview) => ({ overview }),
  "opts.tutorials": (folder) => ({ guides: [folder] }),
  "opts.encoding": (encoding) => ({ encoding }),
  "opts.pedantic": (werror) => ({ werror }),
  "opts.private": (value) => (value === true ? { visibility: "private" } : {}),
  "opts.access": (value) => {
    const levels = strings(value).flatMap((each) => each.split(","));
    if (levels.includes("all") || levels.includes("private")) return { visibility: "private" };
    return { visibility: levels.includes("protected") ? "protected" : "public" };
  },
  "tags.allowUnknownTags": (value) => {
    if (value === true) return { doclint: ["-unknown-tag"] };
    return { tag: strings(value).map((name) => `${name}:X`) };
  },
  "templates.default.outputSourceFiles": (linksource) => ({ linksource }),
  "templates.default.includeDate": (value) => (value === false ? {} : undefined),
};

/** `given` holds the command's own options, since JSDoc's patterns also apply to the inputs that those name. */
export async function translateConfig(file: string, given: Layer, report: Report): Promise<Layer> {
  const { plugins, ...config } = await loadConfigFile(file, report);
  const options: CommandOptions = { author: true, version: true, ...sourcesOf(config, given, file, report) };
  const unused = strings(plugins)
    .filter((name) => !/(?:^|\/)plugins\/(?:markdown|summarize)(?:\.js)?$/.test(name))
    .map((name) => `the plugin ${name}`);
  for (const [key, value] of settingsIn(config)) {
    const twin = Object.hasOwn(TRANSLATIONS, key) ? TRANSLATIONS[key]!(value) : undefined;
    if (twin) Object.assign(options, validate(twin, { file }));
    else if (key !== "$schema") unused.push(key);
  }
  noteUnused(basename(file), unused, report);
  return { options, directory: given.directory };
}

/** Each setting by its dotted name. A group of which no setting is known counts as one. */
function settingsIn(group: JsonObject, prefix = ""): [key: string, value: unknown][] {
  return Object.entries(group).flatMap(([name, value]): [string, unknown][] => {
    const key = prefix + name;
    const holdsKnown = Object.keys(TRANSLATIONS).some((each) => each.startsWith(`${key}.`));
    return isObject(value) && holdsKnown ? settingsIn(value, `${key}.`) : [[key, value]];
  });
}

function sourcesOf(
  config: JsonObject,
  { options, directory }: Layer,
  file: string,
  report: Report,
): CommandOptions {
  const [source, opts] = [config.source, config.opts].map((each) => (isObject(each) ? each : {})) as [
    JsonObject,
    JsonObject,
  ];
  const expression = (key: string, fallback: string): RegExp => {
    try {
      return new RegExp(strings(source[key])[0] || fallback);
    } catch (error) {
      throw new Failure("usage", `source.${key}: ${reasonOf(error)}`, { place: { file } });
    }
  };
  const [wanted, unwanted] = [
    expression("includePattern", String.raw`\.js(doc|x)?$`),
    expression("excludePattern", "(?!)"),
  ];
  const included = strings(source.include);
  const paths = (options.inputs?.length ? options.inputs : included).map((path) => resolve(directory, path));
  const excluded = strings(source.exclude).map((path) => resolve(directory, path));
  const depth = opts.recurse === true ? Number(config.recurseDepth ?? 10) : 1;
  const hide = [...excluded];
  const exclude: string[] = [];
  for (const folder of paths.filter(isDirectory))
    for (const path of filesBelow(folder, { report, enter: isSourceFolder }).filter(isSourceFile)) {
      if (excluded.some((each) => isWithin(each, path))) continue;
      if (unwanted.test(path)) hide.push(path);
      else if (!wanted.test(path) || relativePath(folder, path).split("/").length > depth) exclude.push(path);
    }
  // JSDoc takes a README and a package.json among its sources.
  const overview = included.find((path) => MARKDOWN_EXTENSION.test(path));
  const inputs = included.filter(
    (path) => SOURCE_EXTENSION.test(path) || isDirectory(resolve(directory, path)),
  );
  return {
    inputs,
    ...(overview && { overview }),
    ...(hide.length > 0 && { hide: hide.map(toPosix) }),
    ...(exclude.length > 0 && { exclude: exclude.map(toPosix) }),
  };
}
