import { accessSync, constants } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/**
 * Throws if the compiler's executable may not be run, as on a `noexec` mount. TypeScript's client would
 * kill the process that never started, and Node then signals the whole process group, the user's shell script too.
 */
export function checkExecutable(): void {
  if (process.platform === "win32") return;
  let manifest: string;
  try {
    const fromTypeScript = createRequire(createRequire(import.meta.url).resolve("typescript/package.json"));
    manifest = fromTypeScript.resolve(
      `@typescript/typescript-${process.platform}-${process.arch}/package.json`,
    );
  } catch {
    // The client reports a missing package well.
    return;
  }
  accessSync(join(dirname(manifest), "lib", "tsc"), constants.X_OK);
}
