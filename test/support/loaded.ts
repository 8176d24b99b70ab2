import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { command, folder } from "./folder.ts";

const HOOKS = `
  import { appendFileSync } from "node:fs";
  export function load(url, context, next) {
    appendFileSync(new URL("log", import.meta.url), url + "\\n");
    return next(url, context);
  }`;

const RECORDER = `
  import { appendFileSync } from "node:fs";
  import { createRequire, register } from "node:module";
  register("./hooks.mjs", import.meta.url);
  const required = () => Object.keys(createRequire(import.meta.url).cache).join("\\n");
  process.on("exit", () => appendFileSync(new URL("log", import.meta.url), required()));`;

/** Runs the command, and gives the names of the npm packages that it imported or required. */
export function modulesLoaded(cwd, args) {
  const probe = folder({ "hooks.mjs": HOOKS, "recorder.mjs": RECORDER });
  const NODE_OPTIONS = `--import=${pathToFileURL(join(probe, "recorder.mjs")).href}`;
  expect(command(cwd, args, { env: { ...process.env, NODE_OPTIONS } }).status).toBe(0);
  const paths = readFileSync(join(probe, "log"), "utf8").replaceAll("\\", "/");
  return [...new Set(paths.match(/(?<=node_modules\/)[^/]+/g))];
}
