import type { PlannedExample } from "../../model/example-plan.ts";
import { LIMITS } from "../../support/limits.ts";
import type { Ending } from "../messages.ts";
import { type Environment, Exit } from "./environment.ts";
import { show } from "./matches.ts";
import type { Modules } from "./modules.ts";
import { Probe } from "./probe.ts";

/** Runs an example, after the earlier ones of its comment that it takes names from. */
export async function runExample(
  example: PlannedExample,
  byFile: ReadonlyMap<string, PlannedExample>,
  modules: Modules,
  environment: Environment,
): Promise<Ending> {
  const needed = new Set(example.needs);
  for (const file of needed) for (const each of byFile.get(file)!.needs) needed.add(each);
  const earlier = needed.size > 0 ? [...byFile.values()].filter(({ file }) => needed.has(file)) : [];
  const lacking = { failures: [], skipped: "it needs an earlier example that does not run" };
  if (example.skipped !== undefined) return { failures: [], skipped: example.skipped };
  if (earlier.some(({ skipped }) => skipped !== undefined)) return lacking;

  modules.reset();
  environment.isUnsteady = false;
  for (const each of earlier) if ((await attempt(each, modules, environment)).fault) return lacking;
  const { probe, fault } = await attempt(example, modules, environment);
  const { failures, place } = probe;
  const failing = (message: string): Ending => ({ failures: [...failures, { place, message }] });
  if (!fault)
    return example.throws === "surely"
      ? failing("the example is marked throws, but did not throw")
      : { failures };
  if (fault === "stuck") return failing("the example waits for a promise that nothing can settle");
  const { error } = fault;
  if (error instanceof Exit) return failing(`the example called ${error.message}`);
  if (example.throws === "surely") return { failures };
  const words = error instanceof Error ? `${error.name}: ${error.message.split("\n")[0]}` : show(error);
  if (isMissing(error)) return { failures, skipped: `it needs what Node does not have here (${words})` };
  return example.throws
    ? { failures, skipped: `it throws, as its comments may say (${words})` }
    : failing(`the example threw ${words}`);
}

async function attempt(
  example: PlannedExample,
  modules: Modules,
  environment: Environment,
): Promise<{ probe: Probe; fault?: { error: unknown } | "stuck" }> {
  const probe = new Probe(example, environment);
  let isOver = false;
  const fault = await new Promise<{ error: unknown } | "stuck" | undefined>((resolve) => {
    environment.onFault = (thrown) => resolve(thrown ?? "stuck");
    modules
      .runExample(example.file, probe)
      .then(() => environment.settle(() => !isOver && probe.isWaiting, LIMITS.exampleTimers))
      .then(
        () => resolve(undefined),
        (error: unknown) => resolve({ error }),
      );
  });
  isOver = true;
  return { probe, ...(fault && { fault }) };
}

/** A global of the browser or of a later Node, a package that is not installed, or a module that cannot be loaded so. */
function isMissing(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code = "", name, message, stack = "" } = error as NodeJS.ErrnoException;
  if (/^(?:MODULE_NOT_FOUND|ERR_(?:MODULE_NOT_FOUND|REQUIRE_|UNKNOWN_FILE|PACKAGE_))/.test(code)) return true;
  if (name === "SyntaxError") return /\bat (?:new Script|wrapSafe)\b/.test(stack);
  return name === "ReferenceError" && message.endsWith(" is not defined");
}
