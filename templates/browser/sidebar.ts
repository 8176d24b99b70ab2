import type { NavigationNode } from "../../src/doclets/html/site-data.ts";
import { element, load, root } from "./page.ts";

const here = document.documentElement.dataset.page;

function leadsHere([, url, , children]: NavigationNode): boolean {
  return url === here || (children?.some(leadsHere) ?? false);
}

/** A branch is built when it is first opened, so that a large project costs no more than a small one. */
function branch(nodes: readonly NavigationNode[]): HTMLUListElement {
  const list = element("ul");
  for (const node of nodes) {
    const [text, url, kind, children] = node;
    const item = element(
      "li",
      {},
      element(
        "a",
        { href: root + url, title: text, "data-kind": kind, ...(url === here && { "aria-current": "page" }) },
        text,
      ),
    );
    list.append(item);
    if (!children) continue;
    const toggle = element("button", {
      type: "button",
      "aria-label": `Contents of ${text}`,
      "aria-expanded": "false",
    });
    let inner: HTMLUListElement | undefined;
    const setOpen = (open: boolean): void => {
      inner ??= item.appendChild(branch(children));
      inner.hidden = !open;
      toggle.setAttribute("aria-expanded", String(open));
    };
    toggle.addEventListener("click", () => setOpen(toggle.getAttribute("aria-expanded") !== "true"));
    item.prepend(toggle);
    if (nodes.length === 1 || leadsHere(node)) setOpen(true);
  }
  return list;
}

export async function fillSidebar(): Promise<void> {
  const sidebar = document.querySelector("#page-sidebar");
  if (!sidebar) return;
  // On a narrow screen the bar has no room for its links, and the stylesheet shows this copy instead.
  sidebar.append(
    element(
      "div",
      { class: "pages" },
      ...Array.from(document.querySelectorAll(".bar .pages a"), (link) => link.cloneNode(true)),
    ),
  );
  sidebar.append(branch(await load("navigation")));
  const current = sidebar.querySelector<HTMLElement>("ul [aria-current]");
  if (current && current.offsetTop > sidebar.clientHeight * 0.8)
    sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
}

export function enableMenu(): void {
  const { documentElement: html } = document;
  const button = document.querySelector<HTMLElement>("button.menu");
  const masthead = document.querySelector<HTMLElement>(".masthead");
  if (!button || !masthead) return;
  const setOpen = (open: boolean): void =>
    button.setAttribute("aria-expanded", String(html.classList.toggle("menu-open", open)));
  button.addEventListener("click", () => setOpen(!html.classList.contains("menu-open")));
  addEventListener("hashchange", () => setOpen(false));
  addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !html.classList.contains("menu-open")) return;
    setOpen(false);
    button.focus();
  });
  // Text from `-header` may make the bar taller, and the sticky elements below it need its height.
  new ResizeObserver(() => html.style.setProperty("--masthead-height", `${masthead.offsetHeight}px`)).observe(
    masthead,
  );
}
