// Edits to a project such as its author makes. Each is picked by numbers, so that fast-check can shrink a sequence.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";

const SENTENCES = [
  "Other words.",
  "Two lines\n * of words. And a second sentence.",
  "See {@link Duck} and {@link Nothing}, or `Animal.move()` and {@link Promise}.",
  "# A heading\n * Text with $x^2$ and an {@index entry of the index}.",
  "Use it so:\n * ```ts\n * new Duck().dive({});\n * ```",
  "{@inheritDoc}",
];
const TAGS = [
  "@param options the new words",
  "@param nothing is not there",
  "@returns something",
  "@example\n * feedAll([]);",
  "@see Frog",
  "@throws RangeError when full",
  "@default 2",
  "@deprecated No more.",
  "@since 2.0",
  "@category Other",
  "@beta",
  "@internal",
  "@madeUp tag",
];

const STATEMENTS = [
  "\n  void 0;\n",
  " ; ",
  "\n// A remark.\n\n",
  ' if (Date.now()) return "other";',
  " const { depth = 9 } = options;",
];

const COMMENT = /\/\*\*[^]*?\*\//g;
const DECLARATION = /^(?=[ \t]*(?:export |override |set |[\w]+\??[:(]|\| "))/gm;
const pick = (list, number) => list[number % list.length];

/** Replaces one match of a pattern, if there is any. */
function replaceOne(text, pattern, number, replace) {
  const match = pick([...text.matchAll(pattern)], number);
  return match
    ? text.slice(0, match.index) + replace(match[0]) + text.slice(match.index + match[0].length)
    : text;
}

const REWRITES = {
  reword: (text, a, b) =>
    replaceOne(text, COMMENT, a, (old) => old.replace(/\b[a-z]{3,}(?=[ .])/, `word${b}`)),
  prepend: (text, a, b) =>
    replaceOne(text, COMMENT, a, (old) => `/**\n * ${pick(SENTENCES, b)}\n *${old.slice(3)}`),
  tag: (text, a, b) => replaceOne(text, COMMENT, a, (old) => `${old.slice(0, -2)}\n * ${pick(TAGS, b)}\n */`),
  replace: (text, a, b) => replaceOne(text, COMMENT, a, () => `/** ${pick(SENTENCES, b)} */`),
  comment: (text, a, b) => replaceOne(text, DECLARATION, a, () => `/** ${pick(SENTENCES, b)} */\n`),
  uncomment: (text, a) => replaceOne(text, /^[ \t]*\/\*\*(?:(?!\*\/)[^])*\*\/\n/gm, a, () => ""),
  retype: (text, a, b) => replaceOne(text, /\b(?:number|boolean)\b/g, a, () => pick(["string", "Date"], b)),
  body: (text, a, b) =>
    replaceOne(text, /(?<=\)(?:: [\w[\]]+)? (?:=> )?)\{/g, a, () => `{${pick(STATEMENTS, b)}`),
  declare: (text, a) => `${text}\n/** New. */\nexport const added${a} = ${a};\n`,
};

const WEIGHTS = { reword: 6, prepend: 6, tag: 4, replace: 3, comment: 5, uncomment: 3, body: 6, write: 2 };

export const anyEdit = fc.record({
  kind: fc.oneof(
    ...[...Object.keys(REWRITES), "write", "add", "rename", "remove"].map((kind) => ({
      arbitrary: fc.constant(kind),
      weight: WEIGHTS[kind] ?? 1,
    })),
  ),
  numbers: fc.noBias(fc.tuple(fc.nat(9999), fc.nat(9999), fc.nat(9999))),
});

/**
 * Makes an edit to one of the `sources` or `documents`, and keeps those lists up to date. Gives the path that was
 * edited, or nothing if a file came or went.
 */
export function applyEdit(cwd, { sources, documents }, { kind, numbers: [which, a, b] }) {
  const name = pick(kind === "write" ? documents : sources, which);
  const file = join(cwd, name);
  const text = readFileSync(file, "utf8");
  if (kind === "write") writeFileSync(file, `${text}\n// More on {@link Frog}, ${a}.\n`);
  else if (kind in REWRITES) writeFileSync(file, REWRITES[kind](text, a, b));
  else {
    const other = name.replace(/(?=\.\w+$)/, `-${a}`);
    if (kind === "add") writeFileSync(join(cwd, other), text);
    else if (kind === "rename") renameSync(file, join(cwd, other));
    else rmSync(file);
    if (kind !== "add") sources.splice(sources.indexOf(name), 1);
    if (kind !== "remove" && !sources.includes(other)) sources.push(other);
    return undefined;
  }
  return file;
}
