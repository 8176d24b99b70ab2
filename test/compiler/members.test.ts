import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

test("a class shows every kind of member, with its modifiers", async () => {
  const run = await document(`
    declare const tracked: any;
    export const tag: unique symbol = Symbol();
    /** A pump. */
    @tracked({ log: true })
    export abstract class Pump<const Fluid extends object = {}, in out Unit = string> {
      /** How many exist. */
      static count = 0;
      static readonly DELAY = 60 * 1000;
      @tracked /** After the decorator. */ rate?: number;
      [key: string]: unknown;
      "serial-no" = "p1";
      /** @param id its label */
      protected constructor(readonly id: string, private pin = 3, /** Its own text. */ protected spare?: Pump) {}
      /** Reads it. */
      get level() { return 1; }
      /** Writes it. */
      set level(value) {}
      get worn(): boolean { return false; }
      set limit(value: number) {}
      abstract prime(): void;
      async run(this: Pump, ...speeds: number[]) { return this; }
      onStop = (reason: string, code = 2) => reason;
      *[Symbol.iterator]() { yield 1; }
      [tag](): this is Pump { return true; }
    }
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      const tag: unique symbol
      @tracked({ log: true }) abstract class Pump<const Fluid extends object = {}, in out Unit = string> // A pump.
        static count: number = 0 // How many exist.
        static readonly DELAY: number = 60 * 1000
        @tracked rate?: number // After the decorator.
        [key: string]: unknown
        "serial-no": string = "p1"
        protected new Pump(id: string, pin: number = 3, spare?: ‹Pump›)
          - id // its label
          - spare // Its own text.
        readonly id: string // its label
        protected spare?: ‹Pump› // Its own text.
        get/set level: number // Reads it. Writes it.
        get worn(): boolean
        set limit(value: number)
        abstract prime(): void
        async run(this: ‹Pump›, ...speeds: number[]): «Promise»<‹Pump›<{}, string>>
        onStop(reason: string, code: number = 2): string
        [Symbol.iterator](): «Generator»<number, void, unknown>
        [tag](): this is ‹Pump›
    "
  `);
});

test("an interface shows its call, construct and index signatures", async () => {
  const run = await document(`
    export interface Dial {
      /** By name. */
      (name: string): void;
      /** By number. */
      (number: number): void;
      new (start: 0): Dial;
      readonly [position: number]: string;
      turn?<T>(by: T): T;
      onTurn: (by: number) => void;
    }
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      interface Dial
        (name: string): void // By name.
        (number: number): void // By number.
        new (start: 0): ‹Dial›
        readonly [position: number]: string
        turn?<T>(by: T): T
        onTurn: (by: number) => void
    "
  `);
});

test("enum members have their values", async () => {
  const run = await document(`
    export enum Gear { Park, Drive = 5, Low, Named = "n", Flag = 1 << 3, Both = Drive | Low, Reverse = -1 }
    export const enum Door { Open }
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      enum Gear
        Park = 0
        Drive = 5
        Low = 6
        Named = "n"
        Flag = 8
        Both = 7
        Reverse = -1
      const enum Door
        Open = 0
    "
  `);
});

test("overloads keep their comments, and lose the implementation", async () => {
  const run = await document(`
    /** Of a text. */
    export function size(text: string): number;
    /** Of a list. */
    export function size(list: unknown[]): number;
    /** @internal */
    export function size(secret: symbol): number;
    /** A note for maintainers. */
    export function size(any: unknown): number { return 0; }

    /** @deprecated Pass a radix. */
    export function parse(text: string): number;
    export function parse(text: string, radix: number): number;
    /** Says it for both. */
    export function parse(text: string, radix?: number): number { return 0; }

    /** Repeated for editors. */
    export const zip: {
      /** Repeated for editors. */
      (a: 1): 1;
      /** Repeated for editors. */
      (a: 1, b: 2): 2;
    } = null!;
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      size // A note for maintainers.
      function size(text: string): number // Of a text.
      function size(list: unknown[]): number // Of a list.
      parse // Says it for both.
      function parse(text: string): number // @deprecated Pass a radix.
      function parse(text: string, radix: number): number
      zip // Repeated for editors.
      function zip(a: 1): 1
      function zip(a: 1, b: 2): 2
    "
  `);
});

test("a constant that holds a function is a function, and an object shows its members", async () => {
  const run = await document(`
    /** Pairs up. @param a the first */
    export const pair = async <T,>(a: T, b = 1) => [a, b] as const;
    export type Listener = (code: number) => void;
    /** Logs. @param status what happened */
    export const log: Listener = (status) => {};
    export const couple = pair;
    export let hook: Listener | undefined;
    export const limits = Object.freeze({
      /** The least. */
      low: 1,
      clamp(value: number) { return value; },
      deep: { /** Within. */ on: true },
    });
    export const { low: lowest } = limits;
    export function store() {}
    /** Empties it. */
    store.reset = () => true;
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      async function pair<T>(a: T, b: number = 1): «Promise»<readonly [T, number]> // Pairs up.
        - a // the first
      type Listener = (code: number) => void
      const log: ‹Listener›
      function log(status: number): void // Logs.
        - status // what happened
      function couple<T>(a: T, b: number = 1): «Promise»<readonly [T, number]> // Pairs up.
        - a // the first
      let hook: ‹Listener› | undefined
      const limits: «Readonly»<{ low: 1; clamp(value: number): number; deep: { on: boolean } }>
        readonly low = 1 // The least.
        clamp(value: number): number
        readonly deep: { on: true }
          on: true = true // Within.
      const lowest: 1 // The least.
      function store(): void
        reset(): boolean // Empties it.
    "
  `);
});

test("visibility follows keywords and tags", async () => {
  const run = await document(
    `
    /** @hideconstructor */
    export class Safe {
      constructor() {}
      open() {}
      protected oil() {}
      /** @protected */
      grease() {}
      /** @hidden */
      crack() {}
      /** @internal */
      wire() {}
      #code = 1;
    }
    /** @ignore */
    export class Skipped {}
    function local() {}
  `,
    { visibility: "public" },
  );
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Safe
        open(): void
    "
  `);
});

test("-package adds what is not exported, but no private member", async () => {
  const run = await document(
    `
    export class Safe { private code = 1; protected oil() {} }
    function local() {}
    export namespace Vault { const key = 1; }
  `,
    { visibility: "package" },
  );
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Safe
        protected oil(): void
      (unexported) function local(): void
      namespace Vault
        (unexported) const key = 1
    "
  `);
});

test("-private adds everything but what is hidden", async () => {
  const run = await document(
    `
    export class Safe {
      #code = 1;
      /** @internal */
      wire() {}
      /** @hidden */
      crack() {}
    }
  `,
    { visibility: "private" },
  );
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Safe
        private #code: number = 1
        wire(): void // @internal
    "
  `);
});
