import { parseReference } from "../model/reference.ts";
import { plainText } from "../model/rich-text.ts";
import { hasRole, isMarkerTag, meaningOfTag, spellingsWhere } from "../model/tags.ts";
import type { Comment, Markup, Tag, Text } from "../model/text.ts";
import { compact } from "../support/collections.ts";
import type { Place } from "../support/place.ts";
import { closest, didYouMean } from "../support/spelling.ts";
import { readDefault, readExample } from "./code-tags.ts";
import type { CommentContext } from "./context.ts";
import { skip, textOf, type Excerpt } from "./excerpt.ts";
import { link } from "./inline-tags.ts";
import { parseText } from "./parse-text.ts";
import { readSee, readThrows } from "./reference-tags.ts";
import type { Section } from "./tag-head.ts";

/** Parses the sections of a comment. There must be at least one. */
export function parseComment(
  sections: readonly Section[],
  context: CommentContext,
  markdown = true,
): Comment {
  const { passage, at } = sections[0]!;
  const comment: Comment = { place: passage.placeAt(at), body: [], tags: [] };
  const description: Text[] = [];
  for (const section of sections) {
    const { tag: name } = section;
    if (hasRole(name, "dropped") || (name === "remarks" && context.hiddenTags?.includes(name))) continue;
    const excerpt: Excerpt = {
      passage: section.passage,
      start: section.start,
      end: section.end,
      context,
      markdown,
      implied: comment.tags,
      depth: 0,
    };
    const place = section.passage.placeAt(section.at);
    // A bare `@default` stands for the value in the code, and any bare section would be a title over nothing.
    if (isBareSection(section) && textOf(excerpt).trim() === "") continue;
    if (name === "inheritDoc") description.push(inheritDoc(excerpt, place));
    else if (name === "" || hasRole(name, "silent", "tool")) description.push(parseText(excerpt));
    else {
      if (!meaningOfTag(name)) reportUnknown(name, place, context);
      const tag: Tag = { name, ...readTag(section, excerpt), place };
      if (context.tagRoles?.get(name) === "badge") tag.badge = true;
      // A tag such as `@beta` takes no text, so any text after it belongs to the description.
      if (tag.badge || isMarkerTag(name)) description.push(tag.body.splice(0));
      comment.tags.push(tag);
    }
  }
  comment.body = compact(description.flat());
  comment.tags = compact(comment.tags);
  // `@summary` is shown only in tables, so it is put before the description unless that already contains it.
  const summary = comment.tags.find(({ name }) => name === "summary")?.body;
  if (summary && !plainText(comment.body).includes(plainText(summary).trim()))
    comment.body = [...summary, ...comment.body];
  return comment;
}

function isBareSection({ tag, subject, type }: Section): boolean {
  const { role, subject: form } = meaningOfTag(tag) ?? {};
  return role === "section" && form !== "name" && (subject ?? type) === undefined;
}

/** Parses the text of one tag as a comment of its own, as for a parameter. */
export function parseTagText(section: Section, context: CommentContext): Comment {
  return parseComment([{ ...section, tag: "" }], context);
}

function reportUnknown(name: string, place: Place, context: CommentContext): void {
  if (context.acceptedTags.has(name)) return;
  context.acceptedTags.add(name);
  const meant = closest(
    name,
    spellingsWhere(({ role, also }) => also ?? /section|status|arranging/.test(role)),
  );
  context.report(
    "unknown-tag",
    `unknown tag @${name}${didYouMean(meant && `@${meant}`) || `; declare it with -tag ${name}`}`,
    place,
  );
}

function inheritDoc(excerpt: Excerpt, place: Place): Text {
  const written = textOf(excerpt).trim();
  const target = parseReference(written) ? written : "";
  const directive: Markup = {
    kind: "markup",
    tag: "p",
    children: [{ ...link(target, "inherit", place), text: "" }],
  };
  return target ? [directive] : [directive, ...parseText(excerpt)];
}

/** The head of a tag as code would put it: `name: Type = default`. */
function subjectOf({ subject = "", type, default: value }: Section): Text {
  return [subject, ...(type ? [`: ${type}`] : []), ...(value ? [` = ${value}`] : [])];
}

function readTag(section: Section, excerpt: Excerpt): Pick<Tag, "subject" | "body"> {
  if (
    section.subject !== undefined &&
    (section.tag === "fires" || meaningOfTag(section.tag)?.subject === "dashed")
  )
    return { subject: subjectOf(section), body: parseText(excerpt) };
  switch (section.tag) {
    case "see":
    case "fires":
    case "listens":
    case "requires":
      return { body: readSee(skip(excerpt), section.tag !== "see") };
    case "throws":
      return readThrows(skip(excerpt), section.type);
    case "example":
      return readExample(excerpt);
    case "default":
      return { body: readDefault(excerpt) };
    case "since":
    case "version":
      // A bare "2." is a version, though Markdown reads it as a list.
      return {
        body: /^[\w .+-]+$/.test(textOf(excerpt).trim()) ? [textOf(excerpt).trim()] : parseText(excerpt),
      };
    case "param":
    case "typeParam":
    case "property":
      if (section.subject === undefined)
        excerpt.context.report(
          "malformed-tag",
          `@${section.tag} names nothing`,
          section.passage.placeAt(section.at),
        );
      return { subject: subjectOf(section), body: parseText(excerpt) };
    case "categoryDescription":
    case "document":
    case "label":
      return { subject: [section.subject ?? ""], body: parseText(excerpt) };
    case "yields":
      return { ...(section.type && { subject: [section.type] }), body: parseText(excerpt) };
    default:
      return { body: parseText(excerpt) };
  }
}
