import type { Catalog } from "../model/catalog.ts";
import { firstBlock, firstSentence } from "../model/first-sentence.ts";
import type { Comment } from "../model/text.ts";
import { findTag, mainComments } from "../model/walk.ts";

/** Gives each entity its first sentence. A library keeps the description from its package.json. */
export function summarize(catalog: Catalog): void {
  const isCurrent = ({ tags }: Comment): boolean => !tags.some(({ name }) => name === "deprecated");
  for (const entity of catalog.entities) {
    if (entity.kind === "library" && entity.summary.length > 0) continue;
    const written = findTag(entity, "summary");
    const described = mainComments(entity).filter(({ body }) => body.length > 0);
    const comment = entity.comment?.body.length
      ? entity.comment
      : (described.find(isCurrent) ?? described[0]);
    entity.summary = written ? firstBlock(written.body) : firstSentence(comment?.body ?? []);
  }
}
