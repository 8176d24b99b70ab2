/**
 * The tree of a sidebar, whatever the site's format.
 * @module
 */
import { posix } from "node:path";
import { isMember, modulesOf } from "../../model/entities.ts";
import { type GuideBranch, guideTree } from "../../model/guides.ts";
import type { Declaration, Entity, Guide, Library, Module, Project, Reexport } from "../../model/project.ts";
import { isDeprecated, statusTag } from "../../model/status.ts";
import { alphabetical, groupBy } from "../../support/collections.ts";
import { folderOf } from "../../support/paths.ts";
import { needsPage } from "./addresses.ts";
import { folderTitle, listedGuides } from "./guides.ts";
import { underHeadings } from "./headings.ts";
import { exportedMembers } from "./importable.ts";
import { isNamedByImport, shortName, subpackagesOf } from "./overview.ts";
import type { SiteBase } from "./site-base.ts";

/** An entry of the sidebar. One that leads nowhere is a heading over its children. */
export interface Branch {
  name: string;
  /** What the name stands for, if the project documents it. */
  target: Entity | undefined;
  guide?: Guide;
  /** The module or namespace that lists it, if its home is elsewhere. */
  reexportedBy?: Entity;
  isDeprecated: boolean;
  children: Branch[];
}

/** `contentsOf` may rearrange the reference of each library. */
export function navigationTree(
  site: SiteBase,
  contentsOf = (reference: Branch[]): Branch[] => reference,
): Branch[] {
  const { libraries } = site.project;
  const within = (library: Library): Branch[] => [
    ...guideBranches(site, library),
    ...contentsOf(referenceOf(site, library)),
  ];
  const reference =
    libraries.length === 1
      ? within(libraries[0]!)
      : libraries.map((library) => branchOf(library, library.name, within(library)));
  return [...guideBranches(site, site.project), ...reference];
}

function referenceOf(site: SiteBase, library: Library): Branch[] {
  const [first] = modulesOf(library);
  if (first && isLoneIndex(first, library)) return withHeadings(site, namesIn(site, first));
  return isNamedByImport(library) ? entryPoints(site, library) : folders(site, library, "");
}

/** A library's only module is no level if its name says nothing. */
export function isLoneIndex(module: Module, library: Library): boolean {
  return module.name === "index" && modulesOf(library).length === 1;
}

function branchOf(target: Entity | undefined, name: string, children: Branch[]): Branch {
  return {
    name,
    target,
    isDeprecated: target !== undefined && statusTag(target, "deprecated") !== undefined,
    children,
  };
}

/** The heading "Guides" with all below it, or nothing if there are none. */
function guideBranches({ t }: SiteBase, owner: Library | Project): Branch[] {
  const convert = ({ name, guide, children }: GuideBranch): Branch => ({
    ...branchOf(undefined, guide?.title ?? folderTitle(name), children.map(convert)),
    ...(guide && { guide }),
  });
  const branches = guideTree(listedGuides(owner)).map(convert);
  return branches.length > 0 ? [branchOf(undefined, t("Guides"), branches)] : [];
}

/** `kit/locales/de` goes under `kit/locales`. Nothing goes under the main entry point `kit`, or everything would. */
function entryPoints(site: SiteBase, library: Library): Branch[] {
  const modules = alphabetical(modulesOf(library), ({ name }) => name);
  const names = new Set(modules.map(({ name }) => name));
  const below = groupBy(modules, ({ name }) => {
    const above = folderOf(name);
    return names.has(above) && above !== library.name ? above : "";
  });
  const under = (above: string): Branch[] =>
    (below.get(above) ?? []).map((module) =>
      branchOf(module, above === "" ? module.name : posix.basename(module.name), [
        ...under(module.name),
        ...withHeadings(site, namesIn(site, module)),
      ]),
    );
  return under("");
}

/** A folder's packages, then its files, then the names of those files that are no level of their own. */
function folders(site: SiteBase, library: Library, path: string): Branch[] {
  const packages = subpackagesOf(path, library).map((below) =>
    branchOf(below, below.path.slice(path === "" ? 0 : path.length + 1), folders(site, library, below.path)),
  );
  const modules = library.packages.find((each) => each.path === path)?.modules ?? [];
  const files = alphabetical(modules.filter(isLevel), ({ name }) => name).map((module) =>
    branchOf(module, shortName(module), withHeadings(site, namesIn(site, module))),
  );
  const loose = modules.filter((module) => !isLevel(module)).flatMap((module) => namesIn(site, module));
  return [...packages, ...files, ...withHeadings(site, loose)];
}

/** A file that holds only one thing is no level of its own. A type and a value of one name are one thing. */
export function isLevel(module: Module): boolean {
  const names = new Set(exportedMembers(module).map(({ name }) => name));
  return needsPage(module) && (names.size !== 1 || module.reexports.length + module.specifiers.length > 0);
}

/** The names of a module or a namespace. A file that is no entry point lists only its own. */
function namesIn(site: SiteBase, container: Module | Declaration): Branch[] {
  const { addresses, catalog } = site;
  const own = exportedMembers(container)
    .filter((member) => !isMember(member) && !addresses.isCompanion(member))
    .map((target) => {
      const holder =
        catalog.named(container, target.name).find((each) => addresses.isCompanion(each)) ?? target;
      return branchOf(target, target.name, withHeadings(site, namesIn(site, holder)));
    });
  if (container.kind === "module" && container.specifiers.length === 0) return own;
  const isOwn = ({ name, source }: Reexport): boolean =>
    catalog.named(container, name).some(({ id }) => id === source.target);
  const reexports = site.importable
    .reexportsOf(container)
    .filter((reexport) => reexport.name !== "*" && !isOwn(reexport))
    // A re-export has no children, since they are listed at its home.
    .map((reexport): Branch => {
      const branch = branchOf(catalog.get(reexport.source.target), reexport.name, []);
      return {
        ...branch,
        reexportedBy: container,
        isDeprecated: branch.isDeprecated || isDeprecated(reexport),
      };
    });
  return [...own, ...reexports];
}

function withHeadings(site: SiteBase, names: readonly Branch[]): Branch[] {
  return underHeadings(names, site.options.categoryOrder).flatMap(([heading, members]) =>
    heading === "" ? members : [branchOf(undefined, site.t(heading), members)],
  );
}
