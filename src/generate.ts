// The declarations of this file are published, so its exports name no type that needs Node's or the compiler's.
import type { Options } from "./options/types.ts";
import { generateIn } from "./run/pipeline.ts";
import type { Result } from "./run/result.ts";

/**
 * Does what the command does, but neither prints nor exits. It reads the configuration file too.
 * @param options the same options as the command's flags, which win over the configuration file
 * @returns how the run ended; a problem is a diagnostic, and never a rejection
 * @example
 * ```ts no-run
 * import { generate } from "tsdoc-gen";
 *
 * const { exitCode, diagnostics } = await generate({ inputs: ["src"], outDir: "docs" });
 * ```
 */
export async function generate(options: Options = {}): Promise<Result> {
  return generateIn({}, options);
}
