import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { COMMAND, command, folder, REPOSITORY, writeFiles } from "../support/folder.ts";
import { eventually, isRunning, startNode } from "../support/processes.ts";

const BREAKER = new URL("break-compiler.js", import.meta.url).href;

const breaking = (how) => ({ ...process.env, NODE_OPTIONS: `--import=${BREAKER}`, BREAK: how });

function run(how) {
  const cwd = folder({ "src/a.ts": "export class A { b = [1]; c() { return new A(); } }" });
  // In a process group of its own, a run that signals its group cannot reach the tests.
  return { cwd, ...command(cwd, ["-quiet", "src"], { env: breaking(how), detached: true }) };
}

test.for(["forbidden", "compiler 0", "compiler 2", "compiler 5"])(
  "a broken compiler ends the run: %s",
  (how) => {
    const { cwd, status, stderr } = run(how);
    expect(stderr).toMatch(
      /^error: the TypeScript compiler stopped or could not start: .* \[compiler\]\n1 error\n$/,
    );
    expect(status).toBe(1);
    expect(existsSync(join(cwd, "docs"))).toBe(false);
  },
);

test.for(["nothing", "shell", "run 3"])("the compiler does not outlive its run: %s", async (how) => {
  const { stdout, status, signal } = run(how);
  expect(signal ?? status).toBe(how === "run 3" ? "SIGKILL" : 0);
  expect(stdout).toMatch(/^\d+\n$/);
  await eventually(() => isRunning(Number(stdout))).toBe(false);
});

const API = JSON.stringify(pathToFileURL(join(REPOSITORY, "dist/index.js")));

test.for([
  ["the command", "SIGINT", [COMMAND, "src"]],
  ["the command", "SIGTERM", [COMMAND, "src"]],
  ["a later build of watch mode", "SIGTERM", [COMMAND, "--watch", "src"]],
  ["a caller of generate()", "SIGTERM", ["-e", `import(${API}).then(({ generate }) => generate())`]],
])("%s takes a busy compiler with it on %s", async ([, signal, args]) => {
  const isWatching = args.includes("--watch");
  const cwd = folder({ "src/a.ts": "export class A {}", ...(!isWatching && { busy: "" }) });
  const { child, exit, output } = startNode(cwd, args, breaking("busy"));
  if (isWatching) {
    await eventually(output).toContain("Watching for changes");
    writeFiles(cwd, { busy: "", "src/a.ts": "export class B {}" });
  }
  await eventually(output).toContain("busy\n");
  const compiler = parseInt(output());
  expect(isRunning(compiler)).toBe(true);
  child.kill(signal);
  expect(await exit).toEqual([null, signal]);
  await eventually(() => isRunning(compiler)).toBe(false);
});

test.for([
  ["Bun", "-quiet"],
  ["Deno", "--watch"],
])("under %s, the run is refused before a compiler starts", ([runtime, flag]) => {
  const cwd = folder({
    "src/a.ts": "export class A {}",
    "runtime.cjs": `process.versions.${runtime.toLowerCase()} = "1.0.0";`,
  });
  const env = breaking("nothing");
  env.NODE_OPTIONS += " --require=./runtime.cjs";
  expect(command(cwd, [flag, "src"], { env })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: `error: the TypeScript compiler's client does not work under ${runtime}; run tsdoc-gen with Node.js [usage]\n`,
  });
});
