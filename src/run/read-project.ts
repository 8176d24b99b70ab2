import { join } from "node:path";
import { CompilerFacts } from "../model/compiler-facts.ts";
import type { Inventory } from "../model/inventory.ts";
import type { Project } from "../model/project.ts";
import type { Origin } from "../model/text.ts";
import { withPackageOptions } from "../options/settings.ts";
import type { Settings } from "../options/types.ts";
import type { Prose } from "../prose/prose.ts";
import { isLinkedElsewhere } from "../resolve/external.ts";
import { readApiFile } from "../sources/api-file.ts";
import { isFile, realPath, upward } from "../sources/disk.ts";
import { monorepoName, type Sources } from "../sources/sources.ts";
import { compare } from "../support/collections.ts";
import { firstFew } from "../support/words.ts";
import { mergeStored } from "./merge.ts";
import type { RunState } from "./state.ts";

/** Makes the unresolved model: of sources through the compiler, or of the `api.json` files of earlier runs. */
export async function readProject(
  sources: Sources,
  settings: Settings,
  prose: Prose,
  inventories: Inventory["libraries"],
  run: RunState,
): Promise<{ project: Project; facts: CompilerFacts }> {
  const { name, version, libraries, stored } = sources;
  const project: Project = { name, ...(version && { version }), framing: {}, libraries: [], assets: [] };
  const facts = new CompilerFacts();
  const isLinked = (origin: Origin): boolean => isLinkedElsewhere(origin, inventories, settings.linkName);
  const missing = new Set<string>();
  run.roots = libraries.flatMap(({ roots }) => roots);
  run.guideFolders = prose.guideFolders;
  for (const file of stored) run.inputs.add(realPath(file));

  // Empty the cache first: reading changes it in place, so a failed run must not leave it for the next.
  const earlier = run.kept.libraries;
  run.kept.libraries = new Map();
  for (const library of libraries) {
    // Merging stored models needs no compiler, so it is loaded only here.
    const { readLibrary } = await import("../compiler/index.ts");
    const texts = prose.of(library);
    const own = withPackageOptions(settings, library.options);
    const extraction = { ...texts, settings: own, facts, isLinked, report: texts.comments.report };
    const key = settings.watch ? JSON.stringify([settings, library]) : "";
    // The overview of a single library is read with it, so that its links see that library's names.
    const overview = libraries.length === 1 ? own.overview : library.options?.overview;
    const read = await readLibrary(
      await run.compiler(),
      library,
      overview,
      extraction,
      earlier.get(key),
      needsTypings(own),
    );
    if (read.plan) run.examplePlans.push(read.plan);
    if (read.draft) run.drafts.set(read.library, read.draft);
    if (read.cache) run.kept.libraries.set(key, read.cache);
    if (read.cache?.log !== earlier.get(key)?.log) run.kept.knownNames.clear();
    if (library.isPrivate && libraries.length === 1) read.library.private = true;
    if (read.library.packages.length === 0)
      run.report(
        "note",
        `nothing of ${library.name} is documented: it exports nothing, or tags such as @ignore hide it all`,
      );
    project.libraries.push(read.library);
    prose.addLibrary(read.library, library, texts.comments, read.folders, facts);
    run.directories.set(read.library, library.directory);
    for (const each of read.missingPackages) missing.add(each);
    for (const file of read.files) run.inputs.add(file);
  }
  if (!settings.compare && !settings.versioned) run.releaseCompiler();
  if (missing.size > 0) run.notes.push(missingPackagesNote([...missing].sort(compare), settings.cwd));
  mergeStored(project, new Map(stored.map((file) => [file, readApiFile(file, run.report)])), run.report);
  if (project.libraries.length > 1)
    project.name = monorepoName(
      project.name,
      project.libraries.map((each) => each.name),
      settings.cwd,
    );
  // A stored model may have changed in any way.
  if (stored.length > 0) run.kept.knownNames.clear();
  return { project, facts };
}

/** An option that hides by what comments say leaves nothing to prove, and its typings would show what it hides. */
function needsTypings({
  compare: earlier,
  versioned,
  doclet,
  check,
  nodeprecated,
  onlyDocumented,
}: Settings): boolean {
  const isWanted = earlier !== undefined || versioned === true || (doclet.includes("json") && !check);
  return isWanted && !nodeprecated && !onlyDocumented;
}

function missingPackagesNote(names: readonly string[], cwd: string): string {
  const isPlugAndPlay = [...upward(cwd)].some(
    (folder) => isFile(join(folder, ".pnp.cjs")) || isFile(join(folder, ".pnp.js")),
  );
  const cause = isPlugAndPlay
    ? "the compiler cannot read Yarn's Plug'n'Play store; install with YARN_NODE_LINKER=node-modules for this run"
    : `${names.length > 1 ? "they are" : "it is"} not installed; install the dependencies, and run again`;
  return `what is inferred from ${firstFew(names, 5)} is shown as any, since ${cause}`;
}
