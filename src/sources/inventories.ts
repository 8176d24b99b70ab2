import { join } from "node:path";
import { type Inventory, INVENTORY_FILE, type InventoryEntry } from "../model/inventory.ts";
import { LATEST_FOLDER } from "../model/versions.ts";
import type { Settings } from "../options/types.ts";
import { isWebAddress } from "../options/validate.ts";
import { cached, isObject } from "../support/collections.ts";
import { reasonOf, type Report } from "../support/diagnostic.ts";
import { decode } from "../support/encoding.ts";
import { LIMITS } from "../support/limits.ts";
import { encodePath, relativePath } from "../support/paths.ts";
import { readBytes } from "./decode.ts";

/** Another site: where its inventory is read, and the address that links to it start with. */
interface LinkedSite {
  location: string;
  base: string;
}

/**
 * Reads the inventories that `-link` and `-linkoffline` name. Each entry's URL becomes absolute,
 * or relative to the top of this site. An address that is among `downloads` is not asked again.
 */
export async function readInventories(
  settings: Settings,
  downloads: Map<string, Promise<Buffer>>,
  report: Report,
): Promise<Inventory["libraries"]> {
  const failures = new Map<string, string>();
  const read = async ({ location, base }: LinkedSite): Promise<Inventory["libraries"]> => {
    try {
      const bytes = isWebAddress(location)
        ? await cached(downloads, location, () => download(topOf(location) + INVENTORY_FILE))
        : readBytes(
            location.endsWith(".json") ? location : join(topOf(location), INVENTORY_FILE),
            LIMITS.inventory,
          );
      return parseInventory(decode(bytes, INVENTORY_FILE).text, topOf(base));
    } catch (error) {
      const name = isWebAddress(location) ? location : relativePath(settings.cwd, location);
      failures.set(location, `cannot use the inventory of ${name}: ${whyUnusable(error)}`);
      return [];
    }
  };
  const sites = sitesOf(settings);
  const inventories = await Promise.all(sites.map(read));
  // In the order of the options, and not of the answers.
  for (const { location } of sites) if (failures.has(location)) report("inventory", failures.get(location)!);
  return inventories.flat();
}

function sitesOf({ link = [], linkoffline = [], outDir: top, versioned }: Settings): LinkedSite[] {
  // Links to a local site start in the version's folder, whose name is not known yet; only its depth matters.
  const outDir = join(top, versioned ? LATEST_FOLDER : "");
  const baseOf = (location: string): string =>
    isWebAddress(location) ? location : encodePath(relativePath(outDir, location));
  return [
    ...link.map((location) => ({ location, base: baseOf(location) })),
    ...linkoffline.map(([base, location]) => ({ location, base })),
  ];
}

/** The top of a site, ending in `/`, from any of the ways that people copy its address. */
function topOf(address: string): string {
  const folder = address.replace(/(?<=^|[/\\])(?:index\.html|inventory\.json)(?:[?#].*)?$/, "");
  return folder === "" || folder.endsWith("/") ? folder : `${folder}/`;
}

function whyUnusable(error: unknown): string {
  if (!(error instanceof Error)) return reasonOf(error);
  if (error.name === "TimeoutError") return `no answer in ${LIMITS.inventoryTime / 1000} seconds`;
  // All that fetch itself says is that it failed.
  return reasonOf(error.cause ?? error) || error.message;
}

async function download(url: string): Promise<Buffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(LIMITS.inventoryTime) });
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > LIMITS.inventory)
      throw new Error(`it is over the limit of ${LIMITS.inventory / 1024 / 1024} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function parseInventory(text: string, base: string): Inventory["libraries"] {
  let inventory: unknown;
  try {
    inventory = JSON.parse(text);
  } catch {
    throw new Error("it is not valid JSON");
  }
  if (isObject(inventory) && Number(inventory.formatVersion) > 1)
    throw new Error("a newer tsdoc-gen wrote it");
  const isLibrary = (library: unknown): boolean =>
    isObject(library) &&
    typeof library.name === "string" &&
    Array.isArray(library.entries) &&
    library.entries.every(isEntry);
  if (
    !isObject(inventory) ||
    inventory.formatVersion !== 1 ||
    !Array.isArray(inventory.libraries) ||
    !inventory.libraries.every(isLibrary)
  ) {
    throw new Error("it is not a tsdoc-gen inventory");
  }
  const libraries = inventory.libraries as Inventory["libraries"];
  return libraries.map((library) => ({
    ...library,
    entries: library.entries.map((entry) => ({ ...entry, url: base + entry.url })),
  }));
}

/** An inventory is someone else's data, so its URLs may have no scheme, and may not climb or start at the top. */
const LEAVES_SITE = /^[^/#]*:|^[/\\]|^(?:[^#]*[/\\])?(?:\.|%2e){2}[/\\]|[\s\p{Cc}]/iu;

function isEntry(entry: unknown): entry is InventoryEntry {
  if (
    !isObject(entry) ||
    typeof entry.name !== "string" ||
    typeof entry.url !== "string" ||
    LEAVES_SITE.test(entry.url)
  )
    return false;
  const isPair = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && pair.every((part) => typeof part === "string");
  return entry.imports === undefined || (Array.isArray(entry.imports) && entry.imports.every(isPair));
}
