/**
 * What each block tag means. Every stage asks this table, and none keeps a list of its own.
 * @module
 */

/** Who may see a thing, from the widest to the narrowest. */
const AUDIENCES = ["public", "protected", "package", "private", "never"] as const;
export type Audience = (typeof AUDIENCES)[number];

export interface TagMeaning {
  /**
   * - A `section` has a title on the page, and a `status` is a badge.
   * - An `arranging` tag tells doclets where a thing goes, and a `directive` instructs the resolver.
   * - A `silent` tag shapes the declaration and prints nothing. So does a `tool`'s, which may have arguments.
   * - The text of a `dropped` tag is not meant for users of the API.
   */
  role: "section" | "status" | "arranging" | "directive" | "silent" | "tool" | "dropped";
  /** Its other spellings. */
  also?: string;
  title?: string;
  /** Set if a `{type}` may follow it. */
  typed?: true;
  /** What follows it: a parameter's `name`, a name that is `restated` from the code, a `dashed` one, or a whole `line`. */
  subject?: "name" | "restated" | "dashed" | "line";
  audience?: Audience;
  /** The part of a comment that it belongs to, which decides in `lending.ts` who else gets it. */
  part?: "contract" | "default" | "illustration" | "category" | "deprecation";
  /** Set if what has it may break in any release. */
  unstable?: true;
}

const section = (title: string, more?: Partial<TagMeaning>): TagMeaning => ({
  role: "section",
  title,
  ...more,
});
const silent = (more?: Partial<TagMeaning>): TagMeaning => ({ role: "silent", ...more });
const naming = (more?: Partial<TagMeaning>): TagMeaning => silent({ subject: "restated", ...more });
const each = (names: string, meaning: TagMeaning): Record<string, TagMeaning> =>
  Object.fromEntries(names.split(" ").map((name) => [name, meaning]));
const typed = true;

/** Sections and badges are shown in this order. */
const TAGS: ReadonlyMap<string, TagMeaning> = new Map(
  Object.entries<TagMeaning>({
    typeParam: section("Type parameters", {
      also: "template typeparam",
      typed,
      subject: "name",
      part: "contract",
    }),
    param: section("Parameters", { also: "arg argument", typed, subject: "name", part: "contract" }),
    property: section("Properties", { also: "prop", typed, subject: "name" }),
    returns: section("Returns", { also: "return", typed, part: "contract" }),
    yields: section("Yields", { also: "yield", typed, part: "contract" }),
    throws: section("Throws", { also: "exception throw", typed, part: "contract" }),
    default: section("Default", { also: "defaultValue defaultvalue", part: "default" }),
    fires: section("Fires", { also: "emits", typed }),
    listens: section("Listens"),
    attr: section("Attributes", { also: "attribute", typed, subject: "dashed" }),
    slot: section("Slots", { subject: "dashed" }),
    csspart: section("CSS parts", { subject: "dashed" }),
    cssprop: section("CSS properties", { also: "cssproperty", typed, subject: "dashed" }),
    cssstate: section("CSS states", { subject: "dashed" }),
    requires: section("Requires"),
    example: section("Example", { part: "illustration" }),
    since: section("Since"),
    version: section("Version"),
    author: section("Author"),
    todo: section("To do"),
    tutorial: section("Tutorials"),
    see: section("See also", { also: "link", part: "illustration" }),

    deprecated: { role: "status", part: "deprecation" },
    ...each("alpha beta experimental", { role: "status", unstable: true }),
    internal: { role: "status", audience: "private" },
    ...each("sealed virtual", { role: "status" }),
    event: { role: "status", also: "eventProperty", typed, subject: "restated" },
    mixin: { role: "status", subject: "restated" },

    summary: { role: "arranging", part: "illustration" },
    category: { role: "arranging", also: "group", part: "category" },
    categoryDescription: { role: "arranging", also: "groupDescription", subject: "line" },
    ...each("expand inline", { role: "directive" }),
    ...each("label document", { role: "directive", subject: "line" }),

    public: silent({ audience: "public" }),
    protected: silent({ audience: "protected" }),
    package: silent({ audience: "package" }),
    private: silent({ audience: "private" }),
    hidden: silent({ also: "ignore", audience: "never" }),
    // Its subject is an audience.
    access: naming({ also: "api" }),

    description: silent({ also: "desc" }),
    remarks: silent({ also: "remark", part: "illustration" }),
    inheritDoc: silent({ also: "inheritdoc" }),
    module: naming({ also: "packageDocumentation" }),
    file: silent({ also: "fileoverview fileOverview overview" }),
    readonly: silent({ also: "readOnly" }),
    ...each("type this satisfies", silent({ typed })),
    typedef: silent({ typed, subject: "name" }),
    callback: silent({ subject: "name" }),
    extends: naming({ also: "augments", typed }),
    constant: naming({ also: "const", typed }),
    member: naming({ also: "var", typed }),
    function: naming({ also: "func method" }),
    external: naming({ also: "host" }),
    memberof: naming({ also: "memberOf" }),
    ...each("enum implements namespace", naming({ typed })),
    ...each("name alias kind lends exports class constructor constructs interface mixes variation", naming()),
    ...each("classdesc hideconstructor abstract override overload static async generator final", silent()),
    ...each("instance inner global borrows useDeclaredType primaryExport reexport", silent()),
    ...each("showGroups hideGroups disableGroups showCategories hideCategories", silent()),

    ...each("privateRemarks license licence copyright preserve import", { role: "dropped" }),
    ...each("jsx jsxFrag jsxImportSource jsxRuntime flow noflow format prettier pure", { role: "tool" }),
    ...each("nocollapse noinline nosideeffects suppress sortStrategy mergeModuleWith", { role: "tool" }),
    ...each("inlineType preventInline expandType preventExpand", { role: "tool" }),
  }),
);

const TOOL_PREFIX = /^(?:ts-|__|eslint|vite-|vitest-|jest-|rollup|webpack|babel)/;

const ALIASES = new Map(
  [...TAGS].flatMap(([name, { also }]) => (also?.split(" ") ?? []).map((alias) => [alias, name] as const)),
);

/** The name that the model uses for a tag, such as `returns` for `return`. */
export function usualTagName(written: string): string {
  return ALIASES.get(written) ?? written;
}

/** Gives nothing for a tag that is not known. */
export function meaningOfTag(name: string): TagMeaning | undefined {
  return TAGS.get(name) ?? (TOOL_PREFIX.test(name) ? { role: "tool" } : undefined);
}

export function hasRole(name: string, ...roles: TagMeaning["role"][]): boolean {
  return roles.includes(meaningOfTag(name)?.role as TagMeaning["role"]);
}

/** The usual names of the tags that pass a test, in the table's order. */
export function tagsWhere(test: (meaning: TagMeaning) => unknown): string[] {
  return [...TAGS].flatMap(([name, meaning]) => (test(meaning) ? name : []));
}

/** The same with their other spellings. */
export function spellingsWhere(test: (meaning: TagMeaning) => unknown): string[] {
  return [
    ...tagsWhere(test),
    ...[...ALIASES].flatMap(([alias, name]) => (test(TAGS.get(name)!) ? alias : [])),
  ];
}

/** Whether a tag takes no text, so that any text after it belongs to the description. */
export function isMarkerTag(name: string): boolean {
  return name !== "deprecated" && hasRole(name, "status", "directive", "silent", "tool");
}

/** The audience that a tag gives, if it gives one. */
export function audienceOfTag(name: string, subject?: string): Audience | undefined {
  return TAGS.get(name === "access" && AUDIENCES.includes(subject as Audience) ? subject! : name)?.audience;
}

/** Whether an audience is outside the API. `protected` only limits who may use a member. */
export function isHiding(audience: Audience | undefined): boolean {
  return audience !== undefined && audience !== "public" && audience !== "protected";
}

/** Matches any text that may hold a tag which hides. */
export const HIDING_TAG = new RegExp(
  String.raw`@(?:${spellingsWhere(({ audience }) => isHiding(audience)).join("|")}|(?:access|api)\s+(?:private|package))\b`,
);

export function narrower(a: Audience, b: Audience | undefined): Audience {
  return b && AUDIENCES.indexOf(b) > AUDIENCES.indexOf(a) ? b : a;
}
