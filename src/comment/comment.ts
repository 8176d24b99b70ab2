import { parseReference } from "../model/reference.ts";
import { ARRANGING_TAGS, SECTION_TITLES, STATUS_TAGS, TAG_ALIASES } from "../model/tags.ts";
import { closest, didYouMean } from "../model/spelling.ts";
import type { Comment, Link, Markup, Place, Tag, Text } from "../model/text.ts";
import { plainText, unwrapParagraph } from "../model/walk.ts";
import type { CommentContext } from "./context.ts";
import { link, parseLink, referenceLength } from "./inline-tags.ts";
import { isDroppedTag, isKnownTag, type Section, SILENT_TAGS } from "./sections.ts";
import { dedent, type Excerpt, parsePhrase, parseText } from "./text.ts";

/** Parses the sections of a comment. There must be at least one. */
export function parseComment(
  sections: readonly Section[],
  context: CommentContext,
  markdown = true,
): Comment {
  const { passage, at } = sections[0]!;
  const comment: Comment = { place: passage.placeAt(at), body: [], tags: [] };
  for (const section of sections) {
    const { tag: name } = section;
    if (isDroppedTag(name)) continue;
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
    if (name === "inheritDoc") comment.body = comment.body.concat(inheritDoc(excerpt, place));
    else if (name === "" || SILENT_TAGS.has(name)) comment.body = comment.body.concat(parseText(excerpt));
    else {
      if (!isKnownTag(name)) reportUnknown(name, place, context);
      const tag: Tag = { name, ...readTag(section, excerpt), place };
      // The text after a bare marker such as `@beta` is the description, written late.
      if (STATUS_TAGS.includes(name) && name !== "deprecated")
        [comment.body, tag.body] = [comment.body.concat(tag.body), []];
      // A summary is read in tables, and must not be missing from the full text.
      if (name === "summary" && !plainText(comment.body).includes(plainText(tag.body).trim()))
        comment.body = tag.body.concat(comment.body);
      comment.tags.push(tag);
    }
  }
  return comment;
}

/** Parses the text of one tag as a comment of its own, as for a parameter. */
export function parseTagText(section: Section, context: CommentContext): Comment {
  return parseComment([{ ...section, tag: "" }], context);
}

function reportUnknown(name: string, place: Place, context: CommentContext): void {
  if (context.acceptedTags.has(name)) return;
  context.acceptedTags.add(name);
  const meant = closest(name, [
    ...SECTION_TITLES.keys(),
    ...STATUS_TAGS,
    ...ARRANGING_TAGS,
    ...TAG_ALIASES.keys(),
  ]);
  context.report(
    "unknown-tag",
    `unknown tag @${name}${didYouMean(meant && `@${meant}`) || `; declare it with -tag ${name}`}`,
    place,
  );
}

function textOf({ passage, start, end }: Excerpt): string {
  return passage.text.slice(start, end);
}

/** The excerpt without its first characters and the white space after them. */
function skip(excerpt: Excerpt, length = 0): Excerpt {
  return { ...excerpt, start: excerpt.end - textOf(excerpt).slice(length).trimStart().length };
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

function readTag(section: Section, excerpt: Excerpt): Pick<Tag, "subject" | "body"> {
  switch (section.tag) {
    case "see":
    case "fires":
    case "listens":
      return { body: see(skip(excerpt), section.tag !== "see") };
    case "throws":
      return thrown(section, skip(excerpt));
    case "example":
      return example(excerpt);
    case "default":
      return { body: defaultValue(excerpt) };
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
      return {
        subject: [section.subject ?? "", ...(section.type ? [`: ${section.type}`] : [])],
        body: parseText(excerpt),
      };
    case "yields":
      return { ...(section.type && { subject: [section.type] }), body: parseText(excerpt) };
    default:
      return { body: parseText(excerpt) };
  }
}

/** A reference with a label, or any text. A first word that could be either is a tentative link. */
function see(excerpt: Excerpt, alwaysTentative: boolean): Text {
  const written = textOf(excerpt).trimEnd();
  const word = written.slice(0, referenceLength(written)).replace(/[.,:;]$/, "");
  const isFile = /\.(?:md|html?|txt|pdf|com|org|net|io)\b/i.test(word);
  if (/^["'[]|^[a-z]+:\/\//i.test(word) || isFile || !parseReference(word)) return parseText(excerpt);

  const rest = written.slice(word.length);
  const certain = !alwaysTentative && (rest === "" || /[#(]|\w\.\w/.test(word));
  const isLabel =
    /^\s+(?![-–—:]|(?:for|to|if|and|or|which|when|in|on)\s)/.test(rest) &&
    !/\n\s*\n|\{@link/.test(rest) &&
    !alwaysTentative;
  const [piece] = parseLink(
    { ...excerpt, end: isLabel ? excerpt.end : excerpt.start + word.length },
    "code",
  ) as [Link];
  const first = certain ? piece : { ...piece, tentative: true as const };
  if (isLabel || rest === "") return [first];

  const after = { ...excerpt, start: excerpt.start + word.length };
  const dash = /^\s+[-–—]\s/.exec(rest)?.[0].length;
  const [opening = "", ...others] = parseText(dash ? skip(after, dash) : after);
  const lead = [first, dash ? " – " : /^\s/.test(rest) ? " " : ""];
  const inline = unwrapParagraph([opening]);
  return others.length === 0
    ? [...lead, ...inline]
    : [{ kind: "markup", tag: "p", children: [...lead, ...inline] }, ...others];
}

/** `{Class} text`, `{@link Class} text`, `Class text`, or just text. */
function thrown(section: Section, excerpt: Excerpt): Pick<Tag, "subject" | "body"> {
  const place = excerpt.passage.placeAt(excerpt.start);
  if (section.type !== undefined) {
    const subject = section.type
      .split(/\s*\|\s*/)
      .flatMap((name, index): Text => [
        index > 0 ? " | " : "",
        { ...link(name, "code", place), tentative: true },
      ]);
    return { subject: subject.filter((piece) => piece !== ""), body: parseText(excerpt) };
  }
  const [head, tagged, word] =
    /^(?:(\{@link[^{}]*\})|([A-Z][\w$]*(?:\.[\w$]+)*|(?:[a-z]\w*\.)+[A-Z][\w$]*)(?![^\s:]))(?:[ \t]*[-–—:](?=\s))?/.exec(
      textOf(excerpt),
    ) ?? [];
  if (
    head === undefined ||
    /^(?:If|When|Whenever|Will|An?|The|Throws?|Thrown|On|In|For|Unless|Always|Never|Any|This)$/.test(
      word ?? "",
    )
  )
    return { body: parseText(excerpt) };
  const subject = tagged
    ? parsePhrase({ ...excerpt, end: excerpt.start + tagged.length })
    : [{ ...link(word!, "code", place), tentative: true as const }];
  return { subject, body: parseText(skip(excerpt, head.length)) };
}

/** An example is Markdown if it has a fence or `<pre>`, and code otherwise. Either may have a caption. */
function example(excerpt: Excerpt): Pick<Tag, "subject" | "body"> {
  const written = textOf(excerpt);
  const isMarkdown = /^[ \t]*(?:```|~~~)|<pre\b|\{@snippet\b/im.test(written);
  const tagged = /^(\s*<caption>)(.*?)<\/caption>/is.exec(written.slice(0, 2000));
  const firstLine = /^[ \t]*(?![`~<{])(\S[^\n]*)\n/.exec(written.slice(0, 2000));
  const titled =
    firstLine &&
    (isMarkdown ||
      (/^[A-Z][^=;(){}]*$/.test(firstLine[1]!) && written.slice(firstLine[0].length).trim() !== ""));
  const [from, to, next] = tagged
    ? [tagged[1]!.length, tagged[1]!.length + tagged[2]!.length, tagged[0].length]
    : titled
      ? [0, firstLine[0].length, firstLine[0].length]
      : [0, 0, 0];
  const subject = parsePhrase({ ...excerpt, start: excerpt.start + from, end: excerpt.start + to });
  const caption = subject.length > 0 ? { subject } : {};

  const rest = { ...excerpt, start: excerpt.start + next };
  const trimmed = skip(rest);
  const code = textOf(trimmed).trimEnd();
  if (isMarkdown || code === "" || /^`[^`]+`\.?$/.test(code)) return { ...caption, body: parseText(rest) };
  const lead = excerpt.passage.text.slice(rest.start, trimmed.start);
  const indent = lead.includes("\n") || next > 0 ? lead.slice(lead.lastIndexOf("\n") + 1) : "";
  return {
    ...caption,
    body: [{ kind: "code", text: dedent(indent + code), place: excerpt.passage.placeAt(trimmed.start) }],
  };
}

/** A default is a value, and so code, unless it reads as prose or is already marked up. */
function defaultValue(excerpt: Excerpt): Text {
  const written = textOf(excerpt).trim();
  const isCode =
    /^(?:\S+|["'[({].*["'\])}]|\(.*=>.*|new .*\))$/.test(written) && !/`|\{@|<code/.test(written);
  return isCode ? [{ kind: "markup", tag: "code", children: [written] }] : parseText(excerpt);
}
