import { createRequire } from "node:module";
import { isHeading, plainText } from "../model/rich-text.ts";
import type { Comment, Piece } from "../model/text.ts";
import type { Report } from "../support/diagnostic.ts";
import { placeAfter } from "../support/place.ts";
import { oneLine } from "../support/words.ts";
import { parseComment } from "./comment.ts";
import type { CommentContext } from "./context.ts";
import { blank, FRONT_MATTER } from "./document.ts";
import { wholePassage } from "./passage.ts";
import { wholeSection } from "./sections.ts";

/** What a guide says of itself. */
interface FrontMatter {
  title?: string | undefined;
  order?: number | undefined;
  /** The files that TypeDoc's `children` key puts below it, each with the title that it may give. */
  children?: { file: string; title?: string }[];
}

/** Parses a Markdown file with `\n` line ends. Like a README, it has inline tags but no block tags. */
export function parseGuide(
  text: string,
  file: string,
  context: CommentContext,
): FrontMatter & { comment: Comment } {
  const [head = "", opening = "", yaml] = FRONT_MATTER.exec(text) ?? [];
  const stated = yaml ? readFrontMatter(yaml, opening, file, context.report) : {};
  const passage = wholePassage(blank(head) + text.slice(head.length), { file, line: 1, column: 1 });
  const comment = parseComment([wholeSection(passage)], context);
  return { ...stated, comment, title: stated.title ?? titleIn(comment.body) };
}

/** The first heading, if it is of the top level or opens the text. Any other only names a section. */
function titleIn(body: readonly Piece[]): string | undefined {
  const heading = body.find(isHeading);
  if (!heading || (heading.tag !== "h1" && heading !== body[0])) return undefined;
  return asTitle(plainText(heading.children));
}

function asTitle(words: string): string | undefined {
  return oneLine(words) || undefined;
}

/** `before` is the part of the file above the YAML. Keys for other tools are left alone. */
function readFrontMatter(yaml: string, before: string, file: string, report: Report): FrontMatter {
  const { isCollection, isScalar, parseDocument } = createRequire(import.meta.url)(
    "yaml",
  ) as typeof import("yaml");
  const complain = (message: string, offset = 0): undefined => {
    report("front-matter", message, placeAfter(before + yaml.slice(0, offset), file));
  };
  // Every value is read as text, so that the title `1.10` keeps its zero.
  const document = parseDocument(yaml, { schema: "failsafe", prettyErrors: false, uniqueKeys: false });
  const [error] = document.errors;
  if (error) return complain(`the front matter is not valid YAML: ${error.message}`, error.pos[0]) ?? {};

  const read = <T>(key: string, wanted: string, convert: (text: string) => T | undefined): T | undefined => {
    const node = document.get(key, true) as import("yaml").Node | undefined;
    if (node === undefined) return undefined;
    const written = isScalar(node) ? String(node.value).trim() : undefined;
    if (written === "") return undefined;
    return (
      (written === undefined ? undefined : convert(written)) ??
      complain(`${key} must be ${wanted}`, node.range?.[0])
    );
  };
  const toNumber = (text: string): number | undefined =>
    Number.isFinite(Number(text)) ? Number(text) : undefined;
  const listed = document.get("children");
  const children: unknown = isCollection(listed) ? listed.toJSON() : undefined;
  return {
    children: Object.entries(children ?? {}).flatMap(([title, path]) =>
      typeof path === "string" ? [{ file: path, ...(!Array.isArray(children) && { title }) }] : [],
    ),
    title: read("title", "text", asTitle),
    order: read("order", "a number", toNumber) ?? read("sidebar_position", "a number", toNumber),
  };
}
