import type { Project } from "../model/project.ts";
import type { Diagnostic } from "../support/diagnostic.ts";

/** How a run ended. */
export interface Result {
  /** What the command would exit with: 0 when done, 1 for errors or for warnings under `werror`, 2 for wrong usage. */
  exitCode: 0 | 1 | 2;
  /** Every warning and error, by place. */
  diagnostics: Diagnostic[];
  /** Advice that is neither a warning nor an error, such as that a dependency is not installed; absent if there is none. */
  notes?: string[];
  /** The paths of the output, relative to its directory; none if nothing was written. */
  files: string[];
  /** How the examples fared, with `runExamples`. */
  examples?: { passed: number; failed: number; skipped: number };
  /** The resolved model, if the run came that far. */
  project?: Project;
}
