import fc from "fast-check";
import { expect, test } from "vitest";
import { COMMENT_PROPERTIES, REFERENCE_PROPERTIES } from "./properties.ts";

// FUZZ_SECONDS=200 npx vitest run test/comment/properties tries each property on fresh inputs for that long.
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const settings = seconds
  ? { numRuns: Infinity, interruptAfterTimeLimit: seconds * 1000 }
  : { numRuns: 1500, seed: 1 };

test.for(Object.entries({ ...COMMENT_PROPERTIES, ...REFERENCE_PROPERTIES }))(
  "%s",
  { timeout: (seconds + 60) * 1000 },
  ([, property]) => expect(() => fc.assert(property, settings)).not.toThrow(),
);
