import type { Catalog } from "../model/catalog.ts";
import { mainComments } from "../model/entities.ts";
import { firstBlock, firstSentence } from "../model/first-sentence.ts";
import { findTag, isDeprecated } from "../model/status.ts";

/** Gives each entity its first sentence. A library keeps the description from its package.json. */
export function summarize(catalog: Catalog): void {
  for (const entity of catalog.entities) {
    // A description is plain text. A stored summary with links is made again, since a merge may resolve more of them.
    const isPlain = entity.summary.length > 0 && entity.summary.every((node) => typeof node === "string");
    if (entity.kind === "library" && isPlain) continue;
    const written = findTag(entity, "summary");
    const described = mainComments(entity).filter(({ body }) => body.length > 0);
    const comment = entity.comment?.body.length
      ? entity.comment
      : (described.find((each) => !isDeprecated({ comment: each })) ?? described[0]);
    entity.summary = written ? firstBlock(written.body) : firstSentence(comment?.body ?? []);
  }
}
