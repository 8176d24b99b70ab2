// The declarations of this file are published, so its exports name no type that needs Node's or the compiler's.
import { build } from "./generate.ts";
import type { Diagnostic } from "./model/diagnostic.ts";
import type { Project } from "./model/project.ts";
import type { Options } from "./options/options.ts";
import { validate } from "./options/validate.ts";

/** How a run ended. */
export interface Result {
  /** What the command would exit with: 0 when done, 1 for errors or for warnings under `werror`, 2 for wrong usage. */
  exitCode: 0 | 1 | 2;
  /** Every warning and error, by place. */
  diagnostics: Diagnostic[];
  /** The paths of the output, relative to its directory; none if nothing was written. */
  files: string[];
  /** The resolved model, if the run came that far. */
  project?: Project;
}

/**
 * Does what the command does, but neither prints nor exits. It reads the configuration file too.
 * @param options the same options as the command's flags, which win over the configuration file
 * @returns how the run ended; a problem is a diagnostic, and never a rejection
 * @example
 * ```ts
 * import { generate } from "tsdoc-gen";
 *
 * const { exitCode, diagnostics } = await generate({ inputs: ["src"], outDir: "docs" });
 * ```
 */
export async function generate(options: Options = {}): Promise<Result> {
  const { exitCode, diagnostics, files, project } = await build(() => validate(options ?? {}, "generate"));
  return { exitCode, diagnostics, files, ...(project && { project }) };
}
