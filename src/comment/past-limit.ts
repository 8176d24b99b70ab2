import { LIMITS } from "../support/limits.ts";

/** Stops the parsing of a text that would overflow the stack or take too long. The message gives the reason. */
export class PastLimit extends Error {}

export function checkDepth(depth: number): void {
  if (depth > LIMITS.markupDepth) throw new PastLimit(`markup nests over ${LIMITS.markupDepth} deep`);
}
