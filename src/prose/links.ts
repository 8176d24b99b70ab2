/**
 * Follows the relative URLs of all texts, once every page that they may lead to is known.
 * @module
 */
import { resolve } from "node:path";
import { anchorsOf } from "../model/anchors.ts";
import { entitiesIn } from "../model/entities.ts";
import type { Library, Project } from "../model/project.ts";
import { linksOf } from "../model/rich-text.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import type { Comment } from "../model/text.ts";
import { SILENTLY } from "../sources/decode.ts";
import type { AssetCopier } from "./assets.ts";
import { realPath } from "../sources/disk.ts";
import type { LinkTarget, LinkTargets } from "./link-targets.ts";
import { type Linking, rewriteRelativeUrls } from "./relative-urls.ts";
import { isWithin, MARKDOWN_EXTENSION, relativePath } from "../support/paths.ts";
import { type GuideReading, readGuides } from "./guides.ts";

/** What the texts of one run share. */
export interface LinkJob {
  project: Project;
  facts: CompilerFacts;
  targets: LinkTargets;
  isGenerated: (file: string) => boolean;
  besideOutput: Linking["besideOutput"];
  inputs: Set<string>;
}

/** Some texts of a library, or of the project itself. */
export interface TextGroup {
  owner: Library | Project;
  comments: readonly Comment[];
  copier: AssetCopier;
  reading: GuideReading;
}

/** Rewrites the URLs, and adds the pages and the files that they lead to to the model. */
export function followLinks({ owner, comments, copier, reading }: TextGroup, job: LinkJob): void {
  const { project, facts, targets, isGenerated, besideOutput, inputs } = job;
  const { directory, boundary } = copier.source;
  const queue = new Set(comments);
  const guides = new Set(owner.guides?.map(({ comment }) => comment));
  /** Nobody asked for these pages, so their faults are not reported. */
  const linked = new Set<Comment>();

  const addPage = (file: string): LinkTarget | undefined => {
    const path = relativePath(isWithin(directory, file) ? directory : boundary, file).replace(
      MARKDOWN_EXTENSION,
      "",
    );
    const context = { ...reading.context, ...SILENTLY };
    const [guide] = readGuides([{ file, path: path.replace(/^guides\//, "") }], { ...reading, context });
    if (!guide) return undefined;
    (owner.guides ??= []).push({ ...guide, unlisted: true });
    for (const link of linksOf([guide.comment])) facts.unreported.add(link);
    for (const set of [queue, linked]) set.add(guide.comment);
    targets.addDocument(directory, guide);
    return guide;
  };
  let names: Set<string> | undefined;
  // Which page shows a comment is for a doclet to say, so any anchor or name of the library will do.
  const isOtherAnchor = (fragment: string): boolean => {
    names ??= new Set([
      ...comments
        .filter(({ place }) => !MARKDOWN_EXTENSION.test(place.file))
        .flatMap(({ body, tags }) => anchorsOf([...body, ...tags.flatMap((tag) => tag.body)])),
      ...("kind" in owner ? entitiesIn(owner).map(({ name }) => name) : []),
    ]);
    return (
      fragment.startsWith("section-") ||
      names.has(fragment) ||
      names.has(fragment.replace(/^.*\.|-\w+$/g, ""))
    );
  };

  for (const comment of queue) {
    const report = linked.has(comment) ? SILENTLY.report : copier.report;
    const isDocument = MARKDOWN_EXTENSION.test(comment.place.file);
    rewriteRelativeUrls(comment, {
      copier,
      targets,
      report,
      isGenerated,
      besideOutput,
      addPage,
      isGuide: guides.has(comment),
      isOtherAnchor: isDocument ? (fragment) => fragment.startsWith("section-") : isOtherAnchor,
    });
  }

  project.assets = project.assets.concat(copier.assets);
  const { originals } = copier;
  for (const file of [...originals, ...Array.from(linked, ({ place }) => resolve(directory, place.file))])
    inputs.add(realPath(file));
}
