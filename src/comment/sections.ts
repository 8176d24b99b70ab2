import { ARRANGING_TAGS, SECTION_TITLES, STATUS_TAGS, TAG_ALIASES } from "../model/tags.ts";
import type { Passage } from "./passage.ts";
import { Scanner } from "./scanner.ts";

/** The description or one block tag of a comment, with its head read and its text not yet parsed. */
export interface Section {
  passage: Passage;
  /** The tag's usual name; empty for the description. */
  tag: string;
  /** The offset of the `@`. */
  at: number;
  /** The offsets of the text after the head. */
  start: number;
  end: number;
  /** The JSDoc type, without its braces. */
  type?: string;
  /** The name of the parameter, property or type that the tag describes. */
  subject?: string;
  optional?: true;
  default?: string;
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** Tags that shape the declaration and print nothing. Text after their head joins the description. */
export const SILENT_TAGS = words(
  "description remarks module file public protected private package hidden hideconstructor readonly abstract override " +
    "inheritDoc type typedef callback overload enum extends implements this satisfies function constant static async " +
    "generator class constructor interface namespace member var instance inner global name alias memberof memberOf " +
    "kind lends exports access mixin final",
);
/** Tags whose text is for another reader than the user of the API. */
export const DROPPED_TAGS = words(
  "privateRemarks license licence copyright preserve import jsx jsxFrag jsxImportSource jsxRuntime flow noflow format " +
    "prettier nocollapse noinline nosideeffects suppress pure inline label",
);
const FOREIGN_TAG = /^(?:ts-|__|eslint|vite-|vitest-|jest-|rollup|webpack|babel)/;

const TYPED = words(
  "param property returns yields throws type typedef typeParam enum extends implements this satisfies constant member var default",
);
const NAMED = words("param property typeParam typedef callback");
/** Tags that JSDoc follows with one name, which the code already gives. */
const RESTATING = words(
  "module name alias memberof memberOf kind lends exports access extends implements function constant class constructor interface namespace member var mixin",
);

export function isKnownTag(tag: string): boolean {
  return (
    SECTION_TITLES.has(tag) ||
    STATUS_TAGS.includes(tag) ||
    ARRANGING_TAGS.includes(tag) ||
    SILENT_TAGS.has(tag) ||
    DROPPED_TAGS.has(tag)
  );
}

export function isDroppedTag(tag: string): boolean {
  return DROPPED_TAGS.has(tag) || FOREIGN_TAG.test(tag);
}

const TAG_NAME = /@([a-zA-Z_][\w-]*)(?::(?=\s|$)|(?![^\s{]))/y;

/** Splits a comment at its block tags. The description comes first, even if it is empty. */
export function splitSections(passage: Passage, markdown = true): Section[] {
  const { text } = passage;
  const sections: Section[] = [{ passage, tag: "", at: 0, start: 0, end: text.length }];
  if (!text.includes("@")) return sections;
  const scanner = new Scanner(text, markdown);
  for (const { kind, start } of scanner.spans()) {
    const current = sections.at(-1)!;
    if (kind !== "at" || start < current.start) continue;
    TAG_NAME.lastIndex = start;
    const written = TAG_NAME.exec(text)?.[1];
    const end = TAG_NAME.lastIndex;
    if (!written) continue;
    const tag = TAG_ALIASES.get(written) ?? written;
    if (!startsTag(text, start, tag, current)) continue;
    current.end = start;
    sections.push(readHead({ passage, tag, at: start, start: end, end: text.length }, scanner));
  }
  return sections;
}

function startsTag(text: string, at: number, tag: string, current: Section): boolean {
  let before = at;
  while (text[before - 1] === " " || text[before - 1] === "\t") before--;
  const known = isKnownTag(tag) || isDroppedTag(tag);
  // In an example without a fence, a capitalised word is a decorator.
  if (before === 0 || text[before - 1] === "\n")
    return known || current.tag !== "example" || !/^[A-Z]/.test(tag);
  if (!known || before === at) return false;
  // "the @internal tag" is prose: a tag that takes no text must end the line, or stand before another tag.
  const takesText =
    SECTION_TITLES.has(tag) ||
    tag === "deprecated" ||
    TYPED.has(tag) ||
    NAMED.has(tag) ||
    ARRANGING_TAGS.includes(tag);
  const sentenceOver = before <= current.start + 1 || /[.!?}]/.test(text[before - 1]!);
  return takesText || sentenceOver || /^@\w+[ \t]*(?:$|\n|@)/.test(text.slice(at, at + 40));
}

/** Reads the `{type} [name=default] -` that may follow a tag, and moves the section's start past it. */
function readHead(section: Section, scanner: Scanner): Section {
  const { text } = section.passage;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = section.start;
    const match = pattern.exec(text);
    if (match) section.start = pattern.lastIndex;
    return match;
  };
  const takeType = (): void => {
    const start = section.start;
    const close = take(/\s*\{(?!@)/y) ? scanner.closingBrace(section.start - 1) : undefined;
    if (close === undefined) section.start = start;
    else
      [section.type, section.start] = [
        text.slice(section.start, close).replace(/\s+/g, " ").trim(),
        close + 1,
      ];
  };

  const { tag } = section;
  if (TYPED.has(tag) && tag !== "default") takeType();
  if (NAMED.has(tag)) {
    const generic = tag === "param" ? take(/[ \t]*<([\w$]+)>/y) : null;
    const optional = generic
      ? null
      : take(
          /\s*\[ *([^\s=[\]]+(?:\[\]\.[^\s=[\]]+)*) *(?:=((?:[^[\]\n]|\[(?:[^[\]\n]|\[[^[\]\n]*\])*\])*))?\](?!\()/y,
        );
    const plain =
      generic ??
      optional ??
      take(
        tag === "typeParam"
          ? /\s*(?:const )?([\p{ID_Continue}$]+(?:, *[\p{ID_Continue}$]+(?=,|[ \t]*(?:\n|$| - )))*)/uy
          : /\s*`?(?:\.\.\.)?([\p{ID_Continue}$](?:[\p{ID_Continue}$]|(?:\[\])?[.~#/-](?=[\p{ID_Continue}$]))*)\??`?/uy,
      );
    if (generic) section.tag = "typeParam";
    if (plain) section.subject = plain[1]!;
    if (optional) section.optional = true;
    if (optional?.[2]?.trim()) section.default = optional[2].trim();
    if (
      plain &&
      section.type === undefined &&
      tag !== "typeParam" &&
      /^ \{[^@]/.test(text.slice(section.start, section.start + 3))
    )
      takeType();
  } else if (RESTATING.has(tag)) {
    const name = take(/[ \t]+([^\s@{]\S*|@\S+\/\S+)[ \t]*(?=\n|$| @)/y);
    if (name) section.subject = name[1]!;
  }
  if (section.subject !== undefined || TYPED.has(tag))
    if (tag !== "default") take(/[ \t]*(?:[-–—:]|,)(?=\s|$)/y);
  return section;
}
