import { hasRole, meaningOfTag, usualTagName } from "../model/tags.ts";
import { compact } from "../support/collections.ts";
import type { TagRoles } from "./context.ts";
import { indentBefore } from "./indentation.ts";
import type { Passage } from "./passage.ts";
import { Scanner } from "./scanner.ts";
import { readHead, type Section } from "./tag-head.ts";

/**
 * Gives a tag's name in the model. Case is forgiven in `@Param` and `@TODO`, but `@Module` or `@Hidden` may be a
 * decorator.
 */
function usualName(written: string): string {
  const folded = usualTagName(written.toLowerCase());
  return hasRole(folded, "section") || folded === "deprecated" ? folded : usualTagName(written);
}

const TAG_NAME = /@([a-zA-Z_][\w-]*)(?:([:,.!])(?=\s|$)|(?![^\s{]))/y;

/** All of a passage as a description, whatever tags it has. */
export function wholeSection(passage: Passage): Section {
  return { passage, tag: "", at: 0, start: 0, end: passage.text.length };
}

/** Splits a comment at its block tags. The description comes first, even if it is empty. */
export function splitSections(passage: Passage, own?: TagRoles, markdown = true): Section[] {
  const { text } = passage;
  const sections = [wholeSection(passage)];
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
        ? (punctuation ?? ":") === ":" && startsWithinLine(text, start, written, current, own)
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
  return compact(sections);
}

/**
 * Tells a decorator from a tag. An unknown `@word` is code if it is indented, and in an example so is a capitalised
 * one.
 */
function isDecorator(written: string, indent: string, current: Section): boolean {
  const isUnknown = !meaningOfTag(usualName(written));
  if (current.tag !== "example") return isUnknown && indent.length >= 4;
  return /^[A-Z][a-z]/.test(written) || (isUnknown && indent.length > 1);
}

function startsWithinLine(
  text: string,
  at: number,
  written: string,
  current: Section,
  own?: TagRoles,
): boolean {
  const tag = usualTagName(written);
  const [meaning, role] = [meaningOfTag(tag), own?.get(tag)];
  if (!(meaning || role === "section" || role === "badge") || !/[ \t]/.test(text[at - 1]!)) return false;
  const before = text.slice(Math.max(current.start, at - 200), at);
  if (/\bthe $/i.test(before) || (current.tag === "example" && /\n|\/[/*]/.test(before))) return false;
  // "an @abstract class" is prose: a tag that takes no text must end the line, or stand before another tag.
  const takesText =
    (meaning ? hasRole(tag, "section", "arranging") : role === "section") ||
    tag === "deprecated" ||
    (meaning?.typed && tag !== "event" && tag !== "namespace") ||
    meaning?.subject === "name";
  return (
    takesText ||
    /^@(?:api|access) (?:public|protected|private)\b/.test(text.slice(at, at + 40)) ||
    /(?:^|[.!?}])$/.test(before.trimEnd()) ||
    /^@[\w-]+[ \t]*(?:$|\n|@)/.test(text.slice(at, at + 40))
  );
}
