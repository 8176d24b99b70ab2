import { join } from "node:path";
import { Catalog } from "../model/catalog.ts";
import { shareOf } from "../model/coverage.ts";
import type { Project } from "../model/project.ts";
import type { CommandOptions, Settings } from "../options/types.ts";
import { runPipeline } from "../run/pipeline.ts";
import type { Outcome, RunHost } from "../run/state.ts";
import type { Diagnostic } from "../support/diagnostic.ts";
import { plural } from "../support/words.ts";
import { printDiagnostics, printNotes } from "./diagnostics.ts";
import { Progress } from "./progress.ts";
import { printableLine, outputFor, printable, shownPath } from "./terminal.ts";
import { tuneEngine } from "./v8-tuning.ts";

/** Does one run and prints how it went. `early` are the diagnostics of the command line itself. */
export async function runOnce(
  options: CommandOptions,
  early: readonly Diagnostic[],
  host: RunHost = {},
): Promise<Outcome> {
  const progress = new Progress();
  const outcome = await runPipeline(() => options, {
    ...host,
    onStart(settings) {
      if (!settings.quiet) progress.show();
    },
    onStage(stage) {
      if (stage === "compile") tuneEngine();
      progress.enter(stage);
    },
  });
  const times = progress.stop();
  const { run, project } = outcome;
  const settings = outcome.settings ?? options;
  const output = outputFor(settings);

  if (settings.werror && early.length > 0) outcome.exitCode ||= 1;
  if (!settings.quiet) printNotes(run.notes);
  printDiagnostics([...early, ...outcome.diagnostics], settings);
  if (settings.verbose) {
    if (run.cause instanceof Error) process.stderr.write(`${printable(run.cause.stack ?? "")}\n`);
    for (const [stage, time] of times)
      process.stderr.write(`${stage.padEnd(8)}${time.toFixed(0).padStart(7)} ms\n`);
  }
  for (const { place, reason } of (settings.verbose && outcome.skippedExamples) || [])
    process.stderr.write(
      `${printableLine(shownPath(place.file))}:${place.line}: skipped: ${printableLine(reason)}\n`,
    );
  if (project?.coverage) output.write(coverageTable(project));
  if (project && outcome.settings && !settings.quiet && outcome.exitCode !== 2)
    output.write(closingLine(outcome, project, outcome.settings));
  if (outcome.examples) {
    const { passed, failed, skipped } = outcome.examples;
    output.write(`Examples: ${passed} passed, ${failed} failed, ${skipped} skipped\n`);
  }
  return outcome;
}

function coverageTable(project: Project): string {
  const catalog = new Catalog(project);
  const nameOf = (id: string): string => {
    const each = catalog.get(id)!;
    const library = catalog.libraryOf(each).name;
    return printableLine(
      project.libraries.length > 1 && each.name !== library ? `${library}/${each.name}` : each.name,
    );
  };
  const rows = [
    ...project.coverage!.map((each) => ({ name: nameOf(each.package), ...shareOf([each]) })),
    { name: "Total", ...shareOf(project.coverage!) },
  ];
  const width = rows.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  return rows
    .map(
      ({ name, percent, documented, total }) =>
        `${name.padEnd(width)}  ${`${percent.toFixed(1)}%`.padStart(6)}  ${documented} of ${total}\n`,
    )
    .join("");
}

function closingLine(
  { files, changed, exitCode }: Outcome,
  project: Project,
  { outDir, check, watch, versioned }: Settings,
): string {
  if (check)
    return `Checked ${plural(new Catalog(project).declarations.length, "declaration")}; nothing was written.\n`;
  if (files.length === 0) return exitCode === 0 ? "Wrote nothing: no doclet gave a file.\n" : "";
  const own = versioned ? files.filter((path) => path.startsWith(`${project.version}/`)) : files;
  const pages = own.filter((path) => /\.(?:html|md)$/.test(path)).length;
  const fronts = ["index.html", "index.md", "Home.md", "api.json"].map((name) =>
    versioned ? `${project.version}/${name}` : name,
  );
  const front = fronts.find((path) => files.includes(path)) ?? files[0]!;
  const amount = pages > 0 ? plural(pages, "page") : plural(files.length, "file");
  const news = watch ? ` (${plural(changed.length, "file")} changed)` : "";
  return `Wrote ${amount}${news} to ${printableLine(shownPath(outDir))}; open ${printableLine(shownPath(join(outDir, front)))}\n`;
}
