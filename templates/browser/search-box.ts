import type { SearchEntry } from "../../src/doclets/html/site-data.ts";
import { badges, element, load, root } from "./page.ts";
import { prepare, search } from "./search.ts";

const MOST_HITS = 40;

function hitLink(
  [name, owner, module, kind, url, summary, marks]: SearchEntry,
  index: number,
): HTMLAnchorElement {
  return element(
    "a",
    { id: `search-hit-${index}`, href: root + url, role: "option", "aria-selected": "false", tabindex: "-1" },
    element("code", {}, owner && `${owner}.`, element("b", {}, name)),
    ...badges(marks),
    " ",
    element("small", {}, module ? `${kind} in ${module}` : kind),
    element("div", {}, summary),
  );
}

function statusOf(shown: number, total: number): string {
  if (total === 0) return "Nothing found.";
  return total > shown ? `${total - shown} more; keep typing to narrow them down.` : "";
}

/** Makes the search field a combobox. The index loads when the field is first used. */
export function enableSearch(): void {
  const input = document.querySelector<HTMLInputElement>("#search-input");
  if (!input) return;
  const list = element("div", { id: "search-results", role: "listbox", "aria-label": "Search results" });
  const status = element("p", { role: "status" });
  const panel = element("div", { class: "results", hidden: "" }, list, status);
  input.parentElement!.append(panel);
  for (const [name, value] of Object.entries({
    role: "combobox",
    "aria-autocomplete": "list",
    "aria-controls": list.id,
    "aria-expanded": "false",
  }))
    input.setAttribute(name, value);

  let candidates: ReturnType<typeof prepare> | undefined;
  let ready: Promise<void> | undefined;
  let links: HTMLAnchorElement[] = [];
  let selected = 0;

  const setOpen = (open: boolean): void => {
    panel.hidden = !open;
    input.setAttribute("aria-expanded", String(open && links.length > 0));
    if (!open || links.length === 0) input.removeAttribute("aria-activedescendant");
  };
  const select = (index: number): void => {
    links[selected]?.setAttribute("aria-selected", "false");
    selected = links.length === 0 ? 0 : (index + links.length) % links.length;
    const link = links[selected];
    link?.setAttribute("aria-selected", "true");
    if (link) input.setAttribute("aria-activedescendant", link.id);
  };
  const update = (): void => {
    const { hits, total } = search(candidates ?? [], input.value, MOST_HITS);
    links = hits.map(hitLink);
    list.replaceChildren(...links);
    list.hidden = links.length === 0;
    status.textContent = candidates ? statusOf(hits.length, total) : "Loading…";
    setOpen(input.value.trim() !== "" && document.activeElement === input);
    if (!panel.hidden) select(0);
  };
  const start = (): Promise<void> =>
    (ready ??= load("search-index").then(
      (entries) => {
        candidates = prepare(entries);
        update();
      },
      () => {
        ready = undefined;
        status.textContent = "The search index could not be loaded.";
      },
    ));

  for (const event of ["focus", "input"]) {
    input.addEventListener(event, () => {
      void start();
      update();
    });
  }
  input.addEventListener("blur", () => setOpen(false));
  // Pressing a hit must not blur the field, which would close the list before the click lands.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", () => input.blur());
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      select(selected + (event.key === "ArrowDown" ? 1 : -1));
      links[selected]?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter") void start().then(() => links[selected]?.click());
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  addEventListener("keydown", (event) => {
    const isTyping =
      event.target instanceof HTMLElement &&
      event.target.matches("input, textarea, select, [contenteditable]");
    const withControl = event.ctrlKey || event.metaKey;
    if (withControl ? event.key.toLowerCase() !== "k" : event.key !== "/" || isTyping) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
