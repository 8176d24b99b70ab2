import { basename, dirname, join, resolve } from "node:path";
import { type Layer, mergeSettings } from "../options/settings.ts";
import type { CommandOptions, Settings } from "../options/types.ts";
import { validate } from "../options/validate.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { readRequired, SILENTLY } from "./decode.ts";
import { isDirectory, isFile, realPath } from "./disk.ts";
import { isObject, parseJsonObject } from "./json.ts";
import { readPackageJson } from "./packages/package-json.ts";
import { TYPEDOC_FILES } from "./typedoc/read.ts";

export const CONFIG_FILE = "tsdoc-gen.json";

/** Completes checked options with the configuration file and the defaults. `notes` gets what the user should know of that file. */
export async function readSettings(
  options: CommandOptions,
  report: Report,
  notes: string[],
): Promise<Settings> {
  const directory = realPath(resolve(options.cwd ?? "."));
  if (!isDirectory(directory)) throw new Failure("usage", `there is no directory ${directory}`);
  const named = options.config === undefined ? undefined : resolve(directory, options.config);
  if (named !== undefined && isTypeDocs(named)) {
    const { translateConfig } = await import("./typedoc/translate.ts");
    return mergeSettings({ options, directory }, await translateConfig(named, directory, report, notes));
  }
  const layer = readConfig(directory, named, report);
  const theirs = layer ? undefined : TYPEDOC_FILES.find((name) => isFile(join(directory, name)));
  if (theirs) notes.push(`${theirs} is not read unless you name it, with --config ${theirs}`);
  return mergeSettings({ options, directory }, layer);
}

/** Whether a file holds TypeDoc's configuration, going by its name or by what only TypeDoc's have. */
function isTypeDocs(file: string): boolean {
  if (/typedoc|\.[cm]?js$/i.test(basename(file))) return true;
  const {
    $schema,
    entryPoints,
    extends: base,
    typedocOptions,
    ...rest
  } = parseJsonObject(
    readRequired(file, () => {}),
    file,
  );
  if (rest["tsdoc-gen"] !== undefined) return false;
  return (
    (typedocOptions ?? entryPoints ?? base) !== undefined ||
    (typeof $schema === "string" && $schema.includes("typedoc"))
  );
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
