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

/** Runs the command, and gives the paths of the files that it imported or required, one on each line. */
export function filesLoaded(cwd, args) {
  const probe = folder({ "hooks.mjs": HOOKS, "recorder.mjs": RECORDER });
  const NODE_OPTIONS = `--import=${pathToFileURL(join(probe, "recorder.mjs")).href}`;
  expect(command(cwd, args, { env: { ...process.env, NODE_OPTIONS } }).status).toBe(0);
  return readFileSync(join(probe, "log"), "utf8").replaceAll("\\", "/");
}

/** The names of the npm packages among those. */
export function modulesLoaded(cwd, args) {
  return [...new Set(filesLoaded(cwd, args).match(/(?<=node_modules\/)[^/]+/g))];
}
