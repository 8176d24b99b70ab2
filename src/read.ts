import { relative } from "node:path";
import { parseComment } from "./comment/comment.ts";
import type { CommentContext } from "./comment/context.ts";
import { parseDocument } from "./comment/document.ts";
import { wholePassage } from "./comment/passage.ts";
import { compare } from "./model/collections.ts";
import { Failure, type Report } from "./model/diagnostic.ts";
import type { Framing, Project } from "./model/project.ts";
import { Scopes } from "./model/scopes.ts";
import type { Comment } from "./model/text.ts";
import { unwrapParagraph } from "./model/walk.ts";
import { customTags } from "./options/custom-tags.ts";
import type { Settings } from "./options/options.ts";
import type { Run } from "./run.ts";
import { gatherAssets } from "./sources/assets.ts";
import { realPath } from "./sources/disk.ts";
import { type Folders, overviewDocument, readDocument, readSnippet } from "./sources/documents.ts";
import type { Sources } from "./sources/sources.ts";
import { readStored } from "./sources/stored.ts";

/** Makes the unresolved model: of sources through the compiler, or of the `api.json` files of earlier runs. */
export async function readProject(sources: Sources, run: Run): Promise<{ project: Project; scopes: Scopes }> {
  const { settings } = run;
  const { name, version } = sources;
  const project: Project = { name, ...(version && { version }), framing: {}, libraries: [], assets: [] };
  const scopes = new Scopes();
  run.roots = sources.libraries.flatMap(({ roots }) => roots);
  for (const file of sources.stored) run.inputs.add(realPath(file));
  const acceptedTags = new Set(customTags(settings).map((tag) => tag.name));
  const commentContext = (folders: Folders, roots: readonly string[], report: Report): CommentContext => ({
    report,
    acceptedTags,
    readSnippet: (file, from) =>
      readSnippet(file, from.file, roots, folders, { encoding: settings.encoding, report }),
  });

  for (const library of sources.libraries) {
    const { readLibrary } = await import("./compiler/index.ts");
    const report = run.reportFrom(library.directory);
    const overview = sources.libraries.length === 1 ? settings.overview : undefined;
    const extracted = readLibrary(await run.compiler(), library, overview, {
      settings,
      scopes,
      report,
      comments: commentContext(library, library.roots, report),
    });
    project.libraries.push(extracted.library);
    project.assets = project.assets.concat(extracted.assets);
    run.directories.set(extracted.library, library.directory);
    for (const file of extracted.files) run.inputs.add(file);
  }
  for (const file of sources.stored)
    merge(project, readStored(file, run.report), relative(settings.cwd, file), sources.stored.length === 1);

  const here = { directory: settings.cwd, boundary: settings.cwd };
  const context = commentContext(here, [settings.cwd], run.report);
  const comments = readFraming(project.framing, settings, context);
  const overview =
    project.libraries.length > 1 || sources.stored.length > 0
      ? (settings.overview ??
        (project.libraries.length > 1 && !project.comment
          ? overviewDocument([settings.cwd], settings.cwd)
          : undefined))
      : undefined;
  const document =
    overview &&
    readDocument(
      overview,
      here,
      { encoding: settings.encoding, report: run.report },
      overview === settings.overview,
    );
  const comment = document ? parseDocument(document.text, document.file, context) : undefined;
  if (comment) (project.libraries.length > 1 ? project : project.libraries[0]!).comment = comment;
  project.assets.push(
    ...gatherAssets([], comment ? [...comments, comment] : comments, { ...here, roots: [] }, run.report),
  );
  return { project, scopes };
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
