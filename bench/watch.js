// How long a comment edit in rxjs takes to reach the disk in watch mode.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { copySync } from "fs-extra/esm";
import { emptyFolder, installLibrary } from "./install.js";
import { measureOurs, median } from "./measure.js";
import { printHeader, printRow, seconds, times } from "./report.js";
import { cli } from "./tools.js";

const editedFile = "src/internal/operators/map.ts";
const editedPage = "internal/operators/map/module-summary.html";
const editedText = "Applies a given";
const timeoutMs = 60_000;
const pauseMs = 500;

export async function benchWatch({ runs }) {
  const project = emptyFolder("watched");
  copySync(installLibrary("rxjs"), project);
  const cold = await measureOurs(project, runs);
  printHeader("Watch mode on rxjs: medians.", ["Cold run", "Edit to disk", "Ratio"]);
  if (!cold) return printRow(["fails", "", ""]);
  const edit = median(await timeEdits(project, runs));
  printRow([seconds(cold.time), seconds(edit), times(edit / cold.time)]);
}

async function timeEdits(project, runs) {
  const out = emptyFolder("out");
  const source = readFileSync(join(project, editedFile), "utf8");
  const watcher = spawn(process.execPath, [cli, "--watch", "-d", out, "src"], {
    cwd: project,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(watcher, "exit");
  let builds = 0;
  createInterface(watcher.stdout).on("line", (line) => {
    if (line.startsWith("Wrote")) builds++;
  });

  try {
    const samples = [];
    await until(() => builds > 0, "the first build");
    for (let run = 0; run < runs; run++) {
      await sleep(pauseMs); // Each edit should meet an idle watcher, as a person's would.
      const marker = `Revision${run}`;
      const buildsBefore = builds;
      const start = performance.now();
      writeFileSync(join(project, editedFile), source.replace(editedText, `${marker} $&`));
      await until(() => contains(join(out, editedPage), marker), `the edit to reach ${editedPage}`);
      samples.push(performance.now() - start);
      await until(() => builds > buildsBefore, "the rebuild to finish");
    }
    return samples;
  } finally {
    watcher.kill();
    await exited;
  }
}

function contains(path, text) {
  try {
    return readFileSync(path, "utf8").includes(text);
  } catch {
    return false; // A page may be missing for a moment while it is replaced.
  }
}

async function until(condition, what) {
  const deadline = performance.now() + timeoutMs;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`Timed out waiting for ${what}`);
    await sleep(5);
  }
}
