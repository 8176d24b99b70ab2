/**
 * Finds where in the sidebar the reader is.
 * @module
 */
import { type NavigationNode, Trait } from "../../../src/doclets/html/navigation/site-data.ts";
import { root } from "../page.ts";

/** The nodes from the top of the tree down to one. */
export type Trail = readonly NavigationNode[];

/** Calls `visit` for every node, parents first. The trail is reused, so a visitor that keeps it must copy it. */
export function walk(
  nodes: readonly NavigationNode[],
  visit: (node: NavigationNode, trail: Trail) => void,
  trail: NavigationNode[] = [],
): void {
  for (const node of nodes) {
    trail.push(node);
    visit(node, trail);
    if (node[4]) walk(node[4], visit, trail);
    trail.pop();
  }
}

/** Tells apart the places at which one name is listed. */
export function keyOf(trail: Trail): string {
  return trail.map(([text]) => text).join("\n");
}

/** The URLs that stand for the reader's place, the most exact first. */
function urlsOfPlace(): string[] {
  const page = document.documentElement.dataset.page ?? "";
  const { hash } = location;
  const above = Array.from(document.querySelectorAll<HTMLAnchorElement>(".breadcrumbs a"), ({ href }) =>
    href.slice(new URL(root || ".", location.href).href.length),
  );
  // The anchor of an overload or of a member starts with that of its declaration.
  return [page + hash, page + hash.replace(/[-.].*/, ""), page, `${page}#`, ...above.reverse()];
}

/**
 * The trail to the reader's place, or else to the nearest thing above it. A name may be listed in several places: the
 * one with `preferredKey` wins, and then the name's home.
 */
export function trailToPlace(tree: readonly NavigationNode[], preferredKey: string): Trail {
  const urls = urlsOfPlace();
  const somewhereOnPage = urls[3]!;
  let best: { rank: number; trail: Trail } = { rank: Infinity, trail: [] };
  walk(tree, ([, url, , traits], trail) => {
    const distance = urls.findIndex((each) =>
      each === somewhereOnPage ? url.startsWith(each) : url === each,
    );
    if (distance < 0 || url === "") return;
    const rank = 3 * distance + (keyOf(trail) === preferredKey ? 0 : traits & Trait.reexported ? 2 : 1);
    if (rank < best.rank) best = { rank, trail: [...trail] };
  });
  return best.trail;
}
