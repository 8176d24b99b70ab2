import { basename, dirname, join, resolve } from "node:path";
import { type Layer, mergeSettings } from "../options/settings.ts";
import type { CommandOptions, Settings } from "../options/types.ts";
import { validate } from "../options/validate.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { readText, SILENTLY } from "./decode.ts";
import { isDirectory, isFile, realPath } from "./disk.ts";
import { isObject, parseJsonObject } from "./json.ts";
import { readPackageJson } from "./packages/package-json.ts";

export const CONFIG_FILE = "tsdoc-gen.json";

/** Completes checked options with the configuration file and the defaults. */
export function readSettings(options: CommandOptions, report: Report): Settings {
  const directory = realPath(resolve(options.cwd ?? "."));
  if (!isDirectory(directory)) throw new Failure("usage", `there is no directory ${directory}`);
  const named = options.config === undefined ? undefined : resolve(directory, options.config);
  return mergeSettings({ options, directory }, readConfig(directory, named, report));
}

/** The text of a file that the run cannot start without. */
export function readRequired(file: string, report: Report): string {
  const strictly: Report = (code, message, place) => {
    if (code === "unreadable-file") throw new Failure("usage", message, { place: { file } });
    report(code, message, place);
  };
  return readText(file, { report: strictly })!;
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
