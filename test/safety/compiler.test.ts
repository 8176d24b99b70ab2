import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, folder } from "../support/folder.ts";

const BREAKER = new URL("break-compiler.js", import.meta.url).href;

function run(how) {
  const cwd = folder({ "src/a.ts": "export class A { b = [1]; c() { return new A(); } }" });
  const env = { ...process.env, NODE_OPTIONS: `--import=${BREAKER}`, BREAK: how };
  // In a process group of its own, a run that signals its group cannot reach the tests.
  return { cwd, ...command(cwd, ["-quiet", "src"], { env, detached: true }) };
}

/** A process that has ended may linger until it is reaped, which no one does in some containers. */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc/self") || !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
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

test.for(["nothing", "run 3"])("the compiler does not outlive its run: %s", async (how) => {
  const { stdout, signal } = run(how);
  expect(signal).toBe(how === "nothing" ? null : "SIGKILL");
  expect(stdout).toMatch(/^\d+\n$/);
  await expect.poll(() => isRunning(Number(stdout)), { timeout: 30_000 }).toBe(false);
});
