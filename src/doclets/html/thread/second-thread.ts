import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Id, Term } from "../../../model/text.ts";
import type { Options } from "../../../options/types.ts";
import { ownFile } from "../../../support/own-files.ts";
import type { Entry } from "../reuse/page-cache.ts";
import type { Site } from "../site.ts";

/** With fewer declarations than this, starting the thread and warming it up cost more than it saves. */
const FEWEST_DECLARATIONS = 2500;
/** With more, the thread's copy of the model would take most of a gigabyte. */
const MOST_DECLARATIONS = 60_000;

export function isWorthSharing({ catalog }: Site): boolean {
  const { length } = catalog.declarations;
  return length >= FEWEST_DECLARATIONS && length <= MOST_DECLARATIONS && availableParallelism() > 1;
}

/** What the thread is given. */
export interface Brief {
  /** The model as JSON, from which the same pages come as from a stored one. */
  project: string;
  options: Options;
  /** Which uses of a term are one and the same is lost in JSON. */
  terms: [Term, Id][];
  /** How many jobs the two threads have taken. */
  taken: Int32Array;
}

/** Does a site's jobs from the last backwards, until it meets this thread, which does them from the first. */
export class SecondThread {
  /** What it has made, by the job's key. A job that is missing, whatever the reason, is left to this thread. */
  readonly results: Promise<ReadonlyMap<string, Entry>>;
  readonly #worker: Worker;
  readonly #taken = new Int32Array(new SharedArrayBuffer(4));
  readonly #count: number;

  constructor({ project, options, terms }: Site, count: number) {
    this.#count = count;
    const worker = (this.#worker = new Worker(ownFile("dist", "render.js"), { execArgv: [] }));
    this.results = new Promise((resolve) => {
      worker.once("message", resolve);
      for (const event of ["error", "exit"]) worker.on(event, () => resolve(new Map()));
    });
    worker.postMessage({
      project: JSON.stringify({ ...project, assets: [] }),
      options,
      terms: terms.map(([term, { id }]) => [term, id]),
      taken: this.#taken,
    } satisfies Brief);
  }

  /** Whether the next job is still free, and so this thread's. */
  claim(): boolean {
    return Atomics.add(this.#taken, 0, 1) < this.#count;
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
