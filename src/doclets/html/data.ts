/**
 * What the browser script reads. It is written once and as scripts, which load from `file://` where JSON does not.
 * @module
 */
import { alphabetical } from "../../model/collections.ts";
import { RESOURCE_FOLDER } from "../../model/paths.ts";
import type { Declaration, Entity, Library, Module } from "../../model/project.ts";
import { hasOwnPage, isDeclaration, modulesOf, plainText, reexportsOf } from "../../model/walk.ts";
import type { OutputFile } from "../doclet.ts";
import { isPageSubject, needsPage, urlTo } from "../shared/addresses.ts";
import { badgesOf, displayName, kindName } from "../shared/arrange.ts";
import { declarationCode, signatureCode } from "../shared/code.ts";
import { isNamedByImport, subpackagesOf } from "../shared/overview.ts";
import type { NavigationNode, SearchEntry, SiteData } from "./site-data.ts";
import type { Site } from "./site.ts";

const LONGEST_SUMMARY = 200;
const LONGEST_SIGNATURE = 240;

function script<Name extends keyof SiteData>(name: Name, data: SiteData[Name]): OutputFile {
  const json = JSON.stringify(data).replace(
    /[<\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return { path: `${RESOURCE_FOLDER}/${name}.js`, content: `self["tsdoc-gen:${name}"] = ${json};\n` };
}

function clip(text: string, length: number): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length > length ? `${line.slice(0, length)}…` : line;
}

export function dataFiles(site: Site): OutputFile[] {
  const { catalog, addresses } = site;
  const urlOf = (entity: Entity): string => urlTo("", addresses.of(entity));
  const byImport = new Set(site.project.libraries.filter(isNamedByImport));
  const listed = catalog.entities.filter((entity) =>
    entity.kind === "package"
      ? entity.path !== "" && !byImport.has(catalog.libraryOf(entity))
      : isDeclaration(entity) || isPageSubject(entity),
  );

  const entryOf = (
    entity: Entity,
    name: string,
    kind = kindName(entity),
    summary = plainText(entity.summary),
  ): SearchEntry => {
    const parent = catalog.parent(entity);
    const home = isDeclaration(entity) ? catalog.moduleOf(entity).name : "";
    return [
      name,
      isDeclaration(parent) ? catalog.qualifiedName(parent) : "",
      home,
      kind,
      urlOf(entity),
      clip(summary, LONGEST_SUMMARY),
      badgesOf(entity)
        .filter((badge) => badge !== "default export")
        .join(),
    ];
  };
  const renamed = catalog.entities.flatMap(reexportsOf).flatMap(({ name, source }) => {
    const target = catalog.get(source.target);
    return isDeclaration(target) && name !== target.name && name !== "default" && name !== "*"
      ? [entryOf(target, name)]
      : [];
  });
  const entries = [
    ...listed.map((entity) => entryOf(entity, isDeclaration(entity) ? displayName(entity) : entity.name)),
    ...new Map(renamed.map((entry) => [entry.join(), entry])).values(),
    ...site.terms.map(([term, entity]) => entryOf(entity, term.text, "term", term.description)),
  ];

  const signatureOf = (entity: Entity): string => {
    if (!isDeclaration(entity)) return "";
    const [first] = entity.signatures;
    const parent = catalog.parent(entity);
    const code = first
      ? signatureCode(entity, first, isDeclaration(parent) ? parent : undefined)
      : declarationCode(entity);
    return clip(
      code.map((token) => (typeof token === "string" ? token : token.text)).join(""),
      LONGEST_SIGNATURE,
    );
  };
  return [
    script("navigation", navigationOf(site, urlOf)),
    script("search-index", entries),
    script("signatures", listed.map(signatureOf)),
  ];
}

function navigationOf({ project }: Site, urlOf: (entity: Entity) => string): NavigationNode[] {
  const node = (entity: Entity, text: string, children: NavigationNode[]): NavigationNode =>
    children.length > 0 ? [text, urlOf(entity), entity.kind, children] : [text, urlOf(entity), entity.kind];
  const sorted = (nodes: NavigationNode[]): NavigationNode[] => alphabetical(nodes, ([text]) => text);
  const typesIn = (container: Module | Declaration): NavigationNode[] =>
    sorted(
      container.members
        .filter((member) => hasOwnPage(member) && !member.unexported)
        .map((type) => node(type, type.name, typesIn(type))),
    );
  const moduleNodes = (module: Module, text: string): NavigationNode[] => {
    const types = typesIn(module);
    if (!needsPage(module)) return types;
    // A file that is named after its one type is that type, to a reader.
    const isOneType =
      types.length === 1 && types[0]![0] === text && !module.comment && module.members.length === 1;
    return isOneType ? types : [node(module, text, types)];
  };
  const contentsOf = (path: string, modules: readonly Module[], library: Library): NavigationNode[] => [
    ...subpackagesOf(path, library).map((below) =>
      node(
        below,
        below.path.slice(path === "" ? 0 : path.length + 1),
        contentsOf(below.path, below.modules, library),
      ),
    ),
    ...sorted(
      modules.flatMap((module) => moduleNodes(module, module.name.slice(module.name.lastIndexOf("/") + 1))),
    ),
  ];
  const libraryNodes = (library: Library): NavigationNode[] =>
    isNamedByImport(library)
      ? sorted(modulesOf(library).flatMap((module) => moduleNodes(module, module.name)))
      : contentsOf("", library.packages.find(({ path }) => path === "")?.modules ?? [], library);
  return project.libraries.length === 1
    ? libraryNodes(project.libraries[0]!)
    : project.libraries.map((library) => node(library, library.name, libraryNodes(library)));
}
