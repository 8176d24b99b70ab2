import { ARRANGING_TAGS, ELEMENT_TAGS, isModelTag, SECTION_TITLES, TAG_ALIASES } from "../model/tags.ts";
import { indentBefore } from "./indentation.ts";
import type { Passage } from "./passage.ts";
import { Scanner } from "./scanner.ts";

/** The description or one block tag of a comment, with its head read and its text not yet parsed. */
export interface Section {
  passage: Passage;
  /** The tag's name, with an alias resolved. It is empty for the description. */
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
const SILENT_TAGS = words(
  "description classdesc remarks module file public protected private package hidden hideconstructor readonly abstract override " +
    "inheritDoc type typedef callback overload enum extends implements this satisfies function constant static async " +
    "generator class constructor interface namespace member instance inner global name alias memberof " +
    "kind lends exports access mixes borrows constructs external variation final " +
    "useDeclaredType primaryExport reexport showGroups hideGroups disableGroups showCategories hideCategories",
);
/** Tags whose text is not meant for users of the API, and is never shown. */
const DROPPED_TAGS = words("privateRemarks license licence copyright preserve import");
/** Tags that instruct other tools. The rest of their line is skipped too, except after `@__NAME__`. */
const TOOL_TAGS = words(
  "jsx jsxFrag jsxImportSource jsxRuntime flow noflow format prettier nocollapse noinline nosideeffects suppress pure " +
    "sortStrategy mergeModuleWith inlineType preventInline expandType preventExpand",
);
const TOOL_PREFIX = /^(?:ts-|__|eslint|vite-|vitest-|jest-|rollup|webpack|babel)/;

const TYPED = words(
  "param property returns yields throws type typedef typeParam enum extends implements this satisfies constant member namespace event fires attr cssprop",
);
const NAMED = words("param property typeParam typedef callback");
/** Tags that JSDoc may follow with a name, which is no part of the description. */
const RESTATING = words(
  "module name alias memberof kind lends exports access extends implements function constant class constructor constructs " +
    "interface namespace member enum mixin mixes external event variation",
);

export function isKnownTag(tag: string): boolean {
  return isModelTag(tag) || SILENT_TAGS.has(tag) || DROPPED_TAGS.has(tag) || isToolTag(tag);
}

export function isDroppedTag(tag: string): boolean {
  return DROPPED_TAGS.has(tag);
}

function isToolTag(tag: string): boolean {
  return TOOL_TAGS.has(tag) || TOOL_PREFIX.test(tag);
}

/** Whether the tag prints nothing of its own. */
export function isSilentTag(tag: string): boolean {
  return SILENT_TAGS.has(tag) || isToolTag(tag);
}

/**
 * Gives a tag's name in the model. Case is forgiven in `@Param` and `@TODO`, but `@Module` or `@Hidden` may be a
 * decorator.
 */
function usualName(written: string): string {
  const lower = written.toLowerCase();
  const folded = TAG_ALIASES.get(lower) ?? lower;
  return SECTION_TITLES.has(folded) || folded === "deprecated"
    ? folded
    : (TAG_ALIASES.get(written) ?? written);
}

const TAG_NAME = /@([a-zA-Z_][\w-]*)(?:([:,.!])(?=\s|$)|(?![^\s{]))/y;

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
    const [head, written, punctuation] = TAG_NAME.exec(text) ?? [];
    if (!head || !written) continue;
    const indent = indentBefore(text, start);
    const isTag =
      indent === undefined
        ? (punctuation ?? ":") === ":" && startsWithinLine(text, start, written, current)
        : !isDecorator(written, indent, current);
    if (!isTag) continue;
    current.end = start;
    const section = {
      passage,
      tag: usualName(written),
      at: start,
      start: start + head.length,
      end: text.length,
    };
    sections.push(readHead(section, scanner));
  }
  return sections;
}

/**
 * Tells a decorator from a tag. An unknown `@word` is code if it is indented, and in an example so is a capitalised
 * one.
 */
function isDecorator(written: string, indent: string, current: Section): boolean {
  const isUnknown = !isKnownTag(usualName(written));
  if (current.tag !== "example") return isUnknown && indent.length >= 4;
  return /^[A-Z][a-z]/.test(written) || (isUnknown && indent.length > 1);
}

function startsWithinLine(text: string, at: number, written: string, current: Section): boolean {
  const tag = TAG_ALIASES.get(written) ?? written;
  if (!isKnownTag(tag) || !/[ \t]/.test(text[at - 1]!)) return false;
  const before = text.slice(Math.max(current.start, at - 200), at);
  if (/\bthe $/i.test(before) || (current.tag === "example" && /\n|\/[/*]/.test(before))) return false;
  // "an @internal class" is prose: a tag that takes no text must end the line, or stand before another tag.
  const takesText =
    SECTION_TITLES.has(tag) ||
    tag === "deprecated" ||
    (TYPED.has(tag) && tag !== "event" && tag !== "namespace") ||
    NAMED.has(tag) ||
    ARRANGING_TAGS.includes(tag);
  return (
    takesText ||
    /^@(?:api|access) (?:public|protected|private)\b/.test(text.slice(at, at + 40)) ||
    /(?:^|[.!?}])$/.test(before.trimEnd()) ||
    /^@[\w-]+[ \t]*(?:$|\n|@)/.test(text.slice(at, at + 40))
  );
}

const GENERIC_NAME = /[ \t]*<([\w$]+)>/y;
const OPTIONAL_NAME =
  /\s*\[ *([^\s=[\]]+(?:\[\]\.[^\s=[\]]+){0,20}) *(?:=((?:[^[\]\n]|\[(?:[^[\]\n]|\[[^[\]\n]{0,200}\]){0,200}\]){0,500}))?\](?!\()/y;
/**
 * Matches the names in `@template K, V text`. In `T, the key` only `T` is a name, so a word after a comma counts only
 * if it is a single capital other than "A" and "I", or if a comma, a dash or the end of the line follows it.
 */
const TYPE_PARAMETER_NAMES =
  /\s*(?:const )?([\p{ID_Continue}$]{1,500}(?:, *(?:[B-HJ-Z](?=\s)|[\p{ID_Continue}$]{1,500}(?=,|[ \t]*(?:\n|$| - )))){0,50})/uy;
const PLAIN_NAME =
  /\s*`?(?:\.\.\.)?([\p{ID_Continue}$](?:[\p{ID_Continue}$]|(?:\[\])?[.~#/-](?=[\p{ID_Continue}$])){0,500})\??`?/uy;
const RESTATED_NAME = /[ \t]+([^\s@{]\S*|@[^\s/]+\/\S+)(?<![.!?])[ \t]*(?=\n|$| @|(?<=[ \t])-\s)/y;
/** The name of an event, a slot or the like, with the brackets and the default that it may have. */
const DASHED_NAME = /[ \t]+(?![-–—]\s)(?:\[([^\s=\]]+)(?:=([^\]\n]*))?\]|([^\s@{]\S*))/y;
const BARE_DEFAULT = /=("[^"\n]*"|'[^'\n]*'|\S+)/y;
const BORROWED = /[ \t]+(\S+(?: as \S+)?)/y;
const SEPARATOR = /[ \t]*[-–—:,](?=\s|$)/y;
/** Matches a dash between a tag and its text, unless the next line shows that it starts a list. */
const LONE_DASH = /[ \t]+[-–—](?=\s)(?![^\n]{0,200}\n[ \t]*-\s)/y;
const TOOL_ARGUMENTS = /(?:[^\n@]|(?<! )@){0,500}/y;

/** Joins the lines of a type. Line comments are dropped, since on one line they would swallow the rest. */
function onOneLine(type: string): string {
  return type
    .replace(/(?<=\s)\/\/ (.{0,200})\n/g, "/* $1 */ ")
    .replace(/\s+/g, " ")
    .trim();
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
    if (close !== undefined) section.type = onOneLine(text.slice(section.start, close));
    section.start = close === undefined ? start : close + 1;
  };
  const takeName = (): void => {
    const generic = section.tag === "param" ? take(GENERIC_NAME) : null;
    const optional = generic ? null : take(OPTIONAL_NAME);
    const name = generic ?? optional ?? take(section.tag === "typeParam" ? TYPE_PARAMETER_NAMES : PLAIN_NAME);
    if (!name) return;
    section.subject = name[1]!;
    if (generic) section.tag = "typeParam";
    if (optional) section.optional = true;
    const value = (optional ? optional[2] : take(BARE_DEFAULT)?.[1])?.trim();
    if (value) section.default = value;
    const typeFollows = text.startsWith(" {", section.start) && section.tag !== "typeParam";
    if (typeFollows && section.type === undefined) takeType();
  };

  const { tag } = section;
  if (TYPED.has(tag)) takeType();
  if (NAMED.has(tag)) takeName();
  else if (tag === "categoryDescription" || tag === "document" || tag === "label") {
    const line = take(TOOL_ARGUMENTS)![0].trim();
    if (line !== "") section.subject = line;
  } else if (isToolTag(tag) && !tag.startsWith("__")) take(TOOL_ARGUMENTS);
  else if (ELEMENT_TAGS.includes(tag) || (section.type && (tag === "fires" || tag === "event"))) {
    const [, bracketed, value, name = bracketed] = take(DASHED_NAME) ?? [];
    Object.assign(section, name && { subject: name }, value && { default: value });
  } else if (RESTATING.has(tag) || tag === "borrows") {
    const name = take(tag === "borrows" ? BORROWED : RESTATED_NAME);
    if (name) section.subject = name[1]!;
  } else if (tag === "type" && section.type === undefined) {
    // JSDoc forgives the braces around a type of one word.
    const type = take(RESTATED_NAME);
    if (type) section.type = type[1]!;
  }
  take(section.subject !== undefined || TYPED.has(tag) ? SEPARATOR : LONE_DASH);
  return section;
}
