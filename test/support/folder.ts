import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(REPOSITORY, "dist/cli.js");

/** A temporary folder with these files, which is removed when the test ends. An object is written as JSON. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "tsdoc-gen-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    const isText = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(join(root, path), isText ? content : JSON.stringify(content));
  }
}

/** The text of every file below a folder, by its path with `/`. */
export function readFiles(root) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(root, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]),
  );
}

/** Node parses extra certificates at each start, which doubles a short run, and the command under test needs none. */
export const environment = (env = process.env) => ({ ...env, NODE_EXTRA_CA_CERTS: undefined });

/** Runs the built command, and gives its `status`, `stdout` and `stderr`. */
export function command(cwd, args, { env, ...options } = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    encoding: "utf8",
    env: environment(env),
    ...options,
  });
}
