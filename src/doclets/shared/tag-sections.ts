/**
 * Which tags of a comment are shown, in what order and under what headings.
 * @module
 */
import { isDeclaration, isMember } from "../../model/entities.ts";
import type { Entity } from "../../model/project.ts";
import { hasRole, meaningOfTag, tagsWhere } from "../../model/tags.ts";
import type { Comment, Tag } from "../../model/text.ts";
import { customTags } from "../../options/custom-tags.ts";
import type { Options } from "../../options/types.ts";
import type { Translate } from "../../support/labels.ts";
import { groupBy } from "../../support/collections.ts";
import { capitalize } from "../../support/words.ts";

/** The tags of a comment that are shown under one heading. */
export interface TagGroup {
  name: string;
  title: string;
  tags: Tag[];
}

/**
 * The letter by which javadoc's `-tag` names this kind of place: overview, package, constructor, method, field or
 * type.
 */
function placeLetter(entity: Entity | undefined): string {
  if (!entity || entity.kind === "library") return "o";
  if (!isDeclaration(entity)) return "p";
  if (entity.kind === "constructor") return "c";
  if (entity.signatures.length > 0) return "m";
  return isMember(entity) || entity.kind === "constant" || entity.kind === "variable" ? "f" : "t";
}

/** Groups tags in a fixed order: the standard ones, those that `-tag` declares, and then any others. */
export function tagGrouper(
  options: Options,
  t: Translate,
): (comment: Pick<Comment, "tags"> | undefined, entity: Entity | undefined) => TagGroup[] {
  const custom = new Map(customTags(options).map((tag) => [tag.name, tag]));
  const order = [...tagsWhere(({ title }) => title).filter((name) => !custom.has(name)), ...custom.keys()];
  const rank = (name: string): number => (order.includes(name) ? order.indexOf(name) : order.length);
  return (comment, entity) => {
    if (!comment || comment.tags.length === 0) return [];
    const isPlaced = (name: string): boolean =>
      new RegExp(`[a${placeLetter(entity)}]`).test(custom.get(name)?.places ?? "a");
    const shown = comment.tags.filter(
      ({ name, badge }) =>
        !badge && !hasRole(name, "status", "arranging") && (!custom.has(name) || isPlaced(name)),
    );
    return [...groupBy(shown, ({ name }) => name)]
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([name, tags]) => ({
        name,
        tags,
        title:
          custom.get(name)?.heading ??
          t(
            name === "example" && tags.length > 1
              ? "Examples"
              : (meaningOfTag(name)?.title ?? capitalize(name)),
          ),
      }));
  };
}
