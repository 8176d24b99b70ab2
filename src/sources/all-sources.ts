/**
 * What is read of a package whose entry points are not found.
 * @module
 */
import { basename, join } from "node:path";
import type { Settings } from "../options/types.ts";
import type { Report } from "../support/diagnostic.ts";
import { relativePath, withoutExtension } from "../support/paths.ts";
import { readText, SILENTLY } from "./decode.ts";
import { findInputs, type Inputs } from "./inputs.ts";
import type { NpmPackage } from "./packages/manifest.ts";

/** Nobody named these files, so more is taken for a test or a demonstration than in a directory that is an input. */
const NO_API =
  /(?:^|\/)_*(?:specs|spec|stories|storybook|e2e|cypress|benchmarks?)_*\/|[-_.](?:spec|test|e2e|cy|story|stories)\.\w+$/i;

const INDEX_NAME = /^(?:index|main|mod|public[-_]api)$/;

/** Reads all of `src`. Each of the `faults`, which say why, is reported with the file that may be the entry point. */
export function allSources(
  { directory, manifest }: NpmPackage,
  settings: Settings,
  faults: readonly Parameters<Report>[],
  report: Report,
): Inputs {
  const source = join(directory, "src");
  const inputs = findInputs({ ...settings, inputs: [source] }, report);
  const files = inputs.files.filter((file) => !NO_API.test(relativePath(source, file)));
  const index = likeliestIndex(files, source);
  const advice = index
    ? `; if ${relativePath(settings.cwd, index)} is the entry point, name it as an input`
    : "";
  for (const [code, message, place] of faults)
    report(code, code === "entry-point" ? `${message}, so all of src is read${advice}` : message, place);
  if (index && faults.length === 0 && typeof manifest?.name === "string")
    report("note", `${manifest.name} names no entry point, so all of src is read${advice}`);
  return { ...inputs, files };
}

/** The highest index file, and of several the one that exports most. */
function likeliestIndex(files: readonly string[], source: string): string | undefined {
  const ranked = files
    .filter((file) => INDEX_NAME.test(withoutExtension(basename(file))))
    .map((file) => ({
      file,
      depth: relativePath(source, file).split("/").length,
      exports: readText(file, SILENTLY)?.match(/^export\b/gm)?.length ?? 0,
    }));
  return ranked.sort((a, b) => a.depth - b.depth || b.exports - a.exports)[0]?.file;
}
