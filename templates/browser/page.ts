import type { BrowserSettings, SiteData } from "../../src/doclets/html/navigation/site-data.ts";
import { badgeText, translator } from "../../src/support/labels.ts";

export const settings: BrowserSettings = (Reflect.get(self, "tsdoc-gen:settings") as
  | BrowserSettings
  | undefined) ?? { labels: {}, filters: [] };

export const t = translator(settings.labels);

/** The relative URL from this page to the top of the site. */
export const root = document.documentElement.dataset.root ?? "";

/** Makes an element. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const loads = new Map<string, Promise<unknown>>();

/** Loads one of the site's data scripts, once. */
export function load<Name extends keyof SiteData>(name: Name): Promise<SiteData[Name]> {
  return loadScript(`${root}resource-files/${name}.js`, name);
}

/** Loads a script that sets the global `tsdoc-gen:<name>`, once, and gives that value. */
export function loadScript<Data>(src: string, name: string): Promise<Data> {
  if (!loads.has(name)) {
    const script = element("script", { src });
    const loaded = new Promise((resolve, reject) => {
      script.addEventListener("load", () => resolve(Reflect.get(self, `tsdoc-gen:${name}`)));
      script.addEventListener("error", () => {
        loads.delete(name);
        reject(new Error(`cannot load ${script.src}`));
      });
    });
    loads.set(name, loaded);
    document.head.append(script);
  }
  return loads.get(name) as Promise<Data>;
}

export function badges(list: string): (Node | string)[] {
  return list === ""
    ? []
    : list
        .split(",")
        .flatMap((badge) => [
          " ",
          element("span", { class: "badge", "data-badge": badge }, badgeText(badge, t)),
        ]);
}
