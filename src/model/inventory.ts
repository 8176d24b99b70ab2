import type { Catalog } from "./catalog.ts";
import { entitiesIn, isDeclaration, isType } from "./entities.ts";
import type { Declaration, Library } from "./project.ts";

/** The file at the top of every site that lets other sites link to it. */
export const INVENTORY_FILE = "inventory.json";

/** The stored form of an inventory. */
export interface Inventory {
  formatVersion: 1;
  libraries: { name: string; version?: string; entries: InventoryEntry[] }[];
}

export interface InventoryEntry {
  /** The name within its module, dotted if nested. */
  name: string;
  /** Relative to the top of the site. */
  url: string;
  /** Whether it can stand where a type is wanted, which tells a type from a value of the same name. */
  type?: true;
  /** The ways to import it, as pairs of module specifier and exported name. */
  imports?: [from: string, name: string][];
}

/** The entries for a library's declarations. */
export function entriesOf(
  library: Library,
  catalog: Catalog,
  urlOf: (declaration: Declaration) => string,
): InventoryEntry[] {
  const isListed = (declaration: Declaration): boolean =>
    !declaration.modifiers.includes("private") && declaration.kind !== "call" && declaration.kind !== "index";
  return entitiesIn(library)
    .filter(isDeclaration)
    .filter(isListed)
    .map((declaration) => ({
      name: catalog
        .lineage(declaration)
        .filter(isDeclaration)
        .map(({ name }) => name)
        .join("."),
      url: urlOf(declaration),
      ...(isType(declaration) && { type: true }),
      ...(declaration.imports && {
        imports: declaration.imports.map(({ from, name }): [string, string] => [from, name]),
      }),
    }));
}
