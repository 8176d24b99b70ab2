/**
 * A comment, with the parameters and fields that it describes.
 * @module
 */
import { typeText } from "../../model/entities.ts";
import type { Entity, Field, Parameter, TypeParameter } from "../../model/project.ts";
import { unwrapParagraph } from "../../model/rich-text.ts";
import type { Comment, Tag, Text } from "../../model/text.ts";
import { escapeHtml } from "../../support/html.ts";
import { fieldSections } from "../shared/tag-sections.ts";
import type { Page } from "./page.ts";
import { renderText, type TextOptions } from "./text.ts";
import type { DocView, EntryView, Html, SectionView } from "./views.ts";

const MOST_OPEN_FIELDS = 8;
/** A parameter's type is in the signature above, so its entry repeats only a short one. */
const LONGEST_REPEATED_TYPE = 40;

/** What a comment describes besides its own text. */
interface Described {
  entity: Entity | undefined;
  typeParameters?: readonly TypeParameter[];
  parameters?: readonly Parameter[];
  fields?: readonly Field[] | undefined;
}

export function docView(
  page: Page,
  comment: Comment | undefined,
  described: Described,
  options: TextOptions,
): DocView | undefined {
  const { entity, typeParameters = [], parameters = [], fields = [] } = described;
  const inner: TextOptions = {
    level: options.level,
    ...(options.awayFrom && { awayFrom: options.awayFrom }),
  };
  const text = (body: Text): Html => renderText(page, unwrapParagraph(body), inner);
  const entry = (name: Html, body: Html): EntryView => ({
    name,
    type: "",
    optional: false,
    default: "",
    body,
    fields: [],
    folded: false,
  });

  const tagEntry = ({ name, subject, body }: Tag): EntryView => {
    const isName = name === "param" || name === "typeParam" || name === "property" || name === "yields";
    const head = subject ? renderText(page, subject, inner) : "";
    return entry(isName && head ? `<code>${head}</code>` : head, text(body));
  };
  const fieldEntry = (field: Parameter, isParameter: boolean): EntryView => ({
    name: `<code>${escapeHtml(field.name)}</code>`,
    type: !isParameter || typeText(field.type).length <= LONGEST_REPEATED_TYPE ? page.code(field.type) : "",
    optional: field.optional === true && field.default === undefined,
    default: field.default ?? "",
    body: field.comment ? fieldText(field.comment) : "",
    fields: (field.fields ?? []).map((each) => fieldEntry(each, false)),
    folded: (field.fields?.length ?? 0) > MOST_OPEN_FIELDS,
  });
  const fieldText = (own: Comment): Html => {
    const deprecated = own.tags.find(({ name }) => name === "deprecated");
    const notes = [
      ...(deprecated ? [{ title: "Deprecated", tags: [deprecated] }] : []),
      ...page.site.groupTags(own, undefined),
    ];
    if (notes.length === 0) return text(own.body);
    const labelled = notes.flatMap(({ title, tags }) =>
      tags
        .map(tagEntry)
        .map(({ name, body }) => `<div class="note"><b>${escapeHtml(title)}</b> ${name} ${body}</div>`),
    );
    return renderText(page, own.body, inner) + labelled.join("");
  };

  const description = comment ? renderText(page, comment.body, options) : "";
  const sections: SectionView[] = [];
  const add = (tag: string, title: string, entries: EntryView[]): void => {
    const section = sections.find((other) => other.tag === tag);
    if (section) section.entries.push(...entries);
    else if (entries.length > 0) sections.push({ tag, title, entries });
  };
  add(
    "typeParam",
    "Type parameters",
    typeParameters.flatMap(({ name, comment: own }) =>
      own ? [entry(`<code>${escapeHtml(name)}</code>`, fieldText(own))] : [],
    ),
  );
  if (parameters.some((parameter) => parameter.comment ?? parameter.fields?.length))
    add(
      "param",
      "Parameters",
      parameters.map((parameter) => fieldEntry(parameter, true)),
    );
  for (const { tag, title, fields: listed } of fieldSections(fields))
    add(
      tag,
      title,
      listed.map((field) => fieldEntry(field, false)),
    );
  for (const { name, title, tags } of page.site.groupTags(comment, entity))
    add(name, title, tags.map(tagEntry));

  const deprecated = comment?.tags.find(({ name }) => name === "deprecated");
  const origin = page.site.catalog.get(comment?.inheritedFrom);
  if (description === "" && sections.length === 0 && !deprecated) return undefined;
  return {
    deprecated: deprecated && { reason: text(deprecated.body) },
    inheritedFrom: origin ? page.link(origin) : "",
    description,
    sections,
  };
}
