import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

test("declarations merge, while a type and a value that share a name stay two", async () => {
  const run = await document({
    "src/a.ts": `
    /** The class. */
    export class Cart<T> { add(item: T) {} }
    /** The interface. */
    export interface Cart<T> { last(): T }
    export namespace Cart { export const LIMIT = 9; export interface Line {} }
    export enum Size { Small }
    export namespace Size { export function parse(): Size { return 0; } }
    /** The type. */
    export type Code = string;
    /** The function. */
    export function Code(): Code { return ""; }
    export namespace Shop.Back { export class PageCache { next!: Box } export interface Box {} const hidden = 1; }
    export import PageCache = Shop.Back.PageCache;
  `,
    "src/b.ts": `
    import "./a.js";
    declare module "./a.js" { interface Cart<T> { /** Added elsewhere. */ weigh(): number } }
  `,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Cart<T> // The class. The interface.
        add(item: T): void
        last(): T
        weigh(): number // Added elsewhere.
        const LIMIT = 9
        interface Line
      enum Size
        Small = 0
        function parse(): ‹Size›
      type Code = string // The type.
      function Code(): ‹Code› // The function.
      namespace Shop
        namespace Back
          class PageCache
            next: ‹Box›
          interface Box
      export PageCache = ‹PageCache›
    "
  `);
});

test("each declaration has one home, whatever the form of export", async () => {
  const run = await document({
    "src/index.ts": `
    /** The front door. @module */
    export * from "./a.js";
    export { bolt as fastener, type Nut } from "./a.js";
    /** All about screws. */
    export * as screws from "./a.js";
    /** @deprecated Use the bolt. */
    export { bolt as rivet } from "./a.js";
    /** @internal */
    export { bolt as secret } from "./a.js";
    export { near as renamed } from "../lib/near.js";
    export * as far from "../lib/far.js";
    export * from "not-installed";
  `,
    "src/a.ts": `
    export function bolt() {}
    export interface Nut {}
    const _void = 1;
    export {
      /** On the export. */
      _void as void,
    };
    export default bolt;
    export * from "./index.js";
  `,
    "src/tool-box.ts": `export default class {}`,
    "lib/near.ts": `export const near = 1;`,
    "lib/far.ts": `export const far = 2;`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      (default) function bolt(): void
      interface Nut
      const void = 1 // On the export.
      export * = ‹index›
    index.ts // The front door.
      namespace far
        const far = 2
      const renamed = 1
      export * = not-installed
      export * = ‹a›
      export screws = ‹a› // All about screws.
      export fastener = ‹bolt›
      export rivet = ‹bolt› // @deprecated Use the bolt.
      export Nut = ‹Nut›
    tool-box.ts
      (default) class toolBox
    "
  `);
});

test("CommonJS exports like any module", async () => {
  const run = await document({
    "src/object.cjs": `
    /** First. */
    function one(a = 1) { return a; }
    function unused() {}
    module.exports = { one, /** Second. */ two() {}, three: 3 };
  `,
    "src/function.cjs": `
    /** The whole module. */
    module.exports = function run() {};
    /** An extra. */
    module.exports.extra = 2;
  `,
    "src/compiled.js": `
    "use strict";
    Object.defineProperty(exports, "__esModule", { value: true });
    exports.limit = void 0;
    /** The real one. */
    exports.limit = 3;
  `,
    "src/filled.js": `
    /** Imports. @private */
    const other = require("./object.cjs");
    /** The application. */
    var app = (exports = module.exports = {});
    /** Starts it. @api public */
    app.start = function () {};
    /** @api private */
    app.boot = function () {};
  `,
    "src/typed.d.cts": `
    declare function open(options: open.Options): void;
    declare namespace open { interface Options { /** Quietly. */ quiet?: boolean } }
    export = open;
  `,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    compiled.js
      const limit = 3 // The real one.
    filled.js
      (default) var app: {} // The application.
        start(): void // Starts it.
    function.cjs
      (default) function run(): void // The whole module.
      const extra = 2 // An extra.
    object.cjs
      function one(a: number = 1): number // First.
      function two(): void // Second.
      const three = 3
    typed.d.cts
      (default) function open(options: ‹open.Options›): void
        - options.quiet?: boolean // Quietly.
      (default) namespace open
        interface Options
          quiet?: boolean // Quietly.
    "
  `);
});

test("ambient modules and globals are documented", async () => {
  const run = await document({
    "src/ambient.d.ts": `
    /** A dependency without types. */
    declare module "lamp" { export function light(): Bulb; interface Bulb {} }
    declare function beep(times: 1): void;
    declare function beep(times: 2): void;
    declare namespace Legacy { const version: string }
  `,
    "src/a.mts": `
    export function title(): Window { return window; }
    declare global { interface Window { shop: 1 } }
  `,
    "src/script.ts": `function local() {}`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.mts
      function title(): «Window»
      (global) interface Window
        shop: 1
    ambient.d.ts
      declare module "lamp" // A dependency without types.
        function light(): ‹Bulb›
        interface Bulb
      (global) function beep(times: 1): void
      (global) function beep(times: 2): void
      (global) namespace Legacy
        const version: string
    "
  `);
});

test("a file's comment is its own only if no declaration could own it", async () => {
  const run = await document({
    "src/tagged.ts": `
    /** Copyright (c) 2020 The authors. */
    import "./a.js";
    /** About the file. @packageDocumentation */
    export const a = 1;
  `,
    "src/detached.ts": `
    /** Above the imports. */
    import "./a.js";
    export const b = 1;
  `,
    "src/a.ts": `
    /** About the constant. */
    export const c = 1;
  `,
    "src/licensed.ts": `
    /** @license MIT */
    export const d = 1;
  `,
    "src/hidden.ts": `
    /** @module @internal */
    export const e = 1;
  `,
    "src/view.tsx": `
    interface Props { /** Its text. */ label: string }
    export function Tag({ label }: Props): unknown { return <b>{label}</b>; }
  `,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      const c = 1 // About the constant.
    detached.ts // Above the imports.
      const b = 1
    licensed.ts
      const d = 1
    tagged.ts // About the file.
      const a = 1
    view.tsx
      (unexported) interface Props
        label: string // Its text.
      function Tag({ label }: ‹Props›): unknown
        - { label }.label: string // Its text.
    "
  `);
});

test("a name may be an alias of a value and a type of its own", async () => {
  const run = await document({
    "src/a.ts": 'export { Unit } from "../lib/unit.js";\nexport type Unit = "cm";',
    "lib/unit.ts": "export const Unit = 1;",
    "src/base.js": "class Base {}\n/** @typedef {Object} Base~Options */\nexport { Base };",
    "src/sub.js": 'import { Base } from "./base.js";\nexport class Sub extends Base {}',
  });
  expect(run.all("Unit").map(({ kind }) => kind)).toEqual(["type", "constant"]);
  expect(outline(run)).toContain("class Sub extends ‹Base›");
});

test("what a namespace holds is imported through it, unless it is the module itself", async () => {
  const run = await document({
    "package.json": { name: "kit", exports: { ".": "./src/a.ts", "./old": "./src/old.d.cts" } },
    "src/a.ts": "export namespace Tools { export class Saw {} }",
    "src/old.d.cts": "declare namespace old { function glue(): void }\nexport = old;",
  });
  expect(run.get("Tools.Saw").imports).toEqual([{ from: "kit", name: "Tools.Saw" }]);
  expect(run.get("old.glue").imports).toEqual([{ from: "kit/old", name: "glue" }]);
});

test("the comment of a statement describes or hides all that it exports", async () => {
  const run = await document({
    "src/index.ts": `
      /** @internal */
      export * from "../lib/gears.js";
      /** @hidden */
      export { cog, spring } from "../lib/gears.js";
      /** The hands. */
      export * from "./hands.js";
      /** The innermost. */
      export namespace Clock.Face { export const marks = 12; }
      export import Dial = Clock.Face;
      /** Shows the time. */
      function Watch() {}
      export default Object.seal(Watch);
    `,
    "src/hands.ts": "/** Turns. @param by - Degrees. @license MIT */\nexport function turn(by: number) {}",
    "lib/gears.ts": "export const cog = 1, spring = 2;",
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    hands.ts
      function turn(by: number): void // Turns.
        - by // Degrees.
    index.ts
      namespace Clock
        namespace Face // The innermost.
          const marks = 12
      (default) function default(): void // Shows the time.
      export * = ‹hands› // The hands.
      export Dial = ‹Face›
    "
  `);
});
