/**
 * Which packages, modules and declarations are listed on an overview and on a package's page.
 * @module
 */
import { hasOwnPage, modulesOf } from "../../model/entities.ts";
import type { Declaration, Entity, Library, Module, Package, Project } from "../../model/project.ts";
import type { Options } from "../../options/types.ts";
import { alphabetical, groupBy } from "../../support/collections.ts";
import { needsPage } from "./addresses.ts";
import { groupPackages, isNamedByImport, subpackagesOf } from "./overview.ts";

/** Past this many declarations, a package's page lists only the types, and leaves the rest to its modules. */
const MOST_LISTED = 1000;

/** The tables of one page, in order. A table may be empty. */
export interface Listing {
  tables: ListingTable[];
  /** A sentence that says what the tables leave out; empty when they are complete. */
  notice: string;
}

export type ListingTable =
  | { kind: "packages"; groups: { heading: string; members: Package[] }[] }
  | { kind: "subpackages"; packages: Package[] }
  | { kind: "entry-points" | "modules"; modules: Module[] }
  | {
      kind: "declarations";
      declarations: Declaration[];
      /** The module's name for each declaration that shares its name and kind with another. */
      notes: Map<Declaration, string>;
    };

/**
 * Users who import from entry points never see a library's folders, so a folder without a comment is not listed.
 * `-group` names packages, and so keeps them all.
 */
export function unlistedPackages({ libraries }: Project, { group }: Options): Set<Entity> {
  const byImport = group?.length ? [] : libraries.filter(isNamedByImport);
  return new Set(byImport.flatMap(({ packages }) => packages.filter(({ comment }) => !comment)));
}

/** The declaration that stands for a module which has nothing else: no comment, no re-export and no other member. */
export function soleDeclaration({ comment, members, reexports }: Module): Declaration | undefined {
  return !comment && members.length === 1 && reexports.length === 0 ? members[0] : undefined;
}

export function packageListing(each: Package, library: Library, unlisted: ReadonlySet<Entity>): Listing {
  const packages = subpackagesOf(each.path, library).filter((below) => !unlisted.has(below));
  const { tables, notice } = contentsOf(each);
  return { tables: [{ kind: "subpackages", packages }, ...tables], notice };
}

export function libraryListing(library: Library, options: Options, unlisted: ReadonlySet<Entity>): Listing {
  const byImport = isNamedByImport(library);
  const modules = entryPointsOf(library);
  const entryPoints: ListingTable = { kind: "entry-points", modules };
  const listed = library.packages.filter((each) => !unlisted.has(each));
  const packages: ListingTable = { kind: "packages", groups: groupPackages(listed, options.group ?? []) };
  // The contents of a library's only package go on the overview, which saves the reader a click.
  const showsContents = library.packages.length === 1 && (!byImport || modules.length === 1);
  const { tables, notice } = showsContents ? contentsOf(library.packages[0]!) : { tables: [], notice: "" };
  return {
    tables: byImport
      ? [entryPoints, packages, ...tables.filter(({ kind }) => kind !== "modules")]
      : [packages, ...tables, ...(notice ? [] : [entryPoints])],
    notice,
  };
}

/** The modules that users can import, in the order of their first specifiers. */
function entryPointsOf(library: Library): Module[] {
  return alphabetical(
    modulesOf(library).filter(({ specifiers }) => specifiers.length > 0),
    ({ specifiers }) => specifiers[0]!,
  );
}

function contentsOf({ modules }: Package): Listing {
  const all = modules.flatMap(({ members }) => members);
  const withPage = alphabetical(modules.filter(needsPage), ({ name }) => name);
  if (all.length <= MOST_LISTED) {
    const others = withPage.filter((module) => !soleDeclaration(module));
    return { tables: [declarationTable(all, modules), { kind: "modules", modules: others }], notice: "" };
  }
  const types = all.filter((declaration) => hasOwnPage(declaration) && !declaration.unexported);
  return {
    tables: [{ kind: "modules", modules: withPage }, declarationTable(types, modules)],
    notice: "Functions, constants and type aliases are listed on the page of each module.",
  };
}

function declarationTable(declarations: Declaration[], modules: readonly Module[]): ListingTable {
  const namesakes = [...groupBy(declarations, ({ name, kind }) => `${kind} ${name}`).values()];
  const ambiguous = new Set(namesakes.filter(({ length }) => length > 1).flat());
  const notes = modules.flatMap(({ name, members }) =>
    members.filter((member) => ambiguous.has(member)).map((member) => [member, name] as const),
  );
  return { kind: "declarations", declarations, notes: new Map(notes) };
}
