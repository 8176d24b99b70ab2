import { Catalog } from "../../model/catalog.ts";
import { mainComments } from "../../model/entities.ts";
import type { Declaration, Entity, Project } from "../../model/project.ts";
import type { Comment, Id } from "../../model/text.ts";
import type { Options } from "../../options/types.ts";
import { append } from "../../support/collections.ts";
import { translator, type Labels, type Translate } from "../../support/labels.ts";
import { placeKey } from "../../support/place.ts";
import { Addresses, type PageNaming } from "./addresses.ts";
import { placeGuides, type GuidePage } from "./guides.ts";
import { Importable } from "./importable.ts";
import { unlistedPackages } from "./listings.ts";
import { readLabels } from "./locale.ts";
import { tagGrouper } from "./tag-sections.ts";

/** What the HTML and Markdown doclets both work out once for a project. */
export class SiteBase {
  readonly project: Project;
  readonly options: Options;
  readonly labels: Labels;
  readonly t: Translate;
  readonly catalog: Catalog;
  readonly addresses: Addresses;
  readonly guides: ReadonlyMap<Id, GuidePage>;
  readonly importable: Importable;
  readonly groupTags: ReturnType<typeof tagGrouper>;
  /** The packages that tables, breadcrumbs and indexes leave out. */
  readonly unlisted: ReadonlySet<Entity>;
  #homeComments: Set<string> | undefined;
  #descendants: Map<Declaration, Declaration[]> | undefined;

  constructor(project: Project, options: Options, naming: PageNaming) {
    this.project = project;
    this.options = options;
    this.labels = readLabels(options);
    this.t = translator(this.labels);
    this.catalog = new Catalog(project);
    this.addresses = new Addresses(this.catalog, naming);
    this.guides = placeGuides(project, this.addresses);
    this.importable = new Importable(this.catalog);
    this.groupTags = tagGrouper(options, this.t);
    this.unlisted = unlistedPackages(project, options);
  }

  /** Whether a comment is that of a member or a field which some declaration shows, other than as a parameter's. */
  isShownAtHome({ place }: Comment): boolean {
    this.#homeComments ??= new Set(
      this.catalog.declarations
        .flatMap((each) => [
          ...mainComments(each),
          ...(each.fields ?? []).flatMap(({ comment }) => comment ?? []),
        ])
        .map((comment) => placeKey(comment.place)),
    );
    return this.#homeComments.has(placeKey(place));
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
