import { existsSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { runOnce } from "../../src/cli/run-once.ts";
import { parseArguments } from "../../src/options/arguments.ts";
import { validate } from "../../src/options/validate.ts";
import { generateIn, runPipeline } from "../../src/run/pipeline.ts";
import { WatchCache } from "../../src/run/watch-cache.ts";
import { upward } from "../../src/sources/disk.ts";
import { folder } from "./folder.ts";

/** The compiler that the tests of one worker share. It ends with the worker. */
let session;

/** Starts a compiler with one program that is never released, which keeps the default libs parsed for all others. */
async function startCompiler() {
  const options = validate({ cwd: folder({ "src/a.ts": "export {};" }), inputs: ["src"] }, "generate");
  const keep = new WatchCache();
  await runPipeline(() => ({ ...options, check: true, watch: true }), { keep });
  return keep.session;
}

/** Lends the shared compiler to a run of the project in `cwd`. Each run still gets a new program. */
async function withCompiler(cwd, run) {
  // A compiler finds @types from the folder that it was started in, so a project with those needs its own.
  if ([...upward(cwd)].some((directory) => existsSync(join(directory, "node_modules/@types"))))
    return run({});

  session ??= await startCompiler();
  session.refresh(undefined);
  const keep = Object.assign(new WatchCache(), { session });
  const outcome = await run({ keep });
  // A run that crashes closes the compiler, and the next one must start another.
  session = keep.session;
  return outcome;
}

/** The API's `generate`, several times faster because it shares a compiler. */
export function generate(options) {
  return withCompiler(options.cwd, (host) => generateIn(host, options));
}

/**
 * Does what `command` does in this process, with the shared compiler. Flags that cannot be parsed, argument files,
 * doclet modules and watch mode need the real command.
 */
export async function quickCommand(cwd, args) {
  const options = validate(parseArguments(args), "command");
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((printed[name] += text))),
  );
  const before = process.cwd();
  try {
    const { exitCode } = await withCompiler(cwd, (host) => {
      process.chdir(cwd);
      return runOnce(options, [], host);
    });
    return { status: exitCode, ...printed };
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}
