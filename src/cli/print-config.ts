import { configText } from "../options/print-config.ts";
import type { CommandOptions } from "../options/types.ts";
import { RunState } from "../run/state.ts";
import { enabledCodes } from "../options/doclint.ts";
import { readSettings } from "../sources/config.ts";
import { printDiagnostics, printNotes } from "./diagnostics.ts";

/** Prints the settings on standard output, and nothing else there. Gives the exit code. */
export async function printConfig(options: CommandOptions): Promise<number> {
  const run = new RunState({});
  try {
    process.stdout.write(configText(await readSettings(options, run)));
  } catch (error) {
    run.fail(error);
  }
  run.releaseCompiler();
  const diagnostics = run.diagnostics(enabledCodes(undefined));
  printNotes(run.notes);
  printDiagnostics(diagnostics, {});
  return diagnostics.some(({ severity }) => severity === "error") ? 2 : 0;
}
