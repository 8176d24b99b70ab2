/**
 * Writes custom-elements.json, the manifest from which editors and Storybook learn of a package's elements.
 * @module
 */
import { Catalog } from "../../model/catalog.ts";
import { mainComments, typeText } from "../../model/entities.ts";
import { membersOf } from "../../model/members.ts";
import type { Declaration, Library, Project, Type } from "../../model/project.ts";
import { plainText } from "../../model/rich-text.ts";
import { statusTag } from "../../model/status.ts";
import type { Comment, Tag } from "../../model/text.ts";
import { groupBy } from "../../support/collections.ts";
import type { OutputFile } from "../doclet.ts";

type Json = Record<string, unknown>;

export default function customElements(project: Project): OutputFile[] {
  const catalog = new Catalog(project);
  const elements = catalog.declarations.filter(({ component }) => component?.framework === "custom-element");
  const manifestOf = (library: Library): Json => ({
    schemaVersion: "1.0.0",
    modules: Array.from(
      groupBy(
        elements.filter((each) => catalog.libraryOf(each) === library),
        ({ place }) => place.file,
      ),
      ([path, declared]) => ({
        kind: "javascript-module",
        path,
        declarations: declared.map((each) => elementOf(each, catalog)),
        exports: declared.flatMap(({ name, component, modifiers, unexported }) => [
          ...(unexported
            ? []
            : [
                {
                  kind: "js",
                  name: modifiers.includes("default") ? "default" : name,
                  declaration: { name, module: path },
                },
              ]),
          {
            kind: "custom-element-definition",
            name: component!.selector,
            declaration: { name, module: path },
          },
        ]),
      }),
    ),
  });
  // A manifest describes one package.
  return project.libraries.map((library) => ({
    path: project.libraries.length > 1 ? `${library.name}/custom-elements.json` : "custom-elements.json",
    content: `${JSON.stringify(manifestOf(library), null, 2)}\n`,
  }));
}

function elementOf(element: Declaration, catalog: Catalog): Json {
  const members = membersOf(element, catalog).flatMap(({ holder, members: all }) =>
    all
      .filter(({ kind }) => kind === "property" || kind === "accessor" || kind === "method")
      .map((member) => ({
        member,
        origin: holder === element ? {} : { inheritedFrom: { name: holder.name, module: holder.place.file } },
      })),
  );
  const tagged = (name: string): Json[] =>
    [element, ...catalog.ancestors(element)]
      .flatMap((each) => each.comment?.tags ?? [])
      .filter((tag) => tag.name === name)
      .map(entryOf);
  const attributes = members.flatMap(({ member, origin }) =>
    member.attribute === undefined
      ? []
      : [
          {
            name: member.attribute,
            ...textOf(member),
            ...valueOf(member),
            fieldName: member.name,
            ...origin,
          },
        ],
  );
  const base = element.heritage.find(({ relation }) => relation === "extends");
  return {
    kind: "class",
    name: element.name,
    customElement: true,
    tagName: element.component!.selector,
    ...textOf(element),
    ...(base && { superclass: { name: typeText(base.type).replace(/<.*/s, "") } }),
    members: members.map(({ member, origin }) => ({ ...memberOf(member), ...origin })),
    attributes: withoutRepeats([...attributes, ...tagged("attr")]),
    events: withoutRepeats(tagged("fires")).map((each) => ({
      type: { text: "Event" },
      ...each,
    })),
    slots: withoutRepeats(tagged("slot")),
    cssParts: withoutRepeats(tagged("csspart")),
    cssProperties: withoutRepeats(tagged("cssprop")),
  };
}

function withoutRepeats(entries: readonly Json[]): Json[] {
  return Array.from(groupBy(entries, ({ name }) => name).values(), ([first]) => first!);
}

function memberOf(member: Declaration): Json {
  const {
    name,
    modifiers,
    signatures: [signature],
    attribute,
    reflects,
  } = member;
  const common = {
    name,
    ...textOf(member),
    privacy: modifiers.find((each) => each === "private" || each === "protected"),
    static: modifiers.includes("static") || undefined,
  };
  if (!signature) return { kind: "field", ...common, ...valueOf(member), attribute, reflects };
  return {
    kind: "method",
    ...common,
    parameters: signature.parameters.map((each) => ({
      name: each.name,
      description: wordsOf(each.comment),
      type: typeOf(each.type),
      default: each.default,
      optional: each.optional,
      rest: each.rest,
    })),
    return: signature.returns && { type: typeOf(signature.returns) },
  };
}

function valueOf({ type, value }: Declaration): Json {
  return { type: typeOf(type), default: value };
}

function typeOf(type: Type | undefined): Json | undefined {
  return type?.length ? { text: typeText(type) } : undefined;
}

function wordsOf(comment: Pick<Comment, "body"> | undefined): string | undefined {
  return plainText(comment?.body ?? []).trim() || undefined;
}

function textOf(declaration: Declaration): Json {
  const deprecation = statusTag(declaration, "deprecated");
  return {
    description: wordsOf(mainComments(declaration)[0]),
    summary: plainText(declaration.summary) || undefined,
    deprecated: deprecation && (wordsOf(deprecation) ?? true),
  };
}

/** A tag's subject is a name, and after a colon its type. */
function entryOf({ name: tag, subject = [], body }: Tag): Json {
  const [name = "", ...type] = plainText(subject).split(": ");
  return {
    name,
    description: wordsOf({ body }),
    ...(type.length > 0 && tag !== "cssprop" && { type: { text: type.join(": ") } }),
  };
}
