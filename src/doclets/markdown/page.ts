import { unescape as decodeUrl } from "node:querystring";
import { githubSlug } from "../../model/anchors.ts";
import { isDeclaration } from "../../model/entities.ts";
import type { Entity } from "../../model/project.ts";
import type { LocalUrl, Markup, Pointer } from "../../model/text.ts";
import { encodePath } from "../../support/paths.ts";
import { relativeUrl } from "../shared/addresses.ts";
import { foreignUrl, isSafeUrl, publishedUrl } from "../shared/links.ts";
import { oneLine } from "../shared/prose.ts";
import type { AnchorTarget, MarkdownSite } from "./site.ts";
import { Slugs } from "./slugs.ts";
import { codeSpan, type Destination, escape, heading, link, type Markdown, stack } from "./syntax.ts";

/** The extensions that both VitePress and Docusaurus treat as files to download, and not as pages. */
const DOWNLOAD = /\.(?:png|jpe?g|gif|svg|webp|avif|pdf|txt|csv|json|xml|ya?ml|zip)$/;

/** One page being written, from top to bottom. It makes URLs relative to itself, and records its own anchors. */
export class Page {
  readonly site: MarkdownSite;
  readonly path: string;
  readonly subject: Entity | undefined;
  /** Whether the text goes into a file for language models, whose links start at the top of the output. */
  readonly isForLlms: boolean;
  readonly #slugs = new Slugs();
  #section = "";

  constructor(site: MarkdownSite, path: string, isForLlms = false) {
    this.site = site;
    this.path = path;
    this.subject = site.pages.get(path);
    this.isForLlms = isForLlms;
  }

  /** The next heading. `shown` is its words with their markup. */
  heading(level: number, words: string, shown: Markdown = escape(words)): Markdown {
    const line = oneLine(words);
    const { id, suffix, explicit } = this.#slugs.add(line);
    // Docusaurus gives the title no anchor.
    this.#section = level === 1 ? "" : id;
    this.addAnchor(id);
    this.addAnchor(githubSlug(line));
    const anchor = explicit && level > 1 && !this.isForLlms ? `<a id="${id}"></a>` : "";
    return stack([anchor, heading(level, shown.trim() + suffix)]);
  }

  /** Makes links to `target` lead to the heading that was written last. */
  addAnchor(target: AnchorTarget): void {
    const anchors = this.site.anchorsOn(this.path);
    if (!anchors.has(target)) anchors.set(target, this.#section);
  }

  /** A link to an entity, in code font. */
  link(entity: Entity, text = this.site.catalog.qualifiedName(entity)): Markdown {
    return link(codeSpan(text), this.toEntity(entity));
  }

  /** The URL of a path from the top of the output. */
  url(path: string): string {
    const { baseUrl } = this.site.options;
    if (this.isForLlms) return baseUrl === undefined ? encodePath(path) : publishedUrl(baseUrl, path);
    // Without a leading `./`, Docusaurus also tries the path from the top, and a bundler takes it for a package name.
    return relativeUrl(this.path, path).replace(/^(?!\.\.\/)/, "./");
  }

  toEntity(entity: Entity, overload = -1): Destination {
    const { site } = this;
    const isShownHere = site.anchorsOn(this.path).has(entity);
    const page = isShownHere ? this.path : site.addresses.of(entity).page;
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
    const page = entity ? site.addresses.of(entity).page : site.guides.get(target ?? "")?.path;
    return page === undefined ? undefined : this.#toPage(page, site.anchorsOn(page).get(fragment ?? ""));
  }

  /** Where a URL in the comment of `home` leads. A fragment that names nothing leads nowhere. */
  toUrl(url: string, home?: Entity): Destination | undefined {
    if (url === "" || !isSafeUrl(url)) return undefined;
    if (!url.startsWith("#")) return { url, asHtml: !isPublic(url) };
    const page = home ? this.site.addresses.of(home).page : this.path;
    const anchor = this.#anchorOf(page, url);
    return anchor === undefined ? undefined : this.#toPage(page, anchor);
  }

  /** Where a relative URL leads: to a copied file, or to the Markdown page that matches an HTML page. */
  toLocal(local: LocalUrl): Destination | undefined {
    const { site } = this;
    if (site.isAsset(local)) {
      const path = site.assetPath(local);
      return DOWNLOAD.test(path)
        ? { url: this.url(path) }
        : { url: this.url(path) + (local.suffix ?? ""), asHtml: true };
    }
    const path = site.addresses.localPath(local);
    const page = path.replace(/\.html$/, ".md");
    if (site.hasPage(page)) return this.#toPage(page, this.#anchorOf(page, local.suffix ?? ""));
    return path.startsWith("../") ? { url: this.url(path) + (local.suffix ?? ""), asHtml: true } : undefined;
  }

  #anchorOf(page: string, url: string): string | undefined {
    const [, fragment] = url.split("#");
    return fragment ? this.site.anchorsOn(page).get(decodeUrl(fragment)) : "";
  }

  #toPage(page: string, anchor: string | undefined): Destination {
    if (!anchor) return { url: this.url(page) };
    return { url: `${page === this.path && !this.isForLlms ? "" : this.url(page)}#${encodePath(anchor)}` };
  }
}

/**
 * Whether a URL is safe in a Markdown link. VitePress reports a link to localhost as dead, and Docusaurus fails on a
 * URL that it cannot parse.
 */
function isPublic(url: string): boolean {
  return URL.canParse(url) && !/^\w+:\/\/localhost\b|^(?:https?|ftp):(?!\/\/)/i.test(url);
}
