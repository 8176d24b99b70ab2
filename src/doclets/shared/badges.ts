/**
 * The words that flag an entity on a page.
 * @module
 */
import type { Catalog } from "../../model/catalog.ts";
import { isDeclaration, isMember } from "../../model/entities.ts";
import type { Declaration, Entity } from "../../model/project.ts";
import { findTag, statusesOf, statusTag } from "../../model/status.ts";
import { meaningOfTag } from "../../model/tags.ts";
import type { Options } from "../../options/types.ts";

/** The words that flag an entity wherever it is listed. */
export function badgesOf(entity: Entity): string[] {
  const badges = statusesOf(entity);
  if (!isDeclaration(entity)) return badges;
  if (entity.modifiers.includes("default")) badges.push("default export");
  if (entity.required) badges.push("required");
  if (entity.reflects) badges.push(entity.attribute === undefined ? "bindable" : "reflected");
  if (entity.modifiers.includes("global")) badges.push("global");
  if (entity.unexported) badges.push("not exported");
  if (entity.dependency && !isMember(entity)) badges.push(`from ${entity.dependency}`);
  if (entity.novelty) badges.push(entity.novelty);
  if (entity.since && !findTag(entity, "since")) badges.push(`since ${entity.since}`);
  return badges;
}

/** The badges under a page's title. A reader there does not see that the namespace around it is unstable. */
export function titleBadgesOf(subject: Entity, catalog: Catalog): string[] {
  const around = catalog.lineage(subject).filter(isDeclaration).flatMap(statusesOf);
  return [...new Set([...badgesOf(subject), ...around.filter((name) => meaningOfTag(name)?.unstable)])];
}

/** The keywords that tell a member from its neighbours in a summary. */
export function keywordsOf({ modifiers }: Declaration): string[] {
  return (["private", "protected", "static", "abstract"] as const).filter((word) => modifiers.includes(word));
}

/** The words by which a reader can hide an entity. */
export function hidingMarksOf(entity: Entity, options: Options): string[] {
  const marks = isDeclaration(entity) && entity.modifiers.includes("protected") ? ["protected"] : [];
  if (statusTag(entity, "deprecated")) marks.push("deprecated");
  for (const { name, mark } of readerFilters(options))
    if (mark !== name && statusTag(entity, name)) marks.push(mark);
  return marks;
}

/** The choices of `--reader-filter`. The `mark` of a tag has a prefix, so that it is none of the page's own attributes. */
export function readerFilters({
  readerFilter = [],
}: Options): { name: string; mark: string; isOff: boolean }[] {
  return readerFilter.map((written) => {
    const [name = "", off] = written.replace(/^@/, "").split(":");
    const isBuiltIn = /^(?:inherited|protected|deprecated)$/.test(name);
    return { name, mark: isBuiltIn ? name : `is-${name.toLowerCase()}`, isOff: off !== undefined };
  });
}
