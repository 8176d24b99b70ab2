/**
 * How a name is shown in the sidebar and in search.
 * @module
 */
import type { SearchEntry } from "../../src/doclets/html/navigation/site-data.ts";
import { badges, element, t } from "./page.ts";

/** A name of this length fits on a line of the sidebar at any depth. */
const LONGEST_UNBROKEN = 16;

/** The stylesheet gives the mark its letter and colour. */
export function kindMark(kind: string): HTMLElement {
  return element("span", { class: "mark", "data-kind": kind, "aria-hidden": "true" });
}

/** A name that may wrap between its words. */
export function breakable(name: string): (Node | string)[] {
  if (name.length <= LONGEST_UNBROKEN) return [name];
  return name
    .split(/(?<=\p{Ll})(?=\p{Lu})|(?<=[^_][_/.])/u)
    .flatMap((word, index) => (index === 0 ? [word] : [element("wbr"), word]));
}

export function hitContent([name, owner, module, kind, , summary, marks]: SearchEntry): (Node | string)[] {
  return [
    kindMark(kind),
    element("code", {}, owner && `${owner}.`, element("b", {}, name)),
    ...badges(marks),
    " ",
    element("small", {}, module ? t("{0} in {1}", t(kind), module) : t(kind)),
    element("div", {}, summary),
  ];
}

/** Lets long names in titles and in narrow cells wrap between their words, and not within one. */
export function breakLongNames(): void {
  for (const holder of document.querySelectorAll("main :is(h1, .permalink, .props td:first-child, .part)")) {
    const walker = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
    const texts: Text[] = [];
    while (walker.nextNode()) texts.push(walker.currentNode as Text);
    for (const text of texts) if (/\S{17}/.test(text.data)) text.replaceWith(...breakable(text.data));
  }
}
