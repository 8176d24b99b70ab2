import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

test("JSDoc declares types, callbacks and enums", async () => {
  const run = await document({
    "src/a.js": `
    /** @typedef {import("./b.js").Oven} Oven */
    /**
     * What to bake.
     * @template [T=string]
     * @typedef {object} Recipe
     * @property {T[]} steps - In order.
     * @property {number} [minutes=20] - How long.
     */
    /**
     * Called when done.
     * @callback Done
     * @param {?Oven} oven - Where.
     * @param {...number} times
     * @returns {Array.<*>}
     */
    /** @enum {number} */
    export const Heat = { /** Barely. */ Low: 1 };
    /**
     * @template {object} T - The tin.
     * @param {Recipe} options
     * @param {function(T): void} [then]
     * @param {Object} rack
     * @param {number} rack.level - From below.
     */
    export function bake(options, then, rack) { return 1; }
    /** @type {Done} */
    export const done = (oven) => [];
  `,
    "src/b.js": `export class Oven {}`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.js
      type Recipe<T = string> = object // What to bake.
        steps: T[] // In order.
        minutes?: number = 20 // How long.
      type Done = (oven: ?‹Oven›, ...times: number[]) => «Array»<any> // Called when done.
        - oven // Where.
      enum Heat
        Low = 1 // Barely.
      function bake<T extends object>(options: ‹Recipe›, then?: function(T): void, rack: «Object»): number
        - T // The tin.
        - options.steps: string[] // In order.
        - options.minutes?: number = 20 // How long.
        - rack.level: number // From below.
      const done: ‹Done›
      function done(oven: ‹Oven› | null): «Array»<any>
    b.js
      class Oven
    "
  `);
});

test("classes declare members by assigning them", async () => {
  const run = await document({
    "src/a.js": `
    export class Kettle {
      /** @param {Kettle~Settings} settings */
      constructor(settings) {
        /** How full. @type {number} */
        this.level = settings.level;
        this.made = new Date();
        this.queue = [];
        /** @private */
        this.secret = 1;
        if (settings) this.warm = true;
        Object.defineProperty(this, "id", { value: 3 });
        Object.defineProperties(this, { /** Never changes. @type {string} */ brand: { value: settings.brand } });
      }
      /**
       * By degrees.
       * @overload
       * @param {number} to
       * @returns {void}
       */
      /**
       * By name.
       * @overload
       * @param {string} to
       * @returns {void}
       */
      /** @param {number | string} to */
      heat(to) {}
    }
    /** The usual one. */
    Kettle.STANDARD = "steel";
    /**
     * @typedef {Object} Kettle~Settings
     * @property {number} level - At the start.
     */
    /**
     * An older class.
     * @param {string} name - Its name.
     */
    export function Cup(name) {
      /** @type {string} */
      this.name = name;
    }
    /** Drinks. */
    Cup.prototype.sip = function () {};
    Object.assign(Cup.prototype, { rinse() {} });
  `,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.js
      class Kettle
        level: number // How full.
        made: «Date»
        queue = []
        warm: boolean = true
        id: number = 3
        brand: string // Never changes.
        new Kettle(settings: ‹Kettle~Settings›)
          - settings.level: number // At the start.
        heat(to: number): void // By degrees.
        heat(to: string): void // By name.
        static STANDARD: string = "steel" // The usual one.
      type Kettle~Settings = «Object»
        level: number // At the start.
      class Cup // An older class.
        new Cup(name: string)
          - name // Its name.
        name: string
        sip(): void // Drinks.
        rinse(): void
    "
  `);
});

test("a comment may be all that tells a function's parameters", async () => {
  const run = await document({
    "src/a.js": `
    const make = () => undefined;
    /** @param {number} a - One. @param {number} b - Two. */
    export function sum() {}
    /** @param {number} x @param {number} y */
    export const point = (...args) => 1;
    /** @function @param {string} text @returns {number} */
    export const count = make();
  `,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.js
      function sum(a: number, b: number)
        - a // One.
        - b // Two.
      function point(x: number, y: number)
      function count(text: string): number
    "
  `);
});

test("a JSDoc type that its file does not import is found in the project", async () => {
  const run = await document({
    "src/node.js": "export class Node {}\nexport class Mesh {}",
    "src/loose.js": "/** @param {Node} node @param {Mesh} mesh */\nexport function loose(node, mesh) {}",
    "src/checked.js": "// @ts-check\n/** @param {Node} node */\nexport function checked(node) {}",
  });
  expect(outline(run)).toContain("function loose(node: ‹Node›, mesh: ‹Mesh›)");
  expect(outline(run)).toContain("function checked(node: «Node»)");
});

test("every spelling of an assignment declares its member", async () => {
  const run = await document({
    "src/lamp.js": `
    /** @param {number} watts - The power. */
    export class Lamp {
      static { /** A brand. */ Lamp.prototype.isLamp = true; /** So far. */ this.made = 0; }
      constructor(watts) {
        /** Set later. @type {string} */
        this.colour;
        /** Both ends. */
        this.low = this.high = 0;
        const self = this;
        try { self["is-lit"] = false; } finally { this.hours ??= 0; }
      }
      dim() { /** Set by dimming. */ this.level = 1; this.scratch = 1; }
      /** Flickers. @api private */
      flicker() {}
    }
    /** @template K, V the parts */
    export function pair() {}
    /** @typedef {{
     *   lamp: Lamp, // Lamp to light
     * }} Socket */
  `,
    "src/torch.js": `
    function Light() {}
    Light.prototype.off = function () {};
    /** Carried. */
    var Torch = exports.Torch = function () {};
    Torch.prototype = Object.create(Light.prototype);
    var proto = Torch.prototype;
    /** Shines. */
    proto.on = proto.shine = function () {};
    proto[Symbol.iterator] = function () {};
    /** Aims. */
    function aim(angle) {}
    Torch.prototype.aim = aim;
    exports.spare = new Light();
    function Beam() { return unknown(); }
    exports.beam = new Beam();
  `,
    "src/index.js": `module.exports = { ...require("./torch.js"), torches: require("./torch.js") };`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    index.js
      export * = ‹torch›
      export torches = ‹torch›
    lamp.js
      class Lamp
        colour: string // Set later.
        low: number = 0 // Both ends.
        high: number = 0 // Both ends.
        "is-lit": boolean = false
        hours: number = 0
        new Lamp(watts: number)
          - watts // The power.
        dim(): void
        isLamp: boolean = true // A brand.
        static made: number = 0 // So far.
        level: number = 1 // Set by dimming.
      function pair<K, V>(): void
        - K // the parts
        - V // the parts
      type Socket = { lamp: ‹Lamp›, /* Lamp to light */ }
    torch.js
      (unexported) class Light
        new Light()
        off(): void
      class Torch extends ‹Light› // Carried.
        new Torch()
        on(): void // Shines.
        shine(): void // Shines.
        [Symbol.iterator](): void
        aim(angle): void // Aims.
      const spare: ‹Light›
      const beam
    "
  `);
});

test("@name and @event declare a member that has no code, and leave the next one alone", async () => {
  const run = await document({
    "src/a.js": `
      export class Bell {
        constructor() {
          /** Its pitch. @name Bell#pitch
           * @type {number} */
          this.pitch = 1;
        }
        /** Set by a helper. @name Bell#weight
         * @type {number} */
        /** When it has rung. @event Bell#rung */
        ring() {}
      }`,
  });
  expect(outline(run)).toContain(`
    new Bell()
    pitch: number = 1 // Its pitch.
    weight: number // Set by a helper.
    rung // When it has rung. @event
    ring(): void
`);
});
