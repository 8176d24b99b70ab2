/**
 * Lets the reader hide members that are inherited, protected or deprecated, or have a badge. The stylesheet does the
 * hiding, so that it holds from the first paint.
 * @module
 */
import { element, settings, t } from "./page.ts";
import { recall, remember } from "./storage.ts";

const KEY = "hide";
/** What can be hidden, with its name. Pages mark it with `data-inherited` and so on. */
const NAMES = new Map([
  ...["inherited", "protected", "deprecated"].map((name) => [name, name] as const),
  ...settings.filters.map(({ mark, name }) => [mark, name] as const),
]);
const MARKS = [...NAMES.keys()];
const MARKED = MARKS.map((mark) => `[data-${mark}]`).join();
const { dataset } = document.documentElement;

const hiddenMarks = (): string[] => MARKS.filter((mark) => dataset.hide?.split(" ").includes(mark));

export function restoreHiding(): void {
  dataset.hide = recall(KEY) || settings.filters.flatMap(({ mark, isOff }) => (isOff ? mark : [])).join(" ");
}

/** The stylesheet knows only the usual marks. A sheet that a script makes needs no leave from a content security policy. */
export function addHidingRules(): void {
  if (settings.filters.length === 0) return;
  const hidden = settings.filters.map(({ mark }) => `[data-hide~="${mark}"] [data-${mark}]`).join();
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    @media screen { main:has(${MARKED}) #page-hiding { display: flex; } }
    main:has(#page-hiding) :is(${hidden}):not(:target, :has(:target)) { display: none !important; }`);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}

/** Offers a checkbox for each mark that the page has. */
export function enableHiding(): void {
  const control = document.querySelector("#page-hiding");
  const marks = MARKS.filter((mark) => document.querySelector(`main [data-${mark}]`));
  if (!control || marks.length === 0) return;
  const checkboxes = marks.map((mark) => element("input", { type: "checkbox", value: mark }));
  control.setAttribute("role", "group");
  control.setAttribute("aria-label", t("Show members that are"));
  control.append(
    t("Show"),
    ...checkboxes.map((checkbox) => element("label", {}, checkbox, t(NAMES.get(checkbox.value)!))),
  );

  const apply = (): void => {
    const hidden = hiddenMarks();
    for (const checkbox of checkboxes) checkbox.checked = !hidden.includes(checkbox.value);
    markEmptied(hidden);
  };
  control.addEventListener("change", ({ target }) => {
    const { value, checked } = target as HTMLInputElement;
    dataset.hide = [...hiddenMarks().filter((mark) => mark !== value), ...(checked ? [] : [value])].join(" ");
    // Showing all is a choice too, where some start hidden.
    remember(KEY, dataset.hide || (settings.filters.some(({ isOff }) => isOff) ? "nothing" : ""));
    apply();
  });
  // The browser's Back button may bring the page back as it was, although the choice has changed since.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) restoreHiding();
    apply();
  });
  apply();
}

/** Marks the sections, tables and headings that have nothing left to show, and the outline's links to them. */
function markEmptied(hidden: readonly string[]): void {
  for (const emptied of document.querySelectorAll("[data-emptied]")) emptied.removeAttribute("data-emptied");
  if (hidden.length === 0) return;
  const selector = [...hidden.map((mark) => `[data-${mark}]`), "[data-emptied]"].join();
  const empty = (each: Element | null): void => each?.setAttribute("data-emptied", "");

  // A container is empty when it holds nothing but headings and what is hidden, and its own container may then be too.
  const containers = new Set(
    Array.from(document.querySelectorAll(`main :is(${MARKED})`), (each) => each.parentElement!),
  );
  for (const container of containers) {
    const rest = [...container.children].filter(
      (child) => !child.matches(`${selector}, h2, h3, thead, summary, dt`),
    );
    containers.delete(container);
    if (rest.length > 0 || container.matches("main, .detail, td, [data-emptied]")) continue;
    empty(container);
    const { previousElementSibling: before, parentElement } = container;
    if (before?.matches("h3")) empty(before);
    containers.add(parentElement!);
  }
  for (const item of document.querySelectorAll(`#page-outline :is(${selector})`)) empty(item);
  for (const link of document.querySelectorAll<HTMLAnchorElement>('#page-outline a[href^="#"]'))
    if (document.getElementById(decodeURIComponent(link.hash.slice(1)))?.closest(selector))
      empty(link.parentElement);
}
