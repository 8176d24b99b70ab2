import { CODES, Failure } from "../model/diagnostic.ts";
import { closest, didYouMean } from "../model/spelling.ts";
import { DOCLINT_GROUPS } from "./doclint.ts";
import type { CommandOptions } from "./options.ts";
import { INPUTS, type Option, OPTIONS } from "./table.ts";

const isString = (value: unknown): value is string => typeof value === "string";

/**
 * Checks options from any source: the command line, the API or, with `file`, a configuration file.
 * `name` tells how the user would call an option there.
 */
export function validate(
  given: Record<string, unknown>,
  name: (option: Option) => string,
  file?: string,
): CommandOptions {
  const fail = (message: string): never => {
    throw new Failure("usage", message, file === undefined ? {} : { place: { file } });
  };
  const known = [INPUTS, ...OPTIONS].filter((option) => file === undefined || !option.commandOnly);
  const options: Record<string, unknown> = {};
  for (const [key, written] of Object.entries(given)) {
    if (written === undefined || key === (file === undefined ? "cwd" : "$schema")) continue;
    const option =
      known.find((candidate) => candidate.key === key) ??
      fail(`unknown option "${key}"${didYouMean(suggestKey(key, known))}`);
    const value =
      isString(written) && option.type === "list"
        ? [written]
        : isString(written) && option.type === "keywords"
          ? written.split(",")
          : written;
    const wanted = expectation(option, value);
    if (wanted) fail(`${name(option)} must be ${wanted}, not ${JSON.stringify(written)}`);
    const problem = problemWith(option, value);
    if (problem) fail(`${name(option)}: ${problem}`);
    options[key] = value;
  }
  return options;
}

function suggestKey(key: string, known: readonly Option[]): string | undefined {
  const keys = known.map((option) => option.key);
  const byFlag = known.find(({ flag }) => flag.replace(/^-+/, "") === key.replace(/^-+/, ""))?.key;
  const meant = byFlag ?? closest(key, keys) ?? keys.find((candidate) => candidate.startsWith(key));
  return meant && `"${meant}"`;
}

/** What the value should have been, if it is of the wrong type. */
function expectation({ type, choices, range, key }: Option, value: unknown): string | undefined {
  switch (type) {
    case "boolean":
      return typeof value === "boolean" ? undefined : "true or false";
    case "string":
      if (choices) return choices.includes(value as string) ? undefined : `one of ${choices.join(", ")}`;
      return isString(value) ? undefined : "a string";
    case "number": {
      const [least, most] = range!;
      const fits =
        typeof value === "number" &&
        value >= least &&
        value <= most &&
        (key === "coverage" || Number.isInteger(value));
      return fits
        ? undefined
        : most === Number.MAX_SAFE_INTEGER
          ? "a whole number"
          : `a number from ${least} to ${most}`;
    }
    case "pairs":
      return Array.isArray(value) &&
        value.every((pair) => Array.isArray(pair) && pair.length === 2 && pair.every(isString))
        ? undefined
        : "a list of pairs of strings";
    default:
      return Array.isArray(value) && value.every(isString) ? undefined : "a list of strings";
  }
}

function problemWith({ key, path }: Option, value: unknown): string | undefined {
  if (path && [value].flat().includes("")) return "the path is empty";
  if (key === "baseUrl" && !(/^https?:\/\//i.test(value as string) && URL.canParse(value as string)))
    return "the URL must start with https:// or http://";
  if (key === "sourceUrl" && value !== "" && !/^https?:\/\/.*\{path\}/i.test(value as string))
    return "the pattern must be a web address with {path} in it";
  if (key === "encoding" && !isEncoding(value as string)) return `unknown encoding ${value as string}`;
  if (
    key === "linkoffline" &&
    (value as string[][]).some(([url]) => /^\s*(?!https?:)[a-z][\w+.-]+:/i.test(url!))
  )
    return "the URL must be a web address or a relative one";
  if (key !== "doclint") return undefined;
  const codes = Object.entries(CODES).flatMap(([code, group]) => (group === "error" ? [] : [code]));
  const names = ["all", "none", ...DOCLINT_GROUPS, ...codes];
  const wrong = (value as string[])
    .map((word) => word.replace(/^-/, ""))
    .find((word) => !names.includes(word));
  return wrong === undefined
    ? undefined
    : `no group or code is named "${wrong}"${didYouMean(closest(wrong, names))}`;
}

/** Java's names for encodings, such as `Cp1252` and `UTF8`, are mostly the web's too. */
export function encodingLabel(name: string): string {
  return name
    .trim()
    .replace(/^iso8859_/i, "iso-8859-")
    .replace(/^(?:sjis|ms932|cp932)$/i, "shift_jis")
    .replace(/^mac-?roman$/i, "macintosh")
    .replace(/^euc_/i, "euc-");
}

export function isEncoding(name: string): boolean {
  try {
    return new TextDecoder(encodingLabel(name)).encoding !== "";
  } catch {
    return false;
  }
}
