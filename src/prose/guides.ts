/**
 * Reads Markdown files as guides.
 * @module
 */
import { posix, resolve } from "node:path";
import type { CommentContext } from "../comment/context.ts";
import { parseGuide } from "../comment/guide.ts";
import { entitiesIn, mainComments } from "../model/entities.ts";
import { type GuideBranch, guideTree, isIndexName } from "../model/guides.ts";
import type { Guide, Library } from "../model/project.ts";
import { linksOf, nodesOf, plainText } from "../model/rich-text.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import type { Comment } from "../model/text.ts";
import { readText } from "../sources/decode.ts";
import type { GuideFile } from "../sources/guides.ts";
import type { LibrarySources } from "../sources/libraries.ts";
import { compare } from "../support/collections.ts";
import { MARKDOWN_EXTENSION, relativePath } from "../support/paths.ts";
import type { Place } from "../support/place.ts";

/** Whose guides are read, and how. */
export interface GuideReading {
  /** The library's name; empty for a monorepo's own guides. */
  owner: string;
  directory: string;
  encoding: string | undefined;
  context: CommentContext;
}

const DOCUMENT = /\.(?:mdx?|markdown)$/i;

/** Reads the files with the children that they name, and puts them in reading order. */
export function readGuides(
  files: readonly Pick<GuideFile, "file" | "path">[],
  reading: GuideReading,
): Guide[] {
  const { owner, directory, encoding, context } = reading;
  const orders = new Map<Guide | undefined, number | undefined>();
  const guides: Guide[] = [];
  const pending = new Map<string, { path: string; title?: string; order?: number }>(
    files.map(({ file, path }) => [file, { path }]),
  );
  for (const [file, given] of pending) {
    const text = readText(file, { encoding, report: context.report });
    if (text === undefined) continue;
    const { path } = given;
    const name = relativePath(directory, file);
    const { title, order, comment, children = [] } = parseGuide(text, name, context);
    const guide: Guide = {
      id: `${owner}:guide:${name}`,
      path,
      title: title ?? given.title ?? posix.basename(path),
      comment,
    };
    orders.set(guide, order ?? given.order);
    guides.push(guide);
    for (const [index, child] of children.entries()) {
      if (!DOCUMENT.test(child.file)) continue;
      const found = context.readSnippet(child.file, comment.place)?.file;
      const below = posix.join(
        isIndexName(posix.basename(path)) ? posix.dirname(path) : path,
        posix.basename(child.file).replace(DOCUMENT, ""),
      );
      if (found === undefined)
        context.report("broken-link", `cannot find the child ${child.file}`, { file: name });
      else if (!pending.has(resolve(directory, found)))
        pending.set(resolve(directory, found), { ...child, path: below, order: index });
    }
  }

  const rank = ({ name, guide }: GuideBranch): number =>
    orders.get(guide) ?? (isIndexName(name) ? -Number.MAX_VALUE : Number.MAX_VALUE);
  // With numbers of one length, `2-use` comes before `10-extend`.
  const key = ({ name }: GuideBranch): string =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  const inOrder = (branches: GuideBranch[]): Guide[] =>
    branches
      .sort((a, b) => rank(a) - rank(b) || compare(key(a), key(b)))
      .flatMap(({ guide, children }) => [...(guide ? [guide] : []), ...inOrder(children)]);
  return inOrder(guideTree(guides));
}

/** Makes a guide of each file that `@document` names, within the rules for snippets. The tag becomes a link to it. */
export function addNamedDocuments(library: Library, reading: GuideReading, facts: CompilerFacts): void {
  const { directory, context } = reading;
  for (const tag of entitiesIn(library)
    .flatMap(mainComments)
    .flatMap(({ tags }) => tags)) {
    if (tag.name !== "document") continue;
    const name = plainText(tag.subject ?? []);
    const file = MARKDOWN_EXTENSION.test(name) ? context.readSnippet(name, tag.place)?.file : undefined;
    if (file === undefined) {
      context.report("missing-snippet", `cannot find the Markdown file ${name} in the project`, tag.place);
      continue;
    }
    let guide = library.guides?.find(({ comment }) => comment.place.file === file);
    if (!guide) {
      const path = posix.basename(file).replace(MARKDOWN_EXTENSION, "");
      const read = readGuides([{ file: resolve(directory, file), path }], reading).filter(
        ({ id }) => !library.guides?.some((each) => each.id === id),
      );
      guide = read.find(({ comment }) => comment.place.file === file)!;
      (library.guides ??= []).push(...read);
      // The compiler has finished, so a link to a built-in would be reported as broken.
      for (const link of linksOf(read.map(({ comment }) => comment))) facts.unreported.add(link);
    }
    Object.assign(tag, {
      name: "see",
      body: [{ kind: "markup", tag: "a", target: guide.id, children: [guide.title] }],
    });
    delete tag.subject;
  }
}

/**
 * The parts of a monorepo's own guides that need the compiler of `host`. A guide's examples are checked with the first
 * package that they import. Any package knows the built-in names, so the first one looks up all links.
 */
export function guestsOf(
  host: LibrarySources,
  libraries: readonly LibrarySources[],
  guides: readonly Guide[],
  cwd: string,
): Comment[] {
  const moved = (place: Place): Place => ({
    ...place,
    file: relativePath(host.directory, resolve(cwd, place.file)),
  });
  return guides.map(({ comment }) => {
    const nodes = nodesOf(comment);
    const blocks = nodes.filter((node) => node.kind === "code");
    const imported = blocks
      .flatMap(({ text }) =>
        Array.from(text.matchAll(/\bfrom\s*["']((?:@[^/"']+\/)?[^/"']+)/g), ([, name]) => name),
      )
      .find((name) => libraries.some((library) => library.name === name));
    const body = [
      ...(host === libraries[0] ? nodes.filter((node) => node.kind === "link") : []),
      ...(imported === host.name ? blocks.map((block) => ({ ...block, place: moved(block.place) })) : []),
    ];
    return { place: moved(comment.place), body, tags: [] };
  });
}
