/**
 * Loads the user's doclets and plugins.
 * @module
 */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Failure, reasonOf } from "./diagnostic.ts";
import type { OwnModules } from "./own-modules.ts";
import { relativePath } from "./paths.ts";
import { settled } from "./settle.ts";
import { packageNameOf } from "./specifiers.ts";

/** What messages call a file or a package. */
export function extensionName(given: string, cwd: string): string {
  return isAbsolute(given) ? relativePath(cwd, given) : given;
}

/** The function that a file or a package has as its default export. Gives nothing if there is no such module. */
export async function importExtension(
  what: "doclet" | "plugin",
  given: string,
  cwd: string,
  modules?: OwnModules,
): Promise<unknown> {
  const file = locate(given, cwd);
  if (file === undefined) return undefined;
  const title = `the ${what} ${extensionName(given, cwd)}`;
  let module: { default?: unknown };
  try {
    module = await settled(
      (modules?.import(file) ?? import(pathToFileURL(file).href)) as Promise<typeof module>,
      new Failure(what, `${title} never finished loading: it waits for a promise that nothing can settle`),
    );
  } catch (cause) {
    if (cause instanceof Failure) throw cause;
    throw new Failure("usage", `cannot load ${title}: ${reasonOf(cause)}`, { cause });
  }
  if (typeof module.default !== "function")
    throw new Failure("usage", `${title} must have a function as its default export`);
  return module.default;
}

/** Finds a module from the user's project, which need not be where tsdoc-gen is installed. */
function locate(given: string, cwd: string): string | undefined {
  const require = createRequire(join(cwd, "package.json"));
  try {
    const file = require.resolve(given);
    // A built-in module such as `fs` resolves to its bare name, and is not the user's.
    return isAbsolute(file) ? file : undefined;
  } catch {
    return importOnlyEntry(given, require);
  }
}

/** `require.resolve` does not see an `import` condition, and Node has no stable way to resolve an import from another folder. */
function importOnlyEntry(specifier: string, require: NodeJS.Require): string | undefined {
  const name = packageNameOf(specifier);
  const subpath = specifier.slice(name.length);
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
