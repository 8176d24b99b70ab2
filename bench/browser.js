// What the benchmarks in a browser share.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export async function launchChromium() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: findChromium() });
}

/** Runs in the page, so that the figures hold no round trip to the browser. */
export async function type([selector, query]) {
  const input = document.querySelector(selector);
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

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Error("No chromium on PATH: install it, or set CHROMIUM to its path");
  return path;
}
