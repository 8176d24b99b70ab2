import { isAllowedHtml } from "../../model/allowed-html.ts";
import { headingSlug } from "../../model/anchors.ts";
import type { Entity } from "../../model/project.ts";
import { HEADING_TAG, isAlert, plainText } from "../../model/rich-text.ts";
import type { Link, Markup, Piece, Text } from "../../model/text.ts";
import { escapeHtml, openTag, VOID_TAGS } from "../../support/html.ts";
import { asProse, isCodeLink, isSafeUrl, linkText } from "../shared/links.ts";
import { enterHeading, withTranslatedTitle } from "../shared/prose.ts";
import { drawnBlock, drawnFormula } from "./drawings/drawn.ts";
import { exampleHtml } from "./example.ts";
import { imageSizeOf } from "./image-size.ts";
import type { Page } from "./page.ts";
import type { Html } from "./views.ts";

/** How a text is placed on its page. */
export interface TextOptions {
  /** The level that its topmost headings get. */
  level: number;
  /**
   * The comment's owner, when the text is shown on another page or in a summary. Its `#fragment` links then lead to
   * the owner's page, and its ids are dropped.
   */
  awayFrom?: Entity;
  /** Whether its headings get anchors, as those of a page's own description do. */
  anchored?: boolean;
}

interface State extends TextOptions {
  page: Page;
  /** The written levels of the headings that enclose the current place. */
  headings: number[];
  inLink: boolean;
}

export function renderText(page: Page, text: Text, { level, awayFrom, anchored }: TextOptions): Html {
  return render(text, { level, awayFrom, anchored, page, headings: [], inLink: false });
}

function render(text: Text, state: State): Html {
  let html = "";
  for (const piece of text) {
    if (typeof piece === "string") html += escapeHtml(piece);
    else if (piece.kind === "markup") html += markup(piece, state);
    else if (piece.kind === "link") html += link(piece, state);
    else if (piece.kind === "term") html += `<dfn>${escapeHtml(piece.text)}</dfn>`;
    else
      html +=
        drawnBlock(state.page, piece) ??
        `<pre class="example" tabindex="0"><code>${exampleHtml(state.page, piece)}</code></pre>`;
  }
  return html;
}

function link(piece: Link, state: State): Html {
  if (piece.style === "inherit") return "";
  const { page } = state;
  const href = state.inLink ? undefined : page.hrefOf(piece, piece.overload);
  if (piece.tentative && href === undefined) return render(asProse(piece), state);
  const words = piece.label
    ? render(piece.label, { ...state, inLink: true })
    : escapeHtml(linkText(piece, page.subject, page.site.catalog));
  const shown = isCodeLink(piece) ? `<code>${words}</code>` : words;
  return href === undefined ? shown : `<a href="${escapeHtml(href)}">${shown}</a>`;
}

function markup(piece: Markup, state: State): Html {
  let { tag } = piece;
  // A stored model may have been edited, so the allow-list holds here too.
  if (!isAllowedHtml(tag)) return render(piece.children, state);
  const special = piece.role && withRole(piece, state);
  if (special !== undefined) return special;
  if (!piece.attributes && !piece.local && PLAIN_TAGS.has(tag)) {
    const content = render(piece.children, state);
    return content === "" ? "" : `<${tag}>${content}</${tag}>`;
  }

  const attributes = attributesOf(piece, state);
  if (HEADING_TAG.test(tag)) return heading(piece, attributes, state);
  if (tag === "img") return image(piece, attributes, state);
  if (tag === "a") return anchor(piece, attributes, state);
  if (tag === "pre") attributes.tabindex = "0";
  else if (tag === "th" && plainText(piece.children).trim() === "") {
    // An empty corner cell is not a header, and screen readers should not announce it as one.
    tag = "td";
    attributes.scope = undefined;
  } else if (tag === "th") attributes.scope ??= "col";

  const html = VOID_TAGS.has(tag)
    ? openTag(tag, attributes)
    : `${openTag(tag, attributes)}${render(piece.container ? withTranslatedTitle(piece, state.page.site.t) : piece.children, state)}</${tag}>`;
  return tag === "table" ? `<div class="scroll" tabindex="0">${html}</div>` : html;
}

type Attributes = Record<string, string | undefined>;

function attributesOf(piece: Markup, { page, awayFrom }: State): Attributes {
  const attributes: Attributes = {};
  for (const [name, value] of Object.entries(piece.attributes ?? {}))
    if (isAllowedHtml(piece.tag, name)) attributes[name] = value;
  if (attributes.id !== undefined) attributes.id = awayFrom ? undefined : page.claim(attributes.id);
  if (attributes.align !== undefined) {
    const side = attributes.align.toLowerCase();
    attributes.class = side === "center" || side === "right" ? `align-${side}` : undefined;
    attributes.align = undefined;
  }
  if (piece.role === "light" || piece.role === "dark") attributes.class = `only-${piece.role}`;
  return attributes;
}

function heading(piece: Markup, attributes: Attributes, state: State): Html {
  const words = plainText(piece.children);
  if (words.trim() === "") return render(piece.children, state);
  state.headings = enterHeading(state.headings, piece);
  const tag = `h${Math.min(6, state.level + state.headings.length - 1)}`;
  // On GitHub, a heading has its slug besides any id that its author gave it.
  const slug =
    state.anchored && attributes.id !== headingSlug(words) ? state.page.claimSlug(words) : undefined;
  const second = slug && attributes.id !== undefined ? `${openTag("span", { id: slug })}</span>` : "";
  attributes.id ??= slug;
  return `${openTag(tag, attributes)}${second}${render(piece.children, state)}</${tag}>`;
}

function image(piece: Markup, attributes: Attributes, state: State): Html {
  const { src: written, alt } = attributes;
  const src = urlOf(piece, written, state);
  if (src === undefined) return alt ? `<span class="missing-image">${escapeHtml(alt)}</span>` : "";
  const size =
    piece.local && !attributes.width && !attributes.height
      ? imageSizeOf(piece.local, state.page.site.project)
      : undefined;
  return openTag("img", {
    ...attributes,
    ...(size && { width: `${size.width}`, height: `${size.height}`, "data-sized": "" }),
    src,
    alt: alt ?? (state.inLink ? state.page.site.t("link") : ""),
    loading: "lazy",
  });
}

function anchor(piece: Markup, attributes: Attributes, state: State): Html {
  const href = state.inLink
    ? undefined
    : (state.page.targetHref(piece) ?? urlOf(piece, attributes.href, state));
  const content = render(piece.children, { ...state, inLink: state.inLink || href !== undefined });
  if (href !== undefined && content.trim() !== "")
    return `${openTag("a", { ...attributes, href })}${content}</a>`;
  return attributes.id === undefined ? content : `${openTag("span", { id: attributes.id })}${content}</span>`;
}

/** Gives nothing for an element that its tag says enough about. */
function withRole(piece: Markup, state: State): Html | undefined {
  const { role, children } = piece;
  const { t } = state.page.site;
  if (isAlert(role))
    return `<div class="alert alert-${role}" role="note">${render(withTranslatedTitle(piece, t), state)}</div>`;
  switch (role) {
    case "checked":
      return `<input class="task" type="checkbox" aria-label="${escapeHtml(t("Done"))}" disabled checked>`;
    case "unchecked":
      return `<input class="task" type="checkbox" aria-label="${escapeHtml(t("Not done"))}" disabled>`;
    case "math":
      return drawnFormula(state.page, plainText(children).slice(1, -1), false);
    case "footnotes": {
      const notes = children.map((note) => withWayBack(note, state));
      return `<ol class="footnotes">${render(notes, state)}</ol>`;
    }
    default:
      return undefined;
  }
}

/** Ends a footnote with a link to its first mark, if that is on the page. */
function withWayBack(note: Piece, { page }: State): Piece {
  if (typeof note === "string" || note.kind !== "markup" || !page.hasId(`${note.attributes?.id}-mark`))
    return note;
  const attributes = { href: `#${note.attributes?.id}-mark`, title: page.site.t("Back to the text") };
  return {
    ...note,
    children: [...note.children, " ", { kind: "markup", tag: "a", attributes, children: ["↩\uFE0E"] }],
  };
}

const PLAIN_TAGS = new Set(["p", "code", "em", "strong"]);

function urlOf(
  { local }: Markup,
  written: string | undefined,
  { page, awayFrom }: State,
): string | undefined {
  const { addresses } = page.site;
  if (local) return page.url(addresses.localPath(local)) + (local.suffix ?? "");
  if (written === undefined || written === "" || !isSafeUrl(written)) return undefined;
  const owner = awayFrom ?? page.subject;
  if (!written.startsWith("#") || !owner) return written;
  const home = addresses.of(owner).page;
  const target = [home, addresses.formerPage(owner)].find(
    (each) => each && addresses.anchorsOn(each).has(written.slice(1)),
  );
  if (target) return target === page.path ? written : page.url(target) + written;
  return home === page.path || !awayFrom ? written : undefined;
}
