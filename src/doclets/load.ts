import type { Settings } from "../options/types.ts";
import { Failure } from "../support/diagnostic.ts";
import { extensionName, importExtension } from "../support/extensions.ts";
import type { OwnModules } from "../support/own-modules.ts";
import { closest, didYouMean } from "../support/spelling.ts";
import type { Doclet } from "./doclet.ts";

const BUILT_IN = new Map<string, () => Promise<Doclet>>([
  ["html", async () => (await import("./html/index.ts")).createHtmlDoclet()],
  ["json", async () => (await import("./json/index.ts")).default],
  ["markdown", async () => (await import("./markdown/index.ts")).default],
  ["vitepress", async () => (await import("./markdown/frameworks/vitepress.ts")).default],
  ["docusaurus", async () => (await import("./markdown/frameworks/docusaurus.ts")).default],
  ["starlight", async () => (await import("./markdown/frameworks/starlight.ts")).default],
  ["github-wiki", async () => (await import("./markdown/frameworks/github-wiki.ts")).default],
  ["custom-elements", async () => (await import("./custom-elements/index.ts")).default],
  ["typedoc-redirects", async () => (await import("./typedoc-redirects/index.ts")).default],
]);

export function isBuiltIn(name: string): boolean {
  return BUILT_IN.has(name);
}

/** The doclets of a run, by the name that messages use for each. */
export type Doclets = Map<string, Doclet>;

/**
 * Loads the doclets that the settings name. Watch mode passes its `earlier` doclets, so that the built-in ones keep
 * their caches, and the `modules` through which it can load an edited one again.
 */
export async function loadDoclets(
  { doclet: names, cwd, versioned }: Settings,
  earlier?: Doclets,
  modules?: OwnModules,
): Promise<Doclets> {
  const doclets: Doclets = new Map();
  // The next version is compared with the `api.json` of this one.
  for (const given of versioned ? [...names, "json"] : names) {
    const name = extensionName(given, cwd);
    const builtIn = BUILT_IN.get(given);
    const doclet = builtIn
      ? (earlier?.get(name) ?? (await builtIn()))
      : await importExtension("doclet", given, cwd, modules);
    if (!doclet) {
      const choices = `; name ${[...BUILT_IN.keys()].join(", ")}, a file or an installed package`;
      throw new Failure(
        "usage",
        `there is no doclet ${name}${didYouMean(closest(name, BUILT_IN.keys())) || choices}`,
      );
    }
    doclets.set(name, doclet as Doclet);
  }
  return doclets;
}
