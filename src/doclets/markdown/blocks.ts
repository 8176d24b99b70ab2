/**
 * Rich text as paragraphs, lists, tables and the like.
 * @module
 */
import { HEADING_TAG, isAlert, isBlock, isElement, nodesIn, plainText } from "../../model/rich-text.ts";
import type { CodeBlock, Markup, Piece, Text } from "../../model/text.ts";
import { enterHeading, plainLine, withTranslatedTitle } from "../shared/prose.ts";
import { containerName } from "./flavour.ts";
import { addAuthorAnchor, inline, type TextOptions } from "./inline.ts";
import {
  container,
  escape,
  escapeInHtml,
  fence,
  footnoteId,
  footnoteLabel,
  list,
  type Markdown,
  paragraph,
  quote,
  stack,
  table,
} from "./syntax.ts";

interface State extends TextOptions {
  /** The level that the topmost headings get. */
  level: number;
  /** The written levels of the headings that enclose the current place. */
  headings: number[];
}

/** A span larger than this is a mistake, and would only fill the page with empty cells. */
const WIDEST_SPAN = 50;

export function blocks(text: Text, options: TextOptions, level: number): Markdown[] {
  return render(text, { ...options, level, headings: [] });
}

/**
 * Whether a piece is written as a block. Markdown cannot put emphasis around blocks, so such emphasis is dropped. A
 * link stays inline, whatever it holds.
 */
function standsAlone(piece: Piece): piece is Markup | CodeBlock {
  if (typeof piece === "string" || piece.kind !== "markup") return isBlock(piece);
  const isLink = piece.local ?? piece.attributes?.href;
  return isBlock(piece) || (!isLink && nodesIn(piece.children).some(isBlock));
}

function render(text: Text, state: State): Markdown[] {
  const written: Markdown[] = [];
  let line: Text = [];
  const endLine = (): void => {
    written.push(paragraph(inline(line, state).replace(/^(?: |<br \/>)+/, "")));
    line = [];
  };
  for (const piece of text) {
    if (standsAlone(piece)) {
      endLine();
      if (piece.kind === "code")
        written.push(fence(piece.text, piece.language, state.page.flavour && (piece.meta ?? "")));
      else for (const block of element(piece, state)) written.push(block);
    } else line.push(piece);
  }
  endLine();
  return written.filter((block) => block !== "");
}

function element(markup: Markup, state: State): Markdown[] {
  const { tag, children } = markup;
  if (HEADING_TAG.test(tag)) return heading(markup, state);
  addAuthorAnchor(markup, state);
  const block = (markup.container ?? markup.role) && callout(markup, state);
  if (block) return [block];
  switch (tag) {
    case "hr":
      return ["***"];
    case "pre":
      return [fence(plainText(children).replace(/^\n/, "").trimEnd())];
    case "blockquote":
      return [quote(render(children, { ...state, isNested: true }))];
    case "ul":
    case "ol":
      return markup.role === "footnotes" ? footnotes(markup, state) : [itemList(markup, state)];
    case "dt":
    case "caption":
      return [paragraph(inline([{ kind: "markup", tag: "strong", children }], state))];
    case "table":
      return grid(markup, state);
    case "details":
      return details(markup, state);
    default:
      return render(children, state);
  }
}

/** An alert or a `:::` block, as the page's framework has it. Gives nothing where the element itself serves. */
function callout(markup: Markup, state: State): Markdown | undefined {
  const { tag, role } = markup;
  const children = withTranslatedTitle(markup, state.page.site.t);
  const alert = isAlert(role) ? role : undefined;
  const containers = state.page.flavour?.containers;
  const name = containers && containerName(markup, alert, containers);
  if (!name && !alert) return undefined;
  const hasTitle = tag !== "div";
  const title = hasTitle ? plainLine(children.slice(0, 1)) : "";
  const content = children.slice(Number(hasTitle));
  if (name)
    return container(
      containers.opening(name, title.toLowerCase() === name ? "" : escape(title)),
      render(content, state),
    );
  const inner = { ...state, isNested: true };
  if (state.isNested) return quote(render(children, inner));
  return quote(
    render(title.toLowerCase() === alert ? content : children, inner),
    `[!${alert!.toUpperCase()}]`,
  );
}

/**
 * Writes a heading. Images and `{@link}` references go below it, because within it they would make its anchor
 * unpredictable.
 */
function heading(markup: Markup, state: State): Markdown[] {
  const words = plainText(markup.children);
  if (words.trim() === "") return render(markup.children, state);
  state.headings = enterHeading(state.headings, markup);
  const level = state.level + state.headings.length - 1;
  const nodes = nodesIn(markup.children);
  const isSimple = nodes.every((node) => isElement(node, "code", "a", "em", "strong"));
  const line = state.page.heading(level, words, isSimple ? inline(markup.children, state) : undefined);
  for (const node of [markup, ...nodes]) if (node.kind === "markup") addAuthorAnchor(node, state);
  const moved = nodes.flatMap((node) => (node.kind === "link" || isElement(node, "img") ? [node, " "] : []));
  return [line, ...render(moved, state)];
}

function itemList({ tag, attributes, children }: Markup, state: State): Markdown {
  const items: Text[] = [];
  for (const piece of children) {
    if (typeof piece === "string" && piece.trim() === "") continue;
    // HTML lets a sublist, or stray text, stand between the items.
    if (isElement(piece, "li") || items.length === 0) items.push([piece]);
    else items.at(-1)!.push(piece);
  }
  const start = /^\d{1,8}$/.test(attributes?.start ?? "") ? Number(attributes?.start) : 1;
  return list(
    items.map((item) => render(item, { ...state, isNested: true })),
    tag === "ol" ? start : undefined,
  );
}

function footnotes({ children }: Markup, state: State): Markdown[] {
  const notes = children.filter((piece) => isElement(piece, "li"));
  if (state.page.flavour?.hasFootnotes === false) {
    const items = notes.map((note) => {
      const [first = "", ...rest] = render(note.children, state);
      const anchor = `<a id="${footnoteId(note.attributes?.id)}"></a>`;
      return /^[\p{L}\p{N}[`*]/u.test(first) && !first.includes("\n")
        ? [anchor + first, ...rest]
        : [anchor, first, ...rest];
    });
    return [list(items, 1)];
  }
  return notes.map(
    (note) =>
      `${footnoteLabel(note.attributes?.id)}: ${stack(render(note.children, state)).replace(/\n(?!\n)/g, "\n    ")}`,
  );
}

/** Markdown has no spans, so the cells that one covers are left empty. */
function grid({ children }: Markup, state: State): Markdown[] {
  const captions = children.filter((piece) => isElement(piece, "caption"));
  const rows = children
    .flatMap((piece) => (isElement(piece, "thead", "tbody", "tfoot") ? piece.children : [piece]))
    .filter((piece) => isElement(piece, "tr"))
    .map((row) => row.children.filter((piece) => isElement(piece, "th", "td")));
  const cells = rows.map((): Markdown[] => []);
  const span = (written = ""): number => Math.min(WIDEST_SPAN, Math.max(1, Number.parseInt(written) || 1));
  for (const [index, row] of rows.entries()) {
    let column = 0;
    for (const { attributes, children: content } of row) {
      while (cells[index]![column] !== undefined) column++;
      for (const covered of cells.slice(index, index + span(attributes?.rowspan)))
        for (let step = 0; step < span(attributes?.colspan); step++) covered[column + step] = "";
      cells[index]![column] = inline(content, state);
    }
  }
  const [first = []] = rows;
  const hasHead = first.some(({ tag }) => tag === "th");
  const aligns = first.map(({ attributes }) => attributes?.align ?? "");
  return [...render(captions, state), table(hasHead ? cells : [[], ...cells], aligns)];
}

function details({ children }: Markup, state: State): Markdown[] {
  const summary = children.find((piece) => isElement(piece, "summary"));
  const label = state.page.site.t(plainLine(summary?.children ?? ["Details"]));
  const content = children.filter((piece) => piece !== summary);
  return [`<details>\n<summary>${escapeInHtml(label)}</summary>`, ...render(content, state), "</details>"];
}
