import { posix } from "node:path";
import type { Catalog } from "../../model/catalog.ts";
import {
  entitiesIn,
  hasOwnPage,
  isComponentFile,
  isDeclaration,
  isMarkupOnly,
  isMember,
  modulesOf,
} from "../../model/entities.ts";
import type { Asset, Declaration, Entity, Kind, Library, Module } from "../../model/project.ts";
import type { Id, LocalUrl } from "../../model/text.ts";
import { cached, compare, groupBy } from "../../support/collections.ts";
import { encodePath, folderOf, lastStep, RESOURCE_FOLDER, withoutExtension } from "../../support/paths.ts";
import { FileNames } from "./file-names.ts";

/** Where something is in the output. */
export interface Address {
  /** The page's path, not URL-encoded. */
  page: string;
  anchor?: string;
  /** The anchor of each overload, if there are several. */
  overloads?: string[];
}

/** How a doclet names its pages. */
export interface PageNaming {
  extension: string;
  /** Matches what this doclet's file names may not contain, in addition to what file systems refuse. */
  unsafe?: RegExp;
  /** A module or a namespace with more functions, constants and type aliases than this gives each a page. */
  mostOnOnePage?: number;
}

export const HTML_PAGES: PageNaming = { extension: ".html", mostOnOnePage: 40 };

/** The folders that the site itself writes. A source folder with one of these names gets a suffix. */
const OWN_FOLDERS = ["src-html", "index-files", RESOURCE_FOLDER];
/** A source folder that is named like one of the site's files gets a suffix too. */
const LOOKS_LIKE_FILE =
  /\.(?:html|md)$|^(?:doc-files|api\.json|inventory\.json|sitemap\.xml|coverage\.svg|llms(?:-full)?\.txt)$/i;
/** Matches the ids that the templates and the browser script use, which no member or heading may take. */
export const OWN_ANCHOR =
  /^(?:section-|search-(?:input|results|hit)|page-(?:content|sidebar|outline|preview|hiding|suggestions|fields-))/;

/** The URL scheme of docs/site.md: the page and anchor of every entity. */
export class Addresses {
  readonly #catalog: Catalog;
  readonly #extension: string;
  readonly #names: FileNames;
  readonly #addresses = new Map<Entity, Address>();
  readonly #folders = new Map<string, string>();
  readonly #anchors = new Map<string, Set<string>>();
  readonly #formerAnchors = new Map<Declaration, string[]>();
  readonly #movedTo = new Map<string, Declaration[]>();
  readonly #libraries = new Map<Id | undefined, string>();

  constructor(catalog: Catalog, { extension, unsafe, mostOnOnePage }: PageNaming) {
    this.#catalog = catalog;
    this.#extension = extension;
    this.#names = new FileNames(OWN_FOLDERS, unsafe);
    const { libraries } = catalog.project;
    for (const library of libraries)
      this.#addLibrary(library, libraries.length > 1 ? this.folder("", library.name) : "");
    // These pages come last, so that they never take the name of another.
    for (const owner of mostOnOnePage === undefined ? [] : catalog.entities)
      if (owner.kind === "module" || owner.kind === "namespace") this.#split(owner, mostOnOnePage!);
  }

  /** Whether an entity's text is on a page of its own, or of its name, rather than on its owner's. */
  hasPage(entity: Entity): boolean {
    return isPageSubject(entity) || (isDeclaration(entity) && this.#formerAnchors.has(entity));
  }

  /** The anchors that lead to a declaration's summary row, since its text has moved to a page of its own. */
  formerAnchors(declaration: Declaration): readonly string[] {
    return this.#formerAnchors.get(declaration) ?? [];
  }

  /** The page on which a declaration's neighbours have their anchors, if it has moved from there. */
  formerPage(entity: Entity): string | undefined {
    const moved = this.#catalog
      .lineage(entity)
      .find((each) => isDeclaration(each) && this.#formerAnchors.has(each));
    return moved && this.of(this.#catalog.parent(moved)!).page;
  }

  /** The declarations that have moved to a page. All have one name, which may also be that of the page's type. */
  movedTo(page: string): readonly Declaration[] {
    return this.#movedTo.get(page) ?? [];
  }

  /** Whether it is a namespace that only adds to the function or constant of its name, on their common page. */
  isCompanion(entity: Entity): boolean {
    return (
      entity.kind === "namespace" && !entity.writtenAs && this.movedTo(this.of(entity).page).length === 1
    );
  }

  #split(owner: Module | Declaration, most: number): void {
    const small = owner.members.filter((member) => !hasOwnPage(member) && !isMember(member));
    const components = new Set(
      small
        .filter((each) => isMarkupOnly(each) && each.component!.framework !== "react")
        .map(({ name }) => name),
    );
    const moving = small.length > most ? small : small.filter(({ name }) => components.has(name));
    const from = this.of(owner).page;
    for (const [name, namesakes] of [...groupBy(moving, (each) => each.name)].sort(([a], [b]) =>
      compare(a, b),
    )) {
      const addresses = namesakes.map((each) =>
        entitiesIn(each)
          .map((inner) => this.of(inner))
          .filter(({ page }) => page === from),
      );
      const anchors = addresses.map((all) =>
        all.flatMap(({ anchor, overloads = [] }) => [anchor!, ...overloads]),
      );
      const type = this.#catalog.named(owner, name).find(hasOwnPage);
      const isShared =
        type && !anchors.flat().some((anchor) => this.anchorsOn(this.of(type).page).has(anchor));
      const page = isShared
        ? this.of(type).page
        : this.page(folderOf(from), this.#catalog.qualifiedName(namesakes[0]!), namesakes[0]!.id);
      this.#movedTo.set(page, namesakes);
      for (const [index, each] of namesakes.entries()) this.#formerAnchors.set(each, anchors[index]!);
      for (const address of addresses.flat()) address.page = page;
      for (const anchor of anchors.flat()) cached(this.#anchors, page, () => new Set<string>()).add(anchor);
      const leadsPage = namesakes.length === 1 && (!isShared || type.kind === "namespace");
      if (leadsPage) delete this.of(namesakes[0]!).anchor;
    }
  }

  of(entity: Entity): Address {
    return this.#addresses.get(entity)!;
  }

  /** The anchors that a page's declarations have. */
  anchorsOn(page: string): ReadonlySet<string> {
    return this.#anchors.get(page) ?? new Set();
  }

  /** The path of a copied file, or of anything else that a comment gives by a relative URL. */
  localPath({ library, path }: LocalUrl | Asset): string {
    return posix.join(this.#libraries.get(library) ?? "", path);
  }

  /** The safe path of a folder below another. A package and a module of one name share it, as their pages cannot clash. */
  folder(base: string, path: string): string {
    if (path === "") return base;
    return cached(this.#folders, `${base}//${path}`, () => {
      const name = posix.basename(path);
      const parent = this.folder(base, folderOf(path));
      return this.#names.claim(parent, name, "", `${parent}/${name}`, LOOKS_LIKE_FILE.test(name));
    });
  }

  /** The safe path of a page in a folder. */
  page(folder: string, name: string, owner: string): string {
    return this.#names.claim(
      folder,
      name,
      this.#extension,
      owner,
      /^(?:module|package)-summary$/i.test(name),
    );
  }

  #addLibrary(library: Library, base: string): void {
    const fixed = (folder: string, name: string): Address => ({
      page: posix.join(folder, name + this.#extension),
    });
    this.#libraries.set(library.id, base);
    this.#addresses.set(library, fixed(base, "index"));
    for (const each of library.packages)
      this.#addresses.set(each, fixed(this.folder(base, each.path), "package-summary"));

    const taken = new Set<string>();
    // When `a.js` and `a.ts` want the same folder, `a.ts` comes first and keeps the plain name.
    for (const module of modulesOf(library).sort(
      (a, b) => compare(withoutExtension(a.path), withoutExtension(b.path)) || compare(b.path, a.path),
    )) {
      const stem = withoutExtension(module.path);
      const folder =
        taken.has(stem) || /(?:^|\/)$/.test(stem)
          ? this.#names.claim(this.folder(base, folderOf(module.path)), lastStep(stem), "", module.id, true)
          : this.folder(base, stem);
      taken.add(stem);
      const summary = fixed(folder, "module-summary");
      this.#addMembers(module, folder, summary.page, "");
      this.#addresses.set(module, needsPage(module) ? summary : this.of(module.members[0]!));
    }
  }

  #addMembers(owner: Module | Declaration, folder: string, page: string, prefix: string): void {
    const withPage = owner.members
      .filter(hasOwnPage)
      .sort((a, b) => Number("writtenAs" in a) - Number("writtenAs" in b) || compare(a.name, b.name));
    for (const type of withPage) {
      const own = this.page(folder, this.#catalog.qualifiedName(type), type.id);
      this.#addresses.set(type, { page: own });
      this.#addMembers(type, folder, own, "");
    }

    const anchors = cached(this.#anchors, page, () => new Set<string>());
    const claim = (...wishes: string[]): string => {
      let anchor = wishes.find((wish) => !anchors.has(wish)) ?? wishes.at(-1)!;
      for (let number = anchors.size; anchors.has(anchor); number++) anchor = `${wishes.at(-1)}-${number}`;
      anchors.add(anchor);
      return anchor;
    };
    const isStatic = (member: Declaration): number => Number(member.modifiers.includes("static"));
    const kindOf = ({ kind, writtenAs = kind }: Declaration): Kind => writtenAs;
    const listed = owner.members
      .filter((member) => !hasOwnPage(member) || member.writtenAs)
      .sort(
        (a, b) => isStatic(a) - isStatic(b) || Number(kindOf(b) === "type") - Number(kindOf(a) === "type"),
      );
    for (const member of listed) {
      const name = prefix + anchorName(member);
      const anchor = claim(name, `${name}-${isStatic(member) ? "static" : (member.role ?? kindOf(member))}`);
      if (!hasOwnPage(member)) this.#addresses.set(member, { page, anchor });
      // Adding or removing a tag such as `@class` must not break the links to a value.
      else
        this.#formerAnchors.set(member, [
          anchor,
          ...member.members.map((each) => claim(`${anchor}.${anchorName(each)}`)),
        ]);
    }
    for (const member of listed.filter((each) => !hasOwnPage(each))) {
      const address = this.of(member);
      if (member.signatures.length > 1)
        address.overloads = member.signatures.map((_, index) => claim(`${address.anchor}-${index + 1}`));
      if (member.members.length > 0) this.#addMembers(member, folder, page, `${address.anchor}.`);
    }
  }
}

/**
 * Whether a module gets a page. It does not if it has no comment, is no entry point, and holds only classes and
 * interfaces, which have their own pages.
 */
export function needsPage({ members, reexports, comment, specifiers }: Module): boolean {
  const isClassLike = (each: Declaration): boolean =>
    isComponentFile(each) || (!each.writtenAs && (each.kind === "class" || each.kind === "interface"));
  return (
    comment !== undefined ||
    reexports.length + specifiers.length > 0 ||
    members.length === 0 ||
    !members.every(isClassLike)
  );
}

/** Whether an entity is the subject of a page, rather than a part of another's. */
export function isPageSubject(entity: Entity): boolean {
  return isDeclaration(entity) ? hasOwnPage(entity) : entity.kind !== "module" || needsPage(entity);
}

function anchorName({ kind, name }: Declaration): string {
  if (kind === "call" || kind === "index") return `${kind}-signature`;
  const bare = name
    .replace(/^#/, "private-")
    .replace(/[^\p{ID_Continue}$.~-]+/gu, " ")
    .trim()
    .replaceAll(" ", "-");
  return bare === "" || OWN_ANCHOR.test(bare) ? `key-${bare}` : bare;
}

/** The relative URL from one page to a path. */
export function relativeUrl(from: string, to: string): string {
  let shared = 0;
  for (
    let slash = from.indexOf("/");
    slash >= 0 && to.startsWith(from.slice(shared, slash + 1), shared);
    slash = from.indexOf("/", shared)
  )
    shared = slash + 1;
  let up = "";
  for (let slash = from.indexOf("/", shared); slash >= 0; slash = from.indexOf("/", slash + 1)) up += "../";
  return up + encodePath(to.slice(shared));
}

/** The relative URL from one page to an address. */
export function urlTo(from: string, { page, anchor, overloads }: Address, overload?: number): string {
  const fragment = overloads?.[overload ?? -1] ?? anchor;
  if (fragment === undefined) return relativeUrl(from, page);
  return `${page === from ? "" : relativeUrl(from, page)}#${encodePath(fragment)}`;
}
