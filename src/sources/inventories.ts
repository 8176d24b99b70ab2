import { join } from "node:path";
import { reasonOf, type Report } from "../model/diagnostic.ts";
import { INVENTORY_FILE, type Inventory, type InventoryEntry } from "../model/inventory.ts";
import { LIMITS } from "../model/limits.ts";
import { encodePath, relativePath } from "../model/paths.ts";
import type { Settings } from "../options/options.ts";
import { decode, readBytes } from "./decode.ts";
import { isObject } from "./json.ts";
import { SILENTLY } from "./manifest.ts";

/**
 * Reads the inventories that `-link` and `-linkoffline` name. Each entry's URL becomes absolute,
 * or relative to the top of this site.
 */
export async function readInventories(settings: Settings, report: Report): Promise<Inventory["libraries"]> {
  const isWeb = (site: string): boolean => /^https?:/i.test(site);
  const sites = [
    ...(settings.link ?? []).map((site) => ({
      site,
      base: isWeb(site) ? site : encodePath(relativePath(settings.outDir, site)),
    })),
    ...(settings.linkoffline ?? []).map(([base, site]) => ({ site, base })),
  ];
  const folderOf = (url: string): string =>
    url.replace(/(?:^|\/)(?:index\.html|inventory\.json)?$/, "").replace(/.$/, "$&/");
  const results = await Promise.allSettled(
    sites.map(async ({ site, base }) => {
      const bytes = isWeb(site)
        ? await download(folderOf(site) + INVENTORY_FILE)
        : readBytes(site.endsWith(".json") ? site : join(site, INVENTORY_FILE), LIMITS.inventory);
      return parseInventory(decode(bytes, INVENTORY_FILE, SILENTLY).text, folderOf(base));
    }),
  );
  return results.flatMap((result, index) => {
    if (result.status === "fulfilled") return result.value;
    const { site } = sites[index]!;
    const error: unknown = result.reason;
    const reason =
      error instanceof Error && error.name === "TimeoutError"
        ? `no answer in ${LIMITS.inventoryTime / 1000} seconds`
        : reasonOf((error as Error).cause ?? error);
    report(
      "inventory",
      `cannot use the inventory of ${isWeb(site) ? site : relativePath(settings.cwd, site)}: ${reason}`,
    );
    return [];
  });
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

/** The URL must stay within the site: an inventory is someone else's data. */
function isEntry(entry: unknown): entry is InventoryEntry {
  if (
    !isObject(entry) ||
    typeof entry.name !== "string" ||
    typeof entry.url !== "string" ||
    /^[^/#]*:|^[/\\]|[\s\p{Cc}]/u.test(entry.url)
  )
    return false;
  const isPair = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && pair.every((part) => typeof part === "string");
  return entry.imports === undefined || (Array.isArray(entry.imports) && entry.imports.every(isPair));
}
