import { isAbsolute } from "node:path";
import { relativePath } from "../support/paths.ts";
import { DEFAULTS } from "./settings.ts";
import { KEYS } from "./table.ts";
import type { CommandOptions, Settings } from "./types.ts";

/** The options that may hold paths among their names or URLs. */
const MAY_HOLD_PATHS = [
  "inputs",
  "exclude",
  "hide",
  "doclet",
  "plugin",
  "addScript",
  "locale",
  "link",
  "linkoffline",
];

/** The text of a tsdoc-gen.json in the current directory that gives these settings. Defaults are left out. */
export function configText(settings: Settings): string {
  return `${JSON.stringify(written(settings, settings.cwd, DEFAULTS), undefined, 2)}\n`;
}

function written(options: CommandOptions, folder: string, defaults: CommandOptions): object {
  const relative = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(relative);
    if (typeof value !== "string") return value;
    if (value.startsWith("!")) return `!${relative(value.slice(1)) as string}`;
    return isAbsolute(value) ? relativePath(folder, value) || "." : value;
  };
  const entries = KEYS.flatMap(({ key, path, commandOnly }) => {
    let value = path || MAY_HOLD_PATHS.includes(key) ? relative(options[key]) : options[key];
    // A module's path must not read as the name of a package.
    if (key === "doclet" || key === "plugin")
      value = (value as string[] | undefined)?.map((name, index) =>
        isAbsolute(options[key]![index]!) && !name.startsWith(".") ? `./${name}` : name,
      );
    if (key === "packages" && options.packages)
      value = Object.fromEntries(
        Object.entries(options.packages).map(([own, each]) => [relative(own), written(each, own, {})]),
      );
    const isDefault = JSON.stringify(value) === JSON.stringify(defaults[key]);
    return commandOnly || value === undefined || isDefault ? [] : [[key, value]];
  });
  return Object.fromEntries(entries) as object;
}
