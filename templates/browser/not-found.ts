import { hitContent } from "./names.ts";
import { element, root, t } from "./page.ts";
import { loadNames } from "./search-index.ts";
import { prepare, search } from "./search.ts";

const MOST_HITS = 10;

/** The name that an address was most likely about: `Cart.add` for `shop/Cart.html#add`. */
function nameInAddress(): string {
  const decode = (text: string): string => {
    try {
      return decodeURIComponent(text);
    } catch {
      return text;
    }
  };
  // At the top of a site with versions, the page stands outside the folder that its links lead to.
  const { pathname } = location;
  const top = [root, root.replace(/[^/]+\/$/, "")].find((each) => pathname.startsWith(each)) ?? "";
  const parts = pathname
    .slice(top.length)
    .replace(/\.\w{2,4}$/, "")
    .split("/");
  const page =
    parts
      .filter((part) => !/^(?:|index|404|latest|\d+\.\d+\.\d.*|(?:module|package)-summary)$/.test(part))
      .at(-1) ?? "";
  const anchor = location.hash.slice(1).replace(/-.*/, "");
  return decode([page, anchor].filter((part) => part !== "").join("."));
}

/** Puts a search on the page that stands in for a missing one, and starts it with the name in the address. */
export async function suggestPages(): Promise<void> {
  const place = document.querySelector("#page-suggestions");
  if (!place) return;
  const candidates = prepare(await loadNames());
  const input = element("input", {
    type: "search",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const list = element("div", { class: "hits" });
  const status = element("p", { "aria-live": "polite" });
  const update = (): void => {
    const { hits } = search(candidates, input.value, MOST_HITS);
    list.replaceChildren(...hits.map((hit) => element("a", { href: root + hit[4] }, ...hitContent(hit))));
    status.textContent = hits.length === 0 && input.value.trim() !== "" ? t("Nothing found.") : "";
  };
  input.addEventListener("input", update);
  input.addEventListener("keydown", ({ key, isComposing }) => {
    if (key === "Enter" && !isComposing) list.querySelector("a")?.click();
  });
  // A name that has moved to another owner is found without the old one.
  const name = nameInAddress();
  const guesses = [name, ...name.split(".").reverse()];
  input.value = guesses.find((guess) => search(candidates, guess, 1).total > 0) ?? name;
  place.append(element("label", { class: "filter" }, t("Search for it"), input), list, status);
  update();
}
