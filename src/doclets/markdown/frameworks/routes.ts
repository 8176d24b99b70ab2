/**
 * Where pages are in a docs framework. A page's URL comes from names alone, so a new category never changes it, even
 * where the file has to move with the sidebar.
 * @module
 */
import { posix } from "node:path";
import { Numbering } from "../../../model/anchors.ts";
import { isDeclaration } from "../../../model/entities.ts";
import type { Entity, Library, Module } from "../../../model/project.ts";
import { cached, compare } from "../../../support/collections.ts";
import { folderOf, relativePath, RESOURCE_FOLDER, withoutExtension } from "../../../support/paths.ts";
import type { Translate } from "../../../support/labels.ts";
import { packageNameOf } from "../../../support/specifiers.ts";
import { FileNames } from "../../shared/file-names.ts";
import { type Branch, navigationTree } from "../../shared/navigation.ts";
import { isNamedByImport } from "../../shared/overview.ts";
import type { Flavour, Item, Route, Routes } from "../flavour.ts";
import { CHANGES_PAGE, FRONT_PAGE, type MarkdownSite } from "../site.ts";

/** Frameworks skip or misread a name that starts with a sign or a number, and one that is special to them. */
const SKIPPED = String.raw`^(?:[^\p{L}\p{N}$@]|\d+[ _.-])+|^(?=(?:dist|node_modules|index|readme|public)$)`;
const UNSAFE_IN_URL = new RegExp(String.raw`${SKIPPED}|[^\p{L}\p{M}\p{N}$@_-]`, "giu");
const UNSAFE_IN_SIDEBAR = new RegExp(String.raw`${SKIPPED}|[^\p{L}\p{M}\p{N}$@_.,+ \u2215-]`, "giu");

export class SiteRoutes implements Routes {
  readonly sidebar: Item[];
  readonly docsRoot: string;
  readonly prefix: string;
  readonly t: Translate;
  readonly #site: MarkdownSite;
  readonly #routes = new Map<string, Route>();
  readonly #urls = new FileNames([RESOURCE_FOLDER, "changes"], UNSAFE_IN_URL);
  readonly #folders = new Map<Entity, string>();
  /** The folders that modules have. */
  readonly #taken = new Set<string>();
  readonly #byImport: Set<Library>;
  #rank = 0;

  constructor(site: MarkdownSite, { files }: Flavour) {
    const { outDir = ".", docsRoot = outDir } = site.options;
    this.#site = site;
    this.t = site.t;
    this.#byImport = new Set(site.project.libraries.filter(isNamedByImport));
    this.docsRoot = docsRoot;
    this.prefix = relativePath(docsRoot, outDir).replace(/.$/, "$&/");
    const add = (page: string, url: string): void => {
      this.#routes.set(page, { url, file: `${url.replace(/(?<=^|\/)$/, "index")}.md` });
    };
    if (site.project.comparisons) add(CHANGES_PAGE, "changes");
    // Of two pages that want one name, a folder's has it, and then the first by the alphabet.
    const order = (subject: Entity | undefined): string =>
      isDeclaration(subject) ? `1${subject.name}` : "0";
    for (const [page, subject] of [...site.pages].sort(([, a], [, b]) => compare(order(a), order(b))))
      add(page, subject ? this.#folderOf(subject).replace(/.$/, isDeclaration(subject) ? "$&" : "$&/") : "");
    for (const { guide, library, path } of site.guideAt.values()) {
      const below = `guides/${guide.path}`;
      const folder = this.#path(library ? this.#folderOf(library) : "", folderOf(below));
      add(
        path,
        this.#urls.claim(
          folder,
          posix.basename(below).replace(/^(?:index|readme)$/i, "overview"),
          "",
          guide.id,
        ),
      );
    }

    const tree = navigationTree(site, (reference) =>
      reference.length === 1 && site.isMerged(reference[0]!.target) ? reference[0]!.children : reference,
    );
    const changes = this.#routes.get(CHANGES_PAGE);
    this.sidebar = this.#itemsOf(tree);
    if (changes)
      this.sidebar.push(
        (changes.item = {
          name: site.t("Changes"),
          route: changes,
          isDeprecated: false,
          rank: ++this.#rank,
          children: [],
        }),
      );
    if (files === "by-sidebar") this.#placeBySidebar();
    if (files === "flat") this.#flatten();
  }

  of(page: string): Route {
    return this.#routes.get(page)!;
  }

  #path(base: string, path: string): string {
    const below = (folder: string, name: string): string =>
      this.#urls.claim(folder, name.replaceAll(".", "-"), "", `${folder}/${name}`);
    return path === "" ? base : path.split("/").reduce(below, base);
  }

  #folderOf(entity: Entity): string {
    const { catalog, project } = this.#site;
    return cached(this.#folders, entity, () => {
      if (entity.kind === "library") return project.libraries.length > 1 ? this.#path("", entity.name) : "";
      const library = catalog.libraryOf(entity);
      const base = this.#folderOf(library);
      if (this.#site.isMerged(entity)) return base;
      if (entity.kind === "package") return this.#path(base, entity.path);
      if (entity.kind === "module") return this.#moduleFolder(entity, library, base);
      // Declarations of one name that share a page share its URL.
      const page = this.#site.pageOf(entity);
      return this.#urls.claim(
        this.#folderOf(catalog.parent(entity)!),
        entity.name.replace(/[./:]/g, "-"),
        "",
        page,
      );
    });
  }

  #moduleFolder(module: Module, library: Library, base: string): string {
    const [specifier = ""] = module.specifiers;
    const written = this.#byImport.has(library)
      ? specifier.slice(packageNameOf(specifier).length + 1) || posix.basename(specifier)
      : withoutExtension(module.path);
    const path = written.replace(/(?<=^|\/)index$/, "main");
    const wanted = this.#path(base, path);
    const isTaken =
      this.#taken.has(wanted) ||
      library.packages.some((each) => each.path === path && !this.#site.isMerged(each));
    this.#taken.add(wanted);
    return isTaken ? this.#urls.claim(folderOf(wanted), posix.basename(wanted), "", module.id) : wanted;
  }

  #itemsOf(branches: readonly Branch[]): Item[] {
    const site = this.#site;
    let wasName = false;
    return branches.flatMap(
      ({ name, target, guide, reexportedBy, isDeprecated, children }, index): Item[] => {
        const page = guide ? site.guides.get(guide.id)!.path : target && site.pageOf(target);
        // A name from another package has only its row, and namesakes share a page.
        const before = branches[index - 1];
        const isRepeat =
          before?.target &&
          before.name === name &&
          site.pageOf(before.target) === page &&
          children.length === 0;
        if ((reexportedBy && !target) || isRepeat) return [];
        const isName = isDeclaration(target) && children.length === 0;
        if (!isName || !wasName) this.#rank++;
        wasName = isName;
        const route = page === undefined ? undefined : this.of(page);
        const item: Item = { name, route, isDeprecated, rank: this.#rank, children: [] };
        item.children = this.#itemsOf(children);
        if (route && !reexportedBy && (!route.item || item.children.length > 0)) route.item = item;
        return route || item.children.length > 0 ? [item] : [];
      },
    );
  }

  /** A file can be in one folder only, so a name is listed at its home, and in its first category. */
  #placeBySidebar(): void {
    const names = new FileNames(["unlisted", RESOURCE_FOLDER], UNSAFE_IN_SIDEBAR);
    for (const [page, route] of this.#routes) if (page !== FRONT_PAGE) route.file = `unlisted/${route.file}`;
    const hasFiles = (item: Item): boolean => item.route?.item === item || item.children.some(hasFiles);
    const place = (items: readonly Item[], folder: string): void => {
      const repeats = new Numbering();
      for (const item of items.filter(hasFiles)) {
        const own = item.route?.item === item ? item.route : undefined;
        // The label of a group may be its folder's name, which cannot hold a true slash.
        const name = item.name.replaceAll("/", "\u2215");
        if (item.children.some(hasFiles)) {
          item.folder = names.claim(folder, name, "", `${folder}/${own?.url ?? repeats.take(item.name)}`);
          if (own) own.file = `${item.folder}/index.md`;
          place(item.children, item.folder);
          continue;
        }
        // A page that is named like its folder would be taken for the folder's own.
        const isLikeFolder = name.toLowerCase() === posix.basename(folder).toLowerCase();
        own!.file = names.claim(folder, name, ".md", own!.url, isLikeFolder);
      }
    };
    place(this.sidebar, "");
  }

  #flatten(): void {
    const names = new FileNames(["Home.md", "_Sidebar.md"]);
    for (const route of this.#routes.values()) {
      route.file =
        route.url === ""
          ? "Home.md"
          : names.claim("", route.url.replace(/\/$/, "").replaceAll("/", "."), ".md", route.url);
      route.url = route.file.slice(0, -".md".length);
    }
  }
}
