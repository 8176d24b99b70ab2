import { unwrapParagraph } from "../model/rich-text.ts";
import { hasRole, isMarkerTag, usualTagName } from "../model/tags.ts";
import type { Link, Text } from "../model/text.ts";
import type { Place } from "../support/place.ts";
import { oneLine } from "../support/words.ts";
import { allowedUrl } from "./allowed.ts";
import type { Excerpt } from "./excerpt.ts";
import { parsePhrase, parseText } from "./parse-text.ts";
import { wholePassage } from "./passage.ts";
import { includedCode, readIncluded, snippet } from "./snippets.ts";

/** Expands the `{@tag ...}` that an excerpt spans, with the `[label]` of `labelLength` before it. */
export function expandInlineTag(excerpt: Excerpt, labelLength: number): Text {
  const { passage, context } = excerpt;
  const at = excerpt.start + labelLength;
  const source = passage.text.slice(at, excerpt.end);
  const [head, name] = /^\{@(\w+)\s?/.exec(source)!;
  const content = source.slice(head.length, -1);
  const inner = { ...excerpt, start: at + head.length, end: excerpt.end - 1 };
  const place = passage.placeAt(at);

  const role = context.tagRoles?.get(name!);
  switch (role === "link" ? role : name!.toLowerCase()) {
    case "code":
      return [{ kind: "markup", tag: "code", children: [content] }];
    case "literal":
      // The span keeps a full stop in it from ending the first sentence.
      return content.includes(".") ? [{ kind: "markup", tag: "span", children: [content] }] : [content];
    case "link":
    case "linkcode":
    case "linkplain": {
      const label =
        labelLength > 0 ? parsePhrase({ ...excerpt, start: excerpt.start + 1, end: at - 1 }) : undefined;
      if (content.trim() !== "") return parseLink(inner, /plain/i.test(name!) ? "plain" : "code", label);
      context.report("malformed-tag", `{@${name}} names nothing`, place);
      return [...(label ?? []), source];
    }
    case "value":
      return [link(content.trim(), "value", place)];
    case "inheritdoc":
      return [{ ...link(content.trim(), "inherit", place), text: "" }];
    case "docroot":
      return content.trim() === "" ? ["."] : [source];
    case "summary": {
      const body = parsePhrase(inner);
      excerpt.implied.push({ name: "summary", body, place });
      return body;
    }
    case "return":
    case "returns": {
      const body = parsePhrase(inner);
      excerpt.implied.push({ name: "returns", body, place });
      return ["Returns ", ...body, /[.!?。]$/.test(content.trim()) ? "" : "."];
    }
    case "index": {
      const [, quoted, word, description] = /^\s*(?:"([^"]*)"|(\S*))(.*)$/s.exec(content)!;
      return [{ kind: "term", text: quoted ?? word!, description: oneLine(description!) }];
    }
    case "snippet":
      return snippet(content, inner, place) ?? [source];
    case "tutorial":
      return [content.trim()];
    case "includecode":
      return includedCode(content.trim(), context, place) ?? [source];
    case "include":
      return includedText(content.trim(), inner, place) ?? [source];
    case "label":
      // It names an overload for links, and there is nothing to show.
      excerpt.implied.push({ name: "label", subject: [content.trim()], body: [], place });
      return [];
    default:
      if (role === "text") return parsePhrase(inner);
      // In a `@typedef`, where a block tag would end the type, a modifier is written in braces.
      if (content.trim() === "" && isMarkerTag(usualTagName(name!))) {
        if (hasRole(name!, "directive", "status")) excerpt.implied.push({ name: name!, body: [], place });
        return [];
      }
      if (!context.acceptedTags.has(`{${name}}`))
        context.report(
          "unknown-tag",
          `unknown inline tag {@${name}}; -tag ${name}:link makes it a link, and -tag ${name}:text shows its text`,
          place,
        );
      context.acceptedTags.add(`{${name}}`);
      return [source];
  }
}

export function link(reference: string, style: Link["style"], place: Place): Link {
  return { kind: "link", reference, text: reference, style, place };
}

/** The length of the reference that starts a text: up to a space or a bar outside brackets. */
export function referenceLength(text: string): number {
  if (/^(?:https?|ftp|mailto):|^www\./i.test(text)) return text.search(/[\s|]|$/);
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if ("(<[".includes(character)) depth++;
    else if (")]".includes(character) || (character === ">" && text[at - 1] !== "=")) depth--;
    else if (depth <= 0 && /[\s|]/.test(character)) return at;
  }
  return depth > 0 ? text.search(/[\s|]|$/) : text.length;
}

/** Parses `reference label`, `reference | label`, or the same with a URL. */
export function parseLink(excerpt: Excerpt, style: Link["style"], givenLabel?: Text): Text {
  const written = excerpt.passage.text.slice(excerpt.start, excerpt.end);
  const content = written.trimStart();
  const start = excerpt.end - content.length;
  const length = referenceLength(content);
  const reference = content
    .slice(0, length)
    .replace(/\s+/g, " ")
    .replace(/^`(.+)`$/, "$1");
  const separator = /^\s*\|?/.exec(content.slice(length))![0];
  const ownLabel = parsePhrase({ ...excerpt, start: start + length + separator.length });
  const label = givenLabel ? [...givenLabel, ...(ownLabel.length > 0 ? [" ", ...ownLabel] : [])] : ownLabel;

  const href = /^(?:[a-z]+:\/\/|mailto:|www\.)/i.test(reference) ? allowedUrl(reference, "a") : undefined;
  if (href)
    return [
      { kind: "markup", tag: "a", attributes: { href }, children: label.length > 0 ? label : [reference] },
    ];
  return [{ ...link(reference, style, excerpt.passage.placeAt(start)), ...(label.length > 0 && { label }) }];
}

/** `{@include file}` reads a Markdown file, or a part of one, as if it were written here. */
function includedText(written: string, excerpt: Excerpt, place: Place): Text | undefined {
  const isCircular = excerpt.including?.includes(`${place.file} ${written}`);
  if (isCircular) excerpt.context.report("missing-snippet", `${written} includes itself`, place);
  const part = isCircular ? undefined : readIncluded(written, excerpt.context, place);
  if (!part) return undefined;
  const passage = wholePassage(part.text, part.place);
  const including = [...(excerpt.including ?? []), `${place.file} ${written}`];
  return unwrapParagraph(
    parseText({
      ...excerpt,
      passage,
      start: 0,
      end: passage.text.length,
      markdown: true,
      depth: excerpt.depth + 1,
      including,
    }),
  );
}
