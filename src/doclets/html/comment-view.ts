/**
 * Turns a comment, with the parameters and fields that it describes, into the data of the `doc` template.
 * @module
 */
import { unwrapParagraph } from "../../model/rich-text.ts";
import { isDeprecated } from "../../model/status.ts";
import type { Tag, Text } from "../../model/text.ts";
import { escapeHtml } from "../../support/html.ts";
import {
  commentParts,
  hasNameAsSubject,
  type CommentText,
  type Described,
  type FieldEntry,
} from "../shared/comment-parts.ts";
import { withoutRepeatedFields } from "../shared/declaration-parts.ts";
import type { Page } from "./page.ts";
import { renderText, type TextOptions } from "./text.ts";
import type { DocView, EntryView, Html } from "./views.ts";

const MOST_OPEN_FIELDS = 8;

export function docView(page: Page, described: Described, options: TextOptions): DocView | undefined {
  const inner: TextOptions = {
    level: options.level,
    ...(options.awayFrom && { awayFrom: options.awayFrom }),
  };
  // The props or options of what a page is about are what its reader came for.
  const isMain = described.entity !== undefined && described.entity === page.subject;
  const text = (body: Text): Html => renderText(page, unwrapParagraph(body), inner);

  const tagEntry = (tag: Tag): EntryView => {
    const head = tag.subject ? renderText(page, tag.subject, inner) : "";
    return {
      name: head && hasNameAsSubject(tag) ? `<code>${head}</code>` : head,
      type: "",
      optional: false,
      default: "",
      body: text(tag.body),
      fields: [],
      fieldsTitle: "",
      folded: false,
      tabular: false,
    };
  };
  const fieldEntry = (field: FieldEntry, isParameter: boolean): EntryView =>
    page.tables.fill(headOf(field, isParameter), field.fields, (each) => fieldEntry(each, false));
  const headOf = (field: FieldEntry, isParameter: boolean): EntryView => ({
    name: `<code>${escapeHtml(field.name)}</code>`,
    type: page.code(field.type),
    optional: field.optional,
    default: field.default ?? "",
    body: field.comment ? fieldText(field.comment) : "",
    fields: [],
    fieldsTitle: field.fieldsTitle,
    folded: field.fields.length > (isMain && isParameter ? Infinity : MOST_OPEN_FIELDS),
    isDeprecated:
      isDeprecated(field) && !described.parameters?.some(({ name }) => isParameter && name === field.name),
    tabular: isParameter && field.fields.length > 1 && field.fields.some(({ comment }) => comment),
  });
  const fieldText = (own: CommentText): Html => {
    const { deprecated, body: description, sections } = commentParts({ comment: own }, page.site);
    const notes = [
      ...(deprecated ? [{ title: page.site.t("Deprecated"), tags: [deprecated] }] : []),
      ...sections,
    ];
    if (notes.length === 0) return text(description);
    const labelled = notes.flatMap(({ title, tags }) =>
      tags
        .map(tagEntry)
        .map(({ name, body }) => `<div class="note"><b>${escapeHtml(title)}</b> ${name} ${body}</div>`),
    );
    return renderText(page, description, inner) + labelled.join("");
  };

  const { deprecated, origin, body, sections } = commentParts(
    page.tables.isCrowded ? withoutRepeatedFields(described, page.site) : described,
    page.site,
  );
  const description = renderText(page, body, options);
  if (description === "" && sections.length === 0 && !deprecated) return undefined;
  return {
    deprecated: deprecated && { reason: text(deprecated.body) },
    inheritedFrom: origin ? page.link(origin) : "",
    description,
    sections: sections.map(({ tag, title, fields, tags }) => ({
      tag,
      title,
      entries: [...fields.map((field) => fieldEntry(field, true)), ...tags.map(tagEntry)],
    })),
  };
}
