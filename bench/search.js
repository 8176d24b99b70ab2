// How long the site's search takes to answer a keystroke, on the largest library.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { installLibrary } from "./install.js";
import { measure, median } from "./measure.js";
import { milliseconds, printHeader, printRow } from "./report.js";
import { ours } from "./tools.js";

/** One query for each way of matching, and one that finds nothing and so tries them all. */
const queries = {
  "exact name": "flatMap",
  prefix: "Sched",
  middle: "Concurren",
  initials: "TPQ",
  "Class#member": "Semaphore#withPermits",
  "Class.member": "Effect.gen",
  typo: "Semaphroe",
  "summary words": "returns a new stream",
  "no match": "qzxjvkwq",
};

export async function benchSearch({ runs }) {
  const executablePath = findChromium();
  const site = await measure(ours, installLibrary("effect"));
  printHeader("Search on effect: time per keystroke, with layout.", ["Query", "Hits", "Median", "Worst"]);
  if (!site) return printRow(["fails", "", "", ""]);

  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(site.out, "index.html")).href);
    // Filling focuses the input, which loads the index; a first hit shows that it has loaded.
    await page.fill("#search-input", "Effect");
    await page.waitForSelector("#search-results [role=option]");

    const all = [];
    for (const [kind, query] of Object.entries(queries)) {
      const keystrokes = [];
      for (let run = 0; run < runs; run++) keystrokes.push(...(await page.evaluate(type, query)));
      const hits = await page.locator("#search-results [role=option]").count();
      printRow([`${kind}: \`${query}\``, hits, ...keystrokeCells(keystrokes)]);
      all.push(...keystrokes);
    }
    printRow(["all", "", ...keystrokeCells(all)]);
  } finally {
    await browser.close();
  }
}

/** Runs in the page, so that the figures hold no round trip to the browser. */
async function type(query) {
  const input = document.querySelector("#search-input");
  const keystrokes = [];
  for (let length = 1; length <= query.length; length++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    input.value = query.slice(0, length);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    document.body.getBoundingClientRect(); // Forces layout, which the reader also waits for.
    keystrokes.push(performance.now() - start);
  }
  return keystrokes;
}

function keystrokeCells(keystrokes) {
  return [median(keystrokes), Math.max(...keystrokes)].map(milliseconds);
}

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Error("No chromium on PATH: install it, or set CHROMIUM to its path");
  return path;
}
