/**
 * The options table as people and editors read it: `--help`, the manual's tables and the JSON schema.
 * @module
 */
import { KEYS, type Option, PACKAGE_KEYS, SECTIONS } from "./table.ts";

function usageOf({ flag, type, value }: Option): string {
  return value === undefined ? flag : `${flag}${type === "keywords" ? ":" : " "}${value}`;
}

export function helpText(): string {
  const sections = Object.entries(SECTIONS).map(
    ([title, options]) =>
      `${title}:\n${options.map((option) => `  ${usageOf(option).padEnd(25)} ${option.help}\n`).join("")}`,
  );
  return `Usage: tsdoc-gen [options] [directories | files | globs | packages | @argfile]

Turns TypeScript and its /** */ comments into a static site. With no inputs, it
documents the entry points of package.json. Flags take one dash or two.

Examples:
  tsdoc-gen -d docs src                        Everything that src exports
  tsdoc-gen --serve                            The public API, with live preview
  tsdoc-gen -sourcepath src -subpackages a.b   A package and those below it
  tsdoc-gen --check -Xdoclint:all -Werror      Keep comments honest in CI

${sections.join("")}`;
}

/** The tables of docs/options.md. A test keeps the two equal. */
export function manualTables(): string {
  const cell = (text: string): string => text.replaceAll("|", "\\|").replace(/@\w+|\{\w+\}/g, "`$&`");
  const row = (option: Option): string =>
    `| \`${usageOf(option).replaceAll("|", "\\|")}\` | ${option.commandOnly ? "" : `\`${option.key}\``} | ${cell(option.help)} |`;
  return Object.entries(SECTIONS)
    .map(([title, options]) =>
      [`## ${title}`, "", "| Flag | Key | Meaning |", "| --- | --- | --- |", ...options.map(row), ""].join(
        "\n",
      ),
    )
    .join("\n");
}

export function configSchema(): object {
  const string = { type: "string" };
  const list = { anyOf: [{ type: "array", items: string }, string] };
  const types = {
    boolean: () => ({ type: "boolean" }),
    string: ({ choices }: Option) => (choices ? { enum: choices } : string),
    number: ({ range }: Option) => ({ type: "number", minimum: range![0], maximum: range![1] }),
    list: () => list,
    keywords: () => list,
    packages: () => ({
      type: "object",
      additionalProperties: {
        type: "object",
        additionalProperties: false,
        properties: Object.fromEntries(PACKAGE_KEYS.map((key) => [key, { $ref: `#/properties/${key}` }])),
      },
    }),
    pairs: () => ({ type: "array", items: { type: "array", items: string, minItems: 2, maxItems: 2 } }),
  };
  const describe = (key: string): string => {
    const flags = KEYS.filter((option) => option.key === key);
    return flags.map(({ bare, help }) => (flags.length > 1 ? `${bare}: ${help}` : help)).join(". ");
  };
  const properties = KEYS.filter((option) => !option.commandOnly).map((option) => [
    option.key,
    { description: describe(option.key), ...types[option.type](option) },
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "tsdoc-gen options",
    type: "object",
    additionalProperties: false,
    properties: { $schema: string, ...Object.fromEntries(properties) },
  };
}
