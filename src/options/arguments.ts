import { Failure } from "../model/diagnostic.ts";
import { closest, didYouMean } from "../model/spelling.ts";
import type { CommandOptions } from "./options.ts";
import { ALWAYS_ON, JAVA_ONLY, type Option, OPTIONS, UNSUPPORTED } from "./table.ts";

const nameOf = (flag: string): string => flag.replace(/^--?/, "");

/** Reads a command line. `readFile` gives the text of an `@argfile`. Values are checked later, with the file's. */
export function parseArguments(argv: readonly string[], readFile: (path: string) => string): CommandOptions {
  const words = argv.flatMap((word, index) =>
    isArgumentFile(word, argv[index - 1]) ? splitWords(readFile(word.slice(1)), word.slice(1)) : [word],
  );
  const options: Record<string, unknown> = {};
  const add = (key: string, values: unknown[]): void =>
    void (options[key] = [...((options[key] as unknown[] | undefined) ?? []), ...values]);

  while (words.length > 0) {
    const word = words.shift()!;
    if (word === "--") add("inputs", words.splice(0));
    else if (!word.startsWith("-") || word === "-") add("inputs", [word]);
    else {
      const [, flag, attached] = /^([^=:]*)(?:[=:](.*))?$/s.exec(word)!;
      if (ALWAYS_ON.includes(nameOf(flag!))) continue;
      const option = findOption(flag!) ?? unknown(flag!);
      const value = readValue(option, flag!, attached, words);
      if (Array.isArray(value)) add(option.key, value);
      else options[option.key] = value;
    }
  }
  return options;
}

/** `@scope/name` after a flag that wants a value is that value. */
function isArgumentFile(word: string, previous = ""): boolean {
  const option = previous.startsWith("-") ? findOption(previous) : undefined;
  return /^@./.test(word) && (option?.value === undefined || option.bare !== undefined);
}

function findOption(flag: string): Option | undefined {
  const name = nameOf(flag);
  return (
    OPTIONS.find((option) => option.flag === flag) ??
    OPTIONS.find((option) => nameOf(option.flag) === name || option.aliases?.includes(name))
  );
}

function unknown(flag: string): never {
  const name = nameOf(flag);
  if (JAVA_ONLY.includes(name) || flag.startsWith("-J"))
    throw new Failure("usage", `${flag} is a flag for Java, and has no meaning for TypeScript; leave it out`);
  if (UNSUPPORTED.has(name))
    throw new Failure("usage", `javadoc's ${flag} is not supported: ${UNSUPPORTED.get(name)}`);
  const names = OPTIONS.flatMap((option) => [nameOf(option.flag), ...(option.aliases ?? [])]).filter(
    (known) => known.length > 1,
  );
  const meant =
    closest(name, names) ?? (name.length > 2 ? names.find((known) => known.startsWith(name)) : undefined);
  throw new Failure(
    "usage",
    `unknown flag ${flag}${didYouMean(meant && findOption(`-${meant}`)?.flag) || "; see --help"}`,
  );
}

function readValue(option: Option, flag: string, attached: string | undefined, words: string[]): unknown {
  const next = (): string => {
    const isFlag = words[0]?.startsWith("-") && findOption(words[0]);
    if (words.length === 0 || isFlag) throw new Failure("usage", `${flag} needs ${option.value}`);
    return words.shift()!;
  };
  if (option.value === undefined) {
    if (attached !== undefined) throw new Failure("usage", `${flag} takes no value`);
    return option.bare ?? true;
  }
  switch (option.type) {
    case "keywords":
      return (attached ?? String(option.bare)).split(",");
    case "pairs":
      return [[attached ?? next(), next()]];
    case "list":
      return [attached ?? next()];
    case "number": {
      if (attached === undefined && option.bare !== undefined && !/^\d+(?:\.\d+)?%?$/.test(words[0] ?? ""))
        return option.bare;
      const written = attached ?? next();
      return /^\d+(?:\.\d+)?%?$/.test(written) ? Number.parseFloat(written) : written;
    }
    default:
      return attached ?? next();
  }
}

/** Splits an argument file at white space, minding quotes and `#` comments. A backslash is a path's, except before a quote. */
export function splitWords(text: string, file: string): string[] {
  const words: string[] = [];
  for (const { 0: word, index } of text.matchAll(
    /#[^\r\n]*|(?:"(?:\\"(?!\s|$)|[^"])*"|'[^']*'|[^\s"'])(?:"(?:\\"(?!\s|$)|[^"])*"|(?<==)'[^']*'|[^\s"])*|["']/g,
  )) {
    if (word === '"' || word === "'") {
      const lines = text.slice(0, index).split(/\r\n?|\n/);
      throw new Failure("usage", "the quote is never closed", {
        place: { file, line: lines.length, column: lines.at(-1)!.length + 1 },
      });
    }
    if (word.startsWith("#")) continue;
    words.push(
      word.replace(
        /"((?:\\"(?!$)|[^"])*)"|(?<=^|=)'([^']*)'/g,
        (_, double?: string, single?: string) => single ?? double!.replaceAll('\\"', '"'),
      ),
    );
  }
  return words;
}
