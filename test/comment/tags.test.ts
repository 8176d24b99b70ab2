import { expect, test } from "vitest";
import { unwrapComment } from "../../src/comment/passage.ts";
import { splitSections } from "../../src/comment/sections.ts";
import { parse, showComment } from "../support/comment.ts";

const SNIPPETS = {
  "a.js": "a\n// @start region=one\n  b\n  // #region two\n  c\n  // #endregion\n// @end\nd",
};
const gives = ([text, expected]) => expect(showComment(parse(text, SNIPPETS))).toBe(expected);

test.each([
  ["@param a text", { subject: "a" }],
  ["@arg {?string=} a.b[].c - text", { type: "?string=", subject: "a.b[].c" }],
  [
    "@param {{ a: 1,\n b: 2 }} [c=[1, [2]]] text",
    { type: "{ a: 1, b: 2 }", subject: "c", optional: true, default: "[1, [2]]" },
  ],
  ["@param größe {number} text", { type: "number", subject: "größe" }],
  ["@param `...rest`: text", { subject: "rest" }],
  ["@param <T> text", { tag: "typeParam", subject: "T" }],
  ["@template {string} K, V - text", { tag: "typeParam", type: "string", subject: "K, V" }],
  ["@typedef {Object} Options text", { tag: "typedef", type: "Object", subject: "Options" }],
  ["@module @scope/name\ntext", { tag: "module", subject: "@scope/name" }],
])("the head of %j", (text, head) => {
  const [, section] = splitSections(unwrapComment(`/** ${text} */`, { file: "a.ts", line: 1, column: 1 }));
  expect(section).toMatchObject(head);
  expect(section.passage.text.slice(section.start, section.end).trim()).toBe("text");
});

test.for([
  ["@param a -1 for all", "@param(a) p[-1 for all]"],
  ["@param - text", "@param() p[text] !malformed-tag"],
  ["@return {number} - text", "@returns p[text]"],
  ["@return {@code true} if so", "@returns p[code[true] if so]"],
  ["@yields {number} text", "@yields(number) p[text]"],
  ["@exception RangeError if so", "@throws(link?[RangeError]) p[if so]"],
  ["@throws {A | B<C|D>} text", "@throws(link?[A] | link?[B<C|D>]) p[text]"],
  ["@throws {@link A} - text", "@throws(link[A]) p[text]"],
  ["@throws When empty", "@throws p[When empty]"],
  ['@default "a b"', '@default code["a b"]'],
  ["@defaultValue the first", "@default p[the first]"],
  ["@default - no limit", "@default p[no limit]"],
  ["@default 60 * 1000", "@default code[60 * 1000]"],
  ["@default {\n  a: 1\n}", "@default block[{\n  a: 1\n}]"],
])("signatures: %j", gives);

test.for([
  ["@see A", "@see link[A]"],
  ["@see A#b(int, int) the label", "@see link[A#b(int, int)|the label]"],
  ["@see A - why", "@see link?[A] – why"],
  ["@see A for more", "@see link?[A] for more"],
  ["@see Node.js streams", "@see p[Node.js streams]"],
  ["@see e.g. A", "@see p[e.g. A]"],
  ["[`the a`]{@link A}", "p[link[A|code[the a]]]"],
  ["@see A, B", "@see link?[A], B"],
  ["@see the manual", "@see link?[the|manual]"],
  ["@see Spec http://a.org", "@see link?[Spec] a(href=http://a.org)[http://a.org]"],
  ['@see "A Book"', '@see p["A Book"]'],
  ['@see <a href="http://a.org">A</a>', "@see p[a(href=http://a.org)[A]]"],
  ["@see NOTES.md", "@see p[NOTES.md]"],
  ["@see {@link A} and {@link B}", "@see p[link[A] and link[B]]"],
])("see: %j", gives);

test.for([
  ["@example run(1)", "@example block[run(1)]"],
  ["@example\n  if (a)\n    b()", "@example block[if (a)\n  b()]"],
  ["@example <caption>A *b*</caption>\nrun()", "@example(A em[b]) block[run()]"],
  ["@example A title\nrun()", "@example(A title) block[run()]"],
  ["@example a title\nText.\n```ts\nrun()\n```", "@example(a title) p[Text.]block:ts[run()]"],
  ["@example ```js\nrun()\n```", "@example block:js[run()]"],
  ["@example\n<Panel a={1} />", "@example block[<Panel a={1} />]"],
  [
    "@example\n@Module\nclass A {\n  @observable b\n}\n@since 1",
    "@example block[@Module\nclass A {\n  @observable b\n}] @since 1",
  ],
  ["@example\nrun() // like @see this", "@example block[run() // like @see this]"],
  ["@example run() @since 1", "@example block[run()] @since 1"],
])("examples: %j", gives);

test.for([
  ["@since 2.\n@group A\n@deprecated - use b", "@since 2. @category p[A] @deprecated p[use b]"],
  ["@deprecated - a\n- b", "@deprecated ul[li[a]li[b]]"],
  ["a\n@remarks b\n@description c", "p[a]p[b]p[c]"],
  ["Long.\n@summary Short.", "p[Short.]p[Long.] @summary p[Short.]"],
  ["@summary Short.\n@description Short. Long.", "p[Short. Long.] @summary p[Short.]"],
  ["@beta\nText.", "p[Text.] @beta"],
  ["a\n@privateRemarks b\n\nc\n@since 1", "p[a] @since 1"],
  ["@function run\n@static\n@async\n@type {string} Text.", "p[Text.]"],
  ["@constructor Creates.", "p[Creates.]"],
  ["@inheritDoc A.b", "p[inherit[A.b]]"],
  ["@inheritdoc And more.", "p[inherit[]]p[And more.]"],
])("general: %j", gives);

test.for([
  ["{@link A b c} {@link A|b} [b]{@link A} {@link\nA}", "p[link[A|b c] link[A|b] link[A|b] link[A]]"],
  ["{@linkplain A *b*} {@linkcode A}", "p[plain[A|em[b]] link[A]]"],
  ["{@link http://a.org b}", "p[a(href=http://a.org)[b]]"],
  ["{@link} {@link A", "p[{@link} {@link A] !malformed-tag !malformed-tag"],
  ["{@code if (a<b) { *c* } &amp;} {@literal <b>}", "p[code[if (a<b) { *c* } &amp;] <b>]"],
  ["{@value} {@value #A} {@inheritDoc}", "p[value[] value[#A] inherit[]]"],
  ['<a href="{@docRoot}/a.html">a</a>', "p[a(href={@docRoot}/a.html)[a]]"],
  ["{@summary A. B.} C.", "p[A. B. C.] @summary A. B."],
  ["{@return the size} More.", "p[Returns the size. More.] @returns the size"],
  ["{@return the size.}", "p[Returns the size.] @returns the size."],
  ['{@index a} {@index "b c" d}', "p[term[a|] term[b c|d]]"],
  ["{@odd a}", "p[{@odd a}] !unknown-tag"],
  ["{@snippet lang=js :\n  a {\n    b\n  }\n}", "block:js[a {\n  b\n}]"],
  ['{@snippet file="a.js" region="one"}', "block:js[b\nc]"],
  ["{@snippet file=a.js region=two}", "block:js[c]"],
  ["{@snippet file=b.js}", "p[{@snippet file=b.js}] !missing-snippet"],
])("inline: %j", gives);
