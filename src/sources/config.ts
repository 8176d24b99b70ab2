import { dirname, join, resolve } from "node:path";
import { Failure, type Report } from "../model/diagnostic.ts";
import type { CommandOptions, Settings } from "../options/options.ts";
import { type Layer, settle } from "../options/settings.ts";
import { readText } from "./decode.ts";
import { isFile, realPath } from "./disk.ts";
import { isObject, parseJsonObject } from "./json.ts";
import { readManifest, SILENTLY } from "./manifest.ts";
import { validate } from "../options/validate.ts";

export const CONFIG_FILE = "tsdoc-gen.json";

/** Completes checked options with the configuration file and the defaults. */
export function readSettings(options: CommandOptions, cwd: string | undefined, report: Report): Settings {
  const directory = realPath(resolve(cwd ?? "."));
  const named = options.config === undefined ? undefined : resolve(directory, options.config);
  return settle({ options, directory }, readConfig(directory, named, report));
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
  const directory = dirname(file);
  // A broken package.json is reported when the sources are read.
  const written =
    file === join(directory, "package.json")
      ? readManifest(directory, SILENTLY)?.["tsdoc-gen"]
      : parseJsonObject(readRequired(file, report), file);
  if (written === undefined) return undefined;
  if (!isObject(written))
    throw new Failure("usage", '"tsdoc-gen" must hold an object of options', { place: { file } });
  return { options: validate(written, ({ key }) => `"${key}"`, file), directory };
}
