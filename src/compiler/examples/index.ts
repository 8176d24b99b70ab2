import type { ExamplePlan } from "../../model/example-plan.ts";
import type { Library } from "../../model/project.ts";
import type { Reader } from "../reader/reader.ts";
import { checkExamples } from "./check.ts";
import { gather } from "./gather.ts";
import { planExamples } from "./plan.ts";

/** Checks a library's examples, and gives what it takes to run them, as far as the settings ask for either. */
export function readExamples(reader: Reader, library: Library): ExamplePlan | undefined {
  const { settings, loaded, report } = reader;
  const examples = gather(reader, library);
  const faults = checkExamples(reader, examples);
  for (const { message, place } of settings.checkExamples ? [...faults.values()].flat() : [])
    report("example-error", message, place);
  return settings.runExamples ? loaded.api.batch(planExamples(reader, examples, faults))[0] : undefined;
}
