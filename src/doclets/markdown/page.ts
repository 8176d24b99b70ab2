import { unescape as decodeUrl } from "node:querystring";
import { githubSlug } from "../../model/anchors.ts";
import { isDeclaration } from "../../model/entities.ts";
import type { Entity } from "../../model/project.ts";
import type { LocalUrl, Markup, Pointer } from "../../model/text.ts";
import { encodePath } from "../../support/paths.ts";
import { oneLine } from "../../support/words.ts";
import { foreignUrl, isSafeUrl, publishedUrl } from "../shared/links.ts";
import type { Flavour, Route } from "./flavour.ts";
import type { AnchorTarget, MarkdownSite } from "./site.ts";
import { NamedIds, Slugs } from "./slugs.ts";
import {
  codeSpan,
  DOWNLOAD,
  escape,
  fileLink,
  frontMatter,
  heading,
  link,
  stack,
  type Destination,
  type Markdown,
} from "./syntax.ts";

/** One page being written, from top to bottom. It makes URLs relative to itself, and records its own anchors. */
export class Page {
  readonly site: MarkdownSite;
  readonly path: string;
  readonly subject: Entity | undefined;
  /** Whether the text goes into a file for language models, whose links start at the top of the output. */
  readonly isForLlms: boolean;
  /** The framework whose syntax it has. Language models get plain Markdown. */
  readonly flavour: Flavour | undefined;
  /** Its path in the output. */
  readonly file: string;
  readonly #route: Route | undefined;
  readonly #slugs = new Slugs();
  readonly #ids: NamedIds;
  #section = "";

  constructor(site: MarkdownSite, path: string, isForLlms = false) {
    this.site = site;
    this.path = path;
    this.subject = site.pages.get(path);
    this.isForLlms = isForLlms;
    this.flavour = isForLlms ? undefined : site.flavour;
    this.#route = site.routes?.of(path);
    this.file = this.#route?.file ?? path;
    this.#ids = new NamedIds(site.addresses.anchorsOn(path));
  }

  /** The front matter and the title. */
  opening(title: string, description: string): Markdown {
    const { flavour } = this;
    if (!flavour) return this.heading(1, title);
    const data = flavour.frontMatter({ route: this.#route!, title, description }, this.site.routes!);
    this.addAnchor(githubSlug(title));
    return stack([data ? frontMatter(data) : "", flavour.title(escape(title))]);
  }

  /** The heading of a part that the doclet adds to the page. */
  section(title: string): Markdown {
    return this.heading(2, this.site.t(title), undefined, `section-${githubSlug(title)}`);
  }

  /** The next heading. `shown` is its words with their markup, and `name` what a framework makes its anchor of. */
  heading(level: number, words: string, shown: Markdown = escape(words), name?: string): Markdown {
    const line = oneLine(words);
    if (this.site.flavour) return this.#namedHeading(level, line, shown, name);
    const { id, suffix, explicit } = this.#slugs.add(line);
    // Docusaurus gives the title no anchor.
    this.#section = level === 1 ? "" : id;
    this.addAnchor(id);
    this.addAnchor(githubSlug(line));
    const anchor = explicit && level > 1 && !this.isForLlms ? `<a id="${id}"></a>` : "";
    return stack([anchor, heading(level, shown.trim() + suffix)]);
  }

  #namedHeading(level: number, words: string, shown: Markdown, name: string | undefined): Markdown {
    const suffix = this.site.flavour!.headingId;
    const { id, isImplied } = this.#ids.add(words, name, suffix === undefined);
    this.#section = level === 1 ? "" : id;
    this.addAnchor(id);
    this.addAnchor(githubSlug(words));
    if (this.isForLlms || isImplied) return heading(level, shown);
    return suffix
      ? `${heading(level, shown)} ${suffix(id)}`
      : stack([`<a id="${id}"></a>`, heading(level, shown)]);
  }

  /** Makes links to `target` lead to the heading that was written last. */
  addAnchor(target: AnchorTarget): void {
    const anchors = this.site.anchorsOn(this.path);
    if (!anchors.has(target)) anchors.set(target, this.#section);
  }

  /** A label in the site's language, with some Markdown in its places. */
  t(label: string, ...values: Markdown[]): Markdown {
    return this.site
      .t(label)
      .split(/\{(\d)\}/)
      .map((part, index) => (index % 2 === 1 ? (values[Number(part)] ?? "") : escape(part)))
      .join("");
  }

  /** A link to an entity, in code font. */
  link(entity: Entity, text = this.site.catalog.qualifiedName(entity)): Markdown {
    return link(codeSpan(text), this.toEntity(entity));
  }

  /** The URL of a path from the top of the output. */
  url(path: string): string {
    const { baseUrl } = this.site.options;
    if (this.isForLlms) return baseUrl === undefined ? encodePath(path) : publishedUrl(baseUrl, path);
    return fileLink(this.file, path);
  }

  /** The URL of another page. */
  pageUrl(page: string): string {
    const route = this.site.routes?.of(page);
    if (!route) return this.url(page);
    return this.flavour ? this.flavour.link(this.#route!, route) : this.url(route.url) || "./";
  }

  toEntity(entity: Entity, overload = -1): Destination {
    const { site } = this;
    const isShownHere = site.anchorsOn(this.path).has(entity);
    const page = isShownHere ? this.path : site.pageOf(entity);
    const signature = isDeclaration(entity) ? entity.signatures[overload] : undefined;
    const anchors = site.anchorsOn(page);
    return this.#toPage(page, anchors.get(signature ?? entity) ?? anchors.get(entity));
  }

  /** Where a name links to, in this output or on another site. */
  toPointer({ target, url }: Pointer, overload?: number): Destination | undefined {
    const entity = this.site.catalog.get(target);
    if (entity) return this.toEntity(entity, overload);
    const found = url === undefined ? undefined : foreignUrl(url, this.url(""));
    return found === undefined ? undefined : this.toUrl(found);
  }

  /** Where a link in a text leads, if it names a page of this output. */
  toTarget({ target, fragment }: Markup): Destination | undefined {
    const { site } = this;
    const entity = site.catalog.get(target);
    if (entity && fragment === undefined) return this.toEntity(entity);
    const page = entity ? site.pageOf(entity) : site.guides.get(target ?? "")?.path;
    return page === undefined ? undefined : this.#toPage(page, site.anchorsOn(page).get(fragment ?? ""));
  }

  /** Where a URL in the comment of `home` leads. A fragment that names nothing leads nowhere. */
  toUrl(url: string, home?: Entity): Destination | undefined {
    if (url === "" || !isSafeUrl(url)) return undefined;
    if (this.flavour && /^\/(?![/\\])/.test(url)) return this.flavour.linkFromRoot(url, this.site.routes!);
    if (!url.startsWith("#")) return { url, asHtml: !isPublic(url) };
    const page = home ? this.site.pageOf(home) : this.path;
    const anchor = this.#anchorOf(page, url);
    return anchor === undefined ? undefined : this.#toPage(page, anchor);
  }

  /** Where a relative URL leads: to a copied file, or to the Markdown page that matches an HTML page. */
  toLocal(local: LocalUrl, isImage = false): Destination | undefined {
    const { site } = this;
    const suffix = local.suffix ?? "";
    if (site.isAsset(local)) {
      const path = site.assetPath(local);
      return isImage || (!this.flavour && DOWNLOAD.test(path))
        ? { url: this.url(path) }
        : this.#toFile(path, suffix);
    }
    const path = site.addresses.localPath(local);
    const page = path.replace(/\.html$/, ".md");
    if (site.hasPage(page)) return this.#toPage(page, this.#anchorOf(page, suffix));
    if (this.flavour && local.library === undefined && /\.mdx?$/.test(path))
      return { url: this.flavour.linkBeside(this.#route!, path, site.routes!) + suffix };
    return path.startsWith("../") ? this.#toFile(path, suffix) : undefined;
  }

  #toFile(path: string, suffix: string): Destination {
    const to = this.flavour?.linkToFile(this.#route!, path, this.site.routes!) ?? {
      url: this.url(path),
      asHtml: true,
    };
    return { ...to, url: to.url + suffix };
  }

  #anchorOf(page: string, url: string): string | undefined {
    const [, fragment] = url.split("#");
    return fragment ? this.site.anchorsOn(page).get(decodeUrl(fragment)) : "";
  }

  #toPage(page: string, anchor: string | undefined): Destination {
    if (!anchor) return { url: this.pageUrl(page) };
    return {
      url: `${page === this.path && !this.isForLlms ? "" : this.pageUrl(page)}#${encodePath(anchor)}`,
    };
  }
}

/**
 * Whether a URL is safe in a Markdown link. VitePress reports a link to localhost as dead, and Docusaurus fails on a
 * URL that it cannot parse.
 */
function isPublic(url: string): boolean {
  return URL.canParse(url) && !/^\w+:\/\/localhost\b|^(?:https?|ftp):(?!\/\/)/i.test(url);
}
