/**
 * Limits on how many members and fields are listed. Whatever a limit leaves out is recorded, and the page says so.
 * @module
 */
import type { Unlisted } from "./project.ts";
import { LIMITS } from "../support/limits.ts";
import type { Catalog } from "./catalog.ts";
import type { Declaration } from "./project.ts";

/** Leaves out the properties without a comment if there are more than the limit, as in a table of data. */
export function withinLimit<T>(
  items: T[],
  isDescribed: (item: T) => boolean,
): { listed: T[]; unlisted: Unlisted[] } {
  const described = items.length > LIMITS.fields ? items.filter(isDescribed) : items;
  const count = items.length - described.length;
  return count > LIMITS.fields
    ? { listed: described, unlisted: [{ count }] }
    : { listed: items, unlisted: [] };
}

/** Records on a declaration or a parameter what it does not list. */
export function noteUnlisted(holder: { unlisted?: Unlisted[] }, unlisted: readonly Unlisted[]): void {
  for (const each of unlisted) {
    // The variants of a union, and the bases of a type, mostly take the same properties from a package.
    const known = holder.unlisted?.find(
      ({ from, count }) => from === each.from && (from ?? !count === !each.count),
    );
    if (!known) (holder.unlisted ??= []).push({ ...each });
    else if (each.count) known.count = Math.max(known.count ?? 0, each.count);
  }
}

/** What a type and its supertypes do not list. The limit on how many supertypes are followed counts too. */
export function unlistedIn(type: Declaration, catalog: Catalog): Unlisted[] {
  const holders = [type, ...catalog.ancestors(type)];
  const all: { unlisted?: Unlisted[] } = {};
  noteUnlisted(
    all,
    holders.flatMap(({ unlisted = [] }) => unlisted),
  );
  const beyond =
    holders.length > LIMITS.ancestors ? holders.flatMap(({ supertypes }) => catalog.all(supertypes)) : [];
  const unfollowed = [...new Set(beyond)].filter((supertype) => !holders.includes(supertype));
  return [...(all.unlisted ?? []), ...unfollowed.map(({ name }) => ({ from: name }))];
}
