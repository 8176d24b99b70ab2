import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { CommandOptions, Settings } from "../options/types.ts";
import type { Outcome } from "../run/state.ts";
import { WatchCache } from "../run/watch-cache.ts";
import { possibleWorkspaces } from "../sources/packages/workspaces.ts";
import { noteSoughtPaths } from "../sources/sought.ts";
import { reasonOf, type Diagnostic } from "../support/diagnostic.ts";
import { stampOf } from "../support/stamp.ts";
import { asTexts, printDiagnostics } from "./diagnostics.ts";
import { runOnce } from "./run-once.ts";
import { serve, type Preview } from "./serve.ts";
import { Standby } from "./standby.ts";
import { outputFor } from "./terminal.ts";
import { outputTest, pathsToWatch, soughtToWatch } from "./watched-paths.ts";
import { Watcher } from "./watcher.ts";

/** An editor's save is several events; this many milliseconds gather them into one build. */
const SETTLING_TIME = 15;
/** The milliseconds that open pages get to load again, before the next build is prepared. */
const IDLE_TIME = 200;

const MOST_ERRORS_SHOWN = 20;

/** After these errors a site lacks what the sources have, so the preview stays as it was. */
const LOSING_ERRORS = new Set(["syntax-error", "unreadable-file", "failed-declaration"]);

/** Builds, and builds again on every change, until the process is interrupted. Gives the exit code. */
export async function watch(options: CommandOptions, early: readonly Diagnostic[]): Promise<number> {
  const standby = new Standby();
  const builder = new Builder(options, standby);
  try {
    if (options.serve !== undefined)
      builder.preview = await serve(options.serve, () => builder.settings?.outDir);
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    const reason = isTaken ? "it is in use; name another after --serve" : reasonOf(error);
    const message = `cannot serve on port ${options.serve}: ${reason}`;
    printDiagnostics([{ severity: "error", code: "usage", message }], options);
    return 2;
  }

  try {
    const first = await Promise.race([builder.start(early), standby.interrupted]);
    if (!first) return 0;
    if (first.exitCode === 2) return 2;
    const settings = builder.settings ?? options;
    if (builder.preview) outputFor(settings).write(`Serving at ${builder.preview.url}\n`);
    if (!settings.quiet) process.stderr.write("Watching for changes; Ctrl-C stops.\n");
    await standby.interrupted;
    return 0;
  } finally {
    await builder.close();
  }
}

/** Runs one build at a time, and another whenever something has changed since the last one began. */
class Builder {
  preview: Preview | undefined;
  /** The settings of the latest run that got as far as reading them. */
  settings: Settings | undefined;
  readonly #options: CommandOptions;
  readonly #standby: Standby;
  readonly #keep = new WatchCache();
  readonly #sought = noteSoughtPaths();
  readonly #watcher: Watcher;
  #isOutput: (path: string) => boolean = () => false;
  /** The files edited since the last build. It is undefined if any came or went. */
  #edited: string[] | undefined = [];
  /** The paths that have changed since the latest build began. */
  readonly #stale = new Set<string>();
  /** The stamp of each path that caused the latest build. It lets a second event for the same save be ignored. */
  #seen = new Map<string, string>();
  #isClosed = false;
  /** Whether a build is running or due. The first one is due from the start. */
  #isBusy = true;

  constructor(options: CommandOptions, standby: Standby) {
    this.#options = options;
    this.#standby = standby;
    this.#watcher = new Watcher({
      onChange: (path, isEdit) => this.#note(path, isEdit),
      onError(error) {
        const message = `cannot watch some files: ${reasonOf(error)}`;
        printDiagnostics([{ severity: "warning", code: "limit", message }], options);
      },
      isOutput: (path) => this.#isOutput(path),
    });
  }

  /** Does the first build. */
  async start(early: readonly Diagnostic[]): Promise<Outcome> {
    const first = await this.#build(early);
    void this.#catchUp();
    return first;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#watcher.close();
    this.preview?.close();
    this.#keep.session?.close();
    this.#standby.leave();
  }

  #note(path: string, isEdit: boolean): void {
    if (isEdit && this.#seen.get(path) === stampOf(path)) return;
    if (isEdit) this.#edited?.push(path);
    else this.#edited = undefined;
    this.#stale.add(path);
    if (!this.#isBusy) void this.#catchUp();
  }

  async #catchUp(): Promise<void> {
    this.#isBusy = true;
    do {
      await sleep(SETTLING_TIME);
      // A signal that has come but is not yet delivered would be lost when the build removes its listener.
      await nextTurn();
      if (this.#stale.size > 0 && !this.#isClosed) await this.#build([]);
    } while (this.#stale.size > 0 && !this.#isClosed);
    this.#isBusy = false;
    await sleep(IDLE_TIME, undefined, { ref: false });
    if (!this.#isBusy) this.#keep.prepare();
  }

  async #build(early: readonly Diagnostic[]): Promise<Outcome> {
    const started = Date.now();
    this.#standby.leave();
    this.#keep.refresh(this.#edited);
    this.#edited = [];
    this.#seen = new Map([...this.#stale].map((path) => [path, stampOf(path)]));
    this.#stale.clear();
    const outcome = await runOnce(this.#options, early, { keep: this.#keep });
    this.#standby.enter();
    // A run that was cut short may not have told the compiler of the edits.
    if (!outcome.project) this.#edited = undefined;
    const settings = outcome.settings ?? this.#options;
    const errors = outcome.diagnostics.filter(({ severity }) => severity === "error" || settings.werror);
    const isWhole = outcome.files.length > 0 && !errors.some(({ code }) => LOSING_ERRORS.has(code));
    this.preview?.announce({
      hasChanged: outcome.changed.length > 0,
      errors: asTexts(errors.slice(0, MOST_ERRORS_SHOWN), settings),
      ...(isWhole && {
        whole: new Map(Array.from(this.#keep.written, ([file, { content }]) => [file, content])),
      }),
    });
    this.#keep.modules.noteRequired();
    if (outcome.settings) {
      this.settings = outcome.settings;
      const workspaces = possibleWorkspaces(outcome.settings.cwd);
      const paths = pathsToWatch(outcome, outcome.settings, workspaces.folders);
      if (outcome.files.length > 0)
        this.#isOutput = outputTest(outcome.files, outcome.settings.outDir, paths);
      const sought = soughtToWatch([...this.#sought], outcome, outcome.settings).filter(
        (path) => !this.#isOutput(path),
      );
      this.#sought.clear();
      await this.#watcher.add([...paths, ...sought], started, workspaces.parents);
    }
    return outcome;
  }
}
