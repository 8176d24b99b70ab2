import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { generate } from "../../src/index.ts";
import { REPOSITORY, writeFiles } from "./folder.ts";
import { readSite } from "./site.ts";

/**
 * Builds the sample project with every kind of page, once for a test file, or else the package that `files` make up.
 * Gives its `directory` and `site`. `releases` are the files of several packages, which make one versioned site.
 */
export function useSample({ files, releases, ...options } = {}) {
  const sample = {};
  let scratch;
  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), "tsdoc-gen-sample-"));
    sample.directory = join(scratch, "site");
    writeFiles(scratch, files ?? {});
    for (const [index, release] of (releases ?? []).entries()) {
      const cwd = join(scratch, `release-${index}`);
      writeFiles(cwd, release);
      const { diagnostics } = await generate({ cwd, outDir: sample.directory, versioned: true, ...options });
      expect(diagnostics).toEqual([]);
    }
    if (releases) return;
    const payroll = {
      cwd: join(REPOSITORY, "sample-project"),
      inputs: ["src"],
      guides: ["guides"],
      author: true,
      use: true,
      linksource: true,
      coverage: 0,
    };
    const { diagnostics } = await generate({
      ...(files ? { cwd: scratch } : payroll),
      outDir: sample.directory,
      ...options,
    });
    expect(diagnostics).toEqual([]);
    sample.site = readSite(sample.directory);
  });
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));
  return sample;
}

/** One page of each kind in the sample. */
export const KINDS_OF_PAGE = [
  "index.html",
  "guides/first-run.html",
  "guides/tax.html",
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
