import { expect, test } from "vitest";
import { mainComments } from "../../src/model/entities.ts";
import { nodesOf } from "../../src/model/rich-text.ts";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

/** The ids that the links in a declaration's comment lead to, without the library's name. */
const targetsIn = (declaration) =>
  mainComments(declaration)
    .flatMap(nodesOf)
    .filter(({ kind }) => kind === "link")
    .map(({ target }) => target?.replace(/^[^:]*:/, ""));

test("comments inside a wrapper build the API, and its helpers stay out", async () => {
  const result = await document({
    "src/kit.js": `
      (function () {
        var make = function () {
          /** Wraps a value.
           * @name K
           * @constructor */
          function kit(value) {}
          /** A cache.
           * @private
           * @constructor */
          function Cache() {}
          /** Empties it.
           * @name clear
           * @memberOf Cache */
          function cacheClear() {}
          /** Only a helper.
           * @function */
          function helper() {}
          /** Picks from an object.
           * @static
           * @memberOf K
           * @param {object} from */
          var pick = curry(function (from) {});
          /** Picks from the wrapped value.
           * @name pick
           * @memberOf K */
          var wrappedPick = curry(function () {});
          kit.pick = pick;
          kit.prototype.pick = wrappedPick;
          return kit;
        };
        window.K = make();
      })();`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    kit.js
      class K // Wraps a value.
        new K(value)
        static pick(from: object) // Picks from an object.
        pick // Picks from the wrapped value.
    "
  `);
});

test("a value that a helper builds is the class that its comment says", async () => {
  const result = await document({
    "src/Raft.js": `
      /** Makes a raft.
       * @classdesc Floats.
       * @class Raft
       * @memberof Sea
       * @extends Sea.Hull
       * @extends Sea.Paddled
       * @param {number} logs how many */
      var LogRaft = new Class({
        init: function (logs) {
          /** Its speed.
           * @name Sea.Raft#speed
           * @type {number} */
          this.speed = 0;
        },
        /** Drifts. */
        drift: function () {},
      });
      module.exports = LogRaft;`,
    "src/Hull.js": `
      /** @class Hull
       * @memberof Sea */
      module.exports = new Class({});`,
    "src/Paddled.js": `
      /** Has paddles.
       * @namespace Sea.Paddled */
      var Paddled = {
        /** Paddles.
         * @method Sea.Paddled#paddle */
        paddle: function () {},
      };
      module.exports = Paddled;`,
    "src/index.js": `
      /** All that floats.
       * @namespace Sea */
      var Sea = { Raft: require("./Raft"), /** In metres. */ DEPTH: 9 };
      module.exports = Sea;`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    Hull.js
      (default) class Hull
    Paddled.js
      (default) namespace Paddled // Has paddles.
        paddle(): void // Paddles.
    Raft.js
      (default) class Raft extends ‹Sea.Hull› implements ‹Sea.Paddled› // Floats.
        new Raft(logs: number) // Makes a raft.
          - logs // how many
        speed: number = 0 // Its speed.
        drift(): void // Drifts.
    index.js
      (default) namespace Sea // All that floats.
        const DEPTH = 9 // In metres.
        export Raft = ‹Raft›
        export Hull = ‹Hull›
        export Paddled = ‹Paddled›
    "
  `);
  expect(result.catalog.ancestors(result.get("Raft")).map(({ name }) => name)).toEqual(["Hull", "Paddled"]);
});

test("@lends, @constructs, @mixes, @borrows and @global", async () => {
  const result = await document({
    "src/a.js": `
      /** Someone. */
      exports.Guest = define(/** @lends Guest.prototype */ {
        /** Lets a guest in.
         * @constructs
         * @param {string} name */
        setup: function (name) {
          /** Who it is. */
          this.name = name;
        },
        /** Waves. */
        wave: function () {},
      });
      /** Can be heard.
       * @mixin Loud */
      /** Shouts.
       * @method shout
       * @memberof Loud# */
      /** A host.
       * @class
       * @mixes Loud */
      exports.Host = function () {};
      /** A seat.
       * @constructor */
      exports.Host.Seat = function () {
        /** Its row. */
        this.row = 1;
      };
      /** Cuts the ends. */
      function cut(text) {}
      /** @namespace
       * @borrows cut as trim */
      exports.text = {};
      /** Is everywhere.
       * @global */
      function everywhere() {}
      /** Is local.
       * @class */
      function Local() {}
      /** Is local too.
       * @memberof Local */
      function alsoLocal() {}`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    a.js
      class Guest // Someone.
        new Guest(name: string) // Lets a guest in.
        name: string // Who it is.
        wave(): void // Waves.
      interface Loud // Can be heard. @mixin
        shout() // Shouts.
      class Host implements ‹Loud› // A host.
        new Host()
        class Seat // A seat.
          new Seat()
          row: number = 1 // Its row.
      namespace text
        function trim() // Cuts the ends.
      (global) function everywhere(): void // Is everywhere.
    "
  `);
});

test("an owner may be in another file, or only be named", async () => {
  const result = await document({
    "src/a.js": `
      /** A door. */
      export class Door {
        open() {}
      }
      /** Swings open.
       * @method open
       * @memberof Door
       * @instance
       * @param {number} degrees */
`,
    "src/b.js": `
      /** Locks it.
       * @function Door#lock */
      /** Has locked.
       * @event Door#lock
       * @type {Date} */
      /** Rounds.
       * @function Tools.Numbers.round
       * @param {number} n */
      /** Rounds to some places.
       * @function Tools.Numbers.round
       * @param {number} n
       * @param {number} places */
      /** A visit.
       * @interface Visit
       * @property {number} minutes=5 how long */
      export {};`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    a.js
      class Door // A door.
        open(degrees: number) // Swings open.
        lock() // Locks it.
        lock: «Date» // Has locked. @event
    b.js
      namespace Tools.Numbers
        function round(n: number) // Rounds.
        function round(n: number, places: number) // Rounds to some places.
      interface Visit // A visit.
        minutes: number = 5 // how long
    "
  `);
});

test("YUIDoc's members belong to the file's class", async () => {
  const result = await document({
    "src/Ball.js": `
      /** Works on balls.
       * @class Ball */

      var Ball = {};
      module.exports = Ball;
      (function () {
        Ball._count = 0;
        /** Makes one.
         * @method create */
        Ball.create = function () {};
        /** Has bounced.
         * @event bounce */

        /** Whether it shows.
         * @property render.visible
         * @type boolean */
      })();`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    Ball.js
      (default) class Ball // Works on balls.
        static create(): void // Makes one.
        bounce // Has bounced. @event
        render.visible: boolean // Whether it shows.
    "
  `);
});

test("an enum passes through a call, and a comment about a wrapped function reaches its export", async () => {
  const result = await document({
    "src/a.js": `
      export const Tide = seal(/** The tides. @enum {string} */ {
        /** Up. */
        HIGH: "high",
      });
      /** Stamps.
       * @name stamp
       * @param {string} letter */
      function stamp(letter) {}
      var stamp$1 = timed(stamp);
      /** The platform's own.
       * @external EventTarget */

      export { stamp$1 as frank, stamp$1 as stamp };`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    a.js
      enum Tide // The tides.
        HIGH = "high" // Up.
      function stamp(letter: string): void // Stamps.
      export frank = ‹stamp›
    "
  `);
});

test("CommonJS, UMD and plain scripts export in ways that the compiler does not follow", async () => {
  const result = await document({
    "src/chain.js": `
      /** Chained. */
      function Kiln() {}
      Kiln.prototype.fire = function () {};
      module.exports = exports = Kiln;`,
    "src/alias.js": `
      var util = exports;
      /** Aliased. */
      util.one = function () {};
      /** Assigned. */
      function two() {}
      Object.assign(exports, { two });`,
    "src/umd.js": `
      (function (root, factory) {
        if (typeof module === "object") module.exports = factory();
        else root.Timer = factory();
      })(this, function () {
        /** Secret. */
        function secret() {}
        /** @typedef {number} Millis */
        /** @param {Millis} delay */
        function Timer(delay) {}
        extend(Timer.prototype, { /** Starts. */ start() {} });
        return Timer;
      });`,
    "src/script.js": `
      /** A loom. */
      var Loom = {};
      (function (own) {
        /** Passes. */
        own.pass = function () {};
      })(Loom);
      (function () {
        var Loom = {};
        /** Of another loom. */
        Loom.other = 1;
      })();
      window.Loom = Loom;`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    alias.js
      function one(): void // Aliased.
      function two(): void // Assigned.
    chain.js
      (default) class Kiln // Chained.
        new Kiln()
        fire(): void
    script.js
      var Loom: {} // A loom.
        pass(): void // Passes.
    umd.js
      type Millis = number
      (default) class Timer
        new Timer(delay: ‹Millis›)
        start(): void // Starts.
    "
  `);
});

test("links take the name paths that tags declare", async () => {
  const { get } = await document({
    "src/sow.js": `
      /**
       * {@link G.reap}, {@link module:farm/Barn~Barn}, {@link module:farm/Barn#fill}, {@link Barn#event:fill},
       * {@link external:Hay}.
       * @memberof G
       */
      export function sow() {}
      /** @external Hay */`,
    "src/other.js": `
      /** @memberof G */
      export function reap() {}`,
    "src/store.js": `
      /** @module farm/Barn */
      /** A barn. */
      export default class Barn {
        fill() {}
      }
      /** Is full.
       * @event Barn#fill */`,
  });
  expect(targetsIn(get("sow"))).toEqual([
    "other.js:reap",
    "store.js:Barn",
    "store.js:Barn#fill",
    "store.js:Barn#fill:2",
    undefined,
  ]);
});

test("naming a class's inner type costs it nothing that it inherits", async () => {
  const { get } = await document({
    "src/a.js": `
      export class Base { /** Starts. */ start() {} }
      /** @callback Child~Done */
      /** A child. */
      export class Child extends Base {
        start() {}
        /** @param {Child~Done} done */
        run(done) {}
      }`,
  });
  expect(get("Child.start").overrides).toBe(get("Base.start").id);
});

test("a custom element lists its events, slots and styles, and a default import has its name", async () => {
  const result = await document({
    "src/a.ts": `
      /**
       * A drawer.
       * @fires {CustomEvent<number>} drawer-open - It has opened.
       * @event drawer-shut - It has shut.
       * @slot - The content.
       * @slot footer - The foot.
       * @csspart base - The frame.
       * @cssprop [--size=2rem] - Its size.
       * @requires Handle
       * @tutorial drawers
       */
      export class Drawer {
        declare handle: import("./grip.ts").default;
      }`,
    "src/grip.ts": `export default class Handle {}`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    a.ts
      class Drawer // A drawer. @fires drawer-open: CustomEvent<number> It has opened. @fires drawer-shut It has shut. @slot The content. @slot footer The foot. @csspart base The frame. @cssprop --size = 2rem Its size. @requires Handle @tutorial drawers
        handle: ‹Handle›
    grip.ts
      (default) class Handle
    "
  `);
});

test("tags that restate the code change nothing, and publish no local of a module", async () => {
  const result = await document({
    "src/a.js": `
      export class Store {
        /** Opens one.
         * @constructor */
        constructor(name) {
          /** Its name.
           * @member {string} */
          this.name = name;
        }
      }
      /** A key.
       * @constant
       * @memberof Store */
      const KEY = "secret";
      /** A helper.
       * @memberof utils */
      function helper() {}
      /** Settings.
       * @namespace
       * @property {number} retries how often */
      export const config = { retries: 1 };
      /** A plugin.
       * @name plugin
       * @function */
      export default function (options) {
        /** @name tick */
        setTimeout(options);
      }`,
    "src/b.js": `
      /** @constructor
       * @param {string} colour */
      function Coat(colour) {}
      /** Dries.
       * @function Coat#dry */
      module.exports = Coat;`,
    "src/c.js": `
      (function (own) {
        /** The app.
         * @namespace */
        var App = (window.App = window.App || {});
        /** Runs. */
        App.run = function () {};
        /** Stops. */
        own.stop = function () {};
      })((window.Tools = window.Tools || {}));`,
  });
  expect(outline(result)).toMatchInlineSnapshot(`
    "
    a.js
      class Store
        new Store(name) // Opens one.
        name: string // Its name.
      namespace config // Settings.
        const retries: number = 1 // how often
      (default) function plugin(options): void // A plugin.
    b.js
      (default) class Coat
        new Coat(colour: string)
        dry() // Dries.
    c.js
      namespace App // The app.
        function run(): void // Runs.
      const Tools
        stop(): void // Stops.
    "
  `);
});
