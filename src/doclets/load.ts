import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Settings } from "../options/types.ts";
import { Failure, reasonOf } from "../support/diagnostic.ts";
import type { OwnModules } from "../support/own-modules.ts";
import { relativePath } from "../support/paths.ts";
import { closest, didYouMean } from "../support/spelling.ts";
import type { Doclet } from "./doclet.ts";
import { settled } from "./settle.ts";

const BUILT_IN = new Map<string, () => Promise<Doclet>>([
  ["html", async () => (await import("./html/index.ts")).createHtmlDoclet()],
  ["json", async () => (await import("./json/index.ts")).default],
  ["markdown", async () => (await import("./markdown/index.ts")).default],
  ["vitepress", async () => (await import("./markdown/frameworks/vitepress.ts")).default],
  ["docusaurus", async () => (await import("./markdown/frameworks/docusaurus.ts")).default],
  ["starlight", async () => (await import("./markdown/frameworks/starlight.ts")).default],
  ["github-wiki", async () => (await import("./markdown/frameworks/github-wiki.ts")).default],
  ["typedoc-redirects", async () => (await import("./typedoc-redirects/index.ts")).default],
]);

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
    const name = isAbsolute(given) ? relativePath(cwd, given) : given;
    const builtIn = BUILT_IN.get(given);
    doclets.set(
      name,
      builtIn ? (earlier?.get(name) ?? (await builtIn())) : await importDoclet(given, name, cwd, modules),
    );
  }
  return doclets;
}

async function importDoclet(given: string, name: string, cwd: string, modules?: OwnModules): Promise<Doclet> {
  const file = locate(given, cwd);
  if (file === undefined) {
    const choices = `; name ${[...BUILT_IN.keys()].join(", ")}, a file or an installed package`;
    throw new Failure(
      "usage",
      `there is no doclet ${name}${didYouMean(closest(name, BUILT_IN.keys())) || choices}`,
    );
  }
  let module: { default?: unknown };
  try {
    module = await settled(
      (modules?.import(file) ?? import(pathToFileURL(file).href)) as Promise<typeof module>,
      `the doclet ${name} never finished loading: it waits for a promise that nothing can settle`,
    );
  } catch (cause) {
    if (cause instanceof Failure) throw cause;
    throw new Failure("usage", `cannot load the doclet ${name}: ${reasonOf(cause)}`, { cause });
  }
  if (typeof module.default !== "function")
    throw new Failure("usage", `the doclet ${name} must have a function as its default export`);
  return module.default as Doclet;
}

/** Finds a doclet from the user's project, which need not be where tsdoc-gen is installed. */
function locate(given: string, cwd: string): string | undefined {
  const require = createRequire(join(cwd, "package.json"));
  try {
    const file = require.resolve(given);
    // A built-in module such as `fs` resolves to its bare name, and is no doclet.
    return isAbsolute(file) ? file : undefined;
  } catch {
    return importOnlyEntry(given, require);
  }
}

/** `require.resolve` does not see an `import` condition, and Node has no stable way to resolve an import from another folder. */
function importOnlyEntry(specifier: string, require: NodeJS.Require): string | undefined {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const folder =
    name &&
    require.resolve
      .paths(name)
      ?.map((modules) => join(modules, name))
      .find((each) => existsSync(join(each, "package.json")));
  if (!folder) return undefined;
  let target = (require(join(folder, "package.json")) as { exports?: unknown }).exports;
  while (typeof target === "object" && target !== null) {
    const conditions = target as Record<string, unknown>;
    target = conditions[`.${subpath}`] ?? conditions.node ?? conditions.import ?? conditions.default;
  }
  return typeof target === "string" ? join(folder, target) : undefined;
}
