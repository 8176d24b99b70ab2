import { resolve } from "node:path";
import type { Session } from "../compiler/program/session.ts";
import type { Draft } from "../compiler/typings/emit.ts";
import { loadDoclets, type Doclets } from "../doclets/load.ts";
import type { ExamplePlan } from "../model/example-plan.ts";
import type { Library } from "../model/project.ts";
import type { Settings } from "../options/types.ts";
import { realPath } from "../sources/disk.ts";
import type { Toolchain } from "../sources/packages/toolchain.ts";
import { compare } from "../support/collections.ts";
import { CODES, Failure, reasonOf, type Code, type Diagnostic, type Report } from "../support/diagnostic.ts";
import type { Place } from "../support/place.ts";
import type { Result } from "./result.ts";
import { WatchCache } from "./watch-cache.ts";

export type Stage = "find" | "compile" | "resolve" | "check" | "examples" | "compare" | "render" | "write";

/** A run's result, with the details that only the command line needs. */
export interface Outcome extends Result {
  run: RunState;
  /** Absent if the options were wrong. */
  settings?: Settings;
  /** The paths that were written or removed. */
  changed: string[];
  /** Why each example that was not run was skipped. */
  skippedExamples?: { place: Place; reason: string }[];
}

/** The caller's hooks into a run: a cache that outlives it, and callbacks for its progress. */
export interface RunHost {
  /** When this is given, the run stores its caches here and leaves the compiler running. */
  keep?: WatchCache;
  onStart?(settings: Settings): void;
  onStage?(stage: Stage): void;
}

/** The state of one run: what it has read, its diagnostics and its compiler. */
export class RunState {
  /** The folder of each library that was read from sources. */
  readonly directories = new Map<Library, string>();
  /** The typings of those libraries, until plugins have run. */
  readonly drafts = new Map<Library, Draft>();
  readonly examplePlans: ExamplePlan[] = [];
  /** The files that were read, which the output must never replace. */
  readonly inputs = new Set<string>();
  /** What the user should know, though it is no fault of the sources. `-Werror` does not count these. */
  readonly notes: string[] = [];
  /** The source roots. */
  roots: string[] = [];
  /** The folders in which a new Markdown file would be a guide. */
  guideFolders: string[] = [];
  /** What was thrown, if the run was cut short. */
  cause: unknown;
  /** Empty at the start, unless the host has kept it from an earlier run. */
  readonly kept: WatchCache;
  /** The caches that let the resolve and write stages skip work in watch mode. */
  shortcuts: Partial<Pick<WatchCache, "knownNames" | "written">> = {};
  readonly #host: RunHost;
  readonly #diagnostics = new Map<string, Diagnostic>();
  #cwd = ".";

  constructor(host: RunHost) {
    this.#host = host;
    this.kept = host.keep ?? new WatchCache();
  }

  start(settings: Settings): void {
    if (settings.watch) this.shortcuts = { knownNames: this.kept.knownNames, written: this.kept.written };
    this.#cwd = settings.cwd;
    this.#host.onStart?.(settings);
  }

  stage(stage: Stage): void {
    this.#host.onStage?.(stage);
  }

  async doclets(settings: Settings): Promise<Doclets> {
    const { kept } = this;
    return (kept.doclets = await loadDoclets(
      settings,
      kept.doclets,
      settings.watch ? kept.modules : undefined,
    ));
  }

  /** Merging stored models needs no compiler, so it is started only when asked for. */
  async compiler(cwd = this.#cwd): Promise<Session> {
    const { Session } = await import("../compiler/program/session.ts");
    return (this.kept.session ??= new Session(cwd));
  }

  readonly toolchain = async (cwd?: string): Promise<Toolchain> => (await this.compiler(cwd)).toolchain;

  /** Stops the compiler, unless the host keeps it and it still works. */
  releaseCompiler(broken = false): void {
    if (this.#host.keep && !broken) return;
    this.kept.session?.close();
    this.kept.session = undefined;
  }

  /** A reporter for places that are relative to a directory. Each place gets each message once. */
  reportFrom(directory: string): Report {
    return (code, message, place) => {
      if (code === "note") {
        if (!this.notes.includes(message)) this.notes.push(message);
        return;
      }
      const where = place && { ...place, file: resolve(directory, place.file) };
      const diagnostic: Diagnostic = {
        severity: CODES[code] === "error" ? "error" : "warning",
        code,
        message,
        ...where,
      };
      this.#diagnostics.set(JSON.stringify([code, where, message]), diagnostic);
    };
  }

  readonly isInput = (file: string): boolean => this.inputs.has(realPath(file));

  readonly report: Report = (code, message, place) => this.reportFrom(this.#cwd)(code, message, place);

  /** Gives the reporter for a library. One from an `api.json` gets a silent one, since the run that stored it has reported its faults. */
  readonly reportIn = (library: Library | undefined): Report => {
    const directory = library ? this.directories.get(library) : this.#cwd;
    return directory === undefined ? () => {} : this.reportFrom(directory);
  };

  fail(error: unknown): void {
    this.cause = error instanceof Failure ? error.cause : error;
    if (error instanceof Failure) this.report(error.code, error.message, error.place);
    else
      this.report(
        "internal",
        `tsdoc-gen failed: ${reasonOf(error)}; run with -verbose for details, and please report it`,
      );
    this.releaseCompiler(!(error instanceof Failure) || error.code === "compiler");
  }

  /** The diagnostics with these codes, by place; those without one come last. */
  diagnostics(enabled: ReadonlySet<Code>): Diagnostic[] {
    return [...this.#diagnostics.values()]
      .filter(({ code }) => enabled.has(code as Code))
      .sort(
        (a, b) =>
          Number(!a.file) - Number(!b.file) ||
          compare(a.file ?? "", b.file ?? "") ||
          (a.line ?? 0) - (b.line ?? 0) ||
          (a.column ?? 0) - (b.column ?? 0),
      );
  }
}
