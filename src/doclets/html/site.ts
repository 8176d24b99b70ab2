import type { Entity, Library, Package, Project, Source } from "../../model/project.ts";
import type { Id, Term } from "../../model/text.ts";
import type { Options } from "../../options/types.ts";
import { folderOf, lastStep } from "../../support/paths.ts";
import type { OutputFile } from "../doclet.ts";
import { HTML_PAGES } from "../shared/addresses.ts";
import { SiteBase } from "../shared/site-base.ts";
import { projectTitle } from "../shared/titles.ts";
import { Diagrams } from "./drawings/diagrams.ts";
import { Formulas } from "./drawings/formulas.ts";
import type { Highlighter } from "./highlight.ts";
import { outsideLinksOf, type OutsideLink } from "./navigation/outside-links.ts";
import { resourcesOf, type Resources } from "./navigation/resources.ts";
import type { PageCache } from "./reuse/page-cache.ts";
import { loadTemplates, readTemplates, type Render } from "./templates.ts";
import { termsOf } from "./terms.ts";

/** A page that the navigation bar leads to. */
export interface BarLink {
  text: string;
  path: string;
  description: string;
}

/** A page that lists the whole project. A long list may take several files. */
export interface ListPage extends BarLink {
  make(): Iterable<OutputFile>;
}

/** Some files to make, under a key that is the same in every build. */
export type Job = [key: string, make: () => Iterable<OutputFile>];

/** What outlives one build of a site. */
export interface Tools {
  highlighter: Highlighter;
  cache?: PageCache | undefined;
  /** The terms, if another thread has found them already. */
  terms?: [Term, Id][];
}

/** What all pages of one site share. */
export class Site extends SiteBase {
  readonly render: Render;
  readonly highlighter: Highlighter;
  readonly formulas = new Formulas();
  readonly diagrams = new Diagrams();
  readonly title: string;
  /** The page of each source file, by library and by the file's name in places. */
  readonly sourcePages = new Map<Library, Map<string, { source: Source; page: string }>>();
  /** The packages of each library, by path. */
  readonly packages = new Map<Library, Map<string, Package>>();
  readonly terms: [Term, Entity][];
  readonly resources: Resources;
  readonly outsideLinks: OutsideLink[];
  /** Set in watch mode. */
  readonly cache: PageCache | undefined;
  /** What every page depends on besides the model's shape, as text. */
  readonly setting: string;
  /** The line of each declaration. Watch mode moves the places of an earlier model along with an edit. */
  readonly lines: number[];
  readonly lists: ListPage[];
  readonly barLinks: BarLink[];

  constructor(
    project: Project,
    options: Options,
    { highlighter, cache, terms }: Tools,
    planLists: (site: Site) => ListPage[],
  ) {
    super(project, options, HTML_PAGES);
    this.highlighter = highlighter;
    this.cache = cache;
    const templates = readTemplates(options.templates);
    this.render = loadTemplates(templates, this.labels);
    this.resources = resourcesOf(options, this.labels);
    this.outsideLinks = outsideLinksOf(project, options);
    this.terms = terms?.map(([term, id]) => [term, this.catalog.get(id)!]) ?? termsOf(this.catalog);
    this.setting = JSON.stringify([
      options,
      templates,
      this.labels,
      this.terms.map(([term, { id }]) => [term, id]),
    ]);
    this.lines = this.catalog.declarations.map(({ place }) => place.line);
    this.title = options.windowtitle ?? projectTitle(project);
    for (const library of project.libraries) {
      this.packages.set(library, new Map(library.packages.map((each) => [each.path, each])));
      const base = this.addresses.folder("src-html", project.libraries.length > 1 ? library.name : "");
      const pageOf = ({ path, file }: Source): string =>
        this.addresses.page(this.addresses.folder(base, folderOf(path)), lastStep(path), file);
      this.sourcePages.set(
        library,
        new Map(library.sources.map((source) => [source.file, { source, page: pageOf(source) }])),
      );
    }
    this.lists = planLists(this);
    const description = this.t("What the project is, and its packages.");
    this.barLinks = [{ text: this.t("Overview"), path: "index.html", description }, ...this.lists];
  }

  /** The files that `make` gives, unless the last build made them of the same texts. */
  keep(key: string, make: () => Iterable<OutputFile>): Iterable<OutputFile> {
    return this.cache ? this.cache.take(key, make).files : make();
  }
}
