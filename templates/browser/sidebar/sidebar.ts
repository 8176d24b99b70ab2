import { element, load } from "../page.ts";
import { recall, remember } from "../storage.ts";
import { branch, type TreeState } from "./branches.ts";
import { filterOf } from "./filter.ts";
import { keyOf, trailToPlace } from "./trail.ts";

/** What is remembered of the link that the reader last followed: its trail, and its height in the window. */
const [FOLLOWED, FOLLOWED_AT] = ["followed", "followed-at"];
/** A first branch with more entries than this would push the others out of view. */
const MOST_OPEN_ENTRIES = 20;

export async function fillSidebar(): Promise<void> {
  const sidebar = document.querySelector<HTMLElement>("#page-sidebar");
  if (!sidebar) return;
  // On a narrow screen the bar has no room for its links, and the stylesheet shows this copy instead.
  const barLinks = Array.from(document.querySelectorAll(".bar .pages a"), (link) => link.cloneNode(true));
  sidebar.append(element("div", { class: "pages" }, ...barLinks));
  const tree = await load("navigation");
  const treeView = element("div");
  const { field, matches } = filterOf(tree, treeView);
  const scroller = element("div", { class: "scroller" }, ...matches, treeView);
  sidebar.append(field, scroller);

  const toggled: TreeState["toggled"] = new Map();
  let drawn: string | undefined;
  const draw = (): void => {
    const [followed, height] = [recall(FOLLOWED, "sessionStorage"), recall(FOLLOWED_AT, "sessionStorage")];
    remember(FOLLOWED_AT, "", "sessionStorage");
    const current = trailToPlace(tree, followed);
    const place = `${keyOf(current)}\n${current.at(-1)?.[1]}`;
    if (place === drawn) return;
    drawn = place;
    for (const node of current) toggled.set(node, true);
    // A page that is about no name opens the first branch, which in a package is the main entry point.
    const first = tree.find(([, url]) => url !== "");
    if (toggled.size === 0 && first?.[2] === "module" && (first[4]?.length ?? 0) <= MOST_OPEN_ENTRIES)
      toggled.set(first, true);
    treeView.replaceChildren(branch(tree, { current, toggled }));
    showCurrent(scroller, height !== "" && keyOf(current) === followed ? Number(height) : undefined);
  };
  draw();
  addEventListener("hashchange", draw);
  sidebar.addEventListener("click", ({ target }) => {
    const link = (target as Element).closest<HTMLElement>("[data-trail]");
    if (!link) return;
    remember(FOLLOWED, link.dataset.trail!, "sessionStorage");
    if (treeView.contains(link))
      remember(FOLLOWED_AT, String(link.getBoundingClientRect().top), "sessionStorage");
  });
  // A hidden sidebar cannot scroll, and on a narrow screen it is hidden until the menu opens.
  new ResizeObserver(() => showCurrent(scroller)).observe(scroller);
}

/** Scrolls the current link to where it was when it was followed, or else into view. */
function showCurrent(scroller: HTMLElement, formerTop?: number): void {
  const link = scroller.querySelector<HTMLElement>(".branch [aria-current]");
  if (!link?.offsetParent) return;
  const { top, bottom } = link.getBoundingClientRect();
  const view = scroller.getBoundingClientRect();
  if (formerTop !== undefined) scroller.scrollTop += top - formerTop;
  else if (top < view.top + view.height / 5 || bottom > view.bottom)
    scroller.scrollTop += top - view.top - view.height / 2;
}
