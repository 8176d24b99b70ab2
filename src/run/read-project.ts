import { join, resolve } from "node:path";
import { commentsOf, entitiesIn } from "../model/entities.ts";
import type { Guide, Library, Project } from "../model/project.ts";
import { Scopes } from "../model/scopes.ts";
import type { Comment } from "../model/text.ts";
import type { Settings } from "../options/types.ts";
import { generatedTest } from "../output/generated.ts";
import { readApiFile } from "../sources/api-file.ts";
import { AssetCopier, type AssetSource } from "../sources/assets.ts";
import { SILENTLY } from "../sources/decode.ts";
import { isFile, realPath, upward } from "../sources/disk.ts";
import { findGuides } from "../sources/guides.ts";
import type { LibrarySources } from "../sources/libraries.ts";
import { LinkTargets } from "../sources/link-targets.ts";
import { sourceUrlOf } from "../sources/packages/repository.ts";
import { readPackage } from "../sources/packages/workspaces.ts";
import type { Sources } from "../sources/sources.ts";
import { compare, groupBy } from "../support/collections.ts";
import { firstFew } from "../support/words.ts";
import { commentContext, readFraming, readOverview } from "./documents.ts";
import { addNamedDocuments, guestsOf, readGuides } from "./guides.ts";
import { followLinks, type Texts } from "./links.ts";
import { mergeStored } from "./merge.ts";
import type { RunState } from "./state.ts";

/** Makes the unresolved model: of sources through the compiler, or of the `api.json` files of earlier runs. */
export async function readProject(
  sources: Sources,
  settings: Settings,
  run: RunState,
): Promise<{ project: Project; scopes: Scopes }> {
  const { name, version, libraries, stored } = sources;
  const project: Project = { name, ...(version && { version }), framing: {}, libraries: [], assets: [] };
  const scopes = new Scopes();
  run.roots = libraries.flatMap(({ roots }) => roots);
  for (const file of stored) run.inputs.add(realPath(file));
  if (settings.overview) run.inputs.add(realPath(settings.overview));

  const isGenerated = generatedTest();
  const found = findGuides(settings, { libraries, isGenerated, report: run.report });
  run.guideFolders = found.folders;
  for (const { file } of found.files) run.inputs.add(realPath(file));
  const guideFiles = groupBy(found.files, ({ library }) => library);
  const { cwd, encoding } = settings;
  const top = { directory: cwd, boundary: cwd };
  const topReading = {
    owner: "",
    directory: cwd,
    encoding,
    context: commentContext(top, [cwd], settings, run),
  };
  const topGuides = readGuides(guideFiles.get(undefined) ?? [], topReading);

  const targets = new LinkTargets();
  const texts: Texts[] = [];
  const missing = new Set<string>();
  // The overview of a single library is read with it, so that its links see that library's names.
  const isSingle = libraries.length === 1;
  // A run that fails halfway leaves nothing that it may have spoilt.
  const earlier = run.kept.libraries;
  run.kept.libraries = new Map();
  for (const library of libraries) {
    // Merging stored models needs no compiler, so it is loaded only here.
    const { readLibrary } = await import("../compiler/index.ts");
    const { directory, roots } = library;
    const context = commentContext(library, roots, settings, run);
    const reading = { owner: library.name, directory, encoding, context };
    const session = await run.compiler();
    const extraction = {
      settings,
      scopes,
      report: context.report,
      comments: context,
      guides: readGuides(guideFiles.get(library) ?? [], reading),
      guests: guestsOf(library, libraries, topGuides, cwd),
    };
    const key = settings.watch ? JSON.stringify([settings, library]) : "";
    const overview = isSingle ? settings.overview : undefined;
    const extracted = readLibrary(session, library, overview, extraction, earlier.get(key));
    if (extracted.kept) run.kept.libraries.set(key, extracted.kept);
    if (extracted.kept?.ledger !== earlier.get(key)?.ledger) run.kept.knownNames.clear();
    const owner = extracted.library;
    owner.selection = [
      `-${settings.visibility}`,
      ...(settings.nodeprecated ? ["-nodeprecated"] : []),
      ...(settings.onlyDocumented ? ["--only-documented"] : []),
    ];
    if (library.allowsDeepImports) owner.deepImports = true;
    addNamedDocuments(owner, reading, scopes);
    project.libraries.push(owner);
    targets.addLibrary(owner, directory, roots);
    const copier = new AssetCopier({ ...library, library: owner.id }, context.report);
    copier.copyDocFiles(extracted.folders);
    texts.push({ owner, comments: entitiesIn(owner).flatMap(commentsOf), copier, reading });
    for (const each of extracted.missingPackages) missing.add(each);
    run.directories.set(owner, directory);
    for (const file of [...extracted.files, ...describingFiles(owner, library)]) run.inputs.add(file);
  }
  if (missing.size > 0) run.notes.push(missingPackagesNote([...missing].sort(compare), cwd));
  for (const file of stored) mergeStored(project, readApiFile(file, run.report), file, stored.length === 1);
  const isReplaced = ({ id }: Guide): boolean => topGuides.some((guide) => guide.id === id);
  if (topGuides.length > 0)
    project.guides = [...topGuides, ...(project.guides ?? []).filter((guide) => !isReplaced(guide))];

  const addTopTexts = (comments: Comment[], links: Partial<AssetSource>): void => {
    const copier = new AssetCopier({ ...top, roots: [], ...links }, run.report);
    texts.push({ owner: project, comments, copier, reading: topReading });
  };
  addTopTexts(readFraming(project.framing, settings, topReading.context), { isFraming: true });
  if (!isSingle) {
    const overview = readOverview(project, top, settings, topReading.context);
    for (const each of [...overview.map((comment) => ({ comment })), ...topGuides])
      targets.addDocument(cwd, each);
    const sourceUrl = sourceUrlOf(readPackage(cwd, SILENTLY), undefined, settings);
    addTopTexts([...overview, ...topGuides.map(({ comment }) => comment)], { sourceUrl });
  }
  for (const each of texts) followLinks(each, { project, scopes, targets, isGenerated, run });
  return { project, scopes };
}

/** The files that hold a library's overview and the descriptions of its packages. */
function describingFiles(library: Library, { directory }: LibrarySources): string[] {
  return [library, ...library.packages].flatMap(({ comment }) =>
    comment ? realPath(resolve(directory, comment.place.file)) : [],
  );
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
