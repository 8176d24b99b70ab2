import type { OverloadPreview } from "../../src/doclets/html/navigation/site-data.ts";
import { badges, element, load, root, t } from "./page.ts";
import { loadWithSummaries } from "./search-index.ts";

const DELAY = 300;
const MARGIN = 8;

/** What a link leads to: an entry of the search index as a whole, or one of its overloads. */
interface Target {
  index: number;
  overload: OverloadPreview | undefined;
  isWhole?: boolean;
}

/** Shows the signature and summary of what a link leads to, while it is hovered or has the focus. */
export function enablePreviews(): void {
  const main = document.querySelector("main");
  const siteUrl = new URL(root || ".", location.href).href;
  const box = element("div", { id: "page-preview", class: "preview", role: "tooltip", hidden: "" });
  let byUrl: Map<string, Target> | undefined;
  let active: HTMLAnchorElement | undefined;
  let timer: number | undefined;

  const hide = (): void => {
    clearTimeout(timer);
    active?.removeAttribute("aria-describedby");
    active = undefined;
    box.hidden = true;
  };

  const show = async (link: HTMLAnchorElement): Promise<void> => {
    const [entries, signatures] = await Promise.all([loadWithSummaries(), load("signatures")]);
    byUrl ??= new Map(
      signatures.flatMap((each, index): [string, Target][] => {
        const overloads = typeof each === "string" ? [] : each;
        return [
          ...overloads.map((overload): [string, Target] => [overload[0], { index, overload }]),
          [entries[index]![4], { index, overload: overloads[0], isWhole: true }],
        ];
      }),
    );
    const target = byUrl.get(link.href.slice(siteUrl.length));
    if (link !== active || !target) return;
    const [name, , , kind, , common, marks] = entries[target.index]!;
    const [, code = signatures[target.index] as string, own = "", isDeprecated] = target.overload ?? [];
    const summary = (!target.isWhole && own) || common;
    box.replaceChildren(
      element("code", {}, code || `${t(kind)} ${name}`),
      ...badges(marks || (isDeprecated && !target.isWhole ? "deprecated" : "")),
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
