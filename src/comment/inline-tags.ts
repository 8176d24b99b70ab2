import type { CodeBlock, Link, Text } from "../model/text.ts";
import type { Place } from "../support/place.ts";
import { allowedUrl } from "./allowed.ts";
import type { Excerpt } from "./excerpt.ts";
import { dedent } from "./indentation.ts";
import { parsePhrase } from "./parse-text.ts";

/** Expands the `{@tag ...}` that an excerpt spans, with the `[label]` of `labelLength` before it. */
export function expandInlineTag(excerpt: Excerpt, labelLength: number): Text {
  const { passage, context } = excerpt;
  const at = excerpt.start + labelLength;
  const source = passage.text.slice(at, excerpt.end);
  const [head, name] = /^\{@(\w+)\s?/.exec(source)!;
  const content = source.slice(head.length, -1);
  const inner = { ...excerpt, start: at + head.length, end: excerpt.end - 1 };
  const place = passage.placeAt(at);

  switch (name!.toLowerCase()) {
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
      return [{ kind: "term", text: quoted ?? word!, description: description!.replace(/\s+/g, " ").trim() }];
    }
    case "snippet":
      return snippet(content, inner, place) ?? [source];
    case "tutorial":
      return [content.trim()];
    case "label":
      // TSDoc uses this tag to name an overload, so there is nothing to show.
      return [];
    default:
      if (!context.acceptedTags.has(`{${name}}`))
        context.report("unknown-tag", `unknown inline tag {@${name}}`, place);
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

/** `{@snippet lang=ts : code}`, or `{@snippet file="path" region="name"}`. */
function snippet(
  content: string,
  { passage, context, start }: Excerpt,
  place: Place,
): [CodeBlock] | undefined {
  const [head] = /^(?:"[^"]*"|'[^']*'|[^:"'])*/.exec(content.slice(0, 2000))!;
  const attribute = (name: string): string | undefined =>
    new RegExp(`\\b${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s:]+))`).exec(head)?.slice(1).join("");
  const [file, region] = [attribute("file"), attribute("region")];
  const language = attribute("lang") ?? /\.(\w+)$/.exec(file ?? "")?.[1] ?? "ts";
  if (file === undefined) {
    const [lead] = /^:?[ \t]*\n?/.exec(content.slice(head.length))!;
    const from = content[head.length] === ":" ? head.length + lead.length : 0;
    return [
      {
        kind: "code",
        language,
        text: dedent(content.slice(from)).trimEnd(),
        place: passage.placeAt(start + from),
      },
    ];
  }

  const found = context.readSnippet(file, place);
  const lines = found?.text.split(/\r\n?|\n/) ?? [];
  const range = region === undefined ? [0, lines.length] : regionOf(lines, region);
  if (!found || !range) {
    context.report(
      "missing-snippet",
      found ? `${file} has no region ${region}` : `cannot find ${file} in the project`,
      place,
    );
    return undefined;
  }
  const code = lines
    .slice(range[0], range[1])
    .filter((line) => !REGION_START.test(line) && !REGION_END.test(line));
  // A region depends on the rest of its file, so it cannot be type-checked alone.
  const meta = region === undefined ? {} : { meta: "no-check" };
  return [
    {
      kind: "code",
      language,
      ...meta,
      text: dedent(code.join("\n")).trimEnd(),
      place: { file: found.file, line: range[0]! + 1, column: 1 },
    },
  ];
}

const REGION_START = /(?:@start +region *= *["']?|#region +)([\w.-]+)/;
const REGION_END = /(?:\/\/|#|\/\*|<!--) ?(?:@end|#?endregion)\b/;

/** The lines between Javadoc's `@start region=name` and `@end`, or an editor's `#region name` and `#endregion`. */
function regionOf(lines: string[], name: string): [number, number] | undefined {
  const start = lines.findIndex((line) => REGION_START.exec(line)?.[1] === name) + 1;
  if (start === 0) return undefined;
  let depth = 1;
  for (let end = start; end < lines.length; end++) {
    depth += REGION_START.test(lines[end]!) ? 1 : REGION_END.test(lines[end]!) ? -1 : 0;
    if (depth === 0) return [start, end];
  }
  return [start, lines.length];
}
