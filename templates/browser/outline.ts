import { element } from "./page.ts";

/** Lists the page's sections, with their members, and marks the one being read. */
export function fillOutline(): void {
  const outline = document.querySelector<HTMLElement>("#page-outline");
  const targets = [...document.querySelectorAll<HTMLElement>("main h2[id], main h3[id], .details > .detail")];
  if (!outline || targets.length < 2) return;

  const list = element("ul");
  let inner: HTMLElement | undefined;
  const links = targets.map((target) => {
    const text = (target.matches(".detail") ? target.querySelector(".permalink") : target)?.textContent ?? "";
    const link = element("a", { href: `#${encodeURIComponent(target.id)}`, title: text }, text);
    if (target.matches("h2")) inner = undefined;
    else inner ??= list.lastElementChild?.appendChild(element("ul"));
    (inner ?? list).append(element("li", {}, link));
    return link;
  });
  outline.append(list);

  let current: HTMLElement | undefined;
  const mark = (): void => {
    let [low, high] = [-1, targets.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (targets[middle]!.getBoundingClientRect().top < 120) low = middle;
      else high = middle - 1;
    }
    current?.removeAttribute("aria-current");
    current = links[low];
    current?.setAttribute("aria-current", "location");
    const offset = current ? current.offsetTop - outline.scrollTop : 0;
    if (offset < 0 || offset > outline.clientHeight - 40)
      outline.scrollTop += offset - outline.clientHeight / 2;
  };
  addEventListener("scroll", mark, { passive: true });
}
