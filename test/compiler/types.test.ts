import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

test("types read as they were written", async () => {
  const run = await document(`
    export interface Leaf { size: 1 }
    export const leaf = { size: 1 };
    export enum Side { Left }
    export type Unwrap<T> = T extends (infer Leaf extends string)[] ? Leaf : T extends () => infer R ? R : Leaf;
    export type Getters<T> = { -readonly [K in keyof T as \`get\${Capitalize<K & string>}\`]+?: T[K] };
    export type Row = readonly [name: 'a', size?: -1, ...rest: (() => Leaf)[]];
    export type Mixed = import("./a.js").Leaf | typeof leaf.size | Side.Left | (abstract new () => Leaf);
    export function check<Leaf>(leaf: Leaf, other: typeof leaf): asserts leaf is Leaf {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      interface Leaf
        size: 1
      const leaf: { size: number }
        size: number = 1
      enum Side
        Left = 0
      type Unwrap<T> = T extends (infer Leaf extends string)[] ? Leaf : T extends () => infer R ? R : Leaf
      type Getters<T> = { -readonly [K in keyof T as \`get\${«Capitalize»<K & string>}\`]+?: T[K] }
      type Row = readonly [name: 'a', size?: -1, ...rest: (() => ‹Leaf›)[]]
      type Mixed = ‹Leaf› | typeof ‹leaf.size› | ‹Side.Left› | (abstract new () => ‹Leaf›)
      function check<Leaf>(leaf: Leaf, other: typeof leaf): asserts leaf is Leaf
    "
  `);
});

test("inferred types are linked, and show no import path", async () => {
  const run = await document({
    "src/a.ts": `
    import { plant } from "./b.js";
    export const bed = plant();
    export const growers = [() => plant().seed];
    export function isText(value: unknown) { return typeof value === "string"; }
  `,
    "src/b.ts": `
    export class Seed {}
    export const plant = () => ({ seed: new Seed(), water: null as (() => void) | null, when: new Date() });
  `,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      const bed: { seed: ‹Seed›; water: (() => void) | null; when: «Date» }
        (derived) seed: ‹Seed›
        (derived) water: (() => void) | null
        (derived) when: «Date»
      const growers: (() => ‹Seed›)[]
      function isText(value: unknown): value is string
    b.ts
      class Seed
      function plant(): { seed: ‹Seed›; water: (() => void) | null; when: «Date» }
    "
  `);
});

test("computed types and options objects show their fields", async () => {
  const run = await document(`
    interface Paint {
      /** Its shade. */
      shade: string;
      /** How many coats. @default 2 */
      coats?: number;
    }
    export type Sample = Pick<Paint, "shade"> & { /** Its size. */ size?: number };
    export interface Primer extends Omit<Paint, "shade"> { dries: true }
    export type Event = { /** It began. */ start: 1 } | { stop: 2 };
    export type Id = string & { brand: "id" };
    export function spray(options?: Partial<Paint>, config?: Paint, plain?: Paint) {}
    /**
     * @param job what to do
     * @param job.wall which one
     */
    export function brush({ wall, strokes = 3 }: { wall: string; strokes?: number }) {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      (unexported) interface Paint
        shade: string // Its shade.
        coats?: number // How many coats. @default 2
      type Sample = «Pick»<‹Paint›, "shade"> & { size?: number }
        (derived) shade: string // Its shade.
        size?: number // Its size.
      interface Primer extends «Omit»<‹Paint›, "shade">
        dries: true
        (derived) coats?: number // How many coats. @default 2
      type Event = { start: 1 } | { stop: 2 }
        - start: 1 // It began.
        - stop: 2
      type Id = string & { brand: "id" }
      function spray(options?: «Partial»<‹Paint›>, config?: ‹Paint›, plain?: ‹Paint›): void
        - options.shade?: string // Its shade.
        - options.coats?: number // How many coats. @default 2
        - config.shade: string // Its shade.
        - config.coats?: number // How many coats. @default 2
      function brush(job: { wall: string; strokes?: number }): void
        - job // what to do
        - job.wall: string // which one
        - job.strokes?: number = 3
    "
  `);
});

test("fields come through a schema's inferred type", async () => {
  const run = await document(`
    declare function object<Shape>(shape: Shape): { output: { [K in keyof Shape]: Shape[K] } };
    type Infer<Schema extends { output: unknown }> = Schema["output"];
    const schema = object({
      /** In years. */
      age: 0,
    });
    export type Person = Infer<typeof schema>;
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      (unexported) type Infer<Schema extends { output: unknown }> = Schema["output"]
      type Person = ‹Infer›<typeof schema>
        (derived) age: number // In years.
    "
  `);
});

test("a type that is used and not exported is documented, unless it is hidden", async () => {
  const run = await document({
    "src/a.ts": `
    import type { Far } from "../lib/far.js";
    type Tree<T> = T | Tree<T>[] | Root;
    interface Root {}
    interface Unused {}
    /** @internal */
    interface Secret {}
    export function walk(tree: Tree<1>, far: Far, secret: Secret): void {}
  `,
    "lib/far.ts": `export interface Far { miles: number }`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      (unexported) type Tree<T> = T | ‹Tree›<T>[] | ‹Root›
      (unexported) interface Root
      function walk(tree: ‹Tree›<1>, far: ‹Far›, secret: Secret): void
      (unexported) interface Far
        miles: number
    "
  `);
});

test("mixins, class expressions and hidden bases give their members", async () => {
  const run = await document(`
    export class Plain { size = 1 }
    export function Dated<T extends new (...args: any[]) => {}>(Base: T) {
      return class extends Base { /** When. */ at = new Date(); };
    }
    export class Entry extends Dated(Plain) {}
    export const Boxed = class<T> extends Plain { content?: T };
    /** @internal */
    export class Hidden { /** Shown all the same. */ kept() {} }
    export class Shown extends Hidden {}
    export class Widget extends HTMLElement {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Plain
        size: number = 1
      function Dated<T extends new (...args: any[]) => {}>(Base: T): { new (...args: any[]): { at: «Date» } } & T
      class Entry extends ‹Dated›(‹Plain›)
        (derived) at: «Date» // When.
      class Boxed<T> extends ‹Plain›
        content?: T
      class Shown
        (derived) kept(): void // Shown all the same.
      class Widget extends «HTMLElement»
    "
  `);
});

test("a huge inferred type is cut, and its brackets still close", async () => {
  const entries = Array.from({ length: 500 }, (_, index) => `key${index}: ${index}`);
  const run = await document(`export function table() { return { ${entries.join()} }; }`);
  const [text] = run.get("table").signatures[0].returns;
  expect(text).toMatch(/^\{ key0: number; .*; … \}$/);
  expect(text.length).toBeLessThan(1100);
});

test("a table of data does not become thousands of members", async () => {
  const entries = Array.from({ length: 500 }, (_, index) => `key${index}: ${index}`);
  const run = await document(`export const table = { /** Noted. */ first: 0, ${entries.join()} };`);
  expect(run.get("table").members.map(({ name }) => name)).toEqual(["first"]);
});

test("a subclass shows the members of an unexported base, and one line for a built-in one", async () => {
  const { site } = await document(`
    class Base extends HTMLElement { /** Comes from the base. */ glow(): void {} }
    export class Lamp extends Base {}
  `);
  const { text, ids } = site.pages["a/Lamp.html"];
  expect(text).toContain("glow(): void Comes from the base.");
  expect(ids).toContain("glow");
  expect(text).toContain("From HTMLElement");
  expect(text).not.toContain("addEventListener");
});

test("comments inside types and values are kept, and what they hide stays hidden", async () => {
  const run = await document(`
    import { Pump } from "not-installed";
    export type Tap =
      /** Left. */
      | "hot"
      | /** Right. */ "cold"
      | "mixed";
    export type Range = [/** In litres. */ least: number, most?: number];
    export type Drip = (/** Per minute. */ drops: number) => void;
    export type Bath = Readonly<{ plug: { /** Of rubber. */ soft: boolean } }>;
    export function measure(): Promise<{ /** In bars. */ pressure: number }> { return null!; }
    export function open() {
      /** Shuts it. */
      const close = () => {};
      return { close, /** @internal */ washer: 1 };
    }
    export function fill({ /** To the brim. */ full }: { full: boolean }) {}
    /** @param T - The liquid. @param litres - How much. @param x - Across. */
    export function pour<T>(_litres: number, [x]: [number]) {}
    const basics = { /** Always there. */ water: true, /** @hidden */ lead: true };
    export const supply = { ...basics, gas: false };
    export const meter = Object.assign(() => 1, { /** Back to nought. */ reset() {} });
    export const sizes = { /** In inches. */ bore: 1 } as Record<string, number>;
    export const boiler = new (class { /** Lights it. */ fire() {} private pilot = 1; })();
    export const pump = new Pump<Tap>();
    export /** After the keyword. */ function drain() {}
    export const flush = /** Before the value. */ () => {};
    /** @internal */
    class Pipe { /** Cuts one. */ static cut() {} }
    export class Hose extends Pipe {}
    export interface Maker { new (): object; brand: string }
    declare const make: () => Maker;
    export class Valve extends make() {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      type Tap = "hot" | "cold" | "mixed"
        - "hot":  // Left.
        - "cold":  // Right.
        - "mixed": 
      type Range = [least: number, most?: number]
        - least: number // In litres.
        - most?: number
      type Drip = (drops: number) => void
        - drops: number // Per minute.
      type Bath = «Readonly»<{ plug: { soft: boolean } }>
        readonly plug: { soft: boolean }
          - soft: boolean // Of rubber.
      function measure(): «Promise»<{ pressure: number }>
      function open(): { close: () => void }
      function fill({ full }: { full: boolean }): void
        - { full }.full: boolean // To the brim.
      function pour<T>(_litres: number, [x]: [number]): void
        - T // The liquid.
        - _litres // How much.
        - [x].x:  // Across.
      const supply: { water: boolean; gas: boolean }
        (derived) water: boolean = true // Always there.
        gas: boolean = false
      function meter(): 1
        reset(): void // Back to nought.
      const sizes: «Record»<string, number>
        bore: number = 1 // In inches.
      const boiler: { fire(): void }
        fire(): void // Lights it.
      const pump: Pump<‹Tap›>
      function drain(): void // After the keyword.
      function flush(): void // Before the value.
      class Hose
        (derived) static cut(): void // Cuts one.
      interface Maker
        new (): object
        brand: string
      class Valve extends make()
        (derived) new Valve()
    "
  `);
  expect(run.get("Valve").supertypes ?? []).toEqual([]);
  expect(run.site.text).toContain('Values "hot" Left.');
  expect(run.site.text).toContain("Returned properties close: () => void Shuts it.");
});
