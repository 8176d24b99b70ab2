import type { TypeEntry } from "../../src/doclets/html/navigation/site-data.ts";
import { hitContent } from "./names.ts";
import { element, load, root, t } from "./page.ts";
import { lacksSummaries, loadNames, loadWithSummaries } from "./search-index.ts";
import { type Candidate, prepare, search, splitKind } from "./search.ts";
import { ARROW, searchTypes } from "./type-search.ts";

const MOST_HITS = 40;

/** A button for each kind that matches, the commonest first. It puts its kind before the text in the field. */
function kindButtons(counts: ReadonlyMap<string, number>, chosen: readonly string[]): HTMLButtonElement[] {
  const button = (kind: string, isChosen: boolean, ...label: (Node | string)[]): HTMLButtonElement =>
    element("button", { type: "button", value: kind, "aria-pressed": String(isChosen) }, ...label);
  if (counts.size < 2 && chosen.length === 0) return [];
  return [
    button("", chosen.length === 0, t("all")),
    ...[...counts]
      .sort(([, a], [, b]) => b - a)
      .map(([kind, count]) =>
        button(kind, chosen.includes(kind), t(kind), " ", element("small", {}, `${count}`)),
      ),
  ];
}

function statusOf(shown: number, total: number): string {
  if (total === 0) return t("Nothing found.");
  return total > shown ? t("{0} more; keep typing to narrow them down.", total - shown) : "";
}

/** Makes the search field a combobox. The index loads when the field is first used. */
export function enableSearch(): void {
  const input = document.querySelector<HTMLInputElement>("#search-input");
  if (!input) return;
  const list = element("div", {
    id: "search-results",
    class: "hits",
    role: "listbox",
    "aria-label": t("Search results"),
  });
  const status = element("p", { role: "status" });
  const kindChoice = element("div", { class: "kinds", role: "group", "aria-label": t("Narrow by kind") });
  const panel = element("div", { class: "results", hidden: "" }, kindChoice, list, status);
  const box = input.parentElement!;
  box.append(panel);
  for (const [name, value] of Object.entries({
    role: "combobox",
    "aria-autocomplete": "list",
    "aria-controls": list.id,
    "aria-expanded": "false",
  }))
    input.setAttribute(name, value);

  let candidates: Candidate[] | undefined;
  let types: TypeEntry[] | undefined;
  /** What had the focus before a key brought the reader here. */
  let origin: Element | null = null;
  let knownKinds = new Set<string>();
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
    const { kinds, text } = splitKind(input.value, knownKinds);
    const isByType = ARROW.test(text);
    if (isByType && !types) void loadTypes();
    const isReady = candidates !== undefined && (!isByType || types !== undefined);
    const { hits, total, counts } =
      isByType && isReady
        ? searchTypes(candidates!, types!, text, MOST_HITS, kinds)
        : search(isReady ? candidates! : [], text, MOST_HITS, kinds);
    const mayBeWords = !isByType && /\S/.test(text) && (total === 0 || /\S\s+\S/.test(text));
    if (mayBeWords && lacksSummaries()) void addSummaries();
    const option = { role: "option", "aria-selected": "false", tabindex: "-1" };
    links = hits.map((hit, index) =>
      element("a", { id: `search-hit-${index}`, href: root + hit[4], ...option }, ...hitContent(hit)),
    );
    kindChoice.replaceChildren(...kindButtons(counts, kinds));
    panel.scrollTop = 0;
    list.replaceChildren(...links);
    list.hidden = links.length === 0;
    status.textContent = isReady ? statusOf(hits.length, total) : t("Loading…");
    setOpen(input.value.trim() !== "" && document.activeElement === input);
    if (!panel.hidden) select(0);
  };
  const loadTypes = (): Promise<void> =>
    load("types").then(
      (loaded) => {
        if (types) return;
        types = loaded;
        update();
      },
      () => void (status.textContent = t("The search index could not be loaded.")),
    );
  let described: Promise<void> | undefined;
  const addSummaries = (): Promise<void> =>
    (described ??= loadWithSummaries().then(
      (entries) => {
        candidates = prepare(entries);
        update();
      },
      () => (described = undefined),
    ));
  const start = (): Promise<void> =>
    (ready ??= loadNames().then(
      (entries) => {
        candidates = prepare(entries);
        knownKinds = new Set(entries.map(([, , , kind]) => kind));
        update();
      },
      () => {
        ready = undefined;
        status.textContent = t("The search index could not be loaded.");
      },
    ));

  // Without a place to go back to, the focus stays, so that Tab goes on from here.
  const leave = (): void => {
    const wasOpen = !panel.hidden;
    setOpen(false);
    if (origin instanceof HTMLElement && origin !== document.body && origin !== input)
      origin.focus({ preventScroll: true });
    else if (origin === document.body || !wasOpen) input.blur();
    origin = null;
  };

  for (const event of ["focus", "input"]) {
    input.addEventListener(event, () => {
      void start();
      update();
    });
  }
  box.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget !== input && !kindChoice.contains(relatedTarget as Node | null)) setOpen(false);
  });
  kindChoice.addEventListener("click", ({ target }) => {
    const kind = (target as Element).closest("button")?.value;
    if (kind === undefined) return;
    input.value = (kind && `${kind}: `) + splitKind(input.value, knownKinds).text;
    input.focus();
    update();
  });
  kindChoice.addEventListener("keydown", ({ key }) => key === "Escape" && input.focus());
  // Pressing a hit must not blur the field, which would close the list before the click lands.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", () => input.blur());
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      select(selected + (event.key === "ArrowDown" ? 1 : -1));
      links[selected]?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter") void start().then(() => links[selected]?.click());
    else if (event.key === "Escape") leave();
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
    if (document.activeElement !== input) origin = document.activeElement;
    input.focus();
    input.select();
  });
}
