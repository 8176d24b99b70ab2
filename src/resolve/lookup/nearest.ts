import { posix } from "node:path";
import type { Catalog } from "../../model/catalog.ts";
import { isDeclaration } from "../../model/entities.ts";
import type { Entity } from "../../model/project.ts";
import type { Reference } from "../../model/reference.ts";
import { groupBy } from "../../support/collections.ts";
import { pathDistance, withoutExtension } from "../../support/paths.ts";

/** Narrows down what a reference could mean. If more than one is left, they are a true tie. */
export function nearest(
  catalog: Catalog,
  candidates: readonly Entity[],
  reference: Reference,
  from: Entity | undefined,
): Entity[] {
  if (candidates.length < 2) return [...candidates];
  const here = from ? catalog.lineage(from) : [];
  const selector = reference.steps.at(-1)?.selector;
  const folderOf = (lineage: readonly Entity[]): string =>
    `root/${lineage.find((entity) => entity.kind === "package")?.path ?? ""}`.replace(/\/$/, "");
  const stemOf = (entity: Entity): string =>
    isDeclaration(entity) ? posix.basename(withoutExtension(catalog.moduleOf(entity).path)) : "";

  // Each is a cost, and the earlier ones count first.
  const costs: ((entity: Entity) => number | boolean)[] = [
    ({ kind }) => kind !== selector && !(kind === "constant" && selector === "variable"),
    (entity) =>
      reference.parameters !== undefined && !(isDeclaration(entity) && entity.signatures.length > 0),
    (entity) => catalog.libraryOf(entity) !== here[0],
    (entity) => !catalog.lineage(entity).some((above) => above.kind === "module" && here.includes(above)),
    (entity) => isDeclaration(entity) && entity.unexported === true,
    (entity) => isDeclaration(catalog.parent(entity)),
    (entity) => pathDistance(folderOf(catalog.lineage(entity)), folderOf(here)),
    (entity) => entity.kind !== "package" && stemOf(entity) !== entity.name,
  ];
  let left = [...candidates];
  for (const cost of costs) {
    const byCost = groupBy(left, (entity) => Number(cost(entity)));
    left = byCost.get(Math.min(...byCost.keys()))!;
  }
  // A type and a value that share a name in one module count as one candidate, and so are no tie.
  const homeOf = (entity: Entity): unknown =>
    isDeclaration(entity)
      ? `${catalog.moduleOf(entity).id} ${catalog.qualifiedName(catalog.parent(entity)!)}`
      : catalog.parent(entity);
  return [...groupBy(left, homeOf).values()].map(([entity]) => entity!);
}
