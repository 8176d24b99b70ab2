import { resolve } from "node:path";
import type { Session } from "./compiler/index.ts";
import { compare } from "./model/collections.ts";
import { type Code, CODES, type Diagnostic, Failure, reasonOf, type Report } from "./model/diagnostic.ts";
import type { Library } from "./model/project.ts";
import { enabledCodes } from "./options/doclint.ts";
import type { Settings } from "./options/options.ts";

export type Stage = "find" | "compile" | "resolve" | "check" | "render" | "write";

/** What outlives a run in watch mode, and how the command follows a run's progress. */
export interface Host {
  /** A compiler to reuse. The run starts one here if there is none, and leaves it running. */
  keep?: { session?: Session | undefined };
  onStage?(stage: Stage): void;
}

/** The state of one run: its settings, its diagnostics and its compiler. */
export class Run {
  settings!: Settings;
  /** The folder of each library that was read from sources. */
  readonly directories = new Map<Library, string>();
  /** The files that were read, which the output must never replace. */
  readonly inputs = new Set<string>();
  /** The source roots. */
  roots: string[] = [];
  /** What was thrown, if the run was cut short. */
  cause: unknown;
  readonly #host: Host;
  readonly #cwd: string;
  readonly #compiler: { session?: Session | undefined };
  readonly #diagnostics = new Map<string, Diagnostic>();

  constructor(cwd: string, host: Host) {
    this.#cwd = cwd;
    this.#host = host;
    this.#compiler = host.keep ?? {};
  }

  stage(stage: Stage): void {
    this.#host.onStage?.(stage);
  }

  /** Merging stored models needs no compiler, so it is loaded only when asked for. */
  async compiler(): Promise<Session> {
    const { Session } = await import("./compiler/index.ts");
    return (this.#compiler.session ??= new Session(this.#cwd));
  }

  /** Stops the compiler, unless the host keeps it and it still works. */
  releaseCompiler(broken = false): void {
    if (this.#host.keep && !broken) return;
    this.#compiler.session?.close();
    this.#compiler.session = undefined;
  }

  /** A reporter for places that are relative to a directory. Each place gets each message once. */
  reportFrom(directory: string): Report {
    return (code, message, place) => {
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

  readonly report: Report = (code, message, place) => this.reportFrom(this.#cwd)(code, message, place);

  /** The run that stored a library has reported its faults, and this one does not know where its files are. */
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

  /** The diagnostics that `-Xdoclint` leaves on, by place; those without one come last. */
  diagnostics(): Diagnostic[] {
    const enabled = enabledCodes((this.settings as Settings | undefined)?.doclint);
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
