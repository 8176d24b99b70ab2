import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { generate } from "../src/index.ts";
import { command, folder, readFiles, REPOSITORY, writeFiles } from "./support/folder.ts";

const FILES = { "src/loom.ts": "/** Weaves {@link Nothing}. */\nexport class Loom {}\n" };

test("writes what the command writes, and returns the diagnostics", async () => {
  const cwd = folder(FILES);
  const result = await generate({ cwd, inputs: ["src"], outDir: "by-code", use: true });
  command(cwd, ["-d", "by-command", "-use", "src"]);
  const written = readFiles(join(cwd, "by-code"));
  expect(written).toEqual(readFiles(join(cwd, "by-command")));
  expect(result.files).toEqual(
    Object.keys(written)
      .filter((path) => path !== ".tsdoc-gen-manifest.json")
      .sort(),
  );
  expect(result).toMatchObject({
    exitCode: 0,
    diagnostics: [{ severity: "warning", code: "unresolved-link", file: join(cwd, "src/loom.ts"), line: 1 }],
  });
});

test("with the output among the sources, the copy of an image is not taken for an input", async () => {
  const cwd = folder({ ...FILES, "README.md": "![Loom](loom.svg)", "loom.svg": "<svg/>" });
  await generate({ cwd, inputs: ["src"], outDir: "src" });
  writeFiles(cwd, { "loom.svg": "<svg></svg>" });
  expect(await generate({ cwd, inputs: ["src"], outDir: "src" })).toMatchObject({ exitCode: 0 });
  expect(readFiles(cwd)["src/resource-files/project/loom.svg"]).toBe("<svg></svg>");
});

test("a relative link in an option starts at the top of the site", async () => {
  const cwd = folder(FILES);
  await generate({ cwd, bottom: '<a href="../">Home</a> <a href="terms.pdf">Terms</a>' });
  expect(readFiles(cwd)["docs/loom/Loom.html"]).toContain(
    '<a href="../../">Home</a> <a href="../terms.pdf">Terms</a>',
  );
});

test("prints nothing, sets no exit code, and leaves nothing running", () => {
  const api = JSON.stringify(pathToFileURL(join(REPOSITORY, "dist/index.js")));
  const script = `
    const { generate } = await import(${api});
    const results = await Promise.all([generate({ werror: true }), generate({ inputs: ["none"] })]);
    console.log(results.map(({ exitCode }) => exitCode).join());`;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: folder(FILES),
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 0, stdout: "1,2\n", stderr: "" });
});

test("a stuck doclet is a diagnostic each time, and the host's process gains no listener", () => {
  const api = JSON.stringify(pathToFileURL(join(REPOSITORY, "dist/index.js")));
  const stored = JSON.stringify(join(REPOSITORY, "test/fixtures/api-v1/api.json"));
  const script = `
    const { generate } = await import(${api});
    const run = (inputs) => generate({ inputs, doclet: ["./own.mjs"] });
    const many = await Promise.all(Array.from({ length: 11 }, () => run([${stored}])));
    const all = [...many, await run([${stored}]), await run(["src"])];
    console.log(...new Set(all.map(({ diagnostics }) => diagnostics.at(-1).code)));
    console.log(["SIGINT", "SIGTERM", "beforeExit"].map((event) => process.listenerCount(event)).join());`;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: folder({ ...FILES, "own.mjs": "export default () => new Promise(() => {});" }),
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 0, stdout: "doclet\n0,0,0\n", stderr: "" });
});

test.each([
  [{ outdir: "x" }, 'unknown option "outdir"; did you mean "outDir"?'],
  [{ use: "yes" }, '"use" must be true or false, not "yes"'],
  [{ coverage: 10n }, '"coverage" must be a number from 0 to 100, not a bigint'],
  [{ watch: true }, '"watch" works only on the command line, as --watch'],
  [{ cwd: 7 }, '"cwd" must be a string, not 7'],
  [{ cwd: join(REPOSITORY, "none") }, `there is no directory ${join(REPOSITORY, "none")}`],
])("wrong options are a diagnostic: %o", async (options, message) => {
  const cwd = folder(FILES);
  expect(await generate({ cwd, ...options })).toEqual({
    exitCode: 2,
    files: [],
    diagnostics: [{ severity: "error", code: "usage", message }],
  });
  expect(existsSync(join(cwd, "docs"))).toBe(false);
});
