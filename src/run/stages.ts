import { join } from "node:path";
import { measureCoverage } from "../check/coverage.ts";
import { reportMissing } from "../check/missing.ts";
import { runDoclets } from "../doclets/run.ts";
import { LATEST_FOLDER } from "../model/versions.ts";
import { hiddenTags } from "../options/custom-tags.ts";
import { enabledCodes } from "../options/doclint.ts";
import type { Settings } from "../options/types.ts";
import { writeOutput } from "../output/write.ts";
import { resolve } from "../resolve/resolve.ts";
import { realPath } from "../sources/disk.ts";
import { readInventories } from "../sources/inventories.ts";
import type { Sources } from "../sources/sources.ts";
import { CODES } from "../support/diagnostic.ts";
import { readProject } from "./read-project.ts";
import type { Outcome } from "./state.ts";

/** Takes the sources that were found through every later stage, and notes in the outcome how far that got. */
export async function runStages(sources: Sources, settings: Settings, outcome: Outcome): Promise<void> {
  const { run } = outcome;
  const { report, reportIn } = run;
  // Links to a local site start in the version's folder, whose name is not known yet; only its depth matters.
  const outDir = join(settings.outDir, settings.versioned ? LATEST_FOLDER : "");
  const inventories = await readInventories({ ...settings, outDir }, run.kept.downloads, report);
  const doclets = await run.doclets(settings);

  run.stage("compile");
  const { project, scopes } = await readProject(sources, settings, run);
  run.releaseCompiler();

  run.stage("resolve");
  const catalog = resolve(project, {
    ...settings,
    scopes,
    inventories,
    hiddenTags: hiddenTags(settings),
    knownNames: settings.watch && sources.stored.length === 0 ? run.kept.knownNames : undefined,
    reportIn,
  });
  outcome.project = project;

  run.stage("check");
  if ([...enabledCodes(settings.doclint)].some((code) => CODES[code] === "missing"))
    reportMissing(catalog, reportIn);
  if (settings.coverage !== undefined) project.coverage = measureCoverage(catalog, settings.coverage, report);

  const versioned = settings.versioned ? await import("./versioned.ts") : undefined;
  const versioning = versioned?.planVersion(project, settings);
  if (versioning || settings.compare || settings.checkVersion) {
    run.stage("compare");
    const { compareWithEarlier } = await import("./releases.ts");
    compareWithEarlier(catalog, versioning, settings, run);
  }
  if (settings.check) return;

  run.stage("render");
  const files = await runDoclets(doclets, catalog, versioning?.settings ?? settings);

  run.stage("write");
  const written = settings.watch ? run.kept.written : undefined;
  const writing = { ...settings, report, written, isInput: (file: string) => run.inputs.has(realPath(file)) };
  Object.assign(
    outcome,
    versioning
      ? versioned!.writeVersion(files, versioning, writing)
      : { changed: writeOutput(files, writing), files: [...files.keys()].sort() },
  );
}
