import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { generate } from "../../src/index.ts";
import { REPOSITORY } from "./folder.ts";
import { readSite } from "./site.ts";

/** Builds the sample project with every kind of page, once for a test file. Gives its `directory` and `site`. */
export function useSample(options = {}) {
  const sample = {};
  beforeAll(async () => {
    sample.directory = mkdtempSync(join(tmpdir(), "tsdoc-gen-sample-"));
    const { diagnostics } = await generate({
      cwd: join(REPOSITORY, "sample-project"),
      inputs: ["src"],
      outDir: sample.directory,
      author: true,
      use: true,
      linksource: true,
      coverage: 0,
      ...options,
    });
    expect(diagnostics).toEqual([]);
    sample.site = readSite(sample.directory);
  });
  afterAll(() => rmSync(sample.directory, { recursive: true, force: true }));
  return sample;
}

/** One page of each kind in the sample. */
export const KINDS_OF_PAGE = [
  "index.html",
  "pay/package-summary.html",
  "pay/run/module-summary.html",
  "index/module-summary.html",
  "staff/employee/Employee.html",
  "staff/manager/Manager.html",
  "pay/run/RunOptions.html",
  "pay/frequency/Frequency.html",
  "pay/tax/brackets/Tax.html",
  "allclasses-index.html",
  "overview-tree.html",
  "index-all.html",
  "constant-values.html",
  "new-list.html",
  "deprecated-list.html",
  "coverage.html",
  "help-doc.html",
  "src-html/pay/run.ts.html",
];
