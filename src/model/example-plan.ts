/**
 * What the compiler stage hands to the stage that runs examples.
 * @module
 */
import type { Place } from "../support/place.ts";

/** The name through which an example's rewritten code reports. */
export const PROBE = "tsdocGen$";

export interface ExamplePlan {
  /** The package's name and folder. */
  name: string;
  directory: string;
  examples: PlannedExample[];
  /** The examples and the sources that they load, as CommonJS, by their files. */
  modules: Record<string, PlannedModule>;
}

export interface PlannedModule {
  code: string;
  /** The file behind each specifier. Node itself finds the others, and loads the files that are not in the plan. */
  imports: Record<string, string>;
}

export interface PlannedExample {
  file: string;
  place: Place;
  /** Why it is not run. */
  skipped?: string;
  /** The earlier examples of its comment that must run first. */
  needs: string[];
  /** Whether its fence says that it throws, or its prose may. */
  throws?: "surely" | "perhaps";
  /** Where each statement at its top starts. */
  statements: Place[];
  claims: Claim[];
}

/** What a comment says of the statement before it. */
export interface Claim {
  place: Place;
  kind: "value" | "printed" | "throws";
  /** The words after the marker, a line each. */
  lines: string[];
  /** `arrow` is `// =>`; `labelled` has a word such as `Returns`; `bare` has neither. */
  form: "arrow" | "labelled" | "bare";
  /** Set if its words hedge, so that it can hold but not fail. */
  isVague?: boolean;
}
