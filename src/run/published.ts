/**
 * Reads an earlier release as it was published: from its tarball, or from the folder that it is installed in.
 * @module
 */
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { removeSync } from "fs-extra/esm";
import { extract } from "tar";
import { Catalog } from "../model/catalog.ts";
import { commentsOf, hasBases, isDeclaration, isMember, modulesOf } from "../model/entities.ts";
import type { Declaration, Project } from "../model/project.ts";
import { hiddenTags } from "../options/custom-tags.ts";
import { DEFAULTS } from "../options/settings.ts";
import type { Settings } from "../options/types.ts";
import { hideAll } from "../plugins/hide.ts";
import { loadPlugins } from "../plugins/run.ts";
import { Prose } from "../prose/prose.ts";
import { resolve } from "../resolve/resolve.ts";
import { isDirectory, isFile } from "../sources/disk.ts";
import { findSources, type Sources } from "../sources/sources.ts";
import { Failure, reasonOf } from "../support/diagnostic.ts";
import { readProject } from "./read-project.ts";
import { RunState } from "./state.ts";
import { WatchCache } from "./watch-cache.ts";

export async function readPublished(
  path: string,
  current: Sources,
  settings: Settings,
  run: RunState,
): Promise<Project> {
  const scratch = isDirectory(path) ? undefined : mkdtempSync(join(tmpdir(), "tsdoc-gen-"));
  try {
    if (scratch)
      extract({
        sync: true,
        file: path,
        cwd: scratch,
        strip: 1,
        strict: true,
        filter: (_, entry) => "type" in entry && entry.type === "File" && !entry.path.endsWith(".map"),
      });
    if (!isFile(join(scratch ?? path, "package.json"))) throw new Error("it has no package.json");
    return await read(scratch ?? path, current, settings, run);
  } catch (cause) {
    if (cause instanceof Failure && cause.code !== "usage") throw cause;
    throw new Failure("usage", `cannot read this release: ${reasonOf(cause)}`, {
      place: { file: path },
      cause,
    });
  } finally {
    if (scratch) removeSync(scratch);
  }
}

/** Its faults can no longer be mended, so none is reported. Only the options that decide what is API apply to it. */
async function read(cwd: string, current: Sources, given: Settings, outer: RunState): Promise<Project> {
  const { visibility, nodeprecated, onlyDocumented, hideCategory, plugin, outDir } = given;
  const settings = {
    ...DEFAULTS,
    cwd,
    outDir,
    compare: cwd,
    visibility,
    nodeprecated,
    onlyDocumented,
    hideCategory,
    noReadme: true,
  } as Settings;
  const run = new RunState({ keep: new WatchCache() });
  run.kept.session = await outer.compiler();
  run.start(settings);
  const sources = await findSources(settings, run.toolchain, run.report);
  const prose = new Prose(sources, settings, run);
  const { project, facts } = await readProject(sources, settings, prose, [], run);
  prose.complete(project);
  if (plugin)
    await (
      await loadPlugins(given, undefined)
    )({ project, facts, comments: prose.context, reportIn: run.reportIn });
  hideAll(project, unmarkedInternals(project, outer), facts);
  dropUndocumentedEntries(project, current, outer);
  for (const [library, draft] of run.drafts) library.typings = draft.finish();
  resolve(project, {
    ...settings,
    onlyDocumented: onlyDocumented ? project.libraries : [],
    facts,
    inventories: [],
    hiddenTags: hiddenTags(given),
    reportIn: run.reportIn,
  });
  return project;
}

/** A build may drop comments, and with them the tags that hide. What has none there and is hidden now was hidden then. */
function unmarkedInternals(project: Project, run: RunState): Set<Declaration> {
  const catalog = new Catalog(project);
  const hidden = new Set([...run.drafts.values()].flatMap(({ hiddenMembers }) => [...hiddenMembers]));
  const pathOf = (each: Declaration): string =>
    catalog
      .lineage(each)
      .filter(isDeclaration)
      .map(({ name, kind }) => (kind === "constructor" ? "(constructor)" : name))
      .join(".");
  const hasComments = new Set(
    catalog.declarations.filter((each) => commentsOf(each).length > 0).map(({ place }) => place.file),
  );
  return new Set(
    catalog.declarations.filter(
      (each) =>
        hidden.has(pathOf(each)) &&
        commentsOf(each).length === 0 &&
        (!hasComments.has(each.place.file) || (isMember(each) && hasBases(catalog.parent(each)))),
    ),
  );
}

/** An entry point that the package still has, and that this run does not document, is not gone. */
function dropUndocumentedEntries(project: Project, current: Sources, run: RunState): void {
  const documented = new Set(
    [...run.directories.keys()].flatMap(modulesOf).flatMap(({ specifiers }) => specifiers),
  );
  const offered = new Set(
    current.libraries.flatMap(({ entryPoints }) => entryPoints.map(({ specifier }) => specifier)),
  );
  for (const module of project.libraries.flatMap(modulesOf))
    module.specifiers = module.specifiers.filter((each) => documented.has(each) || !offered.has(each));
}
