import { Failure, reasonOf } from "../../support/diagnostic.ts";

/** Runs work that talks to the compiler, and names the compiler if that fails. */
export function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof Failure) throw cause;
    throw new Failure("compiler", `the TypeScript compiler stopped or could not start: ${reasonOf(cause)}`, {
      cause,
    });
  }
}
