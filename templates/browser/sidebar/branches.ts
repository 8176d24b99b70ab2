/**
 * Draws the sidebar's tree. A branch is built when it is first opened, and a long one in parts, so that a large
 * project costs no more than a small one.
 * @module
 */
import { type NavigationNode, Trait } from "../../../src/doclets/html/navigation/site-data.ts";
import { breakable, kindMark } from "../names.ts";
import { element, root, t } from "../page.ts";
import { keyOf, type Trail } from "./trail.ts";

/** How many entries of one list are built at a time. */
const PART = 300;
/** The headings of a branch with more names than this start closed, so that all of them are in view. */
const MOST_OPEN_NAMES = 40;

export interface TreeState {
  /** The trail to the reader's place, which starts open. */
  current: Trail;
  /** The branches that the reader has opened or closed. */
  toggled: Map<NavigationNode, boolean>;
}

/** The link to the last node of a trail. */
export function linkTo(trail: Trail, note = ""): HTMLAnchorElement {
  const [text, url, kind, traits] = trail.at(-1)!;
  const isDeprecated = (traits & Trait.deprecated) !== 0;
  const title = `${isDeprecated ? `${t("deprecated")} ` : ""}${t(kind)} ${text}`;
  return element(
    "a",
    { href: root + url, title, "data-kind": kind, "data-trail": keyOf(trail) },
    kindMark(kind),
    element(isDeprecated ? "s" : "span", {}, ...breakable(text)),
    ...(note ? [" ", element("small", {}, note)] : []),
  );
}

export function branch(nodes: readonly NavigationNode[], state: TreeState, above: Trail = []): HTMLElement {
  const names = nodes.reduce((sum, [, url, , , children = []]) => sum + (url ? 1 : children.length), 0);
  const startsOpen = (node: NavigationNode): boolean =>
    nodes.length === 1 || state.current.includes(node) || (node[1] === "" && names <= MOST_OPEN_NAMES);
  const items = (from: number, to: number): HTMLElement[] =>
    nodes.slice(from, to).map((node) => item([...above, node], state, startsOpen(node)));

  /** A button that stands for the nodes in a range, and shows the part of them that is next to what is shown. */
  const folded = (from: number, to: number, side: "earlier" | "more"): HTMLElement[] => {
    if (from >= to) return [];
    const button = element(
      "button",
      { type: "button", class: "more" },
      side === "more" ? t("{0} more…", to - from) : t("{0} earlier…", to - from),
    );
    const holder = element("li", {}, button);
    button.addEventListener("click", () => {
      const [start, end] = side === "more" ? [from, from + PART] : [to - PART, to];
      const shown = items(start, end);
      holder.replaceWith(...folded(from, start, side), ...shown, ...folded(end, to, side));
      shown
        .at(side === "more" ? 0 : -1)!
        .querySelector<HTMLElement>("a, button")!
        .focus();
    });
    return [holder];
  };

  const currentIndex = Math.max(0, nodes.indexOf(state.current[above.length]!));
  const start = currentIndex - (currentIndex % PART);
  return element(
    "ul",
    { class: "branch" },
    ...folded(0, start, "earlier"),
    ...items(start, start + PART),
    ...folded(start + PART, nodes.length, "more"),
  );
}

function item(trail: Trail, state: TreeState, startsOpen: boolean): HTMLElement {
  const node = trail.at(-1)!;
  const [text, url, , , children] = node;
  const entry = element("li");
  const row = children ? entry.appendChild(element("div", { class: "parent" })) : entry;
  if (url) {
    const link = row.appendChild(linkTo(trail));
    if (node === state.current.at(-1))
      link.setAttribute("aria-current", link.pathname === location.pathname ? "page" : "true");
  }
  if (!children) return entry;

  const toggle = url
    ? element("button", { type: "button", class: "toggle", "aria-label": t("Contents of {0}", text) })
    : element(
        "button",
        { type: "button", class: "heading" },
        text,
        " ",
        element("small", {}, `${children.length}`),
      );
  row.append(toggle);
  row.style.setProperty("--depth", String(trail.length - 1));
  let inner: HTMLElement | undefined;
  const setOpen = (open: boolean): void => {
    if (open) inner ??= entry.appendChild(branch(children, state, trail));
    if (inner) inner.hidden = !open;
    toggle.setAttribute("aria-expanded", String(open));
  };
  toggle.addEventListener("click", () => {
    const open = toggle.getAttribute("aria-expanded") !== "true";
    state.toggled.set(node, open);
    setOpen(open);
    // A row that was stuck at the top goes back to its own place when it closes.
    if (!open) row.scrollIntoView({ block: "nearest" });
  });
  setOpen(state.toggled.get(node) ?? startsOpen);
  return entry;
}
