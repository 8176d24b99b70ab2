// How long the site's search takes to answer a keystroke, on the largest library.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium, type } from "./browser.js";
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
  "by type": "-> Effect",
  "by both types": "string -> Option",
  "no match": "qzxjvkwq",
};

export async function benchSearch({ runs }) {
  const site = await measure(ours, installLibrary("effect"));
  printHeader("Search on effect: time per keystroke, with layout.", ["Query", "Hits", "Median", "Worst"]);
  if (!site) return printRow(["fails", "", "", ""]);

  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(site.out, "index.html")).href);
    // Filling focuses the input, which loads the indexes; a first hit shows that they have loaded.
    await page.fill("#search-input", "-> Effect");
    await page.waitForSelector("#search-results [role=option]");

    const all = [];
    for (const [kind, query] of Object.entries(queries)) {
      const keystrokes = [];
      for (let run = 0; run < runs; run++)
        keystrokes.push(...(await page.evaluate(type, ["#search-input", query])));
      const hits = await page.locator("#search-results [role=option]").count();
      printRow([`${kind}: \`${query}\``, hits, ...keystrokeCells(keystrokes)]);
      all.push(...keystrokes);
    }
    printRow(["all", "", ...keystrokeCells(all)]);
  } finally {
    await browser.close();
  }
}

function keystrokeCells(keystrokes) {
  return [median(keystrokes), Math.max(...keystrokes)].map(milliseconds);
}
