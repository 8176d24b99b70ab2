import { resolve } from "node:path";
import type { CommentContext } from "../comment/context.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import { commentsOf, entitiesIn } from "../model/entities.ts";
import type { Guide, Library, Project } from "../model/project.ts";
import type { Comment } from "../model/text.ts";
import { withPackageOptions } from "../options/settings.ts";
import type { Settings } from "../options/types.ts";
import { generatedTest } from "../output/generated.ts";
import { SILENTLY } from "../sources/decode.ts";
import { isFile, realPath } from "../sources/disk.ts";
import { findGuides, type GuideFile } from "../sources/guides.ts";
import type { LibrarySources } from "../sources/libraries.ts";
import { sourceUrlOf } from "../sources/packages/repository.ts";
import { readPackage } from "../sources/packages/manifest.ts";
import type { Sources } from "../sources/sources.ts";
import { groupBy } from "../support/collections.ts";
import { isWithin, relativePath } from "../support/paths.ts";
import { AssetCopier, type AssetSource } from "./assets.ts";
import { commentContext, type ProseHost, readFraming, readOverview } from "./documents.ts";
import { addNamedDocuments, guestsOf, type GuideReading, readGuides } from "./guides.ts";
import { LinkTargets } from "./link-targets.ts";
import { followLinks, type TextGroup } from "./links.ts";

/** The texts that are read together with a library, so that the compiler can look up the names in their links. */
export interface LibraryProse {
  comments: CommentContext;
  guides: Guide[];
  /** Parts of a monorepo's own guides. */
  guests: Comment[];
}

/** The stage for all that is not code: it reads guides and overviews, follows relative links, and copies images. */
export class Prose {
  /** The folders in which a new Markdown file would be a guide. */
  readonly guideFolders: string[];
  readonly #libraries: readonly LibrarySources[];
  readonly #settings: Settings;
  readonly #host: ProseHost;
  readonly #isGenerated = generatedTest();
  readonly #guideFiles: Map<LibrarySources | undefined, GuideFile[]>;
  readonly #top: GuideReading;
  readonly #topGuides: Guide[];
  readonly #targets = new LinkTargets();
  readonly #read: {
    library: Library;
    sources: LibrarySources;
    copier: AssetCopier;
    reading: GuideReading;
  }[] = [];
  /** The project's own texts. */
  readonly #groups: TextGroup[] = [];

  constructor({ libraries }: Sources, settings: Settings, host: ProseHost) {
    const { cwd, overview } = settings;
    this.#libraries = libraries;
    this.#settings = settings;
    this.#host = host;
    const { folders, files } = findGuides(settings, {
      libraries,
      isGenerated: this.#isGenerated,
      report: host.reportFrom(cwd),
    });
    this.guideFolders = folders;
    for (const file of [...files.map((each) => each.file), ...(overview ? [overview] : [])])
      host.inputs.add(realPath(file));
    this.#guideFiles = groupBy(files, ({ library }) => library);
    this.#top = this.#readingIn(
      "",
      cwd,
      commentContext({ directory: cwd, boundary: cwd }, [cwd], settings, host),
    );
    this.#topGuides = readGuides(this.#guideFiles.get(undefined) ?? [], this.#top);
  }

  /** How a text that belongs to no file is parsed. */
  get context(): CommentContext {
    return this.#top.context;
  }

  #readingIn(owner: string, directory: string, context: CommentContext): GuideReading {
    return { owner, directory, encoding: this.#settings.encoding, context };
  }

  #isPageOfSite(file: string): boolean {
    const { docsRoot } = this.#settings;
    return (
      docsRoot !== undefined &&
      /\.mdx?$/.test(file) &&
      isWithin(docsRoot, file) &&
      isFile(file) &&
      !this.#isGenerated(file)
    );
  }

  /** Reads the guides of a library. */
  of(sources: LibrarySources): LibraryProse {
    const comments = commentContext(sources, sources.roots, this.#settings, this.#host);
    return {
      comments,
      guides: readGuides(
        this.#guideFiles.get(sources) ?? [],
        this.#readingIn(sources.name, sources.directory, comments),
      ),
      guests: guestsOf(sources, this.#libraries, this.#topGuides, this.#settings.cwd),
    };
  }

  /** Takes in the comments of a library that has been read. `folders` are those whose `doc-files` belong to it. */
  addLibrary(
    library: Library,
    sources: LibrarySources,
    context: CommentContext,
    folders: string[],
    facts: CompilerFacts,
  ): void {
    const { name, directory } = sources;
    const { basePath } = withPackageOptions(this.#settings, sources.options);
    const reading = this.#readingIn(name, directory, context);
    addNamedDocuments(library, reading, facts);
    const copier = new AssetCopier({ ...sources, library: library.id, basePath }, context.report);
    copier.copyDocFiles(folders);
    this.#read.push({ library, sources, copier, reading });
    for (const { comment } of [library, ...library.packages])
      if (comment) this.#host.inputs.add(realPath(resolve(directory, comment.place.file)));
  }

  /** Gives the project its own texts. */
  complete(project: Project): void {
    const [settings, reading, guides] = [this.#settings, this.#top, this.#topGuides];
    const { cwd } = settings;
    const top = { directory: cwd, boundary: cwd };
    const isKept = ({ id }: Guide): boolean => !guides.some((guide) => guide.id === id);
    if (guides.length > 0) project.guides = [...guides, ...(project.guides ?? []).filter(isKept)];

    const addGroup = (comments: Comment[], links: Partial<AssetSource>): void => {
      const copier = new AssetCopier(
        { ...top, roots: [], basePath: settings.basePath, ...links },
        reading.context.report,
      );
      this.#groups.push({ owner: project, comments, copier, reading });
    };
    addGroup(readFraming(project.framing, settings, reading.context), { isFraming: true });
    // The overview of a single library is read with that library.
    if (this.#libraries.length !== 1) {
      const overview = readOverview(project, top, settings, reading.context);
      for (const each of [...overview.map((comment) => ({ comment })), ...guides])
        this.#targets.addDocument(cwd, each);
      const sourceUrl = sourceUrlOf(readPackage(cwd, SILENTLY), undefined, settings);
      addGroup([...overview, ...guides.map(({ comment }) => comment)], { sourceUrl });
    }
  }

  /** Follows the relative URLs of the texts that the model now holds. */
  followLinks(project: Project, facts: CompilerFacts): void {
    const settings = this.#settings;
    const groups = this.#read.map(({ library, sources, copier, reading }): TextGroup => {
      this.#targets.addLibrary(library, sources.directory, sources.roots);
      return { owner: library, comments: entitiesIn(library).flatMap(commentsOf), copier, reading };
    });
    const job = {
      project,
      facts,
      targets: this.#targets,
      isGenerated: this.#isGenerated,
      besideOutput: (file: string) =>
        this.#isPageOfSite(file) ? relativePath(settings.outDir, file) : undefined,
      inputs: this.#host.inputs,
    };
    for (const group of [...groups, ...this.#groups]) followLinks(group, job);
  }
}
