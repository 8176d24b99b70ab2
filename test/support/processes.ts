import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { environment } from "./folder.ts";

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 25 });

/** Starts Node in a process group of its own, as a shell does. The group is killed when the test ends. */
export function startNode(cwd, args, env) {
  const child = spawn(process.execPath, args, { cwd, detached: true, env: environment(env) });
  const exit = once(child, "exit");
  onTestFinished(() => {
    try {
      process.kill(process.platform === "win32" ? child.pid : -Number(child.pid), "SIGKILL");
    } catch {
      // Nothing of it is left.
    }
    return exit;
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return { child, exit, output: () => output };
}

/** A process that has ended may linger until it is reaped, which no one does in some containers. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc/self") || !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** The ids of the processes that one has started. Only Linux lists them. */
export function childrenOf(pid) {
  return (readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? []).map(Number);
}
