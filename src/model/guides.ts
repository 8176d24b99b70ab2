/**
 * How guides nest.
 * @module
 */
import { groupBy } from "../support/collections.ts";
import type { Guide } from "./project.ts";

/** A guide, a folder of guides, or a folder with the guide that introduces it. */
export interface GuideBranch {
  /** The last name of its path. */
  name: string;
  guide: Guide | undefined;
  children: GuideBranch[];
}

/** The names of the file that introduces its folder. */
export function isIndexName(name: string): boolean {
  return /^(?:index|readme)$/i.test(name);
}

/** Nests guides as their folders are, and keeps their order. `setup/index`, or else `setup`, leads the folder `setup`. */
export function guideTree(guides: readonly Guide[], depth = 0): GuideBranch[] {
  const namesOf = ({ path }: Guide): string[] => path.split("/").slice(depth);
  return [...groupBy(guides, (guide) => namesOf(guide)[0]!)].flatMap(([name, members]) => {
    const files = members.filter((guide) => namesOf(guide).length === 1);
    const below = members.filter((guide) => namesOf(guide).length > 1);
    const index = below.find((guide) => isIndexName(namesOf(guide).slice(1).join("/")));
    const lead = index ?? files.shift();
    const children = guideTree(
      below.filter((guide) => guide !== index),
      depth + 1,
    );
    return [...files.map((guide) => ({ name, guide, children: [] })), { name, guide: lead, children }];
  });
}
