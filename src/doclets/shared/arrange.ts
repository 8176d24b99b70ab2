/**
 * What goes where on a page, whatever its format.
 * @module
 */
import { type Catalog, memberKey } from "../../model/catalog.ts";
import { alphabetical, groupBy } from "../../model/collections.ts";
import type { Declaration, Entity, Kind, Type } from "../../model/project.ts";
import { ARRANGING_TAGS, SECTION_TITLES, STATUS_TAGS } from "../../model/tags.ts";
import type { Comment, Tag } from "../../model/text.ts";
import { findTag, isDeclaration, isMember, isType, plainText, statusTag } from "../../model/walk.ts";
import { customTags } from "../../options/custom-tags.ts";
import type { Options } from "../../options/options.ts";

/** The name of each kind and of several, in the order of a page. */
const KINDS: Record<Kind, [one: string, many: string]> = {
  namespace: ["namespace", "Namespaces"],
  class: ["class", "Classes"],
  interface: ["interface", "Interfaces"],
  enum: ["enum", "Enums"],
  "enum-member": ["enum member", "Enum members"],
  constructor: ["constructor", "Constructors"],
  call: ["call signature", "Call signatures"],
  index: ["index signature", "Index signatures"],
  property: ["property", "Properties"],
  accessor: ["accessor", "Accessors"],
  method: ["method", "Methods"],
  function: ["function", "Functions"],
  constant: ["constant", "Constants"],
  variable: ["variable", "Variables"],
  type: ["type alias", "Type aliases"],
};

export function kindName(entity: Entity): string {
  if (!isDeclaration(entity)) return entity.kind === "library" ? "package" : entity.kind;
  return entity.modifiers.includes("ambient") ? "module" : KINDS[entity.kind][0];
}

export function capitalize(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A member's name where it stands alone, as in a heading. */
export function displayName({ kind, name, signatures }: Declaration): string {
  const names = signatures[0]?.parameters.map((parameter) => parameter.name).join(", ");
  if (kind === "index") return `[${names}]`;
  if (kind === "call") return `(${signatures.length > 1 ? "…" : names})`;
  return name;
}

export interface KindGroup {
  /** A word for the ids of the page. */
  key: string;
  /** The name of one of them, and the heading for all. */
  one: string;
  title: string;
  members: Declaration[];
}

/** Declarations by kind, each group in the order given. With `apart`, the types that are not exported come last. */
export function byKind(declarations: readonly Declaration[], apart = true): KindGroup[] {
  const groups = groupBy(declarations, (declaration) =>
    apart && declaration.unexported && isType(declaration) ? "unexported" : declaration.kind,
  );
  return [...Object.entries(KINDS), ["unexported", ["type", "Types that are not exported"]] as const].flatMap(
    ([key, [one, title]]) => {
      const members = groups.get(key as Kind);
      return members ? [{ key, one: capitalize(one), title, members }] : [];
    },
  );
}

/** Declarations by `@category`, alphabetically, with those that have none first. An enum's members keep their order. */
export function byCategory(
  declarations: readonly Declaration[],
): { category: string; members: Declaration[] }[] {
  const sorted =
    declarations[0]?.kind === "enum-member" ? declarations : alphabetical(declarations, ({ name }) => name);
  const groups = groupBy(sorted, (declaration) =>
    capitalize(plainText(findTag(declaration, "category")?.body ?? []).trim()),
  );
  return alphabetical(groups, ([category]) => category).map(([category, members]) => ({ category, members }));
}

/** The words that flag an entity wherever it is listed. */
export function badgesOf(entity: Entity): string[] {
  const tagged = STATUS_TAGS.filter((name) => statusTag(entity, name));
  if (!isDeclaration(entity)) return tagged;
  const marks = (["default", "global"] as const).filter((modifier) => entity.modifiers.includes(modifier));
  return [
    ...tagged,
    ...marks.map((mark) => (mark === "default" ? "default export" : mark)),
    ...(entity.unexported ? ["not exported"] : []),
  ];
}

/** What a type has from its supertypes. */
export interface Inherited {
  /** Members of supertypes that are not exported, which are shown as the type's own. */
  adopted: Declaration[];
  listed: { from: Declaration; members: Declaration[] }[];
  /** The bases that are not documented here, such as a dependency's class. */
  foreign: Type[];
}

export function inheritedBy(type: Declaration, catalog: Catalog): Inherited {
  const inherited: Inherited = { adopted: [], listed: [], foreign: [] };
  const taken = new Set(type.members.map(memberKey));
  // A class has only what its superclasses give it. What it merely implements, it declares itself.
  const gives = (ancestor: Declaration): boolean =>
    type.kind !== "class" ||
    ancestor.kind === "class" ||
    type.modifiers.includes("abstract") ||
    !implementsOnly(type, ancestor, catalog);
  const ancestors = catalog.ancestors(type).filter(gives);
  for (const from of ancestors) {
    const members = from.members.filter(
      (member) => isMember(member) && !taken.has(memberKey(member)) && !member.modifiers.includes("private"),
    );
    for (const member of members) taken.add(memberKey(member));
    if (from.unexported && !type.unexported) inherited.adopted.push(...members);
    else if (members.length > 0) inherited.listed.push({ from, members });
  }
  for (const { relation, type: base } of [type, ...ancestors].flatMap(({ heritage }) => heritage)) {
    const [head] = base;
    if (
      relation === "extends" &&
      typeof head === "object" &&
      head.target === undefined &&
      (head.url ?? head.origin)
    )
      inherited.foreign.push([head]);
  }
  return inherited;
}

/** An interface that is merged into a class gives it members; one in an `implements` clause has had them all declared. */
function implementsOnly(type: Declaration, ancestor: Declaration, catalog: Catalog): boolean {
  const own = new Set(
    [type, ...catalog.ancestors(type).filter(({ kind }) => kind === "class")].flatMap(({ members }) =>
      members.map(memberKey),
    ),
  );
  return ancestor.members.every(
    (member) => own.has(memberKey(member)) || member.modifiers.includes("optional"),
  );
}

/** The tags of a comment that are shown under one heading. */
export interface TagGroup {
  name: string;
  title: string;
  tags: Tag[];
}

/** Javadoc's letters for where a custom tag may stand. */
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
): (comment: Comment | undefined, entity: Entity | undefined) => TagGroup[] {
  const custom = new Map(customTags(options).map((tag) => [tag.name, tag]));
  const order = [...[...SECTION_TITLES.keys()].filter((name) => !custom.has(name)), ...custom.keys()];
  const rank = (name: string): number => (order.includes(name) ? order.indexOf(name) : order.length);
  return (comment, entity) => {
    if (!comment || comment.tags.length === 0) return [];
    const isPlaced = (name: string): boolean =>
      new RegExp(`[a${placeLetter(entity)}]`).test(custom.get(name)?.places ?? "a");
    const shown = comment.tags.filter(
      ({ name }) =>
        !STATUS_TAGS.includes(name) &&
        !ARRANGING_TAGS.includes(name) &&
        (!custom.has(name) || isPlaced(name)),
    );
    return [...groupBy(shown, ({ name }) => name)]
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([name, tags]) => ({
        name,
        tags,
        title:
          custom.get(name)?.heading ??
          (name === "example" && tags.length > 1 ? "Examples" : SECTION_TITLES.get(name)) ??
          capitalize(name),
      }));
  };
}
