import { isDeclaration } from "../../model/entities.ts";
import type { Entity } from "../../model/project.ts";
import { alphabetical, append } from "../../support/collections.ts";
import { byKind, categoriesOf, groupOf, inCategoryOrder } from "./grouping.ts";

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
export function underHeadings<T extends Exported>(
  names: readonly T[],
  order: readonly string[] = [],
): [heading: string, names: T[]][] {
  const declarations = names.map(({ target }) => target).filter(isDeclaration);
  const kindTitles = new Map<string | undefined, string>([
    ["module", "Modules"],
    ...byKind(declarations, false).map(({ key, title }) => [key, title] as const),
    [undefined, "From other packages"],
  ]);
  const groups = new Map<string, T[]>();
  for (const each of alphabetical(names, ({ name }) => name)) {
    const categories = each.target ? categoriesOf(each.target) : [];
    for (const heading of categories.length > 0
      ? categories
      : [kindTitles.get(isDeclaration(each.target) ? groupOf(each.target) : each.target?.kind)!])
      append(groups, heading, each);
  }
  // A category that is named like a kind shares that kind's heading.
  const kindOrder = [...kindTitles.values()];
  const sorted = inCategoryOrder([...groups.keys()], order).sort(
    (a, b) => kindOrder.indexOf(a) - kindOrder.indexOf(b),
  );
  return sorted.map((heading) => [
    sorted.length === 1 && kindOrder.includes(heading) ? "" : heading,
    groups.get(heading)!,
  ]);
}
