import { badges, element, load, root, t } from "./page.ts";

const DELAY = 300;
const MARGIN = 8;

/** Shows the signature and summary of what a link leads to, while it is hovered or has the focus. */
export function enablePreviews(): void {
  const main = document.querySelector("main");
  const siteUrl = new URL(root || ".", location.href).href;
  const box = element("div", { id: "page-preview", class: "preview", role: "tooltip", hidden: "" });
  let indexByUrl: Map<string, number> | undefined;
  let active: HTMLAnchorElement | undefined;
  let timer: number | undefined;

  const hide = (): void => {
    clearTimeout(timer);
    active?.removeAttribute("aria-describedby");
    active = undefined;
    box.hidden = true;
  };

  const show = async (link: HTMLAnchorElement): Promise<void> => {
    const [entries, signatures] = await Promise.all([load("search-index"), load("signatures")]);
    indexByUrl ??= new Map(signatures.map((_, index) => [entries[index]![4], index]));
    const url = link.href.slice(siteUrl.length);
    const index = indexByUrl.get(url) ?? indexByUrl.get(url.replace(/-\d+$/, ""));
    if (link !== active || index === undefined) return;
    const [name, , , kind, , summary, marks] = entries[index]!;
    box.replaceChildren(
      element("code", {}, signatures[index] || `${t(kind)} ${name}`),
      ...badges(marks),
      ...(summary ? [element("p", {}, summary)] : []),
    );
    box.hidden = false;
    link.setAttribute("aria-describedby", box.id);
    positionBeside(box, link.getBoundingClientRect());
  };

  const enter = ({ target }: Event): void => {
    if (!(target instanceof Element) || box.contains(target)) return clearTimeout(timer);
    const link = target.closest("a[href]:not(.permalink, .source)");
    if (link === active) return clearTimeout(timer);
    if (!(link instanceof HTMLAnchorElement) || !link.href.startsWith(siteUrl)) return;
    hide();
    active = link;
    timer = setTimeout(() => void show(link).catch(hide), DELAY);
  };
  // The preview is hidden after a short wait, so that the pointer can move onto it.
  const leave = ({ relatedTarget }: MouseEvent | FocusEvent): void => {
    if (relatedTarget instanceof Node && active?.contains(relatedTarget)) return;
    if (box.hidden) return hide();
    clearTimeout(timer);
    timer = setTimeout(hide, 150);
  };

  main?.append(box);
  main?.addEventListener("mouseover", enter);
  main?.addEventListener("focusin", enter);
  main?.addEventListener("mouseout", leave);
  main?.addEventListener("focusout", leave);
  addEventListener("scroll", () => box.hidden || hide(), { passive: true });
  addEventListener("click", ({ target }) => box.contains(target as Node) || hide());
  addEventListener("keydown", ({ key }) => key === "Escape" && hide());
}

function positionBeside(box: HTMLElement, link: DOMRect): void {
  const fitsBelow = link.bottom + box.offsetHeight + 2 * MARGIN < innerHeight;
  box.style.left = `${Math.max(MARGIN, Math.min(link.left, document.documentElement.clientWidth - box.offsetWidth - MARGIN))}px`;
  box.style.top = `${fitsBelow ? link.bottom + MARGIN : link.top - box.offsetHeight - MARGIN}px`;
}
