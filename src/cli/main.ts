#!/usr/bin/env node
import { readFileSync } from "node:fs";
import module from "node:module";
import { resolve } from "node:path";
import { type Diagnostic, Failure } from "../model/diagnostic.ts";
import { ownFile } from "../model/package-root.ts";
import { parseArguments } from "../options/arguments.ts";
import type { CommandOptions } from "../options/options.ts";
import { helpText } from "../options/reference.ts";
import { validate } from "../options/validate.ts";
import { readRequired } from "../sources/config.ts";
import { printDiagnostics } from "./diagnostics.ts";

/** Runs the command, and gives its exit code. The compiler and the doclets are loaded only once they are needed. */
async function main(argv: readonly string[]): Promise<number> {
  const early: Diagnostic[] = [];
  let options: CommandOptions = {};
  try {
    const readArgumentFile = (path: string): string =>
      readRequired(resolve(path), (code, message, place) =>
        early.push({ severity: "warning", code, message, ...place }),
      );
    options = parseArguments(argv, readArgumentFile);
    options = validate({ ...options }, ({ flag }) => flag);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const format = /--?diagnostics[ =](json|github)/.exec(
      argv.join(" "),
    )?.[1] as CommandOptions["diagnostics"];
    printDiagnostics(
      [{ severity: "error", code: error.code, message: error.message, ...error.place }],
      format ? { diagnostics: format } : {},
    );
    return 2;
  }

  if (options.help) process.stdout.write(helpText());
  else if (options.printVersion)
    process.stdout.write(
      `tsdoc-gen ${(JSON.parse(readFileSync(ownFile("package.json"), "utf8")) as { version: string }).version}\n`,
    );
  else if (options.watch || options.serve !== undefined)
    return (await import("./watch.ts")).watch(options, early);
  else return (await (await import("./once.ts")).runOnce(options, early)).exitCode;
  return 0;
}

// From Node 22 on, this spares later runs the parsing of the compiler's client.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();
// A reader such as `head` may close the pipe, which is no fault of the run.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.exitCode = await main(process.argv.slice(2));
