import { join, resolve } from "node:path";
import { commentsOf, entitiesIn } from "../model/entities.ts";
import type { Library, Project } from "../model/project.ts";
import { Scopes } from "../model/scopes.ts";
import type { Comment } from "../model/text.ts";
import type { Settings } from "../options/types.ts";
import { readApiFile } from "../sources/api-file.ts";
import { AssetCopier, type AssetSource, originalOf } from "../sources/assets.ts";
import { SILENTLY } from "../sources/decode.ts";
import { isFile, realPath, upward } from "../sources/disk.ts";
import type { LibrarySources } from "../sources/libraries.ts";
import { sourceUrlOf } from "../sources/packages/repository.ts";
import { readPackage } from "../sources/packages/workspaces.ts";
import { rewriteRelativeUrls } from "../sources/relative-urls.ts";
import type { Sources } from "../sources/sources.ts";
import { compare } from "../support/collections.ts";
import { firstFew } from "../support/words.ts";
import { commentContext, readFraming, readOverview } from "./documents.ts";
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

  const missing = new Set<string>();
  // The overview of a single library is read with it, so that its links see that library's names.
  const isSingle = libraries.length === 1;
  for (const library of libraries) {
    const { readLibrary } = await import("../compiler/index.ts");
    const report = run.reportFrom(library.directory);
    const extracted = readLibrary(await run.compiler(), library, isSingle ? settings.overview : undefined, {
      settings,
      scopes,
      report,
      comments: commentContext(library, library.roots, settings, run),
    });
    project.libraries.push(extracted.library);
    const copier = new AssetCopier({ ...library, library: extracted.library.id }, report);
    copier.copyDocFiles(extracted.folders);
    rewriteRelativeUrls(new Set(entitiesIn(extracted.library).flatMap(commentsOf)), copier);
    addAssets(project, copier, run);
    for (const each of extracted.missingPackages) missing.add(each);
    run.directories.set(extracted.library, library.directory);
    for (const file of [...extracted.files, ...describingFiles(extracted.library, library)])
      run.inputs.add(file);
  }
  if (missing.size > 0) run.notes.push(missingPackagesNote([...missing].sort(compare), settings.cwd));
  for (const file of stored) mergeStored(project, readApiFile(file, run.report), file, stored.length === 1);

  const top = { directory: settings.cwd, boundary: settings.cwd };
  const context = commentContext(top, [settings.cwd], settings, run);
  const copyImages = (comments: Comment[], links: Partial<AssetSource>): void => {
    const copier = new AssetCopier({ ...top, roots: [], ...links }, run.report);
    rewriteRelativeUrls(comments, copier);
    addAssets(project, copier, run);
  };
  copyImages(readFraming(project.framing, settings, context), { isFraming: true });
  if (!isSingle) {
    const sourceUrl = sourceUrlOf(readPackage(settings.cwd, SILENTLY), undefined, settings);
    copyImages(readOverview(project, top, settings, context), { sourceUrl });
  }
  return { project, scopes };
}

/** Adds the copied files to the model, and notes their originals as inputs. */
function addAssets(project: Project, { assets, source }: AssetCopier, run: RunState): void {
  project.assets = project.assets.concat(assets);
  for (const file of assets.flatMap((asset) => originalOf(asset, source) ?? []))
    run.inputs.add(realPath(file));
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
