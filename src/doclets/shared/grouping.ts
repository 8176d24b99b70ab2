/**
 * How declarations are named and grouped on a page, whatever its format.
 * @module
 */
import { isDeclaration, isType, mainComments } from "../../model/entities.ts";
import type { Declaration, Entity, Kind } from "../../model/project.ts";
import { plainText } from "../../model/rich-text.ts";
import { isEvent, statusTag } from "../../model/status.ts";
import type { Tag, Text } from "../../model/text.ts";
import type { Options } from "../../options/types.ts";
import { alphabetical, append, groupBy } from "../../support/collections.ts";
import { capitalize } from "../../support/words.ts";

/** The singular name and the plural heading of each kind, in the order in which pages show them. */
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

const GROUPS = [
  ["component", ["component", "Components"]] as const,
  ["prop", ["prop", "Props"]] as const,
  ["emitted", ["event", "Events"]] as const,
  ["slot", ["slot", "Slots"]] as const,
  ...Object.entries(KINDS),
  ["event", ["event", "Events"]] as const,
  ["unexported", ["type", "Types that are not exported"]] as const,
];

export function kindName(entity: Entity): string {
  if (!isDeclaration(entity)) return entity.kind === "library" ? "package" : entity.kind;
  if (entity.component) return "component";
  if (entity.role) return entity.role;
  if (groupOf(entity) === "event") return "event";
  return entity.modifiers.includes("ambient") ? "module" : KINDS[entity.kind][0];
}

/** An event is a property in the model, but users listen to it and do not read it. */
export function groupOf(declaration: Declaration): string {
  if (declaration.component) return "component";
  if (declaration.role) return declaration.role === "event" ? "emitted" : declaration.role;
  return declaration.kind === "property" && isEvent(declaration) ? "event" : declaration.kind;
}

/** A member's name where it stands alone, as in a heading. */
export function displayName({ kind, name, signatures }: Declaration): string {
  if (kind !== "index" && kind !== "call") return name;
  const names = signatures[0]?.parameters.map((parameter) => parameter.name).join(", ");
  return kind === "index" ? `[${names}]` : `(${signatures.length > 1 ? "…" : names})`;
}

export interface KindGroup {
  /** Names the group in the ids of a page, as in `section-method`. */
  key: string;
  /** The kind's name in the singular, such as `Method`. The title is the plural. */
  one: string;
  title: string;
  members: Declaration[];
}

/**
 * Groups declarations by kind, keeping their order. With `separateUnexported`, the types that are not exported form a
 * last group.
 */
export function byKind(declarations: readonly Declaration[], separateUnexported = true): KindGroup[] {
  const groups = groupBy(declarations, (declaration) =>
    separateUnexported && declaration.unexported && isType(declaration) ? "unexported" : groupOf(declaration),
  );
  return GROUPS.filter(([key]) => groups.has(key as Kind)).map(([key, [one, title]]) => ({
    key,
    one: capitalize(one),
    title,
    members: groups.get(key as Kind)!,
  }));
}

/**
 * Declarations by `@category`, with those that have none first. Within one they are in alphabetical order: a type's own,
 * then those that it gets from elsewhere, and last the deprecated ones. An enum's members keep their order, and so do all
 * with `--member-order source`.
 */
export function byCategory(
  declarations: readonly Declaration[],
  { categoryOrder = [], memberOrder }: Pick<Options, "categoryOrder" | "memberOrder">,
  isInherited: (declaration: Declaration) => boolean = () => false,
): { category: string; members: Declaration[] }[] {
  const isAsWritten = memberOrder === "source";
  const rank = (each: Declaration): number =>
    (!isAsWritten && statusTag(each, "deprecated") ? 2 : 0) +
    Number(each.derived === true || isInherited(each));
  const ranked = groupBy(isAsWritten ? declarations : alphabetical(declarations, ({ name }) => name), rank);
  const sorted =
    declarations[0]?.kind === "enum-member"
      ? declarations
      : [0, 1, 2, 3].flatMap((each) => ranked.get(each) ?? []);
  const groups = new Map<string, Declaration[]>();
  for (const declaration of sorted) {
    const categories = categoriesOf(declaration);
    for (const category of categories.length > 0 ? categories : [""]) append(groups, category, declaration);
  }
  // What has no category needs a heading too, unless it comes first.
  return inCategoryOrder([...groups.keys()], categoryOrder).map((category, index) => ({
    category: category || (index > 0 ? UNCATEGORIZED : ""),
    members: groups.get(category)!,
  }));
}

const UNCATEGORIZED = "Other";

export function categoriesOf(entity: Entity): string[] {
  const categories: string[] = [];
  for (const { tags } of mainComments(entity)) {
    for (const { name, body } of tags) {
      const category = name === "category" ? capitalize(plainText(body).trim()) : "";
      if (category !== "" && !categories.includes(category)) categories.push(category);
    }
  }
  return categories;
}

/** Sorts categories by `--category-order`, and else alphabetically. Those that it does not name go at its `*`, or last. */
export function inCategoryOrder(categories: readonly string[], order: readonly string[]): string[] {
  const places = order.map(capitalize);
  const rest = places.includes("*") ? places.indexOf("*") : places.length;
  const placeOf = (category: string): number =>
    places.includes(category || UNCATEGORIZED) ? places.indexOf(category || UNCATEGORIZED) : rest;
  return alphabetical(categories, (category) => category).sort((a, b) => placeOf(a) - placeOf(b));
}

/** TypeDoc's names for the groups that have another heading here. */
const TYPEDOC_GROUPS = new Map([
  ["Constants", ["Variables"]],
  ["Enums", ["Enumerations"]],
  ["Enum members", ["Enumeration Members"]],
  ["Type aliases", ["Type Aliases"]],
]);

/** What `@categoryDescription` or `@groupDescription` in an entity's comment says of a heading. */
export function describedHeading(entity: Entity | undefined, heading: string): Text {
  const names = [heading, ...(TYPEDOC_GROUPS.get(heading) ?? [])];
  const isAbout = ({ name, subject = [] }: Tag): boolean =>
    name === "categoryDescription" && names.includes(capitalize(plainText(subject)));
  return entity?.comment?.tags.find(isAbout)?.body ?? [];
}

/** Declarations of one kind in the order of their summary tables. */
export function inTableOrder(declarations: readonly Declaration[], options: Options): Declaration[] {
  return [...new Set(byCategory(declarations, options).flatMap(({ members }) => members))];
}
