import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

test("directives change the kind of a declaration and how its type reads, and print nothing", async () => {
  const result = await document(`
    /** A size. @inline */
    export type Size = "s" | "m";
    /** @expand */
    export interface Post { /** In metres. */ height: number }
    /** Sets it.
     * @sortStrategy source-order
     * @preventInline Size
     * @primaryExport */
    export function set(post: Post, sizes: Size[]): void {}
    /** @property height - in words
     * @interface */
    export type Note = { [Key in keyof Post]: string };
    /** @enum */
    export const Side = { /** West. */ Left: "l" } as const;
    /** @namespace */
    export const tools = { saw() {}, count: 2 };
    /** @class */
    export declare const Gate: { new (width: number): { open(): void }; standard: number };`);
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    a.ts
      type Size = "s" | "m" // A size.
      interface Post // 
        height: number // In metres.
      function set(post: ‹Post›, sizes: ("s" | "m")[]): void // Sets it.
        - post.height: number // In metres.
      interface Note // 
        (derived) height: string // in words
      enum Side
        Left = "l" // West.
      namespace tools
        function saw(): void
        const count: number = 2
      class Gate
        (derived) new Gate(width: number): { open(): void }
        open(): void
        static standard: number
    "
  `);
});

test("a reference chooses among namesakes by kind, number or label", async () => {
  const { site } = await document(`
    export type Grade = "A";
    export function Grade(points: number): Grade;
    /** {@label WORDS} */
    export function Grade(words: string): Grade;
    export function Grade() { return "A"; }
    /** {@link Grade:type a}, {@link Grade:function b}, {@link Grade:0 c}, {@link Grade:WORDS d}. @see node:fs */
    export const marks = 1;`);
  const anchors = ["a", "b", "c", "d"].map(
    (label) =>
      site
        .targetsOf(label)
        .find((to) => to.includes("#"))
        ?.split("#")[1],
  );
  expect(anchors).toEqual(["Grade", "Grade-function", "Grade-function-1", "Grade-function-2"]);
});

test("files are included within the rules for snippets", async () => {
  const { site, diagnostics } = await document(
    {
      "src/a.ts": `
        /** {@include ./part.md}
         *
         * {@includeCode ./demo.txt#one,two} {@includeCode ./demo.txt:7} {@include ../.env} {@includeCode ./demo.txt:99}
         * @document ../notes/more.md */
        export function brew() {}`,
      "src/part.md": "Wait **four** minutes for {@link brew}.\n\n{@include ./part.md}",
      "src/demo.txt":
        "// #region one\nfirst\n// #endregion one\n// #region two\nsecond\n// #endregion two\nlast\n",
      "notes/more.md": "# More on tea\n\nSteep.",
      ".env": "SECRET",
    },
    { expected: ["missing-snippet"] },
  );
  expect(site.pages["a/module-summary.html"].text).toMatch(/Wait four minutes for brew\..*first second last/);
  expect(site.text).not.toContain("SECRET");
  expect(site.targetsOf("More on tea")).toEqual(["guides/more.html"]);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "cannot find ../.env in the project",
    "./demo.txt has no lines 99 to 99",
    "./part.md includes itself",
  ]);
});

test("categories are ordered, described and inherited, and a member may be in several", async () => {
  const { site } = await document(
    `export class Hull { /** Steers. @category Deck */ steer() {} }
     /** @categoryDescription Galley
      * Cooking aboard. */
     export class Boat extends Hull {
       steer() {}
       /** @category Galley
        * @category Deck */
       boil() {}
       rest() {}
     }`,
    { categoryOrder: ["Galley", "*", "Other"] },
  );
  expect(site.pages["a/Boat.html"].text.replaceAll("Method Description ", "")).toContain(
    "Galley Cooking aboard. boil(): void Deck boil(): void steer(): void Steers. Other rest(): void",
  );
});

test("tsdoc.json and -tag declare sections, badges and inline tags, and @module names a module", async () => {
  const tagDefinitions = Object.entries({ habitat: "block", expert: "modifier", species: "inline" }).map(
    ([name, syntaxKind]) => ({ tagName: `@${name}`, syntaxKind }),
  );
  const { site } = await document(
    {
      "tsdoc.json": '{ "extends": ["typedoc/tsdoc.json", "./more.json"] }',
      "more.json": JSON.stringify({ tagDefinitions }),
      "src/a.ts": `
        /** @module aviary */
        /** Feeds a {@species Finch} in a {@apilink Cage}.
         * @habitat Woods.
         * @expert */
        export function feed() {}
        export class Cage {}`,
    },
    { tag: ["apilink:link"] },
  );
  const page = site.pages["a/module-summary.html"];
  expect(page.text).toMatch(/Module aviary.*feed expert .*Feeds a Finch in a Cage\. Habitat Woods\./);
  expect(page.links.filter(({ label }) => label === "Cage").length).toBe(3);
});

test("--only-documented keeps what has, holds or inherits a comment, and --link-name links another package", async () => {
  const result = await document(
    `import type { View } from "ui";
     export class Base { /** Draws. */ draw(view: View): void {} bare(): void {} }
     /** A child. */
     export class Child extends Base { draw(view: View): void {} }
     export function bare() {}`,
    { onlyDocumented: true, linkName: [["ui!View", "https://example.org/view"]] },
  );
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    a.ts
      class Base
        draw(view: «View»): void // Draws.
      class Child extends ‹Base› // A child.
        draw(view: «View»): void // Draws.
    "
  `);
});
