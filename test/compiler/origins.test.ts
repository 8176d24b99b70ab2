import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";
import { installed, VIEWS } from "../support/packages.ts";

test("what stands for something else takes the parts of the comment that it lacks", async () => {
  const run = await document({
    "src/a.ts": `
    import { bowl, stir, whisk, LIMIT } from "../lib/bowl.js";
    /** @category Mixing */
    export const mix = bowl.mix;
    /** Its own words. @param turns its own too */
    export const beat = stir;
    export const { size: volume } = bowl;
    export const bound = bowl.mix.bind(bowl);
    export const fluff = whisk;
    export const kit = { stir, most: LIMIT };
    export class Cook { static stir = stir; speed = LIMIT }
    /** A spoonful. */
    export type Spoon = { ml: 5 };
    export type Teaspoon = Spoon;
    /** @deprecated Use fold. */
    export function turn() {}
    export const fold = turn;
    /** @internal Not for users. */
    function scrape(/** How hard. */ force: number) {}
    export const clean = scrape;
    /** Whether it is even. */
    const isEven = (n: number) => n % 2 === 0;
    const not = (test: (n: number) => boolean) => (n: number) => !test(n);
    export const isOdd = not(isEven);
  `,
    "lib/bowl.ts": `
    export const bowl = {
      /** In litres. */
      size: 2,
      /** Mixes, as {@link size} allows. @param seconds how long @returns whether it is smooth */
      mix(seconds: number) { return true; },
    };
    /** Stirs. @param turns how often @param slow gently @throws when empty */
    export function stir(turns: number, slow = false) {}
    /** By hand. */
    export function whisk(): void;
    /** By machine. */
    export function whisk(watts: number): void;
    /** Adds air. */
    export function whisk(watts?: number) {}
    /** The highest speed. */
    export const LIMIT = 3;`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      function mix(seconds: number): boolean // Mixes, as size allows. @category Mixing @returns whether it is smooth
        - seconds // how long
      function beat(turns: number, slow: boolean = false): void // Its own words. @throws when empty
        - turns // its own too
        - slow // gently
      const volume: number // In litres.
      function bound(seconds: number): boolean // Mixes, as size allows. @returns whether it is smooth
        - seconds // how long
      fluff // Adds air.
      function fluff(): void // By hand.
      function fluff(watts: number): void // By machine.
      const kit: { stir: (turns: number, slow?: boolean) => void; most: number }
        stir(turns: number, slow: boolean = false): void // Stirs. @throws when empty
          - turns // how often
          - slow // gently
        most: number
      class Cook
        static stir: (turns: number, slow?: boolean) => void // Stirs. @param turns how often @param slow gently @throws when empty
        speed: number
      type Spoon = { ml: 5 } // A spoonful.
        ml: 5
      type Teaspoon = ‹Spoon› // A spoonful.
        (derived) ml: 5
      function turn(): void // @deprecated Use fold.
      function fold(): void
      function clean(force: number): void
        - force // How hard.
      function isOdd(n: number): boolean
    "
  `);
});

test("comments are inherited from dependencies and from what has no page", async () => {
  const run = await document({
    "package.json": { name: "mill", dependencies: { wheels: "1", stones: "1" } },
    "src/a.ts": `
    import { Wheel, spin } from "wheels";
    /** {@inheritDoc stones#Stone.grind} */
    export function grind(grain: string) {}
    /** {@inheritDoc spin} Twice. */
    export function start() {}
    export const turn = spin;
    export class Mill extends Wheel { brake() {} }
    export class Windmill extends Mill { /** {@inheritDoc} With oil. */ grease() {} }
    /** Sieves. */
    function sieve() {}
    /** {@inheritDoc sieve} */
    export function sift() {}
  `,
    ...installed(
      "wheels",
      `/** Spins a {@link Mill}. ![wheel](./wheel.png) @custom tag */ export declare function spin(): void;
      export declare class Wheel {
        /** Stops it. */
        brake(): void;
        /** Eases it. */
        grease(): void;
      }`,
    ),
    ...installed(
      "stones",
      "export interface Stone {\n/** Grinds.\n@param grain of what */ grind(grain: string): void }",
    ),
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      function grind(grain: string): void // Grinds. @param grain of what
      function start(): void // Spins a Mill. Twice.
      function turn(): void // Spins a Mill.
      class Mill extends Wheel
        brake(): void // Stops it.
      class Windmill extends ‹Mill›
        grease(): void // Eases it. With oil.
      function sift(): void // Sieves.
    "
  `);
  expect(run.site.pages["a/module-summary.html"].html).not.toMatch(/Spins a <code><a|wheel\.png/);
});

test("a component shows its props, defaults and parts through any wrapper", async () => {
  const run = await document({
    "src/a.tsx": `
    import { cached, withRef, type Attributes, type Component } from "views";
    import { observed } from "not-installed";
    interface DialProps { /** How many. */ notches?: number; /** @internal */ debug?: boolean }
    /** A dial. */
    export const Dial = cached(withRef<DialProps>(({ notches = 12, debug = false }, ref) => null));
    /** A knob. */
    function Inner(p: DialProps) { const { notches = 3 } = p; return null; }
    export const Knob = cached(Inner);
    export const Watched = observed(Inner);
    /** A label. */
    const Label = (props: { /** Its words. */ text: string }) => null;
    export const Panel = Object.assign(Inner, { Label });
    /** A card. */
    export const Card: Component<DialProps & Attributes> & { Label: typeof Label } = ({ notches = 1, attribute3 = "c" as string, attribute4 = undefined }) => null;
    Card.Label = Label;
    Card.displayName = "Card";
  `,
    ...VIEWS,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.tsx
      (unexported) interface DialProps
        notches?: number // How many.
      function Dial(props: ‹DialProps› & { ref?: unknown }): View // A dial.
        - props.notches?: number = 12 // How many.
        - props.ref?: unknown // The element.
      function Knob(props: ‹DialProps›): View // A knob.
        - props.notches?: number = 3 // How many.
      function Watched(p: ‹DialProps›): null // A knob.
        - p.notches?: number = 3 // How many.
      function Panel(p: ‹DialProps›): null // A knob.
        - p.notches?: number = 3 // How many.
        Label(props: { text: string }): null // A label.
          - props.text: string // Its words.
      const Card: Component<‹DialProps› & Attributes> & { Label: typeof Label }
      function Card(props: ‹DialProps› & Attributes): View // A card.
        - props.notches?: number = 1 // How many.
        - props.attribute3?: string = "c"
        Label: typeof Label
        Label(props: { text: string }): null // A label.
          - props.text: string // Its words.
    "
  `);
});

test("every variant of a union of props is listed", async () => {
  const run = await document(`
    type Base = { /** Who. */ holder: string };
    interface Seated { kind: "seated"; /** Which. */ row: number; zone?: never }
    interface Standing { kind: "standing"; /** Where. */ zone: string }
    export function Ticket(props: Base & (Seated | Standing)) {}
    interface ByUrl { /** Its address. */ url: string }
    interface ByPort { port: number }
    export class Socket { close() {} }
    export function open(options: ByUrl | ByPort | Socket | string) {}
    export function Tag<As extends "a" | "b">(props: As extends "a" ? { /** To where. */ href: string } : Base) {}
  `);
  const lines = outline(run).split("\n");
  expect(lines.filter((line) => /- (?:props|options)/.test(line)).join("\n")).toMatchInlineSnapshot(`
    "    - props.holder: string // Who.
        - props.kind: "seated"
        - props.row: number [kind: "seated"] // Which.
        - props.kind: "standing"
        - props.zone: string [kind: "standing"] // Where.
        - options.port: number [ByPort]
        - options.url: string [ByUrl] // Its address.
        - props.holder: string [Base] // Who.
        - props.href: string [variant 2] // To where."
  `);
  expect(run.site.text).toContain('row: number Which. Only with kind: "seated".');
});

test("a class is a component too, and only a wrapper that passes props on stands for what it wraps", async () => {
  const run = await document({
    "src/a.tsx": `
    import { Base, themed, type Component } from "views";
    export interface Sized { /** Across. */ size?: number }
    /** A dial. */
    function Dial({ size = 2 }: Sized) { return null; }
    export const Themed = themed(Dial);
    export class Gauge extends Base<Sized> { static defaultProps = { size: 7 } }
    declare function page(spinner: Component<Sized>): Component<{ url: string }>;
    export const Page = page(Dial);
    export type Compound = Component<Sized> & { /** The top. */ Head: typeof Dial; version: 1 };
    export declare const Card: Compound;
    /** A model. */
    class Model {}
    declare function repository(model: new () => Model): { all(): void };
    export default repository(Model);
  `,
    ...VIEWS,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.tsx
      interface Sized
        size?: number // Across.
      function Themed(props: ‹Sized›): View // A dial.
        - props.size?: number = 2 // Across.
      class Gauge extends Base<‹Sized›>
        static defaultProps: { size: number } = { size: 7 }
        (derived) new Gauge(props: ‹Sized›)
          - props.size?: number // Across.
      function Page(props: { url: string }): View
        - props.url: string
      type Compound = Component<‹Sized›> & { Head: typeof Dial; version: 1 }
        Head: typeof Dial // The top.
        version: 1
        (derived) displayName?: string
      const Card: ‹Compound›
      function Card(props: ‹Sized›): View
        - props.size?: number // Across.
        (derived) Head: typeof Dial
        (derived) Head({ size }: ‹Sized›): null // The top.
          - { size }.size?: number = 2 // Across.
      (default) const a: { all(): void }
        (derived) all(): void
    "
  `);
});

test("a property takes the comment of a function that it holds, unless it is a slot", async () => {
  const run = await document(`
    /** Adds. @remarks Quickly. @example add(1) */
    function add(n: number) {}
    /** Of a text. */
    function size(of: string): 1;
    function size(of: 1): 1;
    function size() { return 1; }
    /** Its own words. */
    export const plus = add;
    export class Sum { static size = size; onAdd: (n: number) => void = add }
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      function plus(n: number): void // Its own words. Quickly. @example add(1)
      class Sum
        static size: { (of: string): 1; (of: 1): 1 } // Of a text.
        onAdd: (n: number) => void
    "
  `);
});

test("{@inheritDoc} reaches into a package that exports one namespace", async () => {
  const { get } = await document({
    "src/a.ts": "/** {@inheritDoc hooks#useState} */\nexport const state = 1;",
    "node_modules/@types/hooks/index.d.ts":
      "export = Hooks;\ndeclare namespace Hooks {\n/** Keeps a value. */\nfunction useState(): void }",
  });
  expect(get("state").summary).toEqual(["Keeps a value."]);
});
