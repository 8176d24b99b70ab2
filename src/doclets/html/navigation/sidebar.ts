/**
 * The tree of the sidebar.
 * @module
 */
import { posix } from "node:path";
import { isMember, modulesOf } from "../../../model/entities.ts";
import type { Declaration, Entity, Library, Module, Reexport } from "../../../model/project.ts";
import { statusTag } from "../../../model/status.ts";
import { alphabetical, groupBy } from "../../../support/collections.ts";
import { folderOf } from "../../../support/paths.ts";
import { needsPage, urlTo } from "../../shared/addresses.ts";
import { kindName } from "../../shared/grouping.ts";
import { underHeadings } from "../../shared/headings.ts";
import { exportedMembers } from "../../shared/importable.ts";
import { isNamedByImport, shortName, subpackagesOf } from "../../shared/overview.ts";
import type { SiteBase } from "../../shared/site-base.ts";
import { guideNodes } from "./guide-data.ts";
import { Trait, type NavigationNode } from "./site-data.ts";

/** A name in the sidebar, before it is put under a heading. */
interface Name {
  name: string;
  node: NavigationNode;
  /** What the name stands for, if the project documents it. */
  target: Entity | undefined;
}

export function navigationOf(site: SiteBase): NavigationNode[] {
  const { libraries } = site.project;
  const contentsOf = (library: Library): NavigationNode[] => [
    ...guideNodes(site, library),
    ...(isNamedByImport(library) ? entryPointNodes(site, library) : folderNodes(site, library, "")),
  ];
  const reference =
    libraries.length === 1
      ? contentsOf(libraries[0]!)
      : libraries.map((library) => nodeOf(site, library, library.name, contentsOf(library)));
  return [...guideNodes(site, site.project), ...reference];
}

function nodeOf(site: SiteBase, entity: Entity, text: string, children: NavigationNode[]): NavigationNode {
  const url = urlTo("", site.addresses.of(entity));
  const traits = statusTag(entity, "deprecated") ? Trait.deprecated : 0;
  const kind = kindName(entity);
  return children.length > 0 ? [text, url, kind, traits, children] : [text, url, kind, traits];
}

/** `kit/locales/de` goes under `kit/locales`. Nothing goes under the main entry point `kit`, or everything would. */
function entryPointNodes(site: SiteBase, library: Library): NavigationNode[] {
  const modules = alphabetical(modulesOf(library), ({ name }) => name);
  const names = new Set(modules.map(({ name }) => name));
  const below = groupBy(modules, ({ name }) => {
    const above = folderOf(name);
    return names.has(above) && above !== library.name ? above : "";
  });
  const under = (above: string): NavigationNode[] =>
    (below.get(above) ?? []).map((module) =>
      nodeOf(site, module, above === "" ? module.name : posix.basename(module.name), [
        ...under(module.name),
        ...withHeadings(site, namesIn(site, module)),
      ]),
    );
  return under("");
}

/** A folder's packages, then its files, then the names of those files that are no level of their own. */
function folderNodes(site: SiteBase, library: Library, path: string): NavigationNode[] {
  const packages = subpackagesOf(path, library).map((below) =>
    nodeOf(
      site,
      below,
      below.path.slice(path === "" ? 0 : path.length + 1),
      folderNodes(site, library, below.path),
    ),
  );
  const modules = library.packages.find((each) => each.path === path)?.modules ?? [];
  const files = alphabetical(modules.filter(isLevel), ({ name }) => name).map((module) =>
    nodeOf(site, module, shortName(module), withHeadings(site, namesIn(site, module))),
  );
  const loose = modules.filter((module) => !isLevel(module)).flatMap((module) => namesIn(site, module));
  return [...packages, ...files, ...withHeadings(site, loose)];
}

/** A file that holds only one thing is no level of its own. A type and a value of one name are one thing. */
function isLevel(module: Module): boolean {
  const names = new Set(exportedMembers(module).map(({ name }) => name));
  return needsPage(module) && (names.size !== 1 || module.reexports.length + module.specifiers.length > 0);
}

/** The names of a module or a namespace. A file that is no entry point lists only its own. */
function namesIn(site: SiteBase, container: Module | Declaration): Name[] {
  const { addresses, catalog } = site;
  const own = exportedMembers(container)
    .filter((member) => !isMember(member) && !addresses.isCompanion(member))
    .map((target) => {
      const holder =
        catalog.named(container, target.name).find((each) => addresses.isCompanion(each)) ?? target;
      return {
        name: target.name,
        target,
        node: nodeOf(site, target, target.name, withHeadings(site, namesIn(site, holder))),
      };
    });
  if (container.kind === "module" && container.specifiers.length === 0) return own;
  const isOwn = ({ name, source }: Reexport): boolean =>
    site.catalog.named(container, name).some(({ id }) => id === source.target);
  const reexports = site.importable
    .reexportsOf(container)
    .filter((reexport) => reexport.name !== "*" && !isOwn(reexport));
  return [...own, ...reexports.map((reexport) => reexportedName(site, container, reexport))];
}

/** A re-export has no children, since they are listed at its home. One from another package leads to its row. */
function reexportedName(site: SiteBase, container: Entity, { name, source, comment }: Reexport): Name {
  const target = site.catalog.get(source.target);
  const [, url, kind, traits] = target
    ? nodeOf(site, target, name, [])
    : [name, urlTo("", { ...site.addresses.of(container), anchor: "section-reexports" }), "re-export", 0];
  const ownTraits = comment?.tags.some((tag) => tag.name === "deprecated") ? Trait.deprecated : 0;
  return { name, target, node: [name, url, kind, traits | ownTraits | Trait.reexported] };
}

function withHeadings(site: SiteBase, names: readonly Name[]): NavigationNode[] {
  return underHeadings(names, site.options.categoryOrder).flatMap(([heading, members]) => {
    const nodes = members.map(({ node }) => node);
    return heading === "" ? nodes : [[heading, "", "", 0, nodes]];
  });
}
