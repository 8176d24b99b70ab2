/**
 * Runs examples in a child process, which is replaced whenever an example has hung, ended it or left a trace in it.
 * @module
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import type { ExamplePlan } from "../model/example-plan.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import { LIMITS } from "../support/limits.ts";
import { ownFile } from "../support/own-files.ts";
import type { Place } from "../support/place.ts";
import { CHANNEL, type Ending, type Message } from "./messages.ts";

export interface Tally {
  passed: number;
  failed: number;
  skipped: { place: Place; reason: string }[];
}

export async function runExamples(
  plans: readonly ExamplePlan[],
  reportFrom: (directory: string) => Report,
): Promise<Tally> {
  const tally: Tally = { passed: 0, failed: 0, skipped: [] };
  for (const plan of plans) {
    const endings: Ending[] = [];
    while (endings.length < plan.examples.length) await runFrom(plan, endings);
    for (const [index, { failures, skipped }] of endings.entries()) {
      const { place } = plan.examples[index]!;
      for (const failure of failures)
        reportFrom(plan.directory)("example-failed", failure.message, failure.place);
      if (failures.length > 0) tally.failed++;
      else if (skipped === undefined) tally.passed++;
      else
        tally.skipped.push({
          place: { ...place, file: resolve(plan.directory, place.file) },
          reason: skipped,
        });
    }
  }
  return tally;
}

/** Runs the examples that have no ending yet, for as long as one process lasts. */
async function runFrom(plan: ExamplePlan, endings: Ending[]): Promise<void> {
  const first = endings.length;
  const child = spawn(
    process.execPath,
    ["--experimental-import-meta-resolve", "--no-warnings", ownFile("dist", "examples.js"), String(first)],
    {
      cwd: plan.directory,
      env: { ...process.env, TZ: "UTC" },
      stdio: ["pipe", "ignore", "ignore", "pipe"],
      // In a group of its own, what it starts can be ended with it.
      detached: process.platform !== "win32",
    },
  );
  const kill = (): void => {
    try {
      process.kill(process.platform === "win32" ? child.pid! : -child.pid!, "SIGKILL");
    } catch {
      // Nothing of it is left.
    }
  };
  child.stdin!.on("error", () => {}).end(JSON.stringify(plan));
  child.on("exit", kill);
  let [isRunning, isLate] = [false, false];
  let timer: NodeJS.Timeout | undefined;
  const lines = createInterface(child.stdio[CHANNEL] as Readable).on("line", (line) => {
    const message = JSON.parse(line) as Message;
    clearTimeout(timer);
    isRunning = "started" in message;
    if ("started" in message) timer = setTimeout(() => ((isLate = true), kill()), LIMITS.exampleTime);
    else if (endings.push(message.ending) === plan.examples.length || message.isSpent) kill();
  });
  await Promise.all([once(lines, "close"), once(child, "exit")]);
  clearTimeout(timer);
  if (isRunning) {
    const message = isLate
      ? `the example did not finish within ${LIMITS.exampleTime / 1000} seconds`
      : "the example ended its process";
    endings.push({ failures: [{ place: plan.examples[endings.length]!.place, message }] });
  }
  if (endings.length === first)
    throw new Failure("internal", "the process that runs examples could not start");
}
