import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import url from "node:url";
import { Failure } from "../../support/diagnostic.ts";

/**
 * Refuses the runtimes that imitate Node. The client reads its pipes through Node's private file descriptors, and fails
 * without them only after it has started a compiler that nothing can then stop.
 */
export function requireNode(): void {
  const runtime = ["Bun", "Deno"].find((name) => name.toLowerCase() in process.versions);
  if (runtime)
    throw new Failure(
      "usage",
      `the TypeScript compiler's client does not work under ${runtime}; run tsdoc-gen with Node.js`,
    );
}

/**
 * The compiler's executable. The bundled client is no longer beside it, so the installed package's own search is
 * used, with its checks of who owns the file.
 *
 * Throws if the file may not be run, as on a `noexec` mount: the client would kill the process that never started,
 * and Node then signals the whole process group, the user's shell script too.
 */
export function compilerExecutable(): string {
  const fromTypeScript = module.createRequire(
    module.createRequire(import.meta.url).resolve("typescript/package.json"),
  );
  const search = fromTypeScript("./lib/getExePath.js") as { default(modules: object): string };
  const executable = search.default({ fs, module, path, url });
  fs.accessSync(executable, fs.constants.X_OK);
  return executable;
}
