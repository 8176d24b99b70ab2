/**
 * Divides a comment, with the parameters and fields that it describes, into the parts that a page shows.
 * @module
 */
import { typeText } from "../../model/entities.ts";
import type { Entity, Field, Parameter, Type, TypeParameter, Unlisted } from "../../model/project.ts";
import { statusesIn, statusTag, tagIn } from "../../model/status.ts";
import { meaningOfTag } from "../../model/tags.ts";
import type { Comment, Tag, Text } from "../../model/text.ts";
import type { Translate } from "../../support/labels.ts";
import { capitalize } from "../../support/words.ts";
import type { SiteBase } from "./site-base.ts";

/** A parameter's type is in the signature above, so its entry repeats only a short one. */
const LONGEST_REPEATED_TYPE = 40;
const FIELD_SECTIONS = [
  { role: "parameter", tag: "param", title: "Parameters" },
  { role: "value", tag: "value", title: "Values" },
  { role: undefined, tag: "property", title: "Properties" },
  { role: "result", tag: "result", title: "Returned properties" },
  { role: "argument", tag: "argument", title: "Properties of type arguments" },
];

/** A comment, or a note that stands in for one. */
export type CommentText = Omit<Comment, "place">;

/** A comment and the things that are listed with it. They may have comments of their own even when it is absent. */
export interface Described {
  comment?: CommentText | undefined;
  /** The entity that the comment belongs to, which decides whether a custom tag is shown. */
  entity?: Entity | undefined;
  typeParameters?: readonly TypeParameter[];
  parameters?: readonly Parameter[];
  returns?: Type | undefined;
  fields?: readonly Field[] | undefined;
  unlisted?: readonly Unlisted[] | undefined;
}

export interface CommentParts {
  deprecated: Tag | undefined;
  /** The entity that the description was copied from. */
  origin: Entity | undefined;
  body: Text;
  sections: CommentSection[];
}

/** A titled list below the description. It is never empty, and its fields come before its tags. */
export interface CommentSection {
  /** The tag's name, such as `param`. */
  tag: string;
  title: string;
  fields: FieldEntry[];
  tags: Tag[];
}

/** A type parameter, a parameter or a field in a section. */
export interface FieldEntry {
  name: string;
  /** Empty when the type is not shown. */
  type: Type;
  /** Whether to call it optional. A default value already implies that. */
  optional: boolean;
  default: string | undefined;
  comment: CommentText | undefined;
  fields: FieldEntry[];
  /** What those fields are, such as `Properties`. */
  fieldsTitle: string;
}

/** `hasLinks` is for a format whose signatures have no links, so that the list of parameters must give them. */
export function commentParts(
  described: Described,
  { catalog, groupTags, t }: SiteBase,
  hasLinks: (type: Type) => boolean = () => false,
): CommentParts {
  const { comment, entity, typeParameters = [], parameters = [], fields = [] } = described;
  const sections: CommentSection[] = [];
  const add = (tag: string, title: string, entries: FieldEntry[], tags: Tag[] = []): void => {
    const section = sections.find((other) => other.tag === tag);
    if (section) {
      section.fields = section.fields.concat(entries);
      section.tags = section.tags.concat(tags);
    } else if (entries.length + tags.length > 0) sections.push({ tag, title, fields: entries, tags });
  };

  add(
    "typeParam",
    t("Type parameters"),
    typeParameters.filter(isExplained).map((each) => typeParameterEntry(each, t)),
  );
  const isLinked = ({ type }: Parameter): boolean => hasLinks(type);
  const entryOf = (each: Parameter): FieldEntry =>
    parameterEntry(each, LONGEST_REPEATED_TYPE * (isLinked(each) ? 4 : 1), t);
  if (parameters.some((each) => isExplained(each) || isLinked(each)))
    add("param", t("Parameters"), parameters.map(entryOf));
  for (const { role, tag, title } of fields.length > 0 ? FIELD_SECTIONS : [])
    add(
      tag,
      t(title),
      fields.filter((field) => field.role === role).map((each) => fieldEntry(each, t)),
    );
  for (const { name, title, tags } of groupTags(comment, entity)) add(name, title, [], tags);
  return {
    deprecated: tagIn(comment, "deprecated"),
    origin: catalog.get(comment?.inheritedFrom),
    body: [
      ...(comment?.body ?? []),
      ...statusNote(comment, entity, t),
      ...unlistedNote(described.unlisted, t),
    ],
    sections,
  };
}

/** Whether there is anything to show besides the code: a comment, or a list that says more than the code does. */
export function hasText({ comment, typeParameters = [], parameters = [], fields = [] }: Described): boolean {
  return (
    comment !== undefined ||
    fields.length > 0 ||
    typeParameters.some(isExplained) ||
    parameters.some(isExplained)
  );
}

/** Whether a tag's subject is a name, and so is shown in code font. */
export function hasNameAsSubject({ name }: Tag): boolean {
  return name === "yields" || name === "fires" || /^(?:name|dashed)$/.test(meaningOfTag(name)?.subject ?? "");
}

function isExplained({
  comment,
  fields = [],
  unlisted,
}: Pick<Parameter, "comment" | "fields" | "unlisted">): boolean {
  return comment !== undefined || unlisted !== undefined || fields.length > 0;
}

function note(...children: Text): Text {
  return [{ kind: "markup", tag: "p", children: [{ kind: "markup", tag: "em", children }] }];
}

/** Tells the reader what exists and is not on the page. */
function unlistedNote(unlisted: readonly Unlisted[] | undefined, t: Translate): Text {
  const parts = (unlisted ?? []).map(({ count, from }) => {
    if (count === undefined)
      return from ? t("the members of {0}", from) : t("the members of objects that are nested deeper");
    const members = count === 1 ? t("1 member") : t("{0} members", count);
    return from === undefined ? t("{0} without a comment", members) : t("{0} from {1}", members, from);
  });
  return parts.length > 0 ? note(t("Not listed: {0}.", parts.join("; "))) : [];
}

/** The statuses of one overload or field, which no badge of the whole entity shows. */
function statusNote(comment: CommentText | undefined, entity: Entity | undefined, t: Translate): Text {
  const own = statusesIn(comment).filter(
    (name) => name !== "deprecated" && !(entity && statusTag(entity, name)),
  );
  return own.length > 0 ? note(`${capitalize(own.map((name) => t(name)).join(", "))}.`) : [];
}

function variantNote(variants: readonly string[] | undefined, t: Translate): Text {
  if (!variants?.length) return [];
  const names = variants.flatMap((name, index): Text => [
    index > 0 ? ` ${t("or")} ` : "",
    { kind: "markup", tag: "code", children: [name] },
  ]);
  const [before = "", after = ""] = t("Only with {0}.").split("{0}");
  return note(before, ...names, after);
}

function fieldEntry(field: Parameter, t: Translate): FieldEntry {
  const { comment, fields = [] } = field;
  const [title = "", ...others] = FIELD_SECTIONS.filter(({ role }) =>
    fields.some((each) => each.role === role),
  ).map((each) => each.title);
  // In the middle of a heading, only English drops the capital.
  const within = (label: string): string => (t(label) === label ? label.toLowerCase() : t(label));
  const notes = [...variantNote(field.variants, t), ...unlistedNote(field.unlisted, t)];
  return {
    name: field.name,
    type: field.type,
    optional: field.optional === true && field.default === undefined,
    default: field.default,
    comment:
      notes.length > 0 ? { tags: [], ...comment, body: [...(comment?.body ?? []), ...notes] } : comment,
    fields: fields.map((each) => fieldEntry(each, t)),
    fieldsTitle: others.reduce((all, next) => t("{0} and {1}", all, within(next)), t(title)),
  };
}

function parameterEntry(parameter: Parameter, longestType: number, t: Translate): FieldEntry {
  const isShort = typeText(parameter.type).length <= longestType;
  return fieldEntry(isShort ? parameter : { ...parameter, type: [] }, t);
}

function typeParameterEntry({ name, comment, fields = [] }: TypeParameter, t: Translate): FieldEntry {
  return fieldEntry({ name, type: [], fields, ...(comment && { comment }) }, t);
}
