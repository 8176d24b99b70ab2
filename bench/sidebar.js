// How long the sidebar takes to appear and to answer, with 10,000 names in one entry point.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { outputFileSync } from "fs-extra/esm";
import { launchChromium, type } from "./browser.js";
import { emptyFolder, writeTsconfig } from "./install.js";
import { measure, median } from "./measure.js";
import { milliseconds, printHeader, printRow } from "./report.js";
import { ours } from "./tools.js";

const NAMES = 10_000;

function writeProject() {
  const project = emptyFolder("sidebar");
  const functions = Array.from({ length: NAMES }, (_, i) => `export function makeWidget${i}(): void {}\n`);
  outputFileSync(join(project, "src/index.ts"), `export class Widget {}\n${functions.join("")}`);
  writeTsconfig(project);
  return project;
}

export async function benchSidebar({ runs }) {
  const site = await measure(ours, writeProject());
  printHeader("The sidebar with 10,000 names: times with layout.", ["Step", "Median", "Worst"]);
  if (!site) return printRow(["fails", "", ""]);

  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 800 } });
    await page.addInitScript(timeAppearance);
    const [appearing, opening, keystrokes] = [[], [], []];
    for (let run = 0; run < runs; run++) {
      await page.goto(pathToFileURL(join(site.out, "index/Widget.html")).href);
      appearing.push(await page.evaluate(() => globalThis.appearance));
      opening.push(await page.evaluate(openLongestList));
      keystrokes.push(...(await page.evaluate(type, [".filter input", "widget512"])));
    }
    const steps = { "load and draw": appearing, "open the list": opening, "a key in the filter": keystrokes };
    for (const [step, times] of Object.entries(steps))
      printRow([step, ...[median(times), Math.max(...times)].map(milliseconds)]);
  } finally {
    await browser.close();
  }
}

/** Runs in the page, and times the way from the parsed page to the first entry. */
function timeAppearance() {
  globalThis.appearance = new Promise((resolve) => {
    addEventListener("DOMContentLoaded", ({ timeStamp }) => {
      const sidebar = document.querySelector("#page-sidebar");
      new MutationObserver(() => {
        if (sidebar.querySelector("li")?.getBoundingClientRect()) resolve(performance.now() - timeStamp);
      }).observe(sidebar, { childList: true, subtree: true });
    });
  });
}

function openLongestList() {
  const start = performance.now();
  document.querySelector("#page-sidebar .heading[aria-expanded=false]").click();
  document.body.getBoundingClientRect();
  return performance.now() - start;
}
