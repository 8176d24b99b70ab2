import { isDeclaration } from "../../model/entities.ts";
import type { Asset, Entity, Module, Package, Project, Signature } from "../../model/project.ts";
import type { LocalUrl } from "../../model/text.ts";
import type { Options } from "../../options/types.ts";
import { cached } from "../../support/collections.ts";
import { isPageSubject } from "../shared/addresses.ts";
import type { GuidePage } from "../shared/guides.ts";
import { exportedMembers } from "../shared/importable.ts";
import { isLevel } from "../shared/navigation.ts";
import { SiteBase } from "../shared/site-base.ts";
import { projectTitle } from "../shared/titles.ts";
import type { Flavour, Routes } from "./flavour.ts";

/** Names that a site generator would skip, misread or confuse. */
const UNSAFE_NAME = new RegExp(
  [
    // Docusaurus skips what starts with an underscore, and drops a leading number.
    String.raw`^(?:[^\p{L}\p{N}$@]|\d+[ _.-])+`,
    // VitePress reads `[id]` as a parameter, and both stumble over signs that mean something in a URL.
    String.raw`[^\p{L}\p{M}\p{N}$@_.-]`,
    // VitePress skips these folders, and Docusaurus takes these pages for their folder's own.
    "^(?=(?:dist|node_modules|Index|Readme|README)$)",
  ].join("|"),
  "gu",
);

export const FRONT_PAGE = "index.md";
export const CHANGES_PAGE = "changes.md";

/** What a link may lead to within a page. A string is a fragment as a comment would write it. */
export type AnchorTarget = Entity | Signature | string;

/** What all the Markdown pages of one project share. */
export class MarkdownSite extends SiteBase {
  readonly flavour: Flavour | undefined;
  /** Set with a flavour, once the pages are known. */
  routes: Routes | undefined;
  readonly title: string;
  /** What each page is about, by its path. The front page of a monorepo is about no one entity. */
  readonly pages = new Map<string, Entity | undefined>();
  readonly guideAt: ReadonlyMap<string, GuidePage>;
  readonly #assets: Set<string>;
  readonly #anchors = new Map<string, Map<AnchorTarget, string>>();

  constructor(project: Project, options: Options, flavour?: Flavour) {
    super(project, options, { extension: ".md", unsafe: UNSAFE_NAME, ...(flavour && { mostOnOnePage: 0 }) });
    this.flavour = flavour;
    this.title = projectTitle(project);
    this.guideAt = new Map(Array.from(this.guides.values(), (page) => [page.path, page]));
    this.#assets = new Set(project.assets.map((asset) => this.assetPath(asset)));
    if (project.libraries.length > 1) this.pages.set(FRONT_PAGE, undefined);
    // An unlisted package gets a page too, because URLs that a release has written must keep working.
    for (const entity of this.catalog.entities) {
      const hasPage = this.addresses.hasPage(entity) && !this.isMerged(entity) && !this.#isStandIn(entity);
      if (hasPage && (isPageSubject(entity) || !this.pages.has(this.pageOf(entity))))
        this.pages.set(this.pageOf(entity), entity);
    }
  }

  /** In a framework, a lone module is no level: the library's page stands for it, and for packages that say nothing more. */
  isMerged(entity: Entity | undefined): boolean {
    if (!this.flavour || !entity || isDeclaration(entity) || entity.kind === "library") return false;
    const { packages } = this.catalog.libraryOf(entity);
    if (entity.kind === "package") return entity.path === "" || this.unlisted.has(entity);
    const [{ modules }] = packages as [Package];
    return packages.length === 1 && modules.length === 1 && this.isMerged(packages[0]);
  }

  /** In a framework, the page of a module's only declaration stands for a module that says nothing more. */
  #isStandIn(entity: Entity): entity is Module {
    return this.flavour !== undefined && entity.kind === "module" && !entity.comment && !isLevel(entity);
  }

  /** The key of an entity's page, which without a flavour is also its path. */
  pageOf(entity: Entity): string {
    if (this.isMerged(entity)) return this.addresses.of(this.catalog.libraryOf(entity)).page;
    return this.addresses.of(
      this.#isStandIn(entity) ? (exportedMembers(entity)[0] ?? entity.members[0]!) : entity,
    ).page;
  }

  /** Whether there is a page at a path. */
  hasPage(path: string): boolean {
    return this.pages.has(path) || this.guideAt.has(path);
  }

  /** The paths of all pages. */
  get paths(): string[] {
    return [...this.pages.keys(), ...this.guideAt.keys()];
  }

  /** The anchors of a page, which are known once it has been written. An empty anchor means the top of the page. */
  anchorsOn(page: string): Map<AnchorTarget, string> {
    return cached(this.#anchors, page, () => new Map());
  }

  /** Where a file is copied. Bundlers misread some signs in a path, and would compile a user's Markdown as a page. */
  assetPath(asset: Asset | LocalUrl): string {
    return this.addresses
      .localPath(asset)
      .replace(/[#?%!&'"]/g, (sign) => `_${sign.charCodeAt(0).toString(16)}`)
      .replace(/\.mdx?$/i, "$&.txt");
  }

  isAsset(url: LocalUrl): boolean {
    return this.#assets.has(this.assetPath(url));
  }
}
