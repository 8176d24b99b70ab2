import { Catalog } from "../../model/catalog.ts";
import type { Declaration, Entity, Library, Package, Project, Source } from "../../model/project.ts";
import { plainText } from "../../model/rich-text.ts";
import type { CodeBlock, Term } from "../../model/text.ts";
import type { Options } from "../../options/types.ts";
import { append } from "../../support/collections.ts";
import { folderOf } from "../../support/paths.ts";
import { Addresses } from "../shared/addresses.ts";
import { defaultTitle } from "../shared/links.ts";
import { isNamedByImport } from "../shared/overview.ts";
import { tagGrouper } from "../shared/tag-sections.ts";
import type { Highlighter } from "./highlight.ts";
import { loadTemplates, type Render } from "./templates.ts";
import { termsOf } from "./terms.ts";
import type { Html } from "./views.ts";

/** A page that the navigation bar leads to. */
export interface Destination {
  text: string;
  path: string;
  description: string;
}

/** What all pages of one site share. */
export class Site {
  readonly project: Project;
  readonly options: Options;
  readonly catalog: Catalog;
  readonly addresses: Addresses;
  readonly render: Render;
  readonly groupTags: ReturnType<typeof tagGrouper>;
  readonly highlighter: Highlighter;
  readonly title: string;
  /** The page of each source file, by library and by the file's name in places. */
  readonly sourcePages = new Map<Library, Map<string, { source: Source; page: string }>>();
  /** The packages of each library, by path. */
  readonly packages = new Map<Library, Map<string, Package>>();
  /** Packages that get no page: to one who imports from entry points, a folder without a comment means nothing. */
  readonly unlisted: ReadonlySet<Entity>;
  readonly terms: [Term, Entity][];
  destinations: Destination[] = [];
  stylesheets: string[] = [];
  #descendants: Map<Declaration, Declaration[]> | undefined;

  constructor(project: Project, options: Options, highlighter: Highlighter) {
    this.project = project;
    this.options = options;
    this.highlighter = highlighter;
    this.catalog = new Catalog(project);
    this.addresses = new Addresses(this.catalog, { extension: ".html" });
    this.render = loadTemplates(options.templates);
    this.terms = termsOf(this.catalog);
    const byImport = options.group?.length ? [] : project.libraries.filter(isNamedByImport);
    this.unlisted = new Set(byImport.flatMap(({ packages }) => packages.filter(({ comment }) => !comment)));
    this.groupTags = tagGrouper(options);
    this.title =
      options.windowtitle ??
      (project.framing.doctitle ? plainText(project.framing.doctitle).trim() : defaultTitle(project));
    for (const library of project.libraries) {
      this.packages.set(library, new Map(library.packages.map((each) => [each.path, each])));
      const base = this.addresses.folder("src-html", project.libraries.length > 1 ? library.name : "");
      const pageOf = ({ path, file }: Source): string =>
        this.addresses.page(
          this.addresses.folder(base, folderOf(path)),
          path.slice(path.lastIndexOf("/") + 1),
          file,
        );
      this.sourcePages.set(
        library,
        new Map(library.sources.map((source) => [source.file, { source, page: pageOf(source) }])),
      );
    }
  }

  /** A block without a language is mostly TypeScript, but may be a drawing or a program's output. */
  highlight(block: CodeBlock): Html {
    const language =
      block.language ??
      (/[;{]$|=>|\w\(.*\)|^(?:import|const|let) /m.test(block.text.slice(0, 500)) ? "ts" : "");
    return this.highlighter.highlight(block.text, language);
  }

  /** The types that extend or implement a type, directly or not. */
  descendants(type: Declaration): Declaration[] {
    if (!this.#descendants) {
      this.#descendants = new Map();
      for (const each of this.catalog.declarations)
        if (each.supertypes)
          for (const ancestor of this.catalog.ancestors(each)) append(this.#descendants, ancestor, each);
    }
    return this.#descendants.get(type) ?? [];
  }
}
