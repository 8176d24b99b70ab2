import { headingSlug } from "../../model/anchors.ts";
import type { Declaration, Entity } from "../../model/project.ts";
import type { Markup, Pointer } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";
import { escapeHtml } from "../../support/html.ts";
import { OWN_ANCHOR, relativeUrl, urlTo } from "../shared/addresses.ts";
import type { Code } from "../shared/code.ts";
import { foreignUrl, repositoryUrl } from "../shared/links.ts";
import { lineKey } from "./reuse/page-cache.ts";
import type { Site } from "./site.ts";
import { Tables } from "./tables.ts";
import type { Html } from "./views.ts";

/** One page being written. It makes URLs relative to itself, and records which ids it has used. */
export class Page {
  readonly site: Site;
  readonly path: string;
  /** What the page is about, unless it is one of the project-wide pages. */
  readonly subject: Entity | undefined;
  /** Whether it is served at its own path, as all are but the page that stands in for missing ones. */
  readonly hasAddress: boolean = true;
  /** The stylesheets that only some pages need. */
  readonly stylesheets = new Set<string>();
  readonly tables: Tables;
  readonly #ids = new Set<string>();
  /** How often each slug has been repeated. */
  readonly #repeats = new Map<string, number>();
  readonly #hrefs = new Map<Entity, string>();

  constructor(site: Site, path: string, subject?: Entity) {
    this.site = site;
    this.path = path;
    this.subject = subject;
    this.tables = new Tables(subject);
  }

  /** The URL of a path from the top of the site. */
  url(path: string): string {
    return relativeUrl(this.path, path);
  }

  get root(): string {
    return this.url("");
  }

  /** The URL of an entity. Watch mode assumes that a page shows the texts of all that it links to. */
  href(entity: Entity, overload?: number): string {
    const { addresses, cache, catalog, unlisted } = this.site;
    cache?.dependOn(entity.id);
    const make = (): string =>
      urlTo(this.path, addresses.of(unlisted.has(entity) ? catalog.libraryOf(entity) : entity), overload);
    return overload === undefined ? cached(this.#hrefs, entity, make) : make();
  }

  /** The URL that a name links to, in this site or in another. It is undefined if the name leads nowhere. */
  hrefOf({ target, url }: Pointer, overload?: number): string | undefined {
    const entity = this.site.catalog.get(target);
    if (entity) return this.href(entity, overload);
    return url === undefined ? undefined : foreignUrl(url, this.root);
  }

  /** The URL of the page that a link in a text names, if the site has it. */
  targetHref({ target, fragment }: Markup): string | undefined {
    const { catalog, addresses, guides, unlisted } = this.site;
    const entity = catalog.get(target);
    if (entity && (fragment === undefined || unlisted.has(entity))) return this.href(entity);
    const page = entity ? addresses.of(entity).page : guides.get(target ?? "")?.path;
    if (page === undefined) return undefined;
    return urlTo(this.path, { page, ...(fragment !== undefined && { anchor: headingAnchor(fragment) }) });
  }

  sourceHref(declaration: Declaration): string | undefined {
    const { catalog, sourcePages, cache } = this.site;
    cache?.dependOn(declaration.id);
    cache?.dependOn(lineKey(declaration.id));
    const page = sourcePages.get(catalog.libraryOf(declaration))?.get(declaration.place.file)?.page;
    return page ? `${this.url(page)}#line-${declaration.place.line}` : repositoryUrl(declaration, catalog);
  }

  /** Reserves an id for something other than a declaration. It returns undefined if the id is taken or invalid. */
  claim(id: string): string | undefined {
    if (
      id === "" ||
      /\s/.test(id) ||
      this.#ids.has(id) ||
      OWN_ANCHOR.test(id) ||
      this.site.addresses.anchorsOn(this.path).has(id)
    )
      return undefined;
    this.#ids.add(id);
    return id;
  }

  hasId(id: string): boolean {
    return this.#ids.has(id);
  }

  /** Makes an id from words and reserves it. A number is added if it is taken, as GitHub does for headings. */
  claimSlug(words: string, prefix = ""): string {
    const slug = prefix + headingSlug(words);
    const stem = OWN_ANCHOR.test(`${slug}-`) || slug === "" ? `heading-${slug}` : slug;
    let id = this.claim(slug);
    while (id === undefined) {
      const number = (this.#repeats.get(stem) ?? 0) + 1;
      this.#repeats.set(stem, number);
      id = this.claim(`${stem}-${number}`);
    }
    return id;
  }

  code(code: Code): Html {
    let html = "";
    for (const token of code) {
      const text = escapeHtml(typeof token === "string" ? token : token.text);
      if (typeof token === "string") html += text;
      else if (token.role === "name") html += `<b>${text}</b>`;
      else if (token.role === "keyword") html += `<span class="hl-keyword">${text}</span>`;
      else html += linkHtml(this.hrefOf(token), text);
    }
    return html;
  }

  /** A link to an entity, in code font. */
  link(entity: Entity, text = this.site.catalog.qualifiedName(entity)): Html {
    return `<code>${linkHtml(this.href(entity), escapeHtml(text))}</code>`;
  }
}

/** The id that `claimSlug` gives the first heading with this slug. */
export function headingAnchor(slug: string): string {
  return OWN_ANCHOR.test(slug) ? `heading-${slug}-1` : slug;
}

export function linkHtml(href: string | undefined, html: Html): Html {
  return href === undefined ? html : `<a href="${escapeHtml(href)}">${html}</a>`;
}
