import type { Catalog } from "../model/catalog.ts";
import { isDeclaration, isType, mentionsOf, modulesOf, reexportsOf } from "../model/entities.ts";
import { entriesOf, type Inventory, type InventoryEntry } from "../model/inventory.ts";
import type { Mention } from "../model/project.ts";
import type { Origin, Pointer } from "../model/text.ts";
import { append, cached } from "../support/collections.ts";
import { packageNameOf } from "../support/specifiers.ts";
import { shareSiblingExports } from "./sibling-exports.ts";

/** Finds names of other npm packages: in this monorepo, or on a site that `-link` names. */
export interface External {
  locate(origin: Origin): Pointer | undefined;
  /** Where the one linked site that has this name documents it. */
  search(name: string): Pointer | undefined;
}

/** One package's entries by name, and by `specifier name`. An entry of this project holds its id as the URL. */
interface Index {
  entries: Map<string, InventoryEntry[]>;
  isLocal: boolean;
}

/** Points the names that come from other packages at their documentation, where there is any. */
export function linkOtherPackages(
  catalog: Catalog,
  inventories: Inventory["libraries"],
  addresses: NamedUrls,
): External {
  const { libraries } = catalog.project;
  const findExport = libraries.length > 1 ? shareSiblingExports(catalog) : undefined;
  const indexes = new Map<string, Index | undefined>();
  const indexOf = (name: string): Index | undefined =>
    cached(indexes, name, () => {
      const local = libraries.find((library) => library.name === name);
      const listed = local
        ? entriesOf(local, catalog, ({ id }) => id)
        : inventories.find((library) => library.name === name)?.entries;
      const entries = new Map<string, InventoryEntry[]>();
      for (const entry of listed ?? [])
        for (const key of [entry.name, ...(entry.imports ?? []).map((pair) => pair.join(" "))])
          append(entries, key, entry);
      return listed && { entries, isLocal: local !== undefined };
    });

  const locate: External["locate"] = ({ from, name }) => {
    if (name === "") {
      const module = libraries.flatMap(modulesOf).find(({ specifiers }) => specifiers.includes(from));
      return module && { target: module.id };
    }
    const index = indexOf(packageNameOf(from));
    if (!index) return undefined;
    const best = (key: string): InventoryEntry | undefined => {
      const all = index.entries.get(key) ?? [];
      const fitting = all.filter(({ type }) => type);
      const candidates = fitting.length > 0 ? fitting : all;
      // Two modules may each have the name, and a wrong link is worse than none. A static and an instance member share a page, so they pass.
      return new Set(candidates.map(({ url }) => url.split("#")[0])).size === 1 || key.includes(" ")
        ? candidates[0]
        : undefined;
    };
    const [head = "", ...members] = name.split(".");
    const owner = members.length > 0 ? best(`${from} ${head}`) : undefined;
    const entry =
      best(`${from} ${name}`) ??
      (owner && best([owner.name, ...members].join("."))) ??
      best(`${from}/${head} ${members.join(".")}`) ??
      best(name);
    if (entry) return index.isLocal ? { target: entry.url } : { url: entry.url };
    const passedOn = index.isLocal ? findExport?.({ from, name }) : undefined;
    return passedOn && { target: (passedOn.find(isType) ?? passedOn[0]!).id };
  };

  if (libraries.length > 1 || inventories.length > 0)
    for (const mention of unplacedMentions(catalog))
      if (mention.origin) Object.assign(mention, locate(mention.origin));
  return {
    locate: (origin) => locate(origin) ?? addressOf(origin, addresses),
    search(name) {
      const given = addresses.find(([key]) => key.endsWith(`!${name}`));
      if (given) return { url: given[1] };
      const found = inventories.flatMap((library) => locate({ from: library.name, name }) ?? []);
      return found.length === 1 ? found[0] : undefined;
    },
  };
}

/** The pairs of `--link-name`. */
type NamedUrls = readonly (readonly [name: string, url: string])[];

/** Whether `-link` or `--link-name` gives a dependency's export a home on another site. */
export function isLinkedElsewhere(
  origin: Origin,
  inventories: Inventory["libraries"],
  addresses: NamedUrls = [],
): boolean {
  return (
    inventories.some(({ name }) => name === packageNameOf(origin.from)) ||
    addressOf(origin, addresses) !== undefined
  );
}

function addressOf({ from, name }: Origin, addresses: NamedUrls): Pointer | undefined {
  const home = packageNameOf(from);
  const last = name.slice(name.lastIndexOf(".") + 1);
  // A name may be given with the namespace that its package declares it in, as `React.Component` is.
  const found =
    addresses.find(
      ([key]) =>
        key.startsWith(`${home}!`) &&
        [name, last].some((each) => key.endsWith(`!${each}`) || key.endsWith(`.${each}`)),
    ) ?? addresses.find(([key]) => key === home || key === `${home}!*`);
  return found && { url: found[1] };
}

/** Gives the names in types the addresses of `--link-name`. One that comes from no package is in `global`. */
export function linkNamedOutside(catalog: Catalog, addresses: NamedUrls): void {
  for (const mention of addresses.length > 0 ? unplacedMentions(catalog) : [])
    Object.assign(mention, addressOf(mention.origin ?? { from: "global", name: mention.text }, addresses));
}

/** The names in types and re-exports that lead to nothing in this project. */
function unplacedMentions(catalog: Catalog): Mention[] {
  return catalog.entities
    .flatMap((entity) => [
      ...reexportsOf(entity).map(({ source }) => source),
      ...(isDeclaration(entity) ? mentionsOf(entity) : []),
    ])
    .filter(({ target }) => target === undefined);
}
