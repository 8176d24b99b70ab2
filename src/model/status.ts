/**
 * A status, such as `@deprecated`, belongs to the form that it is written on: an overload, or half of an accessor. A
 * declaration has it when all of its forms do.
 * @module
 */
import { isDeclaration, mainComments } from "./entities.ts";
import type { Entity } from "./project.ts";
import { tagsWhere } from "./tags.ts";
import type { Comment, Tag } from "./text.ts";

/** The first tag of that name in any of the entity's main comments. */
export function findTag(entity: Entity, name: string): Tag | undefined {
  let tag = tagIn(entity.comment, name);
  if (isDeclaration(entity)) for (const { comment } of entity.signatures) tag ??= tagIn(comment, name);
  return tag;
}

/** The tag of that name, if it holds for the whole entity. */
export function statusTag(entity: Entity, name: string): Tag | undefined {
  const own = tagIn(entity.comment, name);
  if (!isDeclaration(entity)) return own;
  if (own) return entity.setter?.comment && !tagIn(entity.setter.comment, name) ? undefined : own;
  const first = tagIn(entity.signatures[0]?.comment, name);
  return first && entity.signatures.every(({ comment }) => tagIn(comment, name)) ? first : undefined;
}

const STATUSES = tagsWhere(({ role }) => role === "status");

/** The statuses and custom badges that one comment states, in the order in which they are shown. */
export function statusesIn(comment: Pick<Comment, "tags"> | undefined): string[] {
  const names = comment?.tags.filter(isStatus).map(({ name }) => name);
  return names?.length ? [...new Set([...STATUSES.filter((name) => names.includes(name)), ...names])] : [];
}

function isStatus({ name, badge }: Tag): boolean {
  return badge === true || STATUSES.includes(name);
}

/** Those that hold for the whole entity. */
export function statusesOf(entity: Entity): string[] {
  const comments = mainComments(entity);
  if (!comments.some(({ tags }) => tags.some(isStatus))) return [];
  const all = comments.length > 1 ? { tags: comments.flatMap(({ tags }) => tags) } : comments[0];
  return statusesIn(all).filter((name) => statusTag(entity, name));
}

/** Whether one form, field or export is deprecated by its own comment. */
export function isDeprecated({ comment }: { comment?: Pick<Comment, "tags"> | undefined }): boolean {
  return tagIn(comment, "deprecated") !== undefined;
}

export function isEvent(entity: Entity): boolean {
  return findTag(entity, "event") !== undefined;
}

export function tagIn(comment: Pick<Comment, "tags"> | undefined, name: string): Tag | undefined {
  if (comment) for (const tag of comment.tags) if (tag.name === name) return tag;
  return undefined;
}
