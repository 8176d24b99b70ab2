/**
 * Finds the release to compare with, and has the two compared.
 * @module
 */
import { join } from "node:path";
import { checkVersions } from "../compare/check-version.ts";
import { compareReleases, filterOf, obstacleToComparing } from "../compare/compare.ts";
import { isOlderModel } from "../compare/older-models.ts";
import type { Catalog } from "../model/catalog.ts";
import type { Library } from "../model/project.ts";
import { versionBefore } from "../model/versions.ts";
import type { Settings } from "../options/types.ts";
import { readApiFile } from "../sources/api-file.ts";
import { realPath } from "../sources/disk.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import type { RunState } from "./state.ts";
import { type Destination, planVersion, type Versioning, writeVersion } from "./versioned.ts";

/** Compares, and gives the version's place if the site has one for each. */
export function compareWithEarlier(
  catalog: Catalog,
  settings: Settings,
  run: RunState,
): Destination | undefined {
  const versioning = settings.versioned ? planVersion(catalog.project, settings) : undefined;
  compareWith(catalog, versioning, settings, run);
  return (
    versioning && {
      settings: versioning.settings,
      write: (files, writing) => writeVersion(files, versioning, writing),
    }
  );
}

function compareWith(
  catalog: Catalog,
  versioning: Versioning | undefined,
  { compare, checkVersion, outDir }: Settings,
  run: RunState,
): void {
  const filter = catalog.project.libraries.map(filterOf).find(Boolean);
  if (filter && checkVersion)
    throw new Failure("usage", `--check-version needs the whole API, and ${filter} leaves some of it out`);
  const before = versioning && versionBefore(versioning.version, versioning.list);
  const file = compare ?? (before && join(outDir, before, "api.json"));
  if (file === undefined) {
    if (!versioning)
      throw new Failure("usage", "--check-version needs an earlier release; give --compare or --versioned");
    if (checkVersion)
      run.notes.push(`the site has no version before ${versioning.version}, so none was checked`);
    return;
  }

  run.inputs.add(realPath(file));
  const earlier = readApiFile(file, run.report);
  const obstacle = obstacleToComparing(earlier, catalog.project);
  if (obstacle && (compare || checkVersion))
    throw new Failure("usage", `cannot compare with this release: ${obstacle}`, { place: { file } });
  // Nobody asked for this comparison, and a published version cannot be made again with other options.
  if (obstacle) return void run.notes.push(`the changes since ${before} are not listed: ${obstacle}`);

  if (earlier.libraries.some(isOlderModel))
    run.notes.push(
      "an older tsdoc-gen wrote the earlier release's api.json, so more changes are left to review",
    );
  compareReleases(earlier, catalog.project, versioning !== undefined);
  // A library from an `api.json` has no files to point at.
  const reportIn = (library: Library): Report =>
    run.directories.has(library) ? run.reportIn(library) : (code, message) => run.report(code, message);
  if (checkVersion) checkVersions(catalog, reportIn);
}
