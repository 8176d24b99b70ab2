import { Failure } from "../support/diagnostic.ts";
import { closest, didYouMean } from "../support/spelling.ts";
import { splitWords } from "./argument-file.ts";
import { ALWAYS_ON, JAVA_ONLY, type Option, OPTIONS, UNSUPPORTED } from "./table.ts";
import type { CommandOptions } from "./types.ts";

const NUMBER = /^\d+(?:\.\d+)?%?$/;

/** Reads a command line. `readFile` gives the text of an `@argfile`. `validate` checks the values afterwards. */
export function parseArguments(argv: readonly string[], readFile: (path: string) => string): CommandOptions {
  const options: Record<string, unknown> = {};
  const append = (key: string, values: readonly unknown[]): void => {
    const list = (options[key] ??= []) as unknown[];
    for (const value of values) list.push(value);
  };

  // The unread words are kept in reverse order, so that `pop` gives the next one.
  let words = argv.toReversed();
  // This counts the unread words that the user typed. Only they may name an argument file, so files cannot nest.
  let typed = words.length;
  while (words.length > 0) {
    const isTyped = words.length <= typed;
    const word = words.pop()!;
    if (isTyped && /^@./s.test(word)) {
      typed = words.length;
      words = words.concat(splitWords(readFile(word.slice(1)), word.slice(1)).reverse());
    } else if (word === "--") append("inputs", words.splice(0).reverse());
    else if (!isFlag(word)) append("inputs", [word]);
    else if (!ALWAYS_ON.includes(nameOf(word))) {
      const option = findOption(splitFlag(word).flag) ?? refuse(splitFlag(word).flag);
      const value = readValue(option, word, words);
      if (Array.isArray(value)) append(option.key, value);
      else options[option.key] = value;
    }
  }
  return options;
}

function isFlag(word: string): boolean {
  return word.startsWith("-") && word !== "-";
}

function nameOf(flag: string): string {
  return flag.replace(/^--?/, "");
}

/** A value may be attached to its flag by `=` or `:`. */
function splitFlag(word: string): { flag: string; attached?: string } {
  const at = word.search(/[=:]/);
  return at < 0 ? { flag: word } : { flag: word.slice(0, at), attached: word.slice(at + 1) };
}

/** Finds the option for a flag. The exact spelling is tried first, because `-version` and `--version` differ. */
function findOption(flag: string): Option | undefined {
  const name = nameOf(flag);
  return (
    OPTIONS.find((option) => option.flag === flag) ??
    OPTIONS.find((option) => nameOf(option.flag) === name || option.aliases?.includes(name))
  );
}

function refuse(flag: string): never {
  const name = nameOf(flag);
  if (JAVA_ONLY.includes(name) || flag.startsWith("-J"))
    throw new Failure("usage", `${flag} is a flag for Java, and has no meaning for TypeScript; leave it out`);
  if (UNSUPPORTED.has(name))
    throw new Failure("usage", `javadoc's ${flag} is not supported: ${UNSUPPORTED.get(name)}`);
  throw new Failure("usage", `unknown flag ${flag}${didYouMean(suggestFlag(flag)) || "; see --help"}`);
}

function suggestFlag(flag: string): string | undefined {
  const name = nameOf(flag);
  const names = OPTIONS.flatMap((option) => [nameOf(option.flag), ...(option.aliases ?? [])]);
  const longNames = names.filter((known) => known.length > 1);
  const meant =
    closest(name, longNames) ?? longNames.find((known) => name.length > 2 && known.startsWith(name));
  // The suggestion keeps the dashes that were typed, since `--verson` and `-verson` are typos of different flags.
  return meant && findOption(flag.slice(0, flag.length - name.length) + meant)?.flag;
}

/** Reads the value of a flag, and removes the words that it uses from `words`. */
function readValue(option: Option, word: string, words: string[]): unknown {
  const { flag, attached } = splitFlag(word);
  const take = (): string => {
    const next = words.pop();
    // Text may start with a dash, but a path that does is far more likely a mistyped flag.
    if (next === undefined || (isFlag(next) && (option.path || findOption(splitFlag(next).flag))))
      throw new Failure("usage", `${flag} needs ${option.value}`);
    return next;
  };
  if (option.value === undefined) {
    if (attached !== undefined) throw new Failure("usage", `${flag} takes no value`);
    return option.bare ?? true;
  }
  switch (option.type) {
    case "keywords":
      return (attached ?? String(option.bare)).split(",");
    case "pairs":
      return [[attached ?? take(), take()]];
    case "list":
      return [attached ?? take()];
    case "number": {
      if (attached === undefined && option.bare !== undefined && !NUMBER.test(words.at(-1) ?? ""))
        return option.bare;
      const written = attached ?? take();
      return NUMBER.test(written) ? Number.parseFloat(written) : written;
    }
    default:
      return attached ?? take();
  }
}
