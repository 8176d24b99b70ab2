import { createRequire } from "node:module";
import type { DefaultTreeAdapterTypes as Html } from "parse5";
import type { Role, Text } from "../model/text.ts";
import { escapeHtml, openTag, VOID_TAGS } from "../support/html.ts";
import type { Slots } from "./markers/slots.ts";
import { checkDepth } from "./past-limit.ts";

const load = createRequire(import.meta.url);

/** These carry an element's role and container through the HTML parser. No author's tag can have such an attribute. */
const ROLE = "@role";
const CONTAINER = "@container";

/** Writes a Markdown tree as HTML, so that it can be parsed as one with the HTML tags that it holds. */
export function toHtml(text: Text, slots: Slots): string {
  return text
    .map((piece) => {
      if (typeof piece === "string") return escapeHtml(piece);
      if (piece.kind !== "markup")
        return `<div data-unwrap>${slots.add({ source: "", expand: () => [piece] })}</div>`;
      const attributes = Object.entries(piece.attributes ?? {}).map(([name, value]) => [
        name,
        slots.restore(value),
      ]);
      const open = openTag(piece.tag, {
        ...Object.fromEntries(attributes),
        [ROLE]: piece.role,
        [CONTAINER]: piece.container,
      });
      return VOID_TAGS.has(piece.tag) ? open : `${open}${toHtml(piece.children, slots)}</${piece.tag}>`;
    })
    .join("");
}

/** Parses as a browser would, which closes what the author left open. The tree's strings still hold markers. */
export function parseHtml(markedHtml: string, slots: Slots): Text {
  // A character reference must not forge a marker.
  const html = slots
    .restoreHtml(markedHtml)
    .replace(/&#(?:x0*fdd[01](?![\da-f])|0*6497[67](?!\d));?/gi, "\uFFFD");
  checkUnclosed(html);
  // Most projects write no HTML, and never pay for loading its parser.
  const { parseFragment } = load("parse5") as typeof import("parse5");
  const convert = (nodes: Html.ChildNode[], depth: number): Text => {
    checkDepth(depth);
    return nodes.flatMap((node): Text => {
      if ("value" in node) return [node.value];
      if (!("tagName" in node)) return [];
      const children = convert(node.childNodes, depth + 1);
      if (node.attrs[0]?.name === "data-unwrap") return children;
      const {
        [ROLE]: role,
        [CONTAINER]: container,
        ...attributes
      } = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
      return [
        {
          kind: "markup",
          tag: node.tagName,
          ...(role && { role: role as Role }),
          ...(container && { container }),
          attributes,
          children,
        },
      ];
    });
  };
  return convert(parseFragment(html).childNodes, 0);
}

const SELF_ENDING = new Set([
  ...VOID_TAGS,
  "source",
  "p",
  "li",
  "dt",
  "dd",
  "tr",
  "td",
  "th",
  "thead",
  "tbody",
  "tfoot",
  "rt",
  "rp",
]);

/** The parser's work for each tag grows with the number that are open, so count them before it starts. */
function checkUnclosed(html: string): void {
  const open = new Map<string, number>();
  let total = 0;
  for (const [, closing, written] of html.matchAll(/<(\/?)([a-z\d]+)/gi)) {
    const tag = written!.toLowerCase();
    const before = open.get(tag) ?? 0;
    if (SELF_ENDING.has(tag) || (closing && before === 0)) continue;
    open.set(tag, before + (closing ? -1 : 1));
    total += closing ? -1 : 1;
    checkDepth(total);
  }
}
