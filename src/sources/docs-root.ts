import { basename, dirname, join } from "node:path";
import type { Settings } from "../options/types.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { isWithin, relativePath, toPosix } from "../support/paths.ts";
import { isDirectory, namesIn, upward } from "./disk.ts";

/** Tells the folder at which each framework's pages start. */
const ROOT_TESTS = new Map<string, (folder: string) => boolean>([
  ["vitepress", (folder) => isDirectory(join(folder, ".vitepress"))],
  ["docusaurus", (folder) => namesIn(dirname(folder)).some((name) => name.startsWith("docusaurus.config."))],
  ["starlight", (folder) => toPosix(folder).endsWith("/src/content/docs")],
  ["github-wiki", () => true],
]);

/** Completes the settings with the docs root, if a doclet writes into a framework's site. */
export function withDocsRoot(settings: Settings, report: Report): Settings {
  const { doclet, outDir, docsRoot, cwd } = settings;
  const framework = doclet.find((name) => ROOT_TESTS.has(name));
  if (docsRoot !== undefined && !isWithin(docsRoot, outDir))
    throw new Failure("usage", `-d must lie within --docs-root, which is ${relativePath(cwd, docsRoot)}`);
  if (docsRoot !== undefined || framework === undefined) return settings;
  const found = [...upward(outDir)].find(ROOT_TESTS.get(framework)!);
  // Docusaurus needs no root for its own links.
  if (found === undefined && framework !== "docusaurus")
    report(
      "note",
      `found no ${framework} site above -d, so its pages are taken to be at /${basename(outDir)}/; else give --docs-root`,
    );
  return { ...settings, docsRoot: found ?? dirname(outDir) };
}
