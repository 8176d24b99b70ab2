// The compared tools. Each installs itself if need be, and returns the command that documents
// the project's `input` into `out`. Peers get their fastest fair settings.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { emptyFolder, installPackages } from "./install.js";

export const ours = "tsdoc-gen";
export const cli = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

const node = process.execPath;

export const tools = {
  [ours]: (out, _, input) => ({ file: node, args: [cli, "-quiet", "-d", out, input] }),

  typedoc(out, _, input) {
    const modules = installPackages(["typedoc@0.28.20", "typescript@6.0.3"]);
    const flags = "--entryPointStrategy expand --skipErrorChecking --disableGit --disableSources";
    return {
      file: node,
      args: [join(modules, "typedoc/bin/typedoc"), ...flags.split(" "), "--out", out, input],
    };
  },

  deno(out, project) {
    const modules = installPackages(["deno@2.9.6"]);
    const flags = "--html --no-remote --no-npm --no-lock --unstable-sloppy-imports";
    // Given the folder, Deno would also try to parse immer's Flow file, and stop.
    const sources = readdirSync(join(project, "src"), { recursive: true })
      .filter((path) => /\.[jt]sx?$/.test(path))
      .map((path) => join("src", path));
    return {
      // The binary itself: the package's launcher would add Node's start-up to Deno's figures.
      file: join(modules, "deno/deno"),
      args: ["doc", ...flags.split(" "), `--output=${out}`, ...sources],
      env: { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: emptyFolder("deno-cache") },
    };
  },

  jsdoc(out) {
    const modules = installPackages(["jsdoc@4.0.5"]);
    return {
      file: node,
      args: [join(modules, "jsdoc/jsdoc.js"), "-r", "-d", out, "src"],
      // JSDoc exits 1 over a type it cannot parse, but still writes the whole site.
      exitCodes: [0, 1],
    };
  },
};
