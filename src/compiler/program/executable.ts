import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import url from "node:url";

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
