/**
 * What the tags of a JSDoc comment say that it is about.
 * @module
 */
import { type Doc, hasDescription, hasTag, hasText, tagsIn } from "./doc.ts";

/** Each tag that gives a kind, with that kind. The earlier ones win, since a class also lists events and properties. */
const KINDS = {
  external: "external",
  typedef: "typedef",
  callback: "typedef",
  interface: "interface",
  mixin: "mixin",
  class: "class",
  constructor: "class",
  constructs: "class",
  enum: "enum",
  namespace: "namespace",
  exports: "namespace",
  function: "function",
  constant: "constant",
  member: "member",
  event: "event",
} as const;

export type TaggedKind = (typeof KINDS)[keyof typeof KINDS];

/** A comment with none of these names nothing. */
const NAMING_TAGS = new Set([
  ...Object.keys(KINDS),
  "kind",
  "name",
  "alias",
  "memberof",
  "global",
  "property",
]);

const SCOPES = { static: ".", instance: "#", inner: "~" } as const;

/** What stands before the last name of a path: `.` for a static member, `#` for an instance member, `~` for a local. */
export type Sign = (typeof SCOPES)[keyof typeof SCOPES];

/** A path such as `module:shapes.Circle#area`, taken apart. */
export interface NamePath {
  owner: string[];
  name: string;
  sign?: Sign | undefined;
}

/** What a comment's tags say. The code beside it supplies the rest. */
export interface TaggedName {
  kind: TaggedKind | undefined;
  /** The name or the path, as written. */
  written: string | undefined;
  memberOf: string | undefined;
  sign: Sign | undefined;
}

/** Matches any text that may hold a comment with a {@link TaggedName}, or one that lends, borrows or names a module. */
export const NAMING_TAG =
  /@(?:name|alias|member|var|method|func|class|const|lends|namespace|interface|mix|enum|event|borrows|exports|global|external|host|kind|module|typedef|callback|prop)/;

/** The same for TypeScript, where the code declares all but events, and a tag can only describe. */
export const NAMING_TAG_IN_TYPESCRIPT = /@(?:event|name)[ \t]+[\w$]+[#.]|@typedef\b/;

/** Gives nothing if the tags say nothing of what a comment is about. */
export function namingOf(doc: Doc | undefined): TaggedName | undefined {
  if (!doc?.sections.some(({ tag }) => NAMING_TAGS.has(tag))) return undefined;
  const subjectOf = (tag: string): string | undefined => tagsIn(doc, tag)[0]?.subject;
  const tags = (Object.keys(KINDS) as (keyof typeof KINDS)[]).filter((tag) =>
    tag === "event" ? declaresEvent(doc) : hasTag(doc, tag) || subjectOf("kind") === tag,
  );
  const named = tags.filter((tag) => tag !== "event" || tags.length === 1);
  const written = ["name", ...named, "alias"].map(subjectOf).find(Boolean);
  const memberOf = subjectOf("memberof");
  const sign = Object.entries(SCOPES).find(([tag]) => hasTag(doc, tag))?.[1];
  const kind = tags[0] && KINDS[tags[0]];
  if (kind ?? written ?? memberOf ?? hasTag(doc, "global")) return { kind, written, memberOf, sign };
  // YUIDoc declares a property with a description above a bare `@property name`.
  const [property, second] = tagsIn(doc, "property");
  return property && !second && !property.type && !hasText(property) && hasDescription(doc)
    ? { kind: "member", written: property.subject, memberOf, sign }
    : undefined;
}

/** An `@event` with a text of its own is an entry in a list, and does not say what the comment is about. */
function declaresEvent(doc: Doc): boolean {
  const events = tagsIn(doc, "event");
  return (
    events.length === 1 &&
    !(events[0]!.subject !== undefined && hasText(events[0]!) && hasText(doc.sections[0]!))
  );
}

const STEP = /([.#~]?)(?:module:|external:|event:)?("[^"]*"|[^.#~"]*)/g;

/** Takes a path apart. One that ends in `#` or `.prototype` gives an empty name. */
export function parseNamePath(written: string): NamePath {
  const plain = written
    .replace(/\(\w*\)$/, "")
    .replace(/(?<=^|[.#~])\[?(Symbol\.\w+)\]?$/, '"[$1]"')
    .replace(/\.prototype(?:\.|$|(?=#))#?/g, "#");
  const steps = [...plain.matchAll(STEP)].filter(([whole]) => whole !== "");
  const names = steps.map((step) => step[2]!.replaceAll('"', ""));
  return {
    owner: names.slice(0, -1).filter((name) => name !== ""),
    name: names.at(-1) ?? "",
    sign: (steps.at(-1)?.[1] as Sign | "" | undefined) || undefined,
  };
}

const NEXT_LINE = /(\s*)(.{0,200})/y;
const EXPORT_OF_NAME = /^(?:module\.exports\s*=|export default)\s*[A-Za-z_$][\w$]*;?\s*$/;
const NAMELESS = /^(?:module\.exports\s*=|export default\b|[{(]|function\s*\()/;

/** Whether a comment in JavaScript is about something else than the code after it. `text` is that of its file. */
export function isAboutAnother(doc: Doc, text: string): boolean {
  const { kind, written } = namingOf(doc) ?? {};
  if (kind === "external" || written === undefined || tagsIn(doc, "alias")[0]?.subject === written)
    return kind === "external";
  const { owner, name, sign } = parseNamePath(written);
  NEXT_LINE.lastIndex = doc.offset + doc.source.length;
  const [, gap = "", code = ""] = NEXT_LINE.exec(text)!;
  const isApart = /\n\s*\n/.test(gap);
  if (code.split(/[^\w$]+/).includes(name)) return kind === "event" && (isApart || code.includes("("));
  // A function or a class may go by another name in the code, but a member of a named owner hardly does.
  const isMember =
    owner.length > 0 && (sign === "#" || kind === "event" || kind === "member" || kind === undefined);
  return (
    isApart ||
    (owner.length > 0 && kind !== "namespace" && kind !== "class" && EXPORT_OF_NAME.test(code)) ||
    (isMember && !NAMELESS.test(code))
  );
}
