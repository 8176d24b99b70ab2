/**
 * Keeps a page from repeating its tables of fields, as the overloads of a method would.
 * @module
 */
import { isDeclaration } from "../../model/entities.ts";
import { cached } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import type { FieldEntry } from "../shared/comment-parts.ts";
import type { Entity } from "../../model/project.ts";
import type { EntryView } from "./views.ts";

/** A shorter list is read sooner than a link to it is followed. */
const FEWEST_LINKED_FIELDS = 4;

/** A dependency's comment has the place of each use, so places are left out. */
function contentOf(fields: readonly FieldEntry[]): string {
  return JSON.stringify(fields, (key, value: unknown) => (key === "place" ? undefined : value));
}

/** The tables of one page. */
export class Tables {
  /** Whether there are so many that a type with a page of its own is only linked. */
  readonly isCrowded: boolean;
  /** By the names of their fields, which tell most tables apart at little cost. */
  readonly #shown = new Map<string, { fields: readonly FieldEntry[]; entry: EntryView }[]>();
  #linked = 0;

  constructor(subject: Entity | undefined) {
    const parameters = (isDeclaration(subject) ? subject.members : []).flatMap(({ signatures }) =>
      signatures.flatMap((each) => each.parameters),
    );
    this.isCrowded = parameters.filter(({ fields }) => fields?.length).length > LIMITS.tablesOnPage;
  }

  /** Gives an entry the views of its fields. If an earlier entry shows the same, it leads there. */
  fill(entry: EntryView, fields: readonly FieldEntry[], viewOf: (field: FieldEntry) => EntryView): EntryView {
    if (fields.length >= FEWEST_LINKED_FIELDS) {
      const alike = cached(this.#shown, fields.map(({ name }) => name).join(), () => []);
      const first = alike.find((other) => contentOf(other.fields) === contentOf(fields))?.entry;
      if (first) {
        first.fieldsId ??= `page-fields-${++this.#linked}`;
        return { ...entry, fields: first.fields, fieldsHref: `#${first.fieldsId}` };
      }
      alike.push({ fields, entry });
    }
    entry.fields = fields.map(viewOf);
    return entry;
  }
}
