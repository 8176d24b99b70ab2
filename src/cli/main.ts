#!/usr/bin/env node
import { readFileSync } from "node:fs";
import module from "node:module";
import { resolve } from "node:path";
import { parseArguments } from "../options/arguments.ts";
import { helpText } from "../options/help.ts";
import type { CommandOptions } from "../options/types.ts";
import { validate } from "../options/validate.ts";
import { readRequired } from "../sources/decode.ts";
import { type Diagnostic, Failure, type Report } from "../support/diagnostic.ts";
import { ownFile } from "../support/own-files.ts";
import { printDiagnostics } from "./diagnostics.ts";
import { exitWith } from "./exit.ts";

/** Runs the command, and gives its exit code. The compiler and the doclets are loaded only once they are needed. */
async function main(argv: readonly string[]): Promise<number> {
  const early: Diagnostic[] = [];
  const warn: Report = (code, message, place) => early.push({ severity: "warning", code, message, ...place });
  let options: CommandOptions;
  try {
    options = validate(
      parseArguments(argv, (path) => readRequired(resolve(path), warn)),
      "command",
    );
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    printDiagnostics(
      [{ severity: "error", code: error.code, message: error.message, ...error.place }],
      formatIn(argv),
    );
    return 2;
  }

  if (options.help || options.printVersion) {
    process.stdout.write(options.help ? helpText() : versionText());
    return 0;
  }
  if (options.printConfig) return (await import("./print-config.ts")).printConfig(options);
  if (options.watch || options.serve !== undefined) {
    const { watch } = await import("./watch.ts");
    return watch(options, early);
  }
  const { runOnce } = await import("./run-once.ts");
  return (await runOnce(options, early)).exitCode;
}

/**
 * Finds `--diagnostics` in a command line that cannot be parsed, since a program that reads the error expects that
 * format.
 */
function formatIn(argv: readonly string[]): CommandOptions {
  const format = /-diagnostics[ =:](json|github)/.exec(argv.join(" "))?.[1];
  return format ? { diagnostics: format as "json" | "github" } : {};
}

function versionText(): string {
  const { version } = JSON.parse(readFileSync(ownFile("package.json"), "utf8")) as { version: string };
  return `tsdoc-gen ${version}\n`;
}

// From Node 22 on, this spares later runs the parsing of the compiler's client.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();
// A reader such as `head` may close the pipe, which is no fault of the run.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
exitWith(await main(process.argv.slice(2)));
