import { posix } from "node:path";
import { hasOwnPage, modulesOf } from "../../model/entities.ts";
import type { Declaration, Entity, Library, Module, Project } from "../../model/project.ts";
import { alphabetical, groupBy } from "../../support/collections.ts";
import { folderOf } from "../../support/paths.ts";
import { needsPage } from "../shared/addresses.ts";
import { isNamedByImport, subpackagesOf } from "../shared/overview.ts";
import type { NavigationNode } from "./site-data.ts";

/** The tree of the sidebar. */
export function navigationOf(project: Project, urlOf: (entity: Entity) => string): NavigationNode[] {
  const node = (entity: Entity, text: string, children: NavigationNode[]): NavigationNode =>
    children.length > 0 ? [text, urlOf(entity), entity.kind, children] : [text, urlOf(entity), entity.kind];
  const sorted = (nodes: NavigationNode[]): NavigationNode[] => alphabetical(nodes, ([text]) => text);
  const typesIn = (container: Module | Declaration): NavigationNode[] =>
    sorted(
      container.members
        .filter((member) => hasOwnPage(member) && !member.unexported)
        .map((type) => node(type, type.name, typesIn(type))),
    );
  const moduleNodes = (module: Module, text: string, below: NavigationNode[] = []): NavigationNode[] => {
    const types = [...below, ...typesIn(module)];
    if (!needsPage(module)) return types;
    // A file that holds only the type that it is named after needs no level of its own.
    const isOneType =
      below.length === 0 && types[0]?.[0] === text && !module.comment && module.members.length === 1;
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
    ...sorted(modules.flatMap((module) => moduleNodes(module, posix.basename(module.name)))),
  ];
  // `kit/locales/de` goes under `kit/locales`. Nothing goes under the main entry point `kit`, or everything would.
  const entryPointNodes = (modules: readonly Module[], libraryName: string): NavigationNode[] => {
    const names = new Set(modules.map(({ name }) => name));
    const below = groupBy(modules, ({ name }) => {
      const above = folderOf(name);
      return names.has(above) && above !== libraryName ? above : "";
    });
    const under = (above: string): NavigationNode[] =>
      sorted(
        (below.get(above) ?? []).flatMap((module) =>
          moduleNodes(module, above === "" ? module.name : posix.basename(module.name), under(module.name)),
        ),
      );
    return under("");
  };
  const libraryNodes = (library: Library): NavigationNode[] =>
    isNamedByImport(library)
      ? entryPointNodes(modulesOf(library), library.name)
      : contentsOf("", library.packages.find(({ path }) => path === "")?.modules ?? [], library);
  return project.libraries.length === 1
    ? libraryNodes(project.libraries[0]!)
    : project.libraries.map((library) => node(library, library.name, libraryNodes(library)));
}
