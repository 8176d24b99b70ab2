import type { Catalog } from "../model/catalog.ts";
import type { Library } from "../model/project.ts";
import { enabledCodes } from "../options/doclint.ts";
import type { Settings } from "../options/types.ts";
import { CODES, type Report } from "../support/diagnostic.ts";
import { measureCoverage } from "./coverage.ts";
import { reportMissing } from "./missing.ts";

/** Runs the checks of the resolved model that the settings ask for. */
export function check(
  catalog: Catalog,
  { doclint, coverage }: Settings,
  report: Report,
  reportIn: (library: Library) => Report,
): void {
  if ([...enabledCodes(doclint)].some((code) => CODES[code] === "missing")) reportMissing(catalog, reportIn);
  if (coverage !== undefined) catalog.project.coverage = measureCoverage(catalog, coverage, report);
}
