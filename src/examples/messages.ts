import type { Place } from "../support/place.ts";

/** How one example has ended. */
export interface Ending {
  failures: { place: Place; message: string }[];
  skipped?: string;
}

/** A line that the child writes to this descriptor. It is written at once, since the example may never yield again. */
export const CHANNEL = 3;
export type Message = { started: number } | { ended: number; ending: Ending; isSpent: boolean };
