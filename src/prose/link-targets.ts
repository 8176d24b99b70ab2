import { basename, dirname, join, resolve } from "node:path";
import { anchorFinder, anchorsOf } from "../model/anchors.ts";
import { modulesOf } from "../model/entities.ts";
import { isIndexName } from "../model/guides.ts";
import type { Library } from "../model/project.ts";
import type { Comment, Id } from "../model/text.ts";
import { cached, groupBy } from "../support/collections.ts";
import { MARKDOWN_EXTENSION, pathKey } from "../support/paths.ts";

/** What a file has become in the output. */
export interface LinkTarget {
  /** Absent for the front page of a monorepo. */
  id?: Id;
  /** Its text, if it is a document and not a source file. */
  comment?: Comment;
}

/** Knows which page each file of the project has become. */
export class LinkTargets {
  readonly #byFile = new Map<string, LinkTarget>();
  readonly #finders = new Map<Comment, (fragment: string) => string | undefined>();

  /** Adds a guide, an overview or a package's description. A folder leads to its index or its README. */
  addDocument(directory: string, { id, comment }: LinkTarget): void {
    if (!comment) return;
    const target = { ...(id !== undefined && { id }), comment };
    const file = resolve(directory, comment.place.file);
    this.#byFile.set(pathKey(file), target);
    if (isIndexName(basename(file).replace(MARKDOWN_EXTENSION, "")))
      this.#byFile.set(pathKey(dirname(file)), target);
  }

  addLibrary(library: Library, directory: string, roots: readonly string[]): void {
    // A file that is no module of the site still has a page if it declares just one thing.
    const modules = modulesOf(library);
    const declared = groupBy(
      modules.flatMap(({ members }) => members),
      ({ place }) => place.file,
    );
    for (const [file, members] of declared)
      if (new Set(members.map(({ name }) => name)).size === 1)
        this.#byFile.set(pathKey(resolve(directory, file)), { id: members[0]!.id });
    for (const { id, path } of modules)
      for (const root of roots) this.#byFile.set(pathKey(join(root, path)), { id });
    for (const each of [...library.packages, library, ...(library.guides ?? [])])
      this.addDocument(directory, each);
  }

  get(file: string): LinkTarget | undefined {
    return this.#byFile.get(pathKey(file));
  }

  /** The anchor in a document that a fragment means. */
  anchorIn(comment: Comment, fragment: string): string | undefined {
    return cached(this.#finders, comment, () => anchorFinder(anchorsOf(comment.body)))(fragment);
  }
}
