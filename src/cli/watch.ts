import { once } from "node:events";
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { watch as watchFiles } from "chokidar";
import type { Outcome } from "../generate.ts";
import { type Diagnostic, reasonOf } from "../model/diagnostic.ts";
import { isWithin, MANIFEST_FILE, SOURCE_EXTENSION, toPosix } from "../model/paths.ts";
import type { CommandOptions, Settings } from "../options/options.ts";
import type { Host } from "../run.ts";
import { CONFIG_FILE } from "../sources/config.ts";
import { printDiagnostics } from "./diagnostics.ts";
import { runOnce } from "./once.ts";
import { type Preview, serve } from "./serve.ts";

/** An editor's save is several events; this many milliseconds gather them into one build. */
const SETTLING_TIME = 15;
const PROJECT_FILES = [
  "package.json",
  "tsconfig.json",
  CONFIG_FILE,
  "README.md",
  "readme.md",
  "pnpm-workspace.yaml",
];

/** Builds, and builds again on every change, until the process is interrupted. */
export async function watch(options: CommandOptions, early: readonly Diagnostic[]): Promise<number> {
  const keep: Host["keep"] = {};
  const started = Date.now();
  let outcome = await runOnce(options, early, { keep });
  const stop = (code: number): number => (keep.session?.close(), code);
  if (outcome.exitCode === 2) return stop(2);
  const { outDir } = outcome.run.settings;

  let preview: Preview | undefined;
  try {
    if (options.serve !== undefined) preview = await serve(outDir, options.serve);
  } catch (error) {
    const reason =
      (error as NodeJS.ErrnoException).code === "EADDRINUSE"
        ? "it is in use; name another after --serve"
        : reasonOf(error);
    printDiagnostics(
      [{ severity: "error", code: "usage", message: `cannot serve on port ${options.serve}: ${reason}` }],
      options,
    );
    return stop(2);
  }

  const watched = new Set<string>();
  let written = new Set<string>();
  const isIgnored = (path: string): boolean => {
    if (watched.has(path)) return false;
    const isOutput = [...watched].some((root) => isWithin(outDir, root))
      ? written.has(path)
      : isWithin(outDir, path);
    return (
      isOutput ||
      basename(path) === "node_modules" ||
      basename(path) === MANIFEST_FILE ||
      basename(path).startsWith(".")
    );
  };
  const watcher = watchFiles([], { ignored: isIgnored, alwaysStat: true, atomic: false });
  const follow = (latest: Outcome): void => {
    if (latest.files.length > 0) written = new Set(latest.files.map((path) => join(outDir, path)));
    const fresh = pathsToWatch(latest).filter((path) => ![...watched].some((known) => isWithin(known, path)));
    for (const path of fresh) watched.add(path);
    watcher.add(fresh);
  };

  // Edits to sources let the compiler keep its program. After any other change it looks at the disk afresh.
  let edited: string[] | undefined = [];
  let dirty = false;
  let building: Promise<void> | undefined;
  const rebuild = async (): Promise<void> => {
    while (dirty) {
      await new Promise((resolve) => setTimeout(resolve, SETTLING_TIME));
      keep.session?.refresh(edited);
      [edited, dirty] = [[], false];
      outcome = await runOnce(options, [], { keep });
      if (!outcome.project) edited = undefined;
      follow(outcome);
      if (outcome.changed.length > 0) preview?.reload();
    }
    building = undefined;
  };

  let ready = false;
  watcher.on("error", (error) =>
    printDiagnostics(
      [{ severity: "warning", code: "limit", message: `cannot watch some files: ${reasonOf(error)}` }],
      options,
    ),
  );
  watcher.on("all", (event, path, stats) => {
    // The first scan lists every file, and matters only for those that were saved during the first build.
    if (event === "addDir" || (!ready && event === "add" && (stats?.mtimeMs ?? 0) < started)) return;
    if (event !== "change" || path.endsWith(".json")) edited = undefined;
    else if (SOURCE_EXTENSION.test(path)) edited?.push(toPosix(path));
    dirty = true;
    building ??= rebuild();
  });
  const interrupted = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  follow(outcome);
  await Promise.race([new Promise<void>((resolve) => watcher.once("ready", resolve)), interrupted]);
  ready = true;
  if (preview) process.stdout.write(`Serving at ${preview.url}\n`);
  if (!options.quiet) process.stderr.write("Watching for changes; Ctrl-C stops.\n");

  await interrupted;
  dirty = false;
  await Promise.all([watcher.close(), building]);
  preview?.close();
  return stop(0);
}

function pathsToWatch({ run }: Outcome): string[] {
  const settings = run.settings as Settings | undefined;
  if (!settings) return [];
  const { cwd, config, tsconfig, overview, templates, addStylesheet = [] } = settings;
  const projects = new Set([cwd, ...run.directories.values()]);
  const named = [config, tsconfig, overview, templates, ...addStylesheet].filter(
    (path) => path !== undefined,
  );
  const beside = [...run.inputs].filter((file) => !run.roots.some((root) => isWithin(root, file)));
  const docFiles = new Set(beside.map((file) => join(dirname(file), "doc-files")));
  return [
    ...run.roots,
    ...named,
    ...beside,
    ...docFiles,
    ...[...projects].flatMap((directory) => PROJECT_FILES.map((name) => join(directory, name))),
  ].filter(existsSync);
}
