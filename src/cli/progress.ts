import { Worker } from "node:worker_threads";
import type { Stage } from "../run/state.ts";
import { isTerminal } from "./terminal.ts";

const LABELS: Record<Stage, string> = {
  find: "Finding the sources",
  compile: "Reading the sources",
  resolve: "Resolving links",
  check: "Checking",
  examples: "Running examples",
  compare: "Comparing",
  render: "Rendering",
  write: "Writing",
};
const STAGES = Object.keys(LABELS) as Stage[];
const CLEAR_LINE = "\r\u001b[K";

/** The indexes into the array that the main thread shares with the ticker. */
const [STAGE, STOPPED, LOCK, DRAWN] = [0, 1, 2, 3];

/** The code of a worker thread that draws the progress line. The main thread is too busy to draw it. */
const TICKER = `
const { writeSync } = require("node:fs");
const { state, labels, started, clear } = require("node:worker_threads").workerData;
for (let wait = started + 1000 - Date.now(); Atomics.wait(state, ${STOPPED}, 0, wait) === "timed-out"; wait = 100) {
  if (Atomics.compareExchange(state, ${LOCK}, 0, 1) !== 0) break;
  const seconds = ((Date.now() - started) / 1000).toFixed(1);
  writeSync(2, clear + labels[Atomics.load(state, ${STAGE})] + "… " + seconds + " s");
  Atomics.store(state, ${DRAWN}, 1);
  Atomics.store(state, ${LOCK}, 0);
}`;

/** Times the stages of a run and, on a terminal, shows the current one once the run has taken a second. */
export class Progress {
  readonly #starts: [Stage, number][] = [];
  #state: Int32Array | undefined;

  show(): void {
    if (!isTerminal(process.stderr)) return;
    this.#state = new Int32Array(new SharedArrayBuffer(16));
    const workerData = {
      state: this.#state,
      labels: Object.values(LABELS),
      started: Date.now(),
      clear: CLEAR_LINE,
    };
    new Worker(TICKER, { eval: true, workerData }).on("error", () => {}).unref();
  }

  enter(stage: Stage): void {
    this.#starts.push([stage, performance.now()]);
    if (this.#state) Atomics.store(this.#state, STAGE, STAGES.indexOf(stage));
  }

  /** Clears the line, and gives the milliseconds of each stage. */
  stop(): [Stage, number][] {
    const now = performance.now();
    if (this.#state) {
      Atomics.store(this.#state, STOPPED, 1);
      Atomics.notify(this.#state, STOPPED);
      // The lock is taken and never released, so that the ticker cannot draw over what is printed next.
      for (let tries = 0; Atomics.compareExchange(this.#state, LOCK, 0, 1) !== 0 && tries < 100; tries++)
        Atomics.wait(this.#state, LOCK, 1, 1);
      if (Atomics.load(this.#state, DRAWN)) process.stderr.write(CLEAR_LINE);
    }
    return this.#starts.map(([stage, start], index) => [
      stage,
      (this.#starts[index + 1]?.[1] ?? now) - start,
    ]);
  }
}
