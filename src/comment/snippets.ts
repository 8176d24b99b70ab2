/**
 * The inline tags that show code, or read a part of a file.
 * @module
 */
import type { CodeBlock } from "../model/text.ts";
import type { Place } from "../support/place.ts";
import type { CommentContext } from "./context.ts";
import type { Excerpt } from "./excerpt.ts";
import { dedent } from "./indentation.ts";

/** `{@snippet lang=ts : code}`, or `{@snippet file="path" region="name"}`. */
export function snippet(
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

  const part = readPart(file, region === undefined ? [] : [region], context, place);
  return part && [codeOf(part, language)];
}

/** `{@includeCode file}`, with `#region,other` or `:2-5,8` after the file for a part of it. */
export function includedCode(
  written: string,
  context: CommentContext,
  place: Place,
): [CodeBlock] | undefined {
  const part = readIncluded(written, context, place);
  return part && [codeOf(part, /\.(\w+)$/.exec(part.place.file)?.[1] ?? "ts")];
}

export function readIncluded(written: string, context: CommentContext, place: Place): Part | undefined {
  const [, file = "", regions, lines] = /^(.*?)(?:#(.*)|:([\d,\s-]+))?$/s.exec(written)!;
  const ranges = lines
    ?.split(",")
    .map((range): Range => [parseInt(range) - 1, parseInt(range.split("-").at(-1)!)]);
  return readPart(file, ranges ?? regions?.split(",").map((name) => name.trim()) ?? [], context, place);
}

/** The index of the first line, and that after the last. */
type Range = [number, number];

interface Part {
  text: string;
  place: Place;
  isWhole: boolean;
}

/** Reads some regions or ranges of a file, or all of it if none is named. */
function readPart(
  file: string,
  parts: readonly (string | Range)[],
  context: CommentContext,
  place: Place,
): Part | undefined {
  const missing = (message: string): undefined => {
    context.report("missing-snippet", message, place);
  };
  const found = context.readSnippet(file, place);
  if (!found) return missing(`cannot find ${file} in the project`);
  const lines = found.text.split(/\r\n?|\n/);
  const ranges: Range[] = parts.length === 0 ? [[0, lines.length]] : [];
  for (const part of parts) {
    const range = typeof part === "string" ? regionOf(lines, part) : part;
    if (range && range[0] >= 0 && range[0] <= range[1] && range[1] <= lines.length) ranges.push(range);
    else {
      const what = typeof part === "string" ? `region ${part}` : `lines ${part[0] + 1} to ${part[1]}`;
      return missing(`${file} has no ${what}`);
    }
  }
  const textOf = (range: Range): string =>
    dedent(
      lines
        .slice(...range)
        .filter((line) => !REGION_START.test(line) && !REGION_END.test(line))
        .join("\n"),
    ).trimEnd();
  const empty = parts.find((part, index) => typeof part === "string" && textOf(ranges[index]!) === "");
  if (empty) return missing(`the region ${empty as string} of ${file} holds no code`);
  return {
    text: ranges.map(textOf).join("\n"),
    place: { file: found.file, line: ranges[0]![0] + 1, column: 1 },
    isWhole: parts.length === 0,
  };
}

function codeOf({ text, place, isWhole }: Part, language: string): CodeBlock {
  // A region depends on the rest of its file, so it cannot be type-checked alone.
  return { kind: "code", language, ...(!isWhole && { meta: "no-check" }), text, place };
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
