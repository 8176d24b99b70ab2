import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import type { Catalog } from "../model/catalog.ts";
import { Failure, reasonOf } from "../model/diagnostic.ts";
import { folderOf, isSafePath, MANIFEST_FILE, relativePath, toPosix } from "../model/paths.ts";
import { closest, didYouMean } from "../model/spelling.ts";
import { plainText } from "../model/walk.ts";
import type { Settings } from "../options/options.ts";
import type { Doclet, DocletContext, OutputFile } from "./doclet.ts";

const BUILT_IN = new Map<string, () => Promise<{ default: Doclet }>>([
  ["html", () => import("./html/index.ts")],
  ["json", () => import("./json/index.ts")],
  ["markdown", () => import("./markdown/index.ts")],
]);

/** The doclets of a run, by the name that messages use for each. */
export type Doclets = Map<string, Doclet>;

export async function loadDoclets({ doclet: names, cwd }: Settings): Promise<Doclets> {
  const doclets: Doclets = new Map();
  for (const given of names) {
    const name = isAbsolute(given) ? relativePath(cwd, given) : given;
    const builtIn = BUILT_IN.get(given);
    const url = builtIn ? "" : locate(given, name, cwd);
    const module = await (builtIn?.() ?? (import(url) as Promise<{ default?: unknown }>)).catch(
      (cause: unknown) => {
        throw new Failure("usage", `cannot load the doclet ${name}: ${reasonOf(cause)}`, { cause });
      },
    );
    if (typeof module.default !== "function")
      throw new Failure("usage", `the doclet ${name} must have a function as its default export`);
    doclets.set(name, module.default as Doclet);
  }
  return doclets;
}

/** Finds a doclet from the user's project, which need not be where tsdoc-gen is installed. */
function locate(given: string, name: string, cwd: string): string {
  const require = createRequire(join(cwd, "package.json"));
  try {
    return pathToFileURL(require.resolve(given)).href;
  } catch {
    const file = importOnlyEntry(given, require);
    if (file) return pathToFileURL(file).href;
    throw new Failure(
      "usage",
      `there is no doclet ${name}${didYouMean(closest(name, BUILT_IN.keys())) || `; name ${[...BUILT_IN.keys()].join(", ")}, a file or an installed package`}`,
    );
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

/** Runs each doclet, and gathers the files by path. */
export async function runDoclets(
  doclets: Doclets,
  catalog: Catalog,
  settings: Settings,
): Promise<Map<string, Uint8Array>> {
  const context: DocletContext = {
    options: settings,
    find: (id) => catalog.get(id),
    parent: (entity) => catalog.parent(entity),
    plainText,
  };
  const files = new Map<string, Uint8Array>();
  for (const [name, doclet] of doclets) {
    const fail = (message: string, cause?: unknown): never => {
      throw new Failure("doclet", `the doclet ${name} ${message}`, { cause });
    };
    try {
      const result: unknown = await doclet(catalog.project, context);
      if (
        typeof result !== "object" ||
        result === null ||
        !(Symbol.iterator in result || Symbol.asyncIterator in result)
      )
        fail("must return an iterable of { path, content }");
      for await (const file of result as AsyncIterable<Partial<OutputFile> | undefined>) {
        const { path: written, content } = file ?? {};
        if (typeof written !== "string" || !(typeof content === "string" || content instanceof Uint8Array))
          return fail("must give each file a string as its path, and a string or bytes as its content");
        const path = posix.normalize(toPosix(written));
        if (!isSafePath(path) || path === MANIFEST_FILE)
          fail(`may not write ${written}: a path must name a file within the output directory`);
        const bytes = typeof content === "string" ? Buffer.from(content) : content;
        if (files.has(path) && Buffer.compare(files.get(path)!, bytes) !== 0)
          fail(`writes ${path}, which the run already has with other content`);
        files.set(path, bytes);
      }
    } catch (error) {
      if (error instanceof Failure) throw error;
      fail(`failed: ${reasonOf(error)}`, error);
    }
  }
  for (const path of files.keys()) {
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder))
      if (files.has(folder))
        throw new Failure("doclet", `${folder} cannot be both a file and the folder of ${path}`);
  }
  return files;
}
