// How long an edit takes to reach the disk in watch mode.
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

const reword = (words) => (source, marker) => source.replace(words, `${marker} $&`);
const addLines = (words) => (source, marker) =>
  source.replace(words, `${marker}${"\n *".repeat(marker.length)} $&`);
const extendBody = (opening) => (source, marker) =>
  source.replace(opening, `$&${"\n".repeat(marker.length)}void "${marker}";`);
const declare = (source, marker) => `${source}\nexport const ${marker} = 1;\n`;

const map = ["src/internal/operators/map.ts", "internal/operators/map/module-summary.html"];
/** For each library: what is edited, the file, the page that must show it if any, and the edit. */
const edits = {
  rxjs: [
    ["a first sentence", ...map, reword("Applies a given")],
    ["a new export", ...map, declare],
  ],
  effect: [
    ["a first sentence", "src/Option.ts", "Option/map.html", reword("Transforms the value inside a")],
    [
      "more lines, in the largest file",
      "src/Effect.ts",
      "Effect/map.html",
      addLines("Transforms the value inside an effect"),
    ],
    ["a function's body", "src/Option.ts", undefined, extendBody(/^export const fromIterable = .*\{$/m)],
    ["a new export", "src/Option.ts", "Option/module-summary.html", declare],
  ],
};
const timeoutMs = 60_000;
const pauseMs = 1500;

export async function benchWatch({ runs }) {
  printHeader("Watch mode: medians.", ["Library", "Edit", "Cold run", "Edit to disk", "Ratio"]);
  for (const [name, list] of Object.entries(edits)) {
    const project = emptyFolder("watched");
    copySync(installLibrary(name), project);
    const cold = await measureOurs(project, runs);
    if (!cold) return printRow([name, "fails", "", "", ""]);
    for (const [index, time] of (await timeEdits(project, list, runs)).entries())
      printRow([name, list[index][0], seconds(cold.time), seconds(time), times(time / cold.time)]);
  }
}

async function timeEdits(project, list, runs) {
  const out = emptyFolder("out");
  const watcher = spawn(process.execPath, [cli, "--watch", "-d", out, "src"], {
    cwd: project,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(watcher, "exit");
  let builds = 0;
  createInterface(watcher.stdout).on("line", (line) => {
    if (line.startsWith("Wrote")) builds++;
  });

  const timeEdit = async (file, text, page, marker) => {
    await sleep(pauseMs); // Each edit should meet an idle watcher, as a person's would.
    const buildsBefore = builds;
    const start = performance.now();
    writeFileSync(join(project, file), text);
    await until(() => builds > buildsBefore, "the rebuild to finish");
    const time = performance.now() - start;
    if (page && !readFileSync(join(out, page), "utf8").includes(marker))
      throw new Error(`The edit did not reach ${page}`);
    return time;
  };

  try {
    await until(() => builds > 0, "the first build");
    const medians = [];
    for (const [, file, page, edit] of list) {
      const source = readFileSync(join(project, file), "utf8");
      const samples = [];
      for (let run = 0; run < runs; run++) {
        const marker = `Revision${"I".repeat(run)}${medians.length}`;
        const text = edit(source, marker);
        if (text === source) throw new Error(`The edit changes nothing in ${file}`);
        samples.push(await timeEdit(file, text, page, marker));
      }
      medians.push(median(samples));
    }
    return medians;
  } finally {
    watcher.kill();
    await exited;
  }
}

async function until(condition, what) {
  const deadline = performance.now() + timeoutMs;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`Timed out waiting for ${what}`);
    await sleep(5);
  }
}
