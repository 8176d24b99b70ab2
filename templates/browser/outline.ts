import { element } from "./page.ts";

/** Lists the page's sections, with their members, and marks the one being read. */
export function fillOutline(): void {
  const outline = document.querySelector<HTMLElement>("#page-outline");
  const targets = [
    ...document.querySelectorAll<HTMLElement>("main h2[id], main h3[id], .details > .detail"),
  ].filter((target) => !isCategoryOfListedMembers(target));
  if (!outline || targets.length < 2) return;

  const list = element("ul");
  const sections = new Map<string, HTMLElement>();
  let section: HTMLElement | undefined;
  const links = targets.map((target) => {
    // "Method details" is no entry of its own: its members go under "Methods".
    const summary = target.matches(".details > h2") && sections.get(target.id.replace(/-details$/, ""));
    if (summary) {
      section = summary;
      return summary.querySelector("a")!;
    }
    const text = (target.matches(".detail") ? target.querySelector(".permalink") : target)?.textContent ?? "";
    const link = element("a", { href: `#${encodeURIComponent(target.id)}`, title: text }, text);
    const item = element("li", {}, link);
    if (target.matches("h2, .detail:first-child")) {
      section = list.appendChild(item);
      sections.set(target.id, item);
    } else if (section) (section.querySelector("ul") ?? section.appendChild(element("ul"))).append(item);
    else list.append(item);
    return link;
  });
  for (const [id, item] of sections) addInherited(item, document.getElementById(id)!.closest(".summary"));
  outline.append(list);

  let current: HTMLElement | undefined;
  const mark = (): void => {
    // What the reader has hidden has no place on the page.
    const shown = [...targets.keys()].filter((index) => targets[index]!.offsetParent);
    let [low, high] = [-1, shown.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (targets[shown[middle]!]!.getBoundingClientRect().top < 120) low = middle;
      else high = middle - 1;
    }
    current?.removeAttribute("aria-current");
    current = links[shown[low] ?? -1];
    current?.setAttribute("aria-current", "location");
    const offset = current ? current.offsetTop - outline.scrollTop : 0;
    if (offset < 0 || offset > outline.clientHeight - 40)
      outline.scrollTop += offset - outline.clientHeight / 2;
  };
  addEventListener("scroll", mark, { passive: true });
}

/** Inherited members are described on other pages, and take the same places here as in the tables. */
function addInherited(section: HTMLElement, summary: Element | null): void {
  if (!summary?.querySelector("[data-inherited]")) return;
  const list = section.querySelector("ul") ?? section.appendChild(element("ul"));
  const own = new Map(Array.from(list.querySelectorAll("a"), (link) => [link.href, link.parentElement!]));
  for (const row of summary.querySelectorAll<HTMLElement>("tbody > tr, .names > li")) {
    const link = row.querySelector("a");
    if (!link || !(own.has(link.href) || "inherited" in row.dataset)) continue;
    const item =
      own.get(link.href) ?? element("li", {}, element("a", { href: link.href, title: link.text }, link.text));
    Object.assign(item.dataset, row.dataset);
    list.append(item);
  }
}

function isCategoryOfListedMembers(heading: HTMLElement): boolean {
  const section = heading.matches(".summary > h3") && heading.parentElement!.querySelector("h2");
  return section ? document.getElementById(`${section.id}-details`) !== null : false;
}
