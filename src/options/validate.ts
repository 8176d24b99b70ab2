import { isAllowedScheme } from "../model/allowed-html.ts";
import { isObject } from "../support/collections.ts";
import { CODES, Failure } from "../support/diagnostic.ts";
import { isEncoding } from "../support/encoding.ts";
import { closest, didYouMean } from "../support/spelling.ts";
import { DOCLINT_GROUPS } from "./doclint.ts";
import { KEYS, type Option, OPTIONS, PACKAGE_KEYS } from "./table.ts";
import type { CommandOptions } from "./types.ts";

const IMAGE_FILE = /\.(?:svg|png|ico|jpe?g|gif|webp|avif)$/i;

const isString = (value: unknown): value is string => typeof value === "string";

/** Where options were written, which decides which ones exist and what messages call them. */
export type Origin = "command" | "generate" | { file: string };

/** Checks options, and gives them with each list as an array. */
export function validate(given: object, origin: Origin): CommandOptions {
  const fail = (message: string): never => {
    throw new Failure("usage", message, typeof origin === "object" ? { place: origin } : {});
  };
  const known = optionsOf(origin);
  const options: Record<string, unknown> = {};
  for (const [key, written] of Object.entries(given)) {
    if (written === undefined) continue;
    const option = known.find((candidate) => candidate.key === key) ?? fail(unknownKey(key, known));
    const name = origin === "command" ? option.flag || "an input" : `"${key}"`;
    const value = isString(written) ? fromString(option, written) : written;
    const wanted = expectation(option, value);
    if (wanted) fail(`${name} must be ${wanted}, not ${shown(written)}`);
    const problem = problemWith(option, value);
    if (problem) fail(`${name}: ${problem}`);
    options[key] =
      option.type === "packages" ? validatePackages(value as Record<string, object>, origin, fail) : value;
  }
  return options;
}

function validatePackages(
  packages: Record<string, object>,
  origin: Origin,
  fail: (message: string) => never,
): object {
  return Object.fromEntries(
    Object.entries(packages).map(([folder, own]) => {
      const shared = Object.keys(own).find((key) => !PACKAGE_KEYS.includes(key));
      if (shared)
        fail(
          `"packages": ${folder} cannot have its own "${shared}"; a package may have ${PACKAGE_KEYS.join(", ")}`,
        );
      return [folder, validate(own, origin)];
    }),
  );
}

const CWD: Option = { key: "cwd", flag: "", type: "string", help: "" };

function optionsOf(origin: Origin): Option[] {
  const all = [...KEYS];
  if (origin === "command") return all;
  if (origin === "generate")
    return [CWD, ...all.filter(({ key, commandOnly }) => !commandOnly || key === "config")];
  return all.filter(({ commandOnly }) => !commandOnly);
}

/** Lets an option that takes a list be written as a single string. */
function fromString({ type }: Option, written: string): string | string[] {
  if (type === "keywords") return written.split(",");
  return type === "list" ? [written] : written;
}

function shown(value: unknown): string {
  try {
    return JSON.stringify(value) ?? `a ${typeof value}`;
  } catch {
    return `a ${typeof value}`;
  }
}

function unknownKey(key: string, known: readonly Option[]): string {
  const flag = OPTIONS.find((option) => option.key === key)?.flag;
  if (flag) return `"${key}" works only on the command line, as ${flag}`;
  return `unknown option "${key}"${didYouMean(suggestKey(key, known))}`;
}

function suggestKey(key: string, known: readonly Option[]): string | undefined {
  const keys = known.map((option) => option.key);
  const byFlag = known.find(({ flag }) => flag.replace(/^-+/, "") === key.replace(/^-+/, ""))?.key;
  const meant = byFlag ?? closest(key, keys) ?? keys.find((candidate) => candidate.startsWith(key));
  return meant && `"${meant}"`;
}

/** Describes what the option expects, for an error message. Gives nothing if the value is valid. */
function expectation({ type, choices, range, key }: Option, value: unknown): string | undefined {
  switch (type) {
    case "boolean":
      return typeof value === "boolean" ? undefined : "true or false";
    case "string":
      if (choices) return choices.includes(value as string) ? undefined : `one of ${choices.join(", ")}`;
      return isString(value) ? undefined : "a string";
    case "number": {
      const [least, most] = range!;
      const isInRange = typeof value === "number" && value >= least && value <= most;
      if (isInRange && (key === "coverage" || Number.isInteger(value))) return undefined;
      return most === Number.MAX_SAFE_INTEGER ? "a whole number" : `a number from ${least} to ${most}`;
    }
    case "packages":
      return isObject(value) && Object.values(value).every(isObject)
        ? undefined
        : "an object with the options of each folder";
    case "pairs":
      return Array.isArray(value) &&
        value.every((pair) => Array.isArray(pair) && pair.length === 2 && pair.every(isString))
        ? undefined
        : "a list of pairs of strings";
    default:
      return Array.isArray(value) && value.every(isString) ? undefined : "a list of strings";
  }
}

const WEB_ADDRESS = "the URL must start with https:// or http://";

const unless = (isValid: boolean, problem: string): string | undefined => (isValid ? undefined : problem);

const problemWithImage = (file: string): string | undefined =>
  unless(IMAGE_FILE.test(file), "the file must be an image: .svg, .png, .ico, .jpg, .gif, .webp or .avif");

/** What may be wrong with a value of the right type. */
const PROBLEMS: {
  [Key in keyof CommandOptions]?: (value: NonNullable<CommandOptions[Key]>) => string | undefined;
} = {
  baseUrl: (url) =>
    unless(isWebAddress(url) && URL.canParse(url), WEB_ADDRESS) ??
    unless(!/[?#]/.test(url), "the URL must be that of a folder, with no ? or #"),
  sourceUrl: (pattern) =>
    unless(
      pattern === "" || /^https?:\/\/.*\{path(?::[^}]*)?\}/i.test(pattern),
      "the pattern must be a web address with {path} in it",
    ),
  encoding: (name) => unless(isEncoding(name), `unknown encoding ${name}`),
  linkoffline: (pairs) =>
    unless(
      !pairs.some(([url]) => /^\s*(?!https?:)[a-z][\w+.-]+:/i.test(url)),
      "the URL must be a web address or a relative one",
    ),
  favicon: problemWithImage,
  logo: problemWithImage,
  linkName: (pairs) =>
    unless(
      pairs.every(([, url]) => isWebAddress(url)),
      WEB_ADDRESS,
    ),
  acceptChange: (pairs) =>
    unless(
      pairs.every(([, reason]) => reason.trim() !== ""),
      "each change needs a reason",
    ),
  locale: (name) =>
    unless(
      /^(?:en|de|ja|zh)(?:[-_]\w+)?$|\.json$/i.test(name),
      "the language must be en, de, ja or zh, or a .json file of labels",
    ),
  readerFilter: (names) =>
    unless(
      names.every((each) => /^@?[a-z][\w-]*(?::off)?$/i.test(each)),
      "each must be the name of a tag, which :off may follow",
    ),
  navLink: (links) => links.map(problemWithLink).find(Boolean),
  doclint: problemWithSwitches,
};

function problemWith({ key, path }: Option, value: unknown): string | undefined {
  if ((path || key === "inputs") && [value].flat().includes("")) return "the path is empty";
  return PROBLEMS[key]?.(value as never);
}

function problemWithLink([text, url]: [string, string]): string | undefined {
  if (text.trim() === "") return "the text is empty";
  if (url.trim() === "") return "the URL is empty";
  // All that precedes a colon counts as a scheme, because browsers ignore some characters within one.
  const scheme = /^([^:/?#]*):/.exec(url)?.[1];
  if (scheme !== undefined && !(isAllowedScheme(scheme) && URL.canParse(url)))
    return `${shown(url)} is no web, mail or relative address`;
  return isWebAddress(text) && scheme === undefined ? "the text comes first, and then the URL" : undefined;
}

function problemWithSwitches(switches: readonly string[]): string | undefined {
  const codes = Object.entries(CODES).flatMap(([code, group]) => (group === "error" ? [] : [code]));
  const names = ["all", "none", ...DOCLINT_GROUPS, ...codes];
  const wrong = switches.map((word) => word.replace(/^-/, "")).find((word) => !names.includes(word));
  return wrong === undefined
    ? undefined
    : `no group or code is named "${wrong}"${didYouMean(closest(wrong, names))}`;
}

export function isWebAddress(text: string): boolean {
  return /^https?:\/\//i.test(text);
}
