/**
 * Finds the release to compare with, and has the two compared.
 * @module
 */
import { join } from "node:path";
import { acceptChanges, checkVersions } from "../compare/check-version.ts";
import { compareReleases, filterOf, obstacleToComparing } from "../compare/compare.ts";
import type { Catalog } from "../model/catalog.ts";
import type { Library, Project } from "../model/project.ts";
import type { Proof } from "../model/typings.ts";
import { versionBefore } from "../model/versions.ts";
import type { Settings } from "../options/types.ts";
import { readApiFile } from "../sources/api-file.ts";
import { isDirectory, realPath } from "../sources/disk.ts";
import type { Sources } from "../sources/sources.ts";
import { Failure, type Report } from "../support/diagnostic.ts";
import type { RunState } from "./state.ts";
import { planVersion, writeVersion, type Destination, type Versioning } from "./versioned.ts";

/** Compares, and gives the version's place if the site has one for each. */
export async function compareWithEarlier(
  catalog: Catalog,
  sources: Sources,
  settings: Settings,
  run: RunState,
): Promise<Destination | undefined> {
  const versioning = settings.versioned ? planVersion(catalog.project, settings) : undefined;
  await compareWith(catalog, sources, versioning, settings, run);
  return (
    versioning && {
      settings: versioning.settings,
      write: (files, writing) => writeVersion(files, versioning, writing),
    }
  );
}

async function compareWith(
  catalog: Catalog,
  sources: Sources,
  versioning: Versioning | undefined,
  settings: Settings,
  run: RunState,
): Promise<void> {
  const { compare, checkVersion, outDir } = settings;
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
  const published =
    isDirectory(file) || /\.(?:tgz|tar\.gz)$/i.test(file) ? await import("./published.ts") : undefined;
  const earlier = published
    ? await published.readPublished(file, sources, settings, run)
    : readApiFile(file, run.report);
  const obstacle = obstacleToComparing(earlier, catalog.project);
  if (obstacle && (compare || checkVersion))
    throw new Failure("usage", `cannot compare with this release: ${obstacle}`, { place: { file } });
  // Nobody asked for this comparison, and a published version cannot be made again with other options.
  if (obstacle) return void run.notes.push(`the changes since ${before} are not listed: ${obstacle}`);

  if (!filter && earlier.libraries.some(({ typings }) => !typings))
    run.notes.push(
      "an older tsdoc-gen wrote the earlier release's api.json, so more changes are left to review",
    );
  const proofs = await proofsOf(earlier, catalog.project, settings, run);
  compareReleases(earlier, catalog.project, versioning !== undefined, proofs);
  acceptChanges(catalog.project, settings.acceptChange ?? [], run.report);
  // A library from an `api.json` has no files to point at.
  const reportIn = (library: Library): Report =>
    run.directories.has(library) ? run.reportIn(library) : (code, message) => run.report(code, message);
  if (checkVersion) checkVersions(catalog, reportIn);
}

async function proofsOf(
  earlier: Project,
  project: Project,
  { cwd }: Settings,
  run: RunState,
): Promise<Map<Library, Proof>> {
  const proofs = new Map<Library, Proof>();
  for (const library of project.libraries) {
    const before = earlier.libraries.find(({ name }) => name === library.name)?.typings;
    if (!before || !library.typings) continue;
    const { prove } = await import("../compiler/proof/prove.ts");
    const { api } = await run.compiler();
    proofs.set(library, prove(api, [before, library.typings], cwd, run.drafts.get(library)?.surroundings));
  }
  return proofs;
}
