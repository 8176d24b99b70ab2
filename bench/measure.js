// Runs tools on a project and measures wall time, peak memory and output size.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { emptyFolder, workspace } from "./install.js";
import { sampleMemory } from "./memory.js";
import { ours, tools } from "./tools.js";

const slowPeerMs = 60_000;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Runs a tool once into an empty folder. Gives undefined if the tool fails. */
export async function measure(tool, project, input = "src") {
  const out = emptyFolder("out");
  const { file, args, env, exitCodes = [0] } = tools[tool](out, project, input);
  // A file, unlike a pipe, takes any flood of warnings without waking this process.
  const logPath = join(workspace, `${basename(project)}.${tool}.log`);
  const log = openSync(logPath, "w");

  const start = performance.now();
  const child = spawn(file, args, {
    cwd: project,
    // No tool uses the network, and loading extra certificates would add to every start of Node.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    stdio: ["ignore", log, log],
  });
  const stopSampling = sampleMemory(child.pid);
  const [code] = await once(child, "exit");
  const time = performance.now() - start;
  const memory = stopSampling();
  closeSync(log);

  if (exitCodes.includes(code) && existsSync(join(out, "index.html"))) {
    return { time, memory, size: folderSize(out), out };
  }
  console.error(`${tool} failed: see ${logPath}`);
  if (tool === ours) process.exitCode = 1;
  return undefined;
}

/**
 * Maps each tool to its medians, or to undefined if it fails. The tools take turns, so that a
 * busy spell of the machine falls on all of them.
 */
export async function compare(names, project, runs, input) {
  const samples = new Map(names.map((tool) => [tool, []]));
  const running = new Set(names);
  for (let run = 0; run < runs; run++) {
    for (const tool of running) {
      const sample = await measure(tool, project, input);
      samples.get(tool).push(sample);
      if (!sample || (tool !== ours && sample.time > slowPeerMs)) running.delete(tool);
    }
  }
  return new Map(names.map((tool) => [tool, summarize(samples.get(tool))]));
}

/** The medians of our tool alone, or undefined if it fails. */
export async function measureOurs(project, runs) {
  return (await compare([ours], project, runs)).get(ours);
}

function summarize(samples) {
  if (samples.includes(undefined)) return undefined;
  const of = (figure) => median(samples.map((sample) => sample[figure]));
  return { time: of("time"), memory: of("memory"), size: of("size"), runs: samples.length };
}

function folderSize(folder) {
  return readdirSync(folder, { recursive: true })
    .map((path) => statSync(join(folder, path)))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
}
