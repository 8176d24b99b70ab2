/**
 * The box that narrows the sidebar to the names that hold some text.
 * @module
 */
import { type NavigationNode, Trait } from "../../../src/doclets/html/navigation/site-data.ts";
import { element, t } from "../page.ts";
import { linkTo } from "./branches.ts";
import { type Trail, walk } from "./trail.ts";

const MOST_MATCHES = 100;

/** The modules and namespaces above a name, without the headings. */
function placeOf(trail: Trail): string[] {
  return trail.slice(0, -1).flatMap(([text, url]) => (url ? [text] : []));
}

/**
 * The names that hold the last word typed: equal ones first, then those that start with it. Earlier words must be in
 * the name or above it, as in `array map`.
 */
function matching(tree: readonly NavigationNode[], typed: string): Trail[] {
  const words = typed.toLowerCase().split(/\s+/);
  const last = words.pop()!;
  const found = new Map<string, { trail: Trail; name: string; fit: number; isNamespace: number }>();
  walk(tree, ([text, url, kind, traits], trail) => {
    const name = text.toLowerCase();
    if (url === "" || !name.includes(last) || found.has(`${text} ${url}`)) return;
    if (!words.every((word) => trail.some(([above]) => above.toLowerCase().includes(word)))) return;
    const fits = [name === last && typed.endsWith(text), name === last, name.startsWith(last), true];
    const fit = traits & Trait.deprecated && name !== last ? fits.length : fits.indexOf(true);
    // A namespace with the name of a function or a class is its companion, and follows it.
    found.set(`${text} ${url}`, { trail: [...trail], name, fit, isNamespace: Number(kind === "namespace") });
  });
  return [...found.values()]
    .sort(
      (a, b) =>
        a.fit - b.fit || Number(a.name > b.name) - Number(a.name < b.name) || a.isNamespace - b.isNamespace,
    )
    .map(({ trail }) => trail);
}

/** Makes the field, and its matches, which stand in for `treeView` while the field has text. */
export function filterOf(
  tree: readonly NavigationNode[],
  treeView: HTMLElement,
): { field: HTMLElement; matches: HTMLElement[] } {
  const input = element("input", {
    type: "search",
    placeholder: t("Filter names"),
    "aria-label": t("Filter names"),
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const list = element("ul", { class: "branch matches", hidden: "" });
  const status = element("p", { class: "count", "aria-live": "polite" });

  const update = (): void => {
    const typed = input.value.trim();
    const matches = typed === "" ? [] : matching(tree, typed);
    // The only node at the top is above every name, and so tells nothing.
    const note = (trail: Trail): string =>
      placeOf(trail)
        .slice(tree.length === 1 ? 1 : 0)
        .join("/");
    list.replaceChildren(
      ...matches.slice(0, MOST_MATCHES).map((trail) => element("li", {}, linkTo(trail, note(trail)))),
    );
    list.hidden = matches.length === 0;
    treeView.hidden = typed !== "";
    const unshown = matches.length - MOST_MATCHES;
    if (unshown > 0) status.textContent = t("{0} more; keep typing to narrow them down.", unshown);
    else status.textContent = typed !== "" && matches.length === 0 ? t("No name matches.") : "";
    list.parentElement!.scrollTop = 0;
  };
  input.addEventListener("input", update);
  input.addEventListener("keydown", (event) => {
    if (event.isComposing || input.value === "") return;
    if (event.key === "Enter") list.querySelector("a")?.click();
    else if (event.key === "Escape") {
      // The next Escape closes the menu of a narrow screen.
      event.stopPropagation();
      input.value = "";
      update();
    }
  });
  return { field: element("div", { class: "filter" }, input), matches: [list, status] };
}
