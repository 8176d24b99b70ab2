import { existsSync } from "node:fs";
import { join } from "node:path";
import { generate as generateAlone } from "../../src/index.ts";
import { validate } from "../../src/options/validate.ts";
import { runPipeline } from "../../src/run/pipeline.ts";
import { upward } from "../../src/sources/disk.ts";
import { folder } from "./folder.ts";

/** The compiler that the tests of one worker share. It ends with the worker. */
let session;

/** Starts a compiler with one program that is never released, which keeps the default libs parsed for all others. */
async function startCompiler() {
  const options = validate({ cwd: folder({ "src/a.ts": "export {};" }), inputs: ["src"] }, "generate");
  const keep = {};
  await runPipeline(() => ({ ...options, check: true, watch: true }), { keep });
  return keep.session;
}

/** The API's `generate`, several times faster because it shares a compiler. Each run still gets a new program. */
export async function generate(options) {
  // A compiler finds @types from the folder that it was started in, so a project with those needs its own.
  if ([...upward(options.cwd)].some((directory) => existsSync(join(directory, "node_modules/@types"))))
    return generateAlone(options);

  session ??= await startCompiler();
  session.refresh(undefined);
  const keep = { session };
  const { exitCode, diagnostics, files, project } = await runPipeline(() => validate(options, "generate"), {
    keep,
  });
  // A run that crashes closes the compiler, and the next one must start another.
  session = keep.session;
  return { exitCode, diagnostics, files, ...(project && { project }) };
}
