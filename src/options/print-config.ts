import { isAbsolute } from "node:path";
import { relativePath } from "../support/paths.ts";
import { DEFAULTS } from "./settings.ts";
import { INPUTS, OPTIONS } from "./table.ts";
import type { Settings } from "./types.ts";

/** The options that may hold paths among their names or URLs. */
const MAY_HOLD_PATHS = ["inputs", "exclude", "hide", "doclet", "link", "linkoffline"];

/** The text of a tsdoc-gen.json in the current directory that gives these settings. Defaults are left out. */
export function configText(settings: Settings): string {
  const relative = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(relative);
    return typeof value === "string" && isAbsolute(value) ? relativePath(settings.cwd, value) || "." : value;
  };
  const entries = [INPUTS, ...OPTIONS].flatMap(({ key, path, commandOnly }) => {
    let value = path || MAY_HOLD_PATHS.includes(key) ? relative(settings[key]) : settings[key];
    // A doclet's path must not read as the name of a package.
    if (key === "doclet")
      value = (value as string[]).map((name, index) =>
        isAbsolute(settings.doclet[index]!) && !name.startsWith(".") ? `./${name}` : name,
      );
    const isDefault = JSON.stringify(value) === JSON.stringify((DEFAULTS as Record<string, unknown>)[key]);
    return commandOnly || value === undefined || isDefault ? [] : [[key, value]];
  });
  return `${JSON.stringify(Object.fromEntries(entries), undefined, 2)}\n`;
}
