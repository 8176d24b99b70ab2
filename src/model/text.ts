/**
 * Comments as trees. Markdown and HTML both become elements, already checked against an allow-list.
 * @module
 */
import type { Place } from "../support/place.ts";

/** A parsed comment. */
export interface Comment {
  /** Where it starts. */
  place: Place;
  /** The description: all that comes before the tags. */
  body: Text;
  /** Its block tags in source order. */
  tags: Tag[];
  /** The declaration that the description was copied from. */
  inheritedFrom?: Id;
}

/** A block tag. */
export interface Tag {
  /** Without the `@`, in its usual spelling: `@return` gives `returns`, and `@exception` gives `throws`. */
  name: string;
  /** What it is about: a parameter's name, a thrown class, an example's caption. */
  subject?: Text;
  /** Its text. */
  body: Text;
  /** Set for a custom tag that is shown as a badge. */
  badge?: true;
  /** Where its `@` is. */
  place: Place;
}

/** Rich text. */
export type Text = Piece[];

/** A piece of rich text. A string is plain text, which a doclet must escape. */
export type Piece = string | Markup | CodeBlock | Link | Term;

/** A harmless HTML element, written as HTML or as Markdown. */
export interface Markup {
  /** Tells it from the other pieces. */
  kind: "markup";
  /** The HTML name, in lower case. */
  tag: string;
  /** Its attributes, unescaped. */
  attributes?: Record<string, string>;
  /** What it is beyond its tag. A doclet may ignore this, since the element reads well as it stands. */
  role?: Role;
  /** The name after the colons, if it was written as a `:::` block of a docs framework. */
  container?: string;
  /** Stands for the `href` of a link or the `src` of an image that leads into the output. */
  local?: LocalUrl;
  /** The guide, library, package, module or declaration that a link leads to. It comes before any `href`. */
  target?: Id;
  /** The anchor within the text of the `target`, not URL-encoded. */
  fragment?: string;
  /** Where its relative URL is written. */
  place?: Place;
  /** Its content. */
  children: Text;
}

/** The kinds of alert, as in `> [!NOTE]`. */
export type Alert = "note" | "tip" | "important" | "warning" | "caution";

/**
 * What Markdown can say and plain HTML cannot.
 *
 * - An {@link Alert} is a `blockquote` whose first child is its title.
 * - `checked` and `unchecked` are the `span` that starts a task, and hold a box as a character.
 * - `footnote-mark` is a `sup` that links to an item of `footnotes`, which is an `ol`.
 * - `math` is a `span` that holds TeX between dollar signs. A displayed formula is code in the language `math`.
 * - `light` and `dark` are an `img` or an `a` that is meant for one theme.
 */
export type Role =
  | Alert
  | "checked"
  | "unchecked"
  | "footnote-mark"
  | "footnotes"
  | "math"
  | "light"
  | "dark";

/** An address within the output. */
export interface LocalUrl {
  /** The library whose folder it is in; absent for the top of the output. */
  library?: Id;
  /** A path from that folder, not URL-encoded. */
  path: string;
  /** The query and fragment as written, with their `?` or `#`. */
  suffix?: string;
}

/** A fenced, indented or `<pre>` block of code, an unfenced `@example`, or a `{@snippet}`. */
export interface CodeBlock {
  /** Tells it from the other pieces. */
  kind: "code";
  /** The first word after the fence, in lower case. */
  language?: string;
  /** The rest of the fence's line, such as `no-check`. */
  meta?: string;
  /** The code. */
  text: string;
  /** Where its first line starts. */
  place: Place;
  /** The library's own names in the code, in order. */
  names?: NameInCode[];
}

/** A name in a block of code that certainly means a declaration. */
export interface NameInCode {
  /** Where it starts in the code. */
  at: number;
  /** What it names. */
  target: Id;
}

/** Where a name leads. With neither a target nor a URL, it is shown without a link. */
export interface Pointer {
  /** What it names in this project. */
  target?: Id;
  /** Where it is documented on another site. */
  url?: string;
  /** What it names in another npm package. */
  origin?: Origin;
}

/** A name in another npm package. */
export interface Origin {
  /** The package's name, or the module specifier that the name was imported from. */
  from: string;
  /** The name there, dotted if nested. */
  name: string;
}

/** A reference to a declaration: `{@link}` and its relatives, or the start of `@see` or `@throws`. */
export interface Link extends Pointer {
  /** Tells it from the other pieces. */
  kind: "link";
  /** The reference as written. */
  reference: string;
  /** What to show when there is no label. */
  text: string;
  /** The author's label. */
  label?: Text;
  /**
   * How it is shown: as code, as prose, or as the target's value.
   * `inherit` is an `{@inheritDoc}` whose source is not in the project; it shows nothing.
   */
  style: "code" | "plain" | "value" | "inherit";
  /** Set when the word may be prose, as in `@throws When empty`. Without a target it is shown as prose. */
  tentative?: true;
  /** The index of the signature that a parameter list picked. */
  overload?: number;
  /** Where the reference is written. */
  place: Place;
}

/** A phrase that `{@index}` adds to the index and the search. */
export interface Term {
  /** Tells it from the other pieces. */
  kind: "term";
  /** The phrase, which is also shown in place. */
  text: string;
  /** What the index says of it. */
  description: string;
}

/**
 * The stable name of a library, package, module or declaration, such as `payroll:staff/Employee.ts:Employee#pay`.
 * Compare ids and look them up; do not take them apart.
 */
export type Id = string;
