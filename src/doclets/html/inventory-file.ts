import { entriesOf, type Inventory, INVENTORY_FILE } from "../../model/inventory.ts";
import type { OutputFile } from "../doclet.ts";
import { urlTo } from "../shared/addresses.ts";
import type { Site } from "./site.ts";

export function inventoryFile({ project, catalog, addresses }: Site): OutputFile {
  const content: Inventory = {
    formatVersion: 1,
    libraries: project.libraries.map((library) => ({
      name: library.name,
      ...(library.version && { version: library.version }),
      entries: entriesOf(library, catalog, (declaration) => urlTo("", addresses.of(declaration))),
    })),
  };
  return { path: INVENTORY_FILE, content: `${JSON.stringify(content)}\n` };
}
