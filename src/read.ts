import { resolve } from "node:path";
import { parseComment } from "./comment/comment.ts";
import type { CommentContext } from "./comment/context.ts";
import { parseDocument } from "./comment/document.ts";
import { wholePassage } from "./comment/passage.ts";
import type { Extracted } from "./compiler/extract.ts";
import { compare } from "./model/collections.ts";
import { Failure, type Report } from "./model/diagnostic.ts";
import type { Framing, Project } from "./model/project.ts";
import { Scopes } from "./model/scopes.ts";
import type { Comment } from "./model/text.ts";
import { unwrapParagraph } from "./model/walk.ts";
import { customTags } from "./options/custom-tags.ts";
import type { Settings } from "./options/options.ts";
import type { Run } from "./run.ts";
import { type AssetSource, gatherAssets, originalOf } from "./sources/assets.ts";
import { realPath } from "./sources/disk.ts";
import { type Folders, overviewDocument, readDocument, readSnippet } from "./sources/documents.ts";
import { SILENTLY } from "./sources/manifest.ts";
import { sourceUrlOf } from "./sources/repository.ts";
import type { LibrarySources, Sources } from "./sources/sources.ts";
import { readStored } from "./sources/stored.ts";
import { readPackage } from "./sources/workspaces.ts";

/** Makes the unresolved model: of sources through the compiler, or of the `api.json` files of earlier runs. */
export async function readProject(
  sources: Sources,
  settings: Settings,
  run: Run,
): Promise<{ project: Project; scopes: Scopes }> {
  const { name, version, libraries, stored } = sources;
  const project: Project = { name, ...(version && { version }), framing: {}, libraries: [], assets: [] };
  const scopes = new Scopes();
  run.roots = libraries.flatMap(({ roots }) => roots);
  for (const file of stored) run.inputs.add(realPath(file));
  if (settings.overview) run.inputs.add(realPath(settings.overview));

  // The overview of a single library is read with it, so that its links see that library's names.
  const isSingle = libraries.length === 1;
  for (const library of libraries) {
    const { readLibrary } = await import("./compiler/index.ts");
    const report = run.reportFrom(library.directory);
    const extracted = readLibrary(await run.compiler(), library, isSingle ? settings.overview : undefined, {
      settings,
      scopes,
      report,
      comments: commentContext(library, library.roots, settings, run),
    });
    project.libraries.push(extracted.library);
    project.assets = project.assets.concat(extracted.assets);
    run.directories.set(extracted.library, library.directory);
    for (const file of [...extracted.files, ...otherInputs(extracted, library)]) run.inputs.add(file);
  }
  for (const file of stored) merge(project, readStored(file, run.report), file, stored.length === 1);

  const top = { directory: settings.cwd, boundary: settings.cwd };
  const context = commentContext(top, [settings.cwd], settings, run);
  const copyImages = (comments: Comment[], links: Partial<AssetSource>): void => {
    const source = { ...top, roots: [], ...links };
    for (const asset of gatherAssets([], comments, source, run.report)) {
      project.assets.push(asset);
      run.inputs.add(realPath(originalOf(asset, source)!));
    }
  };
  copyImages(readFraming(project.framing, settings, context), { isFraming: true });
  if (!isSingle) {
    const sourceUrl = sourceUrlOf(readPackage(settings.cwd, SILENTLY), undefined, settings);
    copyImages(readOverview(project, top, settings, context), { sourceUrl });
  }
  return { project, scopes };
}

function commentContext(
  folders: Folders,
  roots: readonly string[],
  settings: Settings,
  run: Run,
): CommentContext {
  const report = run.reportFrom(folders.directory);
  return {
    report,
    acceptedTags: new Set(customTags(settings).map((tag) => tag.name)),
    readSnippet(file, from) {
      const snippet = readSnippet(file, from.file, roots, folders, { encoding: settings.encoding, report });
      if (snippet) run.inputs.add(realPath(resolve(folders.directory, snippet.file)));
      return snippet;
    },
  };
}

/** Gives a monorepo its overview, or replaces a stored one with `-overview`. Returns what it has read. */
function readOverview(
  project: Project,
  top: Folders,
  settings: Settings,
  context: CommentContext,
): Comment[] {
  const { overview, cwd, encoding } = settings;
  const isMonorepo = project.libraries.length > 1;
  const file = overview ?? (isMonorepo && !project.comment ? overviewDocument([cwd], cwd) : undefined);
  const document = file && readDocument(file, top, { encoding, report: context.report }, file === overview);
  const comment = document && parseDocument(document.text, document.file, context);
  if (!comment) return [];
  (isMonorepo ? project : project.libraries[0]!).comment = comment;
  return [comment];
}

/** The overview, package descriptions and copied files of a library. */
function otherInputs({ library, assets }: Extracted, sources: LibrarySources): string[] {
  return [
    ...[library, ...library.packages].flatMap(({ comment }) =>
      comment ? resolve(sources.directory, comment.place.file) : [],
    ),
    ...assets.flatMap((asset) => originalOf(asset, sources) ?? []),
  ].map(realPath);
}

/** Adds a stored model to the project. The only one brings its name and overview too. */
function merge(project: Project, stored: Project, file: string, isOnly: boolean): void {
  const twin = stored.libraries.find(({ id }) => project.libraries.some((library) => library.id === id));
  if (twin)
    throw new Failure("usage", `another input also holds the package ${twin.name}`, { place: { file } });
  if (isOnly) {
    delete project.version;
    Object.assign(project, stored);
    delete project.coverage;
    return;
  }
  project.libraries = [...project.libraries, ...stored.libraries].sort((a, b) => compare(a.name, b.name));
  project.assets = [...project.assets, ...stored.assets.filter(({ library }) => library !== undefined)].sort(
    (a, b) => compare(a.library!, b.library!),
  );
}

/** The options' HTML goes through the same allow-list as a comment's. */
function readFraming(framing: Framing, settings: Settings, context: CommentContext): Comment[] {
  return (["doctitle", "header", "top", "bottom"] as const).flatMap((key) => {
    if (!settings[key]) return [];
    const passage = wholePassage(settings[key], { file: `-${key}`, line: 1, column: 1 });
    const report: Report = (code, message) => context.report(code, `-${key}: ${message}`);
    const comment = parseComment(
      [{ passage, tag: "", at: 0, start: 0, end: passage.text.length }],
      { ...context, report },
      false,
    );
    framing[key] = unwrapParagraph(comment.body);
    return [comment];
  });
}
