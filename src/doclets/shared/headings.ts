import { findTag, isDeclaration } from "../../model/entities.ts";
import type { Entity } from "../../model/project.ts";
import { plainText } from "../../model/rich-text.ts";
import { alphabetical, groupBy } from "../../support/collections.ts";
import { byKind, capitalize } from "./grouping.ts";

/** A name that a module exports. */
interface Exported {
  name: string;
  /** What the name stands for, if the project documents it. */
  target: Entity | undefined;
}

/**
 * Puts each name under its category or else its kind, alphabetically, with the categories first. Names that are all of
 * one kind need no heading, and get an empty one.
 */
export function underHeadings<T extends Exported>(names: readonly T[]): [heading: string, names: T[]][] {
  const declarations = names.map(({ target }) => target).filter(isDeclaration);
  const kindTitles = new Map<string | undefined, string>([
    ["module", "Modules"],
    ...byKind(declarations, false).map(({ key, title }) => [key, title] as const),
    [undefined, "From other packages"],
  ]);
  const groups = groupBy(
    alphabetical(names, ({ name }) => name),
    ({ target }) => categoryOf(target) || kindTitles.get(target?.kind)!,
  );
  // A category that is named like a kind shares that kind's heading.
  const kindOrder = [...kindTitles.values()];
  const sorted = alphabetical(groups, ([heading]) => heading).sort(
    ([a], [b]) => kindOrder.indexOf(a) - kindOrder.indexOf(b),
  );
  return sorted.map(([heading, members]) => [
    sorted.length === 1 && kindOrder.includes(heading) ? "" : heading,
    members,
  ]);
}

function categoryOf(entity: Entity | undefined): string {
  return capitalize(plainText((entity && findTag(entity, "category")?.body) ?? []).trim());
}
