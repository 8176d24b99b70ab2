import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

test("a comment's margin goes, and asterisks that are text or code stay", async () => {
  const run = await document(`
/**
 Weighs a parcel,
 in grams,
 on the best scale.
 * @param parcel what to weigh
 */
export function weigh(parcel = "in/**/*.box") {}
/**
 * Prices it.
 * @example
\`\`\`ts
const price = grams
  * rate;
\`\`\`
 */
export function price() {}
/** Sends it. @default */
export const post = "slow";`);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      function weigh(parcel: string = "in/**/*.box"): void // Weighs a parcel, in grams, on the best scale.
        - parcel // what to weigh
      function price(): void // Prices it. @example const price = grams * rate;
      const post = "slow" // Sends it.
    "
  `);
});

test("an alert may start beside its marker, and Markdown has one only where GitHub shows it", async () => {
  const { site } = await document(
    `/**
      * Lights it.
      *
      * > [!TIP] Use a long match.
      * @param fuel - What burns.
      *
      * > [!WARNING]
      * > Never petrol.
      */
     export function light(fuel: string) {}`,
    { doclet: ["html", "markdown"] },
  );
  expect(site.text).toContain("Tip Use a long match.");
  expect(site.text).not.toContain("[!");
  const markdown = site.files["a/module-summary.md"];
  expect(markdown).toContain("\n> [!TIP]\n> Use a long match.");
  expect(markdown).toContain("Never petrol.");
  expect(markdown).not.toContain("[!WARNING]");
});

test("a link definition serves the description and every tag", async () => {
  const { site } = await document(`/**
    * Follows [the rules][r].
    * @returns a [verdict][r]
    *
    * [r]: https://example.org/rules
    */
   export function judge() {}`);
  expect([site.targetsOf("the rules"), site.targetsOf("verdict")]).toEqual([
    ["https://example.org/rules"],
    ["https://example.org/rules"],
  ]);
});

test("a guide's front matter may start with any key, and its indented HTML is code", async () => {
  const { site } = await document(
    {
      "src/a.ts": "export const a = 1;",
      "guides/use.md": '---\nwritten by: us\ntitle: Using it\n---\n\nAdd:\n\n    <p id="top"></p>\n',
    },
    { guides: ["guides"] },
  );
  const { text } = site.pages["guides/use.html"];
  expect(text).toContain('Using it Add: <p id="top"></p>');
  expect(text).not.toContain("written by");
});

test("an example may be a region of a file, and an empty region is reported", async () => {
  const { site, diagnostics } = await document(
    {
      "src/a.ts": `/** Folds.\n * @example Twice\n * {@includeCode ../use.ts#twice}\n */ export function fold() {}
        /** Cuts. {@includeCode ../use.ts#none} */ export function cut() {}`,
      "use.ts": "// #region twice\nfold(); fold();\n// #endregion\n// #region none\n// #endregion\nother();",
    },
    { expected: ["missing-snippet"] },
  );
  expect(site.text).toContain("fold(); fold();");
  expect(site.text).not.toMatch(/other\(\)|includeCode \.\.\/use\.ts#twice/);
  expect(diagnostics.map(({ message }) => message)).toEqual(["the region none of ../use.ts holds no code"]);
});

test("each spelling of a reference leads to what it names", async () => {
  const { site } = await document({
    "src/jar.ts": `export default class Jar { open() {} }`,
    "src/a.ts": `
      export const MOST = 9;
      export namespace Small {
        /** Under {@link !MOST the outer one}. */
        export const MOST = 3;
      }
      /** On a [[Shelf]], at [[0, 1]]. {@link import("./jar.js").default#open opening} */
      export class Shelf {
        depth = 1;
        static depth = 2;
        /** Uses {@link depth the usual depth}. */
        static make() {}
      }`,
  });
  expect(site.text).toContain("On a Shelf, at [[0, 1]].");
  expect(["the outer one", "opening", "the usual depth"].flatMap(site.targetsOf)).toMatchInlineSnapshot(`
    [
      "a/module-summary.html#MOST",
      "jar/Jar.html#open",
      "a/Shelf.html#depth-static",
    ]
  `);
});

test("a comment may come from a sibling overload, or from half of an accessor", async () => {
  const run = await document(`
    /** {@label ALL} Pours. */
    export function pour(): void;
    /** {@inheritDoc pour:ALL} Then stops. */
    export function pour(most: number): void;
    export function pour() {}
    export class Tap {
      /** Reads the flow. */ get flow() { return 1; }
      /** Sets the flow. */ set flow(value) {}
      /** {@inheritDoc Tap.flow:setter} */ turn() {}
    }`);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      function pour(): void // Pours.
      function pour(most: number): void // Pours. Then stops.
      class Tap
        get/set flow: number // Reads the flow. Sets the flow.
        turn(): void // Sets the flow.
    "
  `);
});
