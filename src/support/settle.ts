import type { Failure } from "./diagnostic.ts";

/** What to do for each wait if the process runs out of work. They share a listener, as Node warns of more than ten. */
const waits = new Set<() => void>();

function giveUp(): void {
  // Each goes through the event loop, so that Node will report running out of work again.
  for (const fail of waits) setImmediate(fail);
}

/**
 * Waits for the user's code, and fails once nothing is left that could finish it. Node would
 * otherwise exit without a word.
 */
export async function settled<T>(work: Promise<T>, failure: Failure): Promise<T> {
  let fail!: () => void;
  const stuck = new Promise<never>((_, reject) => {
    fail = () => reject(failure);
  });
  if (waits.size === 0) process.on("beforeExit", giveUp);
  waits.add(fail);
  try {
    return await Promise.race([work, stuck]);
  } finally {
    waits.delete(fail);
    if (waits.size === 0) process.off("beforeExit", giveUp);
  }
}
