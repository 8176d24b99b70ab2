/** Other spellings of block tags, and the name that the model uses for each. */
export const TAG_ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    arg: "param",
    argument: "param",
    return: "returns",
    exception: "throws",
    throw: "throws",
    yield: "yields",
    template: "typeParam",
    typeparam: "typeParam",
    defaultValue: "default",
    defaultvalue: "default",
    desc: "description",
    host: "external",
    var: "member",
    memberOf: "memberof",
    cssproperty: "cssprop",
    attribute: "attr",
    remark: "remarks",
    group: "category",
    groupDescription: "categoryDescription",
    emits: "fires",
    eventProperty: "event",
    ignore: "hidden",
    inheritdoc: "inheritDoc",
    packageDocumentation: "module",
    fileoverview: "file",
    fileOverview: "file",
    overview: "file",
    prop: "property",
    augments: "extends",
    func: "function",
    method: "function",
    const: "constant",
    readOnly: "readonly",
    api: "access",
    link: "see",
  }),
);

/** Tags that are shown as a titled section, in the order of the page. */
export const SECTION_TITLES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    typeParam: "Type parameters",
    param: "Parameters",
    property: "Properties",
    returns: "Returns",
    yields: "Yields",
    throws: "Throws",
    default: "Default",
    fires: "Fires",
    listens: "Listens",
    attr: "Attributes",
    slot: "Slots",
    csspart: "CSS parts",
    cssprop: "CSS properties",
    cssstate: "CSS states",
    requires: "Requires",
    example: "Example",
    since: "Since",
    version: "Version",
    author: "Author",
    todo: "To do",
    tutorial: "Tutorials",
    see: "See also",
  }),
);

/** Tags that are shown as a badge. */
export const STATUS_TAGS: readonly string[] = [
  "deprecated",
  "alpha",
  "beta",
  "experimental",
  "internal",
  "sealed",
  "virtual",
  "event",
  "mixin",
];

/** Tags that list what a custom element has besides its members. Their names may hold dashes. */
export const ELEMENT_TAGS: readonly string[] = ["attr", "slot", "csspart", "cssprop", "cssstate"];

/** Tags in the model that doclets use to arrange pages, and never show as a section. */
export const ARRANGING_TAGS: readonly string[] = ["summary", "category", "categoryDescription"];

/** Tags that instruct a stage. They are taken out of the model once it is resolved. */
export const DIRECTIVE_TAGS: readonly string[] = ["expand", "inline", "label", "document"];

/** Whether the model has a meaning of its own for a tag. */
export function isModelTag(name: string): boolean {
  return (
    TAG_ALIASES.has(name) ||
    SECTION_TITLES.has(name) ||
    [STATUS_TAGS, ARRANGING_TAGS, DIRECTIVE_TAGS].some((tags) => tags.includes(name))
  );
}
