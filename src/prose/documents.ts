/**
 * The texts that are no comment in a source file: a monorepo's overview, and the HTML that options give.
 * @module
 */
import { resolve } from "node:path";
import { parseComment } from "../comment/comment.ts";
import type { CommentContext } from "../comment/context.ts";
import { parseDocument } from "../comment/document.ts";
import { wholePassage } from "../comment/passage.ts";
import { wholeSection } from "../comment/sections.ts";
import type { Framing, Project } from "../model/project.ts";
import { unwrapParagraph } from "../model/rich-text.ts";
import type { Comment } from "../model/text.ts";
import { customTags, hiddenTags } from "../options/custom-tags.ts";
import type { Settings } from "../options/types.ts";
import { realPath } from "../sources/disk.ts";
import { type Folders, overviewDocument, readDocument, readSnippet } from "../sources/documents.ts";
import type { Report } from "../support/diagnostic.ts";

/** The parts of a run that reading prose needs. */
export interface ProseHost {
  /** Receives the files that are read. */
  inputs: Set<string>;
  reportFrom(directory: string): Report;
}

export function commentContext(
  folders: Folders,
  roots: readonly string[],
  settings: Settings,
  run: ProseHost,
): CommentContext {
  const report = run.reportFrom(folders.directory);
  return {
    report,
    acceptedTags: new Set(customTags(settings).map((tag) => tag.name)),
    hiddenTags: hiddenTags(settings),
    tagRoles: new Map(customTags(settings).map(({ name, role }) => [name, role ?? "section"])),
    readSnippet(file, from) {
      const snippet = readSnippet(file, from.file, roots, folders, { encoding: settings.encoding, report });
      if (snippet) run.inputs.add(realPath(resolve(folders.directory, snippet.file)));
      return snippet;
    },
  };
}

/** Gives a monorepo its overview, or replaces a stored one with `-overview`. Returns the new comment, if there is one. */
export function readOverview(
  project: Project,
  top: Folders,
  settings: Settings,
  context: CommentContext,
): Comment[] {
  const { overview, cwd, encoding } = settings;
  const isMonorepo = project.libraries.length > 1;
  const file =
    overview ??
    (isMonorepo && !project.comment ? overviewDocument([cwd], cwd, settings.noReadme) : undefined);
  const document = file && readDocument(file, top, { encoding, report: context.report }, file === overview);
  const comment = document && parseDocument(document.text, document.file, context);
  if (!comment) return [];
  (isMonorepo ? project : project.libraries[0]!).comment = comment;
  return [comment];
}

/** The options' HTML goes through the same allow-list as a comment's. */
export function readFraming(framing: Framing, settings: Settings, context: CommentContext): Comment[] {
  return (["doctitle", "header", "top", "bottom"] as const).flatMap((key) => {
    if (!settings[key]) return [];
    const passage = wholePassage(settings[key], { file: `-${key}`, line: 1, column: 1 });
    const report: Report = (code, message) => context.report(code, `-${key}: ${message}`);
    const comment = parseComment([wholeSection(passage)], { ...context, report }, false);
    framing[key] = unwrapParagraph(comment.body);
    return [comment];
  });
}
