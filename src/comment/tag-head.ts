/**
 * Reads the `{type} [name=default] -` that may follow a tag.
 * @module
 */
import { meaningOfTag, type TagMeaning } from "../model/tags.ts";
import { oneLine } from "../support/words.ts";
import type { Passage } from "./passage.ts";
import type { Scanner } from "./scanner.ts";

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
  return oneLine(type.replace(/(?<=\s)\/\/ (.{0,200})\n/g, "/* $1 */ "));
}

/** Fills in a section's type and subject, and moves its start past them. */
export function readHead(section: Section, scanner: Scanner): Section {
  const { typed, subject, role } = meaningOfTag(section.tag) ?? {};
  if (typed) takeType(section, scanner);
  if (subject === "name") takeName(section, scanner);
  else if (role === "tool" && !section.tag.startsWith("__")) take(section, TOOL_ARGUMENTS);
  else takeSubject(section, subject);
  take(section, section.subject !== undefined || typed ? SEPARATOR : LONE_DASH);
  return section;
}

function take(section: Section, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = section.start;
  const match = pattern.exec(section.passage.text);
  if (match) section.start = pattern.lastIndex;
  return match;
}

function takeType(section: Section, scanner: Scanner): void {
  const { start, passage } = section;
  const close = take(section, /\s*\{(?!@)/y) ? scanner.closingBrace(section.start - 1) : undefined;
  if (close !== undefined) section.type = onOneLine(passage.text.slice(section.start, close));
  section.start = close === undefined ? start : close + 1;
}

function takeName(section: Section, scanner: Scanner): void {
  const generic = section.tag === "param" ? take(section, GENERIC_NAME) : null;
  const optional = generic ? null : take(section, OPTIONAL_NAME);
  const name =
    generic ?? optional ?? take(section, section.tag === "typeParam" ? TYPE_PARAMETER_NAMES : PLAIN_NAME);
  if (!name) return;
  section.subject = name[1]!;
  if (generic) section.tag = "typeParam";
  if (optional) section.optional = true;
  const value = (optional ? optional[2] : take(section, BARE_DEFAULT)?.[1])?.trim();
  if (value) section.default = value;
  const typeFollows = section.passage.text.startsWith(" {", section.start) && section.tag !== "typeParam";
  if (typeFollows && section.type === undefined) takeType(section, scanner);
}

function takeSubject(section: Section, form: TagMeaning["subject"]): void {
  const { tag, type } = section;
  if (form === "line") {
    const line = take(section, TOOL_ARGUMENTS)![0].trim();
    if (line !== "") section.subject = line;
  } else if (form === "dashed" || (type && (tag === "fires" || tag === "event"))) {
    const [, bracketed, value, name = bracketed] = take(section, DASHED_NAME) ?? [];
    Object.assign(section, name && { subject: name }, value && { default: value });
  } else if (form === "restated" || tag === "borrows") {
    const name = take(section, tag === "borrows" ? BORROWED : RESTATED_NAME);
    if (name) section.subject = name[1]!;
  } else if (tag === "type" && type === undefined) {
    // JSDoc forgives the braces around a type of one word.
    const word = take(section, RESTATED_NAME);
    if (word) section.type = word[1]!;
  }
}
