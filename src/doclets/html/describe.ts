/**
 * The full text of declarations.
 * @module
 */
import { alphabetical, groupBy } from "../../model/collections.ts";
import { escapeHtml } from "../../model/escape.ts";
import type { Declaration, Entity, Field, Parameter, Signature, TypeParameter } from "../../model/project.ts";
import type { Comment, Tag, Text } from "../../model/text.ts";
import { hasOwnPage, isDeclaration, typeText, unwrapParagraph } from "../../model/walk.ts";
import { badgesOf, displayName, kindName } from "../shared/arrange.ts";
import { type Code, declarationCode, importLine, signatureCode } from "../shared/code.ts";
import { layOut } from "../shared/layout.ts";
import type { Page } from "./page.ts";
import { renderText, type Setting } from "./text.ts";
import type { DetailView, DocView, EntryView, Html, RelationView, SectionView } from "./views.ts";

const MOST_OPEN_FIELDS = 8;
const MOST_OPEN_LINKS = 40;
const MOST_IMPORTS = 3;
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
  setting: Setting,
): DocView | undefined {
  const { entity, typeParameters = [], parameters = [], fields = [] } = described;
  const inner: Setting = { level: setting.level, ...(setting.awayFrom && { awayFrom: setting.awayFrom }) };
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

  const description = comment ? renderText(page, comment.body, setting) : "";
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
  add(
    "property",
    "Properties",
    fields.map((field) => fieldEntry(field, false)),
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

export function codeView(page: Page, code: Code): Html {
  return page.code(layOut(code));
}

export function importsOf(declaration: Declaration): string[] {
  return (declaration.imports ?? []).slice(0, MOST_IMPORTS).map((each) => importLine(declaration, each));
}

export function relation(title: string, links: Html[]): RelationView[] {
  return links.length === 0 ? [] : [{ title, links, folded: links.length > MOST_OPEN_LINKS }];
}

export function linksTo(page: Page, entities: readonly Entity[]): Html[] {
  return alphabetical(entities, (entity) => page.site.catalog.qualifiedName(entity)).map((entity) =>
    page.link(entity),
  );
}

const USE_TITLES = {
  extended: "Extended by",
  held: "Held by",
  accepted: "Accepted by",
  returned: "Returned by",
};

export function usesOf(page: Page, { uses = [] }: Declaration): RelationView[] {
  const byRole = groupBy(uses, ({ role }): string => role);
  return Object.entries(USE_TITLES).flatMap(([role, title]) =>
    relation(title, linksTo(page, page.site.catalog.all(byRole.get(role)?.map(({ by }) => by)))),
  );
}

/** A member in full. `id` is given for one that is shown away from its own page. */
export function detailView(page: Page, declaration: Declaration, level: number, id?: string): DetailView {
  const { catalog, addresses } = page.site;
  const address = addresses.of(declaration);
  const parent = catalog.parent(declaration);
  const owner = declaration.kind === "constructor" && id !== undefined ? page.subject : parent;
  const setting: Setting = { level: level + 1, ...(id !== undefined && { awayFrom: declaration }) };
  const overload = (signature: Signature, index: number): DetailView["overloads"][number] => ({
    id: id === undefined ? address.overloads?.[index] : undefined,
    code: codeView(page, signatureCode(declaration, signature, isDeclaration(owner) ? owner : undefined)),
    doc: docView(page, signature.comment, { entity: declaration, ...signature }, setting),
  });
  const linked = (ids: readonly string[] | undefined): Html[] =>
    catalog.all(ids).map((other) => page.link(other));
  return {
    id: id ?? address.anchor!,
    name: displayName(declaration),
    kind: kindName(declaration),
    badges: badgesOf(declaration),
    source: page.sourceHref(declaration),
    imports: importsOf(declaration),
    code: codeView(page, declarationCode(declaration)),
    overloads: declaration.signatures.map(overload),
    doc: docView(
      page,
      declaration.comment,
      { entity: declaration, typeParameters: declaration.typeParameters, fields: declaration.fields },
      setting,
    ),
    docFirst: declaration.signatures.length > 2 || declaration.signatures.some(({ comment }) => comment),
    relations: [
      ...relation("Specified by", linked(declaration.specifiedBy)),
      ...relation("Overrides", linked(declaration.overrides === undefined ? [] : [declaration.overrides])),
      ...(declaration.uses
        ? usesOf(page, declaration)
        : relation("Extended by", linked(declaration.subtypes))),
    ],
    members: declaration.members
      .filter((member) => !hasOwnPage(member))
      .map((member) =>
        detailView(page, member, Math.min(6, level + 1), id && page.claimLike(member.name, `${id}.`)),
      ),
    level,
  };
}
