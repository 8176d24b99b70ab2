/**
 * The process in which examples run. It reads the plan from its input, and starts at the example that its argument gives.
 * @module
 */
import { writeSync } from "node:fs";
import { text } from "node:stream/consumers";
import { Worker } from "node:worker_threads";
import type { ExamplePlan } from "../../model/example-plan.ts";
import { CHANNEL, type Message } from "../messages.ts";
import { Environment } from "./environment.ts";
import { Modules } from "./modules.ts";
import { runExample } from "./run-example.ts";

// If the run is killed, this ends the group. It is a thread, since an example may never yield.
const WATCHDOG = `setInterval(() => process.ppid === ${process.ppid} || process.kill(-process.pid, "SIGKILL"), 200);`;
new Worker(WATCHDOG, { eval: true }).unref();

const { stringify } = JSON;
const send = (message: Message): number => writeSync(CHANNEL, `${stringify(message)}\n`);

async function main(): Promise<void> {
  const plan = JSON.parse(await text(process.stdin)) as ExamplePlan;
  const environment = new Environment();
  const modules = new Modules(plan, environment);
  const byFile = new Map(plan.examples.map((example) => [example.file, example]));
  for (let index = Number(process.argv[2]); index < plan.examples.length; index++) {
    send({ started: index });
    const ending = await runExample(plan.examples[index]!, byFile, modules, environment);
    const isSpent = await environment.isChanged();
    send({ ended: index, ending, isSpent });
    if (isSpent) return;
  }
}

void main();
