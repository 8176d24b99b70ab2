import { join } from "node:path";
import { measureCoverage } from "../check/coverage.ts";
import { reportMissing } from "../check/missing.ts";
import { runDoclets } from "../doclets/run.ts";
import { LATEST_FOLDER } from "../model/versions.ts";
import { hiddenTags } from "../options/custom-tags.ts";
import { enabledCodes } from "../options/doclint.ts";
import type { CommandOptions, Settings } from "../options/types.ts";
import { resolve } from "../resolve/resolve.ts";
import { readSettings } from "../sources/config.ts";
import { realPath } from "../sources/disk.ts";
import { readInventories } from "../sources/inventories.ts";
import { findSources, type Sources } from "../sources/sources.ts";
import { withDeclaredTags } from "../sources/typedoc/tsdoc-json.ts";
import { CODES, Failure, type Report } from "../support/diagnostic.ts";
import { readProject } from "./read-project.ts";
import type { Result } from "./result.ts";
import { type RunHost, RunState } from "./state.ts";

/** A run's result, with the details that only the command line needs. */
export interface Outcome extends Result {
  run: RunState;
  /** Absent if the options were wrong. */
  settings?: Settings;
  /** The paths that were written or removed. */
  changed: string[];
}

/** Does one run. `options` is a function that is called here, so that a fault in them becomes a diagnostic like any other. */
export async function runPipeline(options: () => CommandOptions, host: RunHost = {}): Promise<Outcome> {
  const run = new RunState(host);
  const outcome: Outcome = { run, exitCode: 0, diagnostics: [], files: [], changed: [] };
  try {
    outcome.settings = withDeclaredTags(await readSettings(options(), run.report, run.notes), run.report);
    run.start(outcome.settings);
    await runStages(run, outcome.settings, outcome);
  } catch (error) {
    run.fail(error);
    if (error instanceof Failure && error.code === "usage") outcome.exitCode = 2;
  }
  const { doclint, werror } = outcome.settings ?? {};
  outcome.diagnostics = run.diagnostics(enabledCodes(doclint));
  if (outcome.diagnostics.some(({ severity }) => severity === "error" || werror)) outcome.exitCode ||= 1;
  return outcome;
}

async function runStages(run: RunState, settings: Settings, outcome: Outcome): Promise<void> {
  const { report, reportIn } = run;
  run.stage("find");
  const sources = await findOrReuseSources(run, settings);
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
  const { writeOutput } = await import("../output/write.ts");
  const written = settings.watch ? run.kept.written : undefined;
  const writing = { ...settings, report, written, isInput: (file: string) => run.inputs.has(realPath(file)) };
  Object.assign(
    outcome,
    versioning
      ? versioned!.writeVersion(files, versioning, writing)
      : { changed: writeOutput(files, writing), files: [...files.keys()].sort() },
  );
}

async function findOrReuseSources(run: RunState, settings: Settings): Promise<Sources> {
  const { kept, report } = run;
  const key = JSON.stringify(settings);
  if (kept.found?.settings === key) {
    for (const fault of kept.found.faults) report(...fault);
    return kept.found.sources;
  }
  const faults: Parameters<Report>[] = [];
  const recording: Report = (...fault) => {
    faults.push(fault);
    report(...fault);
  };
  const sources = await findSources(settings, async () => (await run.compiler()).toolchain, recording);
  kept.found = { settings: key, sources, faults };
  return sources;
}
