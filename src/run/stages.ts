import { check } from "../check/check.ts";
import { runDoclets } from "../doclets/run.ts";
import type { Catalog } from "../model/catalog.ts";
import { hiddenTags } from "../options/custom-tags.ts";
import type { Settings } from "../options/types.ts";
import { whileLocked } from "../output/lock.ts";
import { writeOutput } from "../output/write.ts";
import { Prose } from "../prose/prose.ts";
import { resolve } from "../resolve/resolve.ts";
import { readInventories } from "../sources/inventories.ts";
import type { Sources } from "../sources/sources.ts";
import { LIMITS } from "../support/limits.ts";
import { StagedFiles } from "../support/staged-files.ts";
import { readProject } from "./read-project.ts";
import type { Outcome, RunState } from "./state.ts";
import type { Destination } from "./versioned.ts";

/** Takes the sources that were found through every later stage, and notes in the outcome how far that got. */
export async function runStages(sources: Sources, settings: Settings, outcome: Outcome): Promise<void> {
  const { run } = outcome;
  const { report, reportIn } = run;
  const inventories = await readInventories(settings, run.kept.downloads, report);
  const doclets = await run.doclets(settings);
  const plugins =
    settings.plugin &&
    (await (
      await import("../plugins/run.ts")
    ).loadPlugins(settings, settings.watch ? run.kept.modules : undefined));

  run.stage("compile");
  const prose = new Prose(sources, settings, run);
  const { project, facts } = await readProject(sources, settings, prose, inventories, run);
  prose.complete(project);
  await plugins?.({ project, facts, comments: prose.context, reportIn });
  for (const [library, draft] of run.drafts) library.typings = draft.finish();
  prose.followLinks(project, facts);

  run.stage("resolve");
  const catalog = resolve(project, {
    ...settings,
    // A plugin may change any name.
    ...(!plugins && run.shortcuts),
    onlyDocumented: project.libraries.filter(
      ({ name }) =>
        sources.libraries.find((each) => each.name === name)?.options?.onlyDocumented ??
        settings.onlyDocumented,
    ),
    facts,
    inventories,
    hiddenTags: hiddenTags(settings),
    reportIn,
  });
  outcome.project = project;

  run.stage("check");
  check(catalog, settings, report, reportIn);
  if (settings.runExamples) {
    run.stage("examples");
    const { runExamples } = await import("../examples/run.ts");
    const { skipped, ...counts } = await runExamples(run.examplePlans, (directory) =>
      run.reportFrom(directory),
    );
    Object.assign(outcome, { examples: { ...counts, skipped: skipped.length }, skippedExamples: skipped });
  }
  const destination = await compareReleases(catalog, sources, settings, run);
  run.releaseCompiler();
  if (settings.check) return;

  run.stage("render");
  // Watch mode keeps every file for the next build anyway.
  const files = new StagedFiles(settings.watch ? Infinity : LIMITS.heldOutput);
  try {
    await runDoclets(doclets, catalog, destination.settings, files);

    run.stage("write");
    const writing = { ...settings, ...run.shortcuts, report, isInput: run.isInput };
    Object.assign(
      outcome,
      await whileLocked(settings.outDir, (onProgress) =>
        destination.write(files, { ...writing, onProgress }),
      ),
    );
  } finally {
    files.close();
  }
}

/** Compares with an earlier release if the settings ask for that. A versioned site also decides where the files go. */
async function compareReleases(
  catalog: Catalog,
  sources: Sources,
  settings: Settings,
  run: RunState,
): Promise<Destination> {
  const plain: Destination = {
    settings,
    write: (files, writing) => ({ changed: writeOutput(files, writing), files: [...files.keys()].sort() }),
  };
  if (!settings.versioned && !settings.compare && !settings.checkVersion) return plain;
  run.stage("compare");
  return (await (await import("./releases.ts")).compareWithEarlier(catalog, sources, settings, run)) ?? plain;
}
