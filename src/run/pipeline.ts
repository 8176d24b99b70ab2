import { enabledCodes } from "../options/doclint.ts";
import type { CommandOptions, Options, Settings } from "../options/types.ts";
import { validate } from "../options/validate.ts";
import { readSettings } from "../sources/config.ts";
import { withDocsRoot } from "../sources/docs-root.ts";
import { findSources, type Sources } from "../sources/sources.ts";
import { withDeclaredTags } from "../sources/typedoc/tsdoc-json.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import type { Result } from "./result.ts";
import { RunState, type Outcome, type RunHost } from "./state.ts";

/** Does one run. `options` is a function that is called here, so that a fault in them becomes a diagnostic like any other. */
export async function runPipeline(options: () => CommandOptions, host: RunHost = {}): Promise<Outcome> {
  const run = new RunState(host);
  const outcome: Outcome = { run, exitCode: 0, diagnostics: [], files: [], changed: [] };
  try {
    const given = await readSettings(options(), run);
    outcome.settings = withDocsRoot(withDeclaredTags(given, run.report), run.report);
    run.start(outcome.settings);
    run.stage("find");
    const sources = await findOrReuseSources(run, outcome.settings);
    // The compiler's process starts up while the other stages are loaded.
    if (sources.libraries.length > 0) await run.compiler();
    await (await import("./stages.ts")).runStages(sources, outcome.settings, outcome);
  } catch (error) {
    run.fail(error);
    if (error instanceof Failure && error.code === "usage") outcome.exitCode = 2;
  }
  const { doclint, werror } = outcome.settings ?? {};
  outcome.diagnostics = run.diagnostics(enabledCodes(doclint));
  if (outcome.diagnostics.some(({ severity }) => severity === "error" || werror)) outcome.exitCode ||= 1;
  return outcome;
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
  const sources = await findSources(settings, run.toolchain, recording);
  kept.found = { settings: key, sources, faults };
  return sources;
}

/** Does a run for the API, whose options are checked as `generate` documents them. */
export async function generateIn(host: RunHost, options: Options): Promise<Result> {
  const { exitCode, diagnostics, files, project, examples, run } = await runPipeline(
    () => validate(options ?? {}, "generate"),
    host,
  );
  return {
    exitCode,
    diagnostics,
    files,
    ...(run.notes.length > 0 && { notes: run.notes }),
    ...(examples && { examples }),
    ...(project && { project }),
  };
}
