import { join } from "node:path";
import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

const packaged = (files, options) =>
  document(
    { "package.json": { name: "farm", exports: "./src/index.ts" }, ...files },
    { inputs: [], ...options },
  );

test("a syntax error is reported in a file that is only exported through", async () => {
  const { diagnostics, cwd } = await packaged(
    {
      "src/index.ts": `export * from "./barn.js"; export const gate = 1;`,
      "src/barn.ts": `export * from "./cow.js";`,
      "src/cow.ts": `\nexport clas Cow {}`,
      "src/draft.ts": `export clas Draft {}`,
    },
    { expected: ["syntax-error"] },
  );
  expect(diagnostics).toMatchObject([{ file: join(cwd, "src/cow.ts"), line: 2 }]);
});

test("what is re-exported by name from a dependency has a page, unless it is linked elsewhere", async () => {
  const files = {
    "node_modules/tags/package.json": { name: "tags", types: "index.d.ts" },
    "node_modules/tags/index.d.ts": `/** An ear tag. */ export declare class Tag { /** Reads it. */ read(): string }`,
    "src/index.ts": `export { Tag } from "tags"; export const gate = 1;`,
  };
  const { site } = await packaged(files);
  const [path] = Object.keys(site.pages).filter((each) => each.endsWith("Tag.html"));
  for (const text of ["from tags", 'import { Tag } from "farm"', "An ear tag.", "Reads it."])
    expect(site.pages[path].text).toContain(text);

  const linked = await packaged(files, { linkName: [["tags!Tag", "https://example.org/tag"]] });
  expect(linked.site.pages[path]).toBeUndefined();
  expect(linked.site.targetsOf("Tag")).toEqual(["https://example.org/tag"]);
  const whole = await packaged(files, { linkName: [["tags!*", "https://example.org/tags"]] });
  expect(whole.site.targetsOf("Tag")).toEqual(["https://example.org/tags"]);
});

test("import lines bind names that can be bound, and only a default export is imported as one", async () => {
  const { site } = await packaged({
    "src/index.ts": `import * as all from "./all.js"; export default all; export * from "./all.js";
      function hatch() {} export { hatch as new };`,
    "src/all.ts": `export * as birds from "./birds.js";`,
    "src/birds.ts": `export class Hen {}`,
  });
  expect([...new Set<string>(site.text.match(/import [^;]*? from "farm"/g))].toSorted())
    .toMatchInlineSnapshot(`
    [
      "import value from "farm"",
      "import { birds } from "farm"",
      "import { new as _new } from "farm"",
      "import { … } from "farm"",
    ]
  `);
});

test("merged and computed declarations keep every form", async () => {
  const run = await document({
    "src/a.ts": `
    export interface Horn { /** Short. */ blow(kind: "toot"): void }
    export class Horn { /** Any. */ blow(kind: string) {} }
    /** @class */
    export declare const Clock: { /** Winds. */ new (): { /** Ticks. */ (): number } };
    /** @namespace */
    export const Pen = { open() {} };
    export namespace Pen { export type Size = 1 | 2 }
    export namespace Yard { export import Well = Field.Well; }
    export namespace Field { export class Well {} }
    export interface PenOptions { /** How wide. */ width: number }
    export function has(key: keyof PenOptions) {}
    export const moo = function () { return this.name; } satisfies (this: { name: string }) => string;
    export function cut({ from, for: length }: { from: 1; for: 2 }) {}
    export default undefined;`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Horn
        blow(kind: string): void // Any.
        blow(kind: "toot"): void // Short.
      class Clock
        (derived) new Clock(): { (): number } // Winds.
        (derived) (): number // Ticks.
      namespace Pen
        function open(): void
        type Size = 1 | 2
      namespace Yard
        export Well = ‹Well›
      namespace Field
        class Well
      interface PenOptions
        width: number // How wide.
      function has(key: keyof ‹PenOptions›): void
      function moo(this: { name: string }): string
      function cut({ from, for: length }: { from: 1; for: 2 }): void
      (default) const a: undefined
    "
  `);
});

test("JSDoc's tags declare and describe what they name", async () => {
  const run = await document({
    "src/a.js": `
    /** @namespace */
    export const Mill = {};
    /**
     * Its settings. {@interface}
     * @typedef {Object} Mill.Settings
     * @property {number} speed turns a minute
     */
    /** @interface */
    export function Grinder() {}
    Grinder.prototype.grind = function () {};
    export class Wheel {
      /**
       * Turns.
       * @param {number} [times] how often
       * @returns {boolean} whether it did
       */
      turn(times) {
        /**
         * It has turned.
         * @event Wheel#turned
         */
      }
      /**
       * Sets the size.
       * @param {number} size
       *//**
       * Gives the size.
       * @returns {number}
       */
      size(size) {}
    }
    export class Sail extends Wheel { /** @inheritdoc */ turn(times) { return this.wind(times); } }
    /**
     * Stops.
     * @this {Wheel} the one that turns
     */
    export function stop() {}`,
    "src/script.js": `/** A global. */ function start() {}\nfunction helper() {}`,
    "src/typed.ts": `/**\n * How full.\n * @name Sack#level\n */\n/** A sack. */\nexport class Sack { level = 0; }`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.js
      namespace Mill
        export Settings = ‹Mill.Settings›
      type Mill.Settings = «Object» // Its settings.
        speed: number // turns a minute
      interface Grinder
        grind(): void
      class Wheel
        turn(times?: number): boolean // Turns. @returns whether it did
          - times // how often
        turned // It has turned. @event
        size(size: number) // Sets the size.
        size(): number // Gives the size.
      class Sail extends ‹Wheel›
        turn(times?: number): boolean // Turns. @returns whether it did
          - times // how often
      function stop(this: ‹Wheel›): void // Stops.
        - this // the one that turns
    script.js
      (global) function start(): void // A global.
    typed.ts
      class Sack // A sack.
        level: number = 0 // How full.
    "
  `);
  expect(run.site.text).toContain("Event details");
});

test("a class has the static members of its superclass, and not those of a class that its interface extends", async () => {
  const { site } = await document(`
    export class Part { static made = 0; size = 1 }
    export interface Wheel extends Part {}
    export class Wheel {}
    export class Spoke extends Part {}`);
  expect(site.pages["a/Wheel.html"].text).toContain("size");
  expect(site.pages["a/Wheel.html"].text).not.toContain("made");
  expect(site.pages["a/Spoke.html"].text).toContain("made");
});
