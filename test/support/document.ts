import { join } from "node:path";
import { expect } from "vitest";
import { Catalog } from "../../src/model/catalog.ts";
import { folder } from "./folder.ts";
import { generate } from "./generate.ts";
import { readSite } from "./site.ts";

/**
 * Documents the `src` of a temporary project; a string stands for `src/a.ts`. Any diagnostic whose code is not in
 * `expected` fails the test, and so does a dead link. Gives the run's result, the `site` and the model's `catalog`.
 */
export async function document(files, { expected = [], ...options } = {}) {
  const cwd = folder(typeof files === "string" ? { "src/a.ts": files } : files);
  const result = await generate({ cwd, inputs: ["src"], ...options });
  expect(result.diagnostics.filter(({ code }) => !expected.includes(code))).toEqual([]);
  const site = result.files.length > 0 ? readSite(join(cwd, options.outDir ?? "docs")) : undefined;
  expect(site?.faults ?? []).toEqual([]);
  const catalog = result.project && new Catalog(result.project);
  /** The declarations with a name such as `Class.member`. */
  const all = (name) =>
    catalog.declarations.filter((declaration) => catalog.qualifiedName(declaration) === name);
  return { ...result, cwd, site, catalog, all, get: (name) => all(name)[0] };
}
