import { join } from "node:path";
import { expect } from "vitest";
import { folder } from "./folder.ts";
import { generate } from "./generate.ts";

/** The files of one release of the package `lib`; a string stands for `src/index.ts`. */
export function release(version, files, manifest = {}) {
  return {
    "package.json": { name: "lib", version, exports: "./src/index.ts", ...manifest },
    ...(typeof files === "string" ? { "src/index.ts": files } : files),
  };
}

/** Writes the model of a release, and gives the path of its `api.json`. */
export async function modelOf(files, options = {}) {
  const cwd = folder(files);
  const { diagnostics } = await generate({ cwd, doclet: ["json"], ...options });
  expect(diagnostics).toEqual([]);
  return join(cwd, "docs/api.json");
}

/** Runs on the later release with `--compare`. `lines` has the impact, action and name of each change. */
export async function compared(earlier, later, options = { check: true }) {
  const cwd = folder(later);
  const compare = typeof earlier === "string" ? earlier : await modelOf(earlier);
  const result = await generate({ cwd, compare, ...options });
  const changes = result.project?.comparisons?.flatMap((each) => each.changes) ?? [];
  return {
    ...result,
    cwd,
    changes,
    lines: changes.map(({ impact, action, name }) => `${impact} ${action} ${name}`),
  };
}
