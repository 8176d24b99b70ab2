import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";
import { installed, VIEWS } from "../support/packages.ts";

test("a computed base gives exactly the members that remain, with their new modifiers", async () => {
  const run = await document(`
    export interface Loaf {
      /** In grams. */
      readonly weight: number;
      seeds?: "poppy" | "none";
      /** Cuts it. @param slices how many */
      cut(slices: number): void;
      /** @internal */
      batch: string;
    }
    export interface Roll extends Omit<Loaf, "cut"> { round: true }
    export interface Order extends Partial<Pick<Loaf, "weight" | "cut">>, Record<"shop" | "day", string> {}
    type Writable<T> = { -readonly [K in keyof T]-?: T[K] };
    export interface Dough extends Writable<Omit<Loaf, "cut">> {}
    export type Later = { [K in "weight" | "seeds"]: Promise<Loaf[K]> };
    export type Asked = { [K in keyof Roll as \`ask_\${K}\`]: () => Roll[K] };
    export interface Prices extends Record<string, number> {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      interface Loaf
        readonly weight: number // In grams.
        seeds?: "poppy" | "none"
        cut(slices: number): void // Cuts it.
          - slices // how many
      interface Roll extends «Omit»<‹Loaf›, "cut">
        round: true
        (derived) readonly weight: number // In grams.
        (derived) seeds?: "poppy" | "none"
      interface Order extends «Partial»<«Pick»<‹Loaf›, "weight" | "cut">>, «Record»<"shop" | "day", string>
        (derived) day: string
        (derived) shop: string
        (derived) readonly weight?: number // In grams.
        (derived) cut?(slices: number): void // Cuts it.
          - slices // how many
      (unexported) type Writable<T> = { -readonly [K in keyof T]-?: T[K] }
      interface Dough extends ‹Writable›<«Omit»<‹Loaf›, "cut">>
        (derived) weight: number // In grams.
        (derived) seeds: "poppy" | "none"
      type Later = { [K in "weight" | "seeds"]: «Promise»<‹Loaf›[K]> }
        (derived) seeds: «Promise»<"none" | "poppy" | undefined>
        (derived) weight: «Promise»<number>
      type Asked = { [K in keyof ‹Roll› as \`ask_\${K}\`]: () => ‹Roll›[K] }
        (derived) ask_batch: () => string
        (derived) ask_round: () => true
        (derived) ask_seeds?: () => "none" | "poppy" | undefined
        (derived) readonly ask_weight: () => number
      interface Prices extends «Record»<string, number>
        (derived) [key: string]: number
    "
  `);
});

test("derived members have anchors, search entries and rows after the type's own, and subtypes inherit them", async () => {
  const { site } = await document(`
    export interface Loaf { /** In grams. */ amount: number; crust: string }
    export interface Roll extends Omit<Loaf, "crust"> { round: true }
    /** Has {@link Roll#amount}. */
    export interface Bun extends Roll {}
  `);
  const roll = site.pages["a/Roll.html"];
  expect(roll.ids).toContain("amount");
  expect(roll.text).toMatch(/round: true.*amount: number In grams\..*Derived from Loaf\.amount/);
  expect(roll.text).not.toContain("All of its members");
  expect(site.files["resource-files/search-index.js"]).toContain("a/Roll.html#amount");
  expect(site.pages["a/Bun.html"].text).toMatch(/amount\S* \S+ from Roll.* round\S* \S+ from Roll/);
  expect(site.targetsOf("Roll.amount")).toEqual(["a/Roll.html#amount"]);
});

test("type arguments are filled in, and the rest reads as it was written", async () => {
  const run = await document(`
    import type { Reducer } from "not-installed";
    export declare const skip: unique symbol;
    export type Skip = typeof skip;
    export interface Query<Data, Page> {
      fetch?: ((page: Page) => Data) | Skip;
      pages: Data[];
      reduce: Reducer<Data> | null;
      map<Next>(change: (data: Data) => Next): Next;
    }
    export interface Same<Data, Page> extends Omit<Query<Data, Page>, "map"> {}
    export interface Listed<Next> extends Partial<Query<Next | string, 1>> {}
    export interface Paged extends Query<Date, number> {}
    export function same<Data>(options: Query<Data, never>) {}
    export function paged(options: Paged) {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      const skip: unique symbol
      type Skip = typeof ‹skip›
      interface Query<Data, Page>
        fetch?: ((page: Page) => Data) | ‹Skip›
        pages: Data[]
        reduce: Reducer<Data> | null
        map<Next>(change: (data: Data) => Next): Next
      interface Same<Data, Page> extends «Omit»<‹Query›<Data, Page>, "map">
        (derived) fetch?: ((page: Page) => Data) | ‹Skip›
        (derived) pages: Data[]
        (derived) reduce: Reducer<Data> | null
      interface Listed<Next> extends «Partial»<‹Query›<Next | string, 1>>
        (derived) fetch?: ((page: 1) => string | Next) | ‹Skip›
        (derived) pages?: (string | Next)[]
        (derived) reduce?: Reducer<string | Next> | null
        (derived) map?<Next_1>(change: (data: string | Next) => Next_1): Next_1
      interface Paged extends ‹Query›<«Date», number>
      function same<Data>(options: ‹Query›<Data, never>): void
        - options.fetch?: ((page: never) => Data) | ‹Skip›
        - options.pages: Data[]
        - options.reduce: Reducer<Data> | null
        - options.map: <Next>(change: (data: Data) => Next) => Next
      function paged(options: ‹Paged›): void
        - options.fetch?: ((page: number) => «Date») | ‹Skip›
        - options.pages: «Date»[]
        - options.reduce: Reducer<«Date»> | null
        - options.map: <Next>(change: (data: «Date») => Next) => Next
    "
  `);
});

test("the members of an unexported base are shown with the subtype's arguments", async () => {
  const { site } = await document(
    `
    class Store<Item, Key = string> { all!: Item[]; find<Found>(key: Key): Item | Found { return null!; } }
    class Middle<Inner> extends Store<Inner | null> {}
    export class Shop<Found> extends Middle<Found> {}
  `,
    { doclet: ["html", "markdown"] },
  );
  for (const text of [site.pages["a/Shop.html"].text, site.files["a/Shop.md"]]) {
    expect(text).toContain("all: (Found | null)[]");
    expect(text).toContain("find<Found_1>(key: string): Found | null | Found_1");
  }
});

test("mixins, helper calls and hidden classes give members, statics and the constructor", async () => {
  const run = await document(`
    /** @internal */
    export class Base<T> {
      /** @param first the first one */
      constructor(readonly first: T) {}
      /** Takes one. */
      take(): T { return this.first; }
      /** Gives one back. @param item which */
      give(item: T): void {}
      protected spare?: T;
      private secret = 1;
      static count = 0;
    }
    export class Words extends Base<string> { give(item: string) {} }
    export interface Tag { key: string }
    declare function tagged<Fields>(): Tag & (new (fields: Fields) => Readonly<Fields>);
    export class Fault extends tagged<{ /** Why. */ reason: string }>() {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Words
        give(item: string): void // Gives one back. @param item which
        (derived) readonly first: string // the first one
        (derived) take(): string // Takes one.
        (derived) protected spare?: string
        (derived) static count: number = 0
        (derived) new Words(first: string)
          - first // the first one
      interface Tag
        key: string
      class Fault extends tagged<{ reason: string }>()
        - reason: string // Why.
        readonly reason: string // Why.
        (derived) new Fault(fields: { reason: string })
    "
  `);
  expect(run.site.pages["a/Fault.html"].text).toContain("From Tag, as static members key");
});

test("an interface that is merged into a class gives it members, and one that it implements does not", async () => {
  const { site } = await document(`
    export interface Events { onTap?: () => void }
    export interface Sized { depth?: number }
    export interface Box extends Events {}
    export class Box implements Sized {}
    export class Crate extends Box {}
  `);
  expect(site.pages["a/Crate.html"].text).toMatch(/onTap.* from Events/);
  expect(site.pages["a/Crate.html"].text).not.toContain("depth");
});

test("values show the members that the checker finds", async () => {
  const run = await document({
    "src/a.ts": `
    import { make, defaults } from "../lib/make.js";
    import { object, optional, text } from "schemas";
    export const oven = make("gas");
    export const settings = { ...defaults, /** Its own. */ fan: true };
    export const tools = Object.assign({}, defaults, { /** Turns it. */ turn() {} });
    /** @internal */
    export class Timer { /** Starts it. */ start(): this { return this; } protected tick() {} }
    export const timer = new Timer();
    export class PageCache { height = 1 }
    export const shelf = new PageCache();
    export const Cake = object({ /** What it is called. */ name: text(), tin: optional(object({ /** Across. */ width: text() })) });
    export const byName: Record<"a" | "b", PageCache> = { a: shelf, b: shelf };
  `,
    "lib/make.ts": `
    export const defaults = { /** In degrees. */ heat: 180, /** @hidden */ service: 1 };
    export function make<Fuel>(fuel: Fuel) {
      /** Lights it. @param level how high */
      function light(level = 1) {}
      return { /** What it burns. */ fuel, light, /** @internal */ pilot: true };
    }`,
    ...installed(
      "schemas",
      `export interface Schema<T> { parse(value: unknown): T }
      export declare function text(): Schema<string>;
      export declare function optional<T>(inner: T): Schema<T | undefined>;
      export declare function object<T>(shape: T): Schema<T>;`,
    ),
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      const oven: { fuel: string; light: (level?: number) => void }
        (derived) fuel: string // What it burns.
        (derived) light(level: number = 1): void // Lights it.
          - level // how high
      const settings: { heat: number; fan: boolean }
        (derived) heat: number = 180 // In degrees.
        fan: boolean = true // Its own.
      const tools: { heat: number } & { turn(): void }
        (derived) heat: number = 180 // In degrees.
        turn(): void // Turns it.
      const timer: Timer
        (derived) start(): this // Starts it.
      class PageCache
        height: number = 1
      const shelf: ‹PageCache›
      const Cake: Schema<{ name: Schema<string>; tin: Schema<Schema<{ width: Schema<string> }> | undefined> }>
        - name: Schema<string> // What it is called.
        - tin: Schema<Schema<{ width: Schema<string> }> | undefined>
        - tin.width: Schema<string> // Across.
      const byName: «Record»<"a" | "b", ‹PageCache›>
        (derived) a: ‹PageCache›
        (derived) b: ‹PageCache›
    "
  `);
});

test("what a limit leaves out is noted on the page", async () => {
  const keys = Array.from({ length: 300 }, (_, index) => `key${index}`);
  const chain = Array.from(
    { length: 40 },
    (_, index) => `export interface L${index + 1} extends L${index} {}`,
  );
  const { site } = await document({
    "src/a.ts": `
    import type { Attributes } from "views";
    export const table = { /** Noted. */ first: 0, ${keys.map((key) => `${key}: 1`).join()} };
    export interface LinkProps extends Omit<Attributes, "attribute0"> { to: string }
    export interface ButtonProps extends LinkProps {}
    export interface PlainProps extends Attributes { plain: true }
    export function link(props: LinkProps, options: PlainProps) {}
    export interface L0 { root: 1 } ${chain.join("\n")}`,
    ...VIEWS,
  });
  const { text } = site.pages["a/module-summary.html"];
  expect(text).toContain("Not listed: 300 members without a comment.");
  expect(text).toContain("Not listed: 39 members from views.");
  expect(text).toContain("Not listed: the members of Attributes.");
  expect(site.pages["a/ButtonProps.html"].text).toContain("Not listed: 39 members from views.");
  expect(site.pages["a/L40.html"].text).toContain("Not listed: the members of L7.");
});

test("a derived member counts neither as missing a comment nor as a second place for a fault", async () => {
  const { diagnostics, project } = await document(
    `
    /** A loaf. */
    export interface Loaf {
      /** See {@link crust}. */
      cut(slices: number): void;
      crust: string;
    }
    /** A roll. */
    export interface Roll extends Omit<Loaf, "crust"> {}
    /** A bun. */
    export interface Bun extends Omit<Loaf, "cut"> {}
  `,
    { doclint: ["all"], coverage: 0, expected: ["missing-comment", "missing-param"] },
  );
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "Loaf.cut has no @param for slices",
    "Loaf.crust has no comment",
  ]);
  expect(project.coverage[0].total).toBe(5);
});

test("what a class or a constant gets from a factory shows its members, at any depth", async () => {
  const run = await document(`
    function users() { return { /** Lists them. */ list() {} }; }
    /** @internal */
    class Raw { /** Sends it. */ send() {} }
    export class Client { readonly users = users(); readonly raw = new Raw(); readonly seen = new Set<string>() }
    function modelOf<Key>(key: Key) {
      return class { static table = ""; /** @param id its key */ constructor(readonly id: Key) {} /** Stores it. */ save() {} protected check() {} };
    }
    export const User = modelOf(1);
    export const deep = { a: { b: { c: { d: { e: { /** Far down. */ f: 1 } } } } } };
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Client
        readonly users: { list(): void }
          (derived) list(): void // Lists them.
        readonly raw: Raw
          (derived) send(): void // Sends it.
        readonly seen: «Set»<string>
      const User: { new (id: number): { readonly id: number; save(): void }; table: string }
        (derived) new (id: number): { readonly id: number; save(): void }
          - id // its key
        (derived) readonly id: number // its key
        (derived) save(): void // Stores it.
        (derived) static table: string = ""
      const deep: { a: { b: { c: { d: { e: { f: number } } } } } }
        a: { b: { c: { d: { e: { f: number } } } } }
          b: { c: { d: { e: { f: number } } } }
            c: { d: { e: { f: number } } }
              d: { e: { f: number } }
                e: { f: number }
                  f: number = 1 // Far down.
    "
  `);
});

test("a package that is not installed costs only its own members", async () => {
  const run = await document(`
    import type { Gone } from "not-installed";
    export interface Known<T> { gone: Gone<T>; /** Here. */ here: T }
    export interface Some extends Partial<Known<1>> {}
    export type Both = Gone<1> & Pick<Known<2>, "here">;
    export function use(options: Known<3> & Gone<1>) {}
    export interface Api { /** Gets. @param id whose @returns it */ get(id: string): 1 }
    export type Flags = { [K in keyof Api]: boolean };
    export type Twice = { /** One side. */ v: 1 } & { /** The other. */ v: 1 };
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      interface Known<T>
        gone: Gone<T>
        here: T // Here.
      interface Some extends «Partial»<‹Known›<1>>
        (derived) gone?: Gone<1>
        (derived) here?: 1 // Here.
      type Both = Gone<1> & «Pick»<‹Known›<2>, "here">
        (derived) here: 2 // Here.
      function use(options: ‹Known›<3> & Gone<1>): void
        - options.gone: Gone<3>
        - options.here: 3 // Here.
      interface Api
        get(id: string): 1 // Gets. @returns it
          - id // whose
      type Flags = { [K in keyof ‹Api›]: boolean }
        (derived) get: boolean // Gets.
      type Twice = { v: 1 } & { v: 1 }
        v: 1 // One side. The other.
    "
  `);
});

test("computed types in JSDoc have their members too", async () => {
  const run = await document({
    "src/a.js": `
    /**
     * @typedef {Object} Options
     * @property {number} [size] How big.
     * @property {boolean} loud Whether it rings.
     */
    /** @typedef {Omit<Options, "loud"> & { name: string }} Named */
    /** @param {Partial<Options>} options */
    export function ring(options) {}`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.js
      type Options = «Object»
        size?: number // How big.
        loud: boolean // Whether it rings.
      type Named = «Omit»<‹Options›, "loud"> & { name: string }
        (derived) size?: number // How big.
        name: string
      function ring(options: «Partial»<‹Options›>): void
        - options.size?: number // How big.
        - options.loud?: boolean // Whether it rings.
    "
  `);
});
