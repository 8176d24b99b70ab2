import type { Asset, Entity, Project, Signature } from "../../model/project.ts";
import type { LocalUrl } from "../../model/text.ts";
import type { Options } from "../../options/types.ts";
import { cached } from "../../support/collections.ts";
import { isPageSubject } from "../shared/addresses.ts";
import type { GuidePage } from "../shared/guides.ts";
import { SiteBase } from "../shared/site-base.ts";
import { projectTitle } from "../shared/titles.ts";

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

/** What a link may lead to within a page. A string is a fragment as a comment would write it. */
export type AnchorTarget = Entity | Signature | string;

/** What all the Markdown pages of one project share. */
export class MarkdownSite extends SiteBase {
  readonly title: string;
  /** What each page is about, by its path. The front page of a monorepo is about no one entity. */
  readonly pages = new Map<string, Entity | undefined>();
  readonly guideAt: ReadonlyMap<string, GuidePage>;
  readonly #assets: Set<string>;
  readonly #anchors = new Map<string, Map<AnchorTarget, string>>();

  constructor(project: Project, options: Options) {
    super(project, options, { extension: ".md", unsafe: UNSAFE_NAME });
    this.title = projectTitle(project);
    this.guideAt = new Map(Array.from(this.guides.values(), (page) => [page.path, page]));
    this.#assets = new Set(project.assets.map((asset) => this.assetPath(asset)));
    if (project.libraries.length > 1) this.pages.set("index.md", undefined);
    // An unlisted package gets a page too, because URLs that a release has written must keep working.
    for (const entity of this.catalog.entities.filter(isPageSubject))
      this.pages.set(this.addresses.of(entity).page, entity);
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
