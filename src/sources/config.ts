import { basename, dirname, join, resolve } from "node:path";
import { type Layer, mergeSettings } from "../options/settings.ts";
import type { CommandOptions, Settings } from "../options/types.ts";
import { validate } from "../options/validate.ts";
import { isObject } from "../support/collections.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { type ConfigHost, isModuleFile, loadConfigFile } from "./config-file.ts";
import { readRequired, SILENTLY } from "./decode.ts";
import { isDirectory, isFile, realPath } from "./disk.ts";
import { type JsonObject, parseJsonObject } from "./json.ts";
import { readPackageJson } from "./packages/manifest.ts";
import { TYPEDOC_FILES } from "./typedoc/read.ts";

const CONFIG_FILE = "tsdoc-gen.json";

/** Completes checked options with the configuration file and the defaults. */
export async function readSettings(options: CommandOptions, host: ConfigHost): Promise<Settings> {
  const { report } = host;
  const directory = realPath(resolve(options.cwd ?? "."));
  if (!isDirectory(directory)) throw new Failure("usage", `there is no directory ${directory}`);
  const given = { options, directory };
  const named = options.config === undefined ? undefined : resolve(directory, options.config);
  const tool = named && toolOf(named, await loadConfigFile(named, () => {}));
  if (tool === "typedoc")
    return mergeSettings(
      given,
      await (await import("./typedoc/translate.ts")).translateConfig(named!, directory, host),
    );
  if (tool === "jsdoc")
    return mergeSettings(
      given,
      await (await import("./jsdoc/translate.ts")).translateConfig(named!, given, report),
    );
  const layer = readConfig(directory, named, report);
  const theirs = layer
    ? undefined
    : [...TYPEDOC_FILES, "jsdoc.json"].find((name) => isFile(join(directory, name)));
  if (theirs) report("note", `${theirs} is not read unless you name it, with --config ${theirs}`);
  return mergeSettings(given, layer);
}

/** Whose configuration a file holds, going by its name or by what only that tool's have. */
function toolOf(file: string, content: JsonObject): "typedoc" | "jsdoc" | undefined {
  const { $schema, entryPoints, extends: base, typedocOptions, source, opts, templates } = content;
  if (/typedoc/i.test(basename(file))) return "typedoc";
  if (content["tsdoc-gen"] !== undefined) return undefined;
  if ([source, opts, templates].some(isObject)) return "jsdoc";
  if (
    (typedocOptions ?? entryPoints ?? base) !== undefined ||
    (typeof $schema === "string" && $schema.includes("typedoc"))
  )
    return "typedoc";
  if (/jsdoc/i.test(basename(file)) && (content.plugins ?? content.tags) !== undefined) return "jsdoc";
  return isModuleFile(file) ? "typedoc" : undefined;
}

function readConfig(cwd: string, named: string | undefined, report: Report): Layer | undefined {
  const file = named ?? [join(cwd, CONFIG_FILE), join(cwd, "package.json")].find(isFile);
  if (file === undefined) return undefined;
  const isManifest = basename(file) === "package.json";
  // A broken package.json that nobody named is reported when the sources are read.
  const content =
    isManifest && named === undefined
      ? readPackageJson(cwd, SILENTLY)
      : parseJsonObject(readRequired(file, report), file);
  const written = isManifest ? content?.["tsdoc-gen"] : content;
  if (written === undefined && named === undefined) return undefined;
  if (!isObject(written))
    throw new Failure("usage", '"tsdoc-gen" must hold an object of options', { place: { file } });
  const { $schema: _, ...options } = written;
  return { options: validate(options, { file }), directory: dirname(file) };
}
